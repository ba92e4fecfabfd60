"""What was not checked, so that it can be said aloud."""

import math
from collections.abc import Iterator, Mapping, Sequence

from sizing.model.judging.limits import material_bounds
from sizing.model.judging.verdicts import Check
from sizing.model.physics.fade import fading_linings
from sizing.problem import STATED, Brake, Layout, Problem
from sizing.rotor.shape import shaft_diameter
from sizing.units import format_value

_LARGEST_CLASSED_BOLT = 0.039
_CLOSED_LAP = 0.1  # of the top speed


def skipped_limits(problem: Problem, checks: Sequence[Check]) -> Iterator[str]:
    """The user's general limits that hold in some cases only."""
    for check in checks:
        if check.limit and check.limit.source == STATED and any(check.cases):
            cases = (case for case in problem.cases if check.limit in problem.limits_in(case) and case.heat)
            if skipped := [case.name for case in cases if case.name not in check.cases]:
                yield f"Your limit on {check.limit.name} does not apply in {', '.join(skipped)}: no such result there."


def _unchecked_in_cases(problem: Problem) -> Iterator[str]:
    for case in problem.cases:
        if case.name and not case.load.makes_heat and not case.load.holds:
            yield f"Heat was not checked in {case.name}: it gives no inertia to stop."
        if course := case.duty.course:
            if course.open_ended > _CLOSED_LAP:
                yield "The jump from the trace's last speed to its first was not checked: it takes no braking."
            if case.load.on_wheels:
                yield "The tyres' grip along the trace was not checked, nor a harder stop in its course."
    yield from unchecked_in_loads(problem)


def unchecked_in_loads(problem: Problem) -> Iterator[str]:
    loads = [case.load for case in problem.cases]
    for case in (each for each in problem.cases if not each.of_a_rule):
        yield from case.load.unchecked(loads, {limit.name for limit in problem.limits_in(case)})


def _unchecked_in_rotor(problem: Problem, brake: Brake, results: Mapping[str, float]) -> Iterator[str]:
    if not brake.rotor.has_strength:
        yield f"The rotor's strength was not checked: {brake.rotor.name} lacks a modulus, expansion or strength."
    elif math.isnan(results[brake.prefix + "rotor_thickness"]):
        yield "The rotor's strength was not checked: no rotor_thickness is given."
    if any(case.load.shaft_diameter for case in problem.cases):
        needed = shaft_diameter(results[brake.prefix + "torque"])
        if needed > results[brake.prefix + "shaft_diameter"]:
            usual = format_value(needed, "length", problem.units, 3)
            yield f"Your shaft's strength was not checked: a common keyed shaft for this torque is {usual} thick."


def unchecked(problem: Problem, layout: Layout, results: Mapping[str, float]) -> list[str]:
    """A sentence for each limit that should have been checked and was not."""
    notes, stated = [], problem.bounds("max").keys()
    sustained = any(
        (case.load.steady or case.duty.period or case.duty.course) and not case.duty.emergency for case in problem.cases
    )
    for brake in layout.brakes:
        missing = {name for name in ("surface_temperature", "rubbing_speed") if brake.prefix + name not in results}
        if math.isnan(results[brake.prefix + "rotor_thickness"]):
            missing.add("surface_temperature")
        if brake.lining is None:
            notes.append("The lining's pressure, temperature and speed were not checked: no lining is named.")
        if "surface_temperature" in missing and not brake.type.self_acting:
            heated = any(case.load.makes_heat for case in problem.cases)
            cause = "no rotor_thickness is given" if heated else "the load gives no inertia to stop"
            notes.append(f"Heat was not checked: {cause}.")
        if "rubbing_speed" in missing and brake.prefix + "rim_speed" in results:
            notes.append("Rubbing speed was not checked: the brake only holds. Add a case for a stop from speed.")
        elif "rubbing_speed" in missing:
            notes.append("Rubbing and rim speed were not checked: the load gives no speed.")
        if results.get(brake.prefix + "bolt_diameter", 0) > _LARGEST_CLASSED_BOLT:
            notes.append("The bolts are larger than the M39 up to which ISO 898-1 gives strengths: confirm theirs.")
        notes += _unchecked_in_rotor(problem, brake, results)
        for lining in brake.linings:
            if brake.type.lining_form not in lining.suits:
                notes.append(f"Lining {lining.name} is not listed for a {brake.type.name}: ask its maker.")
            if lining.wet and "surface_temperature" not in missing:
                notes.append("The oil's own temperature, and its drag when released, were not checked.")
        notes += [
            f"{brake.prefix}{name} was not checked against {owner}, whose table gives no such limit."
            for emergency in sorted({case.duty.emergency for case in problem.cases})
            for name, bound, owner in material_bounds(brake, emergency)
            if bound is None and brake.prefix + name in results and not stated & {name, brake.prefix + name}
        ]
        if sustained and not stated & {"bulk_temperature", brake.prefix + "bulk_temperature"}:
            notes += [
                f"Sustained heat was not checked against lining {lining.name}: it gives only a limit for the peak."
                for lining in brake.linings
                if lining.max_temperature and not lining.max_bulk_temperature
            ]
        if brake.prefix + "surface_temperature" in results and brake.linings:
            names = " or ".join(lining.name for lining in brake.linings)
            if not any(fading_linings(brake)):
                cause = "the friction is pinned" if brake.friction else f"{names} gives no friction against temperature"
                notes.append(f"Fade was not checked: {cause}.")
            if not all(lining.known_wear_rate for lining in brake.linings):
                notes.append(f"Lining life is only an order of magnitude: the rate of wear of {names} is assumed.")
    notes += _unchecked_in_cases(problem)
    if layout.brakes:
        notes.append(
            "Never checked: fatigue and cracks in the rubbing face, shaft and bearings, and the actuator itself."
        )
    return list(dict.fromkeys(notes))
