"""A supplier's table of linings, as CSV or .xlsx, turned into [linings.NAME] tables."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sizing.errors import Faults, InputError, printed, quote, suggest
from sizing.files import Row, read_table
from sizing.files.reading import beside
from sizing.keys import canonical
from sizing.materials import LINING_KEYS
from sizing.reader.fields import MOST_LIST_ITEMS, in_words, read_text
from sizing.units import format_value, write_value

KEY = "lining_table"
_TEXTS = ("name", "based_on", "suits", "wet", "assumed", "source")
_SUMMARIES = ("total", "totals", "sum", "average", "mean", "summe", "gesamt", "somme", "suma")
_OTHER_NAMES = {"lining": "name", "id": "name", "material": "name", "mu": "friction", "μ": "friction", "µ": "friction"}


def _known(column: str) -> str | None:
    name = canonical(column)
    name = _OTHER_NAMES.get(name, name)
    return name if name in (*_TEXTS, *LINING_KEYS) else None


def _lining(row: Row, columns: Mapping[str, str], path: Path, faults: Faults) -> dict[str, Any]:
    table: dict[str, Any] = {key: row.text(columns[key]) for key in _TEXTS[1:] if row.text(columns.get(key, ""))}
    table |= {key: re.findall(r"\w+", table[key]) for key in ("suits", "assumed") if key in table}
    for key, (real, _) in LINING_KEYS.items():
        with faults.caught():
            if key in columns and (value := row.value(columns[key], real.kind)) is not None:
                if value not in real:
                    read = f"{quote(row.text(columns['name']))} would have {format_value(value, real.kind, 'si')}"
                    raise row.located(InputError(f"{read}. Give a value {in_words(real)}."), columns[key])
                table[key] = write_value(value, real.kind, "si")
    return {"source": path.name, **table}


def read_lining_table(path: Path, content: bytes | None = None) -> dict[str, dict[str, Any]]:
    """A column that is not known is refused: it may be a misspelt limit. With `content`, `path` only names it."""
    table = read_table(
        path,
        content=content,
        is_column=lambda name: _known(name) is not None,
        is_numeric=lambda name: _known(name) in LINING_KEYS,
    )
    faults, columns = Faults(), {}
    for column in table.columns:
        key = _known(column.name)
        if key in columns:
            faults.append(f"two columns give {key}. Remove one.")
        elif key:
            columns[key] = column.name
        elif not column.is_remark:
            remedy = suggest(
                canonical(column.name), dict.fromkeys(_TEXTS, "") | {key: x[1] for key, x in LINING_KEYS.items()}
            )
            faults.append(f"column {quote(column.header)} is not known. {remedy} A # before its name leaves it out.")
    if "name" not in columns:
        faults.append('no column is headed "name": add one that names each lining.')
    if not 0 < len(table.rows) <= MOST_LIST_ITEMS:
        faults.append(f"there are {len(table.rows)} linings. Give from 1 to {MOST_LIST_ITEMS}.")
    linings: dict[str, dict[str, Any]] = {}
    for row in table.rows[:MOST_LIST_ITEMS] if "name" in columns else ():
        name = " ".join(row.text(columns["name"]).split())
        if canonical(name).rstrip(":") in _SUMMARIES:
            faults.append(f"line {row.line}: {quote(name)} looks like a summary of the rows. Remove or rename it.")
        elif not name or name in linings:
            remedy = "Give each lining its own, and put units in the header, as in max_pressure [MPa]."
            faults.append(f"line {row.line}: name = {quote(name)} is empty or repeated. {remedy}")
        linings[name] = _lining(row, columns, path, faults)
    if faults:
        raise InputError(*faults).within(str(path))
    return linings


def with_lining_table(document: Mapping[str, Any], folder: Path | None) -> dict[str, Any]:
    """The document with its table's linings written into it, so that it stands alone."""
    keys = {canonical(key): key for key in document}
    if KEY not in keys:
        return dict(document)
    if sum(canonical(key) in (KEY, "linings") for key in document) > 1 + ("linings" in keys):
        raise InputError(f"{KEY} or linings is given in two spellings. Keep one.")
    value, own = document[keys[KEY]], document.get(keys.get("linings", "linings"), {})
    try:
        listed = read_lining_table(beside(folder, value if isinstance(value, Path) else read_text(value)))
    except InputError as error:
        raise error.within((KEY,)) from None
    if not isinstance(own, Mapping):
        raise InputError(f"linings = {quote(own)}: write each lining as a table, under a line [linings.NAME].")
    if twice := [name for name in own if canonical(name) in map(canonical, listed)]:
        raise InputError(f"linings.{printed(twice[0])}: {KEY} defines it too. Remove or rename one of them.")
    rest = {key: each for key, each in document.items() if canonical(key) not in (KEY, "linings")}
    return {**rest, "linings": {**listed, **own}}
