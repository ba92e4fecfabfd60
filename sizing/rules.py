"""A condition that a brake must meet besides its limits."""

from dataclasses import dataclass
from typing import NamedTuple

from sizing.arrays import Array


class Comparison(NamedTuple):
    """The two figures that the message of a broken rule quotes."""

    kind: str  # of unit
    needed: Array
    available: Array


@dataclass(frozen=True)
class Rule:
    """A condition for a buildable brake: `demand` may not exceed `room`, which is positive."""

    name: str
    demand: Array
    room: Array
    fault: str  # what is wrong when it fails
    advisory: bool = False  # a proportion: binding on the search, a warning for a given brake
    about: str = ""  # the variable whose value, if the user states it, overrules an advisory rule
    quiet: bool = False  # always near its bound, so that says nothing
    comparison: Comparison | None = None
    breaks: bool = False  # a matter of strength, not of fit

    @classmethod
    def comparing(cls, name: str, kind: str, demand: Array, room: Array, fault: str, *, breaks: bool = False) -> "Rule":
        """One whose demand and room are worth quoting as they stand."""
        return cls(name, demand, room, fault, comparison=Comparison(kind, demand, room), breaks=breaks)
