"""What follows from the ring's mean rise: the face's, the uneven heat that strains it, and what a pause leaves."""

from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.heat import slab
from sizing.heat.cycle import Film, Spell, Start
from sizing.heat.fin import EVENING, GROWTH
from sizing.heat.modes import Modes, response
from sizing.heat.sink import TINY_RISE
from sizing.heat.web import cooling, loss, mode_rates
from sizing.rotor.strength import Heating

_PAUSE_PASSES = 5
_SKIN = 0.4  # of the lead: where the skin has its mean specific heat; held to the finite elements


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


def _evening(modes: Modes) -> tuple[Array, Array]:
    """The rate [1/s] at which the ring evens out along itself, and its hottest part's extra rise per joule."""
    sink = modes.sink
    return EVENING / sink.crossing_time + modes.mean_loss, sink.excess_flux * sink.share / sink.capacity


def _lead_left(modes: Modes, time: Array) -> Array:
    """Of the face's hottest place over the ring's mean, from earlier rubbing: along the ring, and through it."""
    (rate, per_joule), sink, lead = _evening(modes), modes.sink, 0.0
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


def _face(modes: Modes, bulk: Array, lead: Array) -> Array:
    """A face's true rise. A skin's lead falls as the root of its specific heat, which is above the ring's."""
    sink, bulk = modes.sink, modes.true(bulk)
    if not sink.material.warming:
        return bulk + lead
    skin = sink.material.heat_ratio(modes.cycle.ambient + bulk + _SKIN * lead)
    return bulk + lead * np.sqrt(sink.warmth / skin)


def surface_at(modes: Modes, time: Array) -> Array:
    """The true rise of the face's hottest place, at `time` into the hottest stop."""
    (rate, per_joule), sink, cycle, bulk = _evening(modes), modes.sink, modes.cycle, modes.bulk_at(time)
    lead = per_joule * cycle.power * response(rate, time, cycle.slowing)
    lead = lead + sink.surface_lead(time, cycle.power, cycle.slowing)
    edge = bulk + modes.web.fin.edge(modes.web.lasting) * np.maximum(bulk - cycle.start.rise * _start_left(modes), 0)
    if sink.body.ring.form == "inside":  # a wall that sheds its heat at the back leads by a third of its drop
        edge = edge + bulk * modes.rubbing.ring * sink.wall_resistance / 3
    return _face(modes, bulk, edge - bulk + lead + _lead_left(modes, time))


def surface(modes: Modes) -> Array:
    """Its peak."""
    moment = slab.peak_moment(modes.sink.pace * modes.cycle.time, modes.cycle.speed_lost)
    peak = np.maximum(surface_at(modes, modes.peak_time * moment), modes.true(modes.bulk))
    return np.maximum(peak, _face(modes, modes.before, _lead_left(modes, 0.0))) if modes.cycle.start.spells else peak


def heatings(modes: Modes) -> list[Heating]:
    """In true rises."""
    ratio = modes.true(modes.bulk + TINY_RISE) / (modes.bulk + TINY_RISE)
    return [replace(each, rise=ratio * each.rise) for each in _heatings(modes)]


def _heatings(modes: Modes) -> list[Heating]:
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


def after(modes: Modes, pause: float, film: Film) -> Start:
    """What is left, `pause` after the end of the hottest stop."""
    sink, cycle, ends = modes.sink, modes.cycle, modes.at(modes.cycle.time)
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
    found = modes.true(found)
    mean, kept = 1 - cycle.speed_lost / 2, found / modes.true(modes.bulk + TINY_RISE)
    share = (1 - 2 * cycle.speed_lost / 3) / mean
    last = Spell(cycle.power * mean / share, share * cycle.time, pause + (1 - share) * cycle.time)
    older = (replace(each, ago=each.ago + cycle.time + pause) for each in _spells(modes))
    return Start(found, (last, *older), tuple(replace(each, rise=each.rise * kept) for each in heatings(modes)))
