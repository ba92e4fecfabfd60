"""What the design was given: loads and duty, dimensions and materials."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from sizing.drafting.working import Figure
from sizing.materials import LINING_KINDS, Lining
from sizing.model.design import Design
from sizing.problem import Brake, Case
from sizing.quantities import quantity
from sizing.report import naming
from sizing.rotor.material import ROTOR_KINDS, Rotor
from sizing.units import System, format_value

_DIGITS = 6


@dataclass(frozen=True)
class Listing:
    title: str
    rows: list[tuple[str, ...]]  # a key, its value and perhaps its meaning
    notes: tuple[str, ...] = ()


def _case(case: Case, system: System) -> Listing:
    load, duty, idle = case.load, case.duty, case.load.idle_keys()
    figures = [each for each in load.figures.values() if each.value or each.name != "top_speed"]
    figures += [Figure("effort", case.effort), Figure("ambient", duty.ambient, "temperature")]
    optional = [
        ("start_temperature", duty.start_temperature, "temperature"),
        ("cooling_coefficient", duty.cooling_coefficient, "heat_transfer"),
        ("air_speed", duty.air_speed or None, "speed"),
        ("interval", duty.period, "time"),
        ("pause", duty.pause if duty.after else None, "time"),
        ("running", duty.running if duty.period or duty.rests else None, "fraction"),
    ]
    optional += [(name, force, "force") for name, force in case.forces.items()]
    figures += [Figure(key, value, kind) for key, value, kind in optional if value is not None]
    stops = "1" if duty.period is None else "until settled" if math.isinf(duty.stops) else f"{duty.stops:g}"
    texts = {
        "kind": load.kind,
        **{x.name: format_value(x.value, x.kind, system, _DIGITS) if x.value < math.inf else "no end" for x in figures},
        **{key: getattr(load, key) for key, of in load.declared().items() if of.kind == "text" and key not in idle},
        **{key: "yes" for key, of in load.declared().items() if of.kind == "flag" and getattr(load, key)},
        "stops": stops if load.makes_heat and not duty.course else "",
        "trace": f"{format_value(duty.course.duration, 'time', system)} a lap" if duty.course else "",
        "laps": str(duty.course.laps) if duty.course else "",
        "exposure": duty.exposure or "",
        "after": duty.after or "",
        "emergency": "yes: short-term limits" if duty.emergency else "no" if load.on_wheels else "",
        "includes_rotor": ("yes" if load.includes_rotor else "no") if load.makes_heat and not load.steady else "",
    }
    if texts.get("driver_inertia") == "no end":
        texts["driver_inertia"] = "keeps its speed"
    return Listing(f"Case {case.name}" if case.name else "Load and duty", [row for row in texts.items() if row[1]])


def cases(design: Design) -> list[Listing]:
    problem = design.problem
    return [_case(case, problem.units) for case in problem.cases if problem.document.keys() & {"load", "case"}]


def _variables(design: Design, prefix: str, names: list[str]) -> list[tuple[str, ...]]:
    given = (name for name in names if prefix + name in design)
    return [(name, naming.figure(design, prefix + name), quantity(name).meaning) for name in given]


def _brake(design: Design, brake: Brake) -> Iterator[Listing]:
    of_actuator = [variable.name for variable in brake.actuator_variables]
    if brake.actuator and brake.drive == brake.actuator.effort and not brake.prefix:
        of_actuator.append(brake.drive)
    own = [variable.name for variable in brake.variables if variable.name not in of_actuator]
    rows: list[tuple[str, ...]] = [
        (key, text, brake.type.description if key == "type" else "") for key, text in brake.labels.items() if text
    ]
    pinned = {"friction": brake.friction, "second_friction": brake.second_friction}
    rows += [(key, f"{value:g}", "pinned: no scatter and no fade") for key, value in pinned.items() if value]
    rows += [("brakes", str(brake.count), "on this axle")] if brake.prefix else []
    title = f"{brake.section.capitalize()} brake" if brake.prefix else "Brake"
    yield Listing(title, rows + _variables(design, brake.prefix, own))
    if brake.actuator:
        title = f"{brake.section.capitalize()} cylinder" if brake.prefix else f"Actuator ({brake.actuator.kind})"
        yield Listing(title, _variables(design, brake.prefix, of_actuator))


def hardware(design: Design) -> list[Listing]:
    listings = [listing for brake in design.layout.brakes for listing in _brake(design, brake)]
    electronic = [("ebd", "yes", "electronics keep the rear from locking first")] * design.layout.ebd
    if pedal := [variable.name for variable in design.layout.pedal_variables]:
        listings.append(Listing("Hydraulics", [*_variables(design, "", pedal), *electronic]))
    return listings


def _material(title: str, material: Lining | Rotor, kinds: Mapping[str, str], system: System) -> Listing:
    values = ((key, getattr(material, key), kind) for key, kind in kinds.items())
    assumed = getattr(material, "assumed", ())
    rows: list[tuple[str, ...]] = [
        (key, "not given" if value is None else format_value(value, kind, system) + ", assumed" * (key in assumed))
        for key, value, kind in values
    ]
    curve = [f"{mu:.3g} at {format_value(at, 'temperature', system)}" for at, mu in getattr(material, "fade", ())]
    wear = [
        f"{format_value(x, 'wear_rate', system)} at {format_value(at, 'temperature', system)}"
        for at, x in getattr(material, "wear", ())
    ]
    notes = (
        curve and f"Fade: {', '.join(curve)}.",
        wear and f"Wear: {', '.join(wear)}.",
        f"Source: {material.source or 'none given'}.",
        material.notes,
    )
    return Listing(f"{title} {material.label}", rows, tuple(note for note in notes if note))


def materials(design: Design) -> list[Listing]:
    brakes, system = design.layout.brakes, design.problem.units
    linings = {lining.name: lining for brake in brakes for lining in brake.linings}
    rotors = {brake.rotor.name: brake.rotor for brake in brakes}
    return [
        *(_material("Lining", each, LINING_KINDS, system) for each in linings.values()),
        *(_material("Rotor", each, ROTOR_KINDS, system) for each in rotors.values()),
    ]
