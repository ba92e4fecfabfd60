"""From an optimum to a design with round dimensions that is still feasible and still on the front."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from sizing.arrays import Array
from sizing.search.branch_and_bound import USUAL, branch_and_bound, holding_lists, solve
from sizing.search.lockstep import Evaluator
from sizing.search.multistart import restart
from sizing.search.refinement import refine, refine_with_retry
from sizing.search.scalarisation import Goal, Scored, Solution
from sizing.search.subproblem import TIES

_CANDIDATES, _PARENTS = 176, 8  # parents that are feasible, and as many that are nearly so
_AS_GOOD_AS_FEASIBLE = 1e-7
_MUTATION = 0.3
_LEAST_MOVE = 1.5e-3  # relative; a finely stepped variable such as the force moves several steps at once
_PENALTY = 30.0  # per unit of predicted violation
_DRIFT = 0.02  # cost of moving along the front, away from the place that was asked for
_BACKOFFS = (0.004, 0.015, 0.04)
_IN_REACH = 0.3  # a limit with more slack than this is left to the last check
_GOOD_GAP = 2.5e-3
_STEEP = 0.1  # the leading objective's share of the front's normal, below which it is only loosely settled
_WORTH_RELEASING = 0.02
_MOST_POLISHES = 5
_POLISH_ROOM = 5e-5
_SETTLING_ROOM = 2e-4


@dataclass(frozen=True)
class Rounded(Scored):
    values: dict[str, float]


def _grid(evaluator: Evaluator, point: Array) -> tuple[Array, Array]:
    """The round values nearest a point, and their spacing: zero for a listed variable, which stays as it is."""
    space = evaluator.subproblem.space
    values = space.values(point[None])
    exact = np.array([values[name][0] for name in space.names])
    steps = np.array([space.step(name, value) for name, value in zip(space.names, exact, strict=True)])
    for index, name in enumerate(space.names):
        allowed = space.ranges[name]
        while not allowed.of and steps[index] > (allowed.high - allowed.low) / 2:  # a narrow range needs finer ones
            steps[index] /= 10
    centre = np.round(exact / steps) * steps
    for index in space.listed:
        choices = np.array(space.ranges[space.names[index]].choices)
        centre[index], steps[index] = choices[np.abs(choices - exact[index]).argmin()], 0
    return centre, steps


@cache
def _mutations(count: int) -> Array:
    """For each generation and candidate, a move in grid steps. The first generation moves most variables."""
    generations = max(count - 5, 4)  # the room to search grows with the variables
    rng, shape = np.random.default_rng(0), (generations, _CANDIDATES, count)
    rates = np.append(0.8, np.full(generations - 1, _MUTATION))[:, None, None]
    return rng.normal(size=shape) * (rng.random(shape) < rates)


def round_off(evaluator: Evaluator, solution: Solution, allowance: Array = 0.0) -> Rounded | None:
    """The best feasible grid point near `solution`: sought on the linearised model, confirmed on the real one."""
    space, split = evaluator.subproblem.space, evaluator.subproblem.first_constraint
    centre, steps = _grid(evaluator, solution.point)
    tangent = evaluator.tangent_of(solution)
    near = np.append(np.full(split, True), tangent.scores[split:] - allowance > -_IN_REACH)
    scores, slopes = tangent.scores[near], tangent.slopes[near].T
    room = np.broadcast_to(allowance, len(near) - split)
    stride = np.maximum(1, _LEAST_MOVE * np.abs(centre) / np.where(steps > 0, steps, np.inf))
    confined, drift = np.isfinite(room).all(), _DRIFT * solution.normal.max()

    def cost(points: Array, rows: Array, room: Array) -> tuple[Array, Array]:
        change = rows[:, :split] - solution.costs
        outside = np.maximum(np.maximum(space.lower - points, points - space.upper) - 1e-10, 0) @ np.ones(len(centre))
        violation = np.maximum(rows[:, split:] - room, 0) @ np.ones(len(room)) + outside * confined
        return change @ solution.normal + np.abs(change) @ np.full(split, drift), violation

    parents = np.zeros((1, len(centre)))
    for moves in _mutations(len(centre)):
        offsets = np.vstack([parents, np.resize(parents, moves.shape) + np.round(moves * stride) * (steps > 0)])
        points = space.points(centre + offsets * steps)
        loss, violation = cost(points, scores + (points - solution.point) @ slopes, room[near[split:]])
        ranked = np.unique(loss + _PENALTY * violation, return_index=True)[1]
        sound = violation[ranked] < _AS_GOOD_AS_FEASIBLE
        parents = offsets[np.concatenate([ranked[sound][:_PARENTS], ranked[~sound][:_PARENTS]])]

    parents = np.vstack([parents, np.zeros(len(centre))])  # at a kink the slopes mislead, and the nearest point is best
    columns = dict(zip(space.names, (centre + parents * steps).T, strict=True))
    fixed = {name: np.full(len(parents), value) for name, value in space.fixed.items()}
    values, points = evaluator.subproblem.drawn(fixed | columns)
    rows = evaluator.scores(points)
    loss, violation = cost(points, rows, room)
    if not (violation == 0).any():
        return None
    best = np.argmin(np.where(violation == 0, loss, np.inf))
    return Rounded(rows[best, :split], {name: float(column[best]) for name, column in values.items()})


def round_with_backoff(evaluator: Evaluator, goal: Goal, solution: Solution) -> Rounded | None:
    """If no grid point near the optimum is feasible, stand further back from the limits and try again."""
    rounded = round_off(evaluator, solution)
    for backoff in _BACKOFFS:
        if rounded:
            break
        bounds = holding_lists(evaluator.subproblem, solution.point)
        cautious = refine(evaluator, replace(goal, allowance=-backoff), solution, *bounds)
        rounded = round_off(evaluator, cautious) if cautious.found else None
    return rounded


def finish_preferred(evaluator: Evaluator, solution: Solution, among: Array, nodes: int) -> Rounded | None:
    """Move a design onto listed values nearby, for the least loss in the objectives marked in `among`."""
    goal = Goal.towards(np.where(among, solution.objectives, np.inf), among.astype(float))
    if evaluator.subproblem.space.lies_between(solution.point):
        solution = solve(evaluator, goal, solution, nodes)
    return round_with_backoff(evaluator, goal, solution) if solution.found else None


def _is_steep(solution: Solution, lead: int) -> bool:
    return bool(solution.normal[lead] < _STEEP * solution.normal[:-TIES].sum())


def finish(
    evaluator: Evaluator,
    solution: Solution,
    starts: Sequence[Array],
    neighbour: Solution | None,
    nodes: int,
    lead: int,
    settle: bool,
) -> Rounded | None:
    """Round a design, and try again from the true optimum for its rounded objectives while it falls short of that.

    The shortfall is measured in the objective `lead`. With `settle`, the variables that do not move the objectives
    are first set for least mass, then least force. `starts` are starts from which a better design might be reached.
    `nodes` are for listed variables that still lie between their values, and so is a try from a `neighbour`.
    """
    if evaluator.subproblem.space.lies_between(solution.point):
        goal = Goal.towards(solution.objectives, np.ones(len(solution.objectives)))
        if nodes < USUAL and _is_steep(solution, lead):  # or any values would do that keep the other objectives
            goal = replace(goal, weights=goal.weights + _STEEP * (np.arange(len(goal.weights)) == lead))
            solution = refine_with_retry(evaluator, goal, solution)
        solution = replace(solution, merit=solution.merit_for(goal))
        if neighbour:
            other = refine(evaluator, goal, neighbour, to_beat=solution.merit)
            solution = other if other.merit < solution.merit else solution
        solution = branch_and_bound(evaluator, goal, solution, nodes=nodes)
        if not solution.found:
            return None
    bounds = holding_lists(evaluator.subproblem, solution.point)

    def settled(optimum: Solution) -> Solution:
        if not settle:
            return optimum
        lighter = refine_with_retry(evaluator, Goal.lightest(optimum.objectives + _SETTLING_ROOM), optimum, *bounds)
        return replace(lighter, normal=optimum.normal) if lighter.found else optimum

    for start in starts:
        other = restart(evaluator, Goal.best_in(lead, solution.objectives), solution, start, _WORTH_RELEASING)
        if other.found and other.objectives[lead] < solution.objectives[lead] - _GOOD_GAP:
            solution = other
    best, best_gap = None, np.inf
    for polishes in range(1, _MOST_POLISHES + 1):
        solution = settled(solution)
        rounded = round_with_backoff(
            evaluator, Goal.towards(solution.objectives, np.ones(len(solution.objectives))), solution
        )
        if rounded is None or len(solution.objectives) == 1:
            return best or rounded
        normal = solution.normal[:-TIES]
        loss, steep = (rounded.objectives - solution.objectives) @ normal, _is_steep(solution, lead)
        if best is None and solution.converged and not steep and loss < _GOOD_GAP * normal[lead]:
            return rounded  # the front's tangent shows that it is close enough
        solution = refine_with_retry(
            evaluator, Goal.best_in(lead, rounded.objectives + _POLISH_ROOM), solution, *bounds
        )
        gap = rounded.objectives[lead] - solution.objectives[lead] if solution.found else 0.0
        if gap < best_gap:
            best, best_gap = rounded, gap
        if best_gap < polishes * _GOOD_GAP:  # on a coarse grid, luck alone would do better
            break
    return best
