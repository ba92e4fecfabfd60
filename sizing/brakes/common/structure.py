"""First estimates of the steel parts that every type has, so that the masses of different types compare.

The figures are this project's assumptions, listed in docs/reference/rules.md.
"""

import numpy as np

from sizing.arrays import Array
from sizing.dimensions import Dimensions
from sizing.materials import STEEL_DENSITY
from sizing.rules import Rule

WORKING_STRESS = 80e6  # a third of mild steel's yield: the parts must be stiff and bear repeated load
PIN_BEARING_STRESS = 100e6  # a truck's anchor pins of 32 mm bear about 90 kN
LINING_PER_RADIUS, CLEARANCE_PER_RADIUS = 0.02, 0.002
# Times the usual thickness. A truck's pad is 21 mm on 215 mm and its drum's lining 19 on 210; a band must bend, and a
# facing must not burst.
_THINNEST_LINING, _THICKEST_LINING = 0.95, {"disc": 2.5, "shoe": 2.0, "band": 1.5, "plate": 1.5}
_SMALLEST_PIN = 3e-3
_SMALLEST_SECTION = 30e-6  # m²: about 3 × 10 mm
_BEAM_DEPTH_TO_WIDTH = 4.0
_BOSS_TO_PIN = 1.8  # diameter of the eye round a pin ÷ the pin's


def beam_mass(moment: Array, length: Array) -> Array:
    """A straight steel bar of rectangular section, at the working stress under a bending moment."""
    depth_cubed = 6 * _BEAM_DEPTH_TO_WIDTH * np.abs(moment) / WORKING_STRESS
    section = np.cbrt(depth_cubed) ** 2 / _BEAM_DEPTH_TO_WIDTH + _SMALLEST_SECTION
    return STEEL_DENSITY * section * length


def rod_mass(force: Array, length: Array) -> Array:
    """A steel tie at the working stress."""
    return STEEL_DENSITY * (np.abs(force) / WORKING_STRESS + _SMALLEST_SECTION) * length


def pressure_plate_mass(force: Array, inner_radius: Array, outer_radius: Array) -> Array:
    """A steel ring that is held at one edge and bent by `force` spread over its face."""
    moment_per_length = (
        np.abs(force) * np.abs(outer_radius - inner_radius) / (2 * np.pi * (outer_radius + inner_radius))
    )
    thickness = np.sqrt(6 * moment_per_length / WORKING_STRESS + backing_thickness(outer_radius) ** 2)
    return STEEL_DENSITY * np.pi * np.abs(outer_radius**2 - inner_radius**2) * thickness


def boss_radius(reaction: Array) -> Array:
    """The eye round a pin that bears `reaction` over a length equal to its diameter."""
    return _BOSS_TO_PIN * np.sqrt(np.abs(reaction) / PIN_BEARING_STRESS + _SMALLEST_PIN**2) / 2


def usual_lining(radius: Array) -> Array:
    """3 mm on the smallest brake, 5 mm on a car's drum, 10 mm on a 700 mm one."""
    return 3e-3 + LINING_PER_RADIUS * radius


def lining_thickness(size: Dimensions) -> Array:
    usual, own = usual_lining(size.get("radius", size.get("outer_radius"))), size.get("lining_thickness")
    return usual if own is None else np.where(np.isnan(own), usual, own)


def lining_rules(size: Dimensions, form: str) -> tuple[Rule, ...]:
    if (own := size.get("lining_thickness")) is None:
        return ()
    usual, name = usual_lining(size.get("radius", size.get("outer_radius"))), "lining_thickness"
    return (
        Rule("lining_depth", _THINNEST_LINING * usual, own, "the lining is thinner than usual", True, name),
        Rule("lining_depth", own, _THICKEST_LINING[form] * usual, "so thick a lining is not made", True, name),
    )


def backing_thickness(radius: Array) -> Array:
    """The steel that carries a lining: a shoe's rim, a pad's back or a drum brake's backplate."""
    return 1.5e-3 + 0.015 * radius


def lined_mass(area: Array, size: Dimensions, radius: Array, lining_density: float) -> Array:
    """A lining with its steel backing."""
    return area * (lining_density * lining_thickness(size) + STEEL_DENSITY * backing_thickness(radius))


def shoe_thickness(size: Dimensions, radius: Array) -> Array:
    return lining_thickness(size) + backing_thickness(radius)


def drum_clearance(size: Dimensions) -> Array:
    """The stated clearance, or one that grows with the drum, as its run-out and thermal growth do."""
    return size.get("clearance", 0.3e-3 + CLEARANCE_PER_RADIUS * size.radius)
