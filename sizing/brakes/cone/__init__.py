"""The cone brake or clutch: a lined cone pushed into a cup. Friction along the cone while it engages is neglected."""

from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Contact, Mechanics, Parts
from sizing.brakes.common import annulus, structure
from sizing.dimensions import Dimensions, Variable
from sizing.rotor import shape
from sizing.rotor.shape import Build
from sizing.rules import Rule

_NARROWEST_FACE, _WIDEST_FACE = 0.15, 0.6  # outer radii
_FACE_CLEARANCE = 0.3e-3


def wedging_ratio(friction: Array, cone_angle: Array) -> Array:
    """Above 1 the cone stays wedged in its cup when the force is taken off."""
    return friction / np.tan(cone_angle)


def mechanics(size: Dimensions, contact: Contact) -> Mechanics:
    """As a flat ring of the same radii, with the normal force raised by the wedge."""
    flat = annulus.faces(size, contact, 2 * np.pi, gain=1 / np.sin(size.cone_angle))
    return replace(flat, constant={**flat.constant, "wedging_ratio": wedging_ratio(contact.friction, size.cone_angle)})


def parts(size: Dimensions, build: Build) -> Parts:
    inner, outer, wall, sine = size.inner_radius, size.outer_radius, size.rotor_thickness, np.sin(size.cone_angle)
    face_width, mean = (outer - inner) / sine, (outer + inner) / 2
    area = size.faces * 2 * np.pi * mean * face_width
    radial_wall = wall * np.cos(size.cone_angle)
    # The cup counts as a drum of its mean radius.
    rotor = shape.mounted(
        shape.Ring("inside", mean, mean + wall, size.faces * face_width),
        size,
        build,
        outer,
        outer_diameter=2 * (outer + radial_wall),
        swept_area=area,
        depth=wall,
        cooling_area=(area + 4 * np.pi * mean * wall) * (mean + radial_wall) / mean,
    )
    stator_mass = (
        structure.lined_mass(area, size, outer, build.lining_density)
        + size.faces * structure.pressure_plate_mass(build.highest["actuation_force"], rotor.hub_radius, outer)
        + structure.beam_mass(build.highest["torque"], outer)
    )
    clearance = size.get("clearance", _FACE_CLEARANCE)
    shoe, narrowest = structure.shoe_thickness(size, outer), _NARROWEST_FACE * outer
    return Parts(
        rotor=rotor,
        stator_mass=stator_mass,
        lining_area=area,
        clearance=clearance,
        travel=size.faces * clearance / sine,
        reach=rotor.outer_diameter / 2,
        rules=(
            Rule("hub_fit", rotor.hub_radius + shoe, inner, "the cone runs into the hub for this torque or shaft"),
            Rule("cone_face", face_width + outer, (1 + _WIDEST_FACE) * outer, "the face is too wide to seat", True),
            Rule("cone_face", 2 * narrowest - face_width, narrowest, "the face is too narrow to centre the cone", True),
        ),
        results={"width": face_width},
    )


CONE = annulus.flat_type(
    "cone",
    "cone",
    "a lined cone in a cup",
    __name__,
    lining_form="plate",
    variables=(
        Variable("outer_radius", least=0.02),
        Variable("inner_radius", 0.7, 0.97, of="outer_radius"),
        Variable("rotor_thickness", 0.07, 0.15, of="outer_radius", least=0.003),
        Variable("cone_angle", np.radians(8), np.radians(35)),
        Variable("faces", default=1),
    ),
    mechanics=mechanics,
    parts=parts,
)
TYPES = (CONE,)
