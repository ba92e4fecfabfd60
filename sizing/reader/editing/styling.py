"""New parts of a problem file, as someone would write them."""

from typing import Any

import tomli_w

from sizing.errors import Place

OWN_HEADING = (("linings",), ("rotors",))  # each of whose tables has a line of its own


def key_text(place: Place) -> str:
    return ".".join(tomli_w.dumps({key: 0}).removesuffix(" = 0\n") for key in place if isinstance(key, str))


def value_text(value: Any, lines: bool = True) -> str:
    if isinstance(value, dict):
        entries = (f"{key_text((key,))} = {value_text(each, lines)}" for key, each in value.items())
        return "{ " + ", ".join(entries) + " }" if value else "{}"
    if isinstance(value, list):
        return f"[{', '.join(value_text(each, lines) for each in value)}]"
    as_lines = lines and isinstance(value, str) and "\r" not in value  # which TOML would drop from the end of a line
    return tomli_w.dumps({"x": value}, multiline_strings=as_lines).removeprefix("x = ").removesuffix("\n")


def entry_text(keys: Place, value: Any) -> str:
    return f"{key_text(keys)} = {value_text(value)}"


def are_tables(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(each, dict) for each in value)


def has_header(place: Place, value: Any) -> bool:
    if isinstance(value, dict):
        return len(place) == 1 or isinstance(place[-1], int) or place[:-1] in OWN_HEADING
    return are_tables(value) and len(place) <= 2


def tables_text(place: Place, value: Any) -> str:
    """A table or a list of them, each under a blank line and its header."""
    if isinstance(value, list):
        return "".join(tables_text((*place, index), each) for index, each in enumerate(value))
    below = {key: tables_text((*place, key), each) for key, each in value.items() if has_header((*place, key), each)}
    lines = [entry_text((key,), each) + "\n" for key, each in value.items() if key not in below]
    if isinstance(place[-1], int):
        lines.insert(0, f"\n[[{key_text(place)}]]\n")
    elif lines or not below:
        lines.insert(0, f"\n[{key_text(place)}]\n")
    return "".join([*lines, *below.values()])
