"""Where a catalogue's brakes are: down the rows or across the columns, under one row of headers or several."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice, zip_longest

from sizing.errors import InputError
from sizing.files.grids import MOST_COLUMNS, Cell, Grid, Line, cell_text, is_workbook, sheet_grids, text_grids
from sizing.files.headers import Column, Vocabulary, normalise_name, read_header
from sizing.files.tables import Table, table_of
from sizing.reader.attachments.catalogue_cells import BLANK, holds_figure
from sizing.reader.attachments.catalogue_columns import column_key, likely_key
from sizing.units.parser import is_unit

WORDS = Vocabulary(lambda name: column_key(name) is not None, lambda name: column_key(name) not in (None, "name"))
_FOOTNOTE = re.compile(r"[*†‡※¹²³⁴⁵]|\(?\d\)|notes?\b|remarks?\b", re.IGNORECASE)
_MOST_HEADER_ROWS, _LONGEST_HEADER = 4, 80
_SYMBOL_AND_UNIT = re.compile(r"^([^\W\d]\S*) / (\S+)$")  # as in "M2 / Nm"
_BRACKETS = re.compile(r"\[[^\]]*\]|\([^)]*\)")


@dataclass(frozen=True)
class Laid:
    table: Table  # its columns are named by their numbers from 1, as two may have one header
    notes: list[str]  # the rows that hold no figures
    across: bool


def is_called(header: str, name: str) -> bool:
    """With or without the unit of either."""
    forms = [{normalise_name(each), normalise_name(_BRACKETS.sub("", each))} - {""} for each in (header, name)]
    return bool(forms[0] & forms[1])


def _score(cells: Sequence[Cell], named: Sequence[str]) -> int:
    """How much a row looks like the header: the different columns that it names, known names before likely ones."""
    texts = [each for each in cells if isinstance(each, str) and 0 < len(each) < _LONGEST_HEADER]
    known = {column_key(read_header(each, WORDS).name) for each in texts} - {None}
    likely = {likely_key(each) for each in texts} - {None, *known}
    return 3 * (len(known) + sum(any(is_called(x, name) for x in texts) for name in named)) + 2 * len(likely)


def _across(grid: Grid) -> Grid:
    """Turned on its side. A line is then a column of the file."""
    rows = [cells for _, cells in grid.head if any(cells[1:])]
    lines = [(at, list(cells)) for at, cells in enumerate(zip_longest(*rows, fillvalue=""), 1)]
    return Grid(None if grid.delimiter is None else "\t", lines[:2], lines[:MOST_COLUMNS])


def _located(content: bytes, named: Sequence[str]) -> tuple[Grid, Line, list[str], bool]:
    """With the lines of text that turning the table has left out, and whether it was turned."""
    found: list[tuple[tuple[int, bool, int], Grid, Line, list[str]]] = []
    for grid in sheet_grids(content) if is_workbook(content) else text_grids(content):
        lone = [cell_text(cells[0]) for _, cells in grid.head[1:] if not any(cells[1:])]
        for way, left in ((grid, []), (_across(grid), lone)):
            rows = (line for line in way.head if len(line[1]) > 1 or len(way.head) == len(lone) + 1)
            found += [((_score(x[1], named), way is grid, len(x[1])), way, x, left) for x in rows]
        if grid.delimiter is None and any(score > 3 for (score, *_), *_ in found):
            break
    if not found:
        raise InputError("no row names a known column. Put the column names in a row above the values.")
    (_, upright, _), grid, header, left = max(found, key=lambda each: each[0])
    return grid, header, left, not upright


def _stacked(rows: Sequence[Sequence[Cell]]) -> list[Cell]:
    """One header from several rows. A heading spans the empty cells to its right, where a lower row divides it."""
    titles: list[Cell] = []
    above: list[str] = []
    for own in zip_longest(*rows, fillvalue=""):
        texts = [_SYMBOL_AND_UNIT.sub(r"\1 [\2]", " ".join(cell_text(each).split())) for each in own]
        first = next((at for at, text in enumerate(texts) if text), 0)
        above = [*above[:first], *texts[first:]]
        parts = (f"[{x}]" if at and is_unit(x.strip()) and x[0] not in "[(" else x for at, x in enumerate(above))
        titles.append(" ".join(filter(None, parts)))
    return titles


def _is_subheader(cells: Sequence[Cell]) -> bool:
    """It has no figure. A brake's row that has none has blanks in their place."""
    texts = [each for each in cells[1:] if not BLANK.fullmatch(cell_text(each))]
    units = any(is_unit(cell_text(each).strip("[]()")) for each in texts)
    return bool(texts) and (units or not cells[0]) and not any(map(holds_figure, texts))


def laid_out(content: bytes, path: str, named: Sequence[str]) -> Laid:
    """`named` are the headers that the user has given."""
    grid, (number, titles), notes, across = _located(content, named)
    below = (line for line in grid.lines if line[0] > number)
    rows, looked = [titles], list(islice(below, _MOST_HEADER_ROWS))
    while looked and _is_subheader(looked[0][1]):
        number, cells = looked.pop(0)
        rows.append(cells)
    titles = _stacked(rows) if len(rows) > 1 else titles
    merges = list(grid.merges)

    def of_brakes(lines: Iterator[Line]) -> Iterator[Line]:
        for line, cells in lines:
            lone = len(cells) - cells.count("") == 1 < len(titles) and not any(map(holds_figure, cells[1:]))
            lone = lone and not any(x.columns.start and x.top <= line <= x.bottom for x in merges)
            if lone or (_FOOTNOTE.match(cell_text(cells[0])) and not any(map(holds_figure, cells[1:]))):
                notes.append(" ".join(filter(None, map(cell_text, cells))))
            elif cells != rows[0] and not all(
                BLANK.fullmatch(cell_text(x)) for x in cells
            ):  # the header again, on a new page
                yield line, cells

    columns = (read_header(title, WORDS) for title in titles)
    placed = {
        at: replace(x, name=str(at + 1))
        for at, x in enumerate(columns)
        if (x.header and not x.header.startswith("Unnamed: ")) or at < 2
    }
    numeric = {
        x.name
        for x in placed.values()
        if key_of(x) not in (None, "name") or any(is_called(x.header, each) for each in named)
    }
    own = Grid(grid.delimiter, grid.head, of_brakes(chain(looked, below)), merges)
    return Laid(table_of(own, (number, titles), Vocabulary(bool, numeric.__contains__), path, placed), notes, across)


def known_key(column: Column) -> str | None:
    return column_key(read_header(column.header, WORDS).name)


def key_of(column: Column) -> str | None:
    return None if read_header(column.header, WORDS).is_remark else known_key(column) or likely_key(column.header)
