"""A design's temperatures against time, at nominal friction: in full by finite elements, or quickly for a plot."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError, quote, suggest
from sizing.heat.rises import surface_at
from sizing.keys import canonical
from sizing.model.design import Design, evaluate_by_layout
from sizing.model.physics import corners
from sizing.model.physics.corners import mapped
from sizing.model.physics.heating import Episode
from sizing.model.physics.laps import LapEpisode
from sizing.problem import Case, Problem
from sizing.units import si_unit

if TYPE_CHECKING:
    import pandas as pd

    from sizing.model.afterwards.reference import Reference

EpisodeKey = tuple[str, str]  # the case's name and the brake's prefix

_KINDS = {
    "time": "time",
    "speed": "shaft_speed",
    "torque": "torque",
    "surface_temperature": "temperature",
    "bulk_temperature": "temperature",
    "heat_in": "energy",
    "heat_stored": "energy",
    "heat_shed": "energy",
}
# A quick curve's times, as shares of the rubbing time. They are closest where the surface changes fastest.
_POINTS = np.linspace(0, 1, 25)[:, None] ** 1.5
_MOST_EVENTS, _MOST_POINTS = 5000, 300  # of a trace's laps: worked out, and drawn
_NEARLY_SETTLED = 5.0  # time constants, which leave under 1 %


@dataclass(frozen=True)
class Curve:
    """Temperatures [K] against the time [s] since the brake began to rub."""

    time: Array
    surface: Array
    bulk: Array


def history(design: Design, case: str | None = None) -> "pd.DataFrame":
    """The table of docs/reference/python.md, for the named case or the first that makes heat."""
    import pandas as pd

    from sizing.model.afterwards.reference import Reference, Unsolvable

    design.refuse_incomplete("a history")
    chosen = _chosen_case(design.problem, case)
    columns, units = {}, {}
    for index, brake in enumerate(design.layout.brakes):
        try:
            own = _columns(Reference(design, index), chosen)
        except Unsolvable as fault:
            of_case = f" of case {quote(chosen.name)}" if chosen.name else ""
            raise InputError(f"{design.problem.origin}: no history{of_case}: {fault}") from None
        for name, column in own.items():
            heading = name if name in ("time", "speed") else brake.prefix + name
            columns[heading], units[heading] = column, si_unit(_KINDS[name])
    frame = pd.DataFrame(columns)
    frame.attrs["units"] = units
    return frame


def nominal_episodes(designs: Sequence[Design]) -> list[dict[EpisodeKey, Episode]]:
    """Each design's episodes in the nominal corner, in plain floats."""
    found: list[dict[EpisodeKey, Episode]] = [{} for _ in designs]
    for numbers, key, episode in _episodes_by_layout(designs):
        for place, number in enumerate(numbers):
            found[number][key] = mapped(episode, lambda x, place=place: float(x[place if x.size > 1 else 0]))
    return found


def quick_curves(designs: Sequence[Design]) -> list[dict[EpisodeKey, Curve]]:
    """Each design's hottest stop, drag or laps, by the search's formulas. A brake that never stops has no entry."""
    found: list[dict[EpisodeKey, Curve]] = [{} for _ in designs]
    for numbers, key, episode in _episodes_by_layout(designs):
        with np.errstate(all="ignore"):
            time, surface, mean = _lap_curves(episode) if isinstance(episode, LapEpisode) else _curves(episode)
        table = np.stack(np.broadcast_arrays(time, episode.duty.ambient + surface, episode.duty.ambient + mean))
        table = table + np.zeros(len(numbers))
        for place in np.flatnonzero(np.isfinite(table).all(axis=(0, 1))):
            found[numbers[place]][key] = Curve(*table[:, :, place])
    return found


def _episodes_by_layout(designs: Sequence[Design]) -> Iterator[tuple[list[int], EpisodeKey, Episode]]:
    """Nominal episodes whose arrays run over the designs that share a layout, with those designs' indices."""
    for numbers, evaluation in evaluate_by_layout(designs):
        for run in evaluation.runs:
            for prefix, episode in run.episodes.items():
                yield numbers, (run.case.name, prefix), mapped(episode, lambda x: np.ravel(corners.nominal(x)))


