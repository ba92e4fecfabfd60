"""A short block fixed to a lever. It is short enough for its force to act at its middle, under uniform pressure."""

import numpy as np

from sizing.brakes.base import BrakeType, Contact, Mechanics, Parts
from sizing.brakes.common import shoe_pair, structure
from sizing.dimensions import Dimensions, Variable
from sizing.rotor import shape
from sizing.rotor.shape import Build
from sizing.rules import Rule

_LEAST_LEVERAGE = 1.5


def mechanics(size: Dimensions, contact: Contact) -> Mechanics:
    """Going forward the friction helps the lever."""
    normal_force = 2 * size.width * size.radius * np.sin(size.contact_angle / 2)
    helping_arm = contact.friction * size.friction_arm * np.where(contact.reverse, -1, 1)
    force = normal_force * (size.normal_arm - helping_arm) / size.lever_arm
    drag = contact.friction * normal_force
    return Mechanics(
        force=force,
        torque=drag * size.radius,
        self_locking_ratio=np.maximum(helping_arm, 0) / size.normal_arm,
        radius=size.radius,
        proportional={
            "normal_force": normal_force,
            "pivot_reaction": np.hypot(normal_force - force, drag),
            "shaft_side_load": np.hypot(normal_force, drag),
        },
    )


def parts(size: Dimensions, build: Build) -> Parts:
    radius, force = size.radius, build.highest["actuation_force"]
    lining_area = size.contact_angle * radius * size.width
    rotor = shape.drum(size, build, lining_area, internal=False)
    back = radius + structure.shoe_thickness(size, radius)
    boss = structure.boss_radius(build.highest["pivot_reaction"])
    to_pivot = np.hypot(size.normal_arm, radius - size.friction_arm)  # it lies on the drum's side of the drag's line
    overhang = size.lever_arm - size.normal_arm
    clearance = structure.drum_clearance(size)
    stator_mass = (
        structure.lined_mass(lining_area, size, radius, build.lining_density)
        + structure.beam_mass(force * overhang, size.lever_arm + size.friction_arm)
        + structure.rod_mass(force, 2 * back)
        + structure.beam_mass(build.highest["torque"], to_pivot + radius)
    )
    return Parts(
        rotor=rotor,
        stator_mass=stator_mass,
        lining_area=lining_area,
        clearance=clearance,
        travel=clearance * size.lever_arm / size.normal_arm,
        reach=np.maximum(to_pivot + boss, np.hypot(overhang, back)),
        rules=(
            *shape.hub_rules(size, rotor),
            Rule("pivot_clearance", back + boss, to_pivot, "the pivot does not clear the drum"),
            Rule("leverage", _LEAST_LEVERAGE * size.normal_arm, size.lever_arm, "the lever gains little", True),
        ),
    )


BLOCK = BrakeType(
    "block",
    "single block",
    "one short block on a lever",
    __name__,
    "The block is short: its pressure is uniform, and its forces act at its middle.",
    "shoe",
    (
        *shape.drum_variables(internal=False),
        Variable("contact_angle", np.radians(30), np.radians(60)),
        Variable("normal_arm", 0.8, 1.8, of="radius"),
        Variable("friction_arm", 0.0, 1.0, of="radius"),
        Variable("lever_arm", 2.0, 5.0, of="radius"),
    ),
    mechanics,
    parts,
    pressure_along=(shoe_pair.MIDDLE, shoe_pair.even_pressure),
)
TYPES = (BLOCK,)
