"""The caliper disc brake, with pads shaped as sectors of the track."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Contact, Mechanics, Parts
from sizing.brakes.common import annulus, structure
from sizing.dimensions import Dimensions, Variable
from sizing.errors import Remark
from sizing.materials import STEEL_DENSITY
from sizing.rotor import shape
from sizing.rotor.shape import Build
from sizing.rules import Rule

_PAD_CLEARANCE = 0.25e-3
_LONGEST_PAD = 3.0  # arc length ÷ radial height: a longer pad does not press evenly
_LARGEST_PISTON = 1.5  # bore ÷ the pad's height, as on a bicycle or a student's car
_THINNEST_CASTING = (0.05, 4e-3)  # in radii, and at least, that pours well and stays flat
_TO_WEAR = 2e-3  # and on top of that; a car's disc of 280 × 10 mm is scrapped at 8
_THINNEST_ON_A_WEB = 0.035  # radii. Only a ring that is free to grow, on spokes, stays flat when thinner.
_THINNEST_VENTED = 18e-3
_ON_A_VEHICLE = 2.0  # times the stress, and a bracket that many times shorter: the rest is the vehicle's own
_STRONGEST_CALIPER = 300e3  # N, the top of one maker's range
_CALIPER_BODY = 4e-3  # of steel round pads and pistons, however light the load


def chord_to_arc(pad_angle: Array) -> Array:
    """The centre of pressure lies inside the effective radius by this factor, and the drag's line outside it."""
    return 2 * np.sin(pad_angle / 2) / pad_angle


def mechanics(size: Dimensions, contact: Contact) -> Mechanics:
    pads = annulus.faces(size, contact, size.pad_angle)
    factor = chord_to_arc(size.pad_angle)
    centres = {"pressure_centre_radius": pads.radius * factor, "drag_centre_radius": pads.radius / factor}
    # Calipers spaced evenly round the disc cancel each other's drag.
    side_load = np.where(size.faces > 2, 0, pads.torque / centres["drag_centre_radius"])
    return replace(
        pads, proportional={**pads.proportional, "shaft_side_load": side_load}, constant={**pads.constant, **centres}
    )


def parts(size: Dimensions, build: Build) -> Parts:
    inner, outer, force = size.inner_radius, size.outer_radius, build.highest["actuation_force"]
    height, length = outer - inner, size.pad_angle * (outer + inner) / 2
    lining_area = size.faces * height * length
    rotor = shape.disc(size, build, lining_area)
    pad = structure.usual_lining(outer) + structure.backing_thickness(outer)  # also the room round the track
    clearance = size.get("clearance", _PAD_CLEARANCE)

    lighter = 1.0 if build.mounting == "web" else _ON_A_VEHICLE

    # The caliper is a C-clamp as wide as the pad. Its bridge passes a pad's thickness outside the rim.
    bridge = np.sqrt(
        6 * force * np.abs(height / 2 + pad) / (length * structure.WORKING_STRESS * lighter) + _CALIPER_BODY**2
    )
    girth = 2 * (height + pad + bridge) + size.rotor_thickness + 2 * structure.shoe_thickness(size, outer)
    calipers = np.maximum(size.faces / 2, 1)
    stator_mass = (
        structure.lined_mass(lining_area, size, outer, build.lining_density)
        + calipers * STEEL_DENSITY * girth * length * bridge
        + structure.beam_mass(build.highest["torque"] / lighter, outer / lighter)
    )
    rules: tuple[Rule, ...] = (
        Rule("hub_fit", rotor.hub_radius + pad, inner, "the pads run into the hub for this torque or shaft"),
        Rule("pad_overlap", calipers * size.pad_angle, 2 * np.pi, "the pads overlap"),
        Rule("pad_cover", calipers * size.pad_angle, np.pi, "the pads cover more than half the disc", True),
        Rule("pad_shape", length + _LONGEST_PAD * inner, _LONGEST_PAD * outer, "the pad is long and narrow", True),
        Rule("caliper_force", force, _STRONGEST_CALIPER, "no caliper on sale clamps so hard: use more faces", True),
    )
    if not build.rotor.ductile or build.mounting != "spokes":
        cast = np.maximum(_THINNEST_CASTING[0] * outer, _THINNEST_CASTING[1]) + _TO_WEAR
        least = _THINNEST_ON_A_WEB * outer if build.rotor.ductile else cast
        fault = "so thin a disc of this material, on this mounting, warps or cracks"
        rules += (Rule("disc_thickness", least, size.rotor_thickness, fault, True),)
    if build.rotor_style == "vented":
        rules += (Rule("vent_room", _THINNEST_VENTED, size.rotor_thickness, "too thin to cast with vents", True),)
    return Parts(
        rotor=rotor,
        stator_mass=stator_mass,
        lining_area=lining_area,
        clearance=clearance,
        travel=size.faces * clearance,
        reach=outer + pad + bridge,
        rules=rules,
        results={"pad_height": height, "pad_area": height * length},
        calipers=calipers,
        piston_room=(_LARGEST_PISTON * height, length),
    )


def _odd_pads(listed: Mapping[str, tuple[float, ...]]) -> str:
    odd = [faces for faces in listed.get("faces", ()) if faces > 1 and faces % 2]
    said = "a disc's pads come in pairs. Give 1, or even numbers as in [2, 4]."
    return Remark.at(("faces",), said, int(odd[0])) if odd else ""


DISC = annulus.flat_type(
    "disc",
    "disc",
    "pads in a caliper on a disc",
    __name__,
    lining_form="disc",
    variables=(
        Variable("outer_radius", least=0.02),
        Variable("inner_radius", 0.55, 0.87, of="outer_radius"),
        Variable("rotor_thickness", 0.02, 0.25, of="outer_radius", least=0.0018),
        Variable("pad_angle", np.radians(20), np.radians(100)),
        Variable("faces", default=2, when_large=(2, 4, 8, 16)),
    ),
    mechanics=mechanics,
    parts=parts,
    rotor_form="disc",
    rotor_styles=("solid", "vented"),
    on_wheels=True,
    optional=(Variable("open_area"),),
    impossible=_odd_pads,
)
TYPES = (DISC,)
