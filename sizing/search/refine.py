"""Refinement of one design towards one goal, by scipy's SLSQP, with branch and bound over listed values."""

import math
import warnings
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import Bounds, minimize

from sizing.arrays import Array
from sizing.search.landscape import FAR, TIES, Landscape
from sizing.search.lockstep import Probe

SLIGHT = 1e-3  # weight of a score that should only decide between equals
FEASIBLE = 1e-5  # violation that rounding will mend
_ACCURACY = 1e-7
_MOST_ITERATIONS = 60
_PATIENCE, _PROGRESS = 8, 2e-5  # give up after this many evaluations that gain less than this
_IN_SIGHT = 3e-4  # a gain that an iterate not yet feasible must promise
_SLOW = 0.95  # of its violation, left after twice the patience
_STOPPED_BY_CALLBACK = 99
_NODES_PER_LIST = 6
_WORTH_BRANCHING = 1e-3
_ON_BOUND, _FAR_ENOUGH = 1e-3, 0.05
_NEARLY_FEASIBLE = 0.02
_ON_CHOICE = 1e-6


@dataclass(frozen=True)
class Goal:
    """Minimise z + weights · (objectives and ties), where each objective ≤ target + z·direction.

    An infinite target leaves that objective out, and a direction of zero makes its target a cap. The constraints
    marked `elastic` are held to z rather than to zero, which is how a feasible start or a nearest miss is found.
    """

    target: Array
    direction: Array
    weights: Array
    elastic: Array = None
    allowance: Array = 0.0  # by which each constraint may be passed; negative to keep clear of it

    @classmethod
    def towards(cls, target: Array, direction: Array) -> "Goal":
        weights = np.append(np.full(len(target), SLIGHT), [SLIGHT, SLIGHT / 10])
        return cls(np.asarray(target, float), direction / max(np.max(direction), SLIGHT), weights)

    @classmethod
    def best_in(cls, objective: int, caps: Array) -> "Goal":
        """The least of one objective with the others capped."""
        direction = np.eye(len(caps))[objective]
        return cls.towards(np.where(direction > 0, 0.0, caps), direction)

    @classmethod
    def lightest(cls, caps: Array) -> "Goal":
        goal = cls.towards(caps, np.zeros(len(caps)))
        return replace(goal, weights=np.append(goal.weights[:-TIES], [1.0, 2 * SLIGHT]))

    @classmethod
    def least_violation(cls, objectives: int, elastic: Array) -> "Goal":
        weights = np.append(np.zeros(objectives), [SLIGHT, 0.0])
        return cls(np.full(objectives, np.inf), np.zeros(objectives), weights, elastic)

    def shortfall(self, objectives: Array) -> Array:
        """The least z that rows of objectives need, caps apart."""
        moving = self.direction > 0
        if not moving.any():
            return np.zeros(np.shape(objectives)[:-1])
        return ((objectives[..., moving] - self.target[moving]) / self.direction[moving]).max(axis=-1)

    def merit(self, goals: Array) -> Array:
        """What is minimised, for rows of objectives and ties."""
        return self.shortfall(goals[..., :-TIES]) + goals @ self.weights


@dataclass(frozen=True)
class Solution:
    point: Array
    goals: Array  # objectives, then ties
    constraints: Array
    merit: float  # infinite if the goal's caps or the limits were not met
    normal: Array  # of the front at this point: what each of `goals` is worth
    converged: bool

    @property
    def objectives(self) -> Array:
        return self.goals[:-TIES]

    @property
    def mass(self) -> float:
        return math.exp(self.goals[-TIES])

    @property
    def found(self) -> bool:
        return math.isfinite(self.merit)

    def merit_for(self, goal: Goal) -> float:
        return float(goal.merit(self.goals))


