"""A vehicle's pedal, booster, master cylinders and valve, and the cylinders at its wheels.

`pedal_travel` is the part that takes up the clearances. Flexing counts only through a stated `compliance`.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.brakes.actuators import ACTUATORS, Actuator, piston_area
from sizing.brakes.base import BrakeType
from sizing.dimensions import Dimensions, Variable
from sizing.standards import master_cylinder_bores
from sizing.units.kinds import INCH

_CALIPER_BORES = tuple(bore / 1000 for bore in range(20, 71, 2))
_WHEEL_CYLINDER_BORES = tuple(sixteenths * INCH / 16 for sixteenths in range(8, 29))
_PEDAL_KEYS = ("pedal_force", "pedal_ratio", "boost_ratio", "boost_limit", "master_diameter", "efficiency")
OWN_LEVER_KEYS, _VALVE_KEYS = ("rear_pedal_force", "rear_pedal_ratio"), ("valve_pressure", "valve_slope")
OF_TWO_AXLES = ("rear_master_diameter", "balance_bar", *OWN_LEVER_KEYS, *_VALVE_KEYS)
KEYS = (*_PEDAL_KEYS, *OF_TWO_AXLES, "line_pressure")
_FORCES = (20.0, 750.0)  # a foot gives 750 N at the very most


def wheel_cylinder(brake_type: BrakeType) -> Actuator:
    """Pistons that act directly, in the usual bores."""
    bores = _WHEEL_CYLINDER_BORES if brake_type.internal else _CALIPER_BORES
    variables = Variable("piston_diameter", choices=bores), Variable("pistons", default=1)
    return replace(ACTUATORS["hydraulic"], variables=variables, usual_effort=None, if_stated=(Variable("compliance"),))


def pedal_variables(stated: Collection[str], *, by_air: bool = False) -> tuple[Variable, ...]:
    """A part that not every vehicle has is there if one of its keys is stated."""

    def if_stated(keys: Sequence[str], *variables: Variable) -> tuple[Variable, ...]:
        return variables if any(key in stated for key in keys) else ()

    valve = if_stated(
        _VALVE_KEYS,
        Variable("valve_pressure", 10e5, 60e5, is_rule=False),
        Variable("valve_slope", 0.25, 0.6, is_rule=False),
    )
    if by_air or "line_pressure" in stated:  # a valve meters it, so no pedal is modelled
        return Variable("line_pressure", default=ACTUATORS["air"].usual_effort), *valve
    bores, ratio = master_cylinder_bores(), Variable("pedal_ratio", 3.0, 6.0, is_rule=False)
    second = Variable("rear_master_diameter", choices=bores)
    lever = Variable("rear_pedal_force", *_FORCES), replace(ratio, name="rear_pedal_ratio")
    bar = Variable("balance_bar", 0.35, 0.65, is_rule=False)
    return (
        Variable("pedal_force", *_FORCES),
        ratio,
        Variable("boost_ratio", default=1.0),
        *if_stated(["boost_limit"], Variable("boost_limit", 100.0, 400.0, is_rule=False)),
        Variable("master_diameter", choices=bores),
        Variable("efficiency", default=0.9),
        *(if_stated(OWN_LEVER_KEYS, *lever, second) or if_stated(("rear_master_diameter", "balance_bar"), second, bar)),
        *valve,
    )


def boosted(force: Array, ratio: Array, limit: Array = None) -> Array:
    """What the booster makes of a pedal force. Beyond `limit` it has run out, and the foot alone adds more."""
    return force * ratio if limit is None else force + (ratio - 1) * np.minimum(force, limit)


def unboosted(force: Array, ratio: Array, limit: Array = None) -> Array:
    return force / ratio if limit is None else np.maximum(force / ratio, force - (ratio - 1) * limit)


def behind_valve(pressure: Array, knee: Array, slope: Array) -> Array:
    return pressure if knee is None else np.minimum(pressure, knee + slope * (pressure - knee))


class Circuits:
    """From the driver to each axle's line. A `push` multiplies the pressures in the master cylinders."""

    def __init__(self, pedal: Dimensions, efficiency: Array) -> None:
        self.pedal, self._efficiency = pedal, efficiency
        self.by_pedal = pedal.get("pedal_force") is not None
        self.own_lever = pedal.get("rear_pedal_force") is not None
        self._valve = pedal.get("valve_pressure"), pedal.get("valve_slope", 1.0)
        self._boost = pedal.get("boost_ratio"), pedal.get("boost_limit")
        self.masters = (pedal.get("line_pressure"),) * 2
        if self.by_pedal:
            self.masters = self._masters(pedal.pedal_force, pedal.get("rear_pedal_force"))

    def _per_pedal_force(self) -> tuple[Array, Array]:
        """Front and rear pressure for each newton of boosted pedal force, before any loss."""
        pedal, bar = self.pedal, self.pedal.get("balance_bar")
        front = pedal.pedal_ratio / piston_area(pedal.master_diameter)
        if self.own_lever:
            return front, pedal.get("rear_pedal_ratio") / piston_area(pedal.rear_master_diameter)
        if bar is None:
            return front, front
        return bar * front, (1 - bar) * pedal.pedal_ratio / piston_area(pedal.rear_master_diameter)

    def _masters(self, force: Array, rear_force: Array) -> tuple[Array, Array]:
        (front, rear), force = self._per_pedal_force(), boosted(force, *self._boost) * self._efficiency
        return front * force, rear * (rear_force * self._efficiency if self.own_lever else force)

    def _lines(self, front: Array, rear: Array) -> tuple[Array, Array]:
        return front, behind_valve(rear, *self._valve)

    def pressures(self, push: Array = 1.0) -> tuple[Array, Array]:
        return self._lines(*(push * each for each in self.masters))

    def pressures_under(self, force: Array, rear_force: Array) -> tuple[Array, Array]:
        return self._lines(*self._masters(force, rear_force))

    def knee(self) -> Array:
        """The push at which the valve starts to act; None without one."""
        return None if self._valve[0] is None else self._valve[0] / self.masters[1]

    def pedal_force(self, push: Array, axle: int) -> Array:
        if axle and self.own_lever:
            return push * self.pedal.get("rear_pedal_force")
        return unboosted(push * boosted(self.pedal.pedal_force, *self._boost), *self._boost)

    def master_stroke(self, axle_volumes: Sequence[Array]) -> Array:
        """The longest of any master cylinder. One cylinder for both axles moves for the fluid of both."""
        first, second = (self.pedal.get(name) for name in ("master_diameter", "rear_master_diameter"))
        if second is None:
            return sum(axle_volumes) / piston_area(first)
        return np.maximum(axle_volumes[0] / piston_area(first), axle_volumes[1] / piston_area(second))

    def changed(self, **pedal: Array) -> "Circuits":
        """With other forces or without a part. A force on a lever that it does not have is left out."""
        own = vars(self.pedal)
        return Circuits(Dimensions(**own | {name: pedal[name] for name in pedal.keys() & own.keys()}), self._efficiency)

    def pedal_travel(self, axle_volumes: Sequence[Array]) -> Array:
        """By the balance of work between the pedal and the fluid. Of two levers, the longer."""
        front, rear = (volume * rate for volume, rate in zip(axle_volumes, self._per_pedal_force(), strict=True))
        return np.maximum(front, rear) if self.own_lever else front + rear
