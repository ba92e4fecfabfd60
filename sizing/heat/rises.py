"""What follows from the ring's mean rise: the face's, the uneven heat that strains it, and what a pause leaves."""

from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.heat import slab
from sizing.heat.cycle import Film, Spell, Start
from sizing.heat.fin import EVENING, GROWTH
from sizing.heat.modes import TINY_RISE, Modes, response
from sizing.heat.sink import HeatSink
from sizing.heat.web import cooling, loss, mode_rates
from sizing.rotor.strength import Heating

_PAUSE_PASSES = 5


def _spells(modes: Modes) -> list[Spell]:
    """The rubbing before the hottest stop. The stops of a series merge into one spell at their mean power."""
    cycle = modes.cycle
    if not cycle.repeats:
        return list(cycle.start.spells)
    later = modes.rising * (cycle.elapsed - cycle.time)
    mean = cycle.power * (1 - cycle.speed_lost / 2) * cycle.time / (cycle.time + cycle.pause)
    older = (replace(each, ago=each.ago + later) for each in cycle.start.spells)
    if not (last := cycle.previous):
        return [Spell(mean, later, cycle.pause / 2), *older]
    ago = last.ago + last.lasted + cycle.pause / 2
    return [last, Spell(mean, np.maximum(later - ago, 0), ago), *older]


def _evening(sink: HeatSink, modes: Modes) -> tuple[Array, Array]:
    """The rate [1/s] at which the ring evens out along itself, and its hottest part's extra rise per joule."""
    return EVENING / sink.crossing_time + modes.mean_loss, sink.excess_flux * sink.share / sink.capacity


def _lead_left(sink: HeatSink, modes: Modes, time: Array) -> Array:
    """Of the face's hottest place over the ring's mean, from earlier rubbing: along the ring, and through it."""
    (rate, per_joule), lead = _evening(sink, modes), 0.0
    for spell in _spells(modes):
        ago = spell.ago + time
        along = np.exp(-rate * ago) * np.expm1(-rate * spell.lasted) / rate
        through = slab.rough_lead(sink.pace * (ago + spell.lasted)) - slab.rough_lead(sink.pace * ago)
        lead = lead + spell.power * (sink.lead_per_watt * through - per_joule * along)
    return lead


def _start_left(modes: Modes) -> Array:
    """The share of the start's rise that is still there in the hottest stop."""
    if not np.any(modes.cycle.start.rise) and not modes.cycle.start.heatings:
        return 0.0
    return np.exp(-modes.mean_rates[0] * (modes.rising * (modes.cycle.elapsed - modes.cycle.time) + modes.peak_time))


def surface_at(sink: HeatSink, modes: Modes, time: Array) -> Array:
    """The hottest place of the face, at `time` into the hottest stop."""
    (rate, per_joule), cycle, bulk = _evening(sink, modes), modes.cycle, modes.bulk_at(time)
    lead = per_joule * cycle.power * response(rate, time, cycle.slowing)
    lead = lead + sink.surface_lead(time, cycle.power, cycle.slowing)
    edge = bulk + modes.web.fin.edge(modes.web.lasting) * np.maximum(bulk - cycle.start.rise * _start_left(modes), 0)
    if sink.body.ring.form == "inside":  # a wall that sheds its heat at the back leads by a third of its drop
        edge = edge + bulk * modes.rubbing.ring * sink.wall_resistance / 3
    return edge + lead + _lead_left(sink, modes, time)


def surface(sink: HeatSink, modes: Modes) -> Array:
    """Its peak."""
    moment = slab.peak_moment(sink.pace * modes.cycle.time, modes.cycle.speed_lost)
    peak = np.maximum(surface_at(sink, modes, modes.peak_time * moment), modes.bulk)
    return np.maximum(peak, modes.before + _lead_left(sink, modes, 0.0)) if modes.cycle.start.spells else peak


def heatings(modes: Modes) -> list[Heating]:
    """At the peak: what is left of the start, the earlier stops' heat, which has spread, and this stop's own."""
    (fin, steady, lasting, *_), cycle, left = modes.web, modes.cycle, _start_left(modes)
    found, even = [replace(each, rise=each.rise * left) for each in cycle.start.heatings], cycle.start.rise * left
    if np.any(cycle.start.rise) and not found:  # it begins even, but the web cools faster than the ring
        settled = -np.expm1(-fin.cooling_rate * cycle.elapsed) * fin.cooling_rate
        found = [fin.heating(even * (settled / (fin.cooling_rate + 2 * modes.mean_rates[0])), steady)]
    gained = np.maximum(modes.bulk - even, 0)
    if not cycle.repeats:
        return [*found, fin.heating(gained, lasting)]
    own = np.minimum(modes.bulk - modes.before, gained)
    return [*found, fin.heating(gained - own, lasting), fin.heating(own, fin.admittance(GROWTH / cycle.time))]


def after(sink: HeatSink, modes: Modes, pause: float, film: Film) -> Start:
    """What is left, `pause` after the end of the hottest stop."""
    cycle, ends = modes.cycle, modes.at(modes.cycle.time)
    found = end = left = ends[0] + ends[1] + TINY_RISE
    # The pause has modes of its own, which start from the ring's rise and the rate at which the web draws on it.
    drawn = sum(mode * (rate - modes.mean_loss) for mode, rate in zip(ends, modes.mean_rates, strict=True))
    for _ in range(_PAUSE_PASSES if pause else 0):
        losing = loss(sink, modes.web, cooling(sink, film, cycle.ambient, np.sqrt(end * left)))
        slow, fast = mode_rates(modes.web, losing)
        lasting = ((fast - losing) * end - drawn) / (fast - slow)
        found = np.maximum(lasting * np.exp(-slow * pause) + (end - lasting) * np.exp(-fast * pause), 0)
        left = np.sqrt(left * (found + TINY_RISE))  # halfway, as the plain iteration would swing
    # The stop counts as an even power with the same heat, and the same mean time of it.
    mean, kept = 1 - cycle.speed_lost / 2, found / (modes.bulk + TINY_RISE)
    share = (1 - 2 * cycle.speed_lost / 3) / mean
    last = Spell(cycle.power * mean / share, share * cycle.time, pause + (1 - share) * cycle.time)
    older = (replace(each, ago=each.ago + cycle.time + pause) for each in _spells(modes))
    return Start(found, (last, *older), tuple(replace(each, rise=each.rise * kept) for each in heatings(modes)))
