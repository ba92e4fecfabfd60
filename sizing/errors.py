"""The error for anything the user can put right, and help with wording it."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

_LONGEST_QUOTE = 60
_MOST_CHOICES_LISTED = 25


class InputError(ValueError):
    """Bad input. Each of `faults` names the place, the value and the remedy."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(self.faults)

    def within(self, place: str) -> "InputError":
        """The same faults, each led by the file or key they were found in."""
        return InputError(*(f"{place}: {fault}" for fault in self.faults))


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


def suggest(name: str, choices: Iterable[str]) -> str:
    """The remedy for an unknown name: the nearest choice, or all of them."""
    known = list(choices)
    nearest = difflib.get_close_matches(name[:_LONGEST_QUOTE].lower(), known, n=1)
    if nearest:
        return f'Did you mean "{nearest[0]}"?'
    if len(known) > _MOST_CHOICES_LISTED:
        return "`brakesize materials` lists materials and sizes, and docs/quantities.md the other names."
    return f"Choose from: {', '.join(known)}."


class Faults(list[str]):
    """Collects errors, so that all of a file's are reported at once, and the keys that change nothing."""

    idle: tuple[str, ...] = ()

    def note_idle(self, key: str, reason: str) -> None:
        self.idle += (f"{key} changes nothing: {reason}.",)

    @contextmanager
    def caught(self, place: str | None = None) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.extend(error.within(place).faults if place else error.faults)

    def raise_any(self) -> None:
        if self:
            raise InputError(*dict.fromkeys(self))
