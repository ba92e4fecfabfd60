"""What each stage of the search is worth. Prints that table of docs/reference/benchmarks.md.

python benchmarks/ablation.py [SEEDS]
"""

import sys
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from unittest.mock import patch

import numpy as np
from loky import get_reusable_executor
from pymoo.problems import get_problem
from search import MERGED, car, conveyor

import sizing
from sizing.advice.outcome import MASS_SPREAD
from sizing.advice.run import subproblems_of
from sizing.problem import Search
from sizing.search import screening, stages
from sizing.search.evolution import Population, hypervolume_share, nondominated
from sizing.search.formulation.ranges import Range
from sizing.search.formulation.space import DesignSpace
from sizing.search.formulation.subproblem import Subproblem
from sizing.search.front import Finisher
from sizing.search.pool import worker_pool

METHODS = {  # whether NSGA-II explores, and whether the refinement follows
    "Random sampling": (False, False),
    "NSGA-II alone": (True, False),
    "Random sampling, refined": (False, True),
    "NSGA-II, refined (the default)": (True, True),
}


class Zdt4(Subproblem):
    """Of Zitzler, Deb and Thiele (2000), in five variables. Four of them have 21 local optima each."""

    objectives, implied, stock = 2, np.zeros(1, bool), get_problem("zdt4", n_var=5)
    ends = zip(stock.xl, stock.xu, strict=True)
    space = DesignSpace({f"x{index}": Range(*each) for index, each in enumerate(ends)}, lambda *_: 1e-5)

    def raw_scores(self, values):
        objectives = np.log1p(self.stock.evaluate(np.column_stack([values[name] for name in self.space.names])))
        return np.column_stack([objectives, objectives[:, 0], 0 * objectives[:, 0]]), 0 * objectives[:, :1] - 1


def sampled(subproblem, algorithm, size, generations, seed, known=None):
    """In place of `evolve`: the best of as many random designs as that would evaluate."""
    space, shares = (
        subproblem.space,
        np.random.default_rng(seed).random((size * generations, len(subproblem.space.names))),
    )
    points = np.vstack([space.snapped(space.from_unit_cube(shares)), *([] if known is None else [known])])
    rows = subproblem.scores(points)
    violation = subproblem.violation(rows)
    behind = ~nondominated(rows[:, : subproblem.objectives] + 1e3 * (violation[:, None] > 0))
    best = np.lexsort([behind, violation])[:size]
    return Population(points[best], rows[best, : subproblem.first_constraint], violation[best], {})


def front(subproblems, settings, evolving, refining, spread=MASS_SPREAD):
    """The objectives, as the search scores them."""
    settings = replace(
        settings, refine=refining, **dict(zip(("population", "generations"), settings.budget, strict=True))
    )
    stand_ins = (
        nullcontext() if evolving else patch.object(module, "evolve", sampled) for module in (screening, stages)
    )
    with next(stand_ins), next(stand_ins), worker_pool(1) as pool:
        found = stages.find_front(subproblems, settings, settings.designs, pool, Finisher(1, settle=False), spread)
    return np.array([member.design.objectives for member in found.members])


def merged(seed):
    return conveyor(MERGED[0], seed) | {"brake": [conveyor(name, seed)["brake"] for name in MERGED]}


PROBLEMS = {
    "`drum_simplex`": partial(conveyor, "drum_simplex"),
    "`disc`": partial(conveyor, "disc"),
    "Four types": merged,
    "A car": car,
    "ZDT4": None,
}


def shares(name, seed):
    if PROBLEMS[name]:
        problem = sizing.load_problem(PROBLEMS[name](seed))
        fronts = [front(subproblems_of(problem), problem.search, *method) for method in METHODS.values()]
        best = fronts[-1]
    else:
        fronts = [front([Zdt4()], Search((), 100, seed), *method, spread=np.inf) for method in METHODS.values()]
        best = np.log1p(Zdt4.stock.pareto_front())
    return [hypervolume_share(each, best) for each in fronts]


def main():
    seeds = range(1, 1 + int(sys.argv[1] if sys.argv[1:] else 3))
    runs = [(name, seed) for name in PROBLEMS for seed in seeds]
    found = np.reshape(list(get_reusable_executor().map(shares, *zip(*runs, strict=True))), (len(PROBLEMS), -1, 4))
    print(f"| | {' | '.join(PROBLEMS)} |\n|---{'|--:' * len(PROBLEMS)}|")
    for name, row in zip(METHODS, found.mean(axis=1).T, strict=True):
        print(f"| {name} | {' | '.join(f'{share:.3f}' for share in row)} |")


if __name__ == "__main__":
    main()
