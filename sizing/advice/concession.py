"""Where our advice cannot be had within the user's limits: the most of it that can."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from sizing.advice.comparison import Explored, least_violation
from sizing.model.design import describe
from sizing.model.judging.advice import without
from sizing.problem import Problem
from sizing.search.formulation.subproblem import BrakeSubproblem
from sizing.search.pool import Stage, WorkerPool

_MOST_LAYOUTS = 24
_ROOM = 0.03  # below the best that was found, so that the search can find it again


def _conceded(problem: Problem, feasible: Sequence[Explored], pool: WorkerPool) -> Problem | None:
    """Our limits give way by the least common percentage. None if even that does not help."""
    jobs = []
    for plain, found in sorted(feasible, key=lambda pair: pair[1].lightest.mass if pair[1].lightest else 0)[
        :_MOST_LAYOUTS
    ]:
        assert found.lightest
        own = BrakeSubproblem(problem, plain.layout)
        values = {name: float(each[0]) for name, each in plain.space.values(found.lightest.point[None]).items()}
        elastic = np.array([bool(check.limit and check.limit.topic) for check in own.checks])
        jobs += [(own, partial(least_violation, elastic=elastic, start=own.point_of(values)))] * bool(elastic.any())
    nearest = [
        (*each, own) for each, (own, _) in zip(pool.run_jobs(Stage.EXPLANATION, jobs), jobs, strict=True) if each
    ]
    if not nearest:
        return None
    _, rounded, own = min(nearest, key=lambda each: each[0].constraints.max())
    (design,), ambient = describe(problem, own.layout, rounded.values), problem.cases[0].duty.ambient
    bounds = {
        each.limit: each.value * (1 - _ROOM)
        if each.limit.side == "min"
        else each.value + _ROOM * (each.value - ambient)
        for each in design.failures
        if each.limit and each.limit.topic
    }
    return replace(problem, conceded=bounds)


def concessions(problem: Problem, feasible: Sequence[Explored], pool: WorkerPool) -> Iterator[Problem]:
    """Ever less demanding ones. `feasible` are the layouts that meet the user's own limits."""
    plainer = [without(problem, "fade")] * ("fade" in problem.advice)
    for each in (problem, *plainer):
        if eased := _conceded(each, feasible, pool):
            yield eased
    yield without(problem, *problem.advice)
