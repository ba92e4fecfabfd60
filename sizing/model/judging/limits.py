"""The limits and rules that are always in force."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from sizing.arrays import Array
from sizing.brakes.disc import pad
from sizing.dimensions import Dimensions, Variable
from sizing.loads.bench import Bench
from sizing.loads.vehicle import Vehicle
from sizing.materials import Lining
from sizing.model.judging.advice import advised_limits
from sizing.problem import DRIVES, Brake, Case, Layout, Limit, Problem, Span
from sizing.rotor.strength import top_rim_speed
from sizing.rules import Rule
from sizing.standards import standard_size

SELF_LOCKING_RATIO = Limit("self_locking_ratio", "max", 0.7, "default against self-locking")
LEVER_TRAVEL = Limit("lever_travel", "max", 0.06, "default")  # about the stroke of a thruster
ACTUATOR_TRAVEL = Limit("actuator_travel", "max", 0.25, "default")  # about the sweep of a hand
# At 90° the abutment would have to pull on the shoe to keep its pressure uniform.
ABUTMENT_ANGLE = Limit("trailing_abutment_angle", "max", math.radians(85), "default")
WEDGING_RATIO = Limit("wedging_ratio", "max", 1.0, "default against wedging")
_TIED = 1.01  # leaves room to round the dimensions
BACKSTOP = (
    Limit("self_locking_ratio", "min", 1.1, "default: a back-stop must lock"),
    Limit("overrun_ratio", "max", SELF_LOCKING_RATIO.bound, "default: and run free the other way"),
)
_ASSUMED_RIM_SPEED = 53.0  # m/s, for a material of unknown strength: about what a ring of grey iron may run at
_STRENGTH = Limit("rotor_safety_factor", "min", 1.0, "default: the rotor's strength")
_FOOT = Limit("pedal_force", "max", 500.0, "default, as in FMVSS 135")
_HAND = Limit("pedal_force", "max", 200.0, "default for a hand lever")
_OTHERS = (
    Limit("rear_pedal_force", "max", 350.0, "default for a rider's foot"),
    Limit("line_pressure", "max", 100e5, "default"),
    Limit("pedal_travel", "max", 0.075, "default"),  # half a pedal's stroke: flexing takes the rest
)
_MOST_PRESSURE = Limit("line_pressure_most", "max", 160e5, "default, assumed for hoses and seals")


class LiningBound(NamedTuple):
    """A result, and the key of the lining that limits it."""

    name: str
    lining: Lining
    key: str

    @property
    def bound(self) -> float | None:
        bound: float | None = getattr(self.lining, self.key)
        return bound

    @property
    def assumed(self) -> bool:
        return self.key in self.lining.assumed

    @property
    def owner(self) -> str:
        """As in "lining road_pad, short-term, assumed"."""
        words = {
            f"lining {self.lining.name}": True,
            "short-term": self.key == "max_short_term_pressure"
            or (self.name, self.key) == ("bulk_temperature", "max_temperature"),
            "in a pack": self.key == "max_pack_pressure" and self.bound != self.lining.max_pressure,
            "assumed": self.assumed,
        }
        return ", ".join(word for word, applies in words.items() if applies)


def lining_bounds(brake: Brake, emergency: bool) -> Iterator[LiningBound]:
    form = brake.type.lining_form
    pressures = ("first_shoe_pressure", "second_shoe_pressure") if len(brake.linings) == 2 else ("peak_pressure",)
    for lining, pressure in zip(brake.linings, pressures, strict=False):
        yield LiningBound(pressure, lining, lining.pressure_key(form, emergency))
        yield LiningBound("surface_temperature", lining, "max_temperature")
        yield LiningBound("rubbing_speed", lining, "max_speed")
        if form == "plate":
            yield LiningBound("lining_heat_flux", lining, "max_power_density")
        if lining.max_bulk_temperature is not None:
            yield LiningBound("bulk_temperature", lining, lining.bulk_key(emergency))


def material_bounds(brake: Brake, emergency: bool) -> Iterator[tuple[str, float | None, str]]:
    """Name, bound (None where the table is blank) and owner of each limit that the materials should have."""
    yield from ((each.name, each.bound, each.owner) for each in lining_bounds(brake, emergency))
    for lining in brake.linings:
        if lining.fade and lining.fade[-1][0] < (lining.max_temperature or math.inf):
            yield "surface_temperature", lining.fade[-1][0], f"end of {lining.name}'s fade curve"
    yield from rotor_bounds(brake)


def standing_limits(problem: Problem, layout: Layout, case: Case) -> list[Limit]:
    """All that hold in this case besides the user's and the load's."""
    ours = (x for brake in layout.brakes for x in advised_limits(problem, brake, case)) if problem.advice else ()
    advice = [replace(x, bound=problem.conceded.get(x, x.bound)) for x in ours if x.topic in problem.advice]
    pedal = pedal_limits(problem, layout)
    return [*(limit for brake in layout.brakes for limit in _brake_limits(problem, brake, case)), *pedal, *advice]


def _brake_limits(problem: Problem, brake: Brake, case: Case) -> list[Limit]:
    """The materials' limits, and the defaults that the user has not replaced."""
    defaults = [*BACKSTOP] if brake.type.self_acting else [SELF_LOCKING_RATIO, WEDGING_RATIO]
    if not brake.type.self_acting:
        defaults += [] if brake.prefix else [LEVER_TRAVEL, ACTUATOR_TRAVEL]
        if brake.type.symmetric or brake.direction != "forward" or brake.prefix:  # a shoe may trail
            defaults.append(ABUTMENT_ANGLE)
        actuator = brake.actuator
        if actuator and actuator.usual_effort and brake.spans.get(actuator.effort, Span()).high is None:
            defaults.append(Limit(actuator.effort, "max", actuator.usual_effort, f"default for {actuator.kind}"))
    defaults += rotor_defaults(brake)
    stated = {(limit.name, limit.side) for limit in problem.limits if not limit.case}
    bounds = material_bounds(brake, case.duty.emergency)
    limits = [
        *(limit for limit in defaults if not stated & {(n + limit.name, limit.side) for n in ("", brake.prefix)}),
        *(Limit(name, "max", bound, owner, False) for name, bound, owner in bounds if bound),
    ]
    if brake.drive not in DRIVES[1:]:  # a range of force or effort says what the actuator can give
        limits += brake.spans.get(brake.drive, Span()).as_limits(brake.drive)
    if brake.type.self_acting and ("self_locking_ratio", "min") in stated:
        limits.append(Limit("self_locking_ratio", "min", 1.0, "a back-stop must lock", False))
    return [replace(limit, name=brake.prefix + limit.name) for limit in limits]


