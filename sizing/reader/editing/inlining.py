"""Tables that a problem names are written into its text, so that it stands alone and no path is ever opened."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from sizing.errors import InputError
from sizing.files import read_text
from sizing.keys import entries_of
from sizing.reader.attachments.lining_table import KEY, read_lining_table
from sizing.reader.editing.edits import Edit, edited
from sizing.reader.editing.schema import tables_of
from sizing.reader.problem_file import parse_text, read_document
from sizing.reader.requirements import sets


def _in_place_of_table(linings: Mapping[str, Any]) -> list[Edit]:
    return [Edit((KEY,), None), *(Edit(("linings", lining), table) for lining, table in linings.items())]


def lining_edits(name: str, content: bytes) -> list[Edit]:
    return _in_place_of_table(read_lining_table(Path(name), content))


def standing_alone(path: Path) -> str:
    """The text of a problem file, with the tables, logs and sets that it names written into it."""
    text = read_text(path)
    written, whole = parse_text(text, path), read_document(path)
    top, edits = entries_of(written), []
    if KEY in top:
        listed = entries_of(whole)["linings"]
        edits = _in_place_of_table({name: x for name, x in listed.items() if name not in top.get("linings", {})})
    if top.get(sets.KEY) != (own := entries_of(whole).get(sets.KEY)):
        edits.append(Edit((sets.KEY,), own))
    traces = {table.place: table.given.get("trace") for table in tables_of(whole, None)}
    for table in tables_of(written, None):
        if (trace := traces.get(table.place)) != table.given.get("trace"):
            edits.append(Edit((*table.place, "trace"), trace))
    return edited(text, edits, str(path))


def opened(path: Path) -> str:
    """For the form, which asks for a table that cannot be read."""
    with suppress(InputError):
        return standing_alone(path)
    return read_text(path)
