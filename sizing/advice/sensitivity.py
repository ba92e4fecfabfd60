"""What each governing limit, the margin and the preferred sizes cost in mass, and where an automatic range ends."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from sizing.advice.outcome import EASING, RangeEnd, Sensitivity
from sizing.arrays import Array
from sizing.model.design import Design
from sizing.model.judging.advice import without
from sizing.problem import Problem, Side
from sizing.reader.problem_file import with_margin
from sizing.search.formulation.ranges import AUTOMATIC
from sizing.search.formulation.subproblem import BrakeSubproblem
from sizing.search.local.branch_and_bound import THOROUGH, holding_lists
from sizing.search.local.refinement import refine
from sizing.search.local.rounding import solve_and_round
from sizing.search.local.scalarisation import Goal
from sizing.search.pool import Stage, WorkerPool

_MAY_COST = 0.5  # the margin below which a limit may have forced a larger listed size
_AT_END = 0.01  # of a coordinate, which is a logarithm
_EASED: dict[Side, float] = {"max": math.log(1 + EASING), "min": -math.log(1 - EASING)}


def _governing(subproblem: BrakeSubproblem, design: Design) -> Iterator[tuple[str, Side]]:
    """The limits, and the ends of the user's ranges, that the design sits on."""
    for verdict in design.limits:
        if verdict.governs and verdict.limit and verdict.name not in subproblem.space.fixed:
            yield verdict.name, verdict.limit.side
    for name in design["limited_by"]:
        span = subproblem.layout.spans.get(name)
        if span and not span.choices:
            above = span.high is not None and (span.low is None or design[name] > (span.low + span.high) / 2)
            yield name, "max" if above else "min"


def sensitivities(
    subproblem: BrakeSubproblem, design: Design, pool: WorkerPool, *, hold_objectives: bool
) -> list[Sensitivity]:
    """Ease each in turn and search again. With `hold_objectives`, no objective may get worse meanwhile."""
    space, point = subproblem.space, subproblem.point_of(design)
    caps = subproblem.scores(point[None])[0, : subproblem.objectives]
    goal = Goal.lightest(caps if hold_objectives else caps + np.inf)
    lower, upper = holding_lists(subproblem, point)
    trials = {}
    for name, side in _governing(subproblem, design):
        eased = [bool(check.limit and (check.name, check.limit.side) == (name, side)) for check in subproblem.checks]
        stated = getattr(subproblem.layout.spans.get(name), "high" if side == "max" else "low", None) is not None
        wider = _EASED[side] * np.array([stated and each == name for each in space.names]) * (lower < upper)
        bounds = (lower, upper + wider) if side == "max" else (lower - wider, upper)
        trials[name, side] = (replace(goal, allowance=_EASED[side] * np.array(eased)), *bounds)
    jobs = [
        (subproblem, partial(refine, goal=each, start=point, lower=low, upper=high))
        for each, low, high in [(goal, lower, upper), *trials.values()]
    ]
    now, *eased_designs = pool.run_jobs(Stage.EXPLANATION, jobs)
    found = [
        Sensitivity(name, side, max(now.mass - solution.mass, 0.0))
        for (name, side), solution in zip(trials, eased_designs, strict=True)
        if now.found and solution.found
    ]
    return sorted(found, key=lambda sensitivity: -sensitivity.saving)


def _ends_met(subproblem: BrakeSubproblem, point: Array, constraints: Array) -> Iterator[tuple[str, Side, float]]:
    space = subproblem.space
    for index, name in enumerate(space.names):
        allowed = space.ranges[name]
        if allowed.automatic[0] and point[index] - space.lower[index] < _AT_END:
            yield name, "min", allowed.low
        if allowed.automatic[1] and space.upper[index] - point[index] < _AT_END:
            yield name, "max", allowed.high
    for check, constraint in zip(subproblem.checks, constraints, strict=True):
        if check.limit and check.limit.source == AUTOMATIC and constraint > -2 * _AT_END:
            yield check.name, check.limit.side, check.limit.bound


def range_ends(found: Sequence[tuple[BrakeSubproblem, Design]], recommended: int | None) -> list[RangeEnd]:
    met: dict[tuple[str, Side], dict[int, float]] = {}
    for subproblem in dict.fromkeys(each for each, _ in found):
        points = {
            index: subproblem.point_of(design) for index, (each, design) in enumerate(found) if each is subproblem
        }
        rows = subproblem.scores(np.array(list(points.values())))[:, subproblem.first_constraint :]
        for (index, point), constraints in zip(points.items(), rows, strict=True):
            for name, side, bound in _ends_met(subproblem, point, constraints):
                met.setdefault((name, side), {})[index] = bound
    return [RangeEnd(name, side, max(at.values()), len(at), recommended in at) for (name, side), at in met.items()]


def without_each(problem: Problem) -> dict[str, Problem]:
    """The problem without its "margin", and without its "sizes", as far as it has them."""
    settings = problem.search
    plainer = {"margin": with_margin(problem, 0.0)} if settings.margin else {}
    return plainer | ({"sizes": replace(problem, search=replace(settings, sizes="any"))} if settings.preferred else {})


def mass_costs(
    subproblem: BrakeSubproblem, design: Design, pool: WorkerPool, *, hold_objectives: bool
) -> dict[str, float]:
    """Drop each in turn and size this layout again. With `hold_objectives`, no objective may get worse meanwhile."""
    caps = subproblem.scores(subproblem.point_of(design)[None])[0, : subproblem.objectives]
    goal = Goal.lightest(caps if hold_objectives else caps + np.inf)
    costs = {}
    alone, ours = replace(design.problem, layouts=(design.layout,)), {x.name for x in design.problem.cases if x.advised}
    topics = {"fade" if x.case in ours else x.limit.topic for x in design.limits if x.limit and x.margin < _MAY_COST}
    for key, problem in (without_each(alone) | {each: without(alone, each) for each in sorted(topics) if each}).items():
        plain = BrakeSubproblem(problem, problem.layouts[0])
        job = partial(solve_and_round, goal=goal, start=plain.point_of(design), nodes=THOROUGH)
        if rounded := pool.run_jobs(Stage.EXPLANATION, [(plain, job)])[0]:
            costs[key] = max(design["mass"] - rounded.mass, 0.0)
    return costs