class _Programme:
    """A goal as the nonlinear programme that SLSQP solves, in the free coordinates and z. It keeps its best point."""

    def __init__(self, probe: Probe, goal: Goal, start: Array, free: Array) -> None:
        landscape: Landscape = probe.landscape
        self.probe, self.goal, self.free, self.start = probe, goal, free, start
        self.split = landscape.first_constraint
        self.aimed = np.flatnonzero(np.isfinite(goal.target))
        limits = np.flatnonzero(~landscape.implied)
        elastic = np.zeros(len(limits)) if goal.elastic is None else goal.elastic[limits]
        self.rows = np.concatenate([self.aimed, self.split + limits])
        self.room = np.concatenate(
            [goal.target[self.aimed], (goal.allowance + np.zeros(len(landscape.implied)))[limits]]
        )
        self.give = np.concatenate([goal.direction[self.aimed], elastic])
        self.moving = self.give > 0
        self.key: bytes | None = None
        self.ranks: list[tuple[float, float]] = []  # violation and merit of the best point, after each evaluation
        self.best: tuple[tuple[float, float], Array, Array] | None = None

    def visit(self, x: Array) -> None:
        key = x[:-1].tobytes()
        if key == self.key:
            return
        point = self.start.copy()
        point[self.free] = x[:-1]
        scores, slopes = self.probe.linearise(point)
        self.key, self.slopes = key, slopes[:, self.free]
        self.over = scores[self.rows] - self.room
        self.cost = scores[: self.split] @ self.goal.weights
        self.z = (self.over[self.moving] / self.give[self.moving]).max() if self.moving.any() else 0.0
        violation = self.over[~self.moving].max(initial=0)
        rank = (max(violation, FEASIBLE), self.z + self.cost)
        if self.best is None or rank < self.best[0]:
            self.best = rank, point, scores
        self.ranks.append(self.best[0])

    def stop_if_creeping(self, intermediate_result: object) -> None:
        """SLSQP's line search can spend hundreds of steps in a flat, curved valley, or on a hopeless goal."""
        violation, merit = self.ranks[-1]
        if violation > FEASIBLE:
            stuck = len(self.ranks) > 2 * _PATIENCE and violation > _SLOW * self.ranks[-1 - 2 * _PATIENCE][0]
        else:
            earlier = self.ranks[-1 - _PATIENCE] if len(self.ranks) > _PATIENCE else (math.inf, math.inf)
            nothing_in_sight = self.z + self.cost > merit - _IN_SIGHT
            stuck = earlier[0] <= FEASIBLE and earlier[1] - merit < _PROGRESS and nothing_in_sight
        if stuck:
            raise StopIteration

    def objective(self, x: Array) -> float:
        self.visit(x)
        return x[-1] + self.cost

    def gradient(self, x: Array) -> Array:
        self.visit(x)
        return np.append(self.goal.weights @ self.slopes[: self.split], 1.0)

    def slack(self, x: Array) -> Array:
        self.visit(x)
        return x[-1] * self.give - self.over

    def slack_slopes(self, x: Array) -> Array:
        self.visit(x)
        return np.column_stack([-self.slopes[self.rows], self.give])


def refine(probe: Probe, goal: Goal, start: Array, lower: Array = None, upper: Array = None) -> Solution:
    """The local optimum near `start`, with listed variables free to lie between their choices."""
    axes = probe.landscape.axes
    lower, upper = (axes.lower, axes.upper) if lower is None else (lower, upper)
    start, free = np.clip(start, lower, upper), np.flatnonzero(lower < upper)
    programme = _Programme(probe, goal, start, free)
    programme.visit(np.append(start[free], 0.0))
    normal, converged = goal.weights.copy(), True
    if len(free):
        reach = np.inf if programme.moving.any() else 1.0
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", RuntimeWarning)  # SLSQP may step a rounding error outside its bounds
            outcome = minimize(
                programme.objective,
                np.append(start[free], programme.z),
                jac=programme.gradient,
                method="SLSQP",
                bounds=Bounds(np.append(lower[free], -reach if reach > 1 else 0), np.append(upper[free], reach)),
                constraints={"type": "ineq", "fun": programme.slack, "jac": programme.slack_slopes},
                callback=programme.stop_if_creeping,
                options={"ftol": _ACCURACY, "maxiter": _MOST_ITERATIONS},
            )
        converged = bool(outcome.success) or outcome.status == _STOPPED_BY_CALLBACK
        worth = outcome.multipliers[: len(programme.aimed)] if converged else goal.direction[programme.aimed]
        normal[programme.aimed] += worth
    assert programme.best is not None
    (violation, merit), point, scores = programme.best
    goals, constraints = scores[: programme.split], scores[programme.split :]
    found = violation <= FEASIBLE and (goal.elastic is not None or goals.max() < FAR)
    return Solution(point, goals, constraints, float(merit) if found else math.inf, normal, converged and found)


