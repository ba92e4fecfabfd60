"""The cells of a CSV file or a workbook, before anything is known of what they mean."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache, partial
from itertools import islice
from typing import Any, NamedTuple, cast

from sizing.errors import InputError
from sizing.files.reading import decode
from sizing.units.display import format_number

MOST_ROWS = 100_000
MOST_COLUMNS = 500
HEADER_WITHIN = 100  # rows that hold something

_MOST_SHEET_CELLS = 10_000_000  # formatting alone can stretch a sheet to billions
_TALLEST_ROW = 4  # lines; more are a quotation mark that was left open
_ZIP_START = b"PK\x03\x04"
_OLD_OFFICE_START = b"\xd0\xcf\x11\xe0"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_CODE_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)  # round a table that was copied from a page
# The first wins a tie, as with a single column, whose commas can only be part of its numbers.
_DELIMITERS = "\t;,"
_QUOTED_IN_FORMAT = re.compile(r'"[^"]*"|\\.')
_MERGED_RANGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref\s*=\s*["']([A-Z]+\d+:[A-Z]+\d+)""")

Cell = str | float
Line = tuple[int, list[Cell]]


class Percentage(float):
    """A cell's number as its percent format shows it."""


class Merge(NamedTuple):
    """Cells of a sheet that show as one, whose value only the first holds."""

    top: int
    bottom: int
    columns: range


class Grid(NamedTuple):
    """One way to see a file as rows. `delimiter` is None for a sheet."""

    delimiter: str | None
    head: list[Line]
    lines: Iterable[Line]
    merges: Iterable[Merge] = ()


def is_workbook(content: bytes) -> bool:
    if content.startswith(_OLD_OFFICE_START):
        raise InputError("an .xls or password-protected workbook. Save it as .xlsx without a password, or as CSV.")
    return content.startswith(_ZIP_START)


def text_grids(content: bytes, delimiters: str = _DELIMITERS, *, lenient: bool = False) -> Iterator[Grid]:
    """The text split at each delimiter it may use. A `lenient` one lets quotation marks stand within a cell."""
    text = decode(content)
    if declared := _SEPARATOR_LINE.match(text):
        text, delimiters = text[declared.end() :], declared[1]
    text = _CODE_FENCE.sub("", text)
    for delimiter in delimiters:
        try:
            head = list(islice(_text_lines(text, delimiter, strict=False), HEADER_WITHIN))
        except InputError:
            if delimiter == delimiters[-1]:
                raise
            continue
        yield Grid(
            delimiter, head, _text_lines(text, delimiter, strict=not lenient, tallest=_TALLEST_ROW if lenient else None)
        )


def _text_lines(text: str, delimiter: str, *, strict: bool, tallest: int | None = None) -> Iterator[Line]:
    line = 1
    try:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
        for cells in reader:
            if tallest and reader.line_num - line >= tallest:
                raise csv.Error
            if filled := _trimmed([cell.strip() for cell in cells], line):
                yield line, filled
            line = reader.line_num + 1
    except InputError:
        raise
    except (csv.Error, ValueError):  # ValueError: a declared separator that cannot be one
        raise InputError(f"line {line}: cannot be split into cells. Check its quotation marks.") from None


def _trimmed(cells: list[Cell], line: int) -> list[Cell]:
    while cells and cells[-1] == "":
        cells.pop()
    if len(cells) > MOST_COLUMNS:
        raise InputError(f"line {line}: more than {MOST_COLUMNS} columns. Remove those that are not needed.")
    return cells


def sheet_grids(content: bytes) -> Iterator[Grid]:
    """Each visible sheet of a workbook, in order."""
    from sizing.files.workbooks import visible_sheets  # only now, as openpyxl is slow to import

    sheets = cache(partial(visible_sheets, content))

    def lines(index: int) -> Iterator[Line]:
        # openpyxl gives formulas or their saved results, never both. The second pass runs only if needed.
        results: Iterator[tuple[int, Any]] | None = None
        for line, row in _rows(sheets(results=False)[index].cells):
            saved = row
            if any(cell.data_type == "f" for cell in row):
                results = results or _rows(sheets(results=True)[index].cells)
                saved = next(cells for number, cells in results if number == line)
            if filled := _trimmed([_cell(*pair) for pair in zip(row, saved, strict=True)], line):
                yield line, filled

    def grids() -> Iterator[Grid]:
        for index, sheet in enumerate(sheets(results=False)):
            head = list(islice(lines(index), HEADER_WITHIN))
            yield Grid(None, head, _guarded(lines(index)), _guarded(_merges(sheet.xml)))

    return _guarded(grids())


def _merges(xml: Callable[[], bytes]) -> Iterator[Merge]:
    """openpyxl gives these only with the whole sheet in memory, so they are taken from its XML."""
    from openpyxl.utils import range_boundaries

    for match in _MERGED_RANGE.finditer(xml()):
        left, top, right, bottom = cast(tuple[int, ...], range_boundaries(match[1].decode()))
        yield Merge(top, bottom, range(left - 1, min(right, MOST_COLUMNS)))


def lines_below(grid: Grid, header_line: int, named: Collection[int]) -> Iterator[Line]:
    """The lines of values. A merged cell gives its value to each of the `named` columns that it covers."""
    waiting = sorted((merge for merge in grid.merges if merge.top > header_line), key=lambda merge: -merge.top)
    covered: dict[int, tuple[int, Cell]] = {}  # by column: the last line, and the value
    for line, cells in grid.lines:
        if line <= header_line:
            continue
        while waiting and waiting[-1].top <= line:
            top, bottom, columns = waiting.pop()
            value = cells[columns.start] if top == line and columns.start < len(cells) else ""
            covered |= {at: (bottom, value) for at in columns if at in named}
        for at, (bottom, value) in covered.items():
            if line <= bottom:
                cells.extend([""] * (at + 1 - len(cells)))
                cells[at] = value
        yield line, cells


def _guarded(items: Iterator[Any]) -> Iterator[Any]:
    """The items that openpyxl reads, without its warnings about styles or its many kinds of error."""
    while True:
        try:
            with warnings.catch_warnings(action="ignore"):
                item = next(items, None)
        except (InputError, MemoryError):
            raise
        except Exception:  # a damaged workbook fails in zipfile, zlib, the XML parser or openpyxl itself
            raise InputError("not a readable .xlsx workbook. Save it again as .xlsx or as CSV.") from None
        if item is None:
            return
        yield item


def _rows(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # the size that a sheet declares is often wrong, either way
    walked = 0
    for line, row in enumerate(sheet.iter_rows(), start=1):
        walked += len(row) + 1
        if walked > _MOST_SHEET_CELLS:
            raise InputError("the sheet is too large, counting its empty cells. Copy the table to a new workbook.")
        yield line, row


def _cell(written: Any, saved: Any) -> Cell:
    value = saved.value
    if value is None:
        # A formula that no spreadsheet has calculated must not pass for an empty cell.
        return "=" + str(written.value).lstrip("=") if written.data_type == "f" and saved.data_type == "n" else ""
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, int | float):
        return str(value).strip()
    if "%" in _QUOTED_IN_FORMAT.sub("", saved.number_format):  # holds 0.08 but shows 8 %
        return Percentage(100 * value)
    return float(value)


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return format_number(cell) + (" %" if isinstance(cell, Percentage) else "")
