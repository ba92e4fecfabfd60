"""Automatic ranges: how large a brake this load may need, and so where to search.

These are rough on purpose. They only bound the search, which says so when one of them stops the front.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from sizing.dimensions import Variable
from sizing.errors import InputError
from sizing.loads.base import Need
from sizing.model.physics.corners import friction_range
from sizing.problem import Brake, Layout, Limit, Problem, Span

# A middling brake of radius r gives the torque 0.5·(friction × pressure)·r³. Its ring, of 0.25·r³ of iron and
# 4·r² of surface, takes a rise of 150 K and sheds 10 W/(m²·K).
_TORQUE_PER_SHEAR = 0.5
_TYPICAL_SHEAR = 0.25e6
_ENERGY_PER_VOLUME = 0.25 * 3.5e6 * 150
_POWER_PER_AREA = 4 * 10 * 150
_COOLING_AT_SPEED = 3.0  # times better
_SMALLER, _LARGER = 6.0, 2.0  # the range about that middling size
_LARGEST_FOR_ENVELOPE = 4.0  # times larger again, if a limit on the diameter leaves the room
_PAST_LIMIT = 1.05  # so that the limit, not the range, is what the design meets
_TYPICAL_PRESSURE = 1e6
_LEAST_PRESSURE = 1000.0  # times below the lining's limit
_LEAST_TORQUE = 100.0  # times below the need, so that a nearest miss can be found
_MOST_TORQUE_PER_SHEAR = 40.0  # more than a pack of plates gives
_TORQUE_SPREAD = 6.0  # the front reaches this many times the torque needed, if nothing else ends it
_USUAL_GRIP = 0.7  # of the road's, that a vehicle's brakes must reach if no limit asks for a stop
_LARGE_TORQUE = 20e3  # N·m: from about here, builders set several calipers round one disc
_PADS_OF_A_DRAG = (2, 4, 6, 8)
_WORK_PER_VOLUME = 1.3e12  # J/m³ of r³: a lining that loses 0.045 cm³/MJ, and has 0.06·r³ to lose
AUTOMATIC = "automatic range"


@dataclass(frozen=True)
class Range:
    """Where one variable is searched: SI values, or multiples of the variable `of`."""

    low: float
    high: float
    of: str | None = None
    choices: tuple[float, ...] = ()
    automatic: tuple[bool, bool] = (False, False)  # ends that neither the user nor a rule has set


@dataclass(frozen=True)
class Scale:
    torque: float
    radius: float
    stated: bool


def _scales(problem: Problem, layout: Layout) -> list[Scale]:
    """One per brake. It is the same for every lining, so that a weak lining does not win by being given more room."""
    least, most = problem.bounds("min"), problem.bounds("max")
    needs = [
        need.at(case.effort)
        for case in problem.cases
        if (need := case.load.need(problem.bounds("min", case), problem.bounds("max", case)))
    ]
    needs += [
        Need((course.hardest[0] / case.load.of_all([1.0]),), True).at(case.effort)
        for case in problem.cases
        if (course := case.duty.course) and not layout.pedal_variables
    ]
    scales = []
    for index, brake in enumerate(layout.brakes):
        stated = [need.torques[index] for need in needs if need.stated]
        given = brake.spans.get("torque", Span())
        stated += [torque for torque in (least.get(brake.prefix + "torque"), given.low) if torque]
        guessed = [need.torques[index] for need in needs] or [most.get("torque") or given.high or 0.0]
        shear = min(_TYPICAL_SHEAR, max(_shear(problem, each.brakes[index]) for each in problem.layouts))
        torque = max(stated or guessed) or _TORQUE_PER_SHEAR * shear * _stated_radius(problem, brake) ** 3
        radius = max(np.cbrt(torque / (_TORQUE_PER_SHEAR * shear)), _radius_for_heat(problem, index, torque))
        scales.append(Scale(torque, float(radius), bool(stated)))
    return scales


def _shear(problem: Problem, brake: Brake) -> float:
    return friction_range(brake)[1] * _pressure(problem, brake)


def _pressure(problem: Problem, brake: Brake) -> float:
    """The most, at full effort, that the lining bears in every case."""
    lining, form = brake.lining, brake.type.lining_form
    limits = ((lining and lining.pressure_limit(form, case.duty.emergency), case.effort) for case in problem.cases)
    return min((limit / effort for limit, effort in limits if limit), default=_TYPICAL_PRESSURE)


def _stated_radius(problem: Problem, brake: Brake) -> float:
    radius = (
        brake.spans.get(brake.type.size_variable, Span()).high or problem.bounds("max").get("outer_diameter", 0) / 2
    )
    if not radius:
        raise InputError(
            f"{problem.origin}: nothing says how large the brake must be. Give [load] an inertia and a speed, "
            'or add torque = { min = "500 N*m" } under [limits].'
        )
    return radius


def _radius_for_heat(problem: Problem, index: int, torque: float) -> float:
    radius = 0.0
    for case in problem.cases:
        count = len(problem.layouts[0].brakes)
        with np.errstate(all="ignore"):
            slips = case.load.respond([np.float64(torque)] * count, [0.0] * count).slips
        if not slips or (not math.isfinite(slips[index].time) and not case.load.steady):
            continue
        slip, duty = slips[index], case.duty
        stops = duty.stops if duty.period else 1
        for_storing = np.cbrt(float(slip.energy) * stops / _ENERGY_PER_VOLUME)
        power = float(slip.energy) / duty.period if duty.period else float(slip.power)
        if duty.course:
            heat = duty.course.energy / case.load.of_all([1.0] * count)
            for_storing, power = np.cbrt(heat * duty.course.laps / _ENERGY_PER_VOLUME), heat / duty.course.duration
        for_shedding = math.sqrt(power / _POWER_PER_AREA / (_COOLING_AT_SPEED if case.load.steady else 1))
        one_stop = 0.0 if case.load.steady else np.cbrt(float(slip.energy) / _ENERGY_PER_VOLUME)
        life = problem.bounds("min", case).get("service_life", 0.0) * case.goes_on
        radius = max(radius, one_stop, min(for_storing, for_shedding), np.cbrt(power * life / _WORK_PER_VOLUME))
    return radius


def _size_range(problem: Problem, brake: Brake, scale: Scale) -> tuple[float, float]:
    size = brake.type.variables[0]
    low, high = scale.radius / _SMALLER, max(scale.radius * _LARGER, 3 * size.least)
    most = problem.bounds("max")
    diameter = most.get(brake.prefix + "outer_diameter") or most.get("outer_diameter")
    diameter = diameter or (brake.prefix and most.get(brake.prefix + "envelope_diameter")) or None
    if diameter:
        low, high = (
            min(low, diameter / _SMALLER),
            np.clip(_PAST_LIMIT * diameter / 2, high, _LARGEST_FOR_ENVELOPE * high),
        )
    for variable in brake.variables:  # leave room for the dimensions that the user has set
        span = brake.spans.get(variable.name)
        if span and variable.of == size.name and variable.low and variable.high:
            low = min(low, (span.high or math.inf) / variable.high / _LARGER)
            high = max(high, (span.low or 0) / variable.high * _LARGER)
    return max(low, size.least), float(high)


def _drive_range(problem: Problem, brake: Brake, scale: Scale, radius: float) -> tuple[float, float]:
    """For a pressure or a torque. A force needs none: it is listed, or the search takes the torque in its place."""
    if brake.drive == "peak_pressure":
        return _pressure(problem, brake) / _LEAST_PRESSURE, _pressure(problem, brake)
    most = _MOST_TORQUE_PER_SHEAR * _shear(problem, brake) * radius**3
    return scale.torque / _LEAST_TORQUE, max(most, 2 * scale.torque)


def _narrowed(span: Span, low: float, high: float, automatic: bool) -> Range:
    """The user's span, with an open end taken from the automatic range but always clear of the other end."""
    if span.low is not None and span.high is not None:
        return Range(span.low, span.high, choices=span.choices)
    if span.low is not None:
        return Range(span.low, max(high, span.low + abs(span.low)), automatic=(False, automatic))
    if span.high is not None:
        return Range(min(low, span.high - abs(span.high) / 2), span.high, automatic=(automatic, False))
    return Range(low, high, automatic=(automatic, automatic))


