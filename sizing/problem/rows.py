"""The brakes of an exported, perhaps edited, table of designs."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from sizing.brakes import TYPES
from sizing.brakes.hydraulics import wheel_cylinder
from sizing.errors import InputError, suggest
from sizing.files import Row, read_table
from sizing.materials import rotors
from sizing.problem.brake_schema import PRESSURE_MODELS, ROTOR_STYLES
from sizing.problem.definition import DRIVES, Brake, Layout, Problem, Span
from sizing.problem.design import Design, describe_each
from sizing.problem.fields import YES, Faults, canonical, read_choice
from sizing.problem.geometry import refuse_impossible
from sizing.problem.load_schema import DIRECTIONS
from sizing.quantities import find, quantity

_MOST_ROW_FAULTS = 20
_AS_WRITTEN = 1e-5  # relative difference that a table's digits can hide
_AS_DISPLAYED = 5e-3  # likewise for a result, which a spreadsheet may have cut to three digits


@dataclass(frozen=True)
class CheckedRow:
    name: str
    recommended: bool
    design: Design


def check_table(problem: Problem, path: str | os.PathLike[str]) -> list[CheckedRow]:
    """Each row's name and its brake, worked out afresh from the row's choices and variables."""
    labels = {"design", *problem.layouts[0].labels}
    table = read_table(Path(path), is_column=lambda name: name in labels or _is_figure(name))
    faults = Faults()
    layouts: dict[str, Layout] = {}  # rows with the same choices share one
    brakes = []
    for row in table.rows:
        with faults.caught(str(path)):
            layout, values = _read_row(problem, row)
            pinned = [(brake.friction, brake.drive) for brake in layout.brakes]
            brakes.append((layouts.setdefault(repr((layout.labels, pinned, list(values))), layout), values))
        if len(faults) >= _MOST_ROW_FAULTS:
            break
    if not table.rows:
        faults.append(f"{path}: there are no designs below the header.")
    faults.raise_any()
    designs = describe_each(problem, brakes)
    for number, row in enumerate(table.rows):
        with faults.caught(str(path)):
            _refuse_two_efforts(row, designs[number])
    Faults(faults[:_MOST_ROW_FAULTS]).raise_any()
    return [
        CheckedRow(_name(row) or str(number + 1), row.text("recommended").lower() in (*YES, "1", "x"), designs[number])
        for number, row in enumerate(table.rows)
    ]


def _refuse_two_efforts(row: Row, design: Design) -> None:
    """Someone who edits a spring's force means it. To pass the row on its old actuation force would be unsafe."""
    for brake in design.layout.brakes:
        if brake.actuator and brake.drive in DRIVES:
            effort = brake.actuator.effort
            written = _cell(row, effort)
            if written and not math.isclose(written, design.get(effort, written), rel_tol=_AS_DISPLAYED):
                raise InputError(
                    f'line {row.line}: {effort} = "{row.text(effort)}" does not go with {brake.drive} = '
                    f'"{row.text(brake.drive)}". Empty the cell of the one that should follow from the other.'
                )


def _is_figure(column: str) -> bool:
    return bool(find(column) or find(column.replace("diameter", "radius")))


def _name(row: Row) -> str:
    """A spreadsheet may have turned 12 into 12.0."""
    shown = row.as_shown("design")
    return str(int(shown)) if isinstance(shown, float) and shown.is_integer() else row.text("design")


def _label(row: Row, column: str, choices: Mapping[str, object] | tuple[str, ...]) -> str | None:
    try:
        return read_choice(row.text(column), choices) if row.text(column) else None
    except InputError as error:
        raise error.within(f"line {row.line}, column {column}") from None


def _likeness(layout: Layout, row: Row) -> tuple[int, ...]:
    """How well a layout of the problem matches a row: by its labels, then by a pinned friction."""
    same = [canonical(row.text(key)) == canonical(text) for key, text in layout.labels.items()]
    for brake in layout.brakes:
        low, high = (row.value(brake.prefix + name, "ratio") for name in ("friction_min", "friction_max"))
        pinned = low if low == high else None
        same.append(pinned == brake.friction or math.isclose(pinned or 0, brake.friction or 0, rel_tol=_AS_WRITTEN))
    return same[0], sum(same)


