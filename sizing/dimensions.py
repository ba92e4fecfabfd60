"""A brake's dimensions: how each is declared, their values, and what else sizes its parts."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

from sizing.arrays import Array
from sizing.quantities import QUANTITIES

SECOND = "second_"  # before the name of something that the second shoe has of its own


class Dimensions:
    """The values of a brake's variables, each an SI number or array. A test holds these names to the vocabulary."""

    if TYPE_CHECKING:  # so that a misspelt one is an error before it runs
        radius = width = inner_radius = outer_radius = rotor_thickness = faces = cast(Array, ...)
        wrap_angle = start_angle = end_angle = contact_angle = cone_angle = pad_angle = force_angle = cast(Array, ...)
        pivot_distance = lever_arm = actuator_distance = abutment_distance = slack_arm = cast(Array, ...)
        normal_arm = friction_arm = lever_ratio = actuator_ratio = efficiency = cam_radius = cast(Array, ...)
        piston_diameter = pistons = line_pressure = pedal_force = pedal_ratio = boost_ratio = cast(Array, ...)
        master_diameter = rear_master_diameter = balance_bar = tight_arm = cast(Array, ...)

    def __init__(self, **values: Array) -> None:
        vars(self).update(values)

    def get(self, name: str, default: Array = None) -> Array:
        """One that the brake may lack. A name outside the vocabulary is a KeyError."""
        return vars(self).get(QUANTITIES[name].name, default)


@dataclass(frozen=True)
class Variable:
    """A dimension of a brake, with the proportions within which it is sane.

    `low` and `high` are multiples of the variable `of`, or SI values without one. They are both the automatic
    range and a rule. The variable that sets the brake's size has neither: its range scales with the load.
    """

    name: str
    low: float | None = None
    high: float | None = None
    of: str | None = None
    least: float = 0.0  # the smallest that is worth making, whatever the proportion
    default: float | None = None  # a variable with a default is searched only on request
    choices: tuple[float, ...] = ()  # searched in place of a range
    when_large: tuple[float, ...] = ()  # searched in place of the default where a very large torque is needed
    optional: bool = False  # a given brake may leave it out, as NaN, and then has the usual one
    is_rule: bool = True  # False where `low` and `high` only bound the search
    # Where the sane values form two separate ranges: the one to search for forward rotation alone, and otherwise.
    forward: tuple[float, float] | None = None
    reversing: tuple[float, float] | None = None
