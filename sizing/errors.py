"""The error for anything the user can put right, and help with wording it."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Literal, Self

from sizing.likeness import misspelt, related

_LONGEST_QUOTE = 60
_MOST_CHOICES_LISTED = 30
_MOST_RELATED = 5
_NO_VALUE = object()

Place = tuple[str | int, ...]  # in a problem file: keys, and indices from 0 where tables are listed


def dotted(place: Place) -> str:
    """As in `case[2].load.speed`."""
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{printed(step)}" for step in place)[1:]


@dataclass(frozen=True, eq=False, repr=False)
class Remark(str):
    """A fault, warning or assumption. As a string it is the whole sentence; its parts are there as data too."""

    text: str
    place: Place = ()
    said: str = ""  # for people who see its place already, or need none
    remedy: Literal["", "set", "remove"] = ""  # what to do with the key at that place
    key: str = ""  # the one in the text that the user must type

    def __new__(cls, text: str, *_: object, **__: object) -> Self:
        return super().__new__(cls, text)

    @classmethod
    def at(cls, place: Place, said: str, value: object = _NO_VALUE, *, surplus: bool = False) -> Self:
        shown = dotted(place) + ("" if value is _NO_VALUE else f" = {quote(value)}")
        return cls(f"{shown}: {said}", place, said, "remove" if surplus else "")

    @classmethod
    def that(cls, place: Place, predicate: str) -> Self:
        """As in "load.speed is missing"."""
        text = f"{dotted(place)} {predicate}"
        return cls(
            text, place, f"this {predicate}" if predicate.startswith(("is ", "has ", "needs ", "cannot ")) else text
        )

    @classmethod
    def asking(cls, text: str, place: Place, key: str = "") -> Self:
        """`text` has "{}" where it names the key that the user could set."""
        return cls((key or dotted(place)).join(text.rsplit("{}", 1)), place, "", "set", key or dotted(place))

    def under(self, table: Place) -> Self:
        """For one whose place was counted from that table."""
        return replace(self, text=f"{dotted(table)}{'.' if self.place else ': '}{self}", place=table + self.place)


def as_remark(text: str) -> Remark:
    return text if isinstance(text, Remark) else Remark(text, said=text)


class InputError(ValueError):
    """Bad input. Each of `faults` names the place, the value and the remedy."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(self.faults)

    def within(self, place: str | Place, value: object = _NO_VALUE) -> "InputError":
        """The same faults, each led by the file or line that they were found in, or by their place and its value."""
        lead, above = (f"{place}: ", ()) if isinstance(place, str) else (Remark.at(place, "", value).text, place)
        return InputError(*(replace(x, text=lead + x, place=above + x.place) for x in map(as_remark, self.faults)))


def printed(value: object) -> str:
    """The user's key or value as a message shows it: short and on one line."""
    try:
        text = str(value).lower() if isinstance(value, bool) else str(value)
    except (ValueError, RecursionError):  # an integer of thousands of digits, or a list nested as deep
        text = "..."
    text = "".join(letter if letter.isprintable() else " " for letter in text[: _LONGEST_QUOTE + 1])
    return text[:_LONGEST_QUOTE] + "..." if len(text) > _LONGEST_QUOTE else text


def quote(value: object) -> str:
    """As `printed`, with text in quotes."""
    return f'"{printed(value)}"' if isinstance(value, str) else printed(value)


def with_meaning(name: str, meaning: str) -> str:
    return f"{name} ({meaning})" if meaning else name


def list_related(name: str, meanings: Mapping[str, str]) -> str:
    """A sentence, or none, that sets the names like this one side by side and prefers none."""
    near = [with_meaning(each, meanings[each]) for each in related(name[:_LONGEST_QUOTE], meanings)[:_MOST_RELATED]]
    return f"Go by the meaning: there is {', '.join(near)}." if near else ""


def suggest(name: str, choices: Iterable[str], spellings: Mapping[str, str] | None = None) -> str:
    """The remedy for an unknown name. Only a misspelling is corrected: any other name may mean something else.

    `choices` may map each to its meaning. `spellings` does so for further names, which are not listed.
    """
    given = choices if isinstance(choices, Mapping) else dict.fromkeys(choices, "")
    meanings = {each: meaning if isinstance(meaning, str) else "" for each, meaning in given.items()}
    every = {**(spellings or {}), **meanings}
    if meant := misspelt(name[:_LONGEST_QUOTE], every):
        return f"Did you mean {with_meaning(quote(meant), every[meant])}?"
    few = len(meanings) <= _MOST_CHOICES_LISTED
    near = list_related(name, meanings) if any(meanings.values()) or not few else ""
    elsewhere = "`brakesize materials` lists materials and sizes, and docs/reference/quantities.md the other names."
    listed = f"Choose from: {', '.join(meanings)}." if few else elsewhere
    return f"{near} {listed}".lstrip()


class Faults(list[str]):
    """Collects errors, so that all of a file's are reported at once, and the keys that change nothing."""

    idle: tuple[Remark, ...] = ()
    cautions: tuple[str, ...] = ()

    def note_idle(self, place: Place, reason: str, value: str = "") -> None:
        text = f"{dotted(place)}{value and f' = {quote(value)}'} changes nothing: {reason}."
        self.idle += (Remark(text, place, "", "remove", dotted(place)),)

    @contextmanager
    def caught(self, place: str | Place = "", value: object = _NO_VALUE) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.extend(error.within(place, value).faults if place else error.faults)

    def raise_any(self) -> None:
        if self:
            raise InputError(*dict.fromkeys(self))
