"""Two opposed shoes, each hinged at its middle on an arm: the industrial drum brake of DIN 15435.

The hinge lies where the friction has no moment about it, so the shoe wears evenly about its middle and the pressure
follows the cosine of the angle from there. The arms are taken to turn about points in line with the drag.
"""

from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import BrakeType, Contact, Mechanics, Parts
from sizing.brakes.common import shoe_pair, structure
from sizing.brakes.common.shoe_pair import Shoe
from sizing.dimensions import Dimensions, Variable
from sizing.rotor import shape
from sizing.rotor.shape import Build
from sizing.rules import Rule

ARM_LENGTH = 2.6  # drum radii, with the hinge at the middle: the base and the tie rod both clear the drum
_LONGEST_ARC = np.radians(160)
_CONTACT_ANGLE = Variable("contact_angle", np.radians(60), np.radians(110))


def hinge_distance(radius: Array, contact_angle: Array) -> Array:
    return 4 * radius * np.sin(contact_angle / 2) / (contact_angle + np.sin(contact_angle))


def pressure_along(size: Dimensions, friction: Array, share: Array) -> tuple[Array, Array]:
    angle = (share - 0.5) * size.contact_angle
    return angle, np.cos(angle)


def hinged_shoe(size: Dimensions, friction: Array, leads: Array) -> Shoe:
    normal_force = size.width * size.radius * (size.contact_angle + np.sin(size.contact_angle)) / 2
    return Shoe(
        force=normal_force / size.lever_ratio,
        torque=friction * normal_force * hinge_distance(size.radius, size.contact_angle),
        leads=leads,
        self_locking_ratio=0.0,
        reaction=normal_force * np.hypot(1, friction),
        thrust=normal_force * (friction - 1j),
        moments={"normal_force": normal_force},
    )


def mechanics(size: Dimensions, contact: Contact) -> Mechanics:
    """Neither shoe leads or trails."""
    pair = shoe_pair.actuate(hinged_shoe, size, contact, (True, True))
    figures = {name: x for name, x in pair.proportional.items() if not name.startswith(("leading_", "trailing_"))}
    hinge = hinge_distance(size.radius, size.contact_angle)
    return replace(pair, proportional=figures, constant={"pivot_distance": hinge})


def parts(size: Dimensions, build: Build) -> Parts:
    radius, reaction = size.radius, build.highest["pivot_reaction"]
    arcs = [shoe.contact_angle for shoe in shoe_pair.each_shoe(size)]
    lining_area = sum(arcs) * radius * size.width
    rotor = shape.drum(size, build, lining_area, internal=False)
    boss, lining = structure.boss_radius(reaction), structure.lining_thickness(size)
    hinge = hinge_distance(radius, np.minimum(*arcs))
    arm, across = ARM_LENGTH * radius, 2 * (hinge + boss)
    clearance = structure.drum_clearance(size)
    stator_mass = (
        structure.lined_mass(lining_area, size, radius, build.lining_density)
        + structure.beam_mass(reaction * arcs[0] * radius / 8, sum(arcs) * radius)  # the shoes' ribs
        + 2 * structure.beam_mass(reaction * arm / 4, arm)
        + structure.rod_mass(reaction / 2, across)
        + structure.beam_mass(build.highest["torque"], across + radius)  # the base
    )
    return Parts(
        rotor=rotor,
        stator_mass=stator_mass,
        lining_area=lining_area,
        clearance=clearance,
        travel=sum(shoe_pair.force_ratios(size)) * clearance * size.lever_ratio,
        reach=np.hypot(across, arm) / 2,
        rules=(
            *shape.hub_rules(size, rotor),
            shape.shoe_rating(size, build, 2),
            Rule("shoe_overlap", np.maximum(*arcs), _LONGEST_ARC, "the two shoes nearly meet"),
            # Only a warning for a given brake: makers do set the hinge further out, at the cost of uneven wear.
            Rule("hinge_room", radius + lining + boss / 2, hinge,
                 "at this contact_angle the hinge's pin would lie in the lining", True, "contact_angle"),
        ),
    )  # fmt: skip


BLOCK_PIVOTED = BrakeType(
    "block_pivoted",
    "double shoe",
    "two hinged shoes outside a drum, as in DIN 15435",
    __name__,
    "Each shoe is hinged where its friction has no moment, so its pressure follows the cosine of the angle from its "
    "middle. Each arm turns about a point in line with the drag.",
    "shoe",
    (*shape.drum_variables(internal=False), _CONTACT_ANGLE, Variable("lever_ratio", default=1.0)),
    mechanics,
    parts,
    pressure_along=(shoe_pair.MIDDLE, pressure_along),
    symmetric=True,
    per_shoe=(*shoe_pair.of_second_shoe(_CONTACT_ANGLE), shoe_pair.FORCE_RATIO),
)
TYPES = (BLOCK_PIVOTED,)
