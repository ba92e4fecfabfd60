"""The first look at one layout: pymoo's genetic algorithm over its whole range, then its extremes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import moocore
import numpy as np
from pymoo.algorithms.base.genetic import GeneticAlgorithm
from pymoo.config import Config
from pymoo.core.problem import Problem as PymooProblem
from pymoo.core.survival import Survival
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.sampling.rnd import FloatRandomSampling
from pymoo.operators.selection.rnd import RandomSelection

from sizing.arrays import Array
from sizing.search.branch_and_bound import branch_and_bound, solve, solve_or_relax
from sizing.search.lockstep import Evaluator, run_together
from sizing.search.refinement import NEGLIGIBLE, refine_with_retry
from sizing.search.scalarisation import Goal, Solution
from sizing.search.subproblem import TIES, Subproblem

Config.warnings["not_compiled"] = False  # it would be printed among the results

_POPULATION = 48
_OTHER_STARTS = 3


class _PymooView(PymooProblem):
    def __init__(self, subproblem: Subproblem) -> None:
        super().__init__(n_var=len(subproblem.space.names), n_obj=subproblem.objectives, n_ieq_constr=1, xl=0.0, xu=1.0)
        self.subproblem = subproblem

    def _evaluate(self, x: Array, out: dict[str, Array], *args: Any, **kwargs: Any) -> None:
        rows = self.subproblem.scores(self.subproblem.space.from_unit_cube(x))
        out["F"] = rows[:, : self.n_obj]
        out["G"] = np.maximum(rows[:, self.subproblem.first_constraint :], 0).sum(axis=1)
        out["scores"] = rows


class _ByRank(Survival):
    """Feasible designs by Pareto rank, then the rest by violation.

    NSGA-II's crowding would add nothing in so few generations, and takes a quarter of a second to import.
    """

    def __init__(self) -> None:
        super().__init__(filter_infeasible=False)

    def _do(self, problem: PymooProblem, pop: Any, *args: Any, n_survive: int, **kwargs: Any) -> Any:
        objectives, violation = pop.get("F", "G")
        feasible, ranks = violation[:, 0] == 0, np.zeros(len(pop))
        if feasible.sum() > 1:
            ranks[feasible] = (
                moocore.pareto_rank(objectives[feasible]) if problem.n_obj > 1 else objectives[feasible, 0]
            )
        return pop[np.lexsort([ranks, violation[:, 0]])[:n_survive]]


@dataclass(frozen=True)
class Exploration:
    """`extremes` ends with the lightest design, and is empty if nothing is feasible.

    `with_extremes` puts the best in each objective before it.
    """

    extremes: list[Solution]
    starts: Array  # the explored population, feasible designs first
    scores: Array  # a row for each of them
    miss: Solution | None
    sized: Solution | None = None  # the lightest in preferred sizes, if sought; `extremes` lie between them

    @property
    def violation(self) -> float:
        return float(self.miss.constraints.max()) if self.miss else 0.0


def evolve(subproblem: Subproblem, generations: int, seed: int) -> tuple[Array, Array]:
    """The last population, least violation first, and its scores."""
    if not subproblem.space.names:
        return np.zeros((1, 0)), subproblem.scores(np.zeros((1, 0)))
    operators = FloatRandomSampling(), RandomSelection(), SBX(), PM(), _ByRank()
    algorithm = GeneticAlgorithm(_POPULATION, *operators, eliminate_duplicates=False)
    algorithm.setup(_PymooView(subproblem), termination=("n_gen", generations), seed=seed)
    shares, scores = algorithm.run().pop.get("X", "scores")
    return subproblem.space.from_unit_cube(shares), scores


def extreme_goals(objectives: int) -> list[Goal]:
    free = np.full(objectives, np.inf)
    return [*(Goal.best_in(index, free) for index in range(objectives)), Goal.lightest(free)]


def _spread(starts: Array) -> list[Array]:
    return list(starts[:: max(len(starts) // _OTHER_STARTS, 1)][:_OTHER_STARTS])


def _solved(subproblem: Subproblem, tries: Iterable[tuple[Goal, Solution | Array]]) -> list[Solution]:
    return run_together(subproblem, [partial(solve_or_relax, goal=goal, start=start) for goal, start in tries])


def explore(subproblem: Subproblem, generations: int, seed: int, *, thorough: bool) -> Exploration:
    """If `thorough`, the lightest design is sought from several starts."""
    starts, rows = evolve(subproblem, generations, seed)
    unsolved, split = Exploration([], starts, rows, None), subproblem.first_constraint
    feasible = rows[:, split:].max(axis=1) <= 0
    sound, scores = starts[feasible], rows[feasible, :split]
    rescue = Goal.least_violation(subproblem.objectives, np.ones(len(subproblem.implied)))
    *others, goal = extreme_goals(subproblem.objectives)
    first = sound[np.argmin(goal.merit(scores))] if feasible.any() else starts[0]
    found = _solved(subproblem, [(goal, start) for start in [first, *_spread(starts[1:]) * thorough]])
    if not (feasible.any() or any(solution.found for solution in found)):
        rescued = run_together(subproblem, [partial(refine_with_retry, goal=rescue, start=x) for x in _spread(starts)])
        miss = min(rescued, key=lambda solution: solution.constraints.max())
        if miss.constraints.max() > NEGLIGIBLE:
            return replace(unsolved, miss=miss)
        sound, scores = miss.point[None], miss.costs[None]
        found = _solved(subproblem, [(goal, miss.point)])
    if not any(solution.found for solution in found):
        found = _solved(subproblem, [(other, sound[np.argmin(other.merit(scores))]) for other in others])
    if not any(solution.found for solution in found):  # feasible between the listed values, but on none of them
        return replace(unsolved, miss=run_together(subproblem, [partial(solve, goal=rescue, start=sound[0])])[0])
    return replace(unsolved, extremes=_best_for([goal], found))


def _best_for(goals: list[Goal], solutions: list[Solution]) -> list[Solution]:
    found = [solution for solution in solutions if solution.found]
    return [min(found, key=lambda solution: solution.merit_for(goal)) for goal in goals]


def with_best_sizes(evaluator: Evaluator, exploration: Exploration, to_beat: float, nodes: int) -> Exploration:
    """With its lightest design in preferred sizes, if that has a merit below `to_beat`."""
    goal, relaxed = extreme_goals(evaluator.subproblem.objectives)[-1], exploration.extremes[-1]
    best = branch_and_bound(evaluator, goal, replace(relaxed, merit=relaxed.merit_for(goal)), to_beat, nodes)
    if best.found:
        return replace(exploration, sized=best)
    return exploration if np.isfinite(to_beat) else replace(exploration, extremes=[], miss=relaxed)


def with_extremes(subproblem: Subproblem, exploration: Exploration, *, thorough: bool) -> Exploration:
    """For a feasible layout. `subproblem` may have been capped since it was explored."""
    lightest, split, rows = exploration.extremes[-1], subproblem.first_constraint, exploration.scores
    within = (rows[:, split:].max(axis=1) <= 0) & (rows[:, split - TIES] <= np.log(subproblem.most_mass or np.inf))
    starts, costs = exploration.starts[within], rows[within, :split]
    goals, tries = extreme_goals(subproblem.objectives), []
    for goal, is_mass in zip(goals, lightest.is_mass, strict=False):
        if not is_mass:
            merits = np.append(goal.merit(costs), lightest.merit_for(goal))
            best = np.vstack([starts, lightest.point])[merits.argmin()]
            tries += [(goal, start) for start in [best, *_spread(exploration.starts) * thorough]]
    return replace(exploration, extremes=_best_for(goals, [*_solved(subproblem, tries), lightest]))


def from_other_starts(subproblem: Subproblem, exploration: Exploration, places: list[int]) -> Exploration:
    """With the extremes at these places, counted from the end, sought again."""
    goals = extreme_goals(subproblem.objectives)[-len(exploration.extremes) :]
    found = _solved(subproblem, [(goals[place], start) for place in places for start in _spread(exploration.starts)])
    return replace(exploration, extremes=_best_for(goals, [*exploration.extremes, *found]))
