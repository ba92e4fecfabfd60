"""One brake's logged run, played again by coarse finite elements with any factors on its cooling and its heat."""

from dataclasses import replace
from functools import cache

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


def _steps(course: Course) -> tuple[Array, Array, Array]:
    """Their edges in time, and for each the mean speed and the mean torque that has the same heat."""
    whole, events = course.stretches, course.events
    edges = np.linspace(0, course.duration, _STEPS + 1)
    if len(events.start) <= _FEW_EVENTS:
        edges = np.concatenate([edges, events.start, events.start + events.duration])
    edges = np.unique(np.minimum(edges, course.duration).round(6))
    within = np.maximum(np.searchsorted(whole.start, edges, "right") - 1, 0)
    since, speed = edges - whole.start[within], whole.speed[within]
    turned = since * (speed + (whole.end_speed[within] - speed) * since / (2 * whole.duration[within]))
    angles = np.diff(np.append(0, np.cumsum((whole.speed + whole.end_speed) / 2 * whole.duration))[within] + turned)
    heats = np.diff(np.append(0, np.cumsum(whole.energy))[within] + whole.torque[within] * turned)
    return edges, angles / np.diff(edges), np.divide(heats, angles, out=0 * heats, where=angles > 0)


class Replay:
    """`time` and `measured` are the readings, which are taken as the ring's mean temperature."""

    def __init__(self, case: str, episode: LapEpisode, time: Array, measured: Array) -> None:
        self.case, self.time, self.measured, self._episode = case, time, measured, episode
        self.ambient = episode.duty.ambient
        self._edges, self._speeds, torques = _steps(episode.course)
        self._torques = episode.share * torques
        self._section = Section(episode.sink.body, refinement=_COARSE)
        self._air = Air(self.ambient, cache(episode.film))
        model, speed = Conduction(self._section, episode.sink), float(self._speeds.mean())
        settled = model.run([Phase(FOR_EVER, speed, speed, _FAINT_DRAG / speed)], self._air, model.uniform(0.0))
        self._settled = settled.fields[-1] / model.bulk(settled.fields[-1])

    def temperatures(self, cooling_factor: float, heat_factor: float, start: float, count: int | None = None) -> Array:
        """At the first `count` readings. The ring starts at the temperature `start`.

        The whole rotor is as warm as the duty says, and what the ring has beyond that falls off towards the hub.
        """
        episode, time = self._episode, self.time[:count]
        model = Conduction(self._section, replace(episode.sink, cooling_factor=cooling_factor))
        edges = self._edges[: np.searchsorted(self._edges, time[-1]) + 1]
        entering = heat_factor * (1 - episode.slip.tyre_slip)
        steps = zip(np.diff(edges), self._speeds, self._torques, strict=False)
        phases = [Phase(lasts, speed, speed, torque, 0.0, entering) for lasts, speed, torque in steps]
        even = (episode.duty.start_temperature or self.ambient) - self.ambient
        trace = model.run(phases, self._air, even + (start - self.ambient - even) * self._settled)
        return self.ambient + np.interp(time, trace.time, model.bulk(trace.fields))
