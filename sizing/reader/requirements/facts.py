"""The loads that a clause can start from, and the names that its formulas may use."""

from collections.abc import Mapping
from typing import Any

from sizing.errors import Faults, InputError, suggest
from sizing.keys import entries_of
from sizing.loads import LOADS
from sizing.loads.base import Load
from sizing.loads.shaft import Shaft
from sizing.model.physics.forces import applied_by
from sizing.problem import Case, Problem
from sizing.reader.requirements.formulas import Lacking, in_si
from sizing.reader.sections.fitting import fitted, is_boosted
from sizing.reader.sections.loads import read_load
from sizing.units import KINDS


def base_case(problem: Problem, name: str) -> Case:
    """`laden` is the heaviest of the user's cases, and `load` their [load] itself. Any other is a case's name."""
    first, table = problem.cases[0], entries_of(problem.document.get("load"))
    if name == "laden":
        return max(
            (x for x in problem.cases if not x.of_a_rule),
            key=lambda x: getattr(x.load, "mass", 0) or getattr(x.load, "whole_inertia", 0),
        )
    if name == "load":
        load = read_load(table, ("load",), Faults()) if table else None
        return fitted(Case("", load, first.duty, written=table), problem.layouts[0]) if load else first
    if found := next((case for case in problem.cases if case.name == name), None):
        return found
    raise Lacking(f'a [[case]] named "{name}"')


def _of_the_machine(problem: Problem, load: Load) -> Mapping[str, Any]:
    layout = problem.layouts[0]
    arm = load.measured.arm(load.geared_at) if isinstance(load, Shaft) else None
    counts = {brake.prefix: brake.count for brake in layout.brakes}
    return {
        "two_wheeler": getattr(load, "two_wheeler", False),
        "front_brakes": counts.get("front_", 0),
        "rear_brakes": counts.get("rear_", 0),
        "own_levers": "rear_pedal_force" in layout.variables,
        "ebd": layout.ebd,
        "boosted": is_boosted(layout),
        "diagonal_split": layout.split == "diagonal",
        "by_foot": layout.parking.by_foot if layout.parking else Lacking("parking.hand_force"),
        "fails_safe": all(applied_by(problem, x) == "spring" for each in problem.layouts for x in each.brakes),
        "travel_speed": in_si(arm * load.figures["speed"].value, "speed")
        if arm
        else Lacking("a moving mass in load.parts"),
    }


def look_up(problem: Problem, load: Load, name: str) -> Any:
    """Raises Lacking for a key that was not given and has no default."""
    declared = {key: of for key, of in load.declared().items() if of.kind in KINDS}
    if of := declared.get(name):
        if (value := getattr(load, name)) is None or value not in of.domain:
            raise Lacking(f"load.{name}")
        return in_si(float(value), of.kind)
    facts = _of_the_machine(problem, load)
    if name not in facts and any(name in each.declared() for each in LOADS.values()):
        raise Lacking(f"a load that has a {name}")
    if name not in facts:
        raise InputError(f"{name} is not known for a {load.kind}. {suggest(name, [*declared, *facts])}")
    if isinstance(facts[name], Lacking):
        raise facts[name]
    return facts[name]
