"""Branch and bound over the variables that take listed values, with the others refined around each choice."""

import math
from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.search.lockstep import Evaluator
from sizing.search.refinement import refine, refine_with_retry
from sizing.search.scalarisation import Goal, Solution
from sizing.search.subproblem import Subproblem

HASTY, BRISK, USUAL, THOROUGH = 1, 2, 6, 80  # nodes for each listed variable
_MOST_WORK = 16_000  # nodes × variables², to which the time of one search is about proportional
_WORTH_BRANCHING = 8e-4
_ON_CHOICE = 1e-6


def _at_nearest(evaluator: Evaluator, goal: Goal, relaxed: Solution, to_beat: float) -> Solution:
    """With all the listed variables at their nearest values at once. Among close values that is mostly enough."""
    point = evaluator.subproblem.space.snapped(relaxed.point[None])[0]
    moved = np.abs(point - relaxed.point) > _ON_CHOICE
    if moved.sum() < 2 or relaxed.merit > to_beat - _WORTH_BRANCHING:
        return replace(relaxed, merit=math.inf)
    return refine(evaluator, goal, point, *holding_lists(evaluator.subproblem, point))


def branch_and_bound(
    evaluator: Evaluator, goal: Goal, relaxed: Solution, to_beat: float = math.inf, nodes: int = USUAL
) -> Solution:
    """The best design near `relaxed` whose listed variables take listed values; not `found` if none beats `to_beat`."""
    space = evaluator.subproblem.space
    best = replace(relaxed, merit=math.inf)
    affordable = _MOST_WORK // max(len(space.names), 1) ** 2
    budget = min(nodes * len(space.listed), max(affordable, USUAL * len(space.listed)))

    def descend(node: Solution, lower: Array, upper: Array) -> None:
        nonlocal best, budget
        off = space.snapped(node.point[None])[0] - node.point
        if np.abs(off).max(initial=0) < _ON_CHOICE:
            best = replace(node, point=node.point + off) if node.merit < best.merit else best
            return
        index = int(np.abs(off).argmax())
        choices = space.listed[index]
        above = np.searchsorted(choices, node.point[index])
        down, up = (lower, upper.copy()), (lower.copy(), upper)
        down[1][index], up[0][index] = choices[above - 1], choices[above]
        for bounds in (up, down) if off[index] > 0 else (down, up):
            spent = budget <= (0 if best.found else -USUAL * len(space.listed))
            if spent or node.merit > min(best.merit, to_beat) - _WORTH_BRANCHING:
                return
            budget -= 1
            child = refine(evaluator, goal, node.point, *bounds)
            if child.found:
                descend(child, *bounds)

    if relaxed.found and nodes <= USUAL:
        best = _at_nearest(evaluator, goal, relaxed, to_beat)
    if best.merit > relaxed.merit + _WORTH_BRANCHING:
        descend(relaxed, space.lower, space.upper)
    return best


def solve(evaluator: Evaluator, goal: Goal, start: Array, nodes: int = USUAL) -> Solution:
    return branch_and_bound(evaluator, goal, refine_with_retry(evaluator, goal, start), nodes=nodes)


def solve_or_relax(evaluator: Evaluator, goal: Goal, start: Array) -> Solution:
    """Like `solve`, but preferred sizes stay between their values: they are chosen only for designs that are kept.

    So do other close values, except in the lightest design, which shows that they can meet the limits at all.
    """
    later = evaluator.subproblem.space.finely_listed and goal.direction.any()
    return (refine_with_retry if later or evaluator.subproblem.preferred else solve)(evaluator, goal, start)


def holding_lists(subproblem: Subproblem, point: Array) -> tuple[Array, Array]:
    """Bounds that keep the listed variables as they are at `point`."""
    lower, upper = subproblem.space.lower.copy(), subproblem.space.upper.copy()
    listed = list(subproblem.space.listed)
    lower[listed] = upper[listed] = point[listed]
    return lower, upper
