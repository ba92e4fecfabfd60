"""The first look at one layout: pymoo's NSGA-II over its whole range, then its extremes."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.config import Config
from pymoo.core.problem import Problem as PymooProblem
from pymoo.optimize import minimize

from sizing.arrays import Array
from sizing.search.goals import Goal, Solution
from sizing.search.landscape import Landscape
from sizing.search.listed import solve
from sizing.search.lockstep import run_together
from sizing.search.refine import FEASIBLE, refine_firmly

Config.warnings["not_compiled"] = False  # it would be printed among the results

_POPULATION = 48
_RESCUE_STARTS = 3


class _Exploration(PymooProblem):
    def __init__(self, landscape: Landscape) -> None:
        super().__init__(n_var=len(landscape.axes.names), n_obj=landscape.objectives, n_ieq_constr=1, xl=0.0, xu=1.0)
        self.landscape = landscape

    def _evaluate(self, x: Array, out: dict[str, Array], *args: Any, **kwargs: Any) -> None:
        rows = self.landscape.scores(self.landscape.axes.from_unit_cube(x))
        out["F"] = rows[:, : self.n_obj]
        out["G"] = np.maximum(rows[:, self.landscape.first_constraint :], 0).sum(axis=1)


@dataclass(frozen=True)
class Survey:
    """`extremes` has the best design in each objective and then the lightest; it is empty if nothing is feasible."""

    extremes: list[Solution]
    starts: Array  # the explored population, feasible designs first
    miss: Solution | None

    @property
    def violation(self) -> float:
        return float(self.miss.constraints.max()) if self.miss else 0.0


def explore(landscape: Landscape, generations: int, seed: int) -> Array:
    """The last population, least violation first."""
    if not landscape.axes.names:
        return np.zeros((1, 0))
    algorithm = NSGA2(pop_size=_POPULATION, eliminate_duplicates=False)
    population = minimize(_Exploration(landscape), algorithm, ("n_gen", generations), seed=seed).pop
    return landscape.axes.from_unit_cube(population.get("X")[np.argsort(population.get("CV")[:, 0], kind="stable")])


def extreme_goals(objectives: int) -> list[Goal]:
    free = np.full(objectives, np.inf)
    return [*(Goal.best_in(index, free) for index in range(objectives)), Goal.lightest(free)]


def survey(landscape: Landscape, generations: int, seed: int) -> Survey:
    starts = explore(landscape, generations, seed)
    rows = landscape.scores(starts)
    split = landscape.first_constraint
    feasible = rows[:, split:].max(axis=1) <= 0
    sound, scores = starts[feasible], rows[feasible, :split]
    rescue = Goal.least_violation(landscape.objectives, np.ones(len(landscape.implied)))
    miss = None
    if not feasible.any():
        spread = starts[:: max(len(starts) // _RESCUE_STARTS, 1)][:_RESCUE_STARTS]
        rescued = run_together(landscape, [partial(refine_firmly, goal=rescue, start=start) for start in spread])
        miss = min(rescued, key=lambda solution: solution.constraints.max())
        if miss.constraints.max() > FEASIBLE:
            return Survey([], starts, miss)
        sound, scores = miss.point[None], miss.goals[None]
    goals = extreme_goals(landscape.objectives)
    jobs = [partial(solve, goal=goal, start=sound[np.argmin(goal.merit(scores))]) for goal in goals]
    found = [solution for solution in run_together(landscape, jobs) if solution.found]
    if not found:  # feasible between the listed values, but on none of them
        (miss,) = run_together(landscape, [partial(solve, goal=rescue, start=sound[0])])
        return Survey([], starts, miss)
    extremes = [min(found, key=lambda solution: solution.merit_for(goal)) for goal in goals]
    return Survey(extremes, starts, None)
