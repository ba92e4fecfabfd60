"""Tables with named columns and units in the header, from CSV files and workbooks."""

import logging
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from sizing.errors import InputError, quote
from sizing.files import grids
from sizing.files.grids import MOST_ROWS, Cell, Grid, Line, Percentage, cell_text, lines_below
from sizing.files.headers import Column, Vocabulary, read_columns, read_header, unprotected
from sizing.files.reading import not_too_large, read_bytes
from sizing.units import display_unit, read_value, si_unit
from sizing.units.display import format_number
from sizing.units.numbers import decimal_mark_shown, in_doubt, refuse_ambiguous, split_number, unambiguous
from sizing.units.parser import NO_UNIT

_BARE_NUMBER = re.compile(r"-?[\d.,]+")
_STARTS_WITH_NUMBER = re.compile(r"(?!1 ?/ ?[^\d ])[\d.,]")  # unlike 1/min
_LETTERS = 26
_LOG = logging.getLogger(__name__)  # its warnings go to standard error unless a program directs them elsewhere


@dataclass(frozen=True)
class _Shared:
    """What the rows of one table share."""

    columns: dict[str, Column]
    decimal: str | None
    doubtful_marks: str  # those that the file does not explain in a number like 1.200 or 1,200


@dataclass(frozen=True)
class Row:
    line: int
    _cells: dict[str, Cell]
    _shared: _Shared = field(repr=False)

    def text(self, name: str) -> str:
        """The cell as text; "" if it is empty or there is no such column."""
        return cell_text(self._cells.get(name, ""))

    def value(self, name: str, kind: str) -> float | None:
        """The cell in SI; None if it is empty. Errors start with the line, column and value, not the path."""
        cell = self._cells.get(name, "")
        if cell == "":
            return None
        column = self._shared.columns[name]
        try:
            if isinstance(cell, str):
                if cell.startswith("="):
                    raise InputError("a formula without a result. Save the file from a spreadsheet, or type the value.")
                refuse_ambiguous(cell, self._shared.doubtful_marks)
            unit = "%" if isinstance(cell, Percentage) else column.unit
            if unit is None and si_unit(kind) and (isinstance(cell, float) or _BARE_NUMBER.fullmatch(cell)):
                example = f"{column.header} [{display_unit(kind, 'si').text}]"
                raise InputError(f"the unit is missing. Put it in the cell, or in the header like {quote(example)}.")
            return read_value(cell, kind, decimal=self._shared.decimal, unit=unit)
        except InputError as error:
            raise self.located(error, name) from None

    def reread(self, name: str, kind: str, text: str, unit: str | None) -> float | None:
        """As `value`, for a part of the cell's text, or with another unit than the header's."""
        columns = {name: replace(self._shared.columns[name], unit=unit)}
        cell = self._cells[name] if text == self.text(name) else text
        return Row(self.line, {name: cell}, replace(self._shared, columns=columns)).value(name, kind)

    def is_percentage(self, name: str) -> bool:
        """Whether a workbook shows the cell's number as one."""
        return isinstance(self._cells.get(name), Percentage)

    def located(self, error: InputError, name: str) -> InputError:
        """The error, led by the line, the column and the cell."""
        header = self._shared.columns[name].header
        return error.within(f"line {self.line}, column {quote(header)} = {quote(self.text(name))}")

    def _number_and_unit(self, cell: Cell) -> tuple[float, str] | None:
        if not isinstance(cell, str):
            return float(cell), "%" if isinstance(cell, Percentage) else ""
        refuse_ambiguous(cell, self._shared.doubtful_marks)
        return split_number(cell, self._shared.decimal)

    def entries(self, name: str, *, as_text: bool = False) -> list[str | float]:
        """The cell's items, which "|" separates, as a problem file would hold them: a number with its header's unit."""
        cell = self._cells.get(name, "")
        cells: list[Cell] = [cell]
        if as_text or isinstance(cell, str):
            cells = [item.strip() for item in self.text(name).split("|") if item.strip()]
        try:
            return cells if as_text else [self._entry(item, self._shared.columns[name].unit or "") for item in cells]
        except InputError as error:
            raise self.located(error, name) from None

    def _entry(self, item: Cell, header_unit: str) -> str | float:
        found = self._number_and_unit(item)
        if found is None:
            return item
        number, unit = found
        if not unit and header_unit not in NO_UNIT:
            unit = header_unit
            if _STARTS_WITH_NUMBER.match(unit):  # it would run into the cell's digits
                raise InputError(f"{quote(unit)} is not a unit. Take the number out of the header.")
        # A number like 1.450 keeps its form, for the reader that knows the kind of quantity to judge.
        doubtful = in_doubt(item, self._shared.decimal) if isinstance(item, str) else None
        if unit or doubtful:
            return f"{doubtful or unambiguous(format_number(number))} {unit}".strip()
        return int(number) if number.is_integer() else number

    def as_shown(self, name: str) -> str | float:
        """The cell as a number if it is a bare one, to be written with any decimal mark; else as text."""
        with suppress(InputError):
            if (found := self._number_and_unit(self._cells.get(name, ""))) and not found[1]:
                return found[0]
        return self.text(name)


