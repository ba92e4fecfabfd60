"""Adds, changes and removes values in a TOML text, and touches no other line.

tomlkit cannot: it files a comment under the table before it, and writes a changed list or dotted table afresh.
"""

import re
from difflib import SequenceMatcher
from functools import cached_property
from typing import Any

from sizing.errors import Place
from sizing.files.reading import plain_spaces
from sizing.reader.editing.spans import Span, comments, scan
from sizing.reader.editing.styling import are_tables, entry_text, has_header, tables_text, value_text
from sizing.reader.fields import MOST_LIST_ITEMS

_COMMENT_LINES = re.compile(r"(?:[^\S\n]*#.*\n)*")
_INDENT = "    "


class Source:
    """`text` must be valid, and end with a newline. Places are spelt as in it."""

    def __init__(self, text: str, newline: str) -> None:
        self.text, self._newline = text, newline

    @cached_property
    def _spans(self) -> list[Span]:
        return scan(plain_spaces(self.text))

    def _splice(self, start: int, end: int, new: str = "") -> None:
        self.text = self.text[:start] + re.sub(r"\r?\n", self._newline, new) + self.text[end:]
        vars(self).pop("_spans", None)

    def _insert(self, at: int, new: str) -> None:
        self._splice(at, at, new)

    def _line_start(self, at: int) -> int:
        return self.text.rfind("\n", 0, at) + 1

    def _next_line(self, at: int) -> int:
        return self.text.index("\n", at) + 1

    def _before(self, at: int) -> str:
        return self.text[self._line_start(at) : at]

    def _after(self, at: int) -> str:
        return self.text[at : self._next_line(at)].rstrip("\r\n")

    def _ends_line(self, at: int) -> bool:
        return self._after(at).lstrip()[:1] in ("", "#")

    def _indent(self, span: Span) -> str:
        return "" if self._before(span.start).strip() else self._before(span.start)

    def _entry(self, place: Place) -> Span | None:
        return next((span for span in self._spans if span.place == place and not span.is_header), None)

    def _parts(self, place: Place) -> list[Span]:
        """The headers and the entries that make up what is there, but not what is in their brackets."""
        within = [span for span in self._spans if span.is_within(place)]
        return [x for x in within if not x.holder or x.holder.is_header or not x.holder.is_within(place)]

    def keep(self, place: Place, value: Any) -> None:
        """An emptied table or list, if only what it held had named it."""
        if not (value or self._parts(place)):
            self.add(place, value)

    def add(self, place: Place, value: Any) -> None:
        """A new key, or a list's new last item."""
        parent = place[:-1]
        around = [span for span in self._spans if parent[: len(span.place)] == span.place]
        holder = max(around, key=lambda span: len(span.place))
        keys = place[len(holder.place) :]
        if not holder.is_header:
            new = value_text(value) if isinstance(keys[0], int) else entry_text(keys, value)
            self._add_item(holder, len(holder.inner), new)
            return
        siblings = [span for span in holder.inner if span.is_within(parent)]
        dotted = holder.place != parent and siblings
        if has_header(place, value) and not dotted:
            self._add_tables(place, value)
        elif siblings:
            self._insert(self._next_line(siblings[-1].end), f"{self._indent(siblings[-1])}{entry_text(keys, value)}\n")
        elif holder.place == parent:
            self._insert(
                self._next_line(holder.end) if parent else self._end_of(holder), entry_text(keys, value) + "\n"
            )
        else:
            self._add_tables(parent, {place[-1]: value})

    def _end_of(self, header: Span) -> int:
        """After its last key and the comments under that, unless they stand right above the next header."""
        at = self._next_line((header.inner or [header])[-1].end) if header.inner or header.place else 0
        remarks = _COMMENT_LINES.match(self.text, at)
        assert remarks
        return at if self.text[remarks.end() :].partition("\n")[0].strip() else remarks.end()

    def _add_tables(self, place: Place, value: Any) -> None:
        """After their nearest kin, which also puts them in the right table of a list."""
        headers = [span for span in self._spans if span.is_header]
        last = [header for depth in range(len(place)) for header in headers if header.is_within(place[:depth])][-1]
        new = tables_text(place, value)
        at = len(self.text) if last is headers[-1] else self._end_of(last)
        self._insert(at, new if self.text.strip() else new.lstrip())

    def _add_item(self, holder: Span, index: int, new: str, remark: str = "") -> None:
        assert holder.value is not None
        previous = holder.inner[index - 1] if index else None
        at = holder.value + 1 if previous is None else previous.end if previous.comma is None else previous.comma + 1
        lacks_comma = previous is not None and previous.comma is None
        follows = index < len(holder.inner)
        if self._ends_line(at):
            indent = next(filter(None, map(self._indent, holder.inner)), _INDENT)
            self._insert(self._next_line(at), f"{indent}{new}{',' * (not lacks_comma)}{remark}\n")
        elif remark:
            self._insert(at, f" {new},{remark}\n")
        elif previous:
            self._insert(at, f" {new}{',' * (not lacks_comma)}")
        elif self.text[holder.value] == "{":
            self._splice(at, holder.end - 1, f" {new} ")
        else:
            self._insert(at, new + ", " * follows)
        if lacks_comma:
            self._insert(at, ",")

    def remove(self, place: Place, *, keep_headers_comments: bool = False) -> None:
        """A comment goes with its line. One on a line of its own stays."""
        parts = self._parts(place)
        if parts and parts[0].holder and not parts[0].holder.is_header:
            for _ in parts:  # each moves the commas of the others
                self._remove_item(self._parts(place)[-1])
            return
        for span in reversed(parts):
            self._remove_lines(span, span.end, keep_comments=keep_headers_comments and span.is_header)

    def _remarks(self, start: int, end: int, *, every: bool) -> str:
        """The comments there as whole lines: every one, or those that have a line of their own."""
        found = [(self._before(start + match.start()), match[0]) for match in comments(self.text[start:end])]
        return "".join(f"{'' if x.strip() else x}{remark}\n" for x, remark in found if every or not x.strip())

    def _remove_lines(self, span: Span, last: int, *, keep_comments: bool) -> None:
        start, end = self._line_start(span.start), self._next_line(last)
        kept = self._remarks(start, end, every=keep_comments)
        if span.is_header and start and not kept and not self.text[end:].partition("\n")[0].strip():
            start = start if self._before(start - 1).strip() else self._line_start(start - 1)  # its blank line
        self._splice(start, end, kept)

    def _remove_item(self, span: Span, *, keep_comments: bool = False) -> None:
        assert span.holder
        end = span.end
        if span.comma is not None and span.comma < self._next_line(end):
            end = span.comma + 1
        elif span.comma is not None:
            self._splice(span.comma, span.comma + 1)
        if not self._before(span.start).strip() and self._ends_line(end):
            self._remove_lines(span, end, keep_comments=keep_comments)
            return
        start, kept = span.start, self._remarks(span.start, end, every=keep_comments)
        earlier = [each.comma for each in span.holder.inner if each.start < start and each.comma is not None]
        if span.comma is None and earlier and earlier[-1] >= self._line_start(start):
            start = earlier[-1]
        elif not self._ends_line(end):
            end += len(self._after(end)) - len(self._after(end).lstrip())
        self._splice(start, end)
        self._put_above(span, kept)

    def _put_above(self, span: Span, lines: str) -> None:
        while span.holder and not span.holder.is_header:
            span = span.holder
        self._insert(self._line_start(span.start), lines)

    def change(self, place: Place, old: Any, new: Any) -> None:
        """What the two have in common stays as it is written."""
        if repr(old) == repr(new):  # as 1 equals 1.0 and true, and NaN nothing
            return
        entry = self._entry(place)
        if isinstance(old, dict) and isinstance(new, dict):
            for key, each in new.items():
                if key in old:
                    self.change((*place, key), old[key], each)
                else:
                    self.add((*place, key), each)
            for key in [key for key in old if key not in new]:
                self.remove((*place, key))
            self.keep(place, new)
        elif isinstance(old, dict) and are_tables(new) and self._make_list(place):
            self.change(place, [old], new)
        elif isinstance(old, list) and are_tables(new) and not entry:
            for index, each in enumerate(new):
                if index < len(old):
                    self.change((*place, index), old[index], each)
                else:
                    self.add((*place, index), each)
            for index in reversed(range(len(new), len(old))):
                self.remove((*place, index))
        elif entry and isinstance(old, list) and isinstance(new, list) and max(len(old), len(new)) <= MOST_LIST_ITEMS:
            self._change_items(entry, old, new)  # each scans the text again, so a longer list is replaced whole
        else:
            self._replace(place, new)

    def _make_list(self, place: Place) -> bool:
        """Of the one table there, if brackets round it are enough."""
        first = self._parts(place)[0]
        if first.place == place:
            self._insert(first.end, "]")
            self._insert(first.start if first.value is None else first.value, "[")
        return first.place == place

    def _change_items(self, entry: Span, old: list[Any], new: list[Any]) -> None:
        """An item that moves takes its comment along. One that is retyped keeps it."""
        place, before, after = entry.place, list(map(repr, old)), list(map(repr, new))
        remarks = {item: self._remark_of(span) for item, span in zip(before, entry.inner, strict=True)}
        for kind, start, end, new_start, new_end in reversed(SequenceMatcher(None, before, after).get_opcodes()):
            if kind == "equal":
                continue
            retyped = [at for at in range(start, end) if before[at] not in after]
            fresh = [at for at in range(new_start, new_end) if after[at] not in before]
            pairs = dict(zip(fresh, retyped, strict=False))
            for at in reversed(range(start, end)):
                if at not in pairs.values():
                    self.remove((*place, at))
            for index, at in enumerate(range(new_start, new_end), start=start):
                if at in pairs:
                    self.change((*place, index), old[pairs[at]], new[at])
                else:
                    self._add_item(self._parts(place)[0], index, value_text(new[at]), remarks.get(after[at], ""))

    def _remark_of(self, item: Span) -> str:
        end = item.comma + 1 if item.comma is not None and item.comma < self._next_line(item.end) else item.end
        return self._after(end).rstrip() if self._ends_line(end) and not self._before(item.start).strip() else ""

    def _replace(self, place: Place, value: Any) -> None:
        """With a value of another shape. Every comment stays."""
        first, *others = self._parts(place)
        for span in reversed(others):
            if span.holder and not span.holder.is_header:
                self._remove_item(self._parts(place)[-1], keep_comments=True)
            else:
                self._remove_lines(span, span.end, keep_comments=True)
        if not first.holder:
            self._remove_lines(first, first.end, keep_comments=True)
            self.add(place, value)
            return
        first = self._parts(place)[0]
        assert first.holder and first.value is not None
        kept = self._remarks(first.value, first.end, every=True)
        if first.place == place:
            self._splice(first.value, first.end, value_text(value))
        else:
            self._splice(first.start, first.end, entry_text(place[len(first.holder.place) :], value))
        self._put_above(first, kept)
