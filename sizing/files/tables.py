"""Tables with named columns and units in the header, from CSV files and workbooks."""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from sizing.errors import InputError, quote
from sizing.files.grids import MOST_ROWS, Cell, Grid, Line, Percentage, cell_text, is_workbook, sheet_grids, text_grids
from sizing.files.reading import read_bytes
from sizing.files.writing import FORMULA_STARTS
from sizing.units import display_unit, read_value, si_unit
from sizing.units.display import format_number
from sizing.units.numbers import decimal_mark_shown, refuse_ambiguous, split_number, unambiguous

_LONGEST_HEADER = 200  # longer cells are prose, and are not searched for a unit
_BARE_NUMBER = re.compile(r"-?[\d.,]+")
_NAME_AND_UNIT = (
    re.compile(r"([^\[]*)\[([^\[\]]*)\]"),
    re.compile(r"([^(]*)\(((?:[^()]|\([^()]*\))*)\)"),
)


@dataclass(frozen=True)
class Column:
    name: str
    unit: str | None
    header: str


@dataclass(frozen=True)
class _Layout:
    """What the rows of one table share."""

    columns: dict[str, Column]
    decimal: str | None
    doubtful_marks: str  # those that the file does not explain in a number like 1.200 or 1,200


@dataclass(frozen=True)
class Row:
    line: int
    _cells: dict[str, Cell]
    _layout: _Layout = field(repr=False)

    def text(self, name: str) -> str:
        """The cell as text; "" if it is empty or there is no such column."""
        return cell_text(self._cells.get(name, ""))

    def value(self, name: str, kind: str) -> float | None:
        """The cell in SI; None if it is empty. Errors start with the line, column and value, not the path."""
        cell = self._cells.get(name, "")
        if cell == "":
            return None
        column = self._layout.columns[name]
        try:
            if isinstance(cell, str):
                if cell.startswith("="):
                    raise InputError("a formula without a result. Save the file from a spreadsheet, or type the value.")
                refuse_ambiguous(cell, self._layout.doubtful_marks)
            unit = "%" if isinstance(cell, Percentage) else column.unit
            if unit is None and si_unit(kind) and (isinstance(cell, float) or _BARE_NUMBER.fullmatch(cell)):
                example = f"{column.header} [{display_unit(kind, 'si').text}]"
                raise InputError(f"the unit is missing. Put it in the cell, or in the header like {quote(example)}.")
            return read_value(cell, kind, decimal=self._layout.decimal, unit=unit)
        except InputError as error:
            raise self._located(error, name) from None

    def _located(self, error: InputError, name: str) -> InputError:
        header = self._layout.columns[name].header
        return error.within(f"line {self.line}, column {quote(header)} = {quote(self.text(name))}")

    def _number_and_unit(self, cell: Cell) -> tuple[float, str] | None:
        if not isinstance(cell, str):
            return float(cell), "%" if isinstance(cell, Percentage) else ""
        refuse_ambiguous(cell, self._layout.doubtful_marks)
        return split_number(cell, self._layout.decimal)

    def entries(self, name: str, *, as_text: bool = False) -> list[str | float]:
        """The cell's items, which "|" separates, as a problem file would hold them: a number with its header's unit."""
        cell = self._cells.get(name, "")
        cells: list[Cell] = [cell]
        if as_text or isinstance(cell, str):
            cells = [item.strip() for item in self.text(name).split("|") if item.strip()]
        entries: list[str | float] = []
        for item in cells:
            try:
                found = None if as_text else self._number_and_unit(item)
            except InputError as error:
                raise self._located(error, name) from None
            if found is None:
                entries.append(item)
            elif unit := found[1] or self._layout.columns[name].unit:
                entries.append(f"{unambiguous(format_number(found[0]))} {unit}")
            else:
                entries.append(int(found[0]) if found[0].is_integer() else found[0])
        return entries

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


def normalise_name(name: str) -> str:
    """A column's name as the program spells it.

    >>> normalise_name(" Duty.Stops per-hour ")
    'duty.stops_per_hour'
    """
    return re.sub(r"[\s-]+", "_", unicodedata.normalize("NFKC", name).strip().lower())


def read_table(path: str | Path, *, is_column: Callable[[str], bool]) -> Table:
    """The table whose header holds the most normalised names that `is_column` knows. Errors start with the path."""
    try:
        content = read_bytes(Path(path))
        if is_workbook(content):
            grid = next((sheet for sheet in sheet_grids(content) if _header(sheet, is_column)[0]), None)
        else:
            grid = max(text_grids(content), key=lambda split: _header(split, is_column)[0])
        known, header = _header(grid, is_column) if grid else (0, (0, []))
        if grid is None or not known:
            raise InputError("no row names a known column. Put the column names in a row above the values.")
        return _table(grid, header, is_column)
    except InputError as error:
        raise error.within(str(path)) from None


def _header(grid: Grid, is_column: Callable[[str], bool]) -> tuple[int, Line]:
    """The first row with the most known names, and how many it has."""
    scored = [(sum(is_column(_column(cell).name) for cell in line[1] if cell != ""), line) for line in grid.head]
    return max(scored, key=lambda pair: pair[0], default=(0, (0, [])))


def _column(cell: Cell) -> Column:
    header = " ".join(cell_text(_unprotected(cell)).split())[:_LONGEST_HEADER]
    for pattern in _NAME_AND_UNIT:
        if match := pattern.fullmatch(header):
            return Column(normalise_name(match[1]), match[2].strip() or None, header)
    return Column(normalise_name(header), None, header)


def _unprotected(cell: Cell) -> Cell:
    if isinstance(cell, str) and cell.startswith("'") and cell.lstrip("' ").startswith(FORMULA_STARTS):
        return cell[1:]
    return cell


def _table(grid: Grid, header: Line, is_column: Callable[[str], bool]) -> Table:
    header_line, titles = header
    placed = {index: _column(title) for index, title in enumerate(titles) if title != ""}
    columns: dict[str, Column] = {}
    for column in placed.values():
        if columns.setdefault(column.name, column) is not column:
            raise InputError(f"line {header_line}: two columns are named {quote(column.name)}. Rename or remove one.")
    records: list[tuple[int, dict[str, Cell]]] = []
    for line, cells in grid.lines:
        if line <= header_line:
            continue
        if len(cells) > len(titles):
            remedy = ", or put quotes round values that hold a comma" if grid.delimiter == "," else ""
            raise InputError(f"line {line}: more cells than the header has names. Name every column{remedy}.")
        if len(records) == MOST_ROWS:
            raise InputError(f"more than {MOST_ROWS} rows. Split the table.")
        records.append((line, {placed[at].name: _unprotected(cell) for at, cell in enumerate(cells) if at in placed}))
    known = [name for name in columns if is_column(name)]
    texts = {cell for _, record in records for name in known if isinstance(cell := record.get(name), str)}
    layout = _Layout(columns, *_convention(texts, grid.delimiter))
    return Table(list(columns.values()), [Row(line, record, layout) for line, record in records])


def _convention(texts: set[str], delimiter: str | None) -> tuple[str | None, str]:
    """The file's decimal mark, if its numbers agree on one, and the marks that remain in doubt."""
    shown = {mark for text in texts if ("." in text or "," in text) and (mark := decimal_mark_shown(text))}
    if len(shown) == 1:
        (decimal,) = shown
        # Countries that separate cells with semicolons never group thousands with commas.
        return decimal, "," if (decimal, delimiter) == (".", ";") else ""
    return None, ".," if shown or delimiter == ";" else ""
