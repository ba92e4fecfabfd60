"""A design's temperatures against time, at nominal friction: in full from the ODE solver, or quickly for a plot."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError, quote, suggest
from sizing.heat import slab
from sizing.keys import canonical
from sizing.model import corners
from sizing.model.design import Design, evaluate_by_layout
from sizing.model.heating import Episode
from sizing.problem import Case, Problem
from sizing.units import si_unit

if TYPE_CHECKING:
    import pandas as pd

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
_AFTERMATH = 2.0  # stop times for which a single stop is followed after its end
# A quick curve's times, as shares of the rubbing time. They are closest where the surface changes fastest.
_STOP_POINTS = np.append(np.linspace(0, 1, 20) ** 1.5, 1 + np.linspace(0, 1, 6)[1:] ** 2 / 2)[:, None]
_DRAG_POINTS = np.linspace(0, 1, 25)[:, None] ** 2
_NEARLY_SETTLED = 5.0  # time constants, which leave under 1 %


@dataclass(frozen=True)
class Curve:
    """Temperatures [K] against the time [s] since the brake began to rub."""

    time: Array
    surface: Array
    bulk: Array


def history(design: Design, case: str | None = None) -> "pd.DataFrame":
    """The table of docs/python.md, for the named case or the first that makes heat."""
    import pandas as pd

    chosen = _chosen_case(design.problem, case)
    (episodes,) = nominal_episodes([design])
    columns, units = {}, {}
    for brake in design.layout.brakes:
        for name, column in _simulate(chosen, episodes[chosen.name, brake.prefix], design.problem.origin).items():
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
            found[number][key] = _mapped(episode, lambda figure, place=place: float(figure[place]))
    return found


def quick_curves(designs: Sequence[Design]) -> list[dict[EpisodeKey, Curve]]:
    """Each design's hottest stop, or its drag, by the search's formulas. A brake that never stops has no entry."""
    found: list[dict[EpisodeKey, Curve]] = [{} for _ in designs]
    for numbers, key, episode in _episodes_by_layout(designs):
        with np.errstate(all="ignore"):
            time, surface, mean = _drag_curves(episode) if episode.steady else _stop_curves(episode)
        table = np.stack((time, episode.duty.ambient + surface, episode.duty.ambient + mean))
        for place in np.flatnonzero(np.isfinite(table).all(axis=(0, 1))):
            found[numbers[place]][key] = Curve(*table[:, :, place])
    return found


def _episodes_by_layout(designs: Sequence[Design]) -> Iterator[tuple[list[int], EpisodeKey, Episode]]:
    """Nominal episodes whose figures are arrays over the designs that share a layout, with those designs' indices."""
    for numbers, evaluation in evaluate_by_layout(designs):
        ones = np.ones(len(numbers))
        for run in evaluation.runs:
            for prefix, episode in run.episodes.items():
                yield numbers, (run.case.name, prefix), _mapped(episode, lambda x, ones=ones: corners.nominal(x) * ones)


def _mapped(episode: Episode, change: Callable[..., Array]) -> Episode:
    def changed(part: Any) -> Any:
        return replace(part, **{name: change(figure) for name, figure in vars(part).items()})

    sink, slip = changed(episode.sink), changed(episode.slip)
    return replace(episode, sink=sink, slip=slip, start_rise=change(episode.start_rise))


