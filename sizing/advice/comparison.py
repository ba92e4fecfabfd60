"""How each type fared: on the front, outclassed, or infeasible and why."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from sizing.advice.infeasibility import nearest_miss
from sizing.advice.outcome import TypeOutcome
from sizing.model.design import Design, describe
from sizing.problem import Problem
from sizing.search.formulation.subproblem import BrakeSubproblem
from sizing.search.local.rounding import solve_and_round
from sizing.search.local.scalarisation import Goal
from sizing.search.pool import Stage, WorkerPool
from sizing.search.screening import Screened

Explored = tuple[BrakeSubproblem, Screened]
_MISSES_PER_TYPE = 2


def lightest_design(problem: Problem, explored: Sequence[Explored], pool: WorkerPool) -> Design | None:
    """The lightest feasible brake of these layouts, rounded."""
    feasible = [(each, found.sized or found.lightest, found.sized) for each, found in explored if found.lightest]
    for subproblem, lightest, _ in sorted(feasible, key=lambda entry: (not entry[2], entry[1].mass)):
        job = partial(solve_and_round, goal=Goal.lightest(subproblem.uncapped), start=lightest)
        if rounded := pool.run_jobs(Stage.EXPLANATION, [(subproblem, job)])[0]:
            return describe(problem, subproblem.layout, rounded.values)[0]
    return None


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
