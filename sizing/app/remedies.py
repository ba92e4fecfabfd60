"""When nothing fits: each change that would, as edits of the problem's text."""

from collections.abc import Iterator, Mapping
from typing import Any

from sizing.advice.outcome import Alternative, Outcome, Relaxation
from sizing.keys import entries_of, plain_key
from sizing.model.design import Design
from sizing.problem import Span
from sizing.quantities import quantity
from sizing.reader.editing.edits import Edit
from sizing.reader.editing.schema import each_table
from sizing.report import naming, words
from sizing.units import write_value

_DROPPED = {"margin": "Keep no margin", "sizes": "Allow any dimensions, not only preferred ones"}


def _key_for(table: Mapping[str, Any], name: str) -> tuple[str, float]:
    """The key under which the table has this quantity, and that key's value for one of it."""
    if alias := next((each for each in quantity(name).also if each.name in table), None):
        return alias.name, 1 / alias.factor
    stands_in = name.endswith("radius") and name not in table
    key = next((each for each in table if stands_in and plain_key(each) == name), name)
    return key, 1.0 if key == name else 2.0


def _eased_limit(outcome: Outcome, eased: Relaxation) -> Edit:
    limit, table = eased.limit, outcome.problem.document
    place = outcome.problem.place_of(limit)[:-1]
    for step in place:
        table = each_table((), table)[step][1] if isinstance(step, int) else entries_of(table).get(step, {})
    table = entries_of(table)
    # outer_diameter is a result of its own, and no stand-in for outer_radius.
    key, factor = _key_for({k: x for k, x in table.items() if k != "outer_diameter"}, limit.name)
    value = write_value(factor * eased.bound, quantity(limit.name).kind, outcome.problem.units)
    return Edit((*place, key, limit.side), value)


def _eased_span(outcome: Outcome, eased: Relaxation, span: Span) -> Iterator[Edit]:
    """A fixed or listed dimension becomes a range out to the new bound."""
    limit, system = eased.limit, outcome.problem.units
    section, name = eased.design.layout.place(limit.name)
    ends = {"min": span.low, "max": span.high, limit.side: eased.bound}
    for at, table in each_table((section,), entries_of(outcome.problem.document).get(section)):
        key, factor = _key_for(table, name)
        if key in table:
            kind = quantity(name).kind
            yield Edit(
                (*at, key), {side: write_value(factor * x, kind, system) for side, x in ends.items() if x is not None}
            )


def _allowed(outcome: Outcome, other: Alternative) -> Iterator[Edit]:
    if other.key in _DROPPED:
        yield Edit(("search", other.key), None)
        return
    for number, brake in enumerate(other.design.layout.brakes):
        tried = [layout.brakes[number].labels[other.key] for layout in outcome.problem.layouts]
        for at, table in each_table((brake.section,), entries_of(outcome.problem.document).get(brake.section)):
            given = table.get(other.key, tried)
            names = dict.fromkeys([*(given if isinstance(given, list) else [given]), brake.labels[other.key]])
            yield Edit((*at, other.key), list(names))


def _remedy(label: str, design: Design, edits: list[Edit]) -> dict[str, Any]:
    gives = f"{words.identity(design)}, {naming.figure(design, 'mass')}"
    return {"label": label, "gives": gives, "edits": [edit._asdict() for edit in edits]}


def remedies(outcome: Outcome) -> list[dict[str, Any]]:
    """One with no edits is of a figure that the file gives only indirectly, such as by a standard size."""
    found, problem = [], outcome.problem
    for eased in outcome.relaxations:
        limit = eased.limit
        spans = [each.spans.get(limit.name) for each in problem.layouts if each.labels == eased.design.layout.labels]
        span = spans[0] if spans and limit not in problem.limits else None
        edits = list(_eased_span(outcome, eased, span)) if span else [_eased_limit(outcome, eased)]
        written = (str(key) for edit in edits for key in edit.place if plain_key(key) == limit.name)
        key, factor = _key_for(dict.fromkeys(written), limit.name)
        old, new = (naming.shown(limit.name, factor * bound, problem.units, 4) for bound in (limit.bound, eased.bound))
        name = naming.named(eased.design, f"{limit.case}.{key}".lstrip("."))
        way = "up to" if limit.side == "max" else "down to"
        found.append(_remedy(f"Allow {name} {way} {new}, not {old}", eased.design, edits))
    for other in outcome.alternatives:
        known = naming.labels(problem.linings, problem.rotors)
        names = " and ".join(
            dict.fromkeys(known.get(x.labels.get(other.key, ""), "") for x in other.design.layout.brakes)
        )
        label = _DROPPED.get(other.key, f"Try the {other.key} {names} too")
        found.append(_remedy(label, other.design, list(_allowed(outcome, other))))
    return found
