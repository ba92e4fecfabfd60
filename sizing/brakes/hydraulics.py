"""A vehicle's pedal, booster and master cylinders, and the cylinders at its wheels.

The booster multiplies without limit, and there is no pressure-limiting valve. Flexing of hoses and calipers is
neglected, so `pedal_travel` is the part that takes up the clearances.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace

from sizing.arrays import Array
from sizing.brakes.actuators import ACTUATORS, Actuator, piston_area
from sizing.brakes.base import BrakeType
from sizing.dimensions import Dimensions, Variable
from sizing.standards import master_cylinder_bores
from sizing.units.kinds import INCH

_CALIPER_BORES = tuple(bore / 1000 for bore in range(20, 71, 2))
_WHEEL_CYLINDER_BORES = tuple(sixteenths * INCH / 16 for sixteenths in range(8, 29))
TWIN_KEYS = ("rear_master_diameter", "balance_bar")
PEDAL_KEYS = ("pedal_force", "pedal_ratio", "boost_ratio", "master_diameter", "efficiency", *TWIN_KEYS)


def wheel_cylinder(brake_type: BrakeType) -> Actuator:
    """Pistons that act directly, in the usual bores."""
    bores = _WHEEL_CYLINDER_BORES if brake_type.internal else _CALIPER_BORES
    variables = Variable("piston_diameter", choices=bores), Variable("pistons", default=1)
    return replace(ACTUATORS["hydraulic"], variables=variables, usual_effort=None)


def pedal_variables(stated: Collection[str]) -> tuple[Variable, ...]:
    """Stating a balance bar or a rear master cylinder gives each axle a master cylinder of its own."""
    bores = master_cylinder_bores()
    twin = Variable("rear_master_diameter", choices=bores), Variable("balance_bar", 0.35, 0.65, is_rule=False)
    return (
        Variable("pedal_force", 20.0, 750.0),  # a foot gives 750 N at the very most
        Variable("pedal_ratio", 3.0, 6.0),
        Variable("boost_ratio", default=1.0),
        Variable("master_diameter", choices=bores),
        Variable("efficiency", default=0.9),
        *(twin if any(key in stated for key in TWIN_KEYS) else ()),
    )


def _per_rod_force(pedal: Dimensions) -> tuple[Array, Array]:
    """Front and rear pressure per newton on the push rod."""
    area = piston_area(pedal.master_diameter)
    if pedal.get("balance_bar") is None:
        return 1 / area, 1 / area
    return pedal.balance_bar / area, (1 - pedal.balance_bar) / piston_area(pedal.rear_master_diameter)


def line_pressures(pedal: Dimensions) -> tuple[Array, ...]:
    rod_force = pedal.pedal_force * pedal.pedal_ratio * pedal.boost_ratio * pedal.efficiency
    return tuple(rod_force * share for share in _per_rod_force(pedal))


def pedal_travel(pedal: Dimensions, axle_volumes: Sequence[Array]) -> Array:
    """By the balance of work between the push rod and the fluid."""
    return pedal.pedal_ratio * sum(v * share for v, share in zip(axle_volumes, _per_rod_force(pedal), strict=True))
