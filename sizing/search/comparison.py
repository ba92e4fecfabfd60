"""How each type fared: on the front, outclassed, or infeasible and why."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from sizing.model.design import Design, describe
from sizing.problem import Problem
from sizing.search.branch_and_bound import solve
from sizing.search.infeasibility import nearest_miss
from sizing.search.lockstep import run_together
from sizing.search.outcome import TypeOutcome
from sizing.search.pool import WorkerPool
from sizing.search.population import Exploration, extreme_goals
from sizing.search.rounding import round_with_backoff
from sizing.search.subproblem import BrakeSubproblem

Explored = tuple[BrakeSubproblem, Exploration]
_MISSES_PER_TYPE = 2


def lightest_design(problem: Problem, explored: Sequence[Explored]) -> Design | None:
    """The lightest feasible brake of these layouts, rounded."""
    feasible = [(each, found.sized or found.extremes[-1], found.sized) for each, found in explored if found.extremes]
    for subproblem, lightest, sized in sorted(feasible, key=lambda entry: (not entry[2], entry[1].mass)):
        goal = extreme_goals(subproblem.objectives)[-1]
        if subproblem.preferred and not sized:
            (lightest,) = run_together(subproblem, [partial(solve, goal=goal, start=lightest.point)])
        job = partial(round_with_backoff, goal=goal, solution=lightest)
        if lightest.found and (rounded := run_together(subproblem, [job])[0]):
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
            own = [
                (subproblem, exploration) for subproblem, exploration in explored if subproblem.layout.type_name == name
            ]
            if design := lightest_design(problem, own):
                outcomes[name] = TypeOutcome(name, "outclassed", design)
            else:
                missed += sorted(own, key=lambda pair: pair[1].violation)[:_MISSES_PER_TYPE]
    misses = pool.run_jobs(
        "Explaining", [(each, partial(nearest_miss, exploration=exploration)) for each, exploration in missed]
    )
    for (subproblem, _), miss in sorted(zip(missed, misses, strict=True), key=lambda pair: pair[1].rank):
        name = subproblem.layout.type_name
        if name not in outcomes:
            outcomes[name] = TypeOutcome(
                name, "infeasible", describe(problem, subproblem.layout, miss.design.values)[0]
            )
    return list(outcomes.values())
