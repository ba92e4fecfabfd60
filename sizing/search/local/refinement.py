"""Refinement of one design towards one goal, by sequential quadratic programming with DAQP's solver.

The outer loop is ours because a library's begins afresh each time. Here a refinement takes over the slopes and the
curvature of the design that it starts from, which is nearly always a neighbour that was solved a moment before.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import daqp
import numpy as np

from sizing.arrays import Array
from sizing.search.formulation.subproblem import FAR, TIES
from sizing.search.local.lockstep import Evaluator
from sizing.search.local.scalarisation import Goal, Scored, Solution, Tangent

NEGLIGIBLE = 5e-5  # violation that rounding will mend
_ACCURACY = 1e-4  # of the merit
_MOST_EVALUATIONS = 40
_PATIENCE, _PROGRESS = 4, 1e-4  # give up after this many evaluations that gain less than this
_IN_SIGHT = 1e-3  # a gain that the next step must promise, to go on regardless
_SLOW = 0.95  # of its violation, left after twice the patience
_FIRST_CURVATURE, _FIRST_REACH = 0.1, 2.0  # in logarithms, where a brake's formulas are nearly straight
_ELASTIC = 1e3  # the price of violation, where the linearised limits exclude each other
_OVERSHOOT, _MOST_STRAY = 5.0, 0.1  # one step may lose this many times what it promised, and leave the limits so far
_SHRINK, _DAMPING = 0.4, 0.2  # of the reach after a second bad step; Powell's, for the update of the curvature
_DOUBT = 0.2  # per unit of a step's length: how much more it might gain than twice what it promises
_REMEMBERED = 3  # earlier tangents
_CUT = 1e-3  # the least turn of a slope that makes an earlier tangent worth a row
_POOR = 0.25  # of what a step promised: less may mean a kink, and from then on tangents are remembered
_TRUE, _FLATTER = 0.85, 0.4  # a step that gains this much of its promise was straight, so others may be too
_UNBOUNDED, _SOLVED = 1e30, 1  # in DAQP's terms


@dataclass(frozen=True)
class Forecast:
    point: Array
    merit: float


@dataclass(frozen=True)
class _Iterate:
    """A point as a goal sees it. The rows are those of its targets, then the limits."""

    tangent: Tangent
    over: Array
    slopes: Array
    gradient: Array
    z: float
    merit: float
    violation: float

    @property
    def rank(self) -> tuple[float, float]:
        return max(self.violation, NEGLIGIBLE), self.merit

    @property
    def exists(self) -> bool:
        return bool(self.tangent.scores.max() < FAR / 2)


class Programme:
    """A goal as a nonlinear programme. Its quadratic model has two more variables: z, and the violation."""

    def __init__(self, evaluator: Evaluator, goal: Goal, lower: Array, upper: Array) -> None:
        subproblem = evaluator.subproblem
        self.goal, self.lower, self.upper, self.split = goal, lower, upper, subproblem.first_constraint
        self.aimed, limits = np.flatnonzero(np.isfinite(goal.target)), np.flatnonzero(~subproblem.implied)
        elastic = np.zeros(len(limits)) if goal.elastic is None else goal.elastic[limits]
        allowance = goal.allowance + np.zeros(len(subproblem.implied))
        self.rows = np.concatenate([self.aimed, self.split + limits])
        self.room = np.concatenate([goal.target[self.aimed], allowance[limits]])
        self.give = np.concatenate([goal.direction[self.aimed], elastic])
        self.firm, self.moving = self.give == 0, np.flatnonzero(self.give)
        self.plain = _FIRST_CURVATURE * np.eye(len(lower))
        self.columns = -np.array([self.give, self.firm]).T

    def seen(self, tangent: Tangent) -> _Iterate:
        over, weights = tangent.scores[self.rows] - self.room, self.goal.weights
        z = (over[self.moving] / self.give[self.moving]).max() if len(self.moving) else 0.0
        merit, gradient = z + tangent.scores[: self.split] @ weights, weights @ tangent.slopes[: self.split]
        return _Iterate(tangent, over, tangent.slopes[self.rows], gradient, z, merit, over[self.firm].max(initial=0))

    def recalled(self, start: Solution, here: _Iterate) -> list[_Iterate]:
        return [self.seen(each) for each in start.nearby if each.most_mass == here.tangent.most_mass]

    def solution(
        self, best: _Iterate, prices: Array, converged: bool, curvature: Array, nearby: Sequence[Tangent]
    ) -> Solution:
        """`prices` are the rows' multipliers, which give the normal of the front."""
        costs, normal = best.tangent.scores[: self.split], self.goal.weights.copy()
        normal[self.aimed] += prices[: len(self.aimed)] if converged else self.goal.direction[self.aimed]
        if (is_mass := Scored(costs).is_mass).any():  # then the tie is that objective
            normal[is_mass.argmax()], normal[-TIES] = normal[is_mass.argmax()] + normal[-TIES], 0.0
        found = best.violation <= NEGLIGIBLE and (self.goal.elastic is not None or costs.max() < FAR)
        merit, sound = float(best.merit) if found else math.inf, converged and found
        learnt = curvature if sound and curvature is not None else self.plain
        return Solution(costs, best.tangent, tuple(nearby), learnt, merit, normal, sound)

    def step(
        self, here: _Iterate, curvature: Array, reach: float, earlier: Sequence[_Iterate]
    ) -> tuple[Array, Array, float, float] | None:
        """The step, each row's multiplier, and the change of merit and the violation that it promises.

        `earlier` tangents join the model where they are stricter, so that it sees both sides of a kink.
        """
        point, count = here.tangent.point, len(curvature)
        rows, over, slopes = np.arange(len(here.over)), here.over, here.slopes
        for other in earlier:
            away = other.tangent.point - point
            back, rise = other.over - other.slopes @ away, other.over - here.over - here.slopes @ away
            cuts = np.flatnonzero((rise > _CUT * np.sqrt(away @ away)) & (back <= here.over + 1e-7))
            rows, over = np.concatenate([rows, cuts]), np.concatenate([over, back[cuts]])
            slopes = np.concatenate([slopes, other.slopes[cuts]])
        columns, give = self.columns[rows], self.give[rows]
        hessian = np.zeros((count + 2, count + 2))
        hessian[:count, :count], hessian[-2, -2], hessian[-1, -1] = curvature, 1e-3, 1.0  # the solver needs some
        free_z = _UNBOUNDED if len(self.moving) else 0.0
        down, up = self.lower - point, self.upper - point
        most = np.concatenate([np.minimum(up, np.maximum(down, reach)), (free_z, _UNBOUNDED), give * here.z - over])
        least = np.full(len(most), -_UNBOUNDED)
        least[:count], least[count], least[count + 1] = np.maximum(down, np.minimum(up, -reach)), -free_z, 0.0
        gradient, matrix = np.concatenate([here.gradient, (1.0, _ELASTIC)]), np.concatenate([slopes, columns], axis=1)
        found, _, status, details = daqp.solve(hessian, gradient, matrix, most, least, primal_tol=1e-8)
        if status != _SOLVED:  # a flag of 4, too, means that some constraint is not met
            return None
        prices = np.bincount(rows, details["lam"][count + 2 :])
        return found[:count], prices, here.gradient @ found[:count] + found[count], found[count + 1]


