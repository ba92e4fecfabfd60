"""The ring's mean rise [K] through a duty, in closed form.

Ring and web make two modes, a slow and a fast one, each of which answers a stop as a single lump would. Radiation is
made linear at the temperature that stands for each part of the cycle, which takes two passes. Nothing steps through
time, so each result takes a fixed number of operations and is smooth in its inputs.

The specific heat is taken as its mean up to a first guess of the rise. The rises here are those at that figure, so they
measure the heat held, and `Modes.true` turns one into a temperature.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sizing.arrays import Array
from sizing.heat.cooling import EMISSIVITY, STEFAN_BOLTZMANN, STILL_AIR, USUAL_FREE
from sizing.heat.cycle import FOR_EVER, NO_FILM, Cycle, Film, scaled
from sizing.heat.sink import TINY_RISE, HeatSink
from sizing.heat.web import Cooling, Web, cooling, fit_web, loss, mode_rates

_NEWTON_STEPS = 2
_LEAST_EXPONENT = 1e-4  # below this the differences in `response` would be rounding noise
_EARLIER = 0.3  # a rotor that is still heating up lost its heat at this much less than its present rise; judged
# The slope of ln(radiation coefficient) against ln(rise) is near 2.5·rise/(rise + 1.5·ambient), up to red heat.
_STEEPEST, _HALF_AS_STEEP = 2.5, 1.5


def _mean_decay(exponent: Array) -> Array:
    """The mean of exp(−x) from 0 to `exponent`."""
    exponent = np.maximum(exponent, _LEAST_EXPONENT)
    return -np.expm1(-exponent) / exponent


def response(rate: Array, time: Array, slowing: Array) -> Array:
    """What a lump that cools at `rate` [1/s] holds at `time`, of a power 1 − slowing·t [s]."""
    exponent = np.maximum(rate * time, _LEAST_EXPONENT)
    mean = -np.expm1(-exponent) / exponent
    return time * (mean - slowing * time * (1 - mean) / exponent)


@dataclass(frozen=True)
class Modes:
    """Each list has the slow mode's figure, then the fast one's."""

    sink: HeatSink
    cycle: Cycle
    web: Web
    rubbing: Cooling
    heating: Array  # K/s of the ring alone, at first
    mean_loss: Array
    weights: list[Array]
    mean_rates: list[Array]
    rates: list[Array]  # while it rubs
    resting_rates: list[Array]
    befores: list[Array]  # the rises just before the hottest stop
    rising: Array  # that stop is the last, not the first

    def true(self, rise: Array) -> Array:
        return self.sink.true_rise(rise, self.cycle.ambient)

    def at(self, time: Array) -> list[Array]:
        """The rises at `time` into the hottest stop."""
        return [
            before * np.exp(-rate * time) + weight * self.heating * response(rate, time, self.cycle.slowing)
            for before, rate, weight in zip(self.befores, self.rates, self.weights, strict=True)
        ]

    def bulk_at(self, time: Array) -> Array:
        return np.add(*self.at(time))

    @cached_property
    def before(self) -> Array:
        return np.add(*self.befores)

    @cached_property
    def peak_time(self) -> Array:
        """One lump peaks when it sheds as much as it still gains. The fast mode hastens that, unless it has settled."""
        (slow, quick), cycle = self.rates, self.cycle
        to_rest = 1 / np.maximum(cycle.slowing, 1 / FOR_EVER**2)
        spare = np.maximum(1 - slow * self.before / (self.heating + TINY_RISE), 0)
        both = slow + self.weights[1] * (quick - slow) / (1 + self.weights[0] * (quick * cycle.time) ** 2 / 2)
        return np.minimum(np.log1p(both * to_rest * spare) / both, cycle.time)

    @cached_property
    def bulk(self) -> Array:
        return np.maximum(self.bulk_at(self.peak_time), self.before)


def _first_guess(sink: HeatSink, cycle: Cycle, heating: Array) -> Array:
    """A rise that stands for rubbing and pausing, from one lump under the mean power.

    Its web is taken to be half as hot, and so to convect half as much and to radiate about a quarter.
    """
    share = cycle.time / (cycle.time + cycle.pause) if cycle.repeats else 1.0
    ring, web, calm = (cycle.mean(on, off, share) for on, off in zip(cycle.rubbing, cycle.pausing, strict=True))
    scale, draught = sink.loss_share / sink.capacity, calm * (USUAL_FREE - STILL_AIR)
    linear = scale * ((ring + draught) * sink.convecting_area + (web + draught) * sink.web_area / 2) + 1 / cycle.elapsed
    radiating = scale * EMISSIVITY * STEFAN_BOLTZMANN * (sink.body.cooling_area + sink.web_area / 4)
    gain = heating * (1 - cycle.speed_lost / 2) * share + cycle.start.rise / cycle.elapsed
    # Either the linear or the fourth-power loss alone gives an upper bound, from which Newton converges.
    rise, gain = gain / linear, gain + radiating * cycle.ambient**4
    rise = np.minimum(rise, np.sqrt(np.sqrt(gain / radiating)) - cycle.ambient)
    for _ in range(_NEWTON_STEPS):
        hot = cycle.ambient + rise
        cubed = radiating * hot * hot * hot
        rise = rise + (gain - linear * rise - cubed * hot) / (linear + 4 * cubed)
    return rise + TINY_RISE


def _series(sink: HeatSink, cycle: Cycle, heating: Array, weight: Array, on: Array, off: Array, start: Array) -> Array:
    """A mode just before the last stop: the geometric series of those before it, or what a trace's events left."""
    if cycle.held:
        rate = cycle.mean_rate(on, off)
        gained = weight * sink.share / sink.capacity * cycle.held(rate)
        return gained + start * np.exp(-rate * (cycle.elapsed - cycle.time))
    left = weight * heating * response(on, cycle.time, cycle.slowing) * np.exp(-off * cycle.pause)
    exponent = on * cycle.time + off * cycle.pause
    if math.isinf(cycle.count):
        return left / -np.expm1(-exponent)
    fading = np.expm1((1 - cycle.count) * exponent)
    return left * fading / np.expm1(-exponent) + start * (1 + fading)


