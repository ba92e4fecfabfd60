"""What every kind of load provides."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from sizing.arrays import Array
from sizing.brakes.base import Rule

TYPICAL_STOP_TIME = 3.0  # s; only scales the automatic ranges where no limit asks for a torque


@dataclass(frozen=True)
class Slip:
    """One brake rubbing at constant torque while its speed falls steadily."""

    torque: Array
    speed: Array
    end_speed: Array
    time: Array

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


@dataclass(frozen=True)
class Need:
    """Roughly the torque that each brake must give, for scaling the search."""

    torques: tuple[float, ...]
    stated: bool  # by a limit, rather than guessed


@dataclass(frozen=True, kw_only=True)
class Load:
    kind: ClassVar[str]
    includes_rotor: bool = False

    @property
    def makes_heat(self) -> bool:
        return True

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array]) -> Response:
        """What happens under one torque per brake."""
        raise NotImplementedError

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need | None:
        """`least` and `most` are the limits in force, by name."""
        raise NotImplementedError
