"""Where each header, key and item stands in a TOML text. tomllib has already found the text valid."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from sizing.errors import Place

_ONE_LINE_STRING = r""""(?:[^"\\]|\\.)*"|'[^']*'"""
_STRING = r'"""(?:[^"\\]|\\.|"(?!""))*"{3,5}' + r"|'''.*?'{3,5}|" + _ONE_LINE_STRING
_KEY = re.compile(rf"""(?:{_ONE_LINE_STRING}|[^"'=\]]+)+""")
_SINGLE_VALUE = re.compile(rf"{_STRING}|[^\s,\]}}#]+(?: \d[^\s,\]}}#]*)?", re.DOTALL)  # a space may part date and time
_STRING_OR_COMMENT = re.compile(rf"{_STRING}|(#[^\r\n]*)", re.DOTALL)
_GAP = re.compile(r"(?:\s+|#[^\n]*)*")


@dataclass
class Span:
    """A header, a key with its value, or an item of a list. The top of the file is a header with no text."""

    place: Place
    start: int
    end: int = 0
    value: int | None = None  # where it starts; a header has none
    comma: int | None = None  # the one that follows it within brackets
    holder: "Span | None" = None
    inner: list["Span"] = field(default_factory=list)

    @property
    def is_header(self) -> bool:
        return self.value is None

    def is_within(self, place: Place) -> bool:
        return self.place[: len(place)] == place

    def walk(self) -> Iterator["Span"]:
        yield self
        for each in self.inner:
            yield from each.walk()


def comments(text: str) -> list[re.Match[str]]:
    return [match for match in _STRING_OR_COMMENT.finditer(text) if match[1]]


def _past(pattern: re.Pattern[str], text: str, at: int) -> int:
    match = pattern.match(text, at)
    assert match
    return match.end()


@lru_cache(maxsize=1024)  # the text is scanned again after each change
def _names(key: str) -> tuple[str, ...]:
    names, table = [], tomllib.loads(f"{key} = 0")
    while table:
        [(name, table)] = table.items()
        names.append(name)
    return tuple(names)


def _entry(text: str, start: int, holder: Span, *, keyed: bool) -> Span:
    place, at = (*holder.place, len(holder.inner)), start
    if keyed:
        equals = _past(_KEY, text, start)
        place, at = (*holder.place, *_names(text[start:equals])), _past(_GAP, text, equals + 1)
    span = Span(place, start, value=at, holder=holder)
    holder.inner.append(span)
    if (bracket := text[at]) not in "[{":
        span.end = _past(_SINGLE_VALUE, text, at)
        return span
    while text[at := _past(_GAP, text, at + 1)] not in "]}":
        item = _entry(text, at, span, keyed=bracket == "{")
        if text[at := _past(_GAP, text, item.end)] != ",":
            break
        item.comma = at
    span.end = at + 1
    return span


def scan(text: str) -> list[Span]:
    """All of them, in the order of the text."""
    headers, lengths, at = [Span((), 0)], Counter[Place](), 0
    while (at := _past(_GAP, text, at)) < len(text):
        if text[at] != "[":
            at = _entry(text, at, headers[-1], keyed=True).end
            continue
        brackets = 2 if text.startswith("[[", at) else 1
        close = _past(_KEY, text, at + brackets)
        names = _names(text[at + brackets : close])
        place: Place = ()
        for depth, name in enumerate(names, start=1):
            place = (*place, name)
            if brackets == 2 and depth == len(names):
                lengths[place] += 1
            if lengths[place]:
                place = (*place, lengths[place] - 1)
        headers.append(Span(place, at, close + brackets))
        at = close + brackets
    return [span for header in headers for span in header.walk()]
