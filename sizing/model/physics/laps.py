"""A case that follows a trace: each brake's part of the braking, and its heating at the events that may be hottest."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from sizing.arrays import Array
from sizing.heat.cycle import Cycle, Film, Spell
from sizing.loads.base import Load, Response, Slip
from sizing.loads.course import Course, Peak
from sizing.model.physics.heating import Episode
from sizing.rules import Rule

_JUST_REPEATS, _NO_SHARE = 1 + 1e-9, 1e-12


@dataclass(frozen=True)
class LapEpisode(Episode):
    """One brake, which takes `share` of all the heat, at one of the course's peaks."""

    peak: int
    share: Array

    @property
    def course(self) -> Course:
        assert self.duty.course
        return self.duty.course

    @property
    def _peak(self) -> Peak:
        return self.course.peaks[self.peak]

    @property
    def lasting(self) -> Array:
        return self.course.laps * self.course.duration

    def film_between(self) -> Film:
        films = [[share * each for each in self.film(speed)] for speed, share in self._peak.speeds]
        return Film(*map(sum, zip(*films, strict=True)))

    def cycle(self, *, once: bool = False) -> Cycle:
        single, peak = super().cycle(once=once), self._peak
        if once:
            return single
        period = max(peak.event.energy / peak.recent_power, peak.event.duration)
        count = max(1 + peak.elapsed / period, _JUST_REPEATS)
        series = replace(single, count=count, pause=period - peak.event.duration, pausing=self.film_between())
        share = self.share * self.entering
        previous = Spell(share * peak.previous[0], *peak.previous[1:])
        return replace(series, held=lambda rate: share * peak.held(rate), previous=previous)


@dataclass(frozen=True)
class Following:
    """What a course asks of each brake."""

    course: Course
    shares: list[Array]  # of all the heat and torque, with what the rotors' inertia adds
    slips: list[list[Slip]]  # at each peak
    used: tuple[Array, ...]  # share of its force, in the hardest event
    rule: Rule

    def response(self, stop: Response) -> Response:
        """That of the load's own stop, with the trace's heat and speed."""
        return replace(
            stop,
            slips=tuple(slips[0] for slips in self.slips),
            shaft_speed=np.maximum(self.course.top_speed, cast(Array, stop.shaft_speed)),
            rules=(*stop.rules, self.rule),
            used=self.used,
        )


def follow(
    course: Course, load: Load, stop: Response, torques: Sequence[Array], inertias: Sequence[Array]
) -> Following:
    """`stop` is the load's own, whose slips say how the air reaches each brake."""
    more = 1 + course.inertial_share * load.of_all(inertias) / load.shaft_inertia

    def parts(torque: float, speed: float) -> list[Array]:
        return [more * each for each in load.share_out(torque, speed, torques)]

    shares, lost = [0.0] * len(torques), [0.0] * len(torques)
    for torque, weight, speed in course.levels:
        own = parts(torque, speed)
        for index, (part, slip) in enumerate(zip(own, load.tyre_slips(own, speed), strict=True)):
            shares[index] = shares[index] + weight * part / torque
            lost[index] = lost[index] + weight * part / torque * slip
    stops = [
        replace(slip, delay=0.0, runaway=0.0, tyre_slip=each / np.maximum(share, _NO_SHARE))
        for slip, each, share in zip(stop.slips, lost, shares, strict=True)
    ]
    events = [(peak.event, parts(peak.event.torque, peak.event.speed)) for peak in course.peaks]
    slips = [
        [replace(slip, torque=own[index], speed=x.speed, end_speed=x.end_speed, time=x.duration) for x, own in events]
        for index, slip in enumerate(stops)
    ]
    used = tuple(np.minimum(own / full, 1) for own, full in zip(parts(*course.hardest), torques, strict=True))
    fault = "the brakes cannot slow it as hard as the trace does"
    rule = Rule.comparing("follows_trace", "torque", more * course.hardest[0], load.of_all(torques), fault)
    return Following(course, shares, slips, used, rule)