def refine_firmly(probe: Probe, goal: Goal, start: Array, lower: Array = None, upper: Array = None) -> Solution:
    """Like `refine`. A run that stalls gets one more, with its memory of curvature cleared."""
    first = refine(probe, goal, start, lower, upper)
    if first.converged:
        return first
    second = refine(probe, goal, first.point, lower, upper)
    return second if second.merit <= first.merit + _ACCURACY else first


def settle_lists(probe: Probe, goal: Goal, relaxed: Solution, to_beat: float = math.inf) -> Solution:
    """The best design near `relaxed` whose listed variables take listed values; not `found` if none beats `to_beat`."""
    axes = probe.landscape.axes
    best = replace(relaxed, merit=math.inf)
    budget = _NODES_PER_LIST * len(axes.listed)

    def descend(node: Solution, lower: Array, upper: Array) -> None:
        nonlocal best, budget
        off = axes.snapped(node.point[None])[0] - node.point
        if np.abs(off).max(initial=0) < _ON_CHOICE:
            best = replace(node, point=node.point + off) if node.merit < best.merit else best
            return
        index = int(np.abs(off).argmax())
        choices = axes.listed[index]
        above = np.searchsorted(choices, node.point[index])
        down, up = (lower, upper.copy()), (lower.copy(), upper)
        down[1][index], up[0][index] = choices[above - 1], choices[above]
        for bounds in (up, down) if off[index] > 0 else (down, up):
            spent = budget <= (0 if best.found else -_NODES_PER_LIST * len(axes.listed))
            if spent or node.merit > min(best.merit, to_beat) - _WORTH_BRANCHING:
                return
            budget -= 1
            child = refine(probe, goal, node.point, *bounds)
            if child.found:
                descend(child, *bounds)

    if relaxed.found:
        descend(relaxed, axes.lower, axes.upper)
    return best


def solve(probe: Probe, goal: Goal, start: Array) -> Solution:
    return settle_lists(probe, goal, refine_firmly(probe, goal, start))


def holding_lists(landscape: Landscape, point: Array) -> tuple[Array, Array]:
    """Bounds that keep the listed variables as they are at `point`."""
    lower, upper = landscape.axes.lower.copy(), landscape.axes.upper.copy()
    listed = list(landscape.axes.listed)
    lower[listed] = upper[listed] = point[listed]
    return lower, upper


def moved_onto_bounds(start: Array, point: Array, lower: Array, upper: Array) -> Array:
    return (np.minimum(start - lower, upper - start) < _ON_BOUND) & (np.abs(start - point) > _FAR_ENOUGH)


def leap(probe: Probe, goal: Goal, here: Solution, start: Array, within: float) -> Solution:
    """Refine from `start`, to find a local optimum other than `here`.

    Variables that `start` moves onto a bound are held there at first, or the first long step would carry them straight
    back. They stay there if the merit is then not `within` that of `here`.
    """
    lower, upper = holding_lists(probe.landscape, here.point)
    start = np.clip(start, lower, upper)
    moved = moved_onto_bounds(start, here.point, lower, upper)
    if moved.any():
        held = refine(probe, goal, start, np.where(moved, start, lower), np.where(moved, start, upper))
        only_just_broken = FEASIBLE < held.constraints.max() < _NEARLY_FEASIBLE
        if held.merit > here.merit_for(goal) + within and not only_just_broken:
            return held
        start = held.point
    return refine(probe, goal, start, lower, upper)
