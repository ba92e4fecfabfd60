"""The temperatures and the wear of one brake in one load case."""

import math
from dataclasses import dataclass
from functools import reduce

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Parts
from sizing.heat import bulk, slab
from sizing.heat.cooling import Cooling, convection_coefficient
from sizing.loads.base import Slip
from sizing.model.application import Application
from sizing.problem import Brake, Duty

# m³/J. Dry organic linings are quoted from 0.01 to 0.4 cm³/MJ, and a limit on life is judged at the top of that.
ASSUMED_WEAR_RATE, HIGHEST_WEAR_RATE = 0.1e-12, 0.4e-12
WEARABLE = 0.7  # of the lining's thickness
_TYPICAL_SPEED = 0.45  # of the way from the final to the first speed: there the film has its mean over the stop
_SETTLED = 2.0  # Fourier number after which a slab under constant flux keeps the same gradient


@dataclass(frozen=True)
class HeatSink:
    """A rotor's rubbing ring, with the share of the friction heat that it takes."""

    share: Array
    swept_area: Array
    flux_peak: Array
    depth: Array
    conductivity: float
    heat_capacity: float  # per volume
    diameter: Array
    convecting_area: Array
    radiating_area: Array
    boost: float

    @classmethod
    def of(cls, brake: Brake, parts: Parts, flux_peak: Array) -> "HeatSink":
        rotor, body = brake.rotor, parts.rotor
        # Of two linings, the one that takes less heat counts. With none named, all of it enters the rotor.
        effusivities = (slab.effusivity(each.conductivity, each.density, each.specific_heat) for each in brake.linings)
        rotor_effusivity = slab.effusivity(rotor.conductivity, rotor.density, rotor.specific_heat)
        share = slab.rotor_heat_share(
            rotor_effusivity, body.swept_area, min(effusivities, default=0.0), parts.lining_area
        )
        area = body.cooling_area * share if body.enclosed else body.cooling_area
        return cls(
            share=share,
            swept_area=body.swept_area,
            flux_peak=flux_peak,
            depth=body.depth,
            conductivity=rotor.conductivity,
            heat_capacity=rotor.density * rotor.specific_heat,
            diameter=body.outer_diameter,
            convecting_area=area + body.fin_area,
            radiating_area=area,
            boost=body.boost,
        )

    @property
    def capacity(self) -> Array:
        return self.heat_capacity * self.swept_area * self.depth

    def flux(self, slip: Slip) -> Array:
        """At the start, at the hottest radius, into rotor and lining together."""
        return slip.torque * slip.speed * self.flux_peak / self.swept_area

    def peak_rise(self, slip: Slip) -> Array:
        flux, end_ratio = self.share * self.flux(slip), np.divide(slip.end_speed, slip.speed)
        return slab.peak_surface_rise(flux, slip.time, end_ratio, self.depth, self.conductivity, self.heat_capacity)

    def cooling(self, duty: Duty, *spells: tuple[Array, Array]) -> Cooling:
        """The mean over spells, each a speed and its share of the time."""
        film = duty.cooling_coefficient
        if film is None:
            film = sum(share * convection_coefficient(speed, self.diameter, self.boost) for speed, share in spells)
        return Cooling(self.capacity, film * self.convecting_area, self.radiating_area, duty.ambient)


