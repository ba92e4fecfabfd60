"""The merged Pareto front of several landscapes: its extremes, then its edges, then the gaps between."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import moocore
import numpy as np

from sizing.arrays import Array
from sizing.search import spread
from sizing.search.basins import find_forks, rival_starts
from sizing.search.contest import Entrant, Entry, contest
from sizing.search.crew import Crew
from sizing.search.explore import Survey, extreme_goals, survey
from sizing.search.goals import Goal
from sizing.search.landscape import Landscape
from sizing.search.listed import solve
from sizing.search.rounding import Rounded, finish

_GENERATIONS_IN_ALL, _FEWEST_GENERATIONS, _MOST_GENERATIONS = 80, 5, 20
_RIVALS, _EXTRA_STARTS = 3, 3  # for each extreme: the best layouts, each tried again from other starts
_SMALLEST_EXTENT = 1e-3
_DISTINCT = 2e-3  # designs whose objectives all but agree, to 0.2 %, are one design
_MAIN_EDGE_SHARE = 0.2
_SURPLUS = 1.15
_MOST_ROUNDS = 10


@dataclass(frozen=True)
class Member:
    layout: int
    design: Rounded


@dataclass(frozen=True)
class Front:
    members: list[Member]
    surveys: list[Survey]


def survey_all(landscapes: Sequence[Landscape], seed: int, crew: Crew) -> list[Survey]:
    generations = int(np.clip(_GENERATIONS_IN_ALL / len(landscapes), _FEWEST_GENERATIONS, _MOST_GENERATIONS))
    return crew.run("Exploring", [partial(survey, landscape, generations, seed) for landscape in landscapes])


class _Builder:
    def __init__(self, entrants: list[Entrant], count: int, seed: int, crew: Crew) -> None:
        self.entrants = {entrant.index: entrant for entrant in entrants}
        self.count, self.crew, self.rng = count, crew, np.random.default_rng(seed)
        self.objectives = entrants[0].landscape.objectives
        self.entries = self._extremes()
        self.priority = list(range(len(self.entries)))  # the entries to keep before any other
        corners = self._objectives()
        self.origin, self.extent = corners.min(axis=0), np.maximum(np.ptp(corners, axis=0), _SMALLEST_EXTENT)
        self.tried = np.empty((0, self.objectives))

    def _extremes(self) -> list[Entry]:
        """The best in each objective, the last objective first: by default that is the lightest design."""
        goals = extreme_goals(self.objectives)[: self.objectives]
        rivals = [
            (column, entrant)
            for column in range(len(goals))
            for entrant in sorted(
                self.entrants.values(), key=lambda e: e.survey.extremes[column].merit_for(goals[column])
            )[:_RIVALS]
        ]
        tries = [
            (column, entrant, start)
            for column, entrant in rivals
            for start in self.rng.permutation(entrant.survey.starts)[:_EXTRA_STARTS]
        ]
        jobs = [
            (entrant.landscape, partial(solve, goal=goals[column], start=start)) for column, entrant, start in tries
        ]
        found = [Entry(entrant.index, entrant.survey.extremes[column]) for column, entrant in rivals]
        for (_, entrant, _), solution in zip(tries, self.crew.run_jobs("Finding the extremes", jobs), strict=True):
            if solution.found:
                found.append(Entry(entrant.index, solution))
        best = [min(found, key=lambda entry: entry.solution.merit_for(goal)) for goal in reversed(goals)]
        for entry in best:
            self.entrants[entry.layout].known.append(entry.solution)
        return best

    def _objectives(self) -> Array:
        return np.array([entry.solution.objectives for entry in self.entries])

    def _scaled(self, objectives: Array) -> Array:
        return (objectives - self.origin) / self.extent

    def _goal(self, target: Array, among: Sequence[int]) -> Goal:
        """For a scaled target that gives only the objectives `among`."""
        full = np.full(self.objectives, np.inf)
        full[list(among)] = target
        return Goal.towards(self.origin + full * self.extent, np.where(np.isfinite(full), self.extent, 0))

    def _reach(self, goals: Sequence[Goal], stage: str, rough: bool = False) -> list[Entry | None]:
        return contest(list(self.entrants.values()), goals, self.crew, stage, rough) if goals else []

    def trace_edges(self, counts: Mapping[tuple[int, int], int]) -> None:
        """The fronts of pairs of objectives alone: rough passes, then designs at equal distances along each.

        Those of the first pair are kept before any other.
        """
        lines = {pair: [self.entries[self.objectives - 1 - objective] for objective in pair] for pair in counts}
        passes = [dict.fromkeys(counts, 3), {pair: math.isqrt(n) + 4 for pair, n in counts.items() if n > 12}, counts]
        for wanted in passes:
            targets = []
            for pair, count in wanted.items():
                points = self._scaled(np.array([entry.solution.objectives for entry in lines[pair]]))[:, pair]
                targets += [(pair, target) for target in spread.along_curve(points, count)]
            goals = [self._goal(target, pair) for pair, target in targets]
            winners = self._reach(goals, "Tracing the edges", rough=wanted is not counts)
            for (pair, _), winner in zip(targets, winners, strict=True):
                if winner and wanted is counts:
                    self.priority += [len(self.entries)] * (pair == (0, 1))
                    self.entries.append(winner)
                elif winner:
                    lines[pair].append(winner)

    def distinct(self) -> list[int]:
        """The entries that no other dominates, in order of worth: priorities, then whichever fills the widest gap."""
        objectives = self._objectives()
        sound = moocore.is_nondominated(objectives)
        kept: list[int] = []
        for index in self.priority:
            apart = np.abs(objectives[kept] - objectives[index]).max(axis=1, initial=0) > _DISTINCT
            if (sound[index] or index < self.objectives) and apart.all():
                kept.append(index)
        rest = np.flatnonzero(sound)
        rest = rest[spread.farthest_first(objectives[rest], objectives[kept], len(rest), _DISTINCT)]
        scaled = self._scaled(objectives)
        return kept + rest[spread.farthest_first(scaled[rest], scaled[kept], len(rest))].tolist()

    def fill(self, wanted: int) -> list[int]:
        """Aim at the widest gaps until there are `wanted` distinct designs, or the front has no more to give."""
        kept = self.distinct()
        for _ in range(_MOST_ROUNDS):
            if len(kept) >= wanted or len(kept) < 2:
                break
            points = self._scaled(self._objectives()[kept])
            count = min(max(wanted - len(kept), wanted // 10, 4), 2 * len(kept))
            targets = spread.in_gaps(points, self.tried, count, _DISTINCT / self.extent.max(), self.rng)
            self.tried = np.vstack([self.tried, targets])
            goals = [self._goal(target, range(self.objectives)) for target in targets]
            self.entries += filter(None, self._reach(goals, "Filling the front"))
            before, kept = len(kept), self.distinct()
            if len(kept) == before:
                break
        return kept

    def build(self, landscapes: Sequence[Landscape], lead: int, settle: bool) -> list[Member]:
        if self.objectives == 2:
            self.trace_edges({(0, 1): max(self.count, 3)})
        elif self.objectives > 2:
            others = math.isqrt(self.count) + 2
            self.trace_edges({(0, 1): max(round(_MAIN_EDGE_SHARE * self.count), 3), (0, 2): others, (1, 2): others})
        finished: dict[int, Rounded | None] = {}
        wanted = self.count
        for _ in range(_MOST_ROUNDS):
            # Spare designs let the choice be more even; an edge alone is even already.
            ranked = self.fill(math.ceil(wanted * _SURPLUS) if self.objectives > 2 else wanted)
            members = self._members(ranked, finished)
            fresh = [index for index in ranked if index not in finished][: wanted - len(members)]
            if len(members) >= self.count or (not fresh and len(ranked) < wanted):
                break
            entries = [self.entries[index] for index in fresh]
            if not finished:
                forks = find_forks(landscapes, entries, self.rng, self.crew)
            jobs = []
            for entry in entries:
                rivals = rival_starts(landscapes[entry.layout], entry, forks)
                job = partial(finish, solution=entry.solution, rivals=rivals, lead=lead, settle=settle)
                jobs.append((landscapes[entry.layout], job))
            finished |= zip(fresh, self.crew.run_jobs("Rounding", jobs), strict=True)
            wanted = self.count + len(finished) - len(self._members(ranked, finished))
        return self._members(self.distinct(), finished)[: self.count]

    def _members(self, ranked: list[int], finished: dict[int, Rounded | None]) -> list[Member]:
        order = dict.fromkeys([*ranked, *finished])
        members = [Member(self.entries[index].layout, design) for index in order if (design := finished.get(index))]
        if not members:
            return []
        sound = moocore.is_nondominated(np.array([member.design.objectives for member in members]))
        return [member for member, keep in zip(members, sound, strict=True) if keep]


def find_front(landscapes: Sequence[Landscape], count: int, seed: int, crew: Crew, *, lead: int, settle: bool) -> Front:
    """Up to `count` rounded designs, evenly spread. `lead` and `settle` are as for `rounding.finish`."""
    surveys = survey_all(landscapes, seed, crew)
    entrants = [
        Entrant(index, landscape, found, list(found.extremes))
        for index, (landscape, found) in enumerate(zip(landscapes, surveys, strict=True))
        if found.extremes
    ]
    return Front(_Builder(entrants, count, seed, crew).build(landscapes, lead, settle) if entrants else [], surveys)