def _updated(curvature: Array, here: _Iterate, there: _Iterate, prices: Array) -> Array:
    """The damped BFGS update, which keeps the curvature of the Lagrangian positive."""
    step = there.tangent.point - here.tangent.point
    expected = curvature @ step
    along = step @ expected
    if along < 1e-16 or not (here.exists and there.exists):
        return curvature
    change = there.gradient - here.gradient + prices @ (there.slopes - here.slopes)
    if (found := step @ change) < _DAMPING * along:
        share = (1 - _DAMPING) * along / (along - found)
        change, found = share * change + (1 - share) * expected, _DAMPING * along
    return curvature + change[:, None] * (change / found) - expected[:, None] * (expected / along)


def _creeps(ranks: list[tuple[float, float]], in_sight: float) -> bool:
    """Many steps could be spent in a flat, curved valley, or on a hopeless goal."""
    violation, merit = ranks[-1]
    if violation > NEGLIGIBLE:
        return len(ranks) > 2 * _PATIENCE and violation > _SLOW * ranks[-1 - 2 * _PATIENCE][0]
    earlier = ranks[-1 - _PATIENCE] if len(ranks) > _PATIENCE else (math.inf, math.inf)
    return earlier[0] <= NEGLIGIBLE and earlier[1] - merit < _PROGRESS and merit - in_sight < _IN_SIGHT


