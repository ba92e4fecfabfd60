"""A problem as the rest of the package sees it: checked, resolved and in SI."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, cast

from sizing.brakes.actuators import Actuator
from sizing.brakes.base import BrakeType
from sizing.dimensions import SECOND, Variable
from sizing.errors import Place, Remark
from sizing.keys import canonical, entries_of
from sizing.loads.base import Load
from sizing.loads.course import Course
from sizing.materials import Lining
from sizing.quantities import AXLES
from sizing.rotor.material import Rotor
from sizing.units import System

Side = Literal["min", "max"]
DRIVES = ("actuation_force", "peak_pressure", "torque")  # any one of these gives the other two
STATED = "your limit"
STANDARD_AMBIENT = 298.15
_SMALLEST_POPULATION, _USUAL_POPULATION = 32, 100
_GENERATIONS_UNREFINED = 120  # it has the refinement's time as well


def usual_mounting(on_a_wheel: bool) -> str:
    return "hat" if on_a_wheel else "web"


@dataclass(frozen=True)
class Span:
    """What the user allows a variable to be: a range, perhaps open at one end, or listed values."""

    low: float | None = None
    high: float | None = None
    choices: tuple[float, ...] = ()
    listed: int = field(default=0, compare=False)  # how many were written, repeats included

    @classmethod
    def of(cls, *choices: float) -> "Span":
        return cls(min(choices), max(choices), tuple(sorted(set(choices))), len(choices))

    @property
    def fixed(self) -> bool:
        return len(self.choices) == 1

    def allows(self, value: float) -> bool:
        if self.choices:
            return any(math.isclose(value, choice) for choice in self.choices)
        slack = 1e-9 * abs(value)
        return (self.low is None or value >= self.low - slack) and (self.high is None or value <= self.high + slack)

    def as_limits(self, name: str) -> list["Limit"]:
        """The ends of a range; nothing for listed values."""
        ends: dict[Side, float | None] = {} if self.choices else {"min": self.low, "max": self.high}
        return [Limit(name, side, end) for side, end in ends.items() if end is not None]

    def scaled(self, factor: float) -> "Span":
        low, high = (None if end is None else end * factor for end in (self.low, self.high))
        return Span(low, high, tuple(choice * factor for choice in self.choices))


@dataclass(frozen=True)
class Limit:
    name: str
    side: Side
    bound: float
    source: str = STATED
    adjustable: bool = True  # in [limits]; a material's own limits are not
    case: str = ""  # the load case that it is for; empty for all
    topic: str = ""  # of the advice that set it, if it is ours: see model/judging/advice.py
    of_a_rule: bool = False  # a clause of a set of requirements asks for it
    exact: bool = False  # the end of a dimension's range, which keeps no reserve

    @property
    def key(self) -> str:
        return f"{self.case}.{self.name}" if self.case else self.name


@dataclass(frozen=True)
class Brake:
    """One type with one choice of materials."""

    type: BrakeType
    lining: Lining | None
    rotor: Rotor
    lining_named: bool = True  # by the user, rather than one of all that suit
    friction: float | None = None  # pinned: no scatter
    rotor_style: str = "solid"
    mounting: str = "web"
    second_lining: Lining | None = None
    second_friction: float | None = None
    actuator: Actuator | None = None
    direction: str = "forward"
    direction_named: bool = True
    pressure_model: str | None = None
    standard: str = ""  # the name of the standard size that fixes some of `spans`
    usual: Mapping[str, float] = field(default_factory=dict)  # values that hold unless the user gives others
    spans: Mapping[str, Span] = field(default_factory=dict)
    drive: str = DRIVES[0]  # the variable that says how hard the brake is applied
    prefix: str = ""  # of this brake's names, where it is a vehicle's
    counted_pistons: bool = False  # the user gave their number, which is easily that of the whole caliper
    at_pressure_limit: bool = False  # a back-stop that is rated at what its lining bears
    freed: tuple[str, ...] = ()  # variables that it need not have, but that this duty gives the search
    more_calipers: bool = False  # likewise
    unasked: bool = False  # tried beside the brake that was described, so `check` leaves it out
    count: int = 1  # of such brakes on its axle
    ties: Mapping[str, float] = field(default_factory=dict)  # a pad's figures, which its free dimensions must give

    @cached_property
    def variables(self) -> tuple[Variable, ...]:
        """All that must have a value before the brake can be evaluated."""
        stated = (each for each in self.type.if_stated if each.name in (*self.spans, *self.usual, *self.freed))
        own = (
            replace(v, default=self.usual[v.name]) if v.name in self.usual else v
            for v in (*self.type.variables, *stated)
        )
        drive = () if self.prefix else (Variable(self.drive),)  # a wheel's brake gets its pressure from the pedal
        return (*own, *self.actuator_variables, *drive)

    @property
    def rotor_name(self) -> str:
        """For people, as in "front disc"."""
        return self.prefix.replace("_", " ") + self.type.rotor_name

    @property
    def actuator_variables(self) -> tuple[Variable, ...]:
        if not (actuator := self.actuator):
            return ()
        stated = [each.name in self.spans for each in actuator.if_stated]
        return (*actuator.variables, *actuator.if_stated[stated.index(True) :]) if any(stated) else actuator.variables

    @property
    def section(self) -> str:
        """The table of the problem file that describes it."""
        return self.prefix.rstrip("_") or "brake"

    def named(self, figures: Mapping[str, Any]) -> dict[str, Any]:
        """Its figures under the names that they have in the whole layout."""
        return {self.prefix + name: figure for name, figure in figures.items()}

    @property
    def linings(self) -> tuple[Lining, ...]:
        return tuple(lining for lining in (self.lining, self.second_lining) if lining)

    @property
    def symmetric(self) -> bool:
        """The same in both directions of rotation."""
        unlike = self.second_lining or self.second_friction or any(name.startswith(SECOND) for name in self.spans)
        return self.type.symmetric and not unlike

    def has_automatic_range(self, name: str) -> bool:
        ranged = any(each.name == name and (each.low is not None or each.choices) for each in self.variables)
        return ranged or name in (self.type.size_variable, self.drive)

    @property
    def labels(self) -> dict[str, str]:
        return {
            "type": self.type.name,
            "lining": self.lining.name if self.lining else "",
            "second_lining": self.second_lining.name if self.second_lining else "",
            "rotor": self.rotor.name,
            "rotor_style": "" if self.rotor_style == "solid" else self.rotor_style,
            "mounting": "" if self.mounting == usual_mounting(bool(self.prefix)) else self.mounting,
            "standard": self.standard,
            "direction": "" if self.prefix else self.direction,
            "pressure_model": self.pressure_model or "",
        }


@dataclass(frozen=True)
class Parking:
    """A lever or pedal that applies one axle's brakes by cables."""

    hand_force: float
    actuator_ratio: float
    efficiency: float | None
    axle: str
    by_foot: bool

    def force(self, effort: float | None = None) -> float:
        """On each brake, under this `effort` or its own."""
        return (effort or self.hand_force) * self.actuator_ratio * (self.efficiency or 1.0)


