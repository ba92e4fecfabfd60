"""Changes to the text of a problem file that keep its comments and its order."""

import copy
import tomllib
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import tomli_w
import tomlkit
from tomlkit.items import AoT, InlineTable

from sizing.errors import InputError
from sizing.keys import canonical
from sizing.reader.problem_file import parse_text, plain_spaces
from sizing.reader.schema import Place

_OWN_HEADING = (("linings",), ("rotors",))  # each of whose tables has a line of its own
_STALE = "That part of the problem is no longer there. Look at it as text."


class Edit(NamedTuple):
    """`value` None removes the entry. An index beyond the end of a list adds to it."""

    place: Place
    value: Any


def _as_written(table: Mapping[str, Any], key: str) -> str:
    return key if key in table else next((each for each in table if canonical(each) == canonical(key)), key)


def _plain(value: Any, place: Place | None) -> Any:
    return copy.deepcopy(value)


def _styled(value: Any, place: Place | None) -> Any:
    """As someone would write it at that place. None is within braces."""
    if place and isinstance(value, list) and value and isinstance(value[0], Mapping) and len(place) <= 2:
        return AoT([_styled(each, (*place, 0)) for each in value])
    if isinstance(value, Mapping):
        if place and not (len(place) == 1 or isinstance(place[-1], int) or place[:-1] in _OWN_HEADING):
            place = None
        table: Any = tomlkit.table(place in _OWN_HEADING or None) if place else tomlkit.inline_table()
        for key, each in value.items():
            table[key] = _styled(each, place and (*place, key))
        return table
    if isinstance(value, str) and "\n" in value:
        return tomlkit.parse("x = " + tomli_w.dumps({"x": value}, multiline_strings=True).removeprefix("x = "))["x"]
    return tomlkit.item(value)


def _apply(holder: Any, edit: Edit, make: Callable[[Any, Place | None], Any], depth: int = 0) -> None:
    key, rest = edit.place[depth], edit.place[depth + 1 :]
    if not issubclass(type(holder), list if isinstance(key, int) else Mapping):
        raise InputError(_STALE)
    key = key if isinstance(key, int) else _as_written(holder, key)
    present = key < len(holder) if isinstance(key, int) else key in holder
    value, here = edit.value, edit.place[: depth + 1]
    if present and rest and isinstance(rest[0], int) and isinstance(holder[key], Mapping):
        holder[key] = make([_unwrapped(holder[key])], here)  # one table becomes the first of a list
    if present and rest and isinstance(holder[key], Mapping | list):
        _apply(holder[key], edit, make, depth + 1)
        if value is None and not holder[key] and not isinstance(key, int) and not _stands_empty(here):
            del holder[key]
    elif value is not None:
        for inner in reversed(rest):
            value = [value] if isinstance(inner, int) else {inner: value}
        made = make(value, None if isinstance(holder, InlineTable) else here)
        if isinstance(key, int) and not present:
            holder.append(made)
        else:
            holder[key] = made
    elif present:
        del holder[key]


def _stands_empty(place: Place) -> bool:
    """An empty table means something only for an axle and for a material of the user's."""
    return place in (("front",), ("rear",)) or place[:-1] in _OWN_HEADING


def _unwrapped(item: Any) -> Any:
    return item.unwrap() if hasattr(item, "unwrap") else item


def _remarks(text: str) -> str:
    return "".join(f"# {line.strip().removeprefix('#').strip()}\n" for line in text.splitlines() if "#" in line)


def edited(text: str, edits: Sequence[Edit], origin: str) -> str:
    """If the layout cannot be kept, the file is written afresh, with the lines that had comments as its head."""
    if not edits:
        return text
    wanted = parse_text(text, origin)
    for edit in edits:
        _apply(wanted, edit, _plain)
    with suppress(Exception):  # tomlkit has many errors of its own, for tables that are written in several places
        document = tomlkit.parse(plain_spaces(text))
        for edit in edits:
            _apply(document, edit, _styled)
        changed = tomlkit.dumps(document)
        if repr(_ordered(tomllib.loads(changed))) == repr(_ordered(wanted)):  # by repr, as NaN equals nothing
            return changed
    return _remarks(text) + tomli_w.dumps(wanted, multiline_strings=True)


def _ordered(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _ordered(value[key]) for key in sorted(value)}
    return [_ordered(each) for each in value] if isinstance(value, list) else value
