"""What an expert would ask although the user did not. It binds the search; of a given brake it only warns.

Its topics are "life", the temperature of what sits beside a "pack", and a car's "fade".
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from typing import Any

from sizing.errors import Remark
from sizing.loads.vehicle import Vehicle
from sizing.model.physics.forces import applied_by
from sizing.problem import Brake, Case, Duty, Layout, Limit, Problem
from sizing.quantities import declared_name, quantity
from sizing.units import format_value
from sizing.units.kinds import CELSIUS, HOUR

LIVES = ("service_life", "lining_life", "lining_hours")
A_YEAR = Limit("service_life", "min", 2000 * HOUR, "default: a year of one shift", topic="life")
_FEW_STOPS = 100  # servo holding brakes allow 80 to 900 emergency stops
# Both lie against a pack's pressure plate. An INTORQ coil bears 155 °C, and FKM, the best of the usual seals, 200.
_COIL = Limit("bulk_temperature", "max", CELSIUS.to_si(155), "default: the magnet's coil", topic="pack")
_SEALS = Limit("bulk_temperature", "max", CELSIUS.to_si(200), "default: the piston's seals", topic="pack")
_BESIDE_A_PACK = {"spring": _COIL, "air": _SEALS, "hydraulic": _SEALS}
# UN Regulation 13's Type I test for cars. The share of the time at speed is our estimate.
_R13_SPEED, _R13_SHARE_OF_TOP_SPEED, _R13_DECELERATION = 120 / 3.6, 0.8, 3.0
_R13_SNUBS, _R13_PERIOD, _R13_RUNNING = 15, 45.0, 0.8
_BACK_TO_TOP_SPEED, _SHARE_AT_SPEED = 60.0, 0.7  # s from one stop to the next, and of that; both assumed


def with_fade_test(case: Case) -> list[Case]:
    """The case becomes the hot stop that follows the test's snubs."""
    assert isinstance(case.load, Vehicle)
    speed = min(_R13_SPEED, _R13_SHARE_OF_TOP_SPEED * (case.load.top_speed or math.inf))
    snub = replace(
        case.load,
        speed=speed,
        final_speed=speed / 2,
        deceleration=_R13_DECELERATION,
        grade=0.0,
        direction="forward",
        descent=None,
        failed="",
    )
    name = case.name or "hot"
    stated = case.duty.stated | {"running"}  # by the choice of this test
    duty = replace(case.duty, period=_R13_PERIOD, stops=_R13_SNUBS, running=_R13_RUNNING, stated=stated)
    snubs = replace(case, name=f"{name}_snubs", load=snub, duty=duty, effort=1.0, forces={})
    return [replace(case, name=name, duty=replace(case.duty, after=snubs.name)), snubs]


def _of_life(case: Case, limited: set[str]) -> Iterator[Limit]:
    if case.goes_on or case.duty.course:
        if not limited & {*LIVES}:
            laps = case.duty.course and Limit("lining_life", "min", case.duty.course.laps, "default: the stated laps")
            yield replace(laps, topic="life") if laps else A_YEAR
    elif not limited & {"lining_life", *["lining_hours"] * case.load.steady}:
        stops = max(_FEW_STOPS, case.duty.stops if case.duty.period else 1)
        yield Limit("lining_life", "min", stops, "default for a rare duty", topic="life")


def advised_limits(problem: Problem, brake: Brake, case: Case) -> list[Limit]:
    """On each topic that the user has not limited, under the brake's own names."""
    if not (case.load.makes_heat and brake.linings):
        return []
    own = (
        x.name
        for x in problem.limits_in(case)
        if x.name in (declared_name(x.name), brake.prefix + declared_name(x.name))
    )
    limited = set(map(declared_name, own))
    limits = [] if case.advised or case.of_a_rule else list(_of_life(case, limited))
    # One stop heats a plate for too short a time to reach what lies behind it.
    if brake.type.lining_form == "plate" and (case.goes_on or case.duty.course) and "bulk_temperature" not in limited:
        limits += filter(None, [_BESIDE_A_PACK.get(applied_by(problem, brake))])
    return [replace(limit, name=brake.prefix + limit.name) for limit in limits]


def _trials(problem: Problem) -> list[Case]:
    """For a car with no repeated duty: two stops from its top speed, and the fade test, as heavy as it ever is."""
    cars = [(case.load, case.duty) for case in problem.cases if isinstance(case.load, Vehicle) and not case.of_a_rule]
    heated = (x.period or x.course or x.start_temperature or car.steady for car, x in cars)
    if not cars or any(heated) or not all(car.in_a_wheel(0) and car.in_a_wheel(1) for car, _ in cars):
        return []
    car, duty = max(cars, key=lambda pair: pair[0].mass)
    top = max(max(each.speed, each.top_speed) for each, _ in cars)
    usual: dict[str, Any] = {each.name: each.default for each in fields(car) if each.name in car.of_the_event}
    car = replace(car, top_speed=top, **usual)
    once = replace(duty, stops=math.inf, after=None, pause=0.0, emergency=True, stated=duty.stated | {"running"})
    twice: Duty = replace(once, period=_BACK_TO_TOP_SPEED, stops=2, running=_SHARE_AT_SPEED)
    taken = "_" * any(case.name.startswith(("two_stops", "fade_test")) for case in problem.cases)
    fade_test = with_fade_test(Case(f"{taken}fade_test", car, once, advised=True))
    return [
        Case(f"{taken}two_stops", replace(car, speed=top), twice, advised=True),
        *fade_test * (not any(x.duty.period for x in problem.cases)),
    ]


def advised(problem: Problem) -> Problem:
    """As it is searched."""
    if problem.advice or not (trials := _trials(problem)):
        return replace(problem, advice=problem.advice | {"life", "pack"})
    cases = (replace(case, name=case.name or "stated") for case in problem.cases)
    return replace(problem, cases=(*cases, *trials), advice=frozenset({"life", "pack", "fade"}))


def without(problem: Problem, *topics: str) -> Problem:
    cases = tuple(case for case in problem.cases if not (case.advised and "fade" in topics))
    return replace(problem, cases=cases, advice=problem.advice - {*topics})


def shortfalls(problem: Problem, layout: Layout, figures: Mapping[str, float]) -> Iterator[str]:
    """A warning for each piece of advice that the nominal figures miss."""
    for brake in layout.brakes:
        for case in problem.cases:
            for limit in advised_limits(problem, brake, case):
                key = f"{case.name}.{limit.name}" if len(problem.cases) > 1 else limit.name
                value = figures.get(key, limit.bound)
                if value < limit.bound if limit.side == "min" else value > limit.bound:
                    of = quantity(limit.name)
                    own, bound = (format_value(x, of.kind, problem.units, of.digits or 3) for x in (value, limit.bound))
                    asks = f"where we ask {'at least' if limit.side == 'min' else 'at most'} {bound} of a new brake"
                    text = f"{key}: about {own}, {asks} ({limit.source}). For your own figure, set {{}}."
                    yield Remark.asking(text, ("limits", limit.name))
