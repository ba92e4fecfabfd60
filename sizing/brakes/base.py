"""What every brake type provides: its variables, its mechanics and its parts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from types import ModuleType

from sizing.arrays import Array
from sizing.dimensions import Dimensions, Variable
from sizing.quantities import FACTORS
from sizing.rotor.shape import Build, RotorBody
from sizing.rules import Rule

TEXTBOOK = " After Abasolo et al., Diseño de Máquinas, ch. 13."


@dataclass(frozen=True)
class Contact:
    """The conditions at the lining. The arrays broadcast against each other and against the dimensions."""

    friction: Array
    reverse: Array = False
    new: Array = False  # a flat face under uniform pressure, before it has run in
    second_friction: Array = None  # of the second shoe, if it differs
    worn: Array = False  # springs have lost what the allowance for wear takes
    equal_travel: bool = False  # a cam, rather than a force on each shoe

    @property
    def frictions(self) -> tuple[Array, Array]:
        return self.friction, self.friction if self.second_friction is None else self.second_friction


@dataclass(frozen=True)
class Mechanics:
    """A brake at a peak pressure of 1 Pa. Forces and torques are proportional to that pressure."""

    force: Array  # negative where the brake locks
    torque: Array
    self_locking_ratio: Array
    radius: Array  # the radius to which the brake factor refers
    proportional: Mapping[str, Array] = field(default_factory=dict)
    constant: Mapping[str, Array] = field(default_factory=dict)
    pressure_radius: Array = None  # the peak of pressure × radius, where that is not at `radius`
    flux_peak: Array = 1.0  # heat flux at the hottest radius ÷ mean flux


@dataclass(frozen=True)
class Parts:
    rotor: RotorBody
    stator_mass: Array
    lining_area: Array
    clearance: Array
    travel: Array
    reach: Array  # from the shaft axis to the farthest part
    rules: tuple[Rule, ...]
    results: Mapping[str, Array] = field(default_factory=dict)
    calipers: Array = 1.0  # each with an actuator of its own
    piston_room: tuple[Array, Array] | None = None  # the largest bore, and the longest row of pistons


@dataclass(frozen=True)
class BrakeType:
    name: str
    label: str  # for people, before the word brake or clutch
    description: str
    family: str  # its package, which holds `equations.equations` and `drawing.draw`
    assumption: str  # what its equations take for granted
    lining_form: str  # the word in a lining's `suits`
    variables: tuple[Variable, ...]  # the first sets the size; a variable comes after the one it is a multiple of
    mechanics: Callable[[Dimensions, Contact], Mechanics]
    parts: Callable[[Dimensions, Build], Parts]
    symmetric: bool = False  # the same in both directions of rotation
    flat: bool = False  # rubs on an annulus, so it has a pressure model
    internal: bool = False  # a drum rubbed from inside
    per_shoe: tuple[Variable, ...] = ()  # what a second shoe may have of its own; each exists only if stated
    optional: tuple[Variable, ...] = ()  # likewise, others that this type may have
    takes_cam: bool = False
    self_acting: bool = False  # the load applies it, so it has no actuation force
    rotor_form: str = "drum"  # or "disc", which may get hotter as it does not grow away from its lining
    rotor_styles: tuple[str, ...] = ("solid",)
    on_wheels: bool = False
    usual_when_dry: tuple[tuple[str, float], ...] = ()  # values that a dry brake has unless others are asked for
    # Where its angles count from; and from a shoe's size, its friction and shares of the way along it, those angles
    # and the pressure there ÷ the peak.
    pressure_along: tuple[str, Callable[[Dimensions, Array, Array], tuple[Array, Array]]] | None = None
    # From the values listed for each variable: a fault that no calculation can get past, or nothing.
    impossible: Callable[[Mapping[str, tuple[float, ...]]], str] | None = None

    def shown_by(self, module: str) -> ModuleType:
        """Its "equations" or its "drawing", which are imported only when a design is shown."""
        return import_module(f"{self.family}.{module}")

    @property
    def if_stated(self) -> tuple[Variable, ...]:
        """The variables that a brake has only if it is given them."""
        of_any = map(Variable, ("clearance", "web_thickness", *FACTORS))
        return (*self.per_shoe, *self.optional, *of_any, self.lining_variable)

    @property
    def lining_variable(self) -> Variable:
        """Its range only bounds the search: `structure.lining_rules` are its proportions."""
        return Variable("lining_thickness", 0.02, 0.3, of=self.size_variable, is_rule=False, optional=True)

    @property
    def rotor_name(self) -> str:
        if self.lining_form == "plate":
            return "plate" if self.rotor_form == "disc" else "cup"
        return self.rotor_form

    @property
    def size_variable(self) -> str:
        return self.variables[0].name
