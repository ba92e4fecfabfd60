"""What the limits and bounds that govern a design cost in mass, and where an automatic range ends the front."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.problem.definition import Side
from sizing.problem.design import Design
from sizing.problem.ranges import AUTOMATIC
from sizing.search.goals import Goal
from sizing.search.landscape import BrakeLandscape
from sizing.search.listed import holding_lists
from sizing.search.lockstep import run_together
from sizing.search.outcome import EASING, Price, RangeEnd
from sizing.search.refine import refine_firmly

_AT_END = 0.01  # of a coordinate, which is a logarithm
_EASED: dict[Side, float] = {"max": math.log(1 + EASING), "min": -math.log(1 - EASING)}


def _governing(landscape: BrakeLandscape, design: Design) -> Iterator[tuple[str, Side]]:
    """The limits, and the ends of the user's ranges, that the design sits on."""
    for verdict in design.limits:
        if verdict.governs and verdict.limit and verdict.name not in landscape.axes.fixed:
            yield verdict.name, verdict.limit.side
    for name in design["limited_by"]:
        span = landscape.layout.spans.get(name)
        if span and not span.choices:
            above = span.high is not None and (span.low is None or design[name] > (span.low + span.high) / 2)
            yield name, "max" if above else "min"


def prices(landscape: BrakeLandscape, design: Design, *, hold_objectives: bool) -> list[Price]:
    """Ease each in turn and search again. With `hold_objectives`, no objective may get worse meanwhile."""
    axes, point = landscape.axes, landscape.point_of(design)
    caps = landscape.scores(point[None])[0, : landscape.objectives]
    goal = Goal.lightest(caps if hold_objectives else caps + np.inf)
    lower, upper = holding_lists(landscape, point)
    trials = {}
    for name, side in _governing(landscape, design):
        eased = [bool(check.limit and (check.name, check.limit.side) == (name, side)) for check in landscape.checks]
        stated = getattr(landscape.layout.spans.get(name), "high" if side == "max" else "low", None) is not None
        wider = _EASED[side] * np.array([stated and each == name for each in axes.names]) * (lower < upper)
        bounds = (lower, upper + wider) if side == "max" else (lower - wider, upper)
        trials[name, side] = (replace(goal, allowance=_EASED[side] * np.array(eased)), *bounds)
    jobs = [
        partial(refine_firmly, goal=each, start=point, lower=low, upper=high)
        for each, low, high in [(goal, lower, upper), *trials.values()]
    ]
    now, *eased_designs = run_together(landscape, jobs)
    found = [
        Price(name, side, max(now.mass - solution.mass, 0.0))
        for (name, side), solution in zip(trials, eased_designs, strict=True)
        if now.found and solution.found
    ]
    return sorted(found, key=lambda price: -price.saving)


def _ends_met(landscape: BrakeLandscape, point: Array, constraints: Array) -> Iterator[tuple[str, Side, float]]:
    axes = landscape.axes
    for index, name in enumerate(axes.names):
        allowed = axes.ranges[name]
        if allowed.automatic[0] and point[index] - axes.lower[index] < _AT_END:
            yield name, "min", allowed.low
        if allowed.automatic[1] and axes.upper[index] - point[index] < _AT_END:
            yield name, "max", allowed.high
    for check, constraint in zip(landscape.checks, constraints, strict=True):
        if check.limit and check.limit.source == AUTOMATIC and constraint > -2 * _AT_END:
            yield check.name, check.limit.side, check.limit.bound


def range_ends(found: Sequence[tuple[BrakeLandscape, Design]], recommended: int | None) -> list[RangeEnd]:
    met: dict[tuple[str, Side], dict[int, float]] = {}
    for landscape in dict.fromkeys(each for each, _ in found):
        points = {index: landscape.point_of(design) for index, (each, design) in enumerate(found) if each is landscape}
        rows = landscape.scores(np.array(list(points.values())))[:, landscape.first_constraint :]
        for (index, point), constraints in zip(points.items(), rows, strict=True):
            for name, side, bound in _ends_met(landscape, point, constraints):
                met.setdefault((name, side), {})[index] = bound
    return [RangeEnd(name, side, max(at.values()), len(at), recommended in at) for (name, side), at in met.items()]