@dataclass(frozen=True)
class Layout:
    """The brakes that are sized together, with every choice made that is not a number."""

    brakes: tuple[Brake, ...]
    pedal_variables: tuple[Variable, ...] = ()  # of a vehicle
    pedal_spans: Mapping[str, Span] = field(default_factory=dict)
    ebd: bool = False
    split: str = "axles"  # of its two circuits
    parking: Parking | None = None

    @property
    def labels(self) -> dict[str, str]:
        return {brake.prefix + key: text for brake in self.brakes for key, text in brake.labels.items()}

    @property
    def spans(self) -> dict[str, Span]:
        own = {brake.prefix + name: span for brake in self.brakes for name, span in brake.spans.items()}
        return {**own, **self.pedal_spans}

    @cached_property
    def variables(self) -> Mapping[str, Variable]:
        own = {brake.prefix + variable.name: variable for brake in self.brakes for variable in brake.variables}
        return own | {variable.name: variable for variable in self.pedal_variables}

    @property
    def loss_assumed(self) -> bool:
        """The friction between pedal and fluid is our figure, not the user's."""
        return any(each.name == "efficiency" and each.name not in self.pedal_spans for each in self.pedal_variables)

    def has_automatic_range(self, name: str) -> bool:
        if name in self.pedal_spans:
            return self.variables[name].default is None
        return any(brake.has_automatic_range(name.removeprefix(brake.prefix)) for brake in self.brakes)

    def with_span(self, name: str, span: Span) -> "Layout":
        """With one stated span replaced; an empty one leaves the variable to its automatic range."""

        def changed(spans: Mapping[str, Span], prefix: str) -> dict[str, Span]:
            replaced = {key: span if prefix + key == name else old for key, old in spans.items()}
            return {key: each for key, each in replaced.items() if each != Span()}

        brakes = tuple(replace(brake, spans=changed(brake.spans, brake.prefix)) for brake in self.brakes)
        return replace(self, brakes=brakes, pedal_spans=changed(self.pedal_spans, ""))

    def place(self, name: str) -> tuple[str, str]:
        """Where a variable is written in the problem file."""
        if self.pedal_variables:
            axle, _, own = name.partition("_")
            return ("hydraulics", name) if any(each.name == name for each in self.pedal_variables) else (axle, own)
        actuator = self.brakes[0].actuator
        of_actuator = actuator and name in (actuator.effort, *(x.name for x in self.brakes[0].actuator_variables))
        return "actuator" if of_actuator else "brake", name

    def key(self, name: str) -> str:
        return ".".join(self.place(name))

    @property
    def type_name(self) -> str:
        return " + ".join(brake.type.name for brake in self.brakes)

    @property
    def lining_name(self) -> str:
        return " + ".join(brake.lining.name for brake in self.brakes if brake.lining)