def _linear(sink: HeatSink, cycle: Cycle, heating: Array, web: Web, rubbing: Cooling, pausing: Cooling) -> Modes:
    """The solution for losses that do not change with the rise."""
    on = loss(sink, web, rubbing)
    off = loss(sink, web, pausing) if cycle.repeats else on
    mean = cycle.mean(on, off, web.rubbing_share)
    slow, fast = rates = resting = mean_rates = mode_rates(web, mean)
    slow_weight, slow_start = (web.of_lump - slow) / (fast - slow), (fast - mean + web.spared) / (fast - slow)
    weights, rising = [slow_weight, 1 - slow_weight], False
    befores = [cycle.start.rise * slow_start, cycle.start.rise * (1 - slow_start)]
    if cycle.repeats:
        rates, resting = ([slow * x / mean, fast + weights[1] * (x - mean)] for x in (on, off))  # to first order
        series = [_series(sink, cycle, heating, *each) for each in zip(weights, rates, resting, befores, strict=True)]
        rising = series[0] + series[1] >= cycle.start.rise  # a hot start may only cool from there
        befores = [np.where(rising, *pair) for pair in zip(series, befores, strict=True)]
    return Modes(sink, cycle, web, rubbing, heating, mean, weights, mean_rates, rates, resting, befores, rising)


def _better_guess(sink: HeatSink, modes: Modes, guess: Array) -> tuple[Array, Array]:
    """The rises for rubbing and pausing. A hotter guess radiates more; Newton's step in logarithms allows for that."""
    cycle, pausing = modes.cycle, guess
    young = _mean_decay(modes.mean_rates[0] * cycle.elapsed)
    gained = _EARLIER * _mean_decay(modes.rates[0] * modes.peak_time) * (modes.bulk - modes.before)
    found = modes.bulk - gained + TINY_RISE
    radiated = sink.loss_share * sink.body.cooling_area * modes.rubbing.radiation / sink.capacity
    steepness = _STEEPEST * guess / (guess + _HALF_AS_STEEP * cycle.ambient)
    step = 1 / (1 + (1 - young) * steepness * radiated / modes.mean_loss)
    if cycle.repeats:
        between = np.sqrt(modes.bulk_at(cycle.time) * modes.before) * (1 - _EARLIER * young) + TINY_RISE
        found, pausing = found * (1 - _EARLIER * young), guess * (between / guess) ** step
    return guess * (found / guess) ** step, pausing


def solve(sink: HeatSink, cycle: Cycle, horizon: float = 0.0, then: Film = NO_FILM) -> Modes:
    """`horizon` is a time after the cycle, under the film `then`, for which the web's fit must also serve."""

    def coolings(rubbing: Array, pausing: Array) -> tuple[Cooling, Cooling]:
        on = cooling(sink, cycle.rubbing, cycle.ambient, rubbing)
        return on, cooling(sink, cycle.pausing, cycle.ambient, pausing) if cycle.repeats else on

    guess = _first_guess(sink, cycle, sink.share * cycle.power / sink.capacity)
    sink = sink.warmed(guess, cycle.ambient)
    if sink.material.warming and np.any(cycle.start.rise):
        start = cycle.start.rise + TINY_RISE
        ratio = sink.material.cold_rise(start, cycle.ambient) / (sink.warmth * start)
        cycle = replace(cycle, start=scaled(cycle.start, ratio))
    heating = sink.share * cycle.power / sink.capacity
    on, off = coolings(guess, guess)
    web = fit_web(sink, cycle, on, off, horizon, cooling(sink, then, cycle.ambient, guess) if horizon else off)
    first = _linear(sink, cycle, heating, web, on, off)
    return _linear(sink, cycle, heating, web, *coolings(*_better_guess(sink, first, guess)))
