"""A vehicle's braking diagram: rear against front braking force."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from sizing.arrays import Array
from sizing.drafting.chart import Chart
from sizing.loads.vehicle import Vehicle, response
from sizing.loads.vehicle.axles import Road
from sizing.units import System

_GRIPS = np.linspace(1e-9, 1.2, 25)  # of the ideal curve, as shares of the road's
_OVERSHOOT = 1.15  # of the installed line past the most that the road can take
_BENT_POINTS = 16  # of an installed line that a valve or electronics bend
_NOTE = (
    "On a road of friction {}, at the first speed. The axle whose limit the installed line meets first locks first; "
    "on the ideal curve both lock together. The scatter is that of the linings' friction."
)


def charts(
    vehicle: Vehicle, name: str, reverse: bool, torques: Sequence[Array], states: Array, system: System
) -> Iterator[dict[str, Any]]:
    """One for each design. The `torques` have an axis for friction, one for the state and one for the designs.

    `states` marks those that are in this direction.
    """
    if vehicle.parked or not all(vehicle.acting):
        return
    road, asked = vehicle.road(vehicle.speed, reverse), vehicle.asked(torques)
    with np.errstate(all="ignore"):
        asks = np.broadcast_arrays(*response.braking_at(vehicle, road, asked, vehicle.mass).asks, *torques)[:2]
        point = np.array(asks)[:, 0, states][:, 0]
        top = np.fmax(_OVERSHOOT * road.most, point.sum(axis=0))
        bent = vehicle.ebd or asked.knee is not None
        totals = np.linspace(0, 1, _BENT_POINTS if bent else 2)[:, None] * top
        fronts = np.array([response.front_part(vehicle, road, asked, total)[:, states] for total in totals])
        limits = _limits(_blank(name, vehicle, system), road)
    for place in range(len(top)):
        chart, total, front = _blank(name, vehicle, system), totals[:, place], fronts[..., place]
        around = np.concatenate([np.fmin.reduce(front, axis=(1, 2)), np.fmax.reduce(front, axis=(1, 2))[::-1]])
        chart.line("scatter", around, np.concatenate([total, total[::-1]]) - around, "blue", "area")
        chart.line("installed", front[:, 0, 0], total - front[:, 0, 0], "blue")
        chart.line("asked in this case", point[0, place], point[1, place], "blue", "point")
        yield chart.data | {"lines": chart.data["lines"] + limits}


def _blank(name: str, vehicle: Vehicle, system: System) -> Chart:
    axes = ("front axle's braking force", "braking_force"), ("rear axle's braking force", "braking_force")
    return Chart(
        name, *axes, system, _NOTE.format(" and ".join(f"{x:g}" for x in dict.fromkeys(vehicle.axle_frictions)))
    )


def _limits(chart: Chart, road: Road) -> list[Any]:
    """What does not depend on the brakes: the ideal curve, and the straight line along which each axle locks."""
    front, rear = road.at_limit
    chart.line("ideal", *replace(road, grips=(_GRIPS * road.grips[0], _GRIPS * road.grips[1])).at_limit, "green")
    chart.line("front locks", [road.force(np.inf, 0.0), front], [0, rear], "grey", "dash")
    chart.line("rear locks", [0, front], [road.force(0.0, np.inf), rear], "orange", "dot")
    return list(chart.data["lines"])