@dataclass(frozen=True)
class Duty:
    period: float | None = None  # from one stop to the next; None for a single stop
    ambient: float = STANDARD_AMBIENT
    stops: float = math.inf
    running: float = 0.0  # share of the time between stops that is spent at speed
    cooling_coefficient: float | None = None  # in place of the air's
    start_temperature: float | None = None
    after: str | None = None  # the case whose heat this one starts with
    pause: float = 0.0  # in which the rotor cools after that case
    emergency: bool = False  # a rare event, judged on the materials' short-term limits
    air_speed: float = 0.0
    exposure: str | None = None  # None: as the load and the mounting suggest
    course: Course | None = None  # a trace, whose braking makes the heat
    stated: frozenset[str] = frozenset()  # the keys that the user gave

    @property
    def rests(self) -> bool:
        return bool(self.after and self.pause)


@dataclass(frozen=True)
class Case:
    """One thing that the brake must do."""

    name: str
    load: Load
    duty: Duty
    effort: float = 1.0  # share of the actuation force
    advised: bool = False  # ours, so that of the user's limits only those on temperature hold
    forces: Mapping[str, float] = field(default_factory=dict)  # on a vehicle's pedals, in place of the layout's
    of_a_rule: bool = False  # a set of requirements adds it; likewise, and with `limits` of its own
    limits: tuple[Limit, ...] = ()
    heat: bool = True  # if not, only the stop is judged, unless a lining fades
    written: Mapping[Any, Any] = field(default_factory=dict, compare=False)  # its load's whole table

    @property
    def pedal_changes(self) -> str:
        """How its brakes are applied, if that is not by the layout's own pedal force."""
        others = [*self.forces.items(), *["booster"] * (getattr(self.load, "failed", "") == "booster")]
        return " ".join(map(str, others + ["parked"] * getattr(self.load, "parked", False)))

    @property
    def other_force(self) -> str:
        """Empty at the full force, and the same for cases that have the same."""
        return self.pedal_changes + f" {self.effort}" * (self.effort != 1)

    @property
    def goes_on(self) -> bool:
        """Its rubbing never ends, or is repeated without end."""
        if self.duty.period:
            return math.isinf(self.duty.stops) and self.load.makes_heat
        return math.isinf(getattr(self.load, "duration", 0.0))


@dataclass(frozen=True)
class Clause:
    """One of a set of requirements, as it stands for this problem."""

    rule: str  # the set's name for people
    id: str
    asks: str
    source: str  # with its edition, and whether it was seen
    verdict: str = ""  # where no brake changes it: "passes", "fails", "undecided", "not modelled" or "does not apply"
    needs: str = ""  # the key whose lack leaves it undecided
    cases: tuple[str, ...] = ()
    limits: tuple[Limit, ...] = ()
    if_known: str = ""  # what its figure needs; without that it is not checked, rather than undecided


@dataclass(frozen=True)
class Fastening:
    """How a pivot's pin, and the bolts of its bracket, are chosen."""

    property_class: str = "8.8"
    safety_factor: float = 2.0
    bolts: int = 2


@dataclass(frozen=True)
class Objective:
    name: str
    maximize: bool = False


