"""When nothing fits, what would: the least change of one limit or bound, or another lining or type."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from sizing.advice.comparison import least_violation, lightest_design
from sizing.advice.outcome import Alternative, Relaxation
from sizing.advice.sensitivity import without_each
from sizing.errors import InputError
from sizing.keys import canonical
from sizing.model.design import describe
from sizing.model.judging.verdicts import keeps_reserve
from sizing.problem import DRIVES, STATED, Layout, Limit, Problem, Span
from sizing.quantities import quantity
from sizing.reader.fields import read_list
from sizing.reader.problem_file import build_problem
from sizing.rotor.material import rotors
from sizing.search.formulation.ranges import AUTOMATIC
from sizing.search.formulation.subproblem import BrakeSubproblem
from sizing.search.pool import Stage, WorkerPool
from sizing.search.screening import screen_all
from sizing.units import System, display_unit

_DIGITS = 3
_MOST_LAYOUTS, _MOST_ALTERNATIVES = 24, 60


@dataclass(frozen=True)
class _Trial:
    """A layout in which the limits `elastic` may give way. A variable's bounds are restated as such limits."""

    subproblem: BrakeSubproblem
    elastic: tuple[Limit, ...]
    start: Mapping[str, float]


def _trials(problem: Problem, subproblem: BrakeSubproblem, start: Mapping[str, float]) -> Iterator[_Trial]:
    layout = subproblem.layout
    judged = dict.fromkeys(check.limit for check in subproblem.checks if check.limit)
    for limit in (each for each in judged if each.adjustable and each.source != AUTOMATIC):
        yield _Trial(subproblem, (limit,), start)
    for name, span in layout.spans.items():
        freed = layout.with_span(name, Span() if layout.has_automatic_range(name) else _wider(name, span))
        exact = bool(span.choices) or name != layout.brakes[0].drive or name in DRIVES[1:]  # all but a range of force
        limits = tuple(replace(limit, exact=exact) for limit in replace(span, choices=()).as_limits(name))
        wider = replace(problem, limits=(*problem.limits, *limits))
        yield _Trial(BrakeSubproblem(wider, freed), limits, start)


def _wider(name: str, span: Span) -> Span:
    low, high = span.low or 0.0, span.high or 0.0
    if quantity(name).kind == "count":
        return Span.of(*range(1, 4 * int(high) + 1))
    return Span(low / 10, high * 10) if low > 0 else span


def _rounded_outwards(value: float, limit: Limit, system: System) -> float:
    unit = display_unit(quantity(limit.name).kind, system)
    shown = unit.from_si(value)
    step = 10.0 ** (math.floor(math.log10(abs(shown) or 1)) + 1 - _DIGITS)
    steps = round(shown / step, 9)
    return float(unit.to_si(step * (math.ceil(steps) if limit.side == "max" else math.floor(steps))))


def _bound_for(value: float, limit: Limit, problem: Problem) -> float:
    """The bound that `value` meets with just the reserve."""
    margin = problem.search.margin * keeps_reserve(limit)
    origin = min(case.duty.ambient for case in problem.cases) if quantity(limit.name).kind == "temperature" else 0.0
    if value < origin:
        return origin + (value - origin) / (1 + margin if limit.side == "max" else 1 - margin)
    return origin + (value - origin) * (1 / (1 - margin) if limit.side == "max" else 1 - margin)


def _verified(problem: Problem, trial: _Trial, values: Mapping[str, float]) -> Relaxation | None:
    """The relaxation that the design calls for, if it does make the design feasible."""
    layout = trial.subproblem.layout
    (design,) = describe(replace(problem, limits=tuple({*problem.limits, *_stated(trial)})), layout, values)
    broken = [verdict for verdict in design.limits if verdict.fails and verdict.limit in trial.elastic]
    if not broken or not math.isfinite(broken[0].value):
        return None
    old = broken[0].limit
    assert old is not None
    new = replace(old, source=STATED, bound=broken[0].value)  # a default that the user eases becomes their limit
    new = replace(new, bound=_rounded_outwards(_bound_for(new.bound, new, problem), old, problem.units))
    if old.name.endswith("self_locking_ratio") and new.bound >= 1:
        return None
    (design,) = describe(problem.with_limit(old, new), layout, values)
    return Relaxation(old, new.bound, design) if design.sound else None


