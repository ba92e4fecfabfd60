"""A vehicle's braking diagram: rear against front braking force."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from sizing.arrays import Array
from sizing.drafting.chart import Chart
from sizing.loads.vehicle import Vehicle
from sizing.units import System

_AMPLE_TORQUE = 1e12  # locks any wheel
_GRIPS = np.linspace(0, 1.2, 25)  # of the ideal curve, as shares of the road's
_OVERSHOOT = 1.15  # of the installed line past the most that the road can take
FIGURES = ("front_brake_share", "front_adhesion_use", "rear_adhesion_use", "front_axle_load", "rear_axle_load")
_NOTE = (
    "On a road of friction {:g}. The axle whose limit the installed line meets first locks first; on the ideal curve "
    "both lock together. The scatter is that of the linings' friction."
)


def charts(
    vehicle: Vehicle, name: str, reverse: bool, figures: Mapping[str, Array], system: System
) -> Iterator[dict[str, Any]]:
    """One for each design. The `figures` have an axis for friction, one for the state and one for the designs."""
    road = _road(name, vehicle, reverse, system)
    for place in range(figures[FIGURES[0]].shape[-1]):
        chart = _installed(vehicle, {key: each[:, :, place] for key, each in figures.items()}, system)
        yield road | {"lines": chart["lines"] + road["lines"]}


def _blank(name: str, vehicle: Vehicle, system: System) -> Chart:
    axes = ("front axle's braking force", "braking_force"), ("rear axle's braking force", "braking_force")
    return Chart(name, *axes, system, _NOTE.format(vehicle.road_friction))


def _road(name: str, vehicle: Vehicle, reverse: bool, system: System) -> dict[str, Any]:
    """What does not depend on the brakes: the ideal curve, and the straight line along which each axle locks."""

    def locked(front: bool, rear: bool, grip: Array = vehicle.road_friction) -> tuple[Array, Array]:
        """The axles' forces with these locked and the other unbraked."""
        torques = [np.float64(_AMPLE_TORQUE * front), np.float64(_AMPLE_TORQUE * rear)]
        with np.errstate(all="ignore"):
            results = replace(vehicle, road_friction=grip, deceleration=None).respond(torques, [0, 0], reverse).results
        return front * grip * results["front_axle_load"], rear * grip * results["rear_axle_load"]

    chart, (front, rear) = _blank(name, vehicle, system), locked(True, True)
    chart.line("ideal", *locked(True, True, _GRIPS * vehicle.road_friction), "green")
    chart.line("front locks", [locked(True, False)[0], front], [0, rear], "grey", "dash")
    chart.line("rear locks", [0, front], [locked(False, True)[1], rear], "orange", "dot")
    return chart.data


def _installed(vehicle: Vehicle, figures: Mapping[str, Array], system: System) -> dict[str, Any]:
    """`figures` have a row for each friction corner and a column for each state, the nominal ones first."""
    chart, shares = _blank("", vehicle, system), figures["front_brake_share"]
    front, rear = (
        vehicle.road_friction * figures[f"{axle}_adhesion_use"][0, 0] * figures[f"{axle}_axle_load"][0, 0]
        for axle in ("front", "rear")
    )
    total = np.fmax(_OVERSHOOT * vehicle.road_friction * sum(vehicle.static_loads), front + rear)
    ends = np.array([np.fmin.reduce(shares, axis=None), np.fmax.reduce(shares, axis=None)])
    chart.line("scatter", [0, *total * ends, 0], [0, *total * (1 - ends), 0], "blue", "area")
    chart.line("installed", [0, total * shares[0, 0]], [0, total * (1 - shares[0, 0])], "blue")
    chart.line("asked in this case", front, rear, "blue", "point")
    return chart.data
