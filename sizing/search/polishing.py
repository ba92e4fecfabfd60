"""From pymoo's fronts to local optima, and from those to the best design at any target.

Each optimum gives a tangent plane to its layout's front. Near that design the front lies behind the plane, so the
planes bound what the layout could reach, and a layout that could not win at a target is not tried there.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.search.evolution import Population
from sizing.search.formulation.subproblem import TIES, Subproblem
from sizing.search.local.branch_and_bound import branch_and_bound, solve_or_relax
from sizing.search.local.lockstep import Evaluator
from sizing.search.local.refinement import refine
from sizing.search.local.scalarisation import Goal, Solution, best_for
from sizing.search.pool import Stage, WorkerPool
from sizing.search.spacing import farthest_first

_NEIGHBOURS = 4
_DOUBT = 0.04  # per unit of distance: a front may bend away from its tangent plane
_WORTH_TRYING = 5e-4
_BELOW_PLANE = 1e-3
_ROOM_BEYOND = 0.5  # an objective that a goal leaves out may go this far past the worst seen
_FIRST_TRIES = 3  # goals that a challenger may try before its planes are looked at again


@dataclass(frozen=True)
class Candidate:
    """A design, and the layout that it belongs to."""

    layout: int
    solution: Solution


@dataclass
class LayoutFront:
    """A layout that is feasible under the cap on mass, with all that is known of its front."""

    index: int
    subproblem: Subproblem
    population: Population
    known: list[Solution]  # local optima, with listed variables perhaps between their values
    ends: list[Solution]  # the best in each objective

    def within_cap(self) -> Array:
        """The places of the members on the population's front that are light enough."""
        own = self.population.front(self.subproblem.objectives)
        return own[self.population.costs[own, -TIES] <= math.log(self.subproblem.most_mass or math.inf)]

    def promise(self, goals: Sequence[Goal]) -> tuple[Array, Array, Array]:
        """For each goal: the least shortfall that this layout might reach, the least known, and that design."""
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
        nearest = np.argsort(distance, axis=1, kind="stable")[:, :_NEIGHBOURS]
        ideal = steps.min(axis=1).max(axis=1)  # no design beats the layout's own extremes
        bound = np.maximum(np.take_along_axis(planes, nearest, axis=1).max(axis=1), ideal)
        return np.minimum(bound, reached.min(axis=1)), reached.min(axis=1), reached.argmin(axis=1)

    def rivals(self, here: Solution) -> list[Solution]:
        """Optima that lie ahead of this one's tangent plane, nearest first. They are of another, better kind."""
        offsets = np.array([each.objectives for each in self.known]) - here.objectives
        normal = here.normal[:-TIES] / here.normal[:-TIES].sum()
        ahead = np.flatnonzero(offsets @ normal < -_BELOW_PLANE)
        return [self.known[i] for i in ahead[np.argsort(np.abs(offsets[ahead]).sum(axis=1))][:1]]


def polish(fronts: Sequence[LayoutFront], members: int, pool: WorkerPool) -> None:
    """Refine each population's best in each objective, and as many other `members`, unlike each other in design."""
    jobs, owners = [], []
    for front in fronts:
        subproblem, population, space = front.subproblem, front.population, front.subproblem.space
        within = front.within_cap()
        points, costs = population.points[within], population.costs[within]
        for goal, end in zip(Goal.extremes(subproblem.objectives), front.ends, strict=True):
            start = points[goal.merit(costs).argmin()] if len(points) else end
            jobs.append((subproblem, partial(solve_or_relax, goal=goal, start=start)))
        shares = (points - space.lower) / (space.upper - space.lower)
        for index in farthest_first(shares, shares[:0], members if subproblem.objectives > 1 else 0):
            goal = Goal.towards(costs[index, :-TIES], np.ones(subproblem.objectives))
            jobs.append((subproblem, partial(refine, goal=goal, start=points[index])))
        owners.append(len(jobs))
    solutions = pool.run_jobs(Stage.REFINEMENT, jobs)
    for front, first, last in zip(fronts, [0, *owners], owners, strict=False):
        front.known += [each for each in solutions[first:last] if each.found]
        found = zip(Goal.extremes(len(front.ends)), front.ends, solutions[first:last], strict=False)
        front.ends = [best_for(goal, [old, new]) or old for goal, old, new in found]


def _attempt(
    evaluator: Evaluator, goal: Goal, start: Solution, to_beat: float, rough: bool
) -> tuple[Solution, Solution]:
    relaxed = refine(evaluator, goal, start)
    rough = rough or evaluator.subproblem.space.finely_listed  # those are chosen only for the designs that are kept
    return relaxed, relaxed if rough else branch_and_bound(evaluator, goal, relaxed, to_beat)


def best_layouts(
    fronts: Sequence[LayoutFront], goals: Sequence[Goal], pool: WorkerPool, *, rough: bool
) -> list[Candidate | None]:
    """The winner at each goal. The most promising layout goes first; then any other that might beat it.

    In a `rough` pass, listed variables may stay between their values.
    """
    winners: list[Candidate | None] = [None] * len(goals)
    shortfalls, merits = np.full((2, len(goals)), np.inf)
    untried, tries = np.ones((len(fronts), len(goals)), bool), 0
    bounds, reached, starts = map(np.array, zip(*(front.promise(goals) for front in fronts), strict=True))
    while (hopeful := untried & (bounds < shortfalls - _WORTH_TRYING)).any():
        if not tries:
            hopeful = np.arange(len(fronts))[:, None] == np.argmin(bounds + reached, axis=0)
        for row in hopeful if tries else ():  # a few tries, spread over its goals, often rule a layout out of the rest
            wanted = np.flatnonzero(row)
            row[:] = False
            row[wanted[:: math.ceil(len(wanted) / tries) or 1]] = True
        tries = 2 * tries or max(_FIRST_TRIES, len(goals) // len(fronts))
        untried &= ~hopeful
        pairs, jobs = np.argwhere(hopeful).tolist(), []
        for row, column in pairs:
            job = partial(_attempt, goal=goals[column], start=fronts[row].known[starts[row, column]], rough=rough)
            jobs.append((fronts[row].subproblem, partial(job, to_beat=merits[column])))
        for (row, column), (relaxed, listed) in zip(pairs, pool.run_jobs(Stage.REFINEMENT, jobs), strict=True):
            fronts[row].known += [relaxed] * relaxed.found
            if listed.merit < merits[column]:
                winners[column], merits[column] = Candidate(fronts[row].index, listed), listed.merit
                shortfalls[column] = goals[column].shortfall(listed.objectives)
        for row in {row for row, _ in pairs}:
            bounds[row], reached[row], starts[row] = fronts[row].promise(goals)
    return winners
