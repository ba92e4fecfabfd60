"""Opens a workbook, unless it is too large.

openpyxl builds a whole row, or all the styles, before it gives any. So each part is measured as it is opened.
"""

import io
import re
import zipfile
from collections.abc import Callable
from functools import partial
from typing import IO, Any, NamedTuple

from openpyxl.reader.excel import ExcelReader

from sizing.errors import InputError, quote
from sizing.files.reading import LARGEST_FILE, MEGABYTE

_LARGEST_UNPACKED = 4 * LARGEST_FILE  # a sheet's XML is several times the size of the same CSV
_MOST_ITEMS = _LARGEST_UNPACKED // 20  # cells, rows and texts; no spreadsheet writes one in under 20 bytes
_MOST_AT_ONCE = 500_000  # elements; Excel has at most 16 384 cells in a row, and 65 490 formats of a few each
_CHUNK = 2**16  # bytes; few enough that it does not matter where in one a row ends
# The parts that openpyxl reads piece by piece, by their first element, and what ends a piece.
_PIECE_ENDS = {b"worksheet": re.compile(rb"row>|row\b[^<>]*/>"), b"sst": re.compile(rb"si>")}
_FIRST_ELEMENT = re.compile(rb"<(?:[\w.-]+:)?(\w+)")
_REMEDY = "Copy the table's values to a new workbook, or save the one sheet as CSV."


class Sheet(NamedTuple):
    cells: Any
    xml: Callable[[], bytes]


class _Archive(zipfile.ZipFile):
    """A part that is never opened, such as a pivot table's data, does not count."""

    def __init__(self, content: bytes) -> None:
        super().__init__(io.BytesIO(content))
        self._measured, self._items = set[object](), 0
        if sum(member.file_size for member in self.infolist()) > _LARGEST_UNPACKED:
            raise InputError(f"unpacks to over {_LARGEST_UNPACKED // MEGABYTE} MB. Save the one sheet as CSV.")

    def open(self, name: Any, *arguments: Any, **options: Any) -> IO[bytes]:
        if name not in self._measured:
            with super().open(name) as part:
                self._measure(part, name)
            self._measured.add(name)
        return super().open(name, *arguments, **options)

    def _measure(self, part: IO[bytes], name: str) -> None:
        """By counting bytes, which is far quicker than parsing them."""
        kind, held, held_bytes = b"", 0, 0
        while chunk := part.read(_CHUNK).replace(b"\0", b""):  # UTF-16 is allowed
            if not kind and (first := _FIRST_ELEMENT.search(chunk)):
                kind = first[1]
            if kind in _PIECE_ENDS and _PIECE_ENDS[kind].search(chunk):
                held = held_bytes = 0
            elements = chunk.count(b"<") - chunk.count(b"</")
            held, held_bytes = held + elements, held_bytes + len(chunk)
            self._items += elements - (chunk.count(b"v>") + chunk.count(b"is>")) // 2  # a value is part of its cell
            if held > _MOST_AT_ONCE or held_bytes > LARGEST_FILE:
                raise InputError(
                    f"too large: a row, a text or the formatting in {quote(name)} has over {_MOST_AT_ONCE} entries "
                    f"or {LARGEST_FILE // MEGABYTE} MB, counting empty cells. {_REMEDY}"
                )
            if self._items > _MOST_ITEMS:
                raise InputError(f"too large: over {_MOST_ITEMS} cells and texts, counting empty ones. {_REMEDY}")


class _Reader(ExcelReader):
    def read_chartsheet(self, sheet: Any, rel: Any) -> None:
        """A chart holds a copy of all that it plots, and is no table."""


def visible_sheets(content: bytes, *, results: bool) -> list[Sheet]:
    """With formulas, or else with their saved `results`."""
    reader = _Reader(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
    reader.archive = archive = _Archive(content)
    try:
        reader.read()
    except ValueError as error:  # openpyxl wraps ours in its own
        if isinstance(error.__cause__, InputError):
            raise error.__cause__ from None
        raise
    parts = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
    visible = [sheet for sheet in reader.wb.worksheets if sheet.sheet_state == "visible"]
    return [Sheet(sheet, partial(archive.read, parts[sheet.title])) for sheet in visible]
