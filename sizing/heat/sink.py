"""The whole rotor as a heat sink: its ring, and the web and hub as a fin that the ring feeds.

The ring is one lump. What flows from it into the web is described by an admittance: the heat flow per kelvin of a
ring whose rise grows as exp(s·t). At s = 0 that is what the web sheds, and beyond that it is what the web stores.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.heat import slab
from sizing.rotor.material import Rotor
from sizing.rotor.shape import FIN_FILL, RotorBody
from sizing.rotor.strength import Heating

EVENING = 12.0  # ÷ the time to cross the ring: the rate that settles a linear excess of flux exactly
GROWTH = 1.5  # ÷ the time since heating began: the rate s that stands for it
_NARROWEST_WEB = 1e-3  # of its outer radius; keeps the formulas finite where the hub fills the ring
# Lengths of web, in its thicknesses, that resist as much as a square corner does, and a step to a far thicker wall.
_CORNER, _NECK = 0.4, 0.6


class Admittance(NamedTuple):
    """What flows into web and hub, and the rises that go with it, for each kelvin of the ring's mean."""

    flow: Array  # W/K
    edge: Array  # by how much the ring's far edge is hotter than its mean
    sag: Array  # and by how much it is cooler at the web
    decay: Array  # 1/m, of the rise along the web
    web: Array  # the web's mean
    depths: Array  # the ring's span ÷ the distance that heat travels along it, squared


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
        return self.flux_peak * self.body.ring.solid[0] / (self.body.swept_area * self.depth) - 1

    @cached_property
    def depth(self) -> Array:
        """Of the slab behind the face. Fins count as more wall."""
        ring = self.body.ring
        return self.body.depth + FIN_FILL * ring.fins * (ring.outer + ring.fins / 2) / ring.inner

    @cached_property
    def wall_resistance(self) -> Array:
        """[K/W] from the ring's mean to where it sheds its heat, if all that has to cross the wall."""
        ring = self.body.ring
        if ring.form != "inside":
            return 0.0
        return self.depth / (2 * self.material.conductivity * np.pi * (ring.inner + ring.outer) * ring.length)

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
        """The web's mean rise ÷ the ring's. It runs from a disc's Bessel functions to a strip's tanh(x)/x."""
        squared, straight = (decay * self._web[1]) ** 2, 2 * self._web[1] / self._web[2] - 1  # 0 for a whole disc
        return 1 / np.sqrt(1 + squared * (1 - straight / (3 + squared)))

    @cached_property
    def _neck(self) -> Array:
        """[K/W] where the heat crowds into the web, and turns the corner of a drum."""
        ring, thickness = self.body.ring, self.body.web.thickness
        wall = 2 * self.body.depth if ring.is_flat else ring.outer - ring.inner
        length = (
            _CORNER * thickness * (1 + thickness / wall)
            if ring.form == "inside"
            else _NECK * thickness * wall / (wall + thickness)
        )
        return length * self.body.web.fill / (self.material.conductivity * self._web[0])

    def admittance(self, rate: Array, film: Array) -> Admittance:
        (section, mean_length, length, resistance), body = self._web, self.body
        decay = self.decay(rate, film)
        efficiency = self.efficiency(decay)
        fin = self.material.conductivity * section * decay**2 * mean_length * efficiency
        hub = self.heat_capacity * body.hub[0] * rate + film * self.hub_area
        root = fin + hub / ((1 + hub * resistance * efficiency) * (1 + (decay * length) ** 2 / 2) ** 2)
        # The ring itself resists on the way to the web, but less if the heat has no time to come from far.
        depths = self.crossing_time * (rate + film * body.cooling_area / self.capacity)
        along = self.crossing_time / (3 * self.capacity)
        sag = along / np.sqrt(1 + depths / 9)
        whole = root / (1 + root * (sag + self._neck))
        return Admittance(
            whole, whole * along / (2 + depths / 3), whole * sag, decay, efficiency * whole / root, depths
        )

    def heating(self, rise: Array, spread: Admittance) -> Heating:
        """With the tilt that new faces give a flat ring."""
        tilt = (self.flux_peak - 1) * spread.depths / (EVENING + spread.depths) if self.body.ring.is_flat else 0.0
        reach = self.body.ring.span * np.sqrt(GROWTH / spread.depths)
        return Heating(rise, spread.web, spread.sag + tilt, spread.edge + tilt, spread.decay, reach)

    def flux(self, power: Array) -> Array:
        """At the hottest radius, into rotor and lining together."""
        return power * self.flux_peak / self.body.swept_area

    def lead_left(self, power: Array, lasted: Array, ago: Array) -> Array:
        """Of the surface over the mean, from an even power that ended `ago`."""
        pace = self.diffusivity / self.depth**2
        scale = self.share * self.flux(power) * self.depth / self.material.conductivity
        return scale * (slab.rough_lead(pace * (ago + lasted)) - slab.rough_lead(pace * ago))

    def surface_lead(self, time: Array, power: Array, slowing: Array) -> Array:
        flux = self.share * self.flux(power)
        return slab.surface_lead(time, flux, slowing, self.depth, self.material.conductivity, self.heat_capacity)
