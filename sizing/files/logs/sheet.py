"""Where in a log its table is: the delimiter or the sheet, the header if there is one, and the rows of values."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from sizing.errors import InputError
from sizing.files.grids import Cell, Grid, Line, cell_text, is_workbook, lines_below, sheet_grids, text_grids
from sizing.files.logs.formats import as_table
from sizing.files.logs.headings import Heading, count_known, headings_of, ranked

MOST_SAMPLES = 500_000
_DELIMITERS = "\t;,| "
_VALUE = re.compile(r"[-+−]?[.,]?\d(?! ?/ ?[a-z])[^;\t|]*|[^;\t|]*\d:\d\d[^;\t|]*")  # a number, a clock or a date
_COMMENT = ("#", "//", "%", "*")
_NEARLY_ALL = 0.8  # of the rows of values that the best way to split the text finds
_WIDEST_LIST = 7  # columns, of a log with a row for each reading
_ABOVE_VALUES = 6  # rows, within which the header lies


def is_value(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_VALUE.fullmatch(cell))


def _holds_values(line: Line) -> bool:
    cells = [cell for cell in line[1] if cell not in ("", "-")]
    count = sum(map(is_value, cells))
    return count >= 2 and 3 * count >= len(cells) and not str(line[1][0]).startswith(_COMMENT)


@dataclass(frozen=True)
class Sheet:
    grid: Grid
    headings: list[Heading]
    header_line: int  # 0 if it has none
    with_heights: bool = False

    def rows(self, wanted: Collection[int], numbered: bool) -> Iterator[tuple[Cell, ...]]:
        """Each line's number and its `wanted` cells. `numbered` columns do not rely on the header's width."""
        width, titles = len(self.headings), {self.headings[at].title for at in wanted} - {""}
        may_shift, places, count = self.grid.delimiter == "," and self.header_line and not numbered, [*wanted], 0
        for number, cells in lines_below(self.grid, self.header_line, wanted):
            if isinstance(cells[0], str) and cells[0].startswith(_COMMENT) and not cells[0].startswith("#N/A"):
                continue
            if may_shift and len(cells) > width and is_value(cells[0]):  # a decimal comma has shifted the others
                raise InputError(f"line {number}: more cells than the header has names. Name every column.")
            cells += [""] * (width - len(cells))
            if not titles.isdisjoint(cells):
                if any(cells[at] != self.headings[at].title for at in places if self.headings[at].title in cells):
                    raise InputError(f"line {number}: a second header, with other columns. Split the file there.")
            elif (count := count + 1) > MOST_SAMPLES + _ABOVE_VALUES:
                raise InputError(f"more than {MOST_SAMPLES} rows. Give one lap, or export it at a lower rate.")
            else:
                yield number, *(cells[at] for at in places)


def _sheet(grid: Grid, named: Mapping[str, str | int]) -> tuple[int, int, Sheet]:
    """With how many channels its header names, and how many rows of values its head has."""
    values = [_holds_values(line) for line in grid.head]
    near = [at for at, own in enumerate(values) if not own and any(values[at : at + 1 + _ABOVE_VALUES])]
    scores = [(count_known(grid.head[at][1], named), len(grid.head[at][1]), -at) for at in near]
    known, titled, at = max(scores, default=(0, 0, 0))
    width = max((len(line[1]) for line, own in zip(grid.head, values, strict=True) if own), default=0)
    if not known and titled < max(width - 1, 2):
        return 0, sum(values), Sheet(grid, headings_of([""] * width), 0)
    (number, titles), end = grid.head[-at], values.index(True, -at)
    below = [cells for _, cells in grid.head[1 - at : end] if cells != titles]
    stacked: list[Cell] = [" ".join(map(cell_text, each)) for each in zip_longest(titles, *below, fillvalue="")]
    if count_known(stacked, named) > known:  # a name that goes on over several rows
        titles, known = stacked, count_known(stacked, named)
    headings = headings_of([*titles, *[""] * (width - len(titles)) * (grid.delimiter != ",")], below)
    return known, sum(values[-at:]), Sheet(grid, headings, number)


def _pivoted(sheet: Sheet) -> Sheet:
    """A log with one row for each reading, of a time, a channel, a value and a unit, as one column a channel."""
    found = [ranked(sheet.headings, each)[:1] for each in ("time", "channel", "value", "unit")]
    if not all(found[:3]) or len(sheet.headings) > _WIDEST_LIST or ranked(sheet.headings, "speed"):
        return sheet
    places: dict[str, int] = {}
    lines: list[Line] = []
    for number, time, name, value, *unit in sheet.rows([each.at for own in found for each in own], False):
        title = cell_text(name) + "".join(f" [{cell_text(each)}]" for each in unit if each)
        lines.append((int(number), [time, *[""] * places.setdefault(title, len(places)), value]))
    headings = [replace(found[0][0], at=0), *headings_of(["", *places])[1:]]
    return Sheet(Grid(sheet.grid.delimiter, lines[: len(sheet.grid.head)], lines), headings, sheet.header_line)


def open_log(content: bytes, named: Mapping[str, str | int]) -> Sheet:
    """`named` are the columns that the user gave, by channel."""
    content, with_heights = as_table(content)
    grids = sheet_grids(content) if is_workbook(content) else text_grids(content, _DELIMITERS, lenient=True)
    found: list[tuple[int, int, Sheet]] = []
    for grid in grids:
        found.append(_sheet(grid, named))
        if found[-1][0] == 2 and found[-1][1] > len(grid.head) / 2:
            break
    if not (most := max((count for _, count, _ in found), default=0)):
        raise InputError("no rows of numbers were found. Give a table with a column of time and one of speed.")
    *_, sheet = max(found, key=lambda each: (each[0] == 2, each[1] >= _NEARLY_ALL * most))
    return replace(_pivoted(sheet), with_heights=with_heights)


def samples_of(sheet: Sheet) -> Sequence[str]:
    """A first value of each column, by which people can tell them apart."""
    rows = [line[1] for line in sheet.grid.head if line[0] > sheet.header_line and _holds_values(line)][::-1]
    return [next((cell_text(x[each.at]) for x in rows if any(x[each.at : each.at + 1])), "") for each in sheet.headings]
