"""A whole search: from a problem to its front, a recommendation and the reasons."""

from collections.abc import Sequence

from sizing.errors import InputError
from sizing.problem.definition import Problem
from sizing.problem.design import Design, describe
from sizing.problem.given import idle_limits
from sizing.search import relax
from sizing.search.choice import choose
from sizing.search.crew import Crew, Progress, hire
from sizing.search.front import Member, find_front
from sizing.search.landscape import BrakeLandscape
from sizing.search.outcome import Outcome
from sizing.search.prices import prices, range_ends
from sizing.search.standings import Surveyed, standings

_ENOUGH_TO_CHOOSE = 25  # designs, for a recommendation other than the lightest
_WORTH_A_WORKER = 6  # layouts; a process takes about a second to start
_MOST_WORKERS = 2  # by default; each holds about 110 MB


def landscapes_of(problem: Problem) -> list[BrakeLandscape]:
    landscapes = [BrakeLandscape(problem, layout) for layout in problem.layouts]
    if idle := idle_limits(problem, {check.limit for landscape in landscapes for check in landscape.checks}):
        raise idle.within(problem.origin)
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


def _nothing_fits(problem: Problem, surveyed: list[Surveyed], crew: Crew) -> Outcome:
    types = standings(problem, surveyed, [], crew)
    misses = {outcome.name: outcome.design for outcome in types}
    nearest_first = [landscape for landscape, survey in sorted(surveyed, key=lambda pair: pair[1].violation)]
    # Every type gets its turn before any gets a second lining.
    firsts = {landscape.layout.type_name: landscape for landscape in reversed(nearest_first)}.values()
    starts = [(each, misses[each.layout.type_name]) for each in dict.fromkeys([*firsts, *nearest_first])]
    return Outcome(
        problem,
        [],
        types=types,
        nearest_miss=types[0].design,
        range_ends=range_ends(
            [(next(e for e, _ in surveyed if e.layout is types[0].design.layout), types[0].design)], None
        ),
        relaxations=relax.relaxations(problem, starts, crew),
        alternatives=relax.alternatives(problem, crew),
    )


def _default_workers(problem: Problem) -> int:
    from loky import cpu_count

    effort = len(problem.layouts) * len(problem.layouts[0].brakes) ** 2 * max(problem.search.designs / 100, 1)
    return min(cpu_count(), _MOST_WORKERS) if effort >= _WORTH_A_WORKER else 1


def search(problem: Problem, workers: int | None = None, progress: Progress | None = None) -> Outcome:
    landscapes = landscapes_of(problem)
    settings = problem.search
    names = [objective.name for objective in settings.objectives]
    lead = names.index("heating_rate") if "heating_rate" in names else len(names) - 1
    lightest = settings.recommend == "lightest"
    count = settings.designs if lightest else max(settings.designs, _ENOUGH_TO_CHOOSE)
    with hire(workers or _default_workers(problem), progress) as crew:
        front = find_front(landscapes, count, settings.seed, crew, lead=lead, settle="mass" not in names)
        surveyed = list(zip(landscapes, front.surveys, strict=True))
        described = zip(front.members, designs_of(problem, front.members), strict=True)
        found = [(landscapes[member.layout], design) for member, design in described if design["feasible"]]
        if not found:
            return _nothing_fits(problem, surveyed, crew)
        choice, kept = choose(problem, [design for _, design in found])
        chosen = found[choice]
        found = sorted((found[index] for index in kept), key=lambda pair: [pair[1][name] for name in names])
        designs = [design for _, design in found]
        recommended = next(index for index, pair in enumerate(found) if pair is chosen)
        return Outcome(
            problem,
            designs,
            recommended,
            types=standings(problem, surveyed, designs, crew),
            prices=prices(*chosen, hold_objectives=not (lightest and "mass" in names)),
            range_ends=range_ends(found, recommended),
        )
