"""The defaults that make a design look better than it may be, so that they can be said aloud."""

import math
from collections.abc import Iterator, Mapping

from sizing.brakes.actuators import WEAR_ALLOWANCE
from sizing.brakes.bought import USUAL_ACTUATORS
from sizing.errors import Place, Remark
from sizing.model.judging.advice import LIVES
from sizing.model.judging.limits import LiningBound, lining_bounds
from sizing.model.physics.forces import applied_by
from sizing.problem import Brake, Case, Layout, Problem, Span
from sizing.quantities import FACTORS, declared_name, quantity
from sizing.units import System, format_value

_IN_REACH = 0.5  # a standing limit with more margin than this is taken to be safe from any default
_TEMPERATURES = {"surface_temperature", "bulk_temperature"}
_TRAVELS = {"lever_travel", "actuator_travel", "pedal_travel"}

Default = tuple[Place, str]  # the key to set, and what is taken for granted without it


def _of_duty(case: Case, judged: set[str], alone: bool, system: System) -> Iterator[tuple[str, str]]:
    duty = case.duty
    if duty.course:
        yield "laps", "The trace is taken to be run once"
    elif alone and not case.load.steady and not duty.stated & {"stops", "start_temperature"}:
        yield "stops_per_hour", "The brake is taken to make one stop, from cold"
    if judged & _TEMPERATURES:
        yield "ambient", f"The air is taken to be at {format_value(duty.ambient, 'temperature', system)}"
    if duty.running and (duty.period or duty.rests):
        yield "running", f"The rotor is taken to cool at speed for {100 * duty.running:g} % of the time between stops"


def _of_cases(problem: Problem, judged: set[str]) -> Iterator[Default]:
    cases = [case for case in problem.cases if not case.of_a_rule]
    alone = not any(case.duty.period or case.duty.after or case.duty.course for case in cases)
    for case in cases:
        load, duty = case.load, case.duty
        yield from ((("load", k), text) for k, text in load.flattering_defaults(judged).items() if k not in load.stated)
        if load.makes_heat:
            defaults = _of_duty(case, judged, alone, problem.units)
            yield from ((("duty", key), text) for key, text in defaults if key not in duty.stated)


def _of_brake(brake: Brake, figures: Mapping[str, float], judged: set[str], system: System) -> Iterator[Default]:
    if not (brake.prefix or brake.symmetric or brake.type.self_acting or brake.direction_named):
        yield ("brake", "direction"), "The drum is taken to turn forward only; in reverse this type can be far weaker"
    table = brake.section if brake.prefix else "actuator"
    if any(each.name == "efficiency" for each in brake.actuator_variables) and "efficiency" not in brake.spans:
        yield (table, "efficiency"), "The actuator is taken to lose none of its force to friction"
    if brake.type.lining_form == "disc" and brake.spans.get("pistons") == Span.of(2) and brake.counted_pistons:
        text = (
            f"With {table}.pistons = 2, two are taken to be behind each pad. With one on each side the torque is half"
        )
        yield (table, "piston_set"), text
    if judged & _TRAVELS and "clearance" not in brake.spans:
        gap = format_value(figures[brake.prefix + "clearance"], "length", system, 2)
        yield (brake.section, "clearance"), f"The travel is for a gap of {gap}, with no flexing and no wear"
    if judged & {*LIVES}:
        for lining in (each for each in brake.linings if not each.known_wear_rate):
            rate = format_value(lining.wear_rate, "wear_rate", system, 2)
            yield ("linings", "wear_rate"), f"{lining.name} is taken to wear at {rate}, and faster when it is hot"
    if brake.actuator and brake.actuator.kind == "spring":
        if "spring_rate" not in brake.spans:
            yield (table, "spring_rate"), "The springs are taken to lose no force to wear, where makers' lose 4 to 17 %"
        if "wear_allowance" not in brake.spans and ("spring_rate" in brake.spans or "adjustment_stops" in figures):
            allowance = format_value(WEAR_ALLOWANCE, "length", system, 2)
            yield (table, "wear_allowance"), f"It is taken to be adjusted once wear adds {allowance} at the springs"


