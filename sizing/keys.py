"""The keys of a problem file: how they may be spelt, and how a load declares its own."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, NamedTuple, Self

from sizing.errors import printed
from sizing.files import normalise_name
from sizing.quantities import POSITIVE, Alias, Domain

_SPELLINGS = {
    "molded": "moulded", "tire": "tyre", "center": "centre", "aluminum": "aluminium", "disk": "disc",
    "calliper": "caliper", "callipers": "calipers",
    "maximise": "maximize", "minimise": "minimize", "minimum": "min", "maximum": "max",
}  # fmt: skip


def canonical(name: object) -> str:
    """A key or name in any letter case and either spelling."""
    words = normalise_name(name if isinstance(name, str) else printed(name)).split("_")
    return "_".join(_SPELLINGS.get(word, word) for word in words)


def entries_of(table: object) -> dict[str, Any]:
    """By canonical key. What is no table has none."""
    return {canonical(key): each for key, each in table.items()} if isinstance(table, Mapping) else {}


def plain_key(key: object) -> str:
    """As `canonical`, and a diameter and its radius are one key."""
    return canonical(key).replace("diameter", "radius")


class Key(NamedTuple):
    kind: str  # of unit; or "flag", "text" or "tables"
    meaning: str
    domain: Domain
    options: Any  # the words that a text may be, or the class of each of the tables
    also: tuple[Alias, ...]
    unless: tuple[str, ...]  # it is required unless one of these is given


def key(
    kind: str,
    meaning: str,
    default: Any = MISSING,
    domain: Domain = POSITIVE,
    options: Any = None,
    also: tuple[Alias, ...] = (),
    unless: tuple[str, ...] = (),
) -> Any:
    """A field of a `Keyed`. One with no default is required."""
    return field(default=default, metadata={"key": Key(kind, meaning, domain, options, also, unless)})


@dataclass(frozen=True, kw_only=True)
class Keyed:
    """Something that one table of the file describes, key for field, in SI."""

    stated: frozenset[str] = frozenset()  # the keys that the user gave

    @classmethod
    def declared(cls) -> dict[str, Key]:
        return {each.name: each.metadata["key"] for each in fields(cls) if each.metadata}

    def completed(self) -> Self:
        """With the fields that follow from other keys filled in."""
        return self

    def refuse_contradictions(self) -> None:
        """Raise InputError if the keys do not go together."""
