"""Branch and bound over the variables that take listed values, with the others refined around each choice."""

import math
from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.search.goals import Goal, Solution
from sizing.search.landscape import Landscape
from sizing.search.lockstep import Probe
from sizing.search.refine import refine, refine_firmly

_NODES_PER_LIST = 6
_WORTH_BRANCHING = 1e-3
_ON_CHOICE = 1e-6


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