def _curves(episode: Episode) -> tuple[Array, Array, Array]:
    """Time, and the rises of surface and bulk, with a row per point. An endless drag ends in its steady state."""
    modes, rubbing = episode.modes, episode.modes.cycle.time
    endless = episode.steady and math.isinf(episode.slip.time)
    time = _POINTS * (_NEARLY_SETTLED / modes.rates[0] if endless else rubbing)
    at = np.where(_POINTS == 1, rubbing, time)
    surface, mean = surface_at(modes, at), modes.true(modes.bulk_at(at))
    # The peaks lie between the points.
    return time, surface * episode.surface / surface.max(axis=0), mean * episode.bulk / mean.max(axis=0)


def _lap_curves(episode: LapEpisode) -> tuple[Array, Array, Array]:
    """Through all the laps, at the start and end of each event. The rates of cooling are those near the peak."""
    course, modes, events, sink = episode.course, episode.modes, episode.course.events, episode.modes.sink
    rates = list(map(modes.cycle.mean_rate, modes.rates, modes.resting_rates))
    laps = np.unique(
        np.linspace(0, course.laps - 1, min(course.laps, max(2, _MOST_EVENTS // len(events.start)))).round()
    )
    within = np.column_stack([events.start, events.start + events.duration])
    time = (laps[:, None] * course.duration + within.ravel()).reshape(-1, 1)
    bulk = modes.cycle.start.rise * np.exp(-rates[0] * time)
    for weight, rate in zip(modes.weights, map(np.atleast_1d, rates), strict=True):
        per_joule = weight * episode.entering * sink.share / sink.capacity
        first, second = course.held(rate, 0), course.held(rate, 1)
        carried = np.expm1(-rate * course.duration * laps[:, None, None]) / np.expm1(-rate * course.duration)
        before = first + carried * (second - first)
        after = before * np.exp(-rate * events.duration[:, None]) + course.left_by(rate)
        bulk = bulk + episode.share * per_joule * np.stack([before, after], axis=2).reshape(len(time), -1)
    bulk, power = modes.true(bulk), events.torque * events.speed
    leads = np.tile(np.column_stack([0 * power, power]).ravel(), len(laps))[:, None]
    surface = bulk + (episode.surface - episode.bulk) * leads / power[course.peaks[episode.peak].index]
    if len(time) <= _MOST_POINTS:
        return time, surface, bulk
    # Too many to draw: the lowest and the highest of each stretch of time.
    starts = np.linspace(0, len(time), _MOST_POINTS // 2, endpoint=False).astype(int)
    time, surface, bulk = (
        np.stack([ends.reduceat(each, starts) for ends in (np.minimum, np.maximum)], axis=1).reshape(_MOST_POINTS, -1)
        for each in (time, surface, bulk)
    )
    return time, surface, bulk


def _chosen_case(problem: Problem, name: str | None) -> Case:
    cases = {case.name: case for case in problem.cases}
    heated = [case.name for case in problem.cases if case.load.makes_heat]
    if not heated:
        raise InputError(
            f"{problem.origin}: the load makes no heat, so it has no history. Give an inertia and a speed."
        )
    key = heated[0] if name is None else canonical(name)
    if key not in heated:
        fault = "it makes no heat, so it has no history" if key in cases else "there is no such case"
        remedy = suggest("" if key in cases else key, heated) if any(heated) else "Leave it out: there is only one."
        raise InputError(f"{problem.origin}: case = {quote(name)}: {fault}. {remedy}")
    return cases[key]


def _columns(reference: "Reference", case: Case) -> dict[str, Array]:
    heated, model = reference.heated(case), reference.conduction
    traces = heated.traces[-heated.shown :]

    def joined(name: str) -> Array:
        return np.concatenate([getattr(trace, name) for trace in traces])

    def added_up(name: str) -> Array:
        """For what each trace counts from zero."""
        ends = [getattr(trace, name)[-1] for trace in traces]
        return joined(name) + np.repeat(np.cumsum([0, *ends[:-1]]), len(traces[0].time))

    fields = joined("fields")
    return {
        "time": heated.since + added_up("time"),
        "speed": np.maximum(joined("speed"), 0),
        "torque": joined("torque"),
        "surface_temperature": case.duty.ambient + model.surface(fields),
        "bulk_temperature": case.duty.ambient + model.bulk(fields),
        "heat_in": added_up("heat_in"),
        "heat_stored": model.held(fields, case.duty.ambient) - model.held(fields[0], case.duty.ambient),
        "heat_shed": added_up("heat_shed"),
    }
