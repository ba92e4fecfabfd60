"""Between what is typed into a field and what the problem file holds."""

import re
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from sizing.keys import canonical
from sizing.reader.editing.styling import value_text

_NUMBER = re.compile(r"[-+−]?[\d.,]+(?:[eE][-+]?\d+)?")
# A hyphen between numbers is a range, but not in 1-1/8.
_RANGE = re.compile(
    r"(?:from\s+)?(.+?)(?:\s+to\s+|\s*(?:\.\.+|…|–)\s*|\s+-\s+|(?<=\d)-(?=[\d.,]+(?![\d/])))(.+)", re.IGNORECASE
)
_ENDS = {
    "min": re.compile(r"(?:min(?:imum)?\b\.?|at least|from|≥|>=?)\s*(.+)", re.IGNORECASE),
    "max": re.compile(r"(?:max(?:imum)?\b\.?|at most|up to|≤|<=?)\s*(.+)", re.IGNORECASE),
}
_NO_ITEMS = "none"
_LONGEST = 2000  # characters that are looked into; the reader refuses far fewer


def shown(value: Any) -> str:
    if isinstance(value, Mapping):
        ends = {canonical(key): shown(each) for key, each in value.items()}
        if ends.keys() == {"min", "max"}:
            return f"{ends['min']} to {ends['max']}"
        if len(ends) == 1 and ends.keys() <= _ENDS.keys():
            return " ".join(*ends.items())
    elif not isinstance(value, list):
        return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
    elif not any(isinstance(each, list | Mapping) for each in value):
        return "; ".join(map(shown, value)) or _NO_ITEMS
    return value_text(value, lines=False)


def _single(text: str) -> Any:
    """A number stays text unless it would be written back alike: the reader knows what to make of "1.000"."""
    for number in (int, float):
        with suppress(ValueError):
            if str(number(text)) == text and _NUMBER.fullmatch(text) and len(text) < len(str(2**63)):
                return number(text)
    return {"true": True, "false": False}.get(text, text)


def _with_last_unit(items: list[str]) -> list[Any]:
    """As in "200 to 300 mm"."""
    items = [item.strip() for item in items if item.strip()]
    number = _NUMBER.match(items[-1]) if items else None
    unit = items[-1][number.end() :] if number else ""
    return [_single(item + unit if _NUMBER.fullmatch(item) else item) for item in items]


def meant(typed: str, control: str) -> Any:
    """None for an empty field. What cannot be made out is left as text, for the reader to explain."""
    text = typed.strip()
    if not text or control == "text" or len(text) > _LONGEST:
        return text or None
    if text[0] in "[{":
        with suppress(ValueError, RecursionError):
            return tomllib.loads(f"x = {text}")["x"]
    if text == _NO_ITEMS:
        return []
    if ";" in text:
        return _with_last_unit(text.split(";"))
    if control == "span":
        if not _ENDS["max"].fullmatch(text) and (ends := _RANGE.fullmatch(text)):
            return dict(zip(_ENDS, _with_last_unit(list(ends.groups())), strict=False))
        for side, pattern in _ENDS.items():
            if end := pattern.fullmatch(text):
                return {side: _single(end[1])}
    return _single(text)
