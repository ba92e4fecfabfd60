"""From the subproblems of a problem to its front, a recommendation and the reasons."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from sizing.advice import relaxation
from sizing.advice.comparison import Explored, compare_types, organic_choice
from sizing.advice.concession import concessions
from sizing.advice.outcome import MASS_SPREAD, Evolution, Outcome
from sizing.advice.recommendation import choose
from sizing.advice.sensitivity import mass_costs, range_ends, sensitivities, without_each
from sizing.model.design import Design, describe, describe_each
from sizing.model.judging.advice import without
from sizing.problem import Problem
from sizing.search.evolution import Population, hypervolume_share, nondominated
from sizing.search.formulation.subproblem import BrakeSubproblem, figure_of
from sizing.search.front import Finisher, Member
from sizing.search.local.rounding import Rounded
from sizing.search.pool import WorkerPool
from sizing.search.screening import screen_all
from sizing.search.stages import find_front

_ENOUGH_TO_CHOOSE = 25  # designs, for a recommendation other than the lightest
_AT_CAP = {"any": 0.98, "preferred": 0.85}  # of the cap on mass; preferred sizes may stop a whole step short of it


def _nothing_fits(problem: Problem, explored: list[Explored], pool: WorkerPool) -> Outcome:
    types = compare_types(problem, explored, [], pool)
    misses = {outcome.name: outcome.design for outcome in types}
    nearest_first = [subproblem for subproblem, _ in sorted(explored, key=lambda pair: pair[1].violation)]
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
        evaluations=pool.evaluations,
    )


def _edges(problem: Problem, members: Sequence[Member], designs: Sequence[Design]) -> dict[tuple[str, str], list[int]]:
    """The designs solved for each edge and its two ends, in order, less any that rounding has put behind another."""
    edges = {}
    for pair in sorted({pair for member in members for pair in member.edges}):
        first, second = (problem.search.objectives[index] for index in pair)
        points = np.array([[design[first.name], design[second.name]] for design in designs])
        costs = points * [-1 if each.maximize else 1 for each in (first, second)]
        ends = costs.argmin(axis=0)
        solved = [i for i in np.argsort(points[:, 0]) if pair in members[i].edges or i in ends]
        sound = nondominated(costs[solved])
        edges[first.name, second.name] = np.array(solved)[sound].tolist()
    return edges


def _evolution(problem: Problem, populations: Sequence[Population], members: Sequence[Member]) -> Evolution | None:
    """None where nothing was left to search."""
    if not (runs := [each.history for each in populations if each.history]):
        return None
    merged = {generation: np.vstack([run[generation] for run in runs]) for generation in runs[0]}
    last, returned = merged[max(merged)], np.array([member.design.objectives for member in members])
    columns = zip(problem.search.objectives, last[nondominated(last)].T, strict=True)
    front = np.column_stack([figure_of(*column, problem.cases[0].duty.ambient) for column in columns])
    return Evolution(front, {at: hypervolume_share(each, returned) for at, each in merged.items()}, len(runs))


def answer(
    problem: Problem,
    subproblems: list[BrakeSubproblem],
    pool: WorkerPool,
    announce: Callable[[Design], None] | None = None,
    chores: Sequence[Callable[[], object]] = (),
) -> Outcome:
    """Our advice never makes the answer "nothing fits": it gives way."""
    if outcome := _front(problem, subproblems, pool, announce, chores):
        return outcome
    plain = without(problem, *problem.advice)
    subproblems = [BrakeSubproblem(plain, layout) for layout in plain.layouts]
    explored = list(zip(subproblems, screen_all(subproblems, plain.search.seed, pool), strict=True))
    feasible = [pair for pair in explored if pair[1].lightest]
    for eased in concessions(problem, feasible, pool) if feasible else ():
        if outcome := _front(eased, [BrakeSubproblem(eased, each) for each in eased.layouts], pool, announce, ()):
            return replace(outcome, given_up=problem.advice - eased.advice)
    return _nothing_fits(plain, explored, pool)


def _front(
    problem: Problem,
    subproblems: list[BrakeSubproblem],
    pool: WorkerPool,
    announce: Callable[[Design], None] | None,
    chores: Sequence[Callable[[], object]],
) -> Outcome | None:
    settings = problem.search
    names = [objective.name for objective in settings.objectives]
    lead = names.index("heating_rate") if "heating_rate" in names else len(names) - 1
    lightest = settings.recommend == "lightest"
    count = settings.designs if lightest else max(settings.designs, _ENOUGH_TO_CHOOSE)
    spread = math.inf if len(names) == 1 or "mass" in problem.bounds("max") else MASS_SPREAD

    def found_lightest(layout: int, rounded: Rounded) -> None:
        if announce and lightest and (design := describe(problem, problem.layouts[layout], rounded.values)[0]).sound:
            announce(design)
        pool.chores.extend(chores)  # only now, or they would hold up the first answer

    finisher = Finisher(lead, settle="mass" not in names)
    front = find_front(subproblems, settings, count, pool, finisher, spread, found_lightest)
    explored = list(zip(subproblems, front.screened, strict=True))
    brakes = [(problem.layouts[member.layout], member.design.values) for member in front.members]
    described = zip(front.members, describe_each(problem, brakes), strict=True)
    found = [(member, design) for member, design in described if design.sound]
    if not found:
        return None
    choice, kept = choose(problem, [design for _, design in found])
    member, chosen = found[choice]
    found = sorted((found[index] for index in kept), key=lambda pair: [pair[1][name] for name in names])
    designs = [design for _, design in found]
    recommended = next(index for index, design in enumerate(designs) if design is chosen)
    subproblem, hold = subproblems[member.layout], not (lightest and "mass" in names)
    # Between preferred sizes, easing a limit saves either nothing or a whole step.
    free = BrakeSubproblem(without_each(problem)["sizes"], chosen.layout) if settings.preferred else subproblem
    at_cap = max(design["mass"] for design in designs) > _AT_CAP[settings.sizes] * front.most_mass
    too_heavy = any(each.lightest.mass > front.most_mass for each in front.screened if each.lightest)
    return Outcome(
        problem,
        designs,
        recommended,
        types=compare_types(problem, explored, designs, pool),
        sensitivities=sensitivities(free, chosen, pool, hold_objectives=hold),
        range_ends=range_ends([(subproblems[each.layout], design) for each, design in found], recommended),
        edges=_edges(problem, [each for each, _ in found], designs),
        mass_cap=front.most_mass if at_cap or too_heavy else None,
        costs=mass_costs(subproblem, chosen, pool, hold_objectives=hold) if settings.refine else {},
        organic=organic_choice(problem, explored, chosen, pool),
        evolution=_evolution(problem, front.populations, [each for each, _ in found]),
        evaluations=pool.evaluations,
    )
