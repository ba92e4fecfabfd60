"""A design's rotors by finite elements, case by case, at nominal friction. Import it late, as scipy is slow to."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from threadpoolctl import threadpool_limits

from sizing.arrays import Array
from sizing.fem import series
from sizing.fem.conduction import Air, Conduction, Phase, Trace
from sizing.fem.elasticity import Elasticity, Loads
from sizing.fem.section import Section
from sizing.model.design import Design, evaluate_by_layout
from sizing.model.physics.corners import plain
from sizing.model.physics.heating import Episode
from sizing.model.physics.laps import LapEpisode
from sizing.problem import Case
from sizing.rotor.strength import SHOE_ARC, SHOE_PRESSURE

_MOST_STOPS_IN_FULL, _LAST_STOPS = 20, 3
_STRETCHES_IN_FULL, _MOST_STRETCHES, _LAPS_BEFORE_SETTLING = 300, 12_000, 10  # of a trace; these bound the memory
_COARSEST = 0.15
_AFTERMATH = 2.0  # stop times for which a single stop is followed after its end
_STRESS_EVERY = 3  # rows of a trace


class Unsolvable(Exception):
    """Says why, and the remedy."""


@dataclass(frozen=True)
class Heated:
    """A case's cycles that were run in full. The last `shown` follow each other, from the time `since`."""

    traces: list[Trace]
    shown: int
    since: float


