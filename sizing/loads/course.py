"""A trace of speed as the braking that it takes: its events, and how hot they leave anything that cools.

All of it is worked out once. A search then needs only the few events at which a rotor can be hottest.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError
from sizing.loads.base import Load
from sizing.units import System, format_value

MOST_EVENTS = 5000
_RATES = np.geomspace(1e-6, 30, 121)  # 1/s, of cooling: from a winder's disc to the web of a bicycle's
_ALIKE = 2.0  # adjoining stretches whose torques are within this factor make one event
_FAINT = 1e-3  # of the highest torque; less is rounding
_RECENT = 150.0  # s, about the time for which a rotor remembers its heating and its cooling
_SUSTAINED = 0.4  # s; a logged deceleration that is shorter than this is mostly noise
_SPEED_STEP = 0.05  # of the top speed, in one stretch at most, where the braking changes with the speed
_LEVELS = 3  # of torque and of speed, that stand for all the others
# Rotors for which the hottest event is sought: rates of cooling [1/s], and the face's lead as seconds of heating.
_TRIED_RATES, _TRIED_LEADS = (0.01, 0.03, 0.003, 0.1, 5e-4), (0.5, 0.0, 3.0)
_CLOSE, _MOST_PEAKS = 0.03, 3


class Trace(NamedTuple):
    """Points joined by straight lines, in SI."""

    time: Array
    speed: Array
    grade: Array  # None if it was not logged
    kind: str  # of the speed's unit
    pedal: Array = None  # whether it is down from each point on, if it was logged
    measured: Mapping[str, tuple[Array, Array]] = {}  # temperatures, each with its own times
    notes: tuple[str, ...] = ()  # on how the log was read
    cautions: tuple[str, ...] = ()

    def at(self, time: Array) -> "Trace":
        speed, grade = (None if x is None else np.interp(time, self.time, x) for x in (self.speed, self.grade))
        pedal = None if self.pedal is None else self.pedal[np.searchsorted(self.time, time, "right") - 1]
        return self._replace(time=time, speed=speed, grade=grade, pedal=pedal)

    def in_words(self, system: System, events: int) -> list[str]:
        """What it holds, and how it was read."""
        window = min(_SUSTAINED, lasts := self.time[-1] - self.time[0])
        hardest = (self.speed - np.interp(self.time + window, self.time, self.speed)).max() / window
        top, lost = (format_value(x, self.kind, system, 3) for x in (self.speed.max(), hardest))
        lost = format_value(hardest, "acceleration", system, 2) if self.kind == "road_speed" else f"{lost} a second"
        said = f"It lasts {format_value(lasts, 'time', system, 4)}, reaches {top}, and slows by up to {lost}"
        said += f", in {events} braking event{'s' * (events != 1)}."
        if self.pedal is not None and (slowing := np.maximum(-np.diff(self.speed**2), 0)).any():
            said += f" The pedal is up for {100 * (slowing @ ~self.pedal[:-1]) / slowing.sum():.0f} % of the slowing."
        return [said, *self.notes]


class Stretches(NamedTuple):
    """Each of steady change of the shaft's speed, under a constant torque of all the brakes together."""

    start: Array
    duration: Array
    speed: Array
    end_speed: Array
    torque: Array

    @property
    def energy(self) -> Array:
        return self.torque * (self.speed + self.end_speed) / 2 * self.duration


@dataclass(frozen=True)
class Peak:
    """An event of the last lap at which a rotor may be hottest, and what came before it."""

    index: int
    event: Stretches
    elapsed: float  # since the first event of the first lap
    recent_power: float
    previous: tuple[float, float, float]  # the event before: its mean power, its duration, and how long ago it ended
    speeds: tuple[tuple[float, float], ...]  # between the events: a speed, and its share of the time
    table: tuple[float, ...]  # at each of the rates, the logarithm of `held`

    def held(self, rate: Array) -> Array:
        """The heat [J] of all earlier events that a lump which cools at `rate` still holds as this one begins."""
        return np.exp(np.interp(np.log(rate), np.log(_RATES), self.table))


def _typical(speed: Array) -> Array:
    """Drag grows with the square of the speed, so its work in each stretch is that at this mean."""
    return np.sqrt((speed[1:] ** 2 + speed[:-1] ** 2) / 2)


def _split_at_crests(trace: Trace, load: Load) -> Trace:
    """With a point wherever a changing grade starts or ends the braking, so that no climb cancels a descent."""
    if trace.grade is None:
        return trace
    duration = np.diff(trace.time)
    motion = _typical(trace.speed), -np.diff(trace.speed) / duration
    first, last = (load.along(*motion, grade)[1] for grade in (trace.grade[:-1], trace.grade[1:]))
    turns = first * last < 0
    time = np.union1d(trace.time, trace.time[:-1][turns] + (duration * first)[turns] / (first - last)[turns])
    return trace.at(time)