@dataclass(frozen=True)
class Episode:
    """One brake's heating in one case. `start_rise` is above ambient, before the first stop."""

    sink: HeatSink
    slip: Slip
    duty: Duty
    steady: bool  # a drag, which cools while it rubs
    start_rise: Array

    @property
    def stop_rise(self) -> Array:
        return self.sink.share * self.slip.energy / self.sink.capacity

    def _pause(self, share: Array) -> list[tuple[Array, Array]]:
        """The spells between stops, which together take `share` of the time."""
        running = self.duty.running
        at_speed = [(self.slip.speed - self.slip.runaway, running * share)] if running else []
        return [(0.0, (1 - running) * share), *at_speed]

    def cooling_while_dragging(self) -> Cooling:
        return self.sink.cooling(self.duty, (self.slip.speed, 1.0))

    def cooling_between(self) -> Cooling:
        return self.sink.cooling(self.duty, *self._pause(1.0))

    def _rise_before_last_drag(self, period: float) -> Array:
        dragging, pausing = self.cooling_while_dragging(), self.cooling_between()
        power, time = self.sink.share * self.slip.power, self.slip.time

        def cycle(rise: Array) -> Array:
            return bulk.cooled_rise(bulk.drag_rise(power, time, dragging, rise), np.maximum(period - time, 0), pausing)

        return bulk.repeat(cycle, self.duty.stops - 1, self.start_rise, bulk.drag_rise(power, math.inf, dragging))

    def rise_before_hottest_stop(self) -> Array:
        slip, period = self.slip, self.duty.period
        if period is None:
            return self.start_rise
        if self.steady:
            before = self._rise_before_last_drag(period)
        else:
            stopping = np.minimum((slip.delay + slip.time) / period, 1)
            typical_speed = slip.end_speed + _TYPICAL_SPEED * (slip.speed - slip.end_speed)
            cooling = self.sink.cooling(self.duty, (typical_speed, stopping), *self._pause(1 - stopping))
            before = bulk.rise_before_last_stop(self.stop_rise, period, self.duty.stops, cooling, self.start_rise)
        return np.maximum(before, self.start_rise)  # a hot start may only cool from there

    def drag_rises(self, time: float, before: Array) -> tuple[Array, Array]:
        """Of the surface and the bulk after dragging for `time`. The surface leads by the slab's gradient."""
        sink, slip = self.sink, self.slip
        mean = bulk.drag_rise(sink.share * slip.power, time, self.cooling_while_dragging(), before)
        early = np.minimum(time, _SETTLED * sink.heat_capacity * sink.depth**2 / sink.conductivity)
        flux = sink.share * sink.flux(slip)
        surface = slab.surface_rise(early, flux, math.inf, sink.depth, sink.conductivity, sink.heat_capacity)
        lead = surface - flux * early / (sink.heat_capacity * sink.depth)
        return mean + (sink.flux_peak - 1) * np.maximum(mean - before, 0) + lead, mean


def temperatures(episode: Episode, bare_slip: Slip) -> dict[str, Array]:
    """`bare_slip` is the stop without the rotor's own inertia, which `heating_rate` leaves out."""
    sink, slip = episode.sink, episode.slip
    results = {"rotor_heat_share": sink.share, "heat_power": slip.power, "heat_flux": sink.flux(slip)}
    before = episode.rise_before_hottest_stop()
    if episode.steady:
        surface, mean = episode.drag_rises(slip.time, before)
        cooled = np.maximum(before - mean, 0)  # a rotor that cools under the drag is hottest at the start
        surface, mean = surface + cooled, mean + cooled
        if math.isfinite(slip.time):
            results["heating_rate"] = episode.drag_rises(slip.time, 0.0)[0] / slip.time
    else:
        peak_rise = sink.peak_rise(slip)
        surface, mean = before + np.maximum(peak_rise, episode.stop_rise), before + episode.stop_rise
        results["heating_rate"] = (peak_rise if bare_slip is slip else sink.peak_rise(bare_slip)) / bare_slip.time
    ambient = episode.duty.ambient
    return results | {"surface_temperature": ambient + surface, "bulk_temperature": ambient + mean}


def wear(brake: Brake, applied: Application, parts: Parts, episode: Episode) -> dict[str, Array]:
    """Depth is lost in proportion to the friction work per area, so life ends where pressure × speed peaks."""
    unit, slip = applied.mechanics, episode.slip
    pressure_radius = (unit.radius if unit.pressure_radius is None else unit.pressure_radius) / unit.torque
    results = {"pv": slip.torque * pressure_radius * slip.speed, "lining_heat_flux": slip.power / parts.lining_area}
    if brake.linings:
        assumed = np.full(np.shape(applied.contact.friction)[:1], HIGHEST_WEAR_RATE)[:, None, None]
        assumed[0] = ASSUMED_WEAR_RATE  # the nominal corner
        rate = reduce(np.maximum, (lining.wear_rate or assumed for lining in brake.linings))
        wear_per_joule = rate * np.maximum(*applied.contact.frictions) * pressure_radius
        rubbing_time = WEARABLE * parts.lining_thickness / (wear_per_joule * slip.power)
        if episode.steady:
            results["lining_hours"] = rubbing_time
        if not (episode.steady and math.isinf(slip.time)):
            results["lining_life"] = rubbing_time / slip.time
    return results
