"""Drums and discs: a rubbing ring, a web and a hub.

Only the ring stores and sheds heat, which errs on the hot side. The proportions are listed in docs/rules.md.
"""

from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array
from sizing.dimensions import Build, Dimensions, Variable
from sizing.rules import Rule

_SHAFT_SHEAR_STRESS = 40e6  # the customary allowance for keyed commercial shafting
HUB_TO_SHAFT = 1.6  # diameters; the hub is as long as the shaft is thick
VENTED_FILL = 0.75  # two cheeks of a third of the thickness each, and vanes in a quarter of the gap
VENTED_BOOST = 2.0
FIN_FILL = 1 / 3  # of a layer as thick as the wall; the fins double the outer surface
_RIM_TO_LINING = 1.1  # widths; DIN 15435 drums have 1.04 to 1.07


@dataclass(frozen=True)
class RotorBody:
    """The rotor as mass and as heat sink."""

    mass: Array
    inertia: Array
    outer_diameter: Array
    rubbing_radius: Array  # the largest
    swept_area: Array
    depth: Array  # of the slab that conducts heat away from the swept area
    cooling_area: Array
    shaft_diameter: Array
    hub_radius: Array
    fin_area: Array = 0.0  # convects, but radiates only to other fins
    boost: float = 1.0  # of the forced convection
    enclosed: bool = False  # the linings can shed their share of the heat only through `cooling_area` too


def drum_variables(*, internal: bool) -> tuple[Variable, ...]:
    """A drum rubbed from inside hangs from a web at one edge, so it must be narrower to stay round."""
    return (
        Variable("radius", least=0.02),
        Variable("width", 0.15, 0.6 if internal else 0.75, of="radius", least=0.008),
        # Above 0.15 r the curved wall of a drum rubbed from outside holds less heat than the slab that models it.
        Variable("rotor_thickness", 0.07, 0.15, of="radius", least=0.003),
    )


def hub_rule(size: Dimensions, rotor: RotorBody) -> Rule:
    """For a drum rubbed from outside, whose wall may not be given."""
    wall = np.nan_to_num(size.rotor_thickness)
    return Rule("hub_fit", rotor.hub_radius + wall, size.radius, "the hub for this torque fills the drum")


def shaft_diameter(torque: Array) -> Array:
    """A solid steel shaft in pure torsion."""
    return np.cbrt(16 * np.abs(torque) / (np.pi * _SHAFT_SHEAR_STRESS))


def hub_radius(torque: Array) -> Array:
    return HUB_TO_SHAFT * shaft_diameter(torque) / 2


def ring(inner_radius: Array, outer_radius: Array, length: Array, density: float) -> tuple[Array, Array]:
    """Mass and moment of inertia of a hollow cylinder; nothing if the radii cross."""
    inner, outer = inner_radius**2, outer_radius**2
    mass = density * np.pi * np.maximum(outer - inner, 0) * length
    return mass, mass * (outer + inner) / 2


def mounted(rim: tuple[Array, Array], bore: Array, radius: Array, build: Build) -> dict[str, Array]:
    """The mass fields of a rotor whose `rim` (mass, inertia) is joined to a hub by a web reaching out to `bore`."""
    shaft, hub = shaft_diameter(build.highest["torque"]), hub_radius(build.highest["torque"])
    web_thickness = 1.5e-3 + 0.03 * radius  # 5 mm on a car, 12 mm on a 700 mm drum
    rings = (rim, ring(hub, bore, web_thickness, build.rotor_density), ring(shaft / 2, hub, shaft, build.rotor_density))
    mass, inertia = (sum(column) for column in zip(*rings, strict=True))
    return {"mass": mass, "inertia": inertia, "shaft_diameter": shaft, "hub_radius": hub}


def rim_width(lining_width: Array) -> Array:
    return _RIM_TO_LINING * lining_width


def drum(size: Dimensions, build: Build, lining_area: Array, *, internal: bool) -> RotorBody:
    """A drum rubbed from inside, which cools by its outside alone, or an open one rubbed from outside."""
    radius, wall, width = size.radius, size.rotor_thickness, rim_width(size.width)
    inner, outer = (radius, radius + wall) if internal else (radius - wall, radius)
    swept_area = 2 * np.pi * radius * size.width
    cooling_area = 2 * np.pi * outer * width + 2 * np.pi * (outer**2 - inner**2)
    if not internal:
        cooling_area = cooling_area + 2 * np.pi * inner * width - np.minimum(lining_area, swept_area)
    rim = ring(inner, outer, width, build.rotor_density)
    depth = np.minimum(wall, rim[0] / (build.rotor_density * swept_area))
    fin_area = 0.0
    if build.rotor_style == "finned":
        fins = ring(outer, outer + wall, FIN_FILL * width, build.rotor_density)
        rim, fin_area, outer = (rim[0] + fins[0], rim[1] + fins[1]), 2 * np.pi * outer * width, outer + wall
    return RotorBody(
        outer_diameter=2 * outer,
        fin_area=fin_area,
        rubbing_radius=radius,
        swept_area=swept_area,
        depth=depth,
        cooling_area=cooling_area,
        **mounted(rim, inner, radius, build),
    )


def disc(size: Dimensions, build: Build, lining_area: Array) -> RotorBody:
    """A disc rubbed on both sides, or on one if it has a single pad."""
    inner, outer, thickness = size.inner_radius, size.outer_radius, size.rotor_thickness
    side = np.pi * (outer**2 - inner**2)
    rubbed_sides = np.minimum(size.faces, 2)
    vented = build.rotor_style == "vented"
    metal = VENTED_FILL * thickness if vented else thickness
    return RotorBody(
        outer_diameter=2 * outer,
        rubbing_radius=outer,
        swept_area=rubbed_sides * side,
        depth=metal / rubbed_sides,
        boost=VENTED_BOOST if vented else 1.0,
        cooling_area=np.maximum(2 * side - lining_area, 0) + 2 * np.pi * outer * thickness,
        **mounted(ring(inner, outer, metal, build.rotor_density), inner, outer, build),
    )
