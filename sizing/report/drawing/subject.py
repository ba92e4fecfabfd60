"""One brake of a design, as a drawing needs it."""

from sizing.brakes import rotors, structure
from sizing.brakes.base import Dimensions
from sizing.problem.definition import Brake
from sizing.problem.design import Design
from sizing.quantities import quantity
from sizing.units import format_value

# For what the design does not give, in radii of the rotor. None of these is dimensioned.
_WALL, _SHAFT, _HALF_BAR = 0.08, 0.2, 0.04
_SMALLEST_EYE, _LARGEST_EYE = 0.06, 0.13
_HUB_TO_SHAFT = float(rotors.hub_radius(1.0) / rotors.shaft_diameter(1.0))
_VARIABLE_DIGITS = 6  # a dimension is never rounded further than in the tables


class Subject:
    def __init__(self, design: Design, brake: Brake) -> None:
        self.design, self.brake = design, brake
        self.variables = {each.name: value for each in brake.variables if (value := self.get(each.name)) is not None}
        self.size = Dimensions(**self.variables)
        self.radius = radius = self.variables[brake.type.size_variable]
        # The plain figures are those of the first case, and of forward rotation where both ways are allowed.
        self.reverse = getattr(design.problem.cases[0].load, "direction", brake.direction) == "reverse"
        self.wall = self.get("rotor_thickness") or _WALL * radius
        self.lining, self.backing = structure.lining_thickness(radius), structure.backing_thickness(radius)
        self.shaft = self.get("shaft_diameter") or _SHAFT * radius
        self.hub = _HUB_TO_SHAFT * self.shaft
        self.half_bar = _HALF_BAR * radius
        eye = float(structure.boss_radius(self.get("pivot_reaction") or 0.0))
        self.eye = min(max(eye, _SMALLEST_EYE * radius), _LARGEST_EYE * radius)

    def get(self, name: str) -> float | None:
        """None for a figure that this brake lacks, as when it locks."""
        return self.design.figures.get(self.brake.prefix + name)

    def shown(self, name: str, share: float = 1.0) -> str:
        value, digits = self.get(name), _VARIABLE_DIGITS if name in self.variables else 4
        return format_value(value and value * share, quantity(name).kind, self.design.problem.units, digits)

    @property
    def title(self) -> str:
        brake = self.brake
        kind = (brake.prefix.rstrip("_"), brake.labels["rotor_style"], brake.type.name, brake.standard)
        linings = " and ".join(lining.name for lining in brake.linings)
        title = " ".join(filter(None, kind)) + (f", {linings} on {brake.rotor.name}" if linings else "")
        return "".join(letter if letter.isprintable() else " " for letter in title)  # neither format takes the others

    @property
    def locks(self) -> bool:
        return not self.brake.type.self_acting and (self.get("self_locking_ratio") or 0) >= 1
