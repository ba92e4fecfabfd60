"""A whole search: from a problem to its front, a recommendation and the reasons."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from sizing.errors import InputError
from sizing.problem.definition import Problem
from sizing.problem.design import Design, describe
from sizing.problem.given import idle_limits
from sizing.search.crew import Crew, Progress, hire
from sizing.search.front import Front, Member, find_front
from sizing.search.landscape import BrakeLandscape
from sizing.search.misses import nearest_miss
from sizing.search.outcome import Outcome, TypeOutcome
from sizing.search.refine import Goal
from sizing.search.rounding import round_surely

_WORTH_A_WORKER = 6  # layouts; a process takes about a second to start
_MOST_WORKERS = 2  # by default; each holds about 110 MB


def landscapes_of(problem: Problem) -> list[BrakeLandscape]:
    landscapes = [BrakeLandscape(problem, layout) for layout in problem.layouts]
    available = set().union(*(landscape.available for landscape in landscapes))
    if idle := [limit.name for limit in problem.limits if limit.name not in available]:
        raise idle_limits(idle).within(problem.origin)
    for landscape in landscapes:
        for objective in problem.search.objectives:
            if objective.name not in landscape.available:
                raise InputError(
                    f"{problem.origin}: search: {landscape.layout.type_name} has no result {objective.name} under "
                    "this load. Choose another objective, or name types that have it."
                )
    return landscapes


def designs_of(problem: Problem, members: Sequence[Member]) -> list[Design]:
    designs: dict[int, Design] = {}
    for layout in {member.layout for member in members}:
        rows = {index: member.design.values for index, member in enumerate(members) if member.layout == layout}
        columns = {name: [values[name] for values in rows.values()] for name in problem.layouts[layout].variables}
        designs |= zip(rows, describe(problem, problem.layouts[layout], columns), strict=True)
    return [designs[index] for index in range(len(members))]


def _type_outcomes(
    problem: Problem, landscapes: list[BrakeLandscape], front: Front, designs: list[Design], crew: Crew
) -> list[TypeOutcome]:
    """Types on the front first, then the outclassed, then the infeasible, nearest miss first."""
    by_type: dict[str, list[int]] = {}
    for index, layout in enumerate(problem.layouts):
        by_type.setdefault(layout.type_name, []).append(index)
    counts = Counter(design.layout.type_name for design in designs)
    outcomes = []
    for name, count in counts.most_common():
        lightest = min((each for each in designs if each.layout.type_name == name), key=lambda each: each["mass"])
        outcomes.append(TypeOutcome(name, "on the front", lightest, count))

    surveys, missed = front.surveys, []
    for name, indices in by_type.items():
        feasible = [index for index in indices if surveys[index].extremes]
        if name in counts:
            continue
        if feasible:
            index = min(feasible, key=lambda index: surveys[index].extremes[-1].goals[-2])
            best = surveys[index].extremes[-1]
            job = partial(round_surely, goal=Goal.lightest(best.objectives + float("inf")), solution=best)
            (rounded,) = crew.run_jobs("Explaining", [(landscapes[index], job)])
            design = designs_of(problem, [Member(index, rounded)])[0] if rounded else None
            outcomes.append(TypeOutcome(name, "outclassed", design))
        else:
            missed += sorted(indices, key=lambda index: surveys[index].violation)[:2]
    jobs = [(landscapes[index], partial(nearest_miss, survey=surveys[index])) for index in missed]
    for index, miss in sorted(zip(missed, crew.run_jobs("Explaining", jobs), strict=True), key=lambda m: m[1].rank):
        name = problem.layouts[index].type_name
        if all(outcome.name != name for outcome in outcomes):
            outcomes.append(TypeOutcome(name, "infeasible", designs_of(problem, [Member(index, miss.design)])[0]))
    return outcomes


def _default_workers(problem: Problem) -> int:
    from loky import cpu_count

    effort = len(problem.layouts) * len(problem.layouts[0].brakes) ** 2 * max(problem.search.designs / 100, 1)
    return min(cpu_count(), _MOST_WORKERS) if effort >= _WORTH_A_WORKER else 1


def search(problem: Problem, workers: int | None = None, progress: Progress | None = None) -> Outcome:
    landscapes = landscapes_of(problem)
    settings = problem.search
    names = [objective.name for objective in settings.objectives]
    lead = names.index("heating_rate") if "heating_rate" in names else len(names) - 1
    with hire(workers or _default_workers(problem), progress) as crew:
        front = find_front(landscapes, settings.designs, settings.seed, crew, lead=lead, settle="mass" not in names)
        designs = [design for design in designs_of(problem, front.members) if design["feasible"]]
        designs.sort(key=lambda design: [design[name] for name in names])
        types = _type_outcomes(problem, landscapes, front, designs, crew)
    if not designs:
        return Outcome(problem, [], types=types, nearest_miss=types[0].design)
    recommended = min(range(len(designs)), key=lambda index: designs[index]["mass"])
    return Outcome(problem, designs, recommended, types)
