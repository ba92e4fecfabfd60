"""The merged Pareto front of several subproblems: its extremes, then its edges, then the gaps between."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import moocore
import numpy as np

from sizing.arrays import Array
from sizing.search import spacing
from sizing.search.branch_and_bound import BRISK, HASTY, THOROUGH, USUAL
from sizing.search.extremes import explore_all, find_extremes, lightest_of
from sizing.search.lockstep import Evaluator
from sizing.search.multistart import OptimumPair, better_neighbour, find_other_optima, other_starts
from sizing.search.pool import WorkerPool
from sizing.search.population import Exploration, extreme_goals
from sizing.search.rounding import Rounded, finish, finish_preferred
from sizing.search.scalarisation import Goal
from sizing.search.screening import Candidate, LayoutFront, best_layouts
from sizing.search.subproblem import Subproblem

_SMALLEST_EXTENT = 1e-3
_DISTINCT = 2e-3  # designs whose objectives all but agree, to 0.2 %, are one design
_MAIN_EDGE_SHARE = 0.2
_COARSE_EDGE = 24  # designs, up to which one rough pass places them well enough
_SURPLUS = 1.08
_MOST_ROUNDS = 10
_PREFERRED_ROUNDS = 2  # further ones mostly find the same sizes again
_ALL_BUT = 0.995  # of the lightest mass
_UNDER_CAP = 0.999  # room for the lightest design to get a little lighter as it is finished

Job = tuple[Subproblem, Callable[[Evaluator], Rounded | None]]
Pair = tuple[int, int]  # of objectives
FoundLightest = Callable[[int, Rounded], None]  # its layout, and the design


@dataclass(frozen=True)
class Member:
    layout: int
    design: Rounded
    edges: frozenset[Pair]  # those that it was solved for


@dataclass(frozen=True)
class Front:
    members: list[Member]
    explorations: list[Exploration]
    most_mass: float = math.inf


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
class _Finisher:
    lead: int
    settle: bool

    def job(
        self,
        subproblem: Subproblem,
        candidate: Candidate,
        pairs: Sequence[OptimumPair],
        others: Sequence[Candidate],
        among: Array,
        careful: bool,
    ) -> Job:
        """The one that rounds a candidate. In preferred sizes it heeds only the objectives marked in `among`."""
        if subproblem.preferred:
            nodes = THOROUGH if subproblem.objectives == 1 else HASTY
            return subproblem, partial(finish_preferred, solution=candidate.solution, among=among, nodes=nodes)
        starts, nodes = other_starts(subproblem, candidate, pairs), USUAL if careful else BRISK
        neighbour = better_neighbour(candidate, others) if subproblem.space.finely_listed else None
        return subproblem, partial(
            finish,
            solution=candidate.solution,
            starts=starts,
            neighbour=neighbour,
            nodes=nodes,
            lead=self.lead,
            settle=self.settle,
        )


class _Builder:
    def __init__(
        self,
        fronts: list[LayoutFront],
        count: int,
        seed: int,
        pool: WorkerPool,
        finisher: _Finisher,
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
        for column, goal in enumerate(extreme_goals(self.objectives)[:-1]):
            rivals = [Candidate(index, front.exploration.extremes[column]) for index, front in self.fronts.items()]
            own = min(rivals, key=lambda candidate: candidate.solution.merit_for(goal))
            best.append(self.lightest if self.lightest.solution.is_mass[column] else own)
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

    def _reach(self, goals: Sequence[Goal], stage: str, rough: bool = False) -> list[Candidate | None]:
        rough = rough or self.preferred
        return best_layouts(list(self.fronts.values()), goals, self.pool, stage, rough) if goals else []

    def trace_edges(self, counts: Mapping[Pair, int]) -> None:
        """The fronts of pairs of objectives alone: rough passes, then designs at equal distances along each.

        Those of the first pair are kept before any other.
        """
        self.edges = {pair: [self.objectives - 1 - objective for objective in pair] for pair in counts}
        lines = {pair: [self.candidates[index] for index in ends] for pair, ends in self.edges.items()}
        passes = [
            dict.fromkeys(counts, 3),
            {pair: math.isqrt(n) + 4 for pair, n in counts.items() if n > _COARSE_EDGE},
            counts,
        ]
        for wanted in passes:
            targets = []
            for pair, count in wanted.items():
                points = self._scaled(np.array([candidate.solution.objectives for candidate in lines[pair]]))[:, pair]
                targets += [(pair, target) for target in spacing.along_curve(points, count)]
            goals = [self._goal(target, pair) for pair, target in targets]
            winners = self._reach(goals, "Tracing the edges", rough=wanted is not counts)
            for (pair, _), winner in zip(targets, winners, strict=True):
                if winner and wanted is counts:
                    self.priority += [len(self.candidates)] * (pair == (0, 1))
                    self.edges[pair].append(len(self.candidates))
                    self.candidates.append(winner)
                elif winner:
                    lines[pair].append(winner)

    def distinct(self) -> list[int]:
        """The candidates that no other dominates, best first: priorities, then whichever fills the widest gap."""
        objectives = self._objectives()
        sound = moocore.is_nondominated(objectives)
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
            self.candidates += filter(None, self._reach(goals, "Filling the front"))
            before, kept = len(kept), self.distinct()
            if len(kept) == before:
                break
        return kept

    def _finishing(self, index: int, pairs: Sequence[OptimumPair]) -> Job:
        candidate = self.candidates[index]
        among = np.isin(range(self.objectives), min(self._edges_of(index), default=range(self.objectives)))
        subproblem = self.fronts[candidate.layout].subproblem
        return self.finisher.job(
            subproblem, candidate, pairs, self.candidates, among, candidate is self.lightest or self.objectives == 1
        )

    def build(self, subproblems: Sequence[Subproblem]) -> list[Member]:
        finished: dict[int, Rounded | None] = {}
        if self.announced:
            finished[next(i for i, each in enumerate(self.candidates) if each is self.lightest)] = self.announced
        if self.objectives == 2:
            self.trace_edges({(0, 1): max(self.count, 3)})
        elif self.objectives > 2:
            others = math.isqrt(self.count) + 2
            self.trace_edges({(0, 1): max(round(_MAIN_EDGE_SHARE * self.count), 3), (0, 2): others, (1, 2): others})
        wanted = self.count
        pairs: list[OptimumPair] | None = [] if self.preferred else None
        for _ in range(_PREFERRED_ROUNDS if self.preferred else _MOST_ROUNDS):
            # Spare designs let the choice be more even; an edge alone is even already.
            ranked = self.fill(math.ceil(wanted * _SURPLUS) if self.objectives > 2 else wanted)
            members = self._members(ranked, finished)
            fresh = [index for index in ranked if index not in finished][: wanted - len(members)]
            if len(members) >= self.count or (not fresh and len(ranked) < wanted):
                break
            if pairs is None:
                pairs = find_other_optima(subproblems, [self.candidates[index] for index in fresh], self.rng, self.pool)
            jobs = [self._finishing(index, pairs) for index in fresh]
            finished |= zip(fresh, self.pool.run_jobs("Rounding", jobs), strict=True)
            wanted = self.count + len(finished) - len(self._members(ranked, finished))
        if not any(finished.values()) and self.preferred:  # the lightest is the one design known to have sizes
            lightest = self.lightest
            job = partial(finish_preferred, solution=lightest.solution, among=np.ones(self.objectives), nodes=HASTY)
            (finished[len(self.candidates)],) = self.pool.run_jobs("Rounding", [(subproblems[lightest.layout], job)])
            self.candidates.append(lightest)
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
        if not members:
            return []
        sound = moocore.is_nondominated(np.array([member.design.objectives for member in members]))
        return [member for member, keep in zip(members, sound, strict=True) if keep]


def find_front(
    subproblems: Sequence[Subproblem],
    count: int,
    seed: int,
    pool: WorkerPool,
    *,
    lead: int,
    settle: bool,
    spread: float = math.inf,
    found_lightest: FoundLightest | None = None,
) -> Front:
    """Up to `count` rounded designs, evenly spread, and none more than `spread` times as heavy as the lightest.

    `lead` and `settle` are as for `rounding.finish`.
    """
    explorations = explore_all(subproblems, seed, pool)
    if not (lightest := lightest_of(explorations)):
        return Front([], explorations)
    finisher, announced, solution = _Finisher(lead, settle), None, lightest.solution
    if len(solution.objectives) > 1 and solution.is_mass.any():  # it is rounded before the rest of the front is sought
        job = finisher.job(
            subproblems[lightest.layout], lightest, [], [], np.ones(len(solution.objectives), bool), True
        )
        (announced,) = pool.run_jobs("Rounding", [job])
        if announced and found_lightest:
            found_lightest(lightest.layout, announced)
    most = _UNDER_CAP * spread * solution.mass
    capped = [each.capped(most) if math.isfinite(most) else each for each in subproblems]
    within = [index for index, each in enumerate(explorations) if each.extremes and each.extremes[-1].mass <= most]
    explorations = find_extremes(capped, explorations, within, pool)
    fronts = [LayoutFront(i, capped[i], explorations[i], list(explorations[i].extremes)) for i in within]
    members = _Builder(fronts, count, seed, pool, finisher, lightest, announced).build(capped)
    heaviest = spread * min((member.design.mass for member in members), default=0.0)
    return Front([member for member in members if member.design.mass <= heaviest], explorations, most)
