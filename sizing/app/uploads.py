"""Tables that a problem names are written into its text, so that it stands alone and no path is ever opened."""

from contextlib import suppress
from pathlib import Path

from sizing.errors import InputError
from sizing.files import read_text
from sizing.reader.editing import Edit, edited
from sizing.reader.lining_table import KEY, read_lining_table
from sizing.reader.problem_file import parse_text, read_document
from sizing.reader.schema import entries_of, tables_of


def lining_edits(name: str, content: bytes) -> list[Edit]:
    linings = read_lining_table(Path(name), content)
    return [Edit((KEY,), None), *(Edit(("linings", lining), table) for lining, table in linings.items())]


def opened(path: Path) -> str:
    """The file that the command line names, with its tables. The form asks for one that cannot be read."""
    text = read_text(path)
    with suppress(InputError):
        written, whole = parse_text(text, path), read_document(path)
        edits = [Edit((KEY,), None)] * (KEY in entries_of(written))
        own = entries_of(written).get("linings", {})
        for name, table in entries_of(whole)["linings"].items() if edits else ():
            edits += [] if name in own else [Edit(("linings", name), table)]
        traces = {table.place: table.given.get("trace") for table in tables_of(whole, None)}
        for table in tables_of(written, None):
            if (trace := traces.get(table.place)) != table.given.get("trace"):
                edits.append(Edit((*table.place, "trace"), trace))
        return edited(text, edits, str(path))
    return text