def _extent(variable: Variable, extents: dict[str, Range]) -> tuple[float, float]:
    """The SI values that a variable's proportions allow."""
    of = extents[variable.of] if variable.of else Range(1.0, 1.0)
    ends = [(ratio or 0) * size for ratio in (variable.low, variable.high) for size in (of.low, of.high)]
    return min(ends), max(ends)


def _with_defaults(variable: Variable, span: Span | None) -> Span | None:
    """A range over a variable that comes in standard sizes picks those within it, if there are any."""
    if span is None and variable.default is not None:
        return Span.of(variable.default)
    if span is None or not span.choices:
        within = [choice for choice in variable.choices if (span or Span()).allows(choice)]
        if within:
            return Span.of(*within)
        if span and variable.choices and None in (span.low, span.high):
            return Span.of(span.low or span.high or 0.0)
    return span


def search_ranges(problem: Problem, layout: Layout) -> dict[str, Range]:
    """A range for every variable of the layout; a fixed variable has one choice."""
    ranges = {}
    for brake, scale in zip(layout.brakes, _scales(problem, layout), strict=True):
        extents: dict[str, Range] = {}
        for variable in brake.variables:
            name, span = variable.name, brake.spans.get(variable.name)
            if span is None and variable.when_large and scale.torque > _LARGE_TORQUE:
                span = Span.of(*variable.when_large)
            elif span is None and variable.when_large and brake.more_calipers:
                span = Span.of(*_PADS_OF_A_DRAG)
            span = _with_defaults(variable, span)
            if name == brake.type.size_variable:
                low, high = _size_range(problem, brake, scale)
            elif name == brake.drive:
                low, high = _drive_range(problem, brake, scale, extents[brake.type.size_variable].high)
            else:
                low, high = _extent(variable, extents)
            extents[name] = found = _narrowed(
                span or Span(), low, high, automatic=variable.low is None or not variable.is_rule
            )
            if span is None and variable.of and variable.low is not None and variable.high is not None:
                ends = variable.forward if brake.direction == "forward" else variable.reversing
                found = Range(*(ends or (variable.low, variable.high)), of=brake.prefix + variable.of)
            if found.low == variable.least:
                found = replace(found, automatic=(False, found.automatic[1]))
            ranges[brake.prefix + name] = found
    for variable in layout.pedal_variables:
        span = _with_defaults(variable, layout.pedal_spans.get(variable.name)) or Span()
        ranges[variable.name] = _narrowed(span, *_extent(variable, {}), automatic=not variable.is_rule)
    return ranges


