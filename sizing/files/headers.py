"""The name and the unit in a column's header."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from sizing.errors import InputError, quote
from sizing.files.grids import Cell, cell_text
from sizing.files.writing import FORMULA_STARTS
from sizing.units.parser import is_unit

_LONGEST_HEADER = 200  # longer cells are prose, and are not searched for a unit
_NAME_AND_UNIT = (re.compile(r"([^\[]*)\[([^\[\]]*)\]"), re.compile(r"([^(]*)\(((?:[^()]|\([^()]*\))*)\)"))
_BEFORE_UNIT = re.compile(r"[ _,/]+(?:in[ _](?=.))?", re.IGNORECASE)
WIDE_BRACKETS = str.maketrans("（）［］【】〔〕", "()[][][]")
_NO_NAME = re.compile(r"|Unnamed: \d+(\.\d+)?")  # pandas writes this over a column that had none
_REMARKS = ("#", "note", "comment", "remark", "description", "assumed", "not_checked")


@dataclass(frozen=True)
class Column:
    name: str
    unit: str | None
    header: str

    @property
    def is_remark(self) -> bool:
        """Whether its name marks it as being for people only."""
        return self.name.startswith(_REMARKS)


class Vocabulary(NamedTuple):
    """Which normalised names a reader knows, and which of them hold numbers."""

    is_column: Callable[[str], bool]
    is_numeric: Callable[[str], bool]


def normalise_name(name: str) -> str:
    """A column's name as the program spells it.

    >>> normalise_name(" Duty.Stops per-hour ")
    'duty.stops_per_hour'
    """
    return re.sub(r"[\s-]+", "_", unicodedata.normalize("NFKC", name).strip().lower())


def unprotected(cell: Cell) -> Cell:
    """Without the apostrophe that keeps a spreadsheet from running text as a formula."""
    if isinstance(cell, str) and cell.startswith("'") and cell.lstrip("' ").startswith(FORMULA_STARTS):
        return cell[1:]
    return cell


def read_header(cell: Cell, words: Vocabulary) -> Column:
    """A unit without brackets counts only after the name of a number, and only if the whole is no such name."""
    header = " ".join(cell_text(unprotected(cell)).translate(WIDE_BRACKETS).split())[:_LONGEST_HEADER]
    column = Column(normalise_name(header), None, header)
    for pattern in _NAME_AND_UNIT:
        if match := pattern.fullmatch(header):
            column = Column(normalise_name(match[1]), match[2].strip() or None, header)
            break
    if not words.is_numeric(column.name):
        for gap in reversed(list(_BEFORE_UNIT.finditer(header))):
            name, unit = normalise_name(header[: gap.start()]), header[gap.end() :].replace("_", " ")
            if words.is_numeric(name) and is_unit(unit):
                return Column(name, unit, header)
    return column


def read_columns(titles: list[Cell], words: Vocabulary) -> dict[int, Column]:
    """The columns that have a name, by their place."""
    placed: dict[int, Column] = {}
    for at, title in enumerate(titles):
        column = read_header(title, words)
        if not _NO_NAME.fullmatch(column.header):
            if any(other.name == column.name for other in placed.values()):
                raise InputError(f"two columns are named {quote(column.name)}. Rename or remove one.")
            placed[at] = column
    return placed
