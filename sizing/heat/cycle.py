"""A rotor's rises above ambient [K] through a duty, in closed form.

Near the duty's own time scale, web and hub act as a fixed loss and one more lump. With the ring that makes two modes,
a slow and a fast one, each of which answers a stop as a single lump would. The face leads the ring by a gradient.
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
from sizing.heat.fin import EVENING, GROWTH, Fin
from sizing.heat.sink import HeatSink
from sizing.rotor.strength import Heating

FOR_EVER = 1e9  # s; far beyond any rotor's time constant
_PASSES, _NEWTON_STEPS, _PAUSE_PASSES = 2, 2, 5
_LEAST_EXPONENT = 1e-4  # below this the differences in `_response` would be rounding noise
_TINY_RISE = 1e-9  # K; keeps a ratio of rises finite for a wheel that takes no heat
# These are judged, and held to the finite elements by benchmarks/rotor.py.
_FORGETTING = 1.5  # × the whole rotor's rate of cooling: how soon a pause parts one stop from the next
_WEB_RISE = 0.6  # of the ring's, at which the web radiates
_EARLIER = 0.3  # a rotor that is still heating up lost its heat at this much less than its present rise


class Film(NamedTuple):
    """Coefficients of convection [W/(m²·K)]."""

    ring: Array
    web: Array


NO_FILM = Film(0.0, 0.0)


class _Cooling(NamedTuple):
    """By convection and radiation, at some rise."""

    ring: Array  # W/K
    web: Array  # W/(m²·K)
    radiation: Array  # W/(m²·K) of the ring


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
    pausing: Film = NO_FILM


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
    """The solution of one cycle. `horizon` is a time after it, under the film `then`, at which `after` will look."""

    def __init__(self, sink: HeatSink, cycle: Cycle, horizon: float = 0.0, then: Film = NO_FILM) -> None:
        self.sink, self.cycle = sink, cycle
        self._heating = sink.share * cycle.power / sink.capacity  # K/s
        self._slowing = cycle.speed_lost / cycle.time
        self._repeats, self._warm = cycle.count > 1, np.any(cycle.start.rise)
        self._rubbing_share = cycle.time / (cycle.time + cycle.pause) if self._repeats else 1.0
        self._elapsed = np.minimum(cycle.time + (cycle.count - 1) * (cycle.time + cycle.pause), FOR_EVER)
        rubbing = pausing = self._first_guess()
        for index in range(_PASSES):
            on = self._cooling(cycle.rubbing, rubbing)
            off = self._cooling(cycle.pausing, pausing) if self._repeats else on
            if not index:
                self._fit_web(on, off, horizon, self._cooling(then, pausing) if horizon else off)
            self._solve(on, off)
            if index < _PASSES - 1:
                rubbing, pausing = self._better_guess(rubbing, pausing)

    def _mean(self, rubbing: Array, pausing: Array) -> Array:
        return pausing + self._rubbing_share * (rubbing - pausing) if self._repeats else rubbing

    def _cooling(self, film: Film, rise: Array) -> _Cooling:
        sink, ambient = self.sink, self.cycle.ambient
        radiation = radiation_coefficient(ambient + rise, ambient)
        ring = film.ring * sink.convecting_area + radiation * sink.body.cooling_area
        web = film.web + radiation_coefficient(ambient + _WEB_RISE * rise, ambient)
        if sink.body.ring.form == "inside":
            ring = ring / (1 + ring * sink.wall_resistance)
        elif sink.body.ring.form == "stack":
            ring, web = sink.loss_share * ring, sink.loss_share * web
        return _Cooling(ring, web, radiation)

    def _loss(self, cooling: _Cooling) -> Array:
        """1 / time constant of the ring, through its own surface and through the web's."""
        web = cooling.web * self.sink.web_area / np.sqrt(1 + cooling.web * self._web_bend)
        return (cooling.ring + web) / self.sink.capacity

    def _first_guess(self) -> Array:
        """A rise that stands for rubbing and pausing, from one lump under the mean power, with half its web."""
        sink, cycle, body = self.sink, self.cycle, self.sink.body
        ring, web = (self._mean(*pair) for pair in zip(cycle.rubbing, cycle.pausing, strict=True))
        scale = sink.loss_share / sink.capacity
        linear = scale * (ring * sink.convecting_area + web * sink.web_area / 2) + 1 / self._elapsed
        radiating = scale * EMISSIVITY * STEFAN_BOLTZMANN * (body.cooling_area + sink.web_area / 4)
        gain = self._heating * (1 - cycle.speed_lost / 2) * self._rubbing_share + cycle.start.rise / self._elapsed
        # Either the linear or the fourth-power loss alone gives an upper bound, from which Newton converges.
        rise, gain = gain / linear, gain + radiating * cycle.ambient**4
        rise = np.minimum(rise, np.sqrt(np.sqrt(gain / radiating)) - cycle.ambient)
        for _ in range(_NEWTON_STEPS):
            hot = cycle.ambient + rise
            cubed = radiating * hot * hot * hot
            rise = rise + (gain - linear * rise - cubed * hot) / (linear + 4 * cubed)
        return rise + _TINY_RISE

    def _fit_web(self, on: _Cooling, off: _Cooling, horizon: float, then: _Cooling) -> None:
        """The web as what it sheds, and a lump behind a conductance. Off the fitted rate it errs on the hot side."""
        sink, cycle, growth = self.sink, self.cycle, GROWTH / (self._elapsed + horizon)
        if self._repeats:
            # The more a pause lets the rotor forget, the more each stop stands alone, and the less the pause counts.
            resting = (off.ring + off.web * sink.web_area) / (sink.body.mass * sink.material.specific_heat)
            memory = np.exp(-_FORGETTING * resting * cycle.pause)
            recalled = cycle.time + memory * cycle.pause
            self._rubbing_share, growth = (
                cycle.time / recalled,
                growth + GROWTH * (1 - memory) ** 2 / (recalled + horizon),
            )
        film, rate = self._mean(on.web, off.web), growth + self._mean(on.ring, off.ring) / (2 * sink.capacity)
        if horizon:
            film = film + (then.web - film) * horizon / (horizon + np.minimum(self._elapsed, 1 / rate))
        self._fin = fin = Fin(sink, film)
        self._steady, self._lasting = fin.admittance(0.0), fin.admittance(growth)
        sheds = self._steady.flow
        near, far = (s / (fin.admittance(s).flow - sheds) for s in (rate, 2 * rate))  # 1/capacity + s/conductance
        conductance = rate / (far - near)
        self._coupling = conductance / sink.capacity, conductance * (2 * near - far)  # for the ring, and for the lump
        self._spared = 0.0  # 1/s by which a warm start cools more slowly at first, as the web sheds its own heat
        if self._warm:
            lump_start = (sheds + rate / near) * near / (rate + fin.cooling_rate)
            self._spared = np.minimum(conductance * (lump_start - 1), sheds) / sink.capacity
        self._web_bend = ((film * sink.web_area / sheds) ** 2 - 1) / film

    def _solve(self, rubbing: _Cooling, pausing: _Cooling) -> None:
        """Each mode's weight, its rate while rubbing, and its rise before and after the hottest stop."""
        cycle, of_lump = self.cycle, self._coupling[1]
        on, self._rubbing = self._loss(rubbing), rubbing
        off = self._loss(pausing) if self._repeats else on
        self._mean_loss = loss = self._mean(on, off)
        self._mean_rates = rates = self._mode_rates(loss)
        fast, gap = rates[1], rates[1] - rates[0]
        slow_weight, slow_start = (of_lump - rates[0]) / gap, (fast - loss + self._spared) / gap
        self._weights = [slow_weight, 1 - slow_weight]
        self._rates = self._rates_at(on) if self._repeats else rates
        self.befores = [cycle.start.rise * slow_start, cycle.start.rise * (1 - slow_start)]
        self._rising = False
        if self._repeats:
            self._resting_rates = self._rates_at(off)
            series = [
                self._series(*each)
                for each in zip(self._weights, self._rates, self._resting_rates, self.befores, strict=True)
            ]
            self._rising = rising = series[0] + series[1] >= cycle.start.rise  # a hot start may only cool from there
            self.befores = [np.where(rising, *pair) for pair in zip(series, self.befores, strict=True)]
        self.before = self.befores[0] + self.befores[1]
        # One lump peaks when it sheds as much as it still gains. The fast mode hastens that, unless it has settled.
        slow, quick = self._rates
        to_rest = 1 / np.maximum(self._slowing, 1 / FOR_EVER**2)
        spare = np.maximum(1 - slow * self.before / (self._heating + _TINY_RISE), 0)
        both = slow + self._weights[1] * (quick - slow) / (1 + slow_weight * (quick * cycle.time) ** 2 / 2)
        self.peak_time = np.minimum(np.log1p(both * to_rest * spare) / both, cycle.time)
        self.bulk = np.maximum(self.bulk_at(self.peak_time), self.before)

    def _mode_rates(self, loss: Array) -> list[Array]:
        """Slow and fast [1/s]."""
        of_ring, of_lump = self._coupling
        fast = (loss + of_ring + of_lump + np.sqrt((loss + of_ring - of_lump) ** 2 + 4 * of_ring * of_lump)) / 2
        return [loss * of_lump / fast, fast]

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
        radiated = self.sink.loss_share * self.sink.body.cooling_area * self._rubbing.radiation / self.sink.capacity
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
        later = self._rising * (self._elapsed - cycle.time)
        mean = cycle.power * (1 - cycle.speed_lost / 2) * cycle.time / (cycle.time + cycle.pause)
        older = (replace(each, ago=each.ago + later) for each in cycle.start.spells)
        return [Spell(mean, later, cycle.pause / 2), *older]

    def _last_spell(self, pause: Array) -> Spell:
        """A stop as an even power with the same heat, and the same mean time of it."""
        cycle = self.cycle
        mean = 1 - cycle.speed_lost / 2
        share = (1 - 2 * cycle.speed_lost / 3) / mean
        return Spell(cycle.power * mean / share, share * cycle.time, pause + (1 - share) * cycle.time)

    @cached_property
    def _evening(self) -> tuple[Array, Array]:
        """The rate [1/s] at which the ring evens out along itself, and its hottest part's extra rise per joule."""
        sink = self.sink
        return EVENING / sink.crossing_time + self._mean_loss, sink.excess_flux * sink.share / sink.capacity

    def _lead_left(self, time: Array) -> Array:
        """Of the face's hottest place over the ring's mean, from earlier rubbing: along the ring, and through it."""
        sink, (rate, per_joule), lead = self.sink, self._evening, 0.0
        for spell in self.spells:
            ago = spell.ago + time
            along = np.exp(-rate * ago) * np.expm1(-rate * spell.lasted) / rate
            through = slab.rough_lead(sink.pace * (ago + spell.lasted)) - slab.rough_lead(sink.pace * ago)
            lead = lead + spell.power * (sink.lead_per_watt * through - per_joule * along)
        return lead

    def _with_edge(self, bulk: Array) -> Array:
        """What the flow of heat into the web, and out through the back of a wall, adds at the hottest place."""
        hottest = bulk + self._fin.edge(self._lasting) * np.maximum(bulk - self._even_rise, 0)
        if self.sink.body.ring.form == "inside":
            hottest = hottest + bulk * self._rubbing.ring * self.sink.wall_resistance / 3
        return hottest

    def surface_at(self, time: Array) -> Array:
        """Likewise the hottest place of the face."""
        (rate, per_joule), power = self._evening, self.cycle.power
        lead = per_joule * power * _response(rate, time, self._slowing) + self.sink.surface_lead(
            time, power, self._slowing
        )
        return self._with_edge(self.bulk_at(time)) + lead + self._lead_left(time)

    @cached_property
    def _even_rise(self) -> Array:
        return self.cycle.start.rise * self._start_left if self._warm else 0.0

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
        moment = slab.peak_moment(sink.pace * cycle.time, cycle.speed_lost)
        peak = np.maximum(self.surface_at(self.peak_time * moment), self.bulk)
        return np.maximum(peak, self.before + self._lead_left(0.0)) if cycle.start.spells else peak

    def after(self, pause: float, film: Film) -> Start:
        """What is left, `pause` after the end of that stop."""
        modes = self._modes_at(self.cycle.time)
        end = left = modes[0] + modes[1] + _TINY_RISE
        # The pause has modes of its own, which start from the ring's rise and the rate at which the web draws on it.
        drawn = sum(mode * (rate - self._mean_loss) for mode, rate in zip(modes, self._mean_rates, strict=True))
        for _ in range(_PAUSE_PASSES if pause else 0):
            loss = self._loss(self._cooling(film, np.sqrt(end * left)))
            slow, fast = self._mode_rates(loss)
            lasting = ((fast - loss) * end - drawn) / (fast - slow)
            found = np.maximum(lasting * np.exp(-slow * pause) + (end - lasting) * np.exp(-fast * pause), 0)
            left = np.sqrt(left * (found + _TINY_RISE))  # halfway, as the plain iteration would swing
        left = found if pause else end
        kept = left / (self.bulk + _TINY_RISE)
        older = (replace(each, ago=each.ago + self.cycle.time + pause) for each in self.spells)
        heatings = (replace(each, rise=each.rise * kept) for each in self.heatings)
        return Start(left, (self._last_spell(pause), *older), tuple(heatings))

    @cached_property
    def heatings(self) -> list[Heating]:
        """At the peak: what is left of the start, the earlier stops' heat, which has spread, and this stop's own."""
        fin, cycle = self._fin, self.cycle
        found = [replace(each, rise=each.rise * self._start_left) for each in cycle.start.heatings]
        if self._warm and not found:  # it begins even, but the web cools faster than the ring
            rate = fin.cooling_rate
            settled = -np.expm1(-rate * self._elapsed) * rate / (rate + 2 * self._mean_rates[0])
            found = [fin.heating(self._even_rise * settled, self._steady)]
        gained = np.maximum(self.bulk - self._even_rise, 0)
        if not self._repeats:
            return [*found, fin.heating(gained, self._lasting)]
        own = np.minimum(self.bulk - self.before, gained)
        return [*found, fin.heating(gained - own, self._lasting), fin.heating(own, fin.admittance(GROWTH / cycle.time))]
