"""The first look at one layout: pymoo's NSGA-II over its whole range, then its extremes."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.config import Config
from pymoo.core.problem import Problem as PymooProblem
from pymoo.optimize import minimize

from sizing.arrays import Array
from sizing.search.branch_and_bound import branch_and_bound, solve, solve_or_relax
from sizing.search.lockstep import Evaluator, run_together
from sizing.search.refinement import NEGLIGIBLE, refine_with_retry
from sizing.search.scalarisation import Goal, Solution
from sizing.search.subproblem import Subproblem

Config.warnings["not_compiled"] = False  # it would be printed among the results

_POPULATION = 48
_RESCUE_STARTS = 3


class _PymooView(PymooProblem):
    def __init__(self, subproblem: Subproblem) -> None:
        super().__init__(n_var=len(subproblem.space.names), n_obj=subproblem.objectives, n_ieq_constr=1, xl=0.0, xu=1.0)
        self.subproblem = subproblem

    def _evaluate(self, x: Array, out: dict[str, Array], *args: Any, **kwargs: Any) -> None:
        rows = self.subproblem.scores(self.subproblem.space.from_unit_cube(x))
        out["F"] = rows[:, : self.n_obj]
        out["G"] = np.maximum(rows[:, self.subproblem.first_constraint :], 0).sum(axis=1)


@dataclass(frozen=True)
class Exploration:
    """`extremes` ends with the lightest design, and is empty if nothing is feasible.

    `with_extremes` puts the best in each objective before it.
    """

    extremes: list[Solution]
    starts: Array  # the explored population, feasible designs first
    miss: Solution | None
    sized: Solution | None = None  # the lightest in preferred sizes, if sought; `extremes` lie between them

    @property
    def violation(self) -> float:
        return float(self.miss.constraints.max()) if self.miss else 0.0


def evolve(subproblem: Subproblem, generations: int, seed: int) -> Array:
    """The last population, least violation first."""
    if not subproblem.space.names:
        return np.zeros((1, 0))
    algorithm = NSGA2(pop_size=_POPULATION, eliminate_duplicates=False)
    population = minimize(_PymooView(subproblem), algorithm, ("n_gen", generations), seed=seed).pop
    return subproblem.space.from_unit_cube(population.get("X")[np.argsort(population.get("CV")[:, 0], kind="stable")])


def extreme_goals(objectives: int) -> list[Goal]:
    free = np.full(objectives, np.inf)
    return [*(Goal.best_in(index, free) for index in range(objectives)), Goal.lightest(free)]


def explore(subproblem: Subproblem, generations: int, seed: int) -> Exploration:
    starts = evolve(subproblem, generations, seed)
    rows = subproblem.scores(starts)
    split = subproblem.first_constraint
    feasible = rows[:, split:].max(axis=1) <= 0
    sound, scores = starts[feasible], rows[feasible, :split]
    rescue = Goal.least_violation(subproblem.objectives, np.ones(len(subproblem.implied)))
    miss = None
    if not feasible.any():
        spread = starts[:: max(len(starts) // _RESCUE_STARTS, 1)][:_RESCUE_STARTS]
        rescued = run_together(subproblem, [partial(refine_with_retry, goal=rescue, start=start) for start in spread])
        miss = min(rescued, key=lambda solution: solution.constraints.max())
        if miss.constraints.max() > NEGLIGIBLE:
            return Exploration([], starts, miss)
        sound, scores = miss.point[None], miss.costs[None]
    *others, goal = extreme_goals(subproblem.objectives)
    found = _solve_each(subproblem, [goal], sound, scores)
    if not found[0].found:
        found = _solve_each(subproblem, others, sound, scores)
    if not any(solution.found for solution in found):  # feasible between the listed values, but on none of them
        (miss,) = run_together(subproblem, [partial(solve, goal=rescue, start=sound[0])])
        return Exploration([], starts, miss)
    return Exploration(_best_for([goal], found), starts, None)


def _solve_each(subproblem: Subproblem, goals: list[Goal], starts: Array, costs: Array) -> list[Solution]:
    jobs = [partial(solve_or_relax, goal=goal, start=starts[np.argmin(goal.merit(costs))]) for goal in goals]
    return run_together(subproblem, jobs)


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


def with_extremes(subproblem: Subproblem, exploration: Exploration) -> Exploration:
    """For a feasible layout. `subproblem` may have been capped since it was explored."""
    lightest, split = exploration.extremes[-1], subproblem.first_constraint
    rows = subproblem.scores(exploration.starts)
    feasible = rows[:, split:].max(axis=1) <= 0
    starts = np.vstack([exploration.starts[feasible], lightest.point])
    goals = extreme_goals(subproblem.objectives)
    found = _solve_each(subproblem, goals[:-1], starts, np.vstack([rows[feasible, :split], lightest.costs]))
    return replace(exploration, extremes=_best_for(goals, [*found, lightest]))
