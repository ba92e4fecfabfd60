"""The rubbing surface in one stop: conduction into a slab with an insulated back.

The slab is a drum's wall, or half of a disc that is heated on both faces. It starts at one temperature, its
properties are constant, heat flows only through its thickness, and none is lost during the stop. The flux is the
mean over a revolution, so flash temperatures and hot spots are left out.

Inside this module time is the Fourier number, k·t/(rho·c·L²), and a rise is in units of q·L/k.
"""

import numpy as np

from sizing.arrays import Array

# Below this Fourier number the heat has not reached the back face; above it six modes are enough. Both hold to 1e-10.
_THICK_WALL = 0.05
_DECAY_RATES = (np.pi * np.arange(1, 7)) ** 2
_STEP_WEIGHTS = 2 / _DECAY_RATES
_RAMP_WEIGHTS = 2 / _DECAY_RATES**2
# The sums of those weights over all modes: the part of each series that converges slowly.
_STEP_TOTAL = 1 / 3
_RAMP_TOTAL = 1 / 45
_NO_TIME = 1e-30  # s; a stop that takes none has no rise, rather than 0/0


def effusivity(conductivity: Array, density: Array, specific_heat: Array) -> Array:
    """sqrt(k·rho·c) [W·s^0.5/(m²·K)]: how readily a thick body takes in heat through its surface."""
    return np.sqrt(conductivity * density * specific_heat)


def rotor_heat_share(rotor_effusivity: Array, swept_area: Array, lining_effusivity: Array, lining_area: Array) -> Array:
    """The fraction of the friction heat that enters the rotor, for two thick bodies at one surface temperature."""
    rotor = rotor_effusivity * swept_area
    return rotor / (rotor + lining_effusivity * lining_area)


def surface_lead(
    time: Array, flux: Array, slowing: Array, depth: Array, conductivity: Array, heat_capacity: Array
) -> Array:
    """How much hotter [K] the surface is than the slab's mean, at `time` [s] into a stop.

    The flux into the slab starts at `flux` [W/m²] and loses the share `slowing` [1/s] of that each second. `depth` is
    in m, `conductivity` in W/(m·K), and `heat_capacity` is rho·c in J/(m³·K).
    """
    step, mean_step = _leads(conductivity * time / (heat_capacity * depth**2))
    return flux * depth / conductivity * (step - mean_step * time * slowing)


def surface_rise(
    time: Array, flux: Array, time_to_rest: Array, depth: Array, conductivity: Array, heat_capacity: Array
) -> Array:
    """The surface's rise [K], under a flux that would reach zero at `time_to_rest` [s]. Valid until then."""
    mean = flux * time * (1 - time / (2 * time_to_rest)) / (heat_capacity * depth)
    return mean + surface_lead(time, flux, 1 / time_to_rest, depth, conductivity, heat_capacity)


def peak_moment(fourier: Array, speed_lost: Array) -> Array:
    """The share of a stop that has passed when the surface is hottest: 1 if the brake lets go before that."""
    # The rise is flat at its peak, so the table's small error in time is squared in the result.
    lost_at_peak = np.interp(np.arctan2(speed_lost, fourier), _STEEPNESS, _LOST_AT_PEAK)
    return lost_at_peak / np.maximum(lost_at_peak, speed_lost)


def peak_surface_rise(
    flux: Array, duration: Array, end_speed_ratio: Array, depth: Array, conductivity: Array, heat_capacity: Array
) -> Array:
    """The highest `surface_rise` [K] in a stop of `duration` [s] that ends at `end_speed_ratio` of its first speed."""
    speed_lost = 1 - end_speed_ratio
    time = duration * peak_moment(conductivity * duration / (heat_capacity * depth**2), speed_lost)
    with np.errstate(divide="ignore"):
        to_rest = np.maximum(duration, _NO_TIME) / speed_lost
        return surface_rise(time, flux, to_rest, depth, conductivity, heat_capacity)


def rough_lead(fourier: Array) -> Array:
    """The surface's lead under a unit step of flux, within 8 %, at a fraction of the cost of `_leads`."""
    return _STEP_TOTAL * np.sqrt(-np.expm1(-_DECAY_RATES[0] * fourier))


def _leads(fourier: Array) -> tuple[Array, Array]:
    """The surface's lead under a unit step of flux, and its mean so far, which is the lead under a ramp up to 1."""
    late = np.maximum(fourier, _THICK_WALL)
    modes = np.exp(np.multiply.outer(late, -_DECAY_RATES))
    step = _STEP_TOTAL - modes @ _STEP_WEIGHTS
    mean_step = _STEP_TOTAL + (modes @ _RAMP_WEIGHTS - _RAMP_TOTAL) / late
    thick, thick_step = fourier < _THICK_WALL, np.sqrt(4 / np.pi * fourier)
    return np.where(thick, thick_step - fourier, step), np.where(thick, 2 / 3 * thick_step - fourier / 2, mean_step)


def _peak_table() -> tuple[Array, Array]:
    """The fraction of the speed lost by the time of the peak, against the steepness arctan(1/time to rest).

    With S the step response, the rise peaks where S/S' equals the time to rest. The fraction runs from 1 for a thin
    wall to 1/2 for a thick one.
    """
    peak = np.geomspace(1e8, _THICK_WALL, 4000)
    slope = 1 + 2 * np.exp(np.multiply.outer(peak, -_DECAY_RATES)).sum(axis=-1)
    rest = (peak + _leads(peak)[0]) / slope
    return np.arctan2(1, rest), peak / rest


_STEEPNESS, _LOST_AT_PEAK = _peak_table()
