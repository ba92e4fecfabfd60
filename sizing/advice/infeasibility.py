"""The nearest miss of a layout that cannot meet its limits."""

from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array
from sizing.problem import STATED
from sizing.search.formulation.subproblem import BrakeSubproblem
from sizing.search.local.branch_and_bound import solve
from sizing.search.local.lockstep import Evaluator
from sizing.search.local.refinement import NEGLIGIBLE
from sizing.search.local.rounding import Rounded, round_off
from sizing.search.local.scalarisation import Goal, Solution
from sizing.search.screening import Screened

_ROUNDING_ROOM = 0.02  # a limit that is broken anyway may be broken by this much more


@dataclass(frozen=True)
class Miss:
    design: Rounded
    rank: tuple[int, float]  # less is nearer


def least_violation(evaluator: Evaluator, elastic: Array, start: Array) -> tuple[Solution, Rounded] | None:
    """The design that breaks the `elastic` constraints least while it meets all the others."""
    solution = solve(evaluator, Goal.least_violation(evaluator.subproblem.objectives, elastic), start)
    if not solution.found:
        return None
    broken = elastic & (solution.constraints > -NEGLIGIBLE)
    for room in (_ROUNDING_ROOM / 8, _ROUNDING_ROOM, 4 * _ROUNDING_ROOM):
        rounded = round_off(evaluator, solution, np.where(broken, solution.constraints + room, 0))
        if rounded:
            return solution, rounded
    return None


def nearest_miss(evaluator: Evaluator, screened: Screened) -> Miss:
    """Break the user's own limits if that is enough; else the materials' too; else the rules of the geometry."""
    subproblem, start = evaluator.subproblem, screened.miss or screened.lightest  # which may fail once rounded
    assert start and isinstance(subproblem, BrakeSubproblem)
    stated = np.array([bool(check.limit and check.limit.source == STATED) for check in subproblem.checks])
    limits = np.array([check.role in ("limit", "demand") for check in subproblem.checks])
    tiers = [tier for tier in (stated, limits, np.ones_like(limits)) if tier.any()]
    for number, elastic in enumerate(tiers):
        if nearest := least_violation(evaluator, elastic, start.point):
            return Miss(nearest[1], (number, float(nearest[0].constraints.max())))
    anyhow = round_off(evaluator, start, np.inf)
    assert anyhow is not None
    return Miss(anyhow, (len(tiers), float(start.constraints.max())))
