"""Single and multi-plate brakes and clutches, dry or wet.

Every face gets the whole force: friction in the splines is neglected. The "rotor" is the set of metal plates that take
the heat. An inner plate is `rotor_thickness` thick and rubbed on both sides; each end plate is half as thick.
"""

import numpy as np

from sizing.brakes.base import Contact, Mechanics, Parts
from sizing.brakes.common import annulus, structure
from sizing.dimensions import Dimensions, Variable
from sizing.materials import STEEL_DENSITY
from sizing.rotor import shape
from sizing.rotor.shape import Build
from sizing.rules import Rule

_FACE_CLEARANCE = 0.25e-3
_THINNEST_DRY = 0.1  # radii, so that each end plate has the 0.05 of a cast disc
_MOST_DRY_FACES, _MOST_WET_FACES = 6, 20  # beyond these the splines take too much of the force


def mechanics(size: Dimensions, contact: Contact) -> Mechanics:
    return annulus.faces(size, contact, 2 * np.pi)


def parts(size: Dimensions, build: Build) -> Parts:
    inner, outer, faces = size.inner_radius, size.outer_radius, size.faces
    face = np.pi * (outer**2 - inner**2)
    depth = size.rotor_thickness / np.minimum(faces, 2)
    shoe, shell = structure.shoe_thickness(size, outer), structure.backing_thickness(outer)
    pack = faces * (depth + shoe)
    rotor = shape.mounted(
        shape.Ring("stack", inner, outer, faces * depth),
        size,
        build,
        outer,
        outer_diameter=2 * outer,
        swept_area=faces * face,
        depth=depth,
        cooling_area=2 * face + 2 * np.pi * outer * pack,  # only the outside of the pack meets the air
    )
    stator_mass = (
        structure.lined_mass(faces * face, size, outer, build.lining_density)
        + 2 * structure.pressure_plate_mass(build.highest["actuation_force"], inner, outer)
        + STEEL_DENSITY * shape.cylinder(outer, outer + shell, pack)[0]
        + structure.beam_mass(build.highest["torque"], outer)
    )
    clearance = size.get("clearance", _FACE_CLEARANCE)
    most_faces = _MOST_WET_FACES if build.wet else _MOST_DRY_FACES
    return Parts(
        rotor=rotor,
        stator_mass=stator_mass,
        lining_area=faces * face,
        clearance=clearance,
        travel=faces * clearance,
        reach=outer + shell,
        rules=(
            Rule("hub_fit", rotor.hub_radius + shell, inner, "the plates run into the hub for this torque or shaft"),
            Rule(
                "faces_most", faces, most_faces, "with so many faces the splines take much of the force", True, "faces"
            ),
            Rule(
                "plate_thickness",
                0.0 if build.wet else _THINNEST_DRY * outer,
                size.rotor_thickness,
                "so thin a dry plate warps",
                True,
                "rotor_thickness",
            ),
        ),
        results={"pack_length": pack},
    )


PLATE = annulus.flat_type(
    "plate",
    "plate",
    "one or more full rings of lining between plates",
    __name__,
    lining_form="plate",
    variables=(
        Variable("outer_radius", least=0.02),
        Variable("inner_radius", 0.55, 0.85, of="outer_radius"),
        Variable("rotor_thickness", 0.04, 0.3, of="outer_radius", least=0.002),
        Variable("faces", choices=tuple(range(2, _MOST_WET_FACES + 1, 2))),
    ),
    mechanics=mechanics,
    parts=parts,
    rotor_form="disc",
    usual_when_dry=(("faces", 2),),  # more run hot inside, and drag when released
)
TYPES = (PLATE,)