def automatic_limits(problem: Problem, layout: Layout) -> tuple[Limit, ...]:
    """Ends for the front where the problem sets none: torque from next to nothing to absurdly much helps nobody."""
    least, most = problem.bounds("min"), problem.bounds("max")
    scales = _scales(problem, layout)
    if layout.pedal_variables:  # the tyres end the front at the top
        torque = sum(brake.count * scale.torque for brake, scale in zip(layout.brakes, scales, strict=True))
        return () if scales[0].stated else (Limit("torque", "min", _USUAL_GRIP * torque, AUTOMATIC),)
    (brake,), (scale,) = layout.brakes, scales
    limits = []
    driven = brake.drive in brake.spans and not brake.type.self_acting
    if not scale.stated and not (driven and brake.spans[brake.drive].choices):
        limits.append(Limit("torque", "min", scale.torque / _TORQUE_SPREAD, AUTOMATIC))
    sized = brake.spans.get(brake.type.size_variable, Span()).high is not None
    ended = most.keys() & {"torque", "mass", "outer_diameter", "envelope_diameter", brake.type.size_variable}
    if not (sized or ended or "stop_time" in least or (driven and not brake.actuator)):
        limits.append(Limit("torque", "max", _TORQUE_SPREAD * scale.torque, AUTOMATIC))
    return tuple(limits)
