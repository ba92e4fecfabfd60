"""The problem as it was written, as a list of entries for each of its tables."""

from collections.abc import Iterator, Mapping
from typing import Any

Entries = list[tuple[str, str]]


def requirements(document: Mapping[str, Any]) -> list[tuple[str, Entries]]:
    tables: list[tuple[str, Entries]] = []
    loose: Entries = []
    for name, content in document.items():
        if isinstance(content, Mapping):
            tables.append((name, list(_entries(content))))
        elif isinstance(content, list | tuple) and all(isinstance(each, Mapping) for each in content):
            tables += [(name, list(_entries(each))) for each in content]
        elif name != "title":
            loose.append((name, _text(content)))
    return [(name, entries) for name, entries in (*tables, ("general", loose)) if entries]


def _entries(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, Mapping) and not value.keys() <= {"min", "max"}:
            yield from _entries(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", _text(value)


def _text(value: object, nested: bool = False) -> str:
    if isinstance(value, Mapping):
        text = ", ".join(f"{key} {_text(each, True)}" for key, each in value.items())
    elif isinstance(value, list | tuple):
        text = ", ".join(_text(each, True) for each in value)
    else:
        return str(value).lower() if isinstance(value, bool) else str(value)
    return f"({text})" if nested else text or "none"
