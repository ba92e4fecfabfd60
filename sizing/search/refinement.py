"""Refinement of one design towards one goal, by scipy's SLSQP."""

import math

import numpy as np
from scipy.optimize import Bounds, minimize

from sizing.arrays import Array
from sizing.search.lockstep import Evaluator
from sizing.search.scalarisation import Goal, Solution
from sizing.search.subproblem import FAR, Subproblem

NEGLIGIBLE = 5e-5  # violation that rounding will mend
_ACCURACY = 1e-5
_MOST_EVALUATIONS = 40
_PATIENCE, _PROGRESS = 4, 1e-4  # give up after this many evaluations that gain less than this
_IN_SIGHT = 1e-3  # a gain that an iterate not yet feasible must promise
_SLOW = 0.95  # of its violation, left after twice the patience
_BOLDNESS = 2.0  # scales the merit: SLSQP's first guess at the curvature is too high for near power laws
_STOPPED_BY_CALLBACK = 99


class _Programme:
    """A goal as the nonlinear programme that SLSQP solves, in the free coordinates and z. It keeps its best point."""

    def __init__(self, evaluator: Evaluator, goal: Goal, start: Array, free: Array) -> None:
        subproblem: Subproblem = evaluator.subproblem
        self.evaluator, self.goal, self.free, self.start = evaluator, goal, free, start
        self.split = subproblem.first_constraint
        self.aimed = np.flatnonzero(np.isfinite(goal.target))
        limits = np.flatnonzero(~subproblem.implied)
        elastic = np.zeros(len(limits)) if goal.elastic is None else goal.elastic[limits]
        self.rows = np.concatenate([self.aimed, self.split + limits])
        self.room = np.concatenate(
            [goal.target[self.aimed], (goal.allowance + np.zeros(len(subproblem.implied)))[limits]]
        )
        self.give = np.concatenate([goal.direction[self.aimed], elastic])
        self.moving = self.give > 0
        self.key: bytes | None = None
        self.creeps = False
        self.ranks: list[tuple[float, float]] = []  # violation and merit of the best point, after each evaluation
        self.best: tuple[tuple[float, float], Array, Array] | None = None

    def visit(self, x: Array) -> None:
        key = x[:-1].tobytes()
        if key == self.key or self.creeps:  # the rest of a line search is not worth a call of the model
            return
        point = self.start.copy()
        point[self.free] = x[:-1]
        scores, slopes = self.evaluator.linearise(point, self.free)
        self.key, self.slopes = key, slopes
        self.over = scores[self.rows] - self.room
        self.cost = scores[: self.split] @ self.goal.weights
        self.z = (self.over[self.moving] / self.give[self.moving]).max() if self.moving.any() else 0.0
        violation = self.over[~self.moving].max(initial=0)
        rank = (max(violation, NEGLIGIBLE), self.z + self.cost)
        if self.best is None or rank < self.best[0]:
            self.best = rank, point, scores
        self.ranks.append(self.best[0])
        self.creeps = self._creeps()

    def stop_if_creeping(self, intermediate_result: object) -> None:
        if self.creeps:
            raise StopIteration

    def _creeps(self) -> bool:
        """SLSQP's line search can spend hundreds of steps in a flat, curved valley, or on a hopeless goal."""
        violation, merit = self.ranks[-1]
        if violation > NEGLIGIBLE:
            stuck = len(self.ranks) > 2 * _PATIENCE and violation > _SLOW * self.ranks[-1 - 2 * _PATIENCE][0]
        else:
            earlier = self.ranks[-1 - _PATIENCE] if len(self.ranks) > _PATIENCE else (math.inf, math.inf)
            nothing_in_sight = self.z + self.cost > merit - _IN_SIGHT
            stuck = earlier[0] <= NEGLIGIBLE and earlier[1] - merit < _PROGRESS and nothing_in_sight
        return stuck or len(self.ranks) >= _MOST_EVALUATIONS

    def objective(self, x: Array) -> float:
        self.visit(x)
        return _BOLDNESS * (x[-1] + self.cost)

    def gradient(self, x: Array) -> Array:
        self.visit(x)
        return _BOLDNESS * np.append(self.goal.weights @ self.slopes[: self.split], 1.0)

    def slack(self, x: Array) -> Array:
        self.visit(x)
        return x[-1] * self.give - self.over

    def slack_slopes(self, x: Array) -> Array:
        self.visit(x)
        return np.column_stack([-self.slopes[self.rows], self.give])


def refine(evaluator: Evaluator, goal: Goal, start: Array, lower: Array = None, upper: Array = None) -> Solution:
    """The local optimum near `start`, with listed variables free to lie between their choices."""
    space = evaluator.subproblem.space
    lower, upper = (space.lower, space.upper) if lower is None else (lower, upper)
    start, free = np.clip(start, lower, upper), np.flatnonzero(lower < upper)
    programme = _Programme(evaluator, goal, start, free)
    programme.visit(np.append(start[free], 0.0))
    normal, converged = goal.weights.copy(), True
    if len(free):
        least_z, most_z = (-np.inf, np.inf) if programme.moving.any() else (0.0, 1.0)
        outcome = minimize(
            programme.objective,
            np.append(start[free], programme.z),
            jac=programme.gradient,
            method="SLSQP",
            bounds=Bounds(np.append(lower[free], least_z), np.append(upper[free], most_z)),
            constraints={"type": "ineq", "fun": programme.slack, "jac": programme.slack_slopes},
            callback=programme.stop_if_creeping,
            options={"ftol": _BOLDNESS * _ACCURACY, "maxiter": _MOST_EVALUATIONS},
        )
        converged = bool(outcome.success) or outcome.status == _STOPPED_BY_CALLBACK or programme.creeps
        converged = converged and len(programme.ranks) < _MOST_EVALUATIONS
        worth = (
            outcome.multipliers[: len(programme.aimed)] / _BOLDNESS if converged else goal.direction[programme.aimed]
        )
        normal[programme.aimed] += worth
    assert programme.best is not None
    (violation, merit), point, scores = programme.best
    costs, constraints = scores[: programme.split], scores[programme.split :]
    found = violation <= NEGLIGIBLE and (goal.elastic is not None or costs.max() < FAR)
    return Solution(costs, point, constraints, float(merit) if found else math.inf, normal, converged and found)


def refine_with_retry(
    evaluator: Evaluator, goal: Goal, start: Array, lower: Array = None, upper: Array = None
) -> Solution:
    """Like `refine`. A run that stalls gets one more, with its memory of curvature cleared."""
    first = refine(evaluator, goal, start, lower, upper)
    if first.converged:
        return first
    second = refine(evaluator, goal, first.point, lower, upper)
    return second if second.merit <= first.merit + _ACCURACY else first
