"""From the subproblems of a problem to its front, a recommendation and the reasons."""

from sizing.model.design import describe_each
from sizing.problem import Problem
from sizing.search import relaxation
from sizing.search.comparison import Explored, compare_types
from sizing.search.front import find_front
from sizing.search.outcome import Outcome
from sizing.search.pool import WorkerPool
from sizing.search.recommendation import choose
from sizing.search.sensitivity import range_ends, sensitivities
from sizing.search.subproblem import BrakeSubproblem

_ENOUGH_TO_CHOOSE = 25  # designs, for a recommendation other than the lightest


def _nothing_fits(problem: Problem, explored: list[Explored], pool: WorkerPool) -> Outcome:
    types = compare_types(problem, explored, [], pool)
    misses = {outcome.name: outcome.design for outcome in types}
    nearest_first = [subproblem for subproblem, exploration in sorted(explored, key=lambda pair: pair[1].violation)]
    # Every type gets its turn before any gets a second lining.
    firsts = {subproblem.layout.type_name: subproblem for subproblem in reversed(nearest_first)}.values()
    starts = [(each, misses[each.layout.type_name]) for each in dict.fromkeys([*firsts, *nearest_first])]
    return Outcome(
        problem,
        [],
        types=types,
        nearest_miss=types[0].design,
        range_ends=range_ends(
            [(next(e for e, _ in explored if e.layout is types[0].design.layout), types[0].design)], None
        ),
        relaxations=relaxation.relaxations(problem, starts, pool),
        alternatives=relaxation.alternatives(problem, [each.layout for each, _ in starts], pool),
    )


def answer(problem: Problem, subproblems: list[BrakeSubproblem], pool: WorkerPool) -> Outcome:
    settings = problem.search
    names = [objective.name for objective in settings.objectives]
    lead = names.index("heating_rate") if "heating_rate" in names else len(names) - 1
    lightest = settings.recommend == "lightest"
    count = settings.designs if lightest else max(settings.designs, _ENOUGH_TO_CHOOSE)
    front = find_front(subproblems, count, settings.seed, pool, lead=lead, settle="mass" not in names)
    explored = list(zip(subproblems, front.explorations, strict=True))
    brakes = [(problem.layouts[member.layout], member.design.values) for member in front.members]
    described = zip(front.members, describe_each(problem, brakes), strict=True)
    found = [(subproblems[member.layout], design) for member, design in described if design["feasible"]]
    if not found:
        return _nothing_fits(problem, explored, pool)
    choice, kept = choose(problem, [design for _, design in found])
    chosen = found[choice]
    found = sorted((found[index] for index in kept), key=lambda pair: [pair[1][name] for name in names])
    designs = [design for _, design in found]
    recommended = next(index for index, pair in enumerate(found) if pair is chosen)
    return Outcome(
        problem,
        designs,
        recommended,
        types=compare_types(problem, explored, designs, pool),
        sensitivities=sensitivities(*chosen, hold_objectives=not (lightest and "mass" in names)),
        range_ends=range_ends(found, recommended),
    )
