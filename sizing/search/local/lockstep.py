"""Runs many small optimisations in step, so that the model is called once for all of them.

For a few brakes, most of what a call of the model costs is fixed overhead. Each job is written as if it were alone;
whenever it needs scores it is suspended, as a greenlet, until all the others need some too. So a job must not
ask for scores inside `warnings.catch_warnings` or the like: the jobs would restore the process's state out of order.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np
from greenlet import getcurrent, greenlet

from sizing.arrays import Array
from sizing.search.formulation.subproblem import FAR, Subproblem
from sizing.search.local.scalarisation import Solution, Tangent

Outcome = TypeVar("Outcome")
_DIFFERENCE_STEP = 1e-7


class Evaluator:
    """A job's view of the subproblem."""

    def __init__(self, subproblem: Subproblem) -> None:
        self.subproblem = subproblem
        self._scheduler = getcurrent()
        count = len(subproblem.space.names)
        self._stencil = np.vstack([np.zeros(count), _DIFFERENCE_STEP * np.eye(count)])

    def scores(self, points: Array) -> Array:
        return self._scheduler.switch(points)

    def linearise(self, point: Array) -> Tangent:
        rows = self.scores(point + self._stencil)
        change = rows[1:] - rows[0]
        change[np.abs(change) > FAR / 10] = 0  # the step crossed into a brake that locks
        return Tangent(point, rows[0].copy(), change.T / _DIFFERENCE_STEP, self.subproblem.most_mass)

    def tangent_of(self, solution: Solution) -> Tangent:
        """For a design of this layout."""
        known = solution.tangent
        return known if known.most_mass == self.subproblem.most_mass else self.linearise(known.point)


def run_together(subproblem: Subproblem, jobs: Sequence[Callable[[Evaluator], Outcome]]) -> list[Outcome]:
    evaluator = Evaluator(subproblem)
    threads = [greenlet(job) for job in jobs]
    latest: list[Any] = [thread.switch(evaluator) for thread in threads]  # a request, or the outcome of a finished job
    while waiting := [index for index, thread in enumerate(threads) if not thread.dead]:
        rows = subproblem.scores(np.vstack([latest[index] for index in waiting]))
        start = 0
        for index in waiting:
            end = start + len(latest[index])
            latest[index] = threads[index].switch(rows[start:end])
            start = end
    return latest
