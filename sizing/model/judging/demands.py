"""What the load asks of any brake, whatever its type: the figures to give a supplier."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array
from sizing.model.judging.verdicts import Reading, judge
from sizing.model.physics.answer import answer
from sizing.model.physics.corners import friction_range
from sizing.problem import Case, Problem
from sizing.units import format_value

_TORQUES = (1e-6, 1e10)  # N·m; wider than any brake's
_GRID, _ZOOMS = 65, 5  # each zoom narrows the range to one step of the grid


@dataclass(frozen=True)
class Demand:
    """Of one brake in one case, without its own inertia. None where the load gives no such figure."""

    case: str
    torque: float | None  # at which it rubs
    energy: float | None  # of one stop
    mean_power: float | None  # over a cycle, or in a drag that never ends
    speed: float | None


def _failures(problem: Problem, torques: Array) -> Array:
    """A row for each limit on the load's results and each of its rules: whether it fails at these torques."""
    readings = []
    for case in problem.cases:
        torque = torques * case.effort
        answered = answer(case, [torque], [0.0])
        readings.append(
            Reading(case, {"torque": torque, **answered.response.results}, answered.variants, answered.rules)
        )
    checks = judge(problem, {case.name: problem.limits_in(case) for case in problem.cases}, readings, {})
    rows = [np.atleast_2d(np.logical_not(check.excess <= 0) | np.zeros(len(torques), bool)) for check in checks]
    return np.vstack([np.zeros(len(torques), bool), *rows])


def torque_window(problem: Problem) -> tuple[float, float]:
    """The least and the most torque of one brake that meet the load's limits: 0 and infinity where none binds.

    Each limit is taken to hold on one side of some torque. One that no torque meets is left out.
    """
    with np.errstate(all="ignore"):
        fails = _failures(problem, np.geomspace(*_TORQUES, _GRID))
        ends = []
        for side, unbounded in ((0, 0.0), (-1, math.inf)):
            binding, bracket = fails[:, side] & ~fails[:, -1 - side], (_TORQUES[side], _TORQUES[-1 - side])
            for _ in range(_ZOOMS if binding.any() else 0):
                torques = np.geomspace(*bracket, _GRID)
                first = int(np.argmin(_failures(problem, torques)[binding].any(axis=0)))
                bracket = (torques[first - 1], torques[first])
            ends.append(float(bracket[1]) if binding.any() else unbounded)
    return ends[0], ends[1]


def closed_window(problem: Problem) -> list[str]:
    """A sentence if the limits leave the torque less room than even the steadiest lining's friction scatters."""
    if any(case.load.on_wheels for case in problem.cases):
        return []
    least, most = torque_window(problem)
    ranges = (friction_range(layout.brakes[0]) for layout in problem.layouts)
    scatter = min(highest / lowest for lowest, _, highest in ranges)
    if not least or most >= scatter * least:
        return []
    low, high = (format_value(end, "torque", problem.units, 3) for end in (least, most))
    if most < least:
        return [
            f"The limits ask for a torque of at least {low} and at most {high}, so no constant torque meets them. "
            "The brake needs controlled torque that follows the load, or the limits must be wider."
        ]
    return [
        f"The limits leave a torque of {low} to {high}, a window of {100 * (most / least - 1):.0f} %, and friction "
        f"scatters by {100 * (scatter - 1):.0f} %, which closes it. The brake needs controlled torque, such as a "
        "regulated pressure. To size that brake, keep only the limits that ask for more torque."
    ]


def demands(case: Case, torques: Sequence[float]) -> list[Demand]:
    """One for each of the layout's brakes, which give these `torques` at full force."""
    with np.errstate(all="ignore"):
        answered = answer(case, [np.float64(torque * case.effort) for torque in torques], [0.0] * len(torques))
    response, laps = answered.response, answered.laps

    def known(figure: Array) -> float | None:
        return float(figure) if figure is not None and np.isfinite(figure) else None

    if laps:
        course = laps.course
        whole = course.hardest[0], course.events.energy.max(), course.energy / course.duration
        return [
            Demand(case.name, known(x * whole[0]), known(x * whole[1]), known(x * whole[2]), course.top_speed)
            for x in laps.shares
        ]
    found, period = [], case.duty.period
    for slip in response.slips:
        power = slip.energy / period if period else slip.power if case.load.steady else None
        found.append(Demand(case.name, *map(known, (slip.torque, slip.energy, power, response.shaft_speed))))
    return found or [Demand(case.name, None, None, None, known(response.shaft_speed))] * len(torques)