def tie_rules(brake: Brake, size: Dimensions) -> Iterator[Rule]:
    """The pad's figures that were given, against those of its dimensions."""
    for name, wanted in brake.ties.items():
        own, fault = pad.figures(size.outer_radius, size.inner_radius, size.pad_angle)[name], f"this is not your {name}"
        yield Rule(name, own, wanted * _TIED, fault, quiet=True)
        yield Rule(name, wanted, own * _TIED, fault, quiet=True)


def in_practice(problem: Problem, brake: Brake) -> dict[tuple[str, str], float]:
    """By name and side, the dimensions that the kind of machine has; of its cases, the largest."""
    return dict(sorted(each for case in problem.cases for each in case.load.in_practice(brake.prefix).items()))


def practice_rules(practice: Mapping[tuple[str, str], float], size: Dimensions) -> Iterator[Rule]:
    for (name, side), end in practice.items():
        if (value := size.get(name)) is not None:
            less, more, word = (end, value, "less") if side == "min" else (value, end, "more")
            yield Rule(f"{name}_in_practice", less, more, f"{name} is {word} than such machines have", True, name)


def proportion_rules(variables: Iterable[Variable], values: Mapping[str, Array]) -> Iterator[Rule]:
    """Each variable against the proportions that it declares."""
    for variable in variables:
        name, value = variable.name, values[variable.name]
        if variable.least:
            yield Rule(f"{name}_least", variable.least, value, f"{name} is too small to make well", True, name)
        if variable.is_rule and variable.low is not None and variable.high is not None:
            ratio = value / values[variable.of] if variable.of else value
            shift = 0 if variable.low > 0 else 1 - variable.low  # keeps both sides of the rule positive
            beside = f" for this {variable.of}" if variable.of else ""
            rule, about = f"{name}_proportion", "" if variable.of else name
            yield Rule(rule, ratio + shift, variable.high + shift, f"{name} is unusually large{beside}", True, about)
            yield Rule(rule, 2 * (variable.low + shift) - (ratio + shift), variable.low + shift,
                       f"{name} is unusually small{beside}", True, about)  # fmt: skip


def rotor_defaults(brake: Brake) -> list[Limit]:
    """Those that [limits] replaces."""
    rotor, speed = brake.rotor, _ASSUMED_RIM_SPEED
    if rotor.strength:
        speed = top_rim_speed(rotor, solid=brake.type.lining_form == "disc" and brake.mounting == "web")
    rated = rotor.max_rim_speed or (rotor.max_drum_speed and brake.type.rotor_form == "drum")
    limits = [] if rated else [Limit("rim_speed", "max", speed, "default against bursting")]
    return [*limits, _STRENGTH] if rotor.has_strength else limits


def rotor_bounds(brake: Brake) -> Iterator[tuple[str, float | None, str]]:
    """Name, bound (None where the table is blank) and owner."""
    rotor, owner = brake.rotor, f"rotor {brake.rotor.name}"
    is_disc = brake.type.rotor_form == "disc"
    yield "bulk_temperature", rotor.max_disc_temperature if is_disc else rotor.max_drum_temperature, owner
    for speed in filter(None, (rotor.max_rim_speed, None if is_disc else rotor.max_drum_speed)):
        yield "rim_speed", speed, owner
    if size := standard_size(brake.standard):
        owner = f"a maker's rating of {size.name}"
        if size.top_torque:
            yield "rating_torque", size.top_torque, owner
        if size.top_speed:
            yield "shaft_speed", size.top_speed, owner


def _usual_limits(problem: Problem) -> tuple[Limit, ...]:
    """A hand cannot burst a line, as a foot on a boosted pedal can."""
    ridden = any(isinstance(case.load, Vehicle | Bench) and case.load.two_wheeler for case in problem.cases)
    return (_HAND, *_OTHERS) if ridden else (_FOOT, *_OTHERS, _MOST_PRESSURE)


def pedal_limits(problem: Problem, layout: Layout) -> list[Limit]:
    """The defaults that the user has not replaced."""
    if not layout.pedal_variables:
        return []
    stated = {limit.name for limit in problem.limits if limit.side == "max" and not limit.case}
    stated |= {name for name, span in layout.pedal_spans.items() if span.high}
    return [limit for limit in _usual_limits(problem) if limit.name not in stated]


def most_forces(problem: Problem, layout: Layout) -> list[float]:
    """The most that may push on the pedal, and on a rear one: its limit, or the end of its range."""
    usual = {limit.name: limit.bound for limit in _usual_limits(problem)}
    limited, forces = problem.bounds("max"), []
    for name in ("pedal_force", "rear_pedal_force"):
        span = layout.pedal_spans.get(name, Span())
        forces.append(limited.get(name) or (not span.fixed and span.high) or usual[name])
    return forces