def _stretches(trace: Trace, load: Load) -> tuple[Stretches, Array]:
    """With the part of each torque that goes to slow the inertia."""
    if load.bends_a_trace:
        steps = np.append(
            0, np.cumsum(np.ceil(np.abs(np.diff(trace.speed)) / (_SPEED_STEP * trace.speed.max()) + 1e-9))
        )
        trace = trace.at(np.interp(np.arange(steps[-1] + 1), steps, trace.time))
    trace = _split_at_crests(trace, load)
    duration, mean = np.diff(trace.time), (trace.speed[1:] + trace.speed[:-1]) / 2
    grade = None if trace.grade is None else (trace.grade[1:] + trace.grade[:-1]) / 2
    _, torque, inertial = load.along(_typical(trace.speed), -np.diff(trace.speed) / duration, grade)
    speed = load.along(trace.speed, 0.0, None)[0]
    torque = torque if trace.pedal is None else torque * trace.pedal[:-1]
    torque = np.where((torque > _FAINT * torque.max()) & (mean > 0), torque, 0)
    return Stretches(trace.time[:-1] - trace.time[0], duration, speed[:-1], speed[1:], torque), inertial


def _events(whole: Stretches) -> Stretches:
    firsts: list[Array] = []
    lasts: list[Array] = []
    for index in np.flatnonzero(whole.torque):
        if lasts and lasts[-1] == index - 1 and 1 / _ALIKE < whole.torque[index] / whole.torque[firsts[-1]] < _ALIKE:
            lasts[-1] = index
        else:
            firsts.append(index)
            lasts.append(index)
    start, speed, end_speed = whole.start[firsts], whole.speed[firsts], whole.end_speed[lasts]
    duration, energy = whole.start[lasts] + whole.duration[lasts] - start, np.add.reduceat(whole.energy, firsts)
    mean = np.add.reduceat((whole.torque > 0) * (whole.speed + whole.end_speed) / 2 * whole.duration, firsts) / duration
    falls = speed > end_speed  # one that gains speed downhill counts as a drag
    speed, end_speed = np.where(falls, speed, mean), np.where(falls, end_speed, mean)
    return Stretches(start, duration, speed, end_speed, 2 * energy / ((speed + end_speed) * duration))


def _hardest(whole: Stretches, window: float) -> tuple[float, float]:
    """The highest mean torque over a `window` of time, and the speed there."""
    edges = np.append(whole.start, whole.start[-1] + whole.duration[-1])
    impulse = np.append(0, np.cumsum(whole.torque * whole.duration))
    torques = (np.interp(whole.start + window, edges, impulse) - impulse[:-1]) / window
    return float(torques.max()), float(whole.speed[torques.argmax()])


def _levels(values: Array, weights: Array, *others: Array) -> list[tuple[float, ...]]:
    """For each band of the values: its mean, its share of the weight, and the means of the `others` in it."""
    bands = np.minimum(np.ceil(_LEVELS * values / (values.max() or 1)), _LEVELS)
    return [
        (
            float(own @ values / own.sum()),
            float(own.sum() / weights.sum()),
            *(float(own @ x / own.sum()) for x in others),
        )
        for band in range(_LEVELS + 1)
        if (own := weights * (bands == band)).sum() > 0
    ]


