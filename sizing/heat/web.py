"""The rotor's losses, and its web and hub as they act near one duty's time scale: a fixed loss and one more lump."""

from typing import NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.heat.cooling import radiation_coefficient
from sizing.heat.cycle import Cycle, Film, heated
from sizing.heat.fin import GROWTH, Admittance, Fin
from sizing.heat.sink import HeatSink

# These are judged, and held to the finite elements by benchmarks/rotor.py.
_FORGETTING = 1.5  # × the whole rotor's rate of cooling: how soon a pause parts one stop from the next
_WEB_RISE = 0.6  # of the ring's, at which the web radiates


class Cooling(NamedTuple):
    """By convection and radiation, at some rise."""

    ring: Array  # W/K
    web: Array  # W/(m²·K)
    radiation: Array  # W/(m²·K) of the ring


class Web(NamedTuple):
    fin: Fin
    steady: Admittance
    lasting: Admittance  # at the rate that stands for the whole duty
    of_ring: Array  # 1/s: the conductance between ring and lump ÷ the ring's capacity
    of_lump: Array  # and ÷ the lump's
    spared: Array  # 1/s by which a warm start cools more slowly at first, as the web sheds its own heat
    bend: Array  # m²·K/W: the fin's efficiency is 1/√(1 + film × this)
    rubbing_share: Array  # of the time that the rotor remembers


def cooling(sink: HeatSink, film: Film, ambient: float, rise: Array) -> Cooling:
    """Per kelvin of a `rise` at the sink's specific heat. It is the true rise that drives the loss."""
    true = sink.true_rise(rise, ambient)
    radiation, scale = radiation_coefficient(ambient + true, ambient), sink.loss_share * true / rise
    on_ring, on_web = heated(film, true, sink.body.outer_diameter, ambient)
    ring = scale * (on_ring * sink.convecting_area + radiation * sink.body.cooling_area)
    web = scale * (on_web + radiation_coefficient(ambient + _WEB_RISE * true, ambient))
    if sink.body.ring.form == "inside":
        ring = ring / (1 + ring * sink.wall_resistance)
    return Cooling(ring, web, radiation)


def loss(sink: HeatSink, web: Web, by: Cooling) -> Array:
    """1 / time constant of the ring, through its own surface and through the web's."""
    return (by.ring + by.web * (sink.web_area + sink.wheel_area) / np.sqrt(1 + by.web * web.bend)) / sink.capacity


def mode_rates(web: Web, loss: Array) -> list[Array]:
    """Slow and fast [1/s]: the eigenvalues of the two lumps."""
    ring, lump = web.of_ring, web.of_lump
    fast = (loss + ring + lump + np.sqrt((loss + ring - lump) ** 2 + 4 * ring * lump)) / 2
    return [loss * lump / fast, fast]


def fit_web(sink: HeatSink, cycle: Cycle, on: Cooling, off: Cooling, horizon: float, then: Cooling) -> Web:
    """The lump matches the fin at one rate and at twice that. Off those it errs on the hot side."""
    share, growth = 1.0, GROWTH / (cycle.elapsed + horizon)
    if cycle.repeats:
        # The more a pause lets the rotor forget, the more each stop stands alone, and the less the pause counts.
        resting = (off.ring + off.web * sink.web_area) / (sink.body.mass * sink.heat_capacity / sink.body.density)
        memory = np.exp(-_FORGETTING * resting * cycle.pause)
        recalled = cycle.time + memory * cycle.pause
        share, growth = cycle.time / recalled, growth + GROWTH * (1 - memory) ** 2 / (recalled + horizon)
    film, rate = cycle.mean(on.web, off.web, share), growth + cycle.mean(on.ring, off.ring, share) / (2 * sink.capacity)
    if horizon:
        film = film + (then.web - film) * horizon / (horizon + np.minimum(cycle.elapsed, 1 / rate))
    fin = Fin(sink, film)
    steady = fin.admittance(0.0)
    near, far = (s / (fin.admittance(s).flow - steady.flow) for s in (rate, 2 * rate))  # 1/capacity + s/conductance
    conductance, spared = rate / (far - near), 0.0
    if np.any(cycle.start.rise):
        lump_start = (steady.flow + rate / near) * near / (rate + fin.cooling_rate)
        spared = np.minimum(conductance * (lump_start - 1), steady.flow) / sink.capacity
    coupling = conductance / sink.capacity, conductance * (2 * near - far)
    bend = ((film * (sink.web_area + sink.wheel_area) / steady.flow) ** 2 - 1) / film
    return Web(fin, steady, fin.admittance(growth), *coupling, spared, bend, share)