@dataclass(frozen=True)
class Search:
    objectives: tuple[Objective, ...]
    designs: int
    seed: int
    recommend: str = "lightest"  # or "coolest", "knee", "weights"
    weights: Mapping[str, float] = field(default_factory=dict)
    margin: float = 0.0  # the share of each of the user's and the materials' limits that is kept in reserve
    sizes: str = "any"  # or "preferred"
    algorithm: str = "nsga2"  # of pymoo's: or "nsga3", "smsemoa"
    population: int | None = None
    generations: int | None = None
    refine: bool = True

    @property
    def budget(self) -> tuple[int, int]:
        """Population and generations for each promising layout. A few designs need less, if they are refined."""
        if not self.refine:
            return self.population or max(_USUAL_POPULATION, self.designs), self.generations or _GENERATIONS_UNREFINED
        usual = min(max(self.designs, _SMALLEST_POPULATION), _USUAL_POPULATION)
        return self.population or usual, self.generations or usual // 2

    @property
    def preferred(self) -> bool:
        return self.sizes == "preferred"


@dataclass(frozen=True)
class Problem:
    """What must be stopped, within which limits, and which brakes may do it. Made by `sizing.load_problem`."""

    title: str
    cases: tuple[Case, ...]
    layouts: tuple[Layout, ...]
    limits: tuple[Limit, ...]
    search: Search
    fastening: Fastening
    units: System
    linings: Mapping[str, Lining]  # listed and the user's own
    rotors: Mapping[str, Rotor]  # likewise
    origin: str  # the file, for messages
    document: Mapping[str, Any]  # as written
    idle_keys: tuple[Remark, ...] = ()  # a sentence for each key that was read but changes nothing
    cautions: tuple[str, ...] = ()  # and for each that may well not do what was meant
    clauses: tuple[Clause, ...] = ()
    advice: frozenset[str] = frozenset()  # the topics on which a search asks more than the user did
    conceded: Mapping[Limit, float] = field(default_factory=dict)  # lesser bounds, where ours cannot be had

    @property
    def warnings(self) -> list[str]:
        """About the file itself, whatever the brake."""
        return [*self.cautions, *self.idle_keys]

    @cached_property
    def traces(self) -> list[str]:
        """What was read from each log."""
        courses = ((case.name.replace("_", " "), case.duty.course) for case in self.cases)
        return [f"{name}: " * bool(name) + text for name, x in courses if x for text in x.in_words(self.units)]

    @property
    def described(self) -> tuple[Layout, ...]:
        """The layouts, less those that only the search tries unasked."""
        return tuple(layout for layout in self.layouts if not any(brake.unasked for brake in layout.brakes))

    def limits_in(self, case: Case) -> list[Limit]:
        """The case's own limits, the general ones that they do not replace, then its load's defaults likewise."""
        if case.of_a_rule:
            return [*case.limits, *(x for x in self.limits if not x.case and x.name.endswith("temperature"))]
        defaults = (Limit(name, cast(Side, side), bound, "default") for name, side, bound in case.load.default_limits)
        limits = [limit for limit in self.limits if limit.case and limit.case == case.name]
        taken = {(limit.name, limit.side) for limit in limits}
        general = (x for x in self.limits if not x.case and (x.name.endswith("temperature") or not case.advised))
        limits += [limit for limit in general if (limit.name, limit.side) not in taken]
        taken = {(axle + limit.name, limit.side) for limit in limits for axle in ("", *AXLES)}
        return limits + [limit for limit in defaults if (limit.name, limit.side) not in taken]

    def bounds(self, side: Side, case: Case | None = None) -> dict[str, float]:
        """By name, in one case or the tightest of all."""
        limits = [limit for each in ([case] if case else self.cases) for limit in self.limits_in(each)]
        ordered = sorted(limits, key=lambda limit: limit.bound, reverse=side == "max")
        return {limit.name: limit.bound for limit in ordered if limit.side == side}

    def place_of(self, limit: Limit) -> Place:
        """Where it is written, or would be."""
        cases = self.document.get("case", [])
        names = [canonical(entries_of(each).get("name")) for each in (cases if isinstance(cases, list) else [cases])]
        return (*(("case", names.index(limit.case)) if limit.case in names else ()), "limits", limit.name)

    def with_limit(self, old: Limit, new: Limit) -> "Problem":
        """`old` may be a default, which stating `new` replaces."""
        return replace(self, limits=(*(limit for limit in self.limits if limit != old), new))

    def __repr__(self) -> str:
        return f"<Problem {self.title!r}: {len(self.layouts)} combination(s) of type and materials>"
