"""An even spread of refined designs on the merged front: its ends, then its edges, then the gaps between."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.search import spacing
from sizing.search.evolution import nondominated
from sizing.search.formulation.subproblem import Subproblem
from sizing.search.local.branch_and_bound import BRISK, HASTY, THOROUGH, USUAL
from sizing.search.local.lockstep import Evaluator
from sizing.search.local.rounding import Rounded, finish, finish_preferred
from sizing.search.local.scalarisation import Goal, Solution
from sizing.search.polishing import Candidate, LayoutFront, best_layouts
from sizing.search.pool import Stage, WorkerPool

_SMALLEST_EXTENT = 1e-3
_DISTINCT = 2e-3  # designs whose objectives all but agree, to 0.2 %, are one design
_MAIN_EDGE_SHARE = 0.2
_SURPLUS = 1.08
_MOST_ROUNDS = 10
_PREFERRED_ROUNDS = 2  # further ones mostly find the same sizes again
_ALL_BUT = 0.995  # of the lightest mass

Job = tuple[Subproblem, Callable[[Evaluator], Rounded | None]]
Pair = tuple[int, int]  # of objectives


@dataclass(frozen=True)
class Member:
    layout: int
    design: Rounded
    edges: frozenset[Pair]  # those that it was solved for


def _without_twins(members: list[Member]) -> list[Member]:
    """Designs that came to all but the same objectives are one, on the edges of each."""
    kept: list[Member] = []
    for member in members:
        for index, other in enumerate(kept):
            if np.abs(other.design.objectives - member.design.objectives).max() <= _DISTINCT:
                kept[index] = replace(other, edges=other.edges | member.edges)
                break
        else:
            kept.append(member)
    return kept


@dataclass(frozen=True)
class Finisher:
    """How designs are rounded, as in `rounding.finish`."""

    lead: int
    settle: bool

    def job(
        self,
        subproblem: Subproblem,
        solution: Solution,
        *,
        careful: bool,
        among: Array = 1,
        rivals: Sequence[Solution] = (),
    ) -> Job:
        """In preferred sizes it heeds only the objectives marked in `among`."""
        if subproblem.preferred:
            nodes = THOROUGH if subproblem.objectives == 1 else HASTY
            return subproblem, partial(finish_preferred, solution=solution, among=among, nodes=nodes)
        nodes = USUAL if careful else BRISK
        return subproblem, partial(finish, solution=solution, rivals=rivals, nodes=nodes, **vars(self))


class FrontBuilder:
    def __init__(
        self,
        fronts: list[LayoutFront],
        count: int,
        seed: int,
        pool: WorkerPool,
        finisher: Finisher,
        lightest: Candidate,
        announced: Rounded | None,
    ) -> None:
        self.finisher, self.lightest, self.announced = finisher, lightest, announced
        self.fronts = {front.index: front for front in fronts}
        self.count, self.pool, self.rng = count, pool, np.random.default_rng(seed)
        self.objectives = fronts[0].subproblem.objectives
        self.preferred = fronts[0].subproblem.preferred  # if so, designs take their listed values only when finished
        self.candidates = self._extremes()
        self.edges: dict[Pair, list[int]] = {}  # the candidates solved for each
        self.priority = list(range(len(self.candidates)))  # the candidates to keep before any other
        corners = self._objectives()
        self.origin, self.extent = corners.min(axis=0), np.maximum(np.ptp(corners, axis=0), _SMALLEST_EXTENT)
        self.tried = np.empty((0, self.objectives))

    def _extremes(self) -> list[Candidate]:
        """The best in each objective, the last objective first: by default that is the lightest design."""
        best = []
        for column, goal in enumerate(Goal.extremes(self.objectives)):
            rivals = [Candidate(index, front.ends[column]) for index, front in self.fronts.items()]
            own, first = min(rivals, key=lambda candidate: candidate.solution.merit_for(goal)), self.lightest.solution
            # Between listed values a design seems lighter than it can be built.
            unbuilt = self.fronts[own.layout].subproblem.space.lies_between(own.solution.point)
            stands = first.is_mass[column] and (self.preferred or unbuilt or own.solution.mass > _ALL_BUT * first.mass)
            best.append(self.lightest if stands else own)
        return best[::-1]

    def _objectives(self) -> Array:
        return np.array([candidate.solution.objectives for candidate in self.candidates])

    def _scaled(self, objectives: Array) -> Array:
        return (objectives - self.origin) / self.extent

    def _goal(self, target: Array, among: Sequence[int]) -> Goal:
        """For a scaled target that gives only the objectives `among`."""
        full = np.full(self.objectives, np.inf)
        full[list(among)] = target
        return Goal.towards(self.origin + full * self.extent, np.where(np.isfinite(full), self.extent, 0))

    def _reach(self, goals: Sequence[Goal], rough: bool = False) -> list[Candidate | None]:
        return (
            best_layouts(list(self.fronts.values()), goals, self.pool, rough=rough or self.preferred) if goals else []
        )

    def trace_edges(self, counts: Mapping[Pair, int]) -> None:
        """The fronts of pairs of objectives alone: a rough pass, then designs at equal distances along each.

        Those of the first pair are kept before any other.
        """
        self.edges = {pair: [self.objectives - 1 - objective for objective in pair] for pair in counts}
        lines = {pair: [self.candidates[index].solution for index in ends] for pair, ends in self.edges.items()}
        for wanted in ({pair: math.isqrt(count) + 4 for pair, count in counts.items()}, counts):
            targets = []
            for pair, count in wanted.items():
                points = self._scaled(np.array([solution.objectives for solution in lines[pair]]))[:, pair]
                targets += [(pair, target) for target in spacing.along_curve(points, count)]
            winners = self._reach([self._goal(target, pair) for pair, target in targets], rough=wanted is not counts)
            for (pair, _), winner in zip(targets, winners, strict=True):
                if winner and wanted is counts:
                    self.priority += [len(self.candidates)] * (pair == (0, 1))
                    self.edges[pair].append(len(self.candidates))
                    self.candidates.append(winner)
                elif winner:
                    lines[pair].append(winner.solution)

    def distinct(self) -> list[int]:
        """The candidates that no other dominates, best first: priorities, then whichever fills the widest gap."""
        objectives = self._objectives()
        sound = nondominated(objectives)
        kept: list[int] = []
        for index in self.priority:
            apart = np.abs(objectives[kept] - objectives[index]).max(axis=1, initial=0) > _DISTINCT
            if (sound[index] or index < self.objectives) and apart.all():
                kept.append(index)
        rest = np.flatnonzero(sound)
        rest = rest[spacing.farthest_first(objectives[rest], objectives[kept], len(rest), _DISTINCT)]
        scaled = self._scaled(objectives)
        return kept + rest[spacing.farthest_first(scaled[rest], scaled[kept], len(rest))].tolist()

    def fill(self, wanted: int) -> list[int]:
        """Aim at the widest gaps until there are `wanted` distinct designs, or the front has no more to give."""
        kept = self.distinct()
        for _ in range(_MOST_ROUNDS):
            if len(kept) >= wanted or len(kept) < 2:
                break
            points = self._scaled(self._objectives()[kept])
            count = min(max(wanted - len(kept), wanted // 10, 4), 2 * len(kept))
            targets = spacing.in_gaps(points, self.tried, count, _DISTINCT / self.extent.max(), self.rng)
            self.tried = np.vstack([self.tried, targets])
            goals = [self._goal(target, range(self.objectives)) for target in targets]
            self.candidates += filter(None, self._reach(goals))
            before, kept = len(kept), self.distinct()
            if len(kept) == before:
                break
        return kept

    def _finishing(self, index: int) -> Job:
        candidate = self.candidates[index]
        among = np.isin(range(self.objectives), min(self._edges_of(index), default=range(self.objectives)))
        front, careful = self.fronts[candidate.layout], candidate is self.lightest or self.objectives == 1
        rivals = front.rivals(candidate.solution)
        return self.finisher.job(front.subproblem, candidate.solution, careful=careful, among=among, rivals=rivals)

    def build(self) -> list[Member]:
        finished: dict[int, Rounded | None] = {
            index: self.announced
            for index, each in enumerate(self.candidates)
            if self.announced and each is self.lightest
        }
        if self.objectives == 2:
            self.trace_edges({(0, 1): max(self.count, 3)})
        elif self.objectives > 2:
            others = math.isqrt(self.count) + 2
            self.trace_edges({(0, 1): max(round(_MAIN_EDGE_SHARE * self.count), 3), (0, 2): others, (1, 2): others})
        wanted = self.count
        for _ in range(_PREFERRED_ROUNDS if self.preferred else _MOST_ROUNDS):
            # Spare designs let the choice be more even; an edge alone is even already.
            ranked = self.fill(math.ceil(wanted * _SURPLUS) if self.objectives > 2 else wanted)
            members = self._members(ranked, finished)
            fresh = [index for index in ranked if index not in finished][: wanted - len(members)]
            if len(members) >= self.count or (not fresh and len(ranked) < wanted):
                break
            finished |= zip(fresh, self.pool.run_jobs(Stage.ROUNDING, list(map(self._finishing, fresh))), strict=True)
            wanted = self.count + len(finished) - len(self._members(ranked, finished))
        if not any(finished.values()):  # the lightest is the one design that is known to have listed values
            job = self.finisher.job(self.fronts[self.lightest.layout].subproblem, self.lightest.solution, careful=True)
            (finished[len(self.candidates)],) = self.pool.run_jobs(Stage.ROUNDING, [job])
            self.candidates.append(self.lightest)
        return self._members(self.distinct(), finished)[: self.count]

    def _edges_of(self, index: int) -> frozenset[Pair]:
        return frozenset(pair for pair, solved in self.edges.items() if index in solved or self.objectives == 2)

    def _members(self, ranked: list[int], finished: dict[int, Rounded | None]) -> list[Member]:
        order = dict.fromkeys([*ranked, *finished])
        members = [
            Member(self.candidates[index].layout, design, self._edges_of(index))
            for index in order
            if (design := finished.get(index))
        ]
        if first := self.announced:  # one that rounding alone has made lighter must not displace what was announced
            members = [each for each in members if not _ALL_BUT * first.mass < each.design.mass < first.mass]
        if self.preferred:
            members = _without_twins(members)
        sound = nondominated(np.array([member.design.objectives for member in members]))
        return [member for member, keep in zip(members, sound, strict=True) if keep]
