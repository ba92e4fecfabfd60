"""The multi-objective search of one layout, by pymoo's NSGA-II, NSGA-III or SMS-EMOA with their own operators."""

import math
import warnings
from dataclasses import dataclass
from itertools import count, takewhile
from typing import Any

import moocore
import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.config import Config
from pymoo.core.problem import Problem as PymooProblem

from sizing.arrays import Array
from sizing.search.formulation.subproblem import Subproblem

Config.warnings["not_compiled"] = False  # it would be printed among the results

_RECORDS = 50  # generations of a run whose front is kept, however long it is
_REFERENCE_POINT = 1.1  # of a hypervolume: a little beyond the worst, so that the ends of a front count too
_LEAST_EXTENT = 0.1  # 10 %, for an objective in which the designs hardly differ


class _PymooView(PymooProblem):
    """The unit cube over the logarithmic variables, with listed ones at their nearest values."""

    def __init__(self, subproblem: Subproblem) -> None:
        super().__init__(n_var=len(subproblem.space.names), n_obj=subproblem.objectives, n_ieq_constr=1, xl=0.0, xu=1.0)
        self.subproblem = subproblem

    def _evaluate(self, x: Array, out: dict[str, Array], *args: Any, **kwargs: Any) -> None:
        space = self.subproblem.space
        rows = self.subproblem.scores(space.snapped(space.from_unit_cube(x)))
        out["F"], out["G"] = rows[:, : self.n_obj], self.subproblem.violation(rows)


@dataclass(frozen=True)
class Population:
    """The last generation, least violation first."""

    points: Array
    costs: Array  # objectives and ties
    violation: Array
    history: dict[int, Array]  # by generation, the objectives of its front

    def front(self, objectives: int) -> Array:
        """The places of the feasible members that no other dominates."""
        feasible = np.flatnonzero(self.violation == 0)
        return feasible[nondominated(self.costs[feasible, :objectives])]


def nondominated(objectives: Array) -> Array:
    """Marks those rows; of equal ones, the first."""
    return moocore.is_nondominated(objectives) if len(objectives) else np.zeros(0, bool)


def _less_violation_then_random(pop: Any, pairs: Array, **_: Any) -> Array:
    """NSGA-III's tournament. The pairs are in random order already; pymoo 0.6.2 settles a tie without its seed."""
    return np.take_along_axis(pairs, pop.get("CV")[pairs, 0].argmin(axis=1)[:, None], axis=1)


def _algorithm(name: str, objectives: int, **settings: Any) -> Any:
    """With one objective, there is nothing in which they would differ."""
    if name == "smsemoa" and objectives > 1:
        from pymoo.algorithms.moo.sms import SMSEMOA

        return SMSEMOA(**settings)
    if name == "nsga3" and objectives > 1:
        from pymoo.algorithms.moo.nsga3 import NSGA3, TournamentSelection
        from pymoo.util.ref_dirs import get_reference_directions

        fitting = takewhile(lambda n: math.comb(n + objectives - 1, n) <= settings["pop_size"], count(1))
        directions = get_reference_directions("das-dennis", objectives, n_partitions=max(fitting))
        return NSGA3(directions, selection=TournamentSelection(_less_violation_then_random), **settings)
    return NSGA2(**settings)


def evolve(
    subproblem: Subproblem, algorithm: str, size: int, generations: int, seed: int, known: Array = None
) -> Population:
    """The first generation is random, but for the points that are `known`."""
    space, history = subproblem.space, {}
    shares = np.random.default_rng(seed).random((size, len(space.names)))
    if known is not None:
        shares[: len(known)] = np.clip((known[:size] - space.lower) / (space.upper - space.lower), 0, 1)
    if space.names:
        search = _algorithm(
            algorithm, subproblem.objectives, pop_size=size, sampling=shares, eliminate_duplicates=False
        )
        search.setup(_PymooView(subproblem), termination=("n_gen", generations), seed=seed)
        with warnings.catch_warnings():  # NSGA-III would switch them off for good
            for generation in range(1, generations + 1):
                search.next()
                if generation in (1, generations) or generation % math.ceil(generations / _RECORDS) == 0:
                    objectives, violation = search.pop.get("F", "G")
                    history[generation] = objectives[violation[:, 0] == 0]
        shares = search.pop.get("X")
    points = space.snapped(space.from_unit_cube(shares))
    rows = subproblem.scores(points)
    order = np.argsort(violation := subproblem.violation(rows), kind="stable")
    fronts = {generation: each[nondominated(each)] for generation, each in history.items()}
    return Population(points[order], rows[order, : subproblem.first_constraint], violation[order], fronts)


def hypervolume_share(scores: Array, reference: Array) -> float:
    """That of rows of `scores` ÷ that of the `reference` front, which scales each objective from 0 to 1."""
    ideal, extent = reference.min(axis=0), np.maximum(np.ptp(reference, axis=0), _LEAST_EXTENT)
    own, whole = (
        moocore.hypervolume((each - ideal) / extent, ref=_REFERENCE_POINT) if len(each) else 0.0
        for each in (scores, reference)
    )
    return float(own / whole)
