"""The designs, the requirements and the materials as an Excel workbook."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from io import BytesIO
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from sizing.advice.outcome import Outcome
from sizing.materials import LINING_KINDS, Lining
from sizing.report import brief, table, words
from sizing.report.clauses import HEADER, clause_table
from sizing.rotor.material import ROTOR_KINDS, Rotor
from sizing.units import System, display_unit

_NARROWEST, _WIDEST = 10, 60  # characters
_HEADER_FILL, _RECOMMENDED_FILL = (PatternFill("solid", fgColor=colour) for colour in ("DDE5F0", "FFF2CC"))


def _add_sheet(book: Workbook, title: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> Any:
    sheet = book.create_sheet(title)
    widths = [max(_NARROWEST, *map(len, name.split())) for name in header]
    for number, row in enumerate((header, *rows), 1):
        for column, value in enumerate(row):
            cell = sheet.cell(number, column + 1)
            if isinstance(value, str):
                cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
                cell.data_type = "s"  # text, even if it starts with "="
                widths[column] = max(widths[column], len(value) if number > 1 else 0)
            else:
                cell.value = value
    for cell, width in zip(sheet[1], widths, strict=True):
        cell.font, cell.fill, cell.alignment = Font(bold=True), _HEADER_FILL, Alignment(wrap_text=True, vertical="top")
        sheet.column_dimensions[get_column_letter(cell.column)].width = min(width, _WIDEST) + 3
    sheet.freeze_panes = "B2"
    return sheet


def _entries(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    """The problem as it was written, an entry a row."""
    if isinstance(value, Mapping):
        for name, each in value.items():
            yield from _entries(each, f"{key}.{name}" if key else name)
    elif isinstance(value, list) and any(isinstance(each, Mapping | list) for each in value):
        for number, each in enumerate(value, 1):
            yield from _entries(each, f"{key}[{number}]")
    else:
        yield key, ", ".join(map(str, value)) if isinstance(value, list) else value


def _add_materials(
    book: Workbook, title: str, rows: Iterable[Lining | Rotor], kinds: Mapping[str, str], system: System
) -> None:
    units = {name: display_unit(kind, system) for name, kind in kinds.items()}

    def cells(row: Lining | Rotor) -> list[Any]:
        figures = ((getattr(row, name), unit) for name, unit in units.items())
        numbers = (None if si is None else float(f"{unit.from_si(si):.6g}") for si, unit in figures)
        assumed = " ".join(name for name in kinds if name in getattr(row, "assumed", ()))
        return [row.name, *numbers, assumed, row.source, row.notes]

    header = [
        "name",
        *(f"{name} [{unit.text}]" if unit.text else name for name, unit in units.items()),
        "assumed",
        "source",
        "notes",
    ]
    _add_sheet(book, title, header, map(cells, dict.fromkeys(rows)))


def workbook(outcome: Outcome) -> bytes:
    problem, book = outcome.problem, Workbook()
    book.remove(book.active)
    names, rows = table.shown_table(outcome.designs, outcome.recommended, problem.units)
    designs = _add_sheet(book, "Designs", [table.heading(name, problem.units) for name in names], rows)
    designs.auto_filter.ref = designs.dimensions
    if outcome.recommended is not None:
        for cell in designs[outcome.recommended + 2]:
            cell.fill = _RECOMMENDED_FILL
    _add_sheet(book, "Requirements", ("key", "as written"), _entries(problem.document))
    brakes = [brake for layout in problem.layouts for brake in layout.brakes]
    _add_materials(book, "Linings", (each for brake in brakes for each in brake.linings), LINING_KINDS, problem.units)
    _add_materials(book, "Rotors", (brake.rotor for brake in brakes), ROTOR_KINDS, problem.units)
    for design in filter(None, [*outcome.designs[outcome.recommended :][:1], outcome.nearest_miss]):
        if clauses := clause_table(design.findings, problem.units):
            _add_sheet(book, "Clauses", HEADER, [*clauses.rows, ("", clauses.note)])
    notes = [
        *(("Warning", text) for text in problem.warnings),
        *((words.LOGS, text) for text in problem.traces),
        *(
            ("The load asks", text)
            for design in outcome.designs[outcome.recommended :][:1]
            for text in brief.load_asks(design)
        ),
        *(("Asked on your behalf", text) for text in (brief.asked_for_you(outcome) if outcome.designs else ())),
        *(("Assumed", text) for text in dict.fromkeys(t for design in outcome.designs for t in design.assumed)),
        *(("Not checked", text) for text in dict.fromkeys(t for design in outcome.designs for t in design.not_checked)),
        *(("Note", text) for text in words.notes(outcome)),
        *(("Conflict", text) for text in words.conflict(outcome)),
        *(("What would fit", text) for text in ([] if outcome.designs else words.remedies(outcome))),
    ]
    _add_sheet(book, "Notes", ("kind", "text"), notes)
    content = BytesIO()
    book.save(content)
    return content.getvalue()
