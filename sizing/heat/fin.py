"""Web and hub as a fin that the ring feeds.

What flows into it is described by an admittance: the heat flow per kelvin of a ring whose rise grows as exp(s·t).
At s = 0 that is what the web sheds, and beyond that it is what the web stores.
"""

from typing import NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.heat.sink import HeatSink
from sizing.rotor.strength import Heating

EVENING = 12.0  # ÷ the time to cross the ring: the rate that settles a linear excess of flux exactly
GROWTH = 1.5  # ÷ the time since heating began: the rate s that stands for it


class Admittance(NamedTuple):
    flow: Array  # W/K of the ring's mean
    at_root: Array  # W/K of the web's root
    along: Array  # K/W from the ring's mean to its root
    efficiency: Array  # the web's mean rise ÷ its root's
    decay_squared: Array  # of the rise along the web, 1/m²
    depths: Array  # the ring's span ÷ the distance that heat travels along it, squared
    dip: Array  # by which a wheel's hub cools the web's bore, ÷ the rise of its root


class Fin:
    """Under one `film` coefficient, which includes radiation."""

    def __init__(self, sink: HeatSink, film: Array) -> None:
        self._sink, body, conductivity = sink, sink.body, sink.material.conductivity
        section, mean_length, length, self._resistance = sink.web_path
        self._cooling = body.web.faces * film / (conductivity * body.web.thickness)
        self._conducting = conductivity * section * mean_length
        self._squares = mean_length**2, length**2 / 2
        self._straight = 2 * mean_length / length - 1  # 0 for a whole disc, and 1 for a strip
        self._hub = None
        if body.web.mounting == "web" or sink.on_a_wheel:
            held = sink.heat_capacity * body.hub[0] + sink.wheel_capacity
            self._hub = held, film * (sink.hub_area + sink.wheel_area)
        self._ring_rate, self._along = (
            film * body.cooling_area / sink.capacity,
            sink.crossing_time / (3 * sink.capacity),
        )

    @property
    def cooling_rate(self) -> Array:
        """[1/s] of the web by itself."""
        return self._cooling * self._sink.diffusivity

    def admittance(self, rate: Array) -> Admittance:
        sink = self._sink
        decay_squared = rate / sink.diffusivity + self._cooling
        # This stands for a disc's ratio of Bessel functions, and for a strip's tanh(x)/x.
        squared = decay_squared * self._squares[0]
        efficiency = 1 / np.sqrt(1 + squared * (1 - self._straight / (3 + squared)))
        root = self._conducting * decay_squared * efficiency
        dip = 0.0
        if self._hub:
            hub = self._hub[0] * rate + self._hub[1]
            draws, far = hub * self._resistance * efficiency, 1 + decay_squared * self._squares[1]
            root = root + hub / ((1 + draws) * far**2)
            dip = draws / ((1 + draws) * far) if sink.on_a_wheel else 0.0
        # The ring itself resists on the way to the web, but less if the heat has no time to come from far.
        depths = sink.crossing_time * (rate + self._ring_rate)
        along = self._along / np.sqrt(1 + depths / 9)
        flow = root / (1 + root * (along + sink.neck))
        return Admittance(flow, root, along, efficiency, decay_squared, depths, dip)

    def edge(self, spread: Admittance) -> Array:
        """The share by which the web leaves the ring's far edge hotter than its mean."""
        return spread.flow * self._along / (2 + spread.depths / 3)

    def heating(self, rise: Array, spread: Admittance) -> Heating:
        ring, sag, edge = self._sink.body.ring, spread.flow * spread.along, self.edge(spread)
        if ring.is_flat:  # new faces heat the rim more than the bore
            tilt = (self._sink.flux_peak - 1) * (spread.depths / (EVENING + spread.depths))
            sag, edge = sag + tilt, edge + tilt
        web, reach = spread.efficiency * spread.flow / spread.at_root, ring.span * np.sqrt(GROWTH / spread.depths)
        return Heating(rise, web, sag, edge, np.sqrt(spread.decay_squared), reach, spread.dip * (1 - sag))
