"""Drum brakes whose shoes slide on an abutment instead of turning on a pivot: simplex and duplex.

The lining is centred between actuator and abutment, and the abutment is taken to be inclined so that the pressure is
uniform. That holds at one friction and in one direction of rotation, and is an approximation at any other.
"""

from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import BrakeType, Parts
from sizing.brakes.common import drum_fit, shoe_pair, structure
from sizing.brakes.common.drum_fit import DRUM_STYLES
from sizing.brakes.common.shoe_pair import Shoe
from sizing.dimensions import Dimensions, Variable
from sizing.rotor import shape
from sizing.rotor.shape import Build
from sizing.rules import Rule

_LONGEST_ARC = np.radians(160)  # leaves 10° of bare shoe at each end
CONTACT_ANGLE = Variable("contact_angle", np.radians(90), np.radians(120))
VARIABLES = (
    *shape.drum_variables(internal=True),
    CONTACT_ANGLE,
    Variable("actuator_distance", 0.5, 0.85, of="radius"),
    Variable("abutment_distance", 0.5, 0.9, of="radius"),
)


def sliding_shoe(size: Dimensions, friction: Array, leads: Array) -> Shoe:
    """At a uniform pressure of 1 Pa. The force follows from moments about the abutment."""
    half_arc, abutment = size.contact_angle / 2, size.abutment_distance
    normal_force = 2 * size.width * size.radius * np.sin(half_arc)
    drag = friction * normal_force
    drag_arm = size.radius * half_arc / np.sin(half_arc)
    drag_moment = drag * drag_arm
    force = (normal_force * abutment + np.where(leads, -drag_moment, drag_moment)) / (size.actuator_distance + abutment)
    return Shoe(
        force=force,
        torque=drag_moment,
        leads=leads,
        self_locking_ratio=friction * drag_arm / abutment,
        reaction=np.hypot(normal_force - force, drag),
        thrust=np.where(leads, -drag, drag) + 1j * normal_force,
        angles={"abutment_angle": np.arctan2(drag, normal_force - force)},
    )


def parts(size: Dimensions, build: Build) -> Parts:
    shoes = shoe_pair.each_shoe(size)
    lining_area = sum(shoe.contact_angle for shoe in shoes) * size.radius * size.width
    rotor = shape.drum(size, build, lining_area, internal=True)
    boss = structure.boss_radius(build.highest["pivot_reaction"])
    clearance = structure.drum_clearance(size)
    span = size.actuator_distance + size.abutment_distance
    longest = np.maximum(shoes[0].contact_angle, shoes[1].contact_angle)
    return Parts(
        rotor=rotor,
        stator_mass=drum_fit.internal_mass(size, build, lining_area, span),
        lining_area=lining_area,
        clearance=clearance,
        travel=sum(shoe_pair.force_ratios(size)) * clearance * span / size.abutment_distance,
        reach=rotor.outer_diameter / 2,
        rules=(
            *drum_fit.fit_rules(size, rotor.hub_radius, boss, size.abutment_distance, size.actuator_distance),
            Rule("shoe_overlap", longest, _LONGEST_ARC, "the linings leave no room for the actuator and abutment"),
        ),
        piston_room=drum_fit.piston_room(size),
    )


def _type(name: str, label: str, description: str, leading: tuple[bool, bool]) -> BrakeType:
    return BrakeType(
        name,
        label,
        description,
        __name__,
        "The pressure on a sliding shoe is uniform. That needs a tilted abutment, and is exact for one friction and "
        "one direction only.",
        "shoe",
        VARIABLES,
        partial(shoe_pair.actuate, sliding_shoe, leading=leading),
        parts,
        pressure_along=(shoe_pair.MIDDLE, shoe_pair.even_pressure),
        symmetric=leading == (True, False),
        per_shoe=(*shoe_pair.of_second_shoe(CONTACT_ANGLE), shoe_pair.FORCE_RATIO),
        takes_cam=True,
        internal=True,
        rotor_styles=DRUM_STYLES,
        on_wheels=True,
    )


TYPES = (
    _type(
        "drum_sliding",
        "sliding-shoe simplex drum",
        "a leading and a trailing sliding shoe inside a drum",
        (True, False),
    ),
    _type("drum_sliding_duplex", "sliding-shoe duplex drum", "two leading sliding shoes inside a drum", (True, True)),
)