def _stated(trial: _Trial) -> tuple[Limit, ...]:
    return tuple(limit for limit in trial.elastic if limit.name in trial.subproblem.layout.variables)


def relaxations(
    problem: Problem, starts: Sequence[tuple[BrakeSubproblem, Mapping[str, float]]], pool: WorkerPool
) -> list[Relaxation]:
    """`starts` are layouts, nearest miss first, each with a design to start from. The least change comes first."""
    trials = [trial for subproblem, start in starts[:_MOST_LAYOUTS] for trial in _trials(problem, subproblem, start)]
    jobs = []
    for trial in trials:
        elastic = np.array([check.limit in trial.elastic for check in trial.subproblem.checks])
        jobs.append(
            (trial.subproblem, partial(least_violation, elastic=elastic, start=trial.subproblem.point_of(trial.start)))
        )
    best: dict[tuple[str, str], Relaxation] = {}
    for trial, nearest in zip(trials, pool.run_jobs(Stage.EXPLANATION, jobs), strict=True):
        if nearest and (found := _verified(problem, trial, nearest[1].values)):
            key = (found.limit.key, found.limit.side)
            if key not in best or found.change < best[key].change:
                best[key] = found
    return sorted(best.values(), key=lambda relaxation: relaxation.change)


def _opened(problem: Problem, key: str, nearest: Sequence[Layout]) -> list[Layout]:
    """The further layouts that the problem would have if its brake tables allowed any `key`."""
    document = dict(problem.document)
    checkable = [name for name, rotor in rotors().items() if rotor.has_strength]
    anything = {key: checkable} if key == "rotor" else {}  # the others are open if they are left out
    for section in (brake.section for brake in problem.layouts[0].brakes):
        if section in document or anything:
            given = read_list(document.get(section, {}))
            tables = [{k: v for k, v in each.items() if canonical(k) != key} | anything for each in given]
            document[section] = tables if len(tables) > 1 else tables[0]
    try:
        layouts = build_problem(document, problem.origin).layouts
    except InputError:  # such as too many combinations
        return []
    tried = [layout.labels for layout in problem.layouts]
    ranks = {_apart_from(key, layout): rank for rank, layout in reversed(list(enumerate(nearest)))}
    untried = (layout for layout in layouts if layout.labels not in tried)
    return sorted(untried, key=lambda layout: ranks.get(_apart_from(key, layout), math.inf))[:_MOST_ALTERNATIVES]


def _apart_from(key: str, layout: Layout) -> tuple[str, ...]:
    return tuple(text for name, text in layout.labels.items() if not name.endswith(key))


def alternatives(problem: Problem, nearest: Sequence[Layout], pool: WorkerPool) -> list[Alternative]:
    """The lightest feasible brake with no margin, with free sizes, and with a lining, type or rotor not allowed.

    `nearest` are its own layouts, nearest miss first. Those like them are tried if there are too many.
    """
    wanted = {objective.name for objective in problem.search.objectives}
    found = []
    wider = {
        key: replace(problem, layouts=tuple(_opened(problem, key, nearest))) for key in ("lining", "type", "rotor")
    }
    for key, opened in (without_each(problem) | wider).items():
        subproblems = [
            each for layout in opened.layouts if wanted <= (each := BrakeSubproblem(opened, layout)).available
        ]
        screened = screen_all(subproblems, problem.search.seed, pool) if subproblems else []
        if design := lightest_design(opened, list(zip(subproblems, screened, strict=True)), pool):
            found.append(Alternative(key, design))
    return found
