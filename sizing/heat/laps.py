"""A rotor's rises at one event of a trace: a series' last stop, with the heat of the real events before it."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from sizing.arrays import Array
from sizing.heat.cycle import NO_FILM, Cycle, Film, Rises, Spell
from sizing.heat.sink import HeatSink


class LapRises(Rises):
    """The `cycle` is a series of this event with the recent mean power, which sets the rates of cooling.

    `held` gives the earlier heat [J] that a lump of some rate still holds, and `previous` is the last of it.
    """

    def __init__(
        self,
        sink: HeatSink,
        cycle: Cycle,
        held: Callable[[Array], Array],
        previous: Spell,
        horizon: float = 0.0,
        then: Film = NO_FILM,
    ) -> None:
        self._held, self._previous = held, previous
        super().__init__(sink, cycle, horizon, then)

    def _rate(self, on: Array, off: Array) -> Array:
        return off + (on - off) * self.cycle.time / (self.cycle.time + self.cycle.pause)

    def _series(self, weight: Array, on: Array, off: Array, start: Array) -> Array:
        rate = self._rate(on, off)
        gained = weight * self.sink.share / self.sink.capacity * self._held(rate)
        return gained + start * np.exp(-rate * (self._elapsed - self.cycle.time))

    @property
    def modes(self) -> list[tuple[Array, Array]]:
        """Each one's rise for a joule at the face, and its mean rate of cooling."""
        per_joule = self.sink.share / self.sink.capacity
        return [
            (weight * per_joule, self._rate(on, off))
            for weight, on, off in zip(self._weights, self._rates, self._resting_rates, strict=True)
        ]

    @cached_property
    def spells(self) -> list[Spell]:
        merged, *older = super().spells
        last = self._previous
        ago = last.ago + last.lasted + self.cycle.pause / 2
        return [last, Spell(merged.power, np.maximum(merged.lasted - ago, 0), ago), *older]
