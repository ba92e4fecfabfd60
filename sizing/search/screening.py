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
from sizing.search.branch_and_bound import branch_and_bound
from sizing.search.lockstep import Evaluator
from sizing.search.pool import WorkerPool
from sizing.search.population import Exploration
from sizing.search.refinement import refine_with_retry
from sizing.search.scalarisation import Goal, Solution
from sizing.search.subproblem import TIES, Subproblem

_NEAREST_PLANES = 4
_DOUBT = 0.04  # per unit of distance: a front may bend away from its tangent plane
_WORTH_TRYING = 5e-4
_ROOM_BEYOND = 0.5  # an objective that a goal leaves out may go this far past the worst seen
_TRIES_IN_ALL = 24  # few challengers try more at once, as each round has its fixed cost
_FIRST_TRIES = 3  # goals that a challenger may try before its planes are looked at again


@dataclass(frozen=True)
class Candidate:
    """A design, and the layout that it belongs to."""

    layout: int
    solution: Solution


@dataclass
class LayoutFront:
    """A feasible layout, with all that is known of its front."""

    index: int
    subproblem: Subproblem
    exploration: Exploration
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


def _attempt(
    evaluator: Evaluator, goal: Goal, start: Solution, to_beat: float, rough: bool
) -> tuple[Solution, Solution]:
    relaxed = refine_with_retry(evaluator, goal, start)
    rough = rough or evaluator.subproblem.space.finely_listed  # those are chosen only for the designs that are kept
    return relaxed, relaxed if rough else branch_and_bound(evaluator, goal, relaxed, to_beat)


def best_layouts(
    fronts: Sequence[LayoutFront], goals: Sequence[Goal], pool: WorkerPool, stage: str, rough: bool
) -> list[Candidate | None]:
    """The winner at each goal. The most promising layout goes first; then any other that might beat it.

    In a `rough` pass, listed variables may stay between their values.
    """
    winners: list[Candidate | None] = [None] * len(goals)
    shortfalls = np.full(len(goals), np.inf)
    untried = np.ones((len(fronts), len(goals)), bool)
    promises = [front.promise(goals) for front in fronts]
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
                [goal.shortfall(front.known[start].objectives) for goal, start in zip(goals, starts, strict=True)]
                for front, (_, starts) in zip(fronts, promises, strict=True)
            ]
            hopeful = np.arange(len(fronts))[:, None] == np.argmin(bounds + np.array(reached), axis=0)
        tries = 2 * tries or max(_FIRST_TRIES, _TRIES_IN_ALL // len(fronts))
        untried &= ~hopeful
        pairs = np.argwhere(hopeful).tolist()
        jobs = []
        for row, column in pairs:
            front, winner = fronts[row], winners[column]
            start = front.known[promises[row][1][column]]
            to_beat = winner.solution.merit if winner else math.inf
            jobs.append(
                (front.subproblem, partial(_attempt, goal=goals[column], start=start, to_beat=to_beat, rough=rough))
            )
        for (row, column), (relaxed, listed) in zip(pairs, pool.run_jobs(stage, jobs), strict=True):
            if relaxed.found:
                fronts[row].known.append(relaxed)
            winner = winners[column]
            if listed.merit < (winner.solution.merit if winner else math.inf):
                winners[column] = Candidate(fronts[row].index, listed)
                shortfalls[column] = goals[column].shortfall(listed.objectives)
        for row in {row for row, _ in pairs}:
            promises[row] = fronts[row].promise(goals)
