"""The temperatures of one brake in one load case."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Parts
from sizing.dimensions import Dimensions
from sizing.heat import rises, slab
from sizing.heat.cooling import EXPOSURES, beyond_share, calmness, convection_coefficient, through_pads
from sizing.heat.cycle import FOR_EVER, Cycle, Film, Start
from sizing.heat.modes import Modes, solve
from sizing.heat.sink import HeatSink
from sizing.loads.base import Slip
from sizing.problem import Brake, Duty
from sizing.quantities import FACTORS
from sizing.rotor.shape import VENTED_BOOST

_INSTANT = 1e-3  # s
_TYPICAL_SPEED = 0.45  # of the way from the final to the first speed: there the film has its mean over the stop


def heat_sink(brake: Brake, size: Dimensions, parts: Parts, flux_peak: Array, slip: Slip) -> HeatSink:
    """Of two linings, the one that takes less heat counts. With none named, all of it enters the rotor."""
    rotor, body = brake.rotor, parts.rotor
    effusivities = (slab.effusivity(each.conductivity, each.density, each.specific_heat) for each in brake.linings)
    rotor_effusivity = slab.effusivity(rotor.conductivity, rotor.density, rotor.specific_heat)
    share = slab.rotor_heat_share(rotor_effusivity, body.swept_area, min(effusivities, default=0.0), parts.lining_area)
    pads = None
    if brake.type.lining_form == "disc" and brake.lining:
        pads = parts.lining_area, parts.clearance, parts.results["lining_thickness"] / brake.lining.conductivity
    cooling, heat = (size.get(name, 1.0) for name in FACTORS)
    on_a_wheel = slip.at_a_hub and brake.mounting != "web"  # a web has a hub of its own
    return HeatSink(body, rotor, share, flux_peak, cooling, heat, on_a_wheel, pads)


@dataclass(frozen=True)
class Episode:
    """One brake's heating in one case."""

    sink: HeatSink
    slip: Slip
    duty: Duty
    steady: bool  # a drag, which may last for ever
    start: Start

    @property
    def exposure(self) -> str:
        """A wheel shields its brake, unless that stands free on spokes."""
        in_a_wheel = self.slip.shielded and self.sink.body.web.mounting != "spokes"
        return self.duty.exposure or ("shielded" if in_a_wheel else "open")

    @property
    def stands_free(self) -> bool:
        """So that its own heat makes a draught. Unless told, a machine's rotor is taken to be under a guard."""
        return self.exposure == "open" and bool(self.duty.exposure or self.slip.wind_per_radian)

    @property
    def entering(self) -> Array:
        """The share of torque × speed that heats rotor and lining."""
        return self.sink.heat_factor * (1 - self.slip.tyre_slip)

    @property
    def lasting(self) -> Array:
        """[s] The whole duty."""
        return self.slip.time if self.duty.period is None else self.duty.period * self.duty.stops

    def film(self, speed: Array) -> Film:
        """At this speed of the rotor."""
        if (own := self.duty.cooling_coefficient) is not None:
            return Film(own, own)
        body, air = self.sink.body, EXPOSURES[self.exposure] * (self.duty.air_speed + self.slip.wind_per_radian * speed)
        plain = convection_coefficient(speed, body.outer_diameter, air_speed=air)
        ring = convection_coefficient(speed, body.outer_diameter, VENTED_BOOST, air) if body.ring.vented else plain
        calm = calmness(ring) if self.stands_free else 0.0
        if self.sink.pads:
            area, gap, resistance = self.sink.pads
            warm = self.duty.after or self.duty.start_temperature  # so the caliper has no room left for heat
            pads = through_pads(plain, gap, resistance, np.inf if warm else np.fmax(self.lasting, _INSTANT))
            ring = ring + beyond_share(pads * area / self.sink.convecting_area, ring, self.sink.share)
        return Film(ring, plain, calm)

    def film_between(self) -> Film:
        """The mean over the time between stops, of which the share `running` is spent at speed."""
        standing, running = self.film(0.0), self.duty.running
        if not running:
            return standing
        turning = self.film(self.slip.speed - self.slip.runaway)
        return Film(*(still + running * (moving - still) for still, moving in zip(standing, turning, strict=True)))

    def cycle(self, *, once: bool = False) -> Cycle:
        """With `once`, a single stop from cold."""
        slip, duty = self.slip, self.duty
        time = min(slip.time, FOR_EVER) if self.steady else slip.time
        rubbing = self.film(slip.end_speed + _TYPICAL_SPEED * (slip.speed - slip.end_speed))
        power = self.entering * slip.torque * slip.speed
        single = Cycle(power, time, 1 - np.divide(slip.end_speed, slip.speed), rubbing, duty.ambient)
        warm = replace(single, start=self.start)
        if once or duty.period is None:
            return single if once else warm
        pause = np.maximum(duty.period - time, 0)
        return replace(warm, count=duty.stops, pause=pause, pausing=self.film_between())

    @cached_property
    def modes(self) -> Modes:
        return solve(self.sink, self.cycle())

    @cached_property
    def bulk(self) -> Array:
        """The ring's peak rise."""
        return self.modes.true(self.modes.bulk)

    @cached_property
    def surface(self) -> Array:
        """The face's peak rise."""
        return rises.surface(self.modes)

    def left_for(self, following: Duty) -> Start:
        """What the case leaves for one that follows it, above this case's ambient."""
        film = Episode(self.sink, self.slip, following, self.steady, self.start).film_between()
        modes = solve(self.sink, self.cycle(), following.pause, film) if following.pause else self.modes
        return rises.after(modes, following.pause, film)

    def heating_rate(self, bare: Slip) -> Array:
        """`bare` is the stop without the rotor's own inertia. A stop counts the slab alone; a drag, its cooling too."""
        sink, material = self.sink, self.sink.material
        if self.steady:
            return rises.surface(solve(sink, self.cycle(once=True))) / bare.time
        flux = self.entering * sink.share * sink.flux(bare.torque * bare.speed)
        end_ratio = np.divide(bare.end_speed, bare.speed)
        wall = sink.body.depth, material.conductivity, sink.heat_capacity
        return slab.peak_surface_rise(flux, bare.time, end_ratio, *wall) / bare.time


def temperatures(episode: Episode) -> dict[str, Array]:
    sink, slip, ambient = episode.sink, episode.slip, episode.duty.ambient
    return {
        "rotor_heat_share": sink.share,
        "heat_power": slip.power,
        "heat_flux": sink.flux(slip.torque * slip.speed),
        "surface_temperature": ambient + episode.surface,
        "bulk_temperature": ambient + episode.bulk,
    }