def descend(
    evaluator: Evaluator, goal: Goal, start: Solution | Array, lower: Array, upper: Array, to_beat: float
) -> Solution:
    programme = Programme(evaluator, goal, lower, upper)
    plain = programme.plain
    if isinstance(start, Solution):
        here, curvature = programme.seen(evaluator.tangent_of(start)), start.curvature
    else:
        here, curvature = programme.seen(evaluator.linearise(np.clip(start, lower, upper))), plain
    point = here.tangent.point
    best = here if (lower <= point).all() and (point <= upper).all() else None  # else the first step leads there
    reach, refused, strayed, converged = _FIRST_REACH, False, False, False
    earlier = programme.recalled(start, here) if isinstance(start, Solution) else []
    prices = penalties = np.zeros(len(programme.rows))
    ranks: list[tuple[float, float]] = []
    for _ in range(_MOST_EVALUATIONS):
        if not (planned := programme.step(here, curvature, reach, earlier)):
            if best and curvature is plain:
                break
            best = here = best or programme.seen(evaluator.linearise(np.clip(point, lower, upper)))
            curvature, earlier = plain, []
            continue
        step, prices, change, left = planned
        penalties = np.maximum(prices, (penalties + prices) / 2) * programme.firm
        mended, length = here.violation - left, np.abs(step).max(initial=0)
        promised = (penalties.sum() + NEGLIGIBLE) * mended - change
        settled = promised < _ACCURACY and (here.violation <= NEGLIGIBLE or mended < 1e-3 * here.violation)
        if converged := bool(best and (settled or (ranks and _creeps(ranks, here.merit + change)))):
            break
        if ranks and here.exists and here.merit + change - abs(change) - _DOUBT * length > to_beat:
            break
        there = programme.seen(evaluator.linearise(np.minimum(np.maximum(here.tangent.point + step, lower), upper)))
        curvature = _updated(curvature, here, there, prices)
        gained = here.merit - there.merit + penalties @ (np.maximum(here.over, 0) - np.maximum(there.over, 0))
        curvature = curvature * _FLATTER if gained > _TRUE * promised and not earlier else curvature
        # A good step along curved limits leaves them a little, which the next one mends.
        may_stray = not (strayed or refused) and there.violation < max(here.violation, _MOST_STRAY)
        if not best or gained > (-_OVERSHOOT * promised if may_stray else 0):
            earlier = [here, *earlier] if earlier or gained < _POOR * promised else []
            here, refused, strayed = there, False, bool(best and gained <= 0)
            reach = max(reach, 2 * length) if gained > promised / 2 else reach
        else:
            reach = length * (_SHRINK if refused or not there.exists else 1.0)
            earlier, refused = [there, *earlier], True
        best = there if not best or there.rank < best.rank else best
        earlier = [each for each in earlier if each.exists][:_REMEMBERED]
        ranks.append(best.rank)
    assert best is not None
    nearby = [each.tangent for each in [here, *earlier] if earlier and each is not best]
    return programme.solution(best, prices, converged, curvature, nearby[:_REMEMBERED])


def forecaster(evaluator: Evaluator, goal: Goal, start: Solution) -> Callable[[Array, Array], Forecast]:
    """For any bounds, where the quadratic model about `start` puts the optimum. It costs no call of the model."""
    space = evaluator.subproblem.space
    programme = Programme(evaluator, goal, space.lower, space.upper)
    here = programme.seen(evaluator.tangent_of(start))
    earlier = programme.recalled(start, here)

    def forecast(lower: Array, upper: Array) -> Forecast:
        programme.lower, programme.upper = lower, upper
        if not (planned := programme.step(here, start.curvature, _FIRST_REACH, earlier)) or planned[3] > NEGLIGIBLE:
            return Forecast(start.point, math.inf)
        step, _, change, _ = planned
        point = np.clip(start.point + step, lower, upper)
        return Forecast(point, here.merit + change + step @ start.curvature @ step / 2)

    return forecast


def refine(
    evaluator: Evaluator,
    goal: Goal,
    start: Solution | Array,
    lower: Array = None,
    upper: Array = None,
    to_beat: float | None = None,
) -> Solution:
    """The local optimum near `start`, with listed variables free to lie between their choices.

    With `to_beat` it gives up, not `converged`, once a lower merit is out of sight. Without, a run that stalls gets one
    more, with its memory of curvature cleared.
    """
    space = evaluator.subproblem.space
    bounds = (space.lower, space.upper) if lower is None else (lower, upper)
    first = descend(evaluator, goal, start, *bounds, math.inf if to_beat is None else to_beat)
    if first.converged or to_beat is not None:
        return first
    second = descend(evaluator, goal, first, *bounds, math.inf)
    return second if second.merit <= first.merit + _ACCURACY else first
