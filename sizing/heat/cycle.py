"""A duty as the rotor feels it: how it starts, how hard it is rubbed, and how it is cooled meanwhile."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.heat.cooling import STILL_AIR, free_convection
from sizing.rotor.strength import Heating

FOR_EVER = 1e9  # s; far beyond any rotor's time constant


class Film(NamedTuple):
    """Coefficients of convection [W/(m²·K)]."""

    ring: Array
    web: Array
    calm: Array = 0.0  # the share of a hot rotor's free convection that comes on top


NO_FILM = Film(0.0, 0.0)


def heated(film: Film, rise: Array, diameter: Array, ambient: float) -> tuple[Array, Array]:
    """On ring and web, with the draught that the rotor's own `rise` makes."""
    draught = film.calm * (free_convection(rise, diameter, ambient) - STILL_AIR) if np.any(film.calm) else 0.0
    return film.ring + draught, film.web + draught


@dataclass(frozen=True)
class Spell:
    """Earlier rubbing, at an even `power`, which ended `ago` [s]."""

    power: Array
    lasted: Array
    ago: Array


@dataclass(frozen=True)
class Start:
    """The ring's `rise` as a case begins. It is the whole rotor's, but for what the case before left uneven."""

    rise: Array = 0.0
    spells: tuple[Spell, ...] = ()
    heatings: tuple[Heating, ...] = ()


_COLD = Start()


def scaled(start: Start, ratio: Array) -> Start:
    return Start(ratio * start.rise, start.spells, tuple(replace(x, rise=ratio * x.rise) for x in start.heatings))


@dataclass(frozen=True)
class Cycle:
    """`count` times, the brake rubs for `time` at a power that falls from `power` by the share `speed_lost`.

    Along a trace that series only sets the rates of cooling. `held` then gives the real events' heat [J] that a lump of
    some rate still holds, and `previous` is the last of them.
    """

    power: Array
    time: Array
    speed_lost: Array
    rubbing: Film
    ambient: float
    start: Start = _COLD
    count: float = 1
    pause: Array = 0.0
    pausing: Film = NO_FILM
    held: Callable[[Array], Array] | None = None
    previous: Spell | None = None

    @property
    def repeats(self) -> bool:
        return self.count > 1

    @cached_property
    def slowing(self) -> Array:
        return self.speed_lost / self.time

    @cached_property
    def elapsed(self) -> Array:
        """At the end of the last stop."""
        return np.minimum(self.time + (self.count - 1) * (self.time + self.pause), FOR_EVER)

    def mean(self, rubbing: Array, pausing: Array, rubbing_share: Array) -> Array:
        return pausing + rubbing_share * (rubbing - pausing) if self.repeats else rubbing

    def mean_rate(self, rubbing: Array, pausing: Array) -> Array:
        return pausing + (rubbing - pausing) * self.time / (self.time + self.pause)