def _stop_curves(episode: Episode) -> tuple[Array, Array, Array]:
    """Time, and the rises of surface and bulk, with a row per point and a column per design."""
    sink, slip = episode.sink, episode.slip
    time, lost = _STOP_POINTS * slip.time, 1 - slip.end_speed / slip.speed

    def rise(time: Array, first: Array) -> Array:
        """Under a flux that starts at the share `first` of the stop's, and falls as fast as that does."""
        wall = sink.depth, sink.conductivity, sink.heat_capacity
        step, falling = (slab.surface_rise(time, 1.0, rest, *wall) for rest in (math.inf, slip.time))
        return sink.share * sink.flux(slip) * (first * step - lost * (step - falling))

    # From the end of the stop, a second flux cancels the first.
    surface = rise(time, 1.0) - rise(np.maximum(time - slip.time, 0), 1 - lost)
    surface *= np.maximum(sink.peak_rise(slip), episode.stop_rise) / surface.max(axis=0)  # the peak lies between points
    done = np.minimum(_STOP_POINTS, 1)
    before = episode.rise_before_hottest_stop()
    return time, before + surface, before + episode.stop_rise * done * (2 - lost * done) / (2 - lost)


def _drag_curves(episode: Episode) -> tuple[Array, Array, Array]:
    """As `_stop_curves`. An endless drag's last point is its steady state."""
    slip = episode.slip
    before = episode.rise_before_hottest_stop()
    surface, mean = episode.drag_rises(slip.time, before)
    settling = _NEARLY_SETTLED / episode.cooling_while_dragging().rate(mean)
    time = _DRAG_POINTS * np.where(np.isinf(slip.time), settling, slip.time)
    surfaces, means = episode.drag_rises(time[:-1], before)
    return time, np.vstack((surfaces, surface)), np.vstack((means, mean))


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


def _obstacle(episode: Episode) -> str | None:
    """Why there is no history, and the remedy."""
    slip, period = episode.slip, episode.duty.period or math.inf
    if not math.isfinite(slip.torque):
        return "the brake locks at nominal friction. Change its geometry or its lining."
    if math.isnan(episode.sink.depth):
        return "rotor_thickness is missing. Add it, as the temperatures depend on it."
    if not (episode.steady or 0 < slip.time < math.inf):
        return f"at {slip.torque:.4g} N*m the brake never stops slipping. Give it more torque."
    if (duration := slip.delay + slip.time) > period:
        return f"a stop takes {duration:.4g} s, but one begins every {period:.4g} s. Lengthen the interval."
    return None


def _simulate(case: Case, episode: Episode, origin: str) -> dict[str, Array]:
    from sizing.heat import transient  # scipy is slow to import

    sink, slip, duty, delay = episode.sink, episode.slip, episode.duty, episode.slip.delay
    if obstacle := _obstacle(episode):
        raise InputError(f"{origin}: no history{f' of case {quote(case.name)}' if case.name else ''}: {obstacle}")

    cooling = lru_cache(lambda speed: sink.cooling(duty, (speed, 1.0)))  # the solver asks for few speeds, often

    def rate(speed: float, rise: Array) -> Array:
        return cooling(speed).rate(rise)

    diffusivity = sink.conductivity / sink.heat_capacity
    rotor = transient.Rotor(sink.depth, diffusivity, sink.capacity, sink.share, sink.flux_peak, rate)
    rubbing = slip.time if math.isfinite(slip.time) else transient.settling_time(rotor, slip.speed, slip.torque)
    cycle = [transient.Phase(rubbing, slip.speed, (slip.end_speed - slip.speed) / rubbing, slip.torque)]
    speed = slip.speed - slip.runaway
    if delay:
        cycle.insert(0, transient.Phase(delay, speed, (slip.speed - speed) / delay))
    if duty.period is not None:
        pause = duty.period - delay - rubbing
        cycle += [transient.Phase((1 - duty.running) * pause, 0.0), transient.Phase(duty.running * pause, speed)]
    elif not episode.steady:
        cycle.append(transient.Phase(_AFTERMATH * rubbing, slip.end_speed))
    cycle = [phase for phase in cycle if phase.duration > 0]
    columns = transient.simulate(rotor, cycle, 1 if duty.period is None else duty.stops, episode.start_rise)
    for part in ("surface", "bulk"):
        columns[f"{part}_temperature"] = duty.ambient + columns[f"{part}_rise"]
    return {name: columns[name] for name in _KINDS}