def _is_standard(brake: Brake, row: Row) -> bool:
    """False once the dimensions that a standard size fixes have been edited."""
    cells = ((span, _cell(row, brake.prefix + name)) for name, span in brake.spans.items() if span.fixed)
    return all(cell is None or span.allows(cell) for span, cell in cells)


def _row_brake(problem: Problem, nearest: Brake, row: Row) -> Brake:
    prefix = nearest.prefix
    brake_type = TYPES[_label(row, prefix + "type", TYPES) or nearest.type.name]
    lining, second = (_label(row, prefix + key, problem.linings) for key in ("lining", "second_lining"))
    brake = replace(
        nearest,
        type=brake_type,
        standard=nearest.standard if _is_standard(nearest, row) else "",
        lining=problem.linings[lining] if lining else nearest.lining,
        second_lining=problem.linings[second] if second and brake_type.per_shoe else None,
        rotor=rotors()[_label(row, prefix + "rotor", rotors()) or nearest.rotor.name],
        rotor_style=_label(row, prefix + "rotor_style", ROTOR_STYLES) or nearest.rotor_style,
        actuator=wheel_cylinder(brake_type) if prefix else nearest.actuator,
        direction=_label(row, prefix + "direction", DIRECTIONS) or nearest.direction,
        pressure_model=_label(row, prefix + "pressure_model", PRESSURE_MODELS) or nearest.pressure_model,
    )
    if brake.drive in DRIVES and not row.text(prefix + brake.drive) and not brake.spans.get(brake.drive, Span()).fixed:
        drives = (brake.actuator.effort, *DRIVES) if brake.actuator else DRIVES
        return replace(brake, drive=next((name for name in drives if row.text(prefix + name)), brake.drive))
    return brake


def _read_row(problem: Problem, row: Row) -> tuple[Layout, dict[str, float]]:
    for key in ("type", "lining"):
        for column in (brake.prefix + key for brake in problem.layouts[0].brakes):
            if not row.text(column) and len({layout.labels[column] for layout in problem.layouts}) > 1:
                known = dict.fromkeys(layout.labels[column] for layout in problem.layouts)
                raise InputError(f"line {row.line}: {column} is missing. {suggest('', known)}")
    nearest = max(problem.layouts, key=lambda layout: _likeness(layout, row))
    layout = replace(nearest, brakes=tuple(_row_brake(problem, brake, row) for brake in nearest.brakes))
    values = {}
    for name, variable in layout.variables.items():
        of, span = quantity(name), layout.spans.get(name, Span())
        value = _cell(row, name)
        if value is None:
            value = span.choices[0] if span.fixed else variable.default
        if value is None:
            raise InputError(f"line {row.line}: {name} is missing. A {layout.type_name} needs this column filled.")
        if value not in of.domain:
            raise InputError(f'line {row.line}, column {name} = "{row.text(name)}": give a value {of.domain.wording}.')
        values[name] = value
    for brake in layout.brakes:
        spans = {v.name: Span.of(values[brake.prefix + v.name]) for v in brake.variables}
        refuse_impossible(replace(brake, spans=spans), f"line {row.line}")
    return layout, values


def _cell(row: Row, name: str) -> float | None:
    """A radius may be given as a diameter. `outer_diameter` is a result, so it counts only without its radius."""
    value = row.value(name, quantity(name).kind)
    twin = name.removesuffix("radius") + "diameter"
    if not name.endswith("radius") or (value is not None and find(twin)):
        return value
    diameter = row.value(twin, "length")
    if value is not None and diameter is not None and not math.isclose(diameter, 2 * value, rel_tol=_AS_WRITTEN):
        raise InputError(f"line {row.line}: {twin} is not twice {name}. Remove one of them.")
    return value if diameter is None else diameter / 2
