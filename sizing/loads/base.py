"""What every kind of load provides."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from sizing.arrays import Array
from sizing.brakes.base import Rule

TYPICAL_STOP_TIME = 3.0  # s; only scales the automatic ranges where no limit asks for a torque
JUST_OVER = 1 + 1e-6  # a torque that only equals the one it opposes never finishes its work
NO_OVERSPEED = "The rotor is taken never to turn faster than at speed"


@dataclass(frozen=True)
class Slip:
    """One brake rubbing at constant torque while its speed falls steadily."""

    torque: Array
    speed: Array
    end_speed: Array
    time: Array
    delay: Array = 0.0  # before it begins
    runaway: Array = 0.0  # speed gained in that delay

    @property
    def power(self) -> Array:
        return self.torque * (self.speed + self.end_speed) / 2

    @property
    def energy(self) -> Array:
        return self.power * self.time


@dataclass(frozen=True)
class Response:
    results: Mapping[str, Array]
    slips: tuple[Slip, ...] = ()  # one per brake; none if the load does not say how much heat there is
    shaft_speed: Array | None = None  # the highest
    rules: tuple[Rule, ...] = ()
    prescribed: Mapping[str, Array] = field(default_factory=dict)  # results that the load itself fixes: not limited


@dataclass(frozen=True)
class Need:
    """Roughly the torque that each brake must give, for scaling the search."""

    torques: tuple[float, ...]
    stated: bool  # by a limit, rather than guessed

    def at(self, effort: float) -> "Need":
        """At full force, for a need that must be met at the share `effort` of it."""
        return Need(tuple(torque / effort for torque in self.torques), self.stated)


@dataclass(frozen=True, kw_only=True)
class Load:
    kind: ClassVar[str]
    suited_types: ClassVar[tuple[str, ...]] = ()  # tried if none is named; empty for all
    steady: ClassVar[bool] = False  # rubs at constant speed, for long enough to cool meanwhile
    usual_running: ClassVar[float] = 0.0  # share of the time between stops that it spends at speed
    includes_rotor: bool = False
    stated: frozenset[str] = frozenset()  # the keys that the user gave

    @property
    def makes_heat(self) -> bool:
        return True

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        """Name, "min" or "max", and bound of the limits that hold unless the user states others."""
        return ()

    @property
    def runs_away(self) -> bool:
        """It gains speed before the brake bites."""
        return False

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        """By key, what is taken for granted if it is left out, where that bears on the results `judged`."""
        return {}

    def idle_keys(self) -> dict[str, str]:
        """By key, why it would change nothing in this load."""
        return {}

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        """What happens under one torque per brake."""
        raise NotImplementedError

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need | None:
        """`least` and `most` are the limits in force, by name."""
        raise NotImplementedError
