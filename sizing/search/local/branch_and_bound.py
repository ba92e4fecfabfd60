"""Branch and bound over the variables that take listed values, with the others refined around each choice."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

import numpy as np

from sizing.arrays import Array
from sizing.search.formulation.space import DesignSpace
from sizing.search.formulation.subproblem import Subproblem
from sizing.search.local.lockstep import Evaluator
from sizing.search.local.refinement import Forecast, forecaster, refine
from sizing.search.local.scalarisation import Goal, Solution

HASTY, BRISK, USUAL, THOROUGH = 1, 2, 6, 80  # nodes for each listed variable
_MOST_WORK = 16_000  # nodes × variables², to which the time of one search is about proportional
_WORTH_BRANCHING = 8e-4
_ON_CHOICE = 1e-6
_AS_FORECAST = 2e-3  # of the merit

Node = TypeVar("Node", Forecast, Solution)


def _descend(
    space: DesignSpace,
    root: Node,
    relax: Callable[[Node, Array, Array], Node],
    to_beat: float,
    budget: int,
    sure: bool = False,
) -> Node | None:
    """The best node below `root` with listed values, depth first. `relax` solves a child within narrower bounds.

    Unless a design is `sure` already, it may overrun its budget until it has one.
    """
    best: Node | None = None

    def visit(node: Node, lower: Array, upper: Array) -> None:
        nonlocal best, budget
        off = space.snapped(node.point[None])[0] - node.point
        if np.abs(off).max(initial=0) < _ON_CHOICE:
            best = best if best and best.merit <= node.merit else node
            return
        index = int(np.abs(off).argmax())
        choices = space.listed[index]
        above = np.searchsorted(choices, node.point[index])
        down, up = (lower, upper.copy()), (lower.copy(), upper)
        down[1][index], up[0][index] = choices[above - 1], choices[above]
        for bounds in (up, down) if off[index] > 0 else (down, up):
            spent = budget <= (0 if best or sure else -USUAL * len(space.listed))
            if spent or node.merit > min(best.merit if best else math.inf, to_beat) - _WORTH_BRANCHING:
                return
            budget -= 1
            if math.isfinite((child := relax(node, *bounds)).merit):
                visit(child, *bounds)

    visit(root, space.lower, space.upper)
    return best


def branch_and_bound(
    evaluator: Evaluator, goal: Goal, relaxed: Solution, to_beat: float = math.inf, nodes: int = USUAL
) -> Solution:
    """The best design near `relaxed` whose listed variables take listed values; not `found` if none beats `to_beat`.

    The values are first chosen on the quadratic model. Among close values that mostly comes true, and is enough.
    """
    space, best = evaluator.subproblem.space, replace(relaxed, merit=math.inf)
    if not (relaxed.found and space.lies_between(relaxed.point)):
        return relaxed
    forecast, root = forecaster(evaluator, goal, relaxed), Forecast(relaxed.point, relaxed.merit)
    if guess := _descend(space, root, lambda _, *bounds: forecast(*bounds), to_beat, USUAL * len(space.listed)):
        best = refine(
            evaluator, goal, relaxed, *holding_lists(evaluator.subproblem, space.snapped(guess.point[None])[0])
        )
        if nodes < USUAL and best.merit < guess.merit + _AS_FORECAST:
            return best
    affordable = _MOST_WORK // max(len(space.names), 1) ** 2
    budget = min(nodes * len(space.listed), max(affordable, USUAL * len(space.listed)))
    relax = partial(refine, evaluator, goal, to_beat=math.inf)
    better = _descend(space, relaxed, relax, min(best.merit, to_beat), budget, sure=best.found)
    return better if better and better.merit < best.merit else best


def solve(evaluator: Evaluator, goal: Goal, start: Solution | Array, nodes: int = USUAL) -> Solution:
    return branch_and_bound(evaluator, goal, refine(evaluator, goal, start), nodes=nodes)


def solve_or_relax(evaluator: Evaluator, goal: Goal, start: Solution | Array) -> Solution:
    """Like `solve`, but preferred sizes stay between their values: they are chosen only for designs that are kept.

    So do other close values, except in the lightest design, which shows that they can meet the limits at all.
    """
    later = evaluator.subproblem.space.finely_listed and goal.direction.any()
    return (refine if later or evaluator.subproblem.preferred else solve)(evaluator, goal, start)


def holding_lists(subproblem: Subproblem, point: Array) -> tuple[Array, Array]:
    """Bounds that keep the listed variables as they are at `point`."""
    lower, upper = subproblem.space.lower.copy(), subproblem.space.upper.copy()
    listed = list(subproblem.space.listed)
    lower[listed] = upper[listed] = point[listed]
    return lower, upper
