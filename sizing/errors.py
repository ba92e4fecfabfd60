"""The error for anything the user can put right, and help with wording it."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from sizing.likeness import misspelt, related

_LONGEST_QUOTE = 60
_MOST_CHOICES_LISTED = 30
_MOST_RELATED = 5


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
    elsewhere = "`brakesize materials` lists materials and sizes, and docs/quantities.md the other names."
    listed = f"Choose from: {', '.join(meanings)}." if few else elsewhere
    return f"{near} {listed}".lstrip()


class Faults(list[str]):
    """Collects errors, so that all of a file's are reported at once, and the keys that change nothing."""

    idle: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()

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
