"""What every brake type provides: its variables, its mechanics and its parts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import NamedTuple, TypeAlias

from sizing.arrays import Array

Dimensions: TypeAlias = SimpleNamespace  # one attribute per variable, each an SI number or array
SECOND = "second_"  # before the name of something that the second shoe has of its own


@dataclass(frozen=True)
class Variable:
    """A dimension of a brake, with the proportions within which it is sane.

    `low` and `high` are multiples of the variable `of`, or SI values without one. They are both the automatic
    range and a rule. The variable that sets the brake's size has neither: its range scales with the load.
    """

    name: str
    low: float | None = None
    high: float | None = None
    of: str | None = None
    least: float = 0.0  # the smallest that is worth making, whatever the proportion
    default: float | None = None  # a variable with a default is searched only on request
    choices: tuple[float, ...] = ()  # searched in place of a range
    is_rule: bool = True  # False where `low` and `high` only bound the search
    # Where the sane values form two separate ranges: the one to search for forward rotation alone, and otherwise.
    forward: tuple[float, float] | None = None
    reversing: tuple[float, float] | None = None


@dataclass(frozen=True)
class Contact:
    """The conditions at the lining. The arrays broadcast against each other and against the dimensions."""

    friction: Array
    reverse: Array = False
    new: Array = False  # a flat face under uniform pressure, before it has run in
    second_friction: Array = None  # of the second shoe, if it differs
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


class Comparison(NamedTuple):
    """The two figures that the message of a broken rule quotes."""

    kind: str  # of unit
    needed: Array
    available: Array


@dataclass(frozen=True)
class Rule:
    """A condition for a buildable brake: `demand` may not exceed `room`, which is positive."""

    name: str
    demand: Array
    room: Array
    fault: str  # what is wrong when it fails
    advisory: bool = False  # a proportion: binding on the search, a warning for a given brake
    about: str = ""  # the variable whose value, if the user states it, overrules an advisory rule
    quiet: bool = False  # always near its bound, so that says nothing
    comparison: Comparison | None = None
    breaks: bool = False  # a matter of strength, which fails even a textbook exercise

    @classmethod
    def comparing(cls, name: str, kind: str, demand: Array, room: Array, fault: str, *, breaks: bool = False) -> "Rule":
        """One whose demand and room are worth quoting as they stand."""
        return cls(name, demand, room, fault, comparison=Comparison(kind, demand, room), breaks=breaks)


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


@dataclass(frozen=True)
class Build:
    """What sizes the parts besides the dimensions: materials, and the highest value of each force and torque."""

    rotor_density: float
    lining_density: float
    highest: Mapping[str, Array]
    wet: bool = False
    rotor_style: str = "solid"


@dataclass(frozen=True)
class Parts:
    rotor: RotorBody
    stator_mass: Array
    lining_area: Array
    lining_thickness: Array
    clearance: Array
    travel: Array
    reach: Array  # from the shaft axis to the farthest part
    rules: tuple[Rule, ...]
    results: Mapping[str, Array] = field(default_factory=dict)
    piston_room: tuple[Array, Array] | None = None  # the largest bore, and the longest row of pistons


@dataclass(frozen=True)
class BrakeType:
    name: str
    description: str
    family: str  # the word in a lining's `suits`
    variables: tuple[Variable, ...]  # the first sets the size; a variable comes after the one it is a multiple of
    mechanics: Callable[[Dimensions, Contact], Mechanics]
    parts: Callable[[Dimensions, Build], Parts]
    symmetric: bool = False  # the same in both directions of rotation
    flat: bool = False  # rubs on an annulus, so it has a pressure model
    internal: bool = False  # a drum rubbed from inside
    per_shoe: tuple[Variable, ...] = ()  # what a second shoe may have of its own; each exists only if stated
    takes_cam: bool = False
    self_acting: bool = False  # the load applies it, so it has no actuation force

    @property
    def size_variable(self) -> str:
        return self.variables[0].name
