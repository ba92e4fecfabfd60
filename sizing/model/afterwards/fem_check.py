"""`check --fem`: a design with the finite-element figures beside those of the formulas."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from sizing.errors import quote
from sizing.model.afterwards.reference import Reference, Unsolvable
from sizing.model.afterwards.solved import Comparison, Solved
from sizing.model.design import Design
from sizing.problem import Case
from sizing.quantities import quantity
from sizing.units import format_value

TEMPERATURES, STRESS = ("surface_temperature", "bulk_temperature"), "rotor_stress"
# Formula ÷ finite elements, outside which the two disagree.
RISE_AGREES, STRESS_AGREES = (0.95, 1.15), (0.85, 2.0)
_SLIGHT_RISE, _SLIGHT_STRESS = 2.0, 0.05  # K, and of the strength: a smaller difference is no disagreement


def _key(design: Design, case: Case, name: str) -> str:
    return f"{case.name}.{name}" if len(design.problem.cases) > 1 else name


def _compare(name: str, formula: float, fem: float, zero: float, agrees: Sequence[float], slight: float) -> Comparison:
    ratio = (formula - zero) / (fem - zero) if fem != zero else math.nan
    return Comparison(name, formula, fem, ratio, abs(formula - fem) > slight and not agrees[0] <= ratio <= agrees[1])


def _solve(design: Design, reference: Reference, case: Case) -> Solved:
    brake, ambient, rises = reference.brake, case.duty.ambient, reference.rises(case)
    formulas = {name: design.get(_key(design, case, brake.prefix + name)) for name in (*TEMPERATURES, STRESS)}
    found = [
        _compare(name, formula, ambient + float(rise.max()), ambient, RISE_AGREES, _SLIGHT_RISE)
        for name, rise in zip(TEMPERATURES, rises, strict=True)
        if (formula := formulas[name]) is not None
    ]
    stresses = None
    if (formula := formulas[STRESS]) is not None and brake.rotor.strength:
        stresses, slight = reference.stress(case), _SLIGHT_STRESS * brake.rotor.strength
        found.append(_compare(STRESS, formula, float(np.nanmax(stresses)), 0.0, STRESS_AGREES, slight))
    hottest = ambient + reference.fields(case)[rises[0].argmax()]
    return Solved(brake, case, {each.name: each for each in found}, reference.section, hottest, stresses)


def _figures(design: Design, solved: Sequence[Solved]) -> dict[str, float]:
    """Named as their twins are: a plain name is that of the first case that has it, and of the hotter wheel."""
    figures: dict[str, float] = {}
    for case in design.problem.cases:
        own = {
            (each.brake.prefix, name): comparison.fem
            for each in solved
            if each.case is case
            for name, comparison in each.comparisons.items()
        }
        for name in TEMPERATURES:
            if all(brake.prefix and (brake.prefix, name) in own for brake in design.layout.brakes):
                own["", name] = max(own[brake.prefix, name] for brake in design.layout.brakes)
        for (prefix, name), value in own.items():
            figures[_key(design, case, f"{prefix}fem_{name}")] = value
            if case is next(each for each in design.problem.cases if _key(design, each, prefix + name) in design):
                figures[f"{prefix}fem_{name}"] = value
    return figures


def _warnings(design: Design, solved: Sequence[Solved]) -> Iterator[str]:
    for each in solved:
        for found in (comparison for comparison in each.comparisons.values() if comparison.disagrees):
            kind, system = quantity(found.name).kind, design.problem.units
            formula, fem = (format_value(value, kind, system) for value in (found.formula, found.fem))
            advice = "so leave more margin" if found.fem > found.formula else "which errs on the safe side"
            yield (
                f"{_key(design, each.case, each.brake.prefix + found.name)}: finite elements give {fem} and the "
                f"formula {formula}. Limits are judged by the formula, {advice}."
            )


def with_fem(design: Design) -> Design:
    """What cannot be solved is listed as not checked."""
    if not design.layout.brakes:
        return design.with_reference([], {}, [], ["No finite elements: there is no brake."])
    if design.missing:
        return design.with_reference([], {}, [], [f"No finite elements: add {', '.join(design.missing)}."])
    solved, unsolved = [], []
    for index, brake in enumerate(design.layout.brakes):
        reference, faults = Reference(design, index), dict[str, list[str]]()
        for case in design.problem.cases:
            try:
                solved.append(_solve(design, reference, case))
            except Unsolvable as fault:
                faults.setdefault(str(fault), []).append(case.name)
        of_brake = f" for the {brake.section} brake" if brake.prefix else ""
        for text, names in faults.items():
            in_cases = f" in {', '.join(map(quote, names))}" if len(names) < len(design.problem.cases) else ""
            unsolved.append(f"No finite elements{of_brake}{in_cases}: {text}")
        if not brake.rotor.has_strength:
            unsolved.append(
                f"No stress by finite elements{of_brake}: give the rotor's modulus, expansion and strength."
            )
    return design.with_reference(solved, _figures(design, solved), list(_warnings(design, solved)), unsolved)
