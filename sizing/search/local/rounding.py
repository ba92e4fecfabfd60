"""From an optimum to a design with round dimensions that is still feasible and still on the front."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from sizing.arrays import Array
from sizing.search.formulation.space import DesignSpace
from sizing.search.formulation.subproblem import TIES, Subproblem
from sizing.search.local.branch_and_bound import USUAL, branch_and_bound, holding_lists, solve
from sizing.search.local.lockstep import Evaluator
from sizing.search.local.refinement import refine
from sizing.search.local.scalarisation import Goal, Scored, Solution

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
_MOST_POLISHES = 5
_POLISH_ROOM = 5e-5
_SETTLING_ROOM = 2e-4


@dataclass(frozen=True)
class Rounded(Scored):
    values: dict[str, float]


def _grid(space: DesignSpace, point: Array) -> tuple[Array, Array]:
    """The round values nearest a point, and their spacing: zero for a listed variable, which stays as it is."""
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


def _drawn(subproblem: Subproblem, free: Array) -> tuple[dict[str, Array], Array]:
    """For rows of round values of the free variables."""
    fixed = {name: np.full(len(free), value) for name, value in subproblem.space.fixed.items()}
    return subproblem.drawn(fixed | dict(zip(subproblem.space.names, free.T, strict=True)))


def onto_grid(subproblem: Subproblem, points: Array) -> list[Rounded]:
    """Those that are feasible at their nearest round values, with nothing improved."""
    drawn = [_drawn(subproblem, _grid(subproblem.space, point)[0][None]) for point in points]
    rows = subproblem.scores(np.vstack([own for _, own in drawn])).reshape(len(drawn), len(drawn[0][1]), -1)
    return [
        Rounded(own[at, : subproblem.first_constraint], {name: float(column[at]) for name, column in values.items()})
        for (values, _), own in zip(drawn, rows, strict=True)
        for at in np.flatnonzero(subproblem.violation(own) == 0)[:1]
    ]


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
    centre, steps = _grid(space, solution.point)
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
    values, points = _drawn(evaluator.subproblem, centre + parents * steps)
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


def solve_and_round(evaluator: Evaluator, goal: Goal, start: Solution | Array, nodes: int = USUAL) -> Rounded | None:
    """An optimum that has its listed values already is only rounded."""
    if not isinstance(start, Solution) or evaluator.subproblem.space.lies_between(start.point):
        start = solve(evaluator, goal, start, nodes)
    return round_with_backoff(evaluator, goal, start) if start.found else None


def finish_preferred(evaluator: Evaluator, solution: Solution, among: Array, nodes: int) -> Rounded | None:
    """Move a design onto listed values nearby, for the least loss in the objectives marked in `among`."""
    among = among + np.zeros(len(solution.objectives))
    goal = Goal.towards(np.where(among, solution.objectives, np.inf), among)
    return solve_and_round(evaluator, goal, solution, nodes)


def _is_steep(solution: Solution, lead: int) -> bool:
    return bool(solution.normal[lead] < _STEEP * solution.normal[:-TIES].sum())


def finish(
    evaluator: Evaluator, solution: Solution, rivals: Sequence[Solution], nodes: int, lead: int, settle: bool
) -> Rounded | None:
    """Round a design, and try again from the true optimum for its rounded objectives while it falls short of that.

    The shortfall is measured in the objective `lead`. With `settle`, the variables that do not move the objectives
    are first set for least mass, then least force. `rivals` are optima from which a better design might be reached.
    `nodes` are for listed variables that still lie between their values.
    """
    space = evaluator.subproblem.space
    free = (
        (space.lower, space.upper)
        if space.lies_between(solution.point)
        else holding_lists(evaluator.subproblem, solution.point)
    )
    for rival in rivals:
        goal = Goal.best_in(lead, solution.objectives + _POLISH_ROOM)
        other = refine(evaluator, goal, rival, *free, to_beat=solution.merit_for(goal))
        solution = other if other.merit < solution.merit_for(goal) - _GOOD_GAP else solution
    if space.lies_between(solution.point):
        goal = Goal.towards(solution.objectives, np.ones(len(solution.objectives)))
        if nodes < USUAL and _is_steep(solution, lead):  # or any values would do that keep the other objectives
            goal = replace(goal, weights=goal.weights + _STEEP * (np.arange(len(goal.weights)) == lead))
            solution = refine(evaluator, goal, solution)
        solution = replace(solution, merit=solution.merit_for(goal))
        solution = branch_and_bound(evaluator, goal, solution, nodes=nodes)
        if not solution.found:
            return None
    bounds = holding_lists(evaluator.subproblem, solution.point)

    def settled(optimum: Solution) -> Solution:
        if not settle:
            return optimum
        lighter = refine(evaluator, Goal.lightest(optimum.objectives + _SETTLING_ROOM), optimum, *bounds)
        return replace(lighter, normal=optimum.normal) if lighter.found else optimum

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
        solution = refine(evaluator, Goal.best_in(lead, rounded.objectives + _POLISH_ROOM), solution, *bounds)
        gap = rounded.objectives[lead] - solution.objectives[lead] if solution.found else 0.0
        if gap < best_gap:
            best, best_gap = rounded, gap
        if best_gap < polishes * _GOOD_GAP:  # on a coarse grid, luck alone would do better
            break
    return best
