"""The temperatures of one brake in one load case."""

import math
from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Parts
from sizing.heat import bulk, slab
from sizing.heat.cooling import Cooling, convection_coefficient
from sizing.loads.base import Slip
from sizing.problem.definition import Brake, Duty


@dataclass(frozen=True)
class HeatSink:
    """A rotor's rubbing ring, with the share of the friction heat that it takes."""

    brake: Brake
    parts: Parts
    flux_peak: Array
    share: Array

    @classmethod
    def of(cls, brake: Brake, parts: Parts, flux_peak: Array) -> "HeatSink":
        rotor = brake.rotor
        # Of two linings, the one that takes less heat counts. With none named, all of it enters the rotor.
        effusivities = (slab.effusivity(each.conductivity, each.density, each.specific_heat) for each in brake.linings)
        lining_effusivity = min(effusivities, default=0.0)
        rotor_effusivity = slab.effusivity(rotor.conductivity, rotor.density, rotor.specific_heat)
        share = slab.rotor_heat_share(rotor_effusivity, parts.rotor.swept_area, lining_effusivity, parts.lining_area)
        return cls(brake, parts, flux_peak, share)

    @property
    def heat_capacity(self) -> float:
        """Per volume."""
        return self.brake.rotor.density * self.brake.rotor.specific_heat

    @property
    def capacity(self) -> Array:
        return self.heat_capacity * self.parts.rotor.swept_area * self.parts.rotor.depth

    def flux(self, slip: Slip) -> Array:
        return slip.torque * slip.speed * self.flux_peak / self.parts.rotor.swept_area

    def peak_rise(self, slip: Slip) -> Array:
        return slab.peak_surface_rise(
            self.share * self.flux(slip),
            slip.time,
            slip.end_speed / slip.speed,
            self.parts.rotor.depth,
            self.brake.rotor.conductivity,
            self.heat_capacity,
        )

    def cooling(self, duty: Duty) -> Cooling:
        """The machine stands between stops, so it cools in still air."""
        body = self.parts.rotor
        area = body.cooling_area * self.share if body.enclosed else body.cooling_area
        return Cooling(self.capacity, convection_coefficient(0.0, body.outer_diameter) * area, area, duty.ambient)


def temperatures(sink: HeatSink, slip: Slip, bare_slip: Slip, duty: Duty) -> dict[str, Array]:
    """`bare_slip` is the stop without the rotor's own inertia, which `heating_rate` leaves out."""
    peak_rise = sink.peak_rise(slip)
    stop_rise = sink.share * slip.energy / sink.capacity
    before = duty.ambient
    if duty.period is not None:
        before = before + bulk.rise_before_last_stop(stop_rise, duty.period, math.inf, sink.cooling(duty))
    return {
        "rotor_heat_share": sink.share,
        "heating_rate": (peak_rise if bare_slip is slip else sink.peak_rise(bare_slip)) / bare_slip.time,
        "heat_power": slip.power,
        "heat_flux": sink.flux(slip),
        "surface_temperature": before + np.maximum(peak_rise, stop_rise),
        "bulk_temperature": before + stop_rise,
    }
