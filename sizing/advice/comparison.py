"""How each type fared: on the front, outclassed, or infeasible and why."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from sizing.advice.outcome import TypeOutcome
from sizing.arrays import Array
from sizing.model.design import Design, describe
from sizing.problem import STATED, Layout, Problem
from sizing.search.formulation.subproblem import BrakeSubproblem
from sizing.search.local.branch_and_bound import solve
from sizing.search.local.lockstep import Evaluator
from sizing.search.local.refinement import NEGLIGIBLE
from sizing.search.local.rounding import Rounded, round_off, solve_and_round
from sizing.search.local.scalarisation import Goal, Solution
from sizing.search.pool import Stage, WorkerPool
from sizing.search.screening import Screened

Explored = tuple[BrakeSubproblem, Screened]
_MISSES_PER_TYPE = 2
_ROUNDING_ROOM = 0.02  # a limit that is broken anyway may be broken by this much more


def lightest_design(problem: Problem, explored: Sequence[Explored], pool: WorkerPool) -> Design | None:
    """The lightest feasible brake of these layouts, rounded."""
    feasible = [(each, found.sized or found.lightest, found.sized) for each, found in explored if found.lightest]
    for subproblem, lightest, _ in sorted(feasible, key=lambda entry: (not entry[2], entry[1].mass)):
        job = partial(solve_and_round, goal=Goal.lightest(subproblem.uncapped), start=lightest)
        if rounded := pool.run_jobs(Stage.EXPLANATION, [(subproblem, job)])[0]:
            return describe(problem, subproblem.layout, rounded.values)[0]
    return None


def organic_choice(problem: Problem, explored: Sequence[Explored], chosen: Design, pool: WorkerPool) -> Design | None:
    """The lightest brake with no metallic lining, if the `chosen` one has such a lining."""

    def is_metallic(layout: Layout) -> bool:
        return any(lining.metallic for brake in layout.brakes for lining in brake.linings)

    organic = [pair for pair in explored if not is_metallic(pair[0].layout)]
    return lightest_design(problem, organic, pool) if is_metallic(chosen.layout) else None


def compare_types(
    problem: Problem, explored: Sequence[Explored], front: Sequence[Design], pool: WorkerPool
) -> list[TypeOutcome]:
    """Types on the front first, then the outclassed, then the infeasible, nearest miss first."""
    outcomes = {}
    for name, count in Counter(design.layout.type_name for design in front).most_common():
        lightest = min((each for each in front if each.layout.type_name == name), key=lambda each: each["mass"])
        outcomes[name] = TypeOutcome(name, "on the front", lightest, count)
    missed: list[Explored] = []
    for name in dict.fromkeys(layout.type_name for layout in problem.layouts):
        if name not in outcomes:
            own = [pair for pair in explored if pair[0].layout.type_name == name]
            if design := lightest_design(problem, own, pool):
                outcomes[name] = TypeOutcome(name, "outclassed", design)
            else:
                missed += sorted(own, key=lambda pair: pair[1].violation)[:_MISSES_PER_TYPE]
    misses = pool.run_jobs(Stage.EXPLANATION, [(each, partial(nearest_miss, screened=found)) for each, found in missed])
    for (subproblem, _), miss in sorted(zip(missed, misses, strict=True), key=lambda pair: pair[1].rank):
        name = subproblem.layout.type_name
        if name not in outcomes:
            outcomes[name] = TypeOutcome(
                name, "infeasible", describe(problem, subproblem.layout, miss.design.values)[0]
            )
    return list(outcomes.values())


@dataclass(frozen=True)
class Miss:
    design: Rounded
    rank: tuple[int, float]  # less is nearer


def least_violation(evaluator: Evaluator, elastic: Array, start: Array) -> tuple[Solution, Rounded] | None:
    """The design that breaks the `elastic` constraints least while it meets all the others."""
    goal = Goal.least_violation(evaluator.subproblem.objectives, elastic)
    # Where several firm limits meet, no round values may lie near the optimum. Then it stands back from them.
    for backoff in (0.0, _ROUNDING_ROOM / 4):
        solution = solve(evaluator, replace(goal, allowance=-backoff * ~elastic), start)
        if not solution.found:
            break
        broken = elastic & (solution.constraints > -NEGLIGIBLE)
        for room in (_ROUNDING_ROOM / 8, _ROUNDING_ROOM, 4 * _ROUNDING_ROOM):
            if rounded := round_off(evaluator, solution, np.where(broken, solution.constraints + room, 0)):
                return solution, rounded
    return None


def nearest_miss(evaluator: Evaluator, screened: Screened) -> Miss:
    """Break the user's own limits if that is enough; else the materials' too; else the rules of the geometry."""
    subproblem, start = evaluator.subproblem, screened.miss or screened.lightest  # which may fail once rounded
    assert start and isinstance(subproblem, BrakeSubproblem)
    stated = np.array([bool(check.limit and check.limit.source == STATED) for check in subproblem.checks])
    limits = np.array([check.role in ("limit", "demand") for check in subproblem.checks])
    tiers = [tier for tier in (stated, limits, np.ones_like(limits)) if tier.any()]
    for number, elastic in enumerate(tiers):
        if nearest := least_violation(evaluator, elastic, start.point):
            return Miss(nearest[1], (number, float(nearest[0].constraints.max())))
    anyhow = round_off(evaluator, start, np.inf)
    assert anyhow is not None
    return Miss(anyhow, (len(tiers), float(start.constraints.max())))
