"""The whole rotor as a heat sink: its ring, and the web and hub as a fin that the ring feeds.

The ring is one lump. What flows from it into the web is described by an admittance: the heat flow per kelvin of a
ring whose rise grows as exp(s·t). At s = 0 that is what the web sheds, and beyond that it is what the web stores.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sizing.arrays import Array
from sizing.heat import slab
from sizing.rotor.material import Rotor
from sizing.rotor.shape import RotorBody

_NARROWEST_WEB = 1e-3  # of its outer radius; keeps the formulas finite where the hub fills the ring


@dataclass(frozen=True)
class HeatSink:
    """A rotor, with the `share` of the friction heat that it takes. `flux_peak` is the hottest radius's ÷ the mean."""

    body: RotorBody
    material: Rotor
    share: Array
    flux_peak: Array

    @property
    def heat_capacity(self) -> float:
        """Per volume."""
        return self.material.density * self.material.specific_heat

    @property
    def diffusivity(self) -> float:
        return self.material.conductivity / self.heat_capacity

    @cached_property
    def capacity(self) -> Array:
        """Of the ring [J/K]."""
        return self.heat_capacity * self.body.ring.solid[0]

    @property
    def loss_share(self) -> Array:
        """The linings of a stack can shed their heat only through the same surfaces, which leaves the rotor less."""
        return self.share if self.body.ring.form == "stack" else 1.0

    @cached_property
    def excess_flux(self) -> Array:
        """By how much faster than the ring's mean its hottest part gains heat, until conduction evens that out."""
        body = self.body
        return self.flux_peak * body.ring.solid[0] / (body.swept_area * body.depth) - 1

    @cached_property
    def crossing_time(self) -> Array:
        """Of conduction along the ring [s], from the web to its far edge."""
        return self.body.ring.span**2 / self.diffusivity

    @cached_property
    def _web(self) -> tuple[Array, Array, Array, Array]:
        """Its section at the ring, its volume ÷ that section, its length, and its resistance from end to end."""
        web = self.body.web
        inner = np.minimum(web.inner, (1 - _NARROWEST_WEB) * web.outer)
        section = 2 * np.pi * web.outer * web.thickness * web.fill
        resistance = (web.outer * np.log(web.outer / inner) + web.offset) / (self.material.conductivity * section)
        mean_length = (web.outer**2 - inner**2) / (2 * web.outer) + web.offset
        return section, mean_length, web.outer - inner + web.offset, resistance

    @cached_property
    def hub_area(self) -> Array:
        """Its two ends and what the web leaves of its outside. The shaft draws no heat from it."""
        body, web = self.body, self.body.web
        if web.mounting != "web":
            return 0.0
        outside = 2 * np.pi * body.hub_radius * (web.hub_length - web.thickness)
        return (outside + 2 * body.hub[0] / web.hub_length) * web.faces / 2

    @cached_property
    def web_area(self) -> Array:
        """Of web and hub, that meets the air."""
        web = self.body.web
        return web.faces * self._web[0] * self._web[1] / web.thickness + self.hub_area

    def decay(self, rate: Array, film: Array) -> Array:
        """[1/m] at which a rise that grows at `rate` [1/s] dies away along the web."""
        web = self.body.web
        return np.sqrt(rate / self.diffusivity + web.faces * film / (self.material.conductivity * web.thickness))

    def efficiency(self, decay: Array) -> Array:
        """The web's mean rise ÷ the ring's. It stands for a ratio of Bessel functions, or for tanh(x)/x, within 8 %."""
        return 1 / np.sqrt(1 + (decay * self._web[1]) ** 2)

    def admittance(self, rate: Array, film: Array) -> tuple[Array, Array]:
        """[W/K] into web and hub; and the share by which that leaves the ring's far edge hotter than its mean."""
        (section, mean_length, length, resistance), body = self._web, self.body
        decay = self.decay(rate, film)
        efficiency = self.efficiency(decay)
        fin = self.material.conductivity * section * decay**2 * mean_length * efficiency
        hub = self.heat_capacity * body.hub[0] * rate + film * self.hub_area
        root = fin + hub / ((1 + hub * resistance * efficiency) * (1 + (decay * length) ** 2 / 2) ** 2)
        # The ring itself resists on the way to the web, but less if the heat has no time to come from far.
        depths = self.crossing_time * (rate + film * body.cooling_area / self.capacity)
        along = self.crossing_time / (3 * self.capacity)
        whole = root / (1 + root * along / np.sqrt(1 + depths / 9))
        return whole, whole * along / (2 + depths / 3)

    def flux(self, power: Array) -> Array:
        """At the hottest radius, into rotor and lining together."""
        return power * self.flux_peak / self.body.swept_area

    def surface_lead(self, time: Array, power: Array, slowing: Array) -> Array:
        flux = self.share * self.flux(power)
        return slab.surface_lead(time, flux, slowing, self.body.depth, self.material.conductivity, self.heat_capacity)
