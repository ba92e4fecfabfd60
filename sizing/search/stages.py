"""The search, stage by stage: screening, pymoo's evolution, and then refinement and rounding."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.problem import Search
from sizing.search.evolution import Population, evolve, nondominated
from sizing.search.formulation.subproblem import Subproblem
from sizing.search.front import Finisher, FrontBuilder, Member
from sizing.search.local.rounding import Rounded, onto_grid
from sizing.search.polishing import Candidate, LayoutFront, polish
from sizing.search.pool import Stage, WorkerPool
from sizing.search.screening import PROMISING, Screened, screen_all

_UNDER_CAP = 0.999  # room for the lightest design to get a little lighter as it is finished
_POLISHED = 0.4  # share of a population


@dataclass(frozen=True)
class Found:
    screened: list[Screened]
    members: list[Member] = field(default_factory=list)
    most_mass: float = math.inf
    populations: list[Population] = field(default_factory=list)  # of the promising layouts


def _lightest(screened: Sequence[Screened]) -> Candidate | None:
    """In preferred sizes, if those are sought."""
    sized = [Candidate(index, each.sized) for index, each in enumerate(screened) if each.sized]
    free = [Candidate(index, each.lightest) for index, each in enumerate(screened) if each.lightest]
    return min(sized or free, key=lambda candidate: candidate.solution.mass, default=None)


def _promising(fronts: list[LayoutFront], pool: WorkerPool) -> list[LayoutFront]:
    """Of many, those that come nearest to being the best in some objective."""
    if len(fronts) <= PROMISING:
        return fronts
    polish(fronts, 0, pool)
    ideals = np.array([[end.objectives[place] for place, end in enumerate(front.ends)] for front in fronts])
    ranks = np.sort(ideals.argsort(axis=0, kind="stable").argsort(axis=0), axis=1)
    return [fronts[index] for index in sorted(np.lexsort(ranks.T[::-1])[:PROMISING])]


def _first_generation(front: LayoutFront) -> Array:
    """The screening's population; and its lightest design, only if the evolution would else have no feasible one."""
    points = front.population.points
    return points if len(front.within_cap()) else np.vstack([front.known[0].point, points])


def _unrefined(fronts: Sequence[LayoutFront], pool: WorkerPool) -> list[Member]:
    tasks = [(each.subproblem, partial(onto_grid, points=each.population.points)) for each in fronts]
    rounded = zip(fronts, pool.run(Stage.ROUNDING, tasks), strict=True)
    members = [Member(front.index, design, frozenset()) for front, designs in rounded for design in designs]
    sound = nondominated(np.array([member.design.objectives for member in members]))
    return [member for member, keep in zip(members, sound, strict=True) if keep]


def find_front(
    subproblems: Sequence[Subproblem],
    settings: Search,
    count: int,
    pool: WorkerPool,
    finisher: Finisher,
    spread: float = math.inf,
    found_lightest: Callable[[int, Rounded], None] | None = None,
) -> Found:
    """About `count` rounded designs, none more than `spread` times as heavy as the lightest."""
    screened = screen_all(subproblems, settings.seed, pool)
    if not (lightest := _lightest(screened)):
        return Found(screened)

    def finished_lightest() -> Rounded | None:
        job = finisher.job(subproblems[lightest.layout], lightest.solution, careful=True)
        return pool.run_jobs(Stage.ROUNDING, [job])[0]

    objectives = subproblems[0].objectives
    is_early = settings.refine and objectives > 1 and lightest.solution.is_mass.any()  # it need not wait for the rest
    if (announced := finished_lightest() if is_early else None) and found_lightest:
        found_lightest(lightest.layout, announced)

    most = _UNDER_CAP * spread * lightest.solution.mass
    fronts = [
        LayoutFront(index, subproblem.capped(most), each.population, [each.lightest], [each.lightest] * objectives)
        for index, (subproblem, each) in enumerate(zip(subproblems, screened, strict=True))
        if each.lightest and each.lightest.mass <= most
    ]
    promising = _promising(fronts, pool)
    size, generations = settings.budget
    run = partial(evolve, algorithm=settings.algorithm, size=size, generations=generations, seed=settings.seed)
    populations = pool.run(
        Stage.EVOLUTION, [(x.subproblem, partial(run, known=_first_generation(x))) for x in promising]
    )
    for front, population in zip(promising, populations, strict=True):
        front.population = population

    if settings.refine:
        polish(promising, round(_POLISHED * size / math.sqrt(len(promising))), pool)
        members = FrontBuilder(fronts, count, settings.seed, pool, finisher, lightest, announced).build()
    elif not (members := _unrefined(promising, pool)):  # the one design that the evolution was given must do
        members = [Member(lightest.layout, each, frozenset()) for each in [finished_lightest()] if each]
    heaviest = spread * min((member.design.mass for member in members), default=0.0)
    return Found(screened, [member for member in members if member.design.mass <= heaviest], most, populations)