class Reference:
    """The brake of that `index` in the layout. `refinement` divides the elements and the steps in time."""

    def __init__(self, design: Design, index: int = 0, refinement: float = 1.0) -> None:
        ((_, evaluation),) = evaluate_by_layout([design])
        self.brake, self._index, self._refinement = design.layout.brakes[index], index, refinement
        self.body = plain(evaluation.built[index].parts.rotor)
        prefix, self._runs = self.brake.prefix, {run.case.name: run for run in evaluation.runs}
        self._episodes = {name: plain(run.episodes[prefix]) for name, run in self._runs.items() if run.episodes}
        self._heated: dict[str, Heated] = {}

    def _figure(self, case: Case, name: str) -> float:
        return plain(self._runs[case.name].figures.get(self.brake.prefix + name, 0.0))

    @cached_property
    def section(self) -> Section:
        if math.isnan(self.body.depth):
            raise Unsolvable("rotor_thickness is missing. Add it, as the temperatures and the stress depend on it.")
        if not self.body.ring.inner > 0:
            raise Unsolvable("the drum's wall is as thick as its radius. Lower rotor_thickness.")
        skins = [math.sqrt(e.sink.diffusivity * e.slip.time) for e in self._episodes.values() if e.slip.time > 0]
        return Section(self.body, min(skins, default=math.inf), self._refinement)

    @cached_property
    def conduction(self) -> Conduction:
        return Conduction(self.section, next(iter(self._episodes.values())).sink, self._refinement)

    @cached_property
    def elasticity(self) -> Elasticity:
        return Elasticity(self.section, self.brake.rotor)

    def _refuse_locking(self, case: Case) -> None:
        if not (math.isfinite(self._figure(case, "torque")) and math.isfinite(self.body.shaft_diameter)):
            raise Unsolvable("the brake locks at nominal friction. Change its geometry or its lining.")

    def _cycle(self, episode: Episode, air: Air) -> list[Phase]:
        if isinstance(episode, LapEpisode):
            return _lap(episode)
        slip, period = episode.slip, episode.duty.period
        if not (episode.steady or 0 < slip.time < math.inf):
            raise Unsolvable(f"at {slip.torque:.4g} N*m the brake never stops slipping. Give it more torque.")
        if (lasts := slip.delay + slip.time) > (period or math.inf):
            raise Unsolvable(f"a stop takes {lasts:.4g} s, but one begins every {period:.4g} s. Lengthen the interval.")
        time = slip.time
        if math.isinf(time):
            time = series.settling_time(self.conduction, slip.speed, episode.entering * slip.torque, air)
        phases = [Phase(slip.delay, slip.speed - slip.runaway, slip.speed)]
        phases.append(Phase(time, slip.speed, slip.end_speed, slip.torque, entering=episode.entering))
        if period is not None:
            phases += _rest(episode, period - lasts)
        elif not episode.steady:
            phases.append(Phase(_AFTERMATH * time, slip.end_speed, slip.end_speed))
        return [phase for phase in phases if phase.duration > 0]

    def start(self, case: Case) -> Array:
        """The field that the case begins with: even, or as the case before and the pause left it."""
        duty = case.duty
        if duty.after is None:
            return np.full(self.section.basis.N, (duty.start_temperature or duty.ambient) - duty.ambient)
        before = self._runs[duty.after].case
        try:
            last = self.heated(before).traces[-1]
        except Unsolvable as fault:
            raise Unsolvable(f"in the case before, {fault}") from None
        field, resting = last.fields[last.rubbing][-1], replace(self._episodes[before.name], duty=duty)
        if duty.pause:
            air = Air(before.duty.ambient, resting.film)
            field = self.conduction.run(_rest(resting, duty.pause), air, field).fields[-1]
        return field + before.duty.ambient - duty.ambient

    def heated(self, case: Case) -> Heated:
        """For a case that makes heat."""
        if case.name not in self._heated:
            self._refuse_locking(case)
            episode, duty = self._episodes[case.name], case.duty
            air, count = Air(duty.ambient, episode.film), 1 if duty.period is None else duty.stops
            shown = 1 if math.isinf(count) else int(count) if count <= _MOST_STOPS_IN_FULL else _LAST_STOPS
            if duty.course:
                count = duty.course.laps
                shown = int(np.clip(_STRETCHES_IN_FULL // len(duty.course.stretches.start), 1, count))
            with threadpool_limits(1):  # the matrices are so small that threads only wait for each other
                start = self.start(case)
                traces = list(series.repeat(self.conduction, self._cycle(episode, air), air, start, count, shown))
            since = 0.0 if math.isinf(count) else (count - shown) * traces[-1].time[-1]
            self._heated[case.name] = Heated(traces, shown, since)
        return self._heated[case.name]

    def _course(self, case: Case) -> list[Trace]:
        """The cycles in full that the rotor really passes through, unlike the leaps towards a steady cycle."""
        traces = self.heated(case).traces
        endless = case.duty.period is not None and math.isinf(case.duty.stops)
        return [*traces[: series.FIRST_IN_FULL], traces[-1]] if endless else traces

    def fields(self, case: Case) -> Array:
        """Rises through the case; or the one field of a case that makes no heat."""
        self._refuse_locking(case)
        if case.name not in self._episodes:
            return self.start(case)[None]
        return np.vstack([trace.fields for trace in self._course(case)])

    def rises(self, case: Case) -> tuple[Array, Array]:
        """Of the surface and of the bulk, in each of the `fields`."""
        fields = self.fields(case)
        if not self._episodes:
            return fields[:, 0], fields[:, 0]
        return self.conduction.surface(fields), self.conduction.bulk(fields)

    def loads(self, case: Case) -> Loads:
        """The highest speed, and as much of the torque as the case uses, as for `rotor_stress`."""
        speed, torque, peak = (self._figure(case, name) for name in ("shaft_speed", "torque", "peak_pressure"))
        if used := self._runs[case.name].answer.response.used:
            torque, peak = (plain(used[self._index]) * each for each in (torque, peak))
        if not self.brake.type.flat:
            return Loads(speed, torque, SHOE_PRESSURE * peak, SHOE_ARC)
        drag = torque / self._figure(case, "effective_radius")
        return Loads(speed, torque, drag / (self._figure(case, "friction") * self.body.swept_area))

    def stress(self, case: Case) -> Array:
        """Each element's nominal stress, at the moment of the highest."""
        moments = self.fields(case)
        if case.name in self._episodes:  # all through the first and the last cycle, and where the others peak
            traces = self._course(case)
            peaks = [trace.fields[self.conduction.bulk(trace.fields).argmax()] for trace in traces]
            moments = np.vstack([*peaks, *(trace.fields[::_STRESS_EVERY] for trace in (*traces[:-1][:1], traces[-1]))])
        with threadpool_limits(1):
            stresses = self.elasticity.nominal_stress(self.loads(case), moments)
        return stresses[np.nanmax(stresses, axis=1).argmax()]


def _lap(episode: LapEpisode) -> list[Phase]:
    """Every stretch of the trace, with the brake's mean share of the torque."""
    course = episode.course
    count = len(course.stretches.start)
    if count * min(course.laps, _LAPS_BEFORE_SETTLING) > _MOST_STRETCHES:
        raise Unsolvable(f"{course.laps} laps of {count} stretches are too many. Give a shorter trace, or fewer laps.")
    fineness = float(np.clip(_STRETCHES_IN_FULL / count / _LAPS_BEFORE_SETTLING, _COARSEST, 1))
    return [
        Phase(duration, speed, end_speed, episode.share * torque or None, fineness, episode.entering)
        for _, duration, speed, end_speed, torque in zip(*course.stretches, strict=True)
    ]


def _rest(episode: Episode, duration: float) -> list[Phase]:
    """The rotor stands, and then turns for the duty's share `running`."""
    running, speed = episode.duty.running * duration, episode.slip.speed - episode.slip.runaway
    return [each for each in (Phase(duration - running, 0.0, 0.0), Phase(running, speed, speed)) if each.duration > 0]
