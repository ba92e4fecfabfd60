"""How each type fared: on the front, outclassed, or infeasible and why."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from sizing.problem.definition import Problem
from sizing.problem.design import Design, describe
from sizing.search.crew import Crew
from sizing.search.explore import Survey, extreme_goals
from sizing.search.landscape import BrakeLandscape
from sizing.search.lockstep import run_together
from sizing.search.misses import nearest_miss
from sizing.search.outcome import TypeOutcome
from sizing.search.rounding import round_surely

Surveyed = tuple[BrakeLandscape, Survey]
_MISSES_PER_TYPE = 2


def lightest_design(problem: Problem, surveyed: Sequence[Surveyed]) -> Design | None:
    """The lightest feasible brake of these layouts, rounded."""
    feasible = [(landscape, survey.extremes[-1]) for landscape, survey in surveyed if survey.extremes]
    for landscape, lightest in sorted(feasible, key=lambda pair: pair[1].mass):
        job = partial(round_surely, goal=extreme_goals(landscape.objectives)[-1], solution=lightest)
        if rounded := run_together(landscape, [job])[0]:
            return describe(problem, landscape.layout, rounded.values)[0]
    return None


def standings(problem: Problem, surveyed: Sequence[Surveyed], front: Sequence[Design], crew: Crew) -> list[TypeOutcome]:
    """Types on the front first, then the outclassed, then the infeasible, nearest miss first."""
    outcomes = {}
    for name, count in Counter(design.layout.type_name for design in front).most_common():
        lightest = min((each for each in front if each.layout.type_name == name), key=lambda each: each["mass"])
        outcomes[name] = TypeOutcome(name, "on the front", lightest, count)
    missed: list[Surveyed] = []
    for name in dict.fromkeys(layout.type_name for layout in problem.layouts):
        if name not in outcomes:
            own = [(landscape, survey) for landscape, survey in surveyed if landscape.layout.type_name == name]
            if design := lightest_design(problem, own):
                outcomes[name] = TypeOutcome(name, "outclassed", design)
            else:
                missed += sorted(own, key=lambda pair: pair[1].violation)[:_MISSES_PER_TYPE]
    misses = crew.run_jobs("Explaining", [(each, partial(nearest_miss, survey=survey)) for each, survey in missed])
    for (landscape, _), miss in sorted(zip(missed, misses, strict=True), key=lambda pair: pair[1].rank):
        name = landscape.layout.type_name
        if name not in outcomes:
            outcomes[name] = TypeOutcome(name, "infeasible", describe(problem, landscape.layout, miss.design.values)[0])
    return list(outcomes.values())
