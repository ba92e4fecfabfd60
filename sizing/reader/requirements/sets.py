"""A set's file: one that is shipped, or the user's own, which is written into the problem as text."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from sizing.errors import Faults, InputError, suggest
from sizing.files import data_folder, read_text
from sizing.files.reading import beside, decode, plain_spaces, read_bytes
from sizing.keys import canonical
from sizing.loads import LOADS
from sizing.reader import fields
from sizing.reader.fields import AS_WRITTEN, FLAG, TEXT, Section, entry, parse

KEY = "requirements"
_MOST_SETS, _MOST_CLAUSES, _LONGEST_SET = 8, 40, 50_000


def _names(value: object) -> tuple[str, ...]:
    return tuple(canonical(fields.read_text(each)) for each in fields.read_list(value))


def _kinds(value: object) -> tuple[str, ...]:
    return tuple(fields.read_choice(each, LOADS) for each in fields.read_list(value))


class _Shared(Section):
    """At the top of the file these hold for every clause."""

    source = entry(TEXT, "")
    edition = entry(TEXT, "")
    seen = entry(FLAG, None)
    of = entry(_names, ())
    heat = entry(FLAG, None)
    effort = entry(AS_WRITTEN, None)
    pedal_force = entry(AS_WRITTEN, None)
    rear_pedal_force = entry(AS_WRITTEN, None)
    hand_force = entry(AS_WRITTEN, None)
    load = entry(AS_WRITTEN, {})
    duty = entry(AS_WRITTEN, {})
    kinds = entry(_kinds, ())
    when = entry(TEXT, "")


class ClauseTable(_Shared):
    id = entry(TEXT, ..., "the clause's number")
    asks = entry(TEXT, ..., "what it asks, in a few words")
    name = entry(TEXT, "", "of its case")
    limits = entry(AS_WRITTEN, {})
    met_if = entry(TEXT, "", "a condition that is all it asks")
    modelled = entry(FLAG, True)
    if_known = entry(TEXT, "", "what its figure needs, whose lack need not leave the brake undecided")


class SetTable(_Shared):
    title = entry(TEXT, ..., "short name of the set")
    scope = entry(TEXT, "", "what it is for")
    clause = entry(AS_WRITTEN, ..., "a [[clause]] table for each")


@dataclass(frozen=True)
class RequirementSet:
    head: SetTable
    clauses: tuple[ClauseTable, ...]


@cache
def shipped() -> dict[str, str]:
    """The text of each, by name."""
    return {path.stem: read_text(path) for path in sorted((data_folder("materials") / KEY).glob("*.toml"))}


@lru_cache(maxsize=32)
def read_set(text: str) -> RequirementSet:
    try:
        document = tomllib.loads(plain_spaces(text)) if len(text) <= _LONGEST_SET else None
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"this is not valid TOML: {error}. `brakesize new own_requirements` writes an example."
        ) from None
    if document is None:
        raise InputError(f"a set may have at most {_LONGEST_SET} characters. Split it.")
    faults = Faults()
    head = parse(SetTable, document, (), faults)
    tables = fields.read_list(head.clause) if head else []
    clauses = [parse(ClauseTable, each, ("clause", number), faults) for number, each in enumerate(tables)]
    if len(tables) > _MOST_CLAUSES:
        faults.append(f"{len(tables)} clauses. Give at most {_MOST_CLAUSES}, and leave out those that never govern.")
    faults.raise_any()
    assert head
    return RequirementSet(head, tuple(filter(None, clauses)))


def listed(value: object) -> list[Any]:
    items = list(value) if isinstance(value, list | tuple) else [value]
    if len(items) > _MOST_SETS:
        raise InputError(f"list at most {_MOST_SETS} sets.")
    return items


def set_of(item: object) -> RequirementSet:
    """From a shipped set's name, or a set's own text."""
    if isinstance(item, str) and "\n" in item:
        return read_set(item)
    if (name := canonical(item)) not in shipped():
        raise InputError(f"no such set. {suggest(name, shipped())} A file of your own ends in .toml.")
    return read_set(shipped()[name])


def with_own_sets(document: Mapping[str, Any], folder: Path | None) -> dict[str, Any]:
    """The document with each file that it names as a set written into it, so that it stands alone."""

    def inlined(item: object) -> object:
        if not (
            isinstance(item, Path) or (isinstance(item, str) and item.lower().endswith(".toml") and "\n" not in item)
        ):
            return item
        try:
            text = decode(read_bytes(beside(folder, item))).rstrip() + "\n"
            read_set(text)
        except InputError as error:
            raise error.within((KEY,), str(item)) from None
        return text

    def changed(value: object) -> object:
        return [inlined(each) for each in value] if isinstance(value, list | tuple) else inlined(value)

    return {key: changed(each) if canonical(key) == KEY else each for key, each in document.items()}
