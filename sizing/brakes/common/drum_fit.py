"""What fits inside a drum, and what the parts there weigh."""

import numpy as np

from sizing.arrays import Array
from sizing.brakes.common import structure
from sizing.dimensions import Dimensions
from sizing.materials import STEEL_DENSITY
from sizing.rotor.shape import Build
from sizing.rules import Rule

DRUM_STYLES = ("solid", "finned")
_ACTUATOR_RADIUS = 0.12  # drum radii: a 28 mm wheel cylinder in a 230 mm drum


def fit_rules(size: Dimensions, hub_radius: Array, boss: Array, pivot: Array, actuator: Array) -> tuple[Rule, ...]:
    """Pivot and actuator, at these distances from the centre, lie between the hub and the drum."""
    radius = size.radius
    body = _ACTUATOR_RADIUS * radius
    lining = structure.lining_thickness(size)
    return (
        Rule("pivot_inside", pivot + boss + lining, radius, "the pivot or abutment does not fit inside the drum"),
        Rule("pivot_clears_hub", hub_radius + boss, pivot, "the pivot or abutment runs into the hub"),
        Rule("actuator_inside", actuator + body + lining, radius, "the actuator does not fit inside the drum"),
        Rule("actuator_clears_hub", hub_radius + body + radius, actuator + radius, "the actuator runs into the hub"),
    )


def piston_room(size: Dimensions) -> tuple[Array, Array]:
    return 2 * _ACTUATOR_RADIUS * size.radius, size.radius


def internal_mass(size: Dimensions, build: Build, lining_area: Array, span: Array) -> Array:
    """Two lined shoes, each with a web from pivot to actuator (`span` apart), an actuator and the backplate."""
    force, radius = build.highest["actuation_force"], size.radius
    # A half-round web, bent as a beam whose two end forces balance a load spread along it.
    webs = 2 * structure.beam_mass((force + build.highest["pivot_reaction"]) * span / 8, np.pi / 2 * span)
    backplate = STEEL_DENSITY * np.pi * radius**2 * structure.backing_thickness(radius)
    lined = structure.lined_mass(lining_area, size, radius, build.lining_density)
    return lined + webs + backplate + structure.rod_mass(force, 2 * radius)
