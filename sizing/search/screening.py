"""The first stage: which layouts can meet the limits, and how light each can be."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from sizing.search.evolution import Population, evolve
from sizing.search.formulation.subproblem import Subproblem
from sizing.search.local.branch_and_bound import HASTY, THOROUGH, branch_and_bound, solve, solve_or_relax
from sizing.search.local.lockstep import Evaluator, run_together
from sizing.search.local.refinement import NEGLIGIBLE, refine
from sizing.search.local.scalarisation import Goal, Solution, best_for
from sizing.search.pool import Stage, WorkerPool

PROMISING = 6  # layouts that get the most care
_POPULATION, _STARTS = 48, 4
_GENERATIONS = (2, 6)  # where there are more layouts than promising ones, and where there are not


@dataclass(frozen=True)
class Screened:
    """A layout's lightest design, or its nearest miss."""

    population: Population
    lightest: Solution | None = None  # between preferred sizes, if those are sought
    miss: Solution | None = None
    sized: Solution | None = None  # the lightest in preferred sizes

    @property
    def violation(self) -> float:
        return float(self.miss.constraints.max()) if self.miss else 0.0


def _screen(subproblem: Subproblem, generations: int, starts: int, seed: int) -> Screened:
    """A short run of NSGA-II, and a refinement of its lightest members."""
    population, goal = evolve(subproblem, "nsga2", _POPULATION, generations, seed), Goal.lightest(subproblem.uncapped)
    points = population.points[np.lexsort([goal.merit(population.costs), population.violation])]

    def solved(method: Callable[..., Solution], goal: Goal, count: int) -> list[Solution]:
        spread = points[:: math.ceil(len(points) / count)]
        return run_together(subproblem, [partial(method, goal=goal, start=x) for x in spread])

    if lightest := best_for(goal, solved(solve_or_relax, goal, starts)):
        return Screened(population, lightest)
    rescue = Goal.least_violation(subproblem.objectives, np.ones(len(subproblem.implied)))
    miss = min(solved(refine, rescue, _STARTS), key=lambda solution: solution.constraints.max())
    if miss.constraints.max() > NEGLIGIBLE:
        return Screened(population, miss=miss)
    points = np.vstack([miss.point, population.points[population.violation == 0]])
    if lightest := best_for(goal, solved(solve_or_relax, goal, _STARTS)):
        return Screened(population, lightest)
    return Screened(population, miss=solved(solve, rescue, 1)[0])  # feasible between listed values, but on none


def _with_best_sizes(evaluator: Evaluator, screened: Screened, to_beat: float, nodes: int) -> Screened:
    """With its lightest design in preferred sizes, if that has a merit below `to_beat`."""
    assert screened.lightest
    goal = Goal.lightest(evaluator.subproblem.uncapped)
    if (best := branch_and_bound(evaluator, goal, screened.lightest, to_beat, nodes)).found:
        return replace(screened, sized=best)
    return screened if np.isfinite(to_beat) else replace(screened, lightest=None, miss=screened.lightest)


def _lightest_first(found: Sequence[Screened]) -> list[int]:
    merits = {index: each.lightest.merit for index, each in enumerate(found) if each.lightest}
    return sorted(merits, key=merits.__getitem__)


def screen_all(subproblems: Sequence[Subproblem], seed: int, pool: WorkerPool) -> list[Screened]:
    """Of many layouts each gets a quick look, and the lightest of them a careful one too."""
    quick, careful = (
        partial(_screen, generations=n, starts=x, seed=seed) for n, x in zip(_GENERATIONS, (1, _STARTS), strict=True)
    )
    many = len(subproblems) > PROMISING
    found = pool.run(Stage.SCREENING, [(each, quick if many else careful) for each in subproblems])
    again = _lightest_first(found)[: PROMISING // 2] if many else []
    for index, each in zip(again, pool.run(Stage.SCREENING, [(subproblems[i], careful) for i in again]), strict=True):
        found[index] = min(found[index], each, key=lambda x: x.lightest.merit if x.lightest else math.inf)
    for rank, index in enumerate(_lightest_first(found) if subproblems[0].preferred else ()):
        to_beat = min((each.sized.merit for each in found if each.sized), default=math.inf)
        if (free := found[index].lightest) and free.merit < to_beat:  # one by one: each may rule out the rest
            nodes = THOROUGH if rank < PROMISING else HASTY
            job = partial(_with_best_sizes, screened=found[index], to_beat=to_beat, nodes=nodes)
            (found[index],) = pool.run_jobs(Stage.SCREENING, [(subproblems[index], job)])
    return found
