"""Drums and discs: a rubbing ring, a web and a hub. The proportions are listed in docs/reference/rules.md."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from sizing.arrays import Array
from sizing.dimensions import Dimensions, Variable
from sizing.rotor.material import Rotor
from sizing.rules import Rule

MOUNTINGS = ("web", "hat", "spokes")
SHAFT_SHEAR_STRESS = 40e6  # the customary allowance for keyed commercial shafting
HUB_TO_SHAFT = 1.6  # diameters; the hub is as long as the shaft is thick
VENTED_FILL = 0.75  # two cheeks of a third of the thickness each, and vanes in a quarter of the gap
VENTED_BOOST = 2.0
FIN_FILL = 1 / 3  # of a layer as thick as the wall; the fins double the outer surface
SPOKE_FILL = 0.25  # of the web that they replace
HAT_HEIGHT = 0.25  # outer radii: 35 mm on a car
_LARGEST_HUB = 0.5  # radii of an open drum: a 200 mm drum takes a shaft of about 60 mm
# Pa: highest torque ÷ (width × radius²). DIN 15435 brakes come to 0.62 MPa at friction 0.4, from 0.64 MPa on two shoes
# of 70°; this is that at the highest friction of a moulded block.
_SHOE_DRAG = 0.76e6
_RIM_TO_LINING = 1.1  # widths; DIN 15435 drums have 1.04 to 1.07

# Flat and rubbed on its faces, alone or as a stack of plates; or a cylinder that is rubbed from inside or outside.
Form = Literal["flat", "stack", "inside", "outside"]


@dataclass(frozen=True)
class Build:
    """What sizes the parts besides the dimensions: materials, and the highest value of each force and torque."""

    rotor: Rotor
    lining_density: float
    highest: Mapping[str, Array]
    wet: bool = False
    rotor_style: str = "solid"
    mounting: str = "web"
    shaft_diameter: float | None = None  # the machine's own


def cylinder(inner_radius: Array, outer_radius: Array, length: Array) -> tuple[Array, Array]:
    """Volume and its polar moment of a hollow cylinder; nothing if the radii cross."""
    inner, outer = inner_radius**2, outer_radius**2
    volume = np.pi * np.maximum(outer - inner, 0) * length
    return volume, volume * (outer + inner) / 2


@dataclass(frozen=True)
class Ring:
    """The part that is rubbed, as a hollow cylinder. A stack's length is that of all its plates."""

    form: Form
    inner: Array
    outer: Array
    length: Array
    fill: Array = 1.0  # the share that vents and holes leave
    fins: Array = 0.0  # their height
    vented: bool = False

    @property
    def is_flat(self) -> bool:
        return self.form in ("flat", "stack")

    @cached_property
    def solid(self) -> tuple[Array, Array]:
        """As for `cylinder`, with the fins."""
        body = cylinder(self.inner, self.outer, self.fill * self.length)
        if not np.any(self.fins):
            return body
        fins = cylinder(self.outer, self.outer + self.fins, FIN_FILL * self.length)
        return body[0] + fins[0], body[1] + fins[1]

    @property
    def span(self) -> Array:
        """From the web to the farthest metal. The web is at the bore, at one edge or in the middle."""
        return self.outer - self.inner if self.is_flat else self.length / (1 if self.form == "inside" else 2)


@dataclass(frozen=True)
class Web:
    """What joins the ring's bore to the shaft. A hat first runs along the shaft for its `offset`."""

    mounting: str
    thickness: Array
    inner: Array  # the hub's radius, or its own bore's where it has no hub
    outer: Array
    offset: Array
    fill: float
    faces: int  # that meet the air
    hub_length: Array  # zero if the hub is not ours


@dataclass(frozen=True)
class RotorBody:
    """The rotor as mass, heat sink and structure."""

    ring: Ring
    web: Web
    shaft_diameter: Array
    density: float
    rubbing_radius: Array  # the largest
    outer_diameter: Array
    swept_area: Array
    depth: Array  # of the slab that conducts heat away from the swept area
    cooling_area: Array  # of the ring
    fin_area: Array = 0.0  # convects, but radiates only to other fins

    @property
    def hub_radius(self) -> Array:
        return HUB_TO_SHAFT * self.shaft_diameter / 2

    @cached_property
    def hub(self) -> tuple[Array, Array]:
        return cylinder(self.shaft_diameter / 2, self.hub_radius, self.web.hub_length)

    @cached_property
    def _solid(self) -> tuple[Array, Array]:
        web = self.web
        pieces = [self.ring.solid, cylinder(web.inner, web.outer, web.fill * web.thickness), self.hub]
        if np.any(web.offset):
            pieces.append(cylinder(web.outer - web.thickness, web.outer, web.offset))
        return sum(volume for volume, _ in pieces), sum(moment for _, moment in pieces)

    @property
    def mass(self) -> Array:
        return self.density * self._solid[0]

    @property
    def inertia(self) -> Array:
        return self.density * self._solid[1]


