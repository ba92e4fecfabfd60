"""Finds out whether a layout has more than one kind of good design, such as linings set early or late on a shoe.

A local search stays with the kind that it starts from, and which kind is best can change along the front.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.search.contest import Entry
from sizing.search.crew import Crew
from sizing.search.goals import Goal, Solution
from sizing.search.landscape import Landscape
from sizing.search.listed import holding_lists
from sizing.search.lockstep import Probe
from sizing.search.refine import FEASIBLE, refine
from sizing.search.spread import farthest_first

_SAMPLES, _DESIGNS_PER_SAMPLE = 16, 4  # of each layout
_RANDOM_STARTS, _PUSHED_STARTS = 2, 8  # for each: anywhere, and the design itself with one variable at a bound
_OTHER_KIND = 0.15  # of a variable's range
_COMPETITIVE = 0.015  # how much worse another kind may be here, in every objective, and still win elsewhere
_EQUAL = 3e-4  # designs this close lie in one flat valley
_RIVALS = 4
_ON_BOUND, _FAR_ENOUGH = 1e-3, 0.05
_NEARLY_FEASIBLE = 0.02


@dataclass(frozen=True)
class Fork:
    """Two distinct local optima at one place on a layout's front."""

    layout: int
    objectives: Array
    points: Array


def _apart(landscape: Landscape, points: Array, point: Array) -> Array:
    return (np.abs(points - point) / (landscape.axes.upper - landscape.axes.lower)).max(axis=-1, initial=0)


def _moved_onto_bounds(start: Array, point: Array, lower: Array, upper: Array) -> Array:
    return (np.minimum(start - lower, upper - start) < _ON_BOUND) & (np.abs(start - point) > _FAR_ENOUGH)


def leap(probe: Probe, goal: Goal, here: Solution, start: Array, within: float) -> Solution:
    """Refine from `start`, to find a local optimum other than `here`.

    Variables that `start` moves onto a bound are held there at first, or the first long step would carry them straight
    back. They stay there if the merit is then not `within` that of `here`.
    """
    lower, upper = holding_lists(probe.landscape, here.point)
    start = np.clip(start, lower, upper)
    moved = _moved_onto_bounds(start, here.point, lower, upper)
    if moved.any():
        held = refine(probe, goal, start, np.where(moved, start, lower), np.where(moved, start, upper))
        only_just_broken = FEASIBLE < held.constraints.max() < _NEARLY_FEASIBLE
        if held.merit > here.merit_for(goal) + within and not only_just_broken:
            return held
        start = held.point
    return refine(probe, goal, start, lower, upper)


def _starts(landscape: Landscape, point: Array, rng: np.random.Generator) -> Array:
    axes = landscape.axes
    one = np.eye(len(point), dtype=bool)
    pushed = np.vstack([np.where(one, bound, point) for bound in (axes.lower, axes.upper)])
    pushed = rng.permutation(pushed[_apart(landscape, pushed, point) > _OTHER_KIND])[:_PUSHED_STARTS]
    return np.vstack([axes.from_unit_cube(rng.random((_RANDOM_STARTS, len(point)))), pushed])


def find_forks(
    landscapes: Sequence[Landscape], entries: Sequence[Entry], rng: np.random.Generator, crew: Crew
) -> list[Fork]:
    sampled, goals, jobs = [], [], []
    for layout in sorted({entry.layout for entry in entries}):
        own, landscape = [entry for entry in entries if entry.layout == layout], landscapes[layout]
        objectives = np.array([entry.solution.objectives for entry in own])
        for index in farthest_first(objectives, objectives[:0], min(_SAMPLES, len(own) // _DESIGNS_PER_SAMPLE + 1)):
            here = own[index].solution
            for start in _starts(landscape, here.point, rng):
                sampled.append(own[index])
                goals.append(Goal.towards(here.objectives, np.ones(landscape.objectives)))
                jobs.append((landscape, partial(leap, goal=goals[-1], here=here, start=start, within=_COMPETITIVE)))
    return [
        Fork(entry.layout, entry.solution.objectives, np.array([entry.solution.point, other.point]))
        for entry, goal, other in zip(sampled, goals, crew.run_jobs("Looking for other kinds", jobs), strict=True)
        if other.converged
        and abs(shortfall := goal.shortfall(other.objectives)) > _EQUAL
        and shortfall < _COMPETITIVE
        and _apart(landscapes[entry.layout], other.point, entry.solution.point) > _OTHER_KIND
    ]


def rival_starts(landscape: Landscape, entry: Entry, forks: Sequence[Fork]) -> list[Array]:
    """This design changed into each other kind that the nearest forks show."""
    own = [fork for fork in forks if fork.layout == entry.layout]
    own.sort(key=lambda fork: float(np.linalg.norm(fork.objectives - entry.solution.objectives)))
    axes, here = landscape.axes, entry.solution.point
    starts: dict[bytes, Array] = {}  # a kind is known by the variables that it puts on a bound, and on which
    for fork in own:
        differing = np.ptp(fork.points, axis=0) > _OTHER_KIND / 4 * (axes.upper - axes.lower)
        for start in np.where(differing, fork.points, here):
            moved = _moved_onto_bounds(start, here, axes.lower, axes.upper)
            if moved.any() and _apart(landscape, start, here) > _OTHER_KIND:
                starts.setdefault((moved * np.sign(start - here)).astype(int).tobytes(), start)
    return list(starts.values())[:_RIVALS]
