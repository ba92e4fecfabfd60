"""The nearest miss of a layout that cannot meet its limits."""

from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array
from sizing.problem.definition import STATED
from sizing.search.explore import Survey
from sizing.search.goals import Goal, Solution
from sizing.search.landscape import BrakeLandscape
from sizing.search.listed import solve
from sizing.search.lockstep import Probe
from sizing.search.refine import FEASIBLE
from sizing.search.rounding import Rounded, round_off

_ROUNDING_ROOM = 0.02  # a limit that is broken anyway may be broken by this much more


@dataclass(frozen=True)
class Miss:
    design: Rounded
    rank: tuple[int, float]  # less is nearer


def bend(probe: Probe, elastic: Array, start: Array) -> tuple[Solution, Rounded] | None:
    """The design that breaks the `elastic` constraints least while it meets all the others."""
    solution = solve(probe, Goal.least_violation(probe.landscape.objectives, elastic), start)
    if not solution.found:
        return None
    broken = elastic & (solution.constraints > -FEASIBLE)
    for room in (_ROUNDING_ROOM / 8, _ROUNDING_ROOM, 4 * _ROUNDING_ROOM):
        rounded = round_off(probe, solution, np.where(broken, solution.constraints + room, 0))
        if rounded:
            return solution, rounded
    return None


def nearest_miss(probe: Probe, survey: Survey) -> Miss:
    """Break the user's own limits if that is enough; else the materials' too; else the rules of the geometry."""
    landscape, start = probe.landscape, survey.miss or survey.extremes[-1]  # feasible perhaps, but not once rounded
    assert isinstance(landscape, BrakeLandscape)
    stated = np.array([bool(check.limit and check.limit.source == STATED) for check in landscape.checks])
    limits = np.array([check.role in ("limit", "demand") for check in landscape.checks])
    tiers = [tier for tier in (stated, limits, np.ones_like(limits)) if tier.any()]
    for number, elastic in enumerate(tiers):
        if bent := bend(probe, elastic, start.point):
            return Miss(bent[1], (number, float(bent[0].constraints.max())))
    anyhow = round_off(probe, start, np.inf)
    assert anyhow is not None
    return Miss(anyhow, (len(tiers), float(start.constraints.max())))