def _of_heat(brake: Brake, figures: Mapping[str, float], judged: set[str]) -> Iterator[Remark]:
    cooling, heat = (figures.get(brake.prefix + name, 1.0) for name in FACTORS)
    rotor = brake.rotor_name
    for name, factor, flatters, verb in (
        (FACTORS[0], cooling, cooling > 1, "shed"),
        (FACTORS[1], heat, heat < 1, "get"),
    ):
        if flatters:
            text = f"The {rotor} is taken to {verb} {factor:g} times the model's heat: without a test of such a brake"
            yield Remark.asking(text + ", leave out {}.", (brake.section, name))
    sinks = ["tyres", "any wheel's hub"] * bool(brake.prefix) + ["a caliper"] * (brake.type.lining_form == "disc")
    if sinks and judged & _TEMPERATURES and FACTORS[0] not in brake.spans:
        which = " and ".join(filter(None, [", ".join(sinks[:-1]), sinks[-1]]))
        text = f"Some of the {rotor}'s heat is taken to go to {which} of a usual kind: after a test, set {{}}."
        yield Remark.asking(text, (brake.section, FACTORS[0]))


def _use(limit: LiningBound, prefix: str, case: Case, figures: Mapping[str, float]) -> float:
    """The share of a limit that the nominal figure of one case takes up."""
    name, kind = prefix + limit.name, quantity(limit.name).kind
    if kind == "pressure":
        figure = figures.get(name, math.nan) * case.effort
    else:
        by_case = any("." in each for each in figures)
        figure = figures.get(f"{case.name}.{name}" if by_case else name, math.nan)
    origin = case.duty.ambient if kind == "temperature" else 0.0
    room = (limit.bound or math.inf) - origin
    return (figure - origin) / room if room > 0 else math.inf


def _of_linings(
    problem: Problem, brake: Brake, figures: Mapping[str, float], margins: Mapping[str, float]
) -> Iterator[Default]:
    """The assumed limits that are in reach, and an emergency that is taken for granted where the design needs it."""
    limits = [(case, each) for case in problem.cases for each in lining_bounds(brake, case.duty.emergency)]
    for case, limit in limits:
        if not (limit.assumed and limit.bound):
            continue
        stated, name = problem.bounds("max", case), brake.prefix + limit.name
        if min(stated.get(each, math.inf) for each in (name, limit.name)) <= limit.bound:
            continue
        # Only the least margin on a result is known. It counts for the lowest bound, and the nominal figure for all.
        lowest = all(limit.bound <= (each.bound or math.inf) for _, each in limits if each.name == limit.name)
        margin = margins.get(name, 1.0) if lowest else 1.0
        if margin < _IN_REACH or 1 - _use(limit, brake.prefix, case, figures) < _IN_REACH:
            bound = format_value(limit.bound, quantity(limit.name).kind, problem.units)
            text = f"{limit.lining.name} is taken to bear {bound}, which no source gives for it"
            yield ("linings", limit.key), text
    for case in problem.cases:
        if case.duty.emergency and "emergency" not in case.duty.stated:
            relaxed = {*lining_bounds(brake, False)} - {*lining_bounds(brake, True)}
            if any(_use(limit, brake.prefix, case, figures) > 1 for limit in relaxed):
                text = "A single stop or fade test is taken to be rare, and may exceed the working limits"
                yield ("duty", "emergency"), text


def assumed(problem: Problem, layout: Layout, figures: Mapping[str, float], margins: Mapping[str, float]) -> list[str]:
    """A sentence for each default that matters here. `margins` has the least margin of each limited result."""
    names = [limit.name for limit in problem.limits] + [goal.name for goal in problem.search.objectives]
    judged = {declared_name(name) for name in (*names, *(n for n, margin in margins.items() if margin < _IN_REACH))}
    defaults = list(_of_cases(problem, judged))
    defaults += [each for brake in layout.brakes for each in _of_brake(brake, figures, judged, problem.units)]
    defaults += [each for brake in layout.brakes for each in _of_linings(problem, brake, figures, margins)]
    for brake in layout.brakes:
        if not brake.actuator and (kind := applied_by(problem, brake)):
            defaults.append((("actuator", "kind"), f"The mass counts {USUAL_ACTUATORS[kind]}"))
    if layout.parking and not layout.parking.efficiency:
        defaults.append((("parking", "efficiency"), "The parking brake's cables are taken to lose no force"))
    for brake in layout.brakes if "pedal_travel_applied" in figures else ():
        defaults += [((brake.section, "compliance"), "That axle is taken not to flex")] * (
            "compliance" not in brake.spans
        )
    if layout.loss_assumed:
        text = f"The pedal's efficiency is taken as {figures['efficiency']:g}; limits are judged at 1 too"
        defaults.append((("hydraulics", "efficiency"), text))
    said = [
        Remark.asking(f"{text}: set {{}} in a lining of your own.", place[:1], str(place[1]))
        if place[0] == "linings"
        else Remark.asking(f"{text}: set {{}}.", place)
        for place, text in dict.fromkeys(defaults)
    ]
    return [*said, *(each for brake in layout.brakes for each in _of_heat(brake, figures, judged))]
