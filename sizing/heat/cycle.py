"""A rotor's rises above ambient [K] through a duty, in closed form.

Near the duty's own time scale, web and hub act as a fixed loss and one more lump. With the ring that makes two modes,
a slow and a fast one, each of which answers a stop as a single lump would. A third mode evens out the ring itself.
Radiation is made linear at the temperature that stands for each part of the cycle, which takes a few passes.
Nothing steps through time, so each result takes a fixed number of operations and is smooth in its inputs.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.heat import slab
from sizing.heat.cooling import EMISSIVITY, STEFAN_BOLTZMANN, radiation_coefficient
from sizing.heat.sink import EVENING, GROWTH, HeatSink
from sizing.rotor.strength import Heating

FOR_EVER = 1e9  # s; far beyond any rotor's time constant
_PASSES, _NEWTON_STEPS = 2, 3
_LEAST_EXPONENT = 1e-4  # below this the differences in `_response` would be rounding noise
_TINY_RISE = 1e-9  # K; keeps a ratio of rises finite for a wheel that takes no heat
# These are judged, and held to the finite elements by benchmarks/rotor.py.
_FORGETTING = 1.5  # × the ring's own rate of cooling, for what its web sheds too
_WEB_RISE = 0.6  # of the ring's, at which the web radiates
_EARLIER = 0.3  # a rotor that is still heating up lost its heat at this much less than its present rise


class Film(NamedTuple):
    """Coefficients of convection [W/(m²·K)]."""

    ring: Array
    web: Array


_NO_FILM = Film(0.0, 0.0)


@dataclass(frozen=True)
class Spell:
    """Earlier rubbing, at an even `power`, which ended `ago` [s]."""

    power: Array
    lasted: Array
    ago: Array


@dataclass(frozen=True)
class Start:
    """The ring's `rise` as a case begins. It is the whole rotor's, but for what the case before left uneven."""

    rise: Array = 0.0
    spells: tuple[Spell, ...] = ()
    heatings: tuple[Heating, ...] = ()


_COLD = Start()


@dataclass(frozen=True)
class Cycle:
    """`count` times, the brake rubs for `time` at a power that falls from `power` by the share `speed_lost`."""

    power: Array
    time: Array
    speed_lost: Array
    rubbing: Film
    ambient: float
    start: Start = _COLD
    count: float = 1
    pause: Array = 0.0
    pausing: Film = _NO_FILM


def _mean_decay(exponent: Array) -> Array:
    """The mean of exp(−x) from 0 to `exponent`."""
    exponent = np.maximum(exponent, _LEAST_EXPONENT)
    return -np.expm1(-exponent) / exponent


def _response(rate: Array, time: Array, slowing: Array) -> Array:
    """What a lump that cools at `rate` [1/s] holds at `time`, of a power 1 − slowing·t [s]."""
    exponent = np.maximum(rate * time, _LEAST_EXPONENT)
    mean = -np.expm1(-exponent) / exponent
    return time * (mean - slowing * time * (1 - mean) / exponent)


class Rises:
    """The solution of one cycle. `horizon` is a time after it at which the rise will be asked for."""

    def __init__(self, sink: HeatSink, cycle: Cycle, horizon: float = 0.0) -> None:
        self.sink, self.cycle = sink, cycle
        self._heating = sink.share * cycle.power / sink.capacity  # K/s
        self._slowing = cycle.speed_lost / cycle.time
        self._repeats = cycle.count > 1
        self._rubbing_share = cycle.time / (cycle.time + cycle.pause) if self._repeats else 1.0
        self._elapsed = np.minimum(cycle.time + (cycle.count - 1) * (cycle.time + cycle.pause), FOR_EVER)
        rubbing, pausing = self._first_guess()
        self._memory = 1.0
        if self._repeats:
            # What a pause lets the rotor forget has no bearing on the next stop.
            at_rest = self._ring_loss(cycle.pausing, pausing) / sink.capacity
            self._memory = np.exp(-_FORGETTING * at_rest * cycle.pause)
            self._rubbing_share = cycle.time / (cycle.time + self._memory * cycle.pause)
        self._fit_web(rubbing, pausing, horizon)
        for passes_left in reversed(range(_PASSES)):
            self._solve(rubbing, pausing)
            if passes_left:
                rubbing, pausing = self._better_guess(rubbing, pausing)

    def _mean(self, rubbing: Array, pausing: Array) -> Array:
        return pausing + self._rubbing_share * (rubbing - pausing) if self._repeats else rubbing

    def _radiation(self, rise: Array) -> Array:
        return radiation_coefficient(self.cycle.ambient + rise, self.cycle.ambient)

    def _ring_loss(self, film: Film, rise: Array) -> Array:
        """[W/K]"""
        body = self.sink.body
        loss = film.ring * (body.cooling_area + body.fin_area) + self._radiation(rise) * body.cooling_area
        return self.sink.loss_share * loss / (1 + loss * self.sink.wall_resistance)

    def _web_film(self, film: Film, rise: Array) -> Array:
        return self.sink.loss_share * (film.web + self._radiation(_WEB_RISE * rise))

    def _loss(self, film: Film, rise: Array) -> Array:
        """1 / time constant of the ring, through its own surface and through the web's."""
        on_web = self._web_film(film, rise)
        web = on_web * self.sink.web_area / np.sqrt(1 + on_web * self._web_bend)
        return (self._ring_loss(film, rise) + web) / self.sink.capacity

    def _first_guess(self) -> tuple[Array, Array]:
        """The rises that stand for rubbing and pausing, from one lump under the mean power, with half its web."""
        sink, cycle, body = self.sink, self.cycle, self.sink.body
        ring, web = (self._mean(*pair) for pair in zip(cycle.rubbing, cycle.pausing, strict=True))
        scale = sink.loss_share / sink.capacity
        linear = scale * (ring * (body.cooling_area + body.fin_area) + web * sink.web_area / 2) + 1 / self._elapsed
        radiating = scale * EMISSIVITY * STEFAN_BOLTZMANN * (body.cooling_area + sink.web_area / 4)
        gain = self._heating * (1 - cycle.speed_lost / 2) * self._rubbing_share + cycle.start.rise / self._elapsed
        # Either the linear or the fourth-power loss alone gives an upper bound, from which Newton converges.
        rise = np.minimum(gain / linear, (gain / radiating + cycle.ambient**4) ** 0.25 - cycle.ambient)
        for _ in range(_NEWTON_STEPS):
            hot = cycle.ambient + rise
            cubed = radiating * hot * hot * hot
            rise = rise + (gain - linear * rise - cubed * hot + radiating * cycle.ambient**4) / (linear + 4 * cubed)
        rise = rise + _TINY_RISE
        return rise, rise

    def _fit_web(self, rubbing: Array, pausing: Array, horizon: float) -> None:
        """The web as what it sheds, and a lump behind a conductance. Off the fitted rate it errs on the hot side."""
        sink, cycle = self.sink, self.cycle
        self._film = film = self._mean(self._web_film(cycle.rubbing, rubbing), self._web_film(cycle.pausing, pausing))
        own = self._mean(self._ring_loss(cycle.rubbing, rubbing), self._ring_loss(cycle.pausing, pausing))
        growth = GROWTH / (self._elapsed + horizon) + GROWTH * (1 - self._memory) ** 2 / (
            cycle.time + horizon + self._memory * cycle.pause
        )
        rate = growth + own / (2 * sink.capacity)
        self._steady, self._lasting = sink.admittance(0.0, film), sink.admittance(growth, film)
        sheds = self._steady.flow
        near, far = (
            s / (sink.admittance(s, film).flow - sheds) for s in (rate, 2 * rate)
        )  # 1/capacity + s/conductance
        conductance = rate / (far - near)
        self._coupling = conductance / sink.capacity, conductance * (2 * near - far)  # for the ring, and for the lump
        self._web_bend = ((film * sink.web_area / sheds) ** 2 - 1) / film

    def _solve(self, rubbing: Array, pausing: Array) -> None:
        """Each mode's weight, its rate while rubbing, and its rise before and after the hottest stop."""
        cycle, (of_ring, of_lump) = self.cycle, self._coupling
        on, self._rubbing = self._loss(cycle.rubbing, rubbing), rubbing
        off = self._loss(cycle.pausing, pausing) if self._repeats else on
        self._mean_loss = loss = self._mean(on, off)
        gap = np.sqrt((loss + of_ring - of_lump) ** 2 + 4 * of_ring * of_lump)
        fast = (loss + of_ring + of_lump + gap) / 2
        self._mean_rates = rates = [loss * of_lump / fast, fast]
        slow_weight, slow_start = (of_lump - rates[0]) / gap, (fast - loss) / gap
        self._weights = [slow_weight, 1 - slow_weight]
        self._rates = self._rates_at(on)
        self.befores = [cycle.start.rise * slow_start, cycle.start.rise * (1 - slow_start)]
        self._rising = False
        if self._repeats:
            series = [
                self._series(*each)
                for each in zip(self._weights, self._rates, self._rates_at(off), self.befores, strict=True)
            ]
            self._rising = rising = series[0] + series[1] >= cycle.start.rise  # a hot start may only cool from there
            self.befores = [np.where(rising, *pair) for pair in zip(series, self.befores, strict=True)]
        self.before = self.befores[0] + self.befores[1]
        # One lump peaks when it sheds as much as it still gains.
        slow = self._rates[0]
        to_rest = 1 / np.maximum(self._slowing, 1 / FOR_EVER**2)
        spare = np.maximum(1 - slow * self.before / (self._heating + _TINY_RISE), 0)
        self.peak_time = np.minimum(np.log1p(slow * to_rest * spare) / slow, cycle.time)
        self.bulk = np.maximum(self.bulk_at(self.peak_time), self.before)

    def _rates_at(self, loss: Array) -> list[Array]:
        """The modes' rates under another loss than the cycle's mean, to first order."""
        slow, fast = self._mean_rates
        return [slow * loss / self._mean_loss, fast + self._weights[1] * (loss - self._mean_loss)]

    def _series(self, weight: Array, on: Array, off: Array, start: Array) -> Array:
        """A mode just before the last stop: the geometric series of those before it."""
        cycle = self.cycle
        left = weight * self._heating * _response(on, cycle.time, self._slowing) * np.exp(-off * cycle.pause)
        exponent = on * cycle.time + off * cycle.pause
        if math.isinf(cycle.count):
            return left / -np.expm1(-exponent)
        fading = np.expm1((1 - cycle.count) * exponent)
        return left * fading / np.expm1(-exponent) + start * (1 + fading)

    def _better_guess(self, rubbing: Array, pausing: Array) -> tuple[Array, Array]:
        """A hotter guess radiates more and so gives a cooler answer. Newton's step in logarithms allows for that."""
        slow = self._rates[0]
        young = _mean_decay(self._mean_rates[0] * self._elapsed)
        found = self.bulk - _EARLIER * _mean_decay(slow * self.peak_time) * (self.bulk - self.before) + _TINY_RISE
        radiated = self.sink.loss_share * self.sink.body.cooling_area * self._radiation(rubbing) / self.sink.capacity
        steepness = 2.5 * rubbing / (rubbing + 1.5 * self.cycle.ambient)  # of the radiation coefficient, in logarithms
        step = 1 / (1 + (1 - young) * steepness * radiated / self._mean_loss)
        if self._repeats:
            cooling = np.sqrt(self.bulk_at(self.cycle.time) * self.before) * (1 - _EARLIER * young) + _TINY_RISE
            found, pausing = found * (1 - _EARLIER * young), pausing * (cooling / pausing) ** step
        return rubbing * (found / rubbing) ** step, pausing

    def _modes_at(self, time: Array) -> list[Array]:
        return [
            before * np.exp(-rate * time) + weight * self._heating * _response(rate, time, self._slowing)
            for before, rate, weight in zip(self.befores, self._rates, self._weights, strict=True)
        ]

    def bulk_at(self, time: Array) -> Array:
        """The ring's mean, at `time` into the hottest stop."""
        slow, fast = self._modes_at(time)
        return slow + fast

    @cached_property
    def spells(self) -> list[Spell]:
        """The rubbing before the hottest stop. The stops of a series merge into one spell at their mean power."""
        cycle = self.cycle
        if not self._repeats:
            return list(cycle.start.spells)
        period = cycle.time + cycle.pause
        mean = self._rising * cycle.power * (1 - cycle.speed_lost / 2) * cycle.time / period
        later = self._rising * (self._elapsed - cycle.time)
        last = self._last_spell(cycle.pause)
        return [
            replace(last, power=last.power * self._rising),
            Spell(mean, np.maximum(later - period, 0), period + cycle.pause / 2),
            *(replace(each, ago=each.ago + later) for each in cycle.start.spells),
        ]

    def _last_spell(self, pause: Array) -> Spell:
        """A stop as an even power with the same heat, and the same mean time of it."""
        cycle = self.cycle
        mean = 1 - cycle.speed_lost / 2
        share = (1 - 2 * cycle.speed_lost / 3) / mean
        return Spell(cycle.power * mean / share, share * cycle.time, pause + (1 - share) * cycle.time)

    def _unevenness(self, time: Array) -> tuple[Array, Array]:
        """By how much the face's hottest place leads the ring's mean: along the ring, and through its thickness."""
        sink, cycle = self.sink, self.cycle
        evening = EVENING / sink.crossing_time + self._mean_loss
        along, through = (
            cycle.power * _response(evening, time, self._slowing),
            sink.surface_lead(time, cycle.power, self._slowing),
        )
        for spell in self.spells:
            ago = spell.ago + time
            along = along - spell.power * np.exp(-evening * ago) * np.expm1(-evening * spell.lasted) / evening
            through = through + sink.lead_left(spell.power, spell.lasted, ago)
        return sink.excess_flux * sink.share * along / sink.capacity, through

    def surface_at(self, time: Array) -> Array:
        """Likewise the hottest place of the face."""
        sink, cycle, bulk = self.sink, self.cycle, self.bulk_at(time)
        edge = self._lasting.edge * np.maximum(bulk - cycle.start.rise * self._start_left, 0)
        if sink.body.ring.form == "inside":  # cooling the back of a wall raises its face above its mean
            edge = edge + bulk * self._ring_loss(cycle.rubbing, self._rubbing) * sink.wall_resistance / 3
        return bulk + edge + sum(self._unevenness(time))

    @cached_property
    def _start_left(self) -> Array:
        """The share of the start's rise that is still there in the hottest stop."""
        return np.exp(-self._mean_rates[0] * (self._rising * (self._elapsed - self.cycle.time) + self.peak_time))

    @property
    def time_constant(self) -> Array:
        """Of the slow mode, while the brake rubs."""
        return 1 / self._rates[0]

    @cached_property
    def surface(self) -> Array:
        sink, cycle = self.sink, self.cycle
        moment = slab.peak_moment(sink.diffusivity * cycle.time / sink.depth**2, cycle.speed_lost)
        peak = np.maximum(self.surface_at(self.peak_time * moment), self.bulk)
        return np.maximum(peak, self.surface_at(0 * moment)) if cycle.start.spells else peak

    def after(self, pause: float, film: Film) -> Start:
        """What is left, `pause` after the end of that stop."""
        modes = self._modes_at(self.cycle.time)
        end = left = modes[0] + modes[1] + _TINY_RISE
        for _ in range(_PASSES + _NEWTON_STEPS if pause else 0):
            rates = self._rates_at(self._loss(film, np.sqrt(end * left)))
            found = sum(mode * np.exp(-rate * pause) for mode, rate in zip(modes, rates, strict=True))
            left = np.sqrt(left * (found + _TINY_RISE))  # halfway, as the plain iteration would swing
        left = found if pause else end
        older = (replace(each, ago=each.ago + self.cycle.time + pause) for each in self.spells)
        heatings = (replace(each, rise=each.rise * left / (self.bulk + _TINY_RISE)) for each in self.heatings())
        return Start(left, (self._last_spell(pause), *older), tuple(heatings))

    def heatings(self) -> list[Heating]:
        """At the peak: what is left of the start, the earlier stops' heat, which has spread, and this stop's own."""
        sink, cycle = self.sink, self.cycle
        found = [replace(each, rise=each.rise * self._start_left) for each in cycle.start.heatings]
        if not found and np.any(cycle.start.rise):  # it begins even, but the web cools faster than the ring
            rate = sink.diffusivity * self._steady.decay**2
            settled = -np.expm1(-rate * self._elapsed) * rate / (rate + 2 * self._mean_rates[0])
            found = [sink.heating(cycle.start.rise * self._start_left * settled, self._steady)]
        gained = np.maximum(self.bulk - cycle.start.rise * self._start_left, 0)
        if not self._repeats:
            return [*found, sink.heating(gained, self._lasting)]
        own, fresh = np.minimum(self.bulk - self.before, gained), sink.admittance(GROWTH / cycle.time, self._film)
        return [*found, sink.heating(gained - own, self._lasting), sink.heating(own, fresh)]
