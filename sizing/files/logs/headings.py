"""What a log's column is, by its title; and the texts that may be its unit."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from sizing.errors import quote
from sizing.files.grids import Cell, cell_text
from sizing.files.headers import WIDE_BRACKETS, Vocabulary, normalise_name, read_header
from sizing.files.reading import data_folder, read_text

CHANNELS = {  # and the kinds of unit that each may have
    "time": ("time",),
    "distance": ("distance",),
    "speed": ("road_speed", "shaft_speed"),
    "grade": ("grade",),
    "altitude": ("distance",),
    "brake": (),
    **dict.fromkeys(("temperature", "front_temperature", "rear_temperature"), ("temperature",)),
}
EXACT = 100  # ranks below this are those of a channel's own names
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\|\"?([^|\"]*)")
_BREAK = re.compile(r"[ _,/.]+|(?<=[a-z])(?=[A-Z])")
_WORD = re.compile(r"[^\W\d_]+")


@cache
def _words() -> dict[tuple[str, str], list[str]]:
    rows = (line.split(",") for line in read_text(data_folder("materials") / "log_words.csv").splitlines()[1:])
    return {(channel, use): words.split() for channel, use, words in rows}


@dataclass(frozen=True)
class Heading:
    at: int  # from 0
    title: str  # empty if the log has no header
    below: tuple[str, ...] = ()  # between the title and the values

    def __str__(self) -> str:
        return quote(self.title.partition("|")[0]) if self.title else f"column {self.at + 1}"

    @cached_property
    def _name(self) -> str:
        known = {name for (_, use), names in _words().items() if use == "name" for name in names}
        return read_header(self.title.partition("|")[0], Vocabulary(known.__contains__, known.__contains__)).name

    @cached_property
    def _parts(self) -> set[str]:
        return set(_WORD.findall(_BREAK.sub(" ", _BRACKETS.sub(" ", self.title)).lower()))

    def has(self, channel: str, use: str) -> bool:
        """Scripts that leave no space between words are searched within them."""
        words = _words().get((channel, use), ())
        return any(word in self._parts or (word > "\u2e80" and word in self.title) for word in words)

    def rank(self, channel: str) -> int | None:
        """The lower, the likelier that it is this channel. None if it is not."""
        if self._name in (names := _words().get((channel, "name"), [])):
            return names.index(self._name)
        if not self.has(channel, "word") or self.has(channel, "never"):
            return None
        return EXACT + self.has(channel, "last")

    @property
    def bracketed(self) -> list[str]:
        return [text for groups in _BRACKETS.findall(self.title) if (text := "".join(groups).strip())]

    @property
    def units(self) -> list[str]:
        """The likeliest first."""
        endings = (self.title[gap.end() :].replace("_", " ") for gap in _BREAK.finditer(self.title))
        texts = (*self.bracketed, *(each.strip("[]() ") for each in self.below), *endings, self.title)
        return [text for text in dict.fromkeys(texts) if text]

    def is_called(self, name: str) -> bool:
        """With or without its unit."""
        forms = self.title, self.title.partition("|")[0], _BRACKETS.sub("", self.title), self._name
        return normalise_name(name) in map(normalise_name, forms)


def headings_of(titles: Sequence[Cell], below: Sequence[Sequence[Cell]] = ()) -> list[Heading]:
    return [
        Heading(
            at,
            " ".join(cell_text(title).translate(WIDE_BRACKETS).lstrip("#").split()),
            tuple(cell_text(x[at]) for x in below if x[at:]),
        )
        for at, title in enumerate(titles)
    ]


def ranked(headings: Iterable[Heading], channel: str) -> list[Heading]:
    found = ((each.rank(channel), each.at, each) for each in headings)
    return [each for *_, each in sorted(row for row in found if row[0] is not None)]


def count_known(titles: Sequence[Cell], named: Mapping[str, str | int]) -> int:
    """How many of a clock and a speed the row would name, as a header."""
    headings = headings_of(titles)

    def has(channel: str) -> bool:
        name = named.get(channel)
        return any(x.is_called(name) if isinstance(name, str) else x.rank(channel) is not None for x in headings)

    return (has("time") or has("distance")) + (has("speed") or has("rpm"))
