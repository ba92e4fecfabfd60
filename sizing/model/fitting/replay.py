"""One brake's logged run, played again by coarse finite elements with any factors on its cooling and its heat."""

from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from sizing.arrays import Array
from sizing.fem.conduction import Air, Conduction, Phase
from sizing.fem.section import Section
from sizing.heat.cycle import FOR_EVER
from sizing.loads.course import Course
from sizing.model.physics.laps import LapEpisode

_STEPS, _FEW_EVENTS = 500, 150  # even steps in time; and so few events each get steps of their own
_COARSE = 0.4  # of the usual mesh; the ring's mean hardly feels it
_FAINT_DRAG = 1.0  # W, which gives the shape of a field that has settled


def _steps(course: Course, start: float, end: float) -> tuple[Array, Array, Array]:
    """Their edges in time, and for each the mean speed and the mean torque that has the same heat."""
    whole, events = course.stretches, course.events
    edges = np.linspace(start, end, _STEPS + 1)
    if len(events.start) <= _FEW_EVENTS:
        edges = np.concatenate([edges, events.start, events.start + events.duration])
    edges = np.unique(edges.clip(start, end).round(6))
    within = np.maximum(np.searchsorted(whole.start, edges, "right") - 1, 0)
    since, speed = edges - whole.start[within], whole.speed[within]
    turned = since * (speed + (whole.end_speed[within] - speed) * since / (2 * whole.duration[within]))
    angles = np.diff(np.append(0, np.cumsum((whole.speed + whole.end_speed) / 2 * whole.duration))[within] + turned)
    heats = np.diff(np.append(0, np.cumsum(whole.energy))[within] + whole.torque[within] * turned)
    return edges, angles / np.diff(edges), np.divide(heats, angles, out=0 * heats, where=angles > 0)


def lagging(time: Array, values: Array, lag: float) -> Array:
    """What a sensor with that time constant [s] reads of `values` that are joined by straight lines."""
    steps = np.diff(time) / max(lag, 1e-9)
    behind = [0.0]
    for kept, gained in zip(np.exp(-steps), np.diff(values) * -np.expm1(-steps) / steps, strict=True):
        behind.append(behind[-1] * kept + gained)
    return values - behind


class Replay:
    """`time` and `measured` are the readings, which are taken as the ring's mean temperature."""

    def __init__(self, case: str, episode: LapEpisode, time: Array, measured: Array) -> None:
        self.case, self.time, self.measured, self._episode = case, time, measured, episode
        self.ambient = episode.duty.ambient
        self._edges, self._speeds, torques = _steps(episode.course, time[0], time[-1])
        self._torques = episode.share * torques
        self._section = Section(episode.sink.body, refinement=_COARSE)
        self._air = Air(self.ambient, cache(episode.film))
        model, speed = Conduction(self._section, episode.sink), float(self._speeds.mean())
        settled = model.run([Phase(FOR_EVER, speed, speed, _FAINT_DRAG / speed)], self._air, model.uniform(0.0))
        self._settled = settled.fields[-1] / model.bulk(settled.fields[-1])
        self._rises = lru_cache(8)(self._run)

    @property
    def conditions(self) -> tuple[float, ...]:
        """What tells it from a replay of the same log under another load."""
        film = self._air.film(float(self._speeds.max()))
        return self.ambient, float(self._torques @ self._speeds), film.web

    def readings(self, cooling_factor: float, heat_factor: float, start: float, lag: float, count: int) -> Array:
        """The first `count` of them, from a sensor with that `lag`, if the ring is at `start` at the first."""
        edges = self._edges[: np.searchsorted(self._edges, self.time[count - 1]) + 1]
        rises = self._rises(cooling_factor, heat_factor, start, len(edges))
        return self.ambient + np.interp(self.time[:count], edges, lagging(edges, rises, lag))

    def _run(self, cooling_factor: float, heat_factor: float, start: float, edges: int) -> Array:
        """The whole rotor starts as warm as the duty says. What the ring has beyond that falls off towards the hub."""
        sink = replace(self._episode.sink, cooling_factor=cooling_factor, heat_factor=heat_factor)
        episode, model = replace(self._episode, sink=sink), Conduction(self._section, sink)
        steps = zip(np.diff(self._edges[:edges]), self._speeds, self._torques, strict=False)
        phases = [Phase(lasts, speed, speed, torque, 0.0, episode.entering) for lasts, speed, torque in steps]
        even = (episode.duty.start_temperature or self.ambient) - self.ambient
        fields = model.run(phases, self._air, even + (start - self.ambient - even) * self._settled).fields
        return model.bulk(np.vstack([fields[0], fields[1::2]]))  # a phase has a row for each end