@dataclass(frozen=True)
class Table:
    columns: list[Column]
    rows: list[Row]
    path: str = ""

    def report_skipped(self, column: Column, reason: str) -> None:
        """Say that a column was not read, if it holds anything."""
        if row := next((row for row in self.rows if row.text(column.name)), None):
            _report_skipped(self.path, quote(column.header), row.line, row.text(column.name), reason)


def _report_skipped(path: str, column: str, line: int, value: str, reason: str) -> None:
    _LOG.warning("%s: column %s was skipped (line %d holds %s). %s", path, column, line, quote(value), reason)


def read_table(
    path: str | Path,
    *,
    is_column: Callable[[str], bool],
    is_numeric: Callable[[str], bool] | None = None,
    content: bytes | None = None,
) -> Table:
    """The table whose header holds the most normalised names that `is_column` knows. Errors start with the path.

    `is_numeric` tells which of them hold numbers, if not all do. Only these take a unit and settle the decimal mark.
    With `content`, no file is opened and `path` only names it.
    """
    words = Vocabulary(is_column, is_numeric or is_column)
    try:
        content = read_bytes(Path(path)) if content is None else not_too_large(content)
        grid, header = _locate_header(content, words)
        return table_of(grid, header, words, str(path))
    except InputError as error:
        raise error.within(str(path)) from None


def _locate_header(content: bytes, words: Vocabulary) -> tuple[Grid, Line]:
    """The sheet, or the way to split the text, that has a row of known names; and that row."""
    if grids.is_workbook(content):
        found = next(filter(None, (_header([sheet], words) for sheet in grids.sheet_grids(content))), None)
    else:
        found = _header(list(grids.text_grids(content)), words)
    if found is None:
        raise InputError("no row names a known column. Put the column names in a row above the values.")
    return found


def _header(readings: list[Grid], words: Vocabulary) -> tuple[Grid, Line] | None:
    """The first row with the most known names. The widest are read first, as they mostly rule out the rest."""
    rows = [(grid, line, [cell for cell in line[1] if cell != ""]) for grid in readings for line in grid.head]
    best, found = (0, 0), None
    for at, (grid, line, cells) in sorted(enumerate(rows), key=lambda pair: -len(pair[1][2])):
        if (len(cells), -at) > best:
            score = sum(words.is_column(read_header(cell, words).name) for cell in cells), -at
            best, found = (score, (grid, line)) if score > best else (best, found)
    return found


def _letters(index: int) -> str:
    """A column as a spreadsheet labels it: A for 0, AA for 26."""
    before, last = divmod(index, _LETTERS)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)


def table_of(grid: Grid, header: Line, words: Vocabulary, path: str, placed: dict[int, Column] | None = None) -> Table:
    """`placed` are its columns, if they are not simply those that the header names."""
    header_line, titles = header
    try:
        placed = placed or read_columns(titles, words)
    except InputError as error:
        raise error.within(f"line {header_line}") from None
    records: list[tuple[int, dict[str, Cell]]] = []
    unnamed: dict[int, tuple[int, str]] = {}  # the first value of each column without a name, and its line
    for line, cells in lines_below(grid, header_line, placed):
        if len(cells) > len(titles) and grid.delimiter:  # a stray separator may have shifted the others
            remedy = ", or put quotes round values that hold a comma" if grid.delimiter == "," else ""
            fault = f"more cells than the header has names, ending in {quote(cells[-1])}"
            raise InputError(f"line {line}: {fault}. Name every column{remedy}.")
        if len(records) == MOST_ROWS:
            raise InputError(f"more than {MOST_ROWS} rows. Split the table.")
        for at, cell in enumerate(cells):
            if at not in placed and at not in unnamed and cell != "":
                unnamed[at] = line, cell_text(cell)
        records.append((line, {placed[at].name: unprotected(cell) for at, cell in enumerate(cells) if at in placed}))
    for at, (line, value) in sorted(unnamed.items()):
        _report_skipped(path, _letters(at), line, value, "It has no name: give it one if it should count.")
    columns = {column.name: column for column in placed.values()}
    numeric = [name for name in columns if words.is_numeric(name)]
    texts = {text for _, record in records for name in numeric if isinstance(text := record.get(name), str)}
    shared = _Shared(columns, *convention((item for text in texts for item in text.split("|")), grid.delimiter))
    return Table(list(columns.values()), [Row(line, record, shared) for line, record in records], path)


def convention(texts: Iterable[str], delimiter: str | None) -> tuple[str | None, str]:
    """The file's decimal mark, if its numbers agree on one, and the marks that remain in doubt."""
    shown = {mark for text in texts if ("." in text or "," in text) and (mark := decimal_mark_shown(text))}
    if len(shown) == 1:
        (decimal,) = shown
        # Countries that separate cells with semicolons never group thousands with commas.
        return decimal, "," if (decimal, delimiter) == (".", ";") else ""
    return None, ".," if shown or delimiter == ";" else ""
