"""Finds out whether a layout has more than one kind of good design, such as linings set early or late on a shoe.

A local search stays with the kind that it starts from, and which kind is best can change along the front.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.search.branch_and_bound import holding_lists
from sizing.search.lockstep import Evaluator
from sizing.search.pool import WorkerPool
from sizing.search.refinement import NEGLIGIBLE, refine
from sizing.search.scalarisation import Goal, Solution
from sizing.search.screening import Candidate
from sizing.search.spacing import farthest_first
from sizing.search.subproblem import Subproblem

_SAMPLES, _DESIGNS_PER_SAMPLE = 12, 5  # of each layout
_MOST_EFFORT = 10_000  # of a layout's samples together, which leaves a car about four
_DEAR = 2000  # effort, from which every design tries another kind only if that has won somewhere
_RANDOM_STARTS, _PUSHED_STARTS = 2, 8  # for each: anywhere, and the design itself with one variable at a bound
_OTHER_KIND = 0.15  # of a variable's range
_COMPETITIVE = 0.015  # how much worse another kind may be here, in every objective, and still win elsewhere
_EQUAL = 3e-4  # designs this close lie in one flat valley
_RIVALS, _NEIGHBOURS = 4, 5
_BEHIND = 3e-3  # a neighbour's plane
_ON_BOUND, _FAR_ENOUGH = 1e-3, 0.05
_NEARLY_FEASIBLE = 0.02


@dataclass(frozen=True)
class OptimumPair:
    """Two distinct local optima at one place on a layout's front."""

    layout: int
    objectives: Array
    points: Array


def _apart(subproblem: Subproblem, points: Array, point: Array) -> Array:
    return (np.abs(points - point) / (subproblem.space.upper - subproblem.space.lower)).max(axis=-1, initial=0)


def _moved_onto_bounds(start: Array, point: Array, lower: Array, upper: Array) -> Array:
    return (np.minimum(start - lower, upper - start) < _ON_BOUND) & (np.abs(start - point) > _FAR_ENOUGH)


def restart(evaluator: Evaluator, goal: Goal, here: Solution, start: Array, within: float) -> Solution:
    """Refine from `start`, to find a local optimum other than `here`.

    Variables that `start` moves onto a bound are held there at first, or the first long step would carry them straight
    back. They stay there if the merit is then not `within` that of `here`.
    """
    lower, upper = holding_lists(evaluator.subproblem, here.point)
    start = np.clip(start, lower, upper)
    moved = _moved_onto_bounds(start, here.point, lower, upper)
    to_beat = here.merit_for(goal) + within
    if moved.any():
        held = refine(evaluator, goal, start, np.where(moved, start, lower), np.where(moved, start, upper), to_beat)
        only_just_broken = held.merit_for(goal) < to_beat and NEGLIGIBLE < held.constraints.max() < _NEARLY_FEASIBLE
        if held.merit > to_beat and not only_just_broken:
            return held
        return refine(evaluator, goal, held, lower, upper)
    return refine(evaluator, goal, start, lower, upper)


def _starts(subproblem: Subproblem, point: Array, rng: np.random.Generator) -> Array:
    space = subproblem.space
    one = np.eye(len(point), dtype=bool)
    pushed = np.vstack([np.where(one, bound, point) for bound in (space.lower, space.upper)])
    pushed = rng.permutation(pushed[_apart(subproblem, pushed, point) > _OTHER_KIND])[:_PUSHED_STARTS]
    return np.vstack([space.from_unit_cube(rng.random((_RANDOM_STARTS, len(point)))), pushed])


def find_other_optima(
    subproblems: Sequence[Subproblem], candidates: Sequence[Candidate], rng: np.random.Generator, pool: WorkerPool
) -> list[OptimumPair]:
    sampled, goals, jobs = [], [], []
    for layout in sorted({candidate.layout for candidate in candidates}):
        own, subproblem = [candidate for candidate in candidates if candidate.layout == layout], subproblems[layout]
        objectives = np.array([candidate.solution.objectives for candidate in own])
        count = min(_SAMPLES, len(own) // _DESIGNS_PER_SAMPLE + 1, _MOST_EFFORT // subproblem.effort + 1)
        for index in farthest_first(objectives, objectives[:0], count):
            here = own[index].solution
            for start in _starts(subproblem, here.point, rng):
                sampled.append(own[index])
                goals.append(Goal.towards(here.objectives, np.ones(subproblem.objectives)))
                jobs.append((subproblem, partial(restart, goal=goals[-1], here=here, start=start, within=_COMPETITIVE)))
    return [
        OptimumPair(candidate.layout, candidate.solution.objectives, np.array([candidate.solution.point, other.point]))
        for candidate, goal, other in zip(sampled, goals, pool.run_jobs("Looking for other kinds", jobs), strict=True)
        if other.converged
        and abs(shortfall := goal.shortfall(other.objectives)) > _EQUAL
        and shortfall < (_COMPETITIVE if subproblems[candidate.layout].effort < _DEAR else -_BEHIND)
        and _apart(subproblems[candidate.layout], other.point, candidate.solution.point) > _OTHER_KIND
    ]


def other_starts(subproblem: Subproblem, candidate: Candidate, pairs: Sequence[OptimumPair]) -> list[Array]:
    """This design changed into each other kind that the nearest pairs show."""
    own = [pair for pair in pairs if pair.layout == candidate.layout]
    own.sort(key=lambda pair: float(np.linalg.norm(pair.objectives - candidate.solution.objectives)))
    space, here = subproblem.space, candidate.solution.point
    starts: dict[bytes, Array] = {}  # a kind is known by the variables that it puts on a bound, and on which
    for pair in own:
        differing = np.ptp(pair.points, axis=0) > _OTHER_KIND / 4 * (space.upper - space.lower)
        for start in np.where(differing, pair.points, here):
            moved = _moved_onto_bounds(start, here, space.lower, space.upper)
            if moved.any() and _apart(subproblem, start, here) > _OTHER_KIND:
                starts.setdefault((moved * np.sign(start - here)).astype(int).tobytes(), start)
    return list(starts.values())[:_RIVALS]


def better_neighbour(candidate: Candidate, others: Sequence[Candidate]) -> Solution | None:
    """A design nearby on the front whose tangent plane suggests that its kind would do better here."""
    here = candidate.solution
    own = [each.solution for each in others if each.layout == candidate.layout and each is not candidate]
    own = sorted(own, key=lambda other: float(np.abs(other.objectives - here.objectives).sum()))[:_NEIGHBOURS]
    normals = [other.normal[: len(here.objectives)] for other in own]
    gains = [n @ (here.objectives - other.objectives) / n.sum() for other, n in zip(own, normals, strict=True)]
    return own[int(np.argmax(gains))] if own and max(gains) > _BEHIND else None
