"""One brake of a design, as its family's equations and drawing need it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sizing.brakes.base import BrakeType
from sizing.brakes.common import structure
from sizing.dimensions import Dimensions
from sizing.drafting.subject import Subject
from sizing.rotor.shape import HUB_TO_SHAFT

# For what the design does not give, in radii of the rotor. None of these is dimensioned.
_WALL, _SHAFT, _HALF_BAR = 0.08, 0.2, 0.04
_SMALLEST_EYE, _LARGEST_EYE = 0.06, 0.13


class RotorTerms(NamedTuple):
    """Expressions that a family's `equations` returns if its rotor is no plain drum."""

    swept_area: str
    diameter: str
    depth: str = ""


@dataclass
class BrakeView(Subject):
    type: BrakeType
    rotor_style: str
    mounting: str
    axle: str  # empty if the brake has none
    new: bool  # flat faces, before they have run in
    cam: bool
    frictions: Sequence[float]  # of the first and the second shoe
    wear_rates: Sequence[float]  # of those linings that give one

    def __post_init__(self) -> None:
        self.size = Dimensions(**self.variables)
        self.radius = radius = self.variables[self.type.size_variable]
        self.wall = self.get("rotor_thickness") or _WALL * radius
        self.lining, self.backing = (
            self.figures.get("lining_thickness") or structure.usual_lining(radius),
            structure.backing_thickness(radius),
        )
        self.shaft = self.get("shaft_diameter") or _SHAFT * radius
        self.hub, self.half_bar = HUB_TO_SHAFT * self.shaft / 2, _HALF_BAR * radius
        eye = float(structure.boss_radius(self.get("pivot_reaction") or 0.0))
        self.eye = min(max(eye, _SMALLEST_EYE * radius), _LARGEST_EYE * radius)

    def titled(self, title: str) -> str:
        return f"{self.axle.capitalize()} brake: {title[0].lower()}{title[1:]}" if self.axle else title
