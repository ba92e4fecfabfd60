"""Finds which layout does best at each goal, while solving as few of them as it can.

Each solved design gives a tangent plane to its layout's front. Near that design the front lies behind the plane, so
the planes bound what the layout could reach, and a layout that could not win is not tried.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.search.crew import Crew
from sizing.search.explore import Survey
from sizing.search.goals import Goal, Solution
from sizing.search.landscape import TIES, Landscape
from sizing.search.listed import settle_lists
from sizing.search.lockstep import Probe
from sizing.search.refine import refine_firmly

_NEAREST_PLANES = 4
_DOUBT = 0.04  # per unit of distance: a front may bend away from its tangent plane
_WORTH_TRYING = 5e-4
_ROOM_BEYOND = 0.5  # an objective that a goal leaves out may go this far past the worst seen
_FIRST_TRIES = 3  # goals that a challenger may try before its planes are looked at again


@dataclass(frozen=True)
class Entry:
    """A design, and the layout that it belongs to."""

    layout: int
    solution: Solution


@dataclass
class Entrant:
    """A feasible layout, with all that is known of its front."""

    index: int
    landscape: Landscape
    survey: Survey
    known: list[Solution] = field(default_factory=list)  # with listed variables perhaps between their values

    def promise(self, goals: Sequence[Goal]) -> tuple[Array, Array]:
        """For each goal, the least shortfall that this layout might reach, and the known design to start from."""
        objectives = np.array([solution.objectives for solution in self.known])
        normals = np.array([solution.normal[:-TIES] * solution.converged for solution in self.known])
        direction = np.array([goal.direction for goal in goals])
        target = np.array([goal.target for goal in goals])
        target = np.where(np.isfinite(target), target, objectives.max(axis=0) + _ROOM_BEYOND)
        ahead = objectives[None] - target[:, None]  # goal, known design, objective
        moving = (direction > 0)[:, None]
        with np.errstate(all="ignore"):
            steps = np.where(moving, ahead / direction[:, None], -np.inf)
            planes = (ahead * normals).sum(axis=2) / (direction @ normals.T)
        reached = steps.max(axis=2)
        distance = np.linalg.norm(np.where(moving, ahead - reached[..., None] * direction[:, None], 0), axis=2)
        planes = np.where(np.isfinite(planes), np.minimum(planes, reached) - _DOUBT * distance, -np.inf)
        nearest = np.argsort(distance, axis=1, kind="stable")[:, :_NEAREST_PLANES]
        ideal = steps.min(axis=1).max(axis=1)  # no design beats the layout's own extremes
        bound = np.maximum(np.take_along_axis(planes, nearest, axis=1).max(axis=1), ideal)
        return np.minimum(bound, reached.min(axis=1)), reached.argmin(axis=1)


def _attempt(probe: Probe, goal: Goal, start: Array, to_beat: float, rough: bool) -> tuple[Solution, Solution]:
    relaxed = refine_firmly(probe, goal, start)
    return relaxed, relaxed if rough else settle_lists(probe, goal, relaxed, to_beat)


def contest(
    entrants: Sequence[Entrant], goals: Sequence[Goal], crew: Crew, stage: str, rough: bool
) -> list[Entry | None]:
    """The winner at each goal. The most promising layout goes first; then any other that might beat it.

    In a `rough` contest, listed variables may stay between their values.
    """
    winners: list[Entry | None] = [None] * len(goals)
    shortfalls = np.full(len(goals), np.inf)
    untried = np.ones((len(entrants), len(goals)), bool)
    promises = [entrant.promise(goals) for entrant in entrants]
    tries = 0
    while True:
        bounds = np.array([bound for bound, _ in promises])
        hopeful = untried & (bounds < shortfalls - _WORTH_TRYING)
        if not hopeful.any():
            return winners
        if tries:
            for row in hopeful:  # a few tries, spread over its goals, often rule a layout out of the rest
                wanted = np.flatnonzero(row)
                row[:] = False
                row[wanted[:: math.ceil(len(wanted) / tries) or 1]] = True
        else:
            reached = [
                [goal.shortfall(entrant.known[start].objectives) for goal, start in zip(goals, starts, strict=True)]
                for entrant, (_, starts) in zip(entrants, promises, strict=True)
            ]
            hopeful = np.arange(len(entrants))[:, None] == np.argmin(bounds + np.array(reached), axis=0)
        tries = 2 * tries or _FIRST_TRIES
        untried &= ~hopeful
        pairs = np.argwhere(hopeful).tolist()
        jobs = []
        for row, column in pairs:
            entrant, winner = entrants[row], winners[column]
            start = entrant.known[promises[row][1][column]].point
            to_beat = winner.solution.merit if winner else math.inf
            jobs.append(
                (entrant.landscape, partial(_attempt, goal=goals[column], start=start, to_beat=to_beat, rough=rough))
            )
        for (row, column), (relaxed, listed) in zip(pairs, crew.run_jobs(stage, jobs), strict=True):
            if relaxed.found:
                entrants[row].known.append(relaxed)
            winner = winners[column]
            if listed.merit < (winner.solution.merit if winner else math.inf):
                winners[column] = Entry(entrants[row].index, listed)
                shortfalls[column] = goals[column].shortfall(listed.objectives)
        for row in {row for row, _ in pairs}:
            promises[row] = entrants[row].promise(goals)
