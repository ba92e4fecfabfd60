"""The whole rotor as a heat sink: what its ring, web and hub hold, and how they conduct."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sizing.arrays import Array
from sizing.heat import slab
from sizing.materials import STEEL_DENSITY
from sizing.rotor.material import Rotor
from sizing.rotor.shape import FIN_FILL, RotorBody

_NARROWEST_WEB = 1e-3  # of its outer radius; keeps the formulas finite where the hub fills the ring
# Lengths of web, in its thicknesses, that resist as much as a square corner does, and a step to a far thicker wall.
_CORNER, _NECK = 0.4, 0.6
# A wheel's hub and centre are taken as a steel cylinder, one shaft diameter long and this many across: about half the
# heat capacity of a car's or a truck's hub and wheel.
_WHEEL_HUB, _STEEL_HOLDS = 2.5, STEEL_DENSITY * 486
_OF_SHAPE = ("convecting_area", "web_area", "hub_area", "wheel_area", "web_path", "depth")
TINY_RISE = 1e-9  # K; keeps a ratio of rises finite for a wheel that takes no heat


@dataclass(frozen=True)
class HeatSink:
    """A rotor, with the `share` of the friction heat that it takes. `flux_peak` is the hottest radius's ÷ the mean."""

    body: RotorBody
    material: Rotor
    share: Array
    flux_peak: Array
    cooling_factor: Array = 1.0
    heat_factor: Array = 1.0
    on_a_wheel: bool = False
    pads: tuple[Array, Array, Array] | None = None  # a disc's: their area, their gap, and thickness ÷ conductivity
    warmth: Array = 1.0  # the specific heat that it is taken to have ÷ that when cold

    def warmed(self, rise: Array, ambient: float) -> "HeatSink":
        """With the mean specific heat up to that `rise`."""
        if not self.material.warming:
            return self
        warm = replace(self, warmth=self.material.cold_rise(rise, ambient) / rise)
        vars(warm).update({name: getattr(self, name) for name in _OF_SHAPE})
        return warm

    def true_rise(self, rise: Array, ambient: float) -> Array:
        """At which it really holds the heat of a `rise` at the specific heat that it is taken to have."""
        return self.material.true_rise(self.warmth * rise, ambient)

    @cached_property
    def heat_capacity(self) -> Array:
        """Per volume."""
        return self.material.density * self.material.specific_heat * self.warmth

    @cached_property
    def diffusivity(self) -> Array:
        return self.material.conductivity / self.heat_capacity

    @cached_property
    def capacity(self) -> Array:
        """Of the ring [J/K]."""
        return self.heat_capacity * self.body.ring.solid[0]

    @property
    def loss_share(self) -> Array:
        """The linings of a stack can shed their heat only through the same surfaces, which leaves the rotor less."""
        return self.cooling_factor * self.share if self.body.ring.form == "stack" else self.cooling_factor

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
    def web_path(self) -> tuple[Array, Array, Array, Array]:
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

    @property
    def wheel_capacity(self) -> Array:
        """[J/K] of what a vehicle's rotor is bolted to."""
        return _STEEL_HOLDS * np.pi / 4 * _WHEEL_HUB**2 * self.body.shaft_diameter**3 if self.on_a_wheel else 0.0

    @cached_property
    def wheel_area(self) -> Array:
        """That meets the air: taken as one side of a disc as large as the rotor."""
        return np.pi * self.body.rubbing_radius**2 if self.on_a_wheel else 0.0

    @cached_property
    def convecting_area(self) -> Array:
        """Of the ring."""
        return self.body.cooling_area + self.body.fin_area

    @cached_property
    def web_area(self) -> Array:
        """Of web and hub, that meets the air."""
        web = self.body.web
        return web.faces * self.web_path[0] * self.web_path[1] / web.thickness + self.hub_area

    @cached_property
    def neck(self) -> Array:
        """[K/W] where the heat crowds into the web, and turns the corner of a drum."""
        ring, thickness = self.body.ring, self.body.web.thickness
        wall = 2 * self.body.depth if ring.is_flat else ring.outer - ring.inner
        lengths = _CORNER * (1 + thickness / wall) if ring.form == "inside" else _NECK * wall / (wall + thickness)
        return lengths * thickness * self.body.web.fill / (self.material.conductivity * self.web_path[0])

    def flux(self, power: Array) -> Array:
        """At the hottest radius, into rotor and lining together."""
        return power * self.flux_peak / self.body.swept_area

    @cached_property
    def pace(self) -> Array:
        """The slab's Fourier number for each second."""
        return self.diffusivity / self.depth**2

    @cached_property
    def lead_per_watt(self) -> Array:
        """[K/W] The slab's unit of rise."""
        return self.share * self.flux(self.depth / self.material.conductivity)

    def surface_lead(self, time: Array, power: Array, slowing: Array) -> Array:
        flux = self.share * self.flux(power)
        return slab.surface_lead(time, flux, slowing, self.depth, self.material.conductivity, self.heat_capacity)
