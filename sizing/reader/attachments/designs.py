"""The brakes of an exported, perhaps edited, table of designs."""

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from sizing.brakes import TYPES
from sizing.brakes.hydraulics import wheel_cylinder
from sizing.errors import Faults, InputError, suggest
from sizing.files import Column, Row, Table, read_table
from sizing.keys import canonical
from sizing.loads.base import DIRECTIONS
from sizing.model.design import Design, describe_each
from sizing.problem import DRIVES, Brake, Layout, Problem, Span
from sizing.quantities import CASE, find, quantity
from sizing.reader.fields import AS_WRITTEN, YES, Entry, meanings_for, read_choice, spellings_of
from sizing.reader.problem_file import FileTable
from sizing.reader.sections.brakes import PRESSURE_MODELS, ROTOR_STYLES
from sizing.reader.sections.geometry import refuse_impossible
from sizing.rotor.shape import MOUNTINGS

_MOST_ROW_FAULTS = 20
_AS_WRITTEN = 1e-5  # relative difference that a table's digits can hide
_AS_DISPLAYED = 5e-3  # likewise for a result, which a spreadsheet may have cut to three digits
_MARKS_OF_AN_EXPORT = ("recommended", "limited_by")
_EXPORTED_TEXTS = (
    *_MARKS_OF_AN_EXPORT,
    "design",
    "life_basis",
    "requirements",
    "name",
    "status",
    "message",
    "folder",
    "load_asks",
    "traces",
)


@dataclass(frozen=True)
class CheckedRow:
    name: str
    recommended: bool
    design: Design


def check_table(problem: Problem, path: str | os.PathLike[str]) -> list[CheckedRow]:
    """Each row's name and its brake, worked out afresh from the row's choices and variables."""
    labels = {"design", *problem.layouts[0].labels}
    table = read_table(Path(path), is_column=lambda name: name in labels or _is_figure(name), is_numeric=_is_figure)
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
    _account_for_columns(problem, table, [layout for layout, _ in brakes])
    designs = describe_each(problem, brakes)
    for number, row in enumerate(table.rows):
        with faults.caught(str(path)):
            _refuse_two_efforts(row, designs[number])
    Faults(faults[:_MOST_ROW_FAULTS]).raise_any()
    return [
        CheckedRow(_name(row) or str(number + 1), row.text("recommended").lower() in (*YES, "1", "x"), designs[number])
        for number, row in enumerate(table.rows)
    ]


def _account_for_columns(problem: Problem, table: Table, layouts: Sequence[Layout]) -> None:
    """Name each column that has no effect, and refuse a table that only seems to describe a brake."""
    variables: set[str] = set()
    for row, layout in zip(table.rows, layouts, strict=True):
        for name in layout.variables:
            variables.update(column for column in (name, _diameter_of(name)) if row.text(column))
    labels = layouts[0].labels
    efforts = {brake.actuator.effort for brake in layouts[0].brakes if brake.actuator}  # compared with the force
    skipped = [
        column
        for column in _without_exported(problem, table.columns)
        if column.name not in {*variables, *labels, *efforts}
        and not column.is_remark
        and any(row.text(column.name) for row in table.rows)
    ]
    names = list(dict.fromkeys(name for layout in layouts for name in layout.variables))
    settable = names if layouts[0].pedal_variables else dict.fromkeys((*names, DRIVES[0], *efforts))
    spellings = spellings_of(dict.fromkeys(settable, Entry(AS_WRITTEN, None)))
    for column in skipped:
        remedy = suggest(column.name, *meanings_for(column.name, spellings))
        remedy = "It is no variable of this brake." if _is_figure(column.name) else remedy
        table.report_skipped(column, f"{remedy} A # before its name marks it as a remark.")
    if not variables and (skipped or not any(row.text(label) for row in table.rows for label in labels)):
        raise InputError(f"{table.path}: no column sets a variable of the brake. {suggest('', names)}")


def _without_exported(problem: Problem, columns: list[Column]) -> list[Column]:
    """Leaves out the results in a table that the program wrote, and the inputs that a batch's summary repeats."""
    names = [column.name for column in columns]
    if "status" in names and "message" in names and "folder" in names:
        columns = columns[: names.index("status")] + columns[names.index("message") :]
    exported = any(name in names for name in _MARKS_OF_AN_EXPORT)
    sections = FileTable.entries.keys() - {case.name for case in problem.cases}  # brake.width is no case's result

    def is_result(name: str) -> bool:
        return bool(find(name.removesuffix(CASE))) and name.partition(".")[0] not in sections

    return [each for each in columns if each.name not in _EXPORTED_TEXTS and not (exported and is_result(each.name))]


def _diameter_of(name: str) -> str:
    return name.removesuffix("radius") + "diameter" if name.endswith("radius") else name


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
        rotor=problem.rotors[_label(row, prefix + "rotor", problem.rotors) or nearest.rotor.name],
        mounting=_label(row, prefix + "mounting", MOUNTINGS) or nearest.mounting,
        rotor_style=_label(row, prefix + "rotor_style", ROTOR_STYLES) or nearest.rotor_style,
        actuator=wheel_cylinder(brake_type)
        if prefix and not (nearest.actuator and nearest.actuator.turns_cam)
        else nearest.actuator,
        direction=_label(row, prefix + "direction", DIRECTIONS) or nearest.direction,
        pressure_model=_label(row, prefix + "pressure_model", PRESSURE_MODELS) or nearest.pressure_model,
    )
    if brake.drive in DRIVES and not row.text(prefix + brake.drive):
        # A row's force wins over what the problem fixes. Its torque or pressure may be an old result, and does not.
        drives: tuple[str, ...] = DRIVES[:1] if brake.spans.get(brake.drive, Span()).fixed else DRIVES
        drives = tuple(name for name in drives if name != DRIVES[0] or not brake_type.self_acting)
        drives = (brake.actuator.effort, *drives) if brake.actuator else drives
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
        if value is None and variable.optional:
            values[name] = math.nan
            continue
        if value is None:
            raise InputError(f"line {row.line}: {name} is missing. A {layout.type_name} needs this column filled.")
        if value not in of.domain:
            raise InputError(f'line {row.line}, column {name} = "{row.text(name)}": give a value {of.domain.words}.')
        values[name] = value
    for brake in layout.brakes:
        spans = {v.name: Span.of(values[brake.prefix + v.name]) for v in brake.variables}
        refuse_impossible(replace(brake, spans=spans), (f"line {row.line}",))
    return layout, values


def _cell(row: Row, name: str) -> float | None:
    """A radius may be given as a diameter. `outer_diameter` is a result, so it counts only without its radius."""
    value = row.value(name, quantity(name).kind)
    twin = _diameter_of(name)
    if twin == name or (value is not None and find(twin)):
        return value
    diameter = row.value(twin, "length")
    if value is not None and diameter is not None and not math.isclose(diameter, 2 * value, rel_tol=_AS_WRITTEN):
        raise InputError(f"line {row.line}: {twin} is not twice {name}. Remove one of them.")
    return value if diameter is None else diameter / 2
