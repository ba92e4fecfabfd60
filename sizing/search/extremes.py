"""The ends of the front, over all layouts: the lightest design first, then the best in each objective."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from sizing.search.branch_and_bound import HASTY, THOROUGH
from sizing.search.pool import WorkerPool
from sizing.search.population import (
    Exploration,
    explore,
    extreme_goals,
    from_other_starts,
    with_best_sizes,
    with_extremes,
)
from sizing.search.screening import Candidate
from sizing.search.subproblem import Subproblem

_GENERATIONS_IN_ALL, _FEWEST_GENERATIONS, _MOST_GENERATIONS = 40, 2, 8
_RIVALS = 3  # for each extreme: the best layouts, which are tried from several starts
_THOROUGH_LAYOUTS = 6


def _tried_again(
    subproblems: Sequence[Subproblem],
    explorations: list[Exploration],
    among: list[int],
    places: range,
    pool: WorkerPool,
) -> list[Exploration]:
    """`places` count a layout's extremes from the end."""
    wanted: dict[int, list[int]] = {}
    for place in places:
        goal = extreme_goals(subproblems[0].objectives)[place]
        for index in sorted(among, key=lambda at: explorations[at].extremes[place].merit_for(goal))[:_RIVALS]:
            if place == -1 or not explorations[index].extremes[-1].is_mass[place + 1]:
                wanted.setdefault(index, []).append(place)
    tasks = [partial(from_other_starts, subproblems[index], explorations[index], own) for index, own in wanted.items()]
    better = dict(zip(wanted, pool.run("Finding the extremes", tasks), strict=True))
    return [better.get(index, each) for index, each in enumerate(explorations)]


def explore_all(subproblems: Sequence[Subproblem], seed: int, pool: WorkerPool) -> list[Exploration]:
    """Each layout with its lightest design, or its nearest miss."""
    generations = int(np.clip(_GENERATIONS_IN_ALL / len(subproblems), _FEWEST_GENERATIONS, _MOST_GENERATIONS))
    few = len(subproblems) <= _RIVALS
    found = pool.run("Exploring", [partial(explore, each, generations, seed, thorough=few) for each in subproblems])
    if not few:
        found = _tried_again(
            subproblems, found, [i for i, each in enumerate(found) if each.extremes], range(-1, 0), pool
        )
    if not subproblems[0].preferred:
        return found
    goal = extreme_goals(subproblems[0].objectives)[-1]
    bounds = {index: each.extremes[-1].merit_for(goal) for index, each in enumerate(found) if each.extremes}
    for rank, index in enumerate(sorted(bounds, key=bounds.__getitem__)):  # one by one: each may rule out the rest
        to_beat = min((each.sized.merit for each in found if each.sized), default=math.inf)
        if bounds[index] < to_beat:
            nodes = THOROUGH if rank < _THOROUGH_LAYOUTS else HASTY
            job = partial(with_best_sizes, exploration=found[index], to_beat=to_beat, nodes=nodes)
            (found[index],) = pool.run_jobs("Choosing sizes", [(subproblems[index], job)])
    return found


def lightest_of(explorations: Sequence[Exploration]) -> Candidate | None:
    """In preferred sizes, if those are sought."""
    sized = [Candidate(index, each.sized) for index, each in enumerate(explorations) if each.sized]
    free = [Candidate(index, each.extremes[-1]) for index, each in enumerate(explorations) if each.extremes]
    return min(sized or free, key=lambda candidate: candidate.solution.mass, default=None)


def find_extremes(
    subproblems: Sequence[Subproblem], explorations: list[Exploration], among: list[int], pool: WorkerPool
) -> list[Exploration]:
    """The explorations, with the best in each objective added to the layouts `among` them."""
    few = len(among) <= _RIVALS
    tasks = [partial(with_extremes, subproblems[index], explorations[index], thorough=few) for index in among]
    extended = dict(zip(among, pool.run("Finding the extremes", tasks), strict=True))
    found = [extended.get(index, each) for index, each in enumerate(explorations)]
    return found if few else _tried_again(subproblems, found, among, range(-1 - subproblems[0].objectives, -1), pool)
