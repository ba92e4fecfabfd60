"""From the landscapes of a problem to its front, a recommendation and the reasons."""

from sizing.problem.definition import Problem
from sizing.problem.design import describe_each
from sizing.search import relax
from sizing.search.choice import choose
from sizing.search.crew import Crew
from sizing.search.front import find_front
from sizing.search.landscape import BrakeLandscape
from sizing.search.outcome import Outcome
from sizing.search.prices import prices, range_ends
from sizing.search.standings import Surveyed, standings

_ENOUGH_TO_CHOOSE = 25  # designs, for a recommendation other than the lightest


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


def answer(problem: Problem, landscapes: list[BrakeLandscape], crew: Crew) -> Outcome:
    settings = problem.search
    names = [objective.name for objective in settings.objectives]
    lead = names.index("heating_rate") if "heating_rate" in names else len(names) - 1
    lightest = settings.recommend == "lightest"
    count = settings.designs if lightest else max(settings.designs, _ENOUGH_TO_CHOOSE)
    front = find_front(landscapes, count, settings.seed, crew, lead=lead, settle="mass" not in names)
    surveyed = list(zip(landscapes, front.surveys, strict=True))
    brakes = [(problem.layouts[member.layout], member.design.values) for member in front.members]
    described = zip(front.members, describe_each(problem, brakes), strict=True)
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