def drum_variables(*, internal: bool) -> tuple[Variable, ...]:
    return (
        Variable("radius", least=0.02),
        Variable("width", 0.15, 0.9 if internal else 0.75, of="radius", least=0.008),  # a truck's is 0.85
        # Above 0.15 r the curved wall of a drum rubbed from outside holds less heat than the slab that models it.
        Variable("rotor_thickness", 0.05, 0.15, of="radius", least=0.003),
    )


def hub_rules(size: Dimensions, rotor: RotorBody) -> tuple[Rule, Rule]:
    """For a drum rubbed from outside, whose wall may not be given."""
    wall = np.nan_to_num(size.rotor_thickness)
    return (
        Rule("hub_fit", rotor.hub_radius + wall, size.radius, "the hub for this torque or shaft fills the drum"),
        Rule("hub_share", rotor.hub_radius, _LARGEST_HUB * size.radius, "the drum is small for its shaft", True),
    )


def shoe_rating(size: Dimensions, build: Build, shoes: int) -> Rule:
    """Makers load the shoes of an open drum less than a lining bears. A longer arc adds nothing, as its ends flex."""
    most = _SHOE_DRAG * shoes / 2 * size.width * size.radius**2
    return Rule("shoe_rating", build.highest["torque"], most, "makers rate a drum of this size for less torque", True)


def shaft_diameter(torque: Array) -> Array:
    """A solid steel shaft in pure torsion."""
    return np.cbrt(16 * np.abs(torque) / (np.pi * SHAFT_SHEAR_STRESS))


def mounted(ring: Ring, size: Dimensions, build: Build, radius: Array, **surfaces: Array) -> RotorBody:
    """The ring, which is rubbed out to `radius`, on its web and hub."""
    mounting, shaft = build.mounting, build.shaft_diameter or shaft_diameter(build.highest["torque"])
    usual = 1.5e-3 + 0.03 * radius  # 5 mm on a car, 12 mm on a 700 mm drum
    thickness = size.get("web_thickness", np.fmin(usual, ring.length) if ring.is_flat else usual)
    web = Web(
        mounting,
        thickness,
        inner=shaft / 2 * (1 if mounting == "hat" else HUB_TO_SHAFT),
        outer=ring.inner,
        offset=HAT_HEIGHT * radius if mounting == "hat" and ring.form == "flat" else 0.0,
        fill=SPOKE_FILL if mounting == "spokes" else 1.0,
        faces=2 if mounting != "hat" and ring.form in ("flat", "outside") else 1,  # the other is covered
        hub_length=np.maximum(shaft, thickness) if mounting == "web" else 0.0,
    )
    return RotorBody(ring, web, shaft, build.rotor.density, radius, **surfaces)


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
    finned = build.rotor_style == "finned"
    ring = Ring("inside" if internal else "outside", inner, outer, width, fins=wall if finned else 0.0)
    return mounted(
        ring,
        size,
        build,
        radius,
        outer_diameter=2 * (outer + ring.fins),
        swept_area=swept_area,
        depth=np.minimum(wall, ring.solid[0] / swept_area),
        cooling_area=cooling_area,
        fin_area=2 * np.pi * outer * width if finned else 0.0,
    )


def disc(size: Dimensions, build: Build, lining_area: Array) -> RotorBody:
    """A disc rubbed on both sides, or on one if it has a single pad. The walls of any holes get no credit."""
    inner, outer, thickness = size.inner_radius, size.outer_radius, size.rotor_thickness
    side, closed = np.pi * (outer**2 - inner**2), 1 - size.get("open_area", 0.0)
    rubbed_sides, vented = np.minimum(size.faces, 2), build.rotor_style == "vented"
    metal = VENTED_FILL if vented else 1.0
    return mounted(
        Ring("flat", inner, outer, thickness, metal * closed, vented=vented),
        size,
        build,
        outer,
        outer_diameter=2 * outer,
        swept_area=rubbed_sides * side * closed,
        depth=metal * thickness / rubbed_sides,
        cooling_area=np.maximum(2 * side - lining_area, 0) * closed + 2 * np.pi * outer * thickness,
    )
