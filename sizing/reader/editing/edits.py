"""What the form's edits mean for a problem file. Each changes only its own lines."""

import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from sizing.errors import InputError, Place
from sizing.files.reading import plain_spaces
from sizing.keys import canonical
from sizing.reader.editing.splicing import Source
from sizing.reader.editing.styling import OWN_HEADING
from sizing.reader.problem_file import parse_text

_STALE = "That part of the problem is no longer there. Look at it as text."
_UNWRITABLE = "That change cannot be made as the problem is written, so nothing was changed. Make it in the text."


class Edit(NamedTuple):
    """`value` None removes the entry. An index beyond the end of a list adds to it."""

    place: Place
    value: Any


def _as_written(table: Mapping[str, Any], key: str) -> str:
    return key if key in table else next((each for each in table if canonical(each) == canonical(key)), key)


def _as_read(value: Any) -> Any:
    """A copy, as `parse_text` will give it back."""
    if isinstance(value, Mapping):
        return {plain_spaces(key): _as_read(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_as_read(each) for each in value]
    return plain_spaces(value) if isinstance(value, str) else value


def _apply(source: Source, holder: Any, above: Place, edit: Edit) -> None:
    """To the text, and to `holder`, which is what the text has at `above`."""
    (key, *rest), value = edit
    if not issubclass(type(holder), list if isinstance(key, int) else dict):
        raise InputError(_STALE)
    key = min(key, len(holder)) if isinstance(key, int) else _as_written(holder, key)
    present = key < len(holder) if isinstance(key, int) else key in holder
    here = (*above, key)
    if present and rest and isinstance(rest[0], int) and isinstance(holder[key], dict):
        source.change(here, holder[key], [holder[key]])  # one table becomes the first of a list
        holder[key] = [holder[key]]
    if present and rest and isinstance(holder[key], dict | list):
        _apply(source, holder[key], here, Edit(tuple(rest), value))
        if not (holder[key] or isinstance(key, int) or _stands_empty(here)):
            source.remove(here, keep_headers_comments=True)
            del holder[key]
        else:
            source.keep(here, holder[key])
    elif value is not None:
        for inner in reversed(rest):
            value = [value] if isinstance(inner, int) else {inner: value}
        if present:
            source.change(here, holder[key], value)
        else:
            source.add(here, value)
        if isinstance(key, int) and not present:
            holder.append(value)
        else:
            holder[key] = value
    elif present:
        source.remove(here)
        del holder[key]


def _stands_empty(place: Place) -> bool:
    """An empty table means something only for an axle and for a material of the user's."""
    top = canonical(place[0])
    return top in ("front", "rear") if len(place) == 1 else len(place) == 2 and (top,) in OWN_HEADING


def edited(text: str, edits: Sequence[Edit], origin: str) -> str:
    if not edits:
        return text
    wanted = parse_text(text, origin)
    newline = "\r\n" if "\r\n" in text else "\n"
    lent = newline if text and not text.endswith("\n") else ""
    source = Source(text + lent, newline)
    for place, value in edits:
        _apply(source, wanted, (), Edit(tuple(_as_read(place)), _as_read(value)))
    changed = source.text.removesuffix("\n").removesuffix("\r") if lent else source.text
    with suppress(tomllib.TOMLDecodeError):
        if repr(_ordered(tomllib.loads(plain_spaces(changed)))) == repr(_ordered(wanted)):  # as NaN equals nothing
            return changed
    raise InputError(_UNWRITABLE)


def _ordered(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _ordered(value[key]) for key in sorted(value)}
    return [_ordered(each) for each in value] if isinstance(value, list) else value
