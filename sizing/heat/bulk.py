"""The rotor's bulk rise above ambient [K] as it cools, over repeated stops, and under a steady drag.

The rotor is one lump, d(rise)/dt = power/capacity − rate(rise)·rise. Radiation makes that nonlinear, and stiff when
hot, so nothing here steps through time. Each result takes a fixed number of operations and is smooth in its inputs.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.heat.cooling import EMISSIVITY, STEFAN_BOLTZMANN, Cooling

# Counts that keep every result within 1 % of an ODE solver's.
_COOLING_ITERATIONS = 3
_BALANCE_ITERATIONS = 4
_CYCLE_ITERATIONS = 3
_MOST_CYCLES_ONE_BY_ONE = 4
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(12)
# The rule on 0..1, and then the end point, which has no weight but gives Newton's method its slope.
_NODES = np.append((_GAUSS_POINTS + 1) / 2, 1.0)
_WEIGHTS = np.append(_GAUSS_WEIGHTS / 2, 0.0)

_FULLY_COOLED = 40.0  # time constants; e^-40 is below rounding
_LEAST_RADIATION = 1e-60  # 1/(s·K³); stands in for none, to keep the knee finite
_SHORTEST_PERIOD = 1e-6  # s; stands in for none, to keep the mean power finite


def cooled_rise(rise: Array, time: Array, cooling: Cooling) -> Array:
    """What is left of `rise` after `time` [s] with the brake off."""
    return rise * _fraction_left(rise, time, cooling)


def drag_rise(power: Array, duration: float, cooling: Cooling, start_rise: Array = 0.0) -> Array:
    """The rise after `power` [W] has entered the rotor for `duration` [s]; `math.inf` gives the steady state."""
    steady = _balanced_rise(power / cooling.capacity, cooling)
    # Heating towards the steady temperature obeys the same equation as cooling in surroundings at that temperature.
    return steady + cooled_rise(start_rise - steady, duration, replace(cooling, ambient=cooling.ambient + steady))


def rise_before_last_stop(
    stop_rise: Array, period: Array, stops: float, cooling: Cooling, start_rise: Array = 0.0
) -> Array:
    """The rise just before stop number `stops`, counted from 1; `math.inf` gives the steady state.

    The stops are `period` [s] apart and each adds `stop_rise` at once. `start_rise` is the rise before the first.
    Without radiation this is the geometric series stop_rise·(x + x² + ...), x = exp(−rate·period).
    """
    if stops - 1 <= _MOST_CYCLES_ONE_BY_ONE:
        rise = start_rise + np.zeros_like(stop_rise)
        for _ in range(int(stops) - 1):
            rise = cooled_rise(rise + stop_rise, period, cooling)
        return rise

    steady, carry_over = _steady_cycle(stop_rise, np.maximum(period, _SHORTEST_PERIOD), cooling)
    if math.isinf(stops):
        return steady
    # The gap to the steady cycle closes as under a drag, towards the middle of that cycle's temperatures. The time
    # is scaled so that a small gap shrinks by exactly `carry_over` a cycle.
    towards = replace(cooling, ambient=cooling.ambient + steady + stop_rise / 2)
    time = (1 - stops) * np.log(carry_over) / towards.rate(0.0)
    return steady + cooled_rise(start_rise - steady, time, towards)


def repeat(cycle: Callable[[Array], Array], count: float, start_rise: Array, hottest: Array) -> Array:
    """The rise after `count` cycles, each of which turns a rise into `cycle(rise)`; `math.inf` gives the steady state.

    `hottest` is a rise that the steady state cannot exceed. A long series closes its gap to that state geometrically.
    """
    rise = start_rise
    for _ in range(int(min(count, _MOST_CYCLES_ONE_BY_ONE)) if math.isfinite(count) else 0):
        rise = cycle(rise)
    if count <= _MOST_CYCLES_ONE_BY_ONE:
        return rise
    steady = hottest
    for _ in range(_CYCLE_ITERATIONS + 1):
        after = cycle(steady)
        carry_over = np.clip(cycle(steady + 1.0) - after, 0, 1)  # of one more kelvin
        steady = (after - carry_over * steady) / (1 - carry_over)
    return steady + (rise - steady) * carry_over ** (count - _MOST_CYCLES_ONE_BY_ONE)


def _steady_cycle(stop_rise: Array, period: Array, cooling: Cooling) -> tuple[Array, Array]:
    """The rise before a stop that one cycle leaves unchanged, and the part of a small extra rise that survives one."""
    # The rotor is coolest just before a stop, so the same mean power as a drag gives an upper bound to start from.
    rise = _balanced_rise(stop_rise / period, cooling)
    for _ in range(_CYCLE_ITERATIONS):
        hot = rise + stop_rise
        left = _fraction_left(hot, period, cooling)
        cooled = hot * left
        carry_over = left * cooling.rate(cooled) / cooling.rate(hot)
        rise = (cooled - carry_over * rise) / (1 - carry_over)
    return rise, carry_over


def _balanced_rise(heating: Array, cooling: Cooling) -> Array:
    """The rise at which the rotor cools as fast as it is heated, at `heating` [K/s]."""
    radiation, convection = _radiation(cooling), cooling.convection / cooling.capacity
    # Either the linear or the fourth-power part of the loss alone gives an upper bound, from which Newton converges.
    rise = np.minimum(heating / cooling.rate(0.0), (heating / radiation + cooling.ambient**4) ** 0.25 - cooling.ambient)
    for _ in range(_BALANCE_ITERATIONS):
        slope = convection + 4 * radiation * (cooling.ambient + rise) ** 3
        rise = rise + (heating - rise * cooling.rate(rise)) / slope
    return rise


def _fraction_left(rise: Array, time: Array, cooling: Cooling) -> Array:
    """The fraction of `rise`, which may be negative, that is left after `time`.

    Let x be the rise in units of the knee, where the loss turns from linear to fourth-power, and count time in cold
    time constants. Then dx/dt = −x·(1 + b·x + c·x² + x³). Progress is measured as the growth of ln(1 + 1/x), because
    the time it takes is then the integral of a gentle function from white heat down to ambient. Gauss's rule gives
    that integral and Newton's method inverts it.
    """
    cold_rate = cooling.rate(0.0)
    knee = np.cbrt(cold_rate / _radiation(cooling))
    start, ambient = rise / knee, cooling.ambient / knee
    b, c = 6 * ambient * ambient, 4 * ambient
    time = np.minimum(time * cold_rate, _FULLY_COOLED)

    def relative_rate(x: Array) -> Array:
        return 1 + x * (b + x * (c + x))

    # The first guess is exact for a rate that falls from its value at the start to the cold one as x³ does.
    span = 1 + start
    progress = np.log1p(np.expm1(np.log1p(relative_rate(start) * np.expm1(3 * time)) / 3) / span)
    weights = _WEIGHTS.reshape(-1, *[1] * np.ndim(progress))
    for _ in range(_COOLING_ITERATIONS):
        x = start / (1 + span * np.expm1(np.multiply.outer(_NODES, progress)))
        slowness = (1 + x) / relative_rate(x)
        progress = progress + (time - progress * (weights * slowness).sum(axis=0)) / slowness[-1]
    return 1 / (1 + span * np.expm1(progress))


def _radiation(cooling: Cooling) -> Array:
    """The factor of temperature⁴ in the speed of cooling [1/(s·K³)]."""
    return np.maximum(EMISSIVITY * STEFAN_BOLTZMANN * cooling.radiating_area / cooling.capacity, _LEAST_RADIATION)
