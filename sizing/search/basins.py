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
from sizing.search.landscape import Landscape
from sizing.search.refine import Goal, holding_lists, refine
from sizing.search.spread import farthest_first

_SAMPLES, _STARTS = 14, 4  # designs of each layout, and random starts for each
_OTHER_KIND = 0.2  # of a variable's range
_COMPETITIVE = 0.15  # how much worse another kind may be here and still win elsewhere
_RIVALS = 3


@dataclass(frozen=True)
class Fork:
    """Two distinct local optima at one place on a layout's front."""

    layout: int
    objectives: Array
    points: Array


def _apart(landscape: Landscape, points: Array, point: Array) -> Array:
    return (np.abs(points - point) / (landscape.axes.upper - landscape.axes.lower)).max(axis=-1, initial=0)


def find_forks(
    landscapes: Sequence[Landscape], entries: Sequence[Entry], rng: np.random.Generator, crew: Crew
) -> list[Fork]:
    sampled: list[Entry] = []
    for layout in sorted({entry.layout for entry in entries}):
        own = [entry for entry in entries if entry.layout == layout]
        objectives = np.array([entry.solution.objectives for entry in own])
        sampled += [own[index] for index in farthest_first(objectives, objectives[:0], _SAMPLES)] * _STARTS
    jobs, goals = [], []
    for entry in sampled:
        landscape, here = landscapes[entry.layout], entry.solution
        goals.append(Goal.towards(here.objectives, np.ones(landscape.objectives)))
        start = landscape.axes.from_unit_cube(rng.random(len(here.point)))
        lower, upper = holding_lists(landscape, here.point)
        jobs.append((landscape, partial(refine, goal=goals[-1], start=start, lower=lower, upper=upper)))
    return [
        Fork(entry.layout, entry.solution.objectives, np.array([entry.solution.point, other.point]))
        for entry, goal, other in zip(sampled, goals, crew.run_jobs("Looking for other kinds", jobs), strict=True)
        if other.converged
        and goal.shortfall(other.objectives) < _COMPETITIVE
        and _apart(landscapes[entry.layout], other.point, entry.solution.point) > _OTHER_KIND
    ]


def rival_starts(landscape: Landscape, entry: Entry, forks: Sequence[Fork]) -> list[Array]:
    """From the nearest forks, the branches that are least like this design."""
    own = [fork for fork in forks if fork.layout == entry.layout]
    own.sort(key=lambda fork: float(np.linalg.norm(fork.objectives - entry.solution.objectives)))
    starts: list[Array] = []
    for fork in own:
        start = fork.points[_apart(landscape, fork.points, entry.solution.point).argmax()]
        if not starts or _apart(landscape, np.array(starts), start).min() > _OTHER_KIND / 2:
            starts.append(start)
        if len(starts) == _RIVALS:
            break
    return starts