class Course:
    """`laps` of a trace, for one load. Heat and torque are those of all its brakes together."""

    def __init__(self, trace: Trace, load: Load, laps: int) -> None:
        self.trace, self.laps, self.duration = trace, laps, float(trace.time[-1] - trace.time[0])
        self.stretches, inertial = _stretches(trace, load)
        whole = self.stretches
        if not whole.torque.any():
            pedal = ", while the pedal is down" * (trace.pedal is not None)
            raise InputError(
                f"the speed never falls faster than it would with no brake{pedal}. Check the trace and the load."
            )
        self.events = _events(whole)
        if len(self.events.start) > MOST_EVENTS:
            raise InputError(f"over {MOST_EVENTS} braking events. Give one lap or cycle, and repeat it with laps.")
        self.energy, self.top_speed = float(whole.energy.sum()), float(max(whole.speed.max(), whole.end_speed[-1]))
        self.inertial_share = float(whole._replace(torque=inertial * (whole.torque > 0)).energy.sum() / self.energy)
        self.open_ended = abs(whole.end_speed[-1] - whole.speed[0]) / self.top_speed if laps > 1 else 0.0
        self.levels = _levels(whole.torque, whole.energy, whole.speed)  # torque, share of the heat, speed
        self.hardest = _hardest(whole, min(_SUSTAINED, float(self.events.duration[self.events.energy.argmax()])))
        held = self.held(_RATES, laps - 1)
        self.peaks = [self._peak(index, held[index]) for index in self._hottest()]

    def __repr__(self) -> str:
        return f"<Course: {self.laps} × {self.duration:g} s, {len(self.events.start)} events, {self.energy:.6g} J>"

    def in_words(self, system: System) -> list[str]:
        return self.trace.in_words(system, len(self.events.start))

    def left_by(self, rates: Array) -> Array:
        """The heat of each event that a lump still holds at its end, with a row for each event."""
        events = Stretches(*(each[:, None] for each in self.events))
        exponent = np.maximum(rates * events.duration, 1e-4)  # below this the differences are rounding noise
        mean = -np.expm1(-exponent) / exponent
        slowing = (events.speed - events.end_speed) * (1 - mean) / exponent
        return events.torque * events.duration * (events.speed * mean - slowing)

    def held(self, rates: Array, laps_before: Array) -> Array:
        """The heat that lumps which cool at `rates` hold as each event begins, with a row for each event."""
        events, left = self.events, self.left_by(rates)
        gaps = np.diff(np.append(events.start, self.duration))
        rows, heat = [], np.zeros(np.shape(rates))
        for own, gap, duration in zip(left, gaps, events.duration, strict=True):
            rows.append(heat)
            heat = heat * np.exp(-rates * gap) + own * np.exp(-rates * (gap - duration))
        earlier = heat * np.expm1(-rates * self.duration * laps_before) / np.expm1(-rates * self.duration)
        return np.array(rows) + earlier * np.exp(-rates * events.start[:, None])

    def _hottest(self) -> list[int]:
        """As few events as hold the hottest, or one that is close to it, of every rotor that is tried."""
        rates, events = np.array(_TRIED_RATES), self.events
        bulk = self.held(rates, self.laps - 1) * np.exp(-rates * events.duration[:, None]) + self.left_by(rates)
        power = (events.torque * events.speed)[:, None]
        scores = np.hstack(
            [bulk + power * lead * -np.expm1(-events.duration[:, None] / (lead or 1)) for lead in _TRIED_LEADS]
        )
        scores /= scores.max(axis=0)
        chosen = [int(scores[:, 0].argmax())]
        while len(chosen) < _MOST_PEAKS and (reached := scores[chosen].max(axis=0)).min() < 1 - _CLOSE:
            chosen.append(int(np.maximum(scores, reached).sum(axis=1).argmax()))
        return chosen

    def _cooling(self, moment: float) -> Array:
        """How much each stretch counts in the cooling up to a `moment`: as the heat before it that is still felt."""
        whole, kept = self.stretches, math.exp(-self.duration / _RECENT)
        ages = (moment - whole.start - whole.duration + 1e-9) % self.duration
        passed = (whole.start < moment) | (self.laps > 1)
        felt, oldest_first = passed * whole.energy * np.exp(-ages / _RECENT), np.argsort(-ages)
        before = np.cumsum(felt[oldest_first])[np.argsort(oldest_first)]
        earlier_laps = felt.sum() * (kept - kept**self.laps) / (1 - kept)
        return passed * (whole.torque == 0) * whole.duration * (before + earlier_laps)

    def _peak(self, index: int, held: Array) -> Peak:
        events, whole = self.events, self.stretches
        event = Stretches(*(float(each[index]) for each in events))
        elapsed = (self.laps - 1) * self.duration + event.start - float(events.start[0])
        table = tuple(np.log(held + 1e-9 * event.energy).tolist())
        # The mean power that would have left as much behind, this event's own heat included.
        span = -_RECENT * math.expm1(-(elapsed + event.duration) / _RECENT)
        power = (math.exp(np.interp(-math.log(_RECENT), np.log(_RATES), table)) + event.energy / 2) / span
        before = Stretches(*(float(each[index - 1]) for each in events))
        ago = (event.start - before.start - before.duration + 1e-9) % self.duration
        previous = before.energy / before.duration * (index > 0 or self.laps > 1), before.duration, ago
        speeds = _levels((whole.speed + whole.end_speed) / 2, self._cooling(event.start)) or [(event.speed, 1.0)]
        return Peak(index, event, elapsed, power, previous, tuple((speed, share) for speed, share in speeds), table)
