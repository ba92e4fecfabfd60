"""The multi-plate disc brake of Ray and Liew (2002), as problem CRE23 of Tanabe and Ishibuchi's suite (2020).

All four variables are continuous. The objectives are mass and stopping time; the constants are the benchmark's.
"""

import numpy as np
from pymoo.core.problem import Problem

from sizing.problem import Search
from sizing.search.formulation.ranges import Range
from sizing.search.formulation.space import DesignSpace
from sizing.search.formulation.subproblem import Subproblem
from sizing.search.front import Finisher
from sizing.search.pool import worker_pool
from sizing.search.stages import find_front

REFERENCE_POINT = np.array([5.7771, 3.9651])
BOUNDS = {"inner": (55.0, 80.0), "outer": (75.0, 110.0), "force": (1000.0, 3000.0), "faces": (11.0, 20.0)}
_STEP = 1e-5  # relative: as good as continuous


def evaluate(inner, outer, force, faces):
    squares, cubes = outer**2 - inner**2, outer**3 - inner**3
    objectives = [4.9e-5 * squares * (faces - 1), 9.82e6 * squares / (force * faces * cubes)]
    excess = [
        (inner + 20) / outer - 1,
        force / (3.14 * squares) / 0.4 - 1,
        2.22e-3 * force * cubes / squares**2 - 1,
        900 / (2.66e-2 * force * faces * cubes / squares) - 1,
    ]
    return np.column_stack(objectives), np.column_stack(excess)


class AsSubproblem(Subproblem):
    objectives = 2
    implied = np.zeros(4, bool)
    space = DesignSpace({name: Range(*ends) for name, ends in BOUNDS.items()}, lambda name, _: _STEP * BOUNDS[name][0])

    def raw_scores(self, values):
        objectives, excess = evaluate(**values)
        # Linear, as the hypervolume is, so that the designs are spread evenly in its terms.
        scaled = objectives / REFERENCE_POINT
        return np.column_stack([scaled, scaled[:, 0], np.zeros(len(scaled))]), excess


class AsPymoo(Problem):
    def __init__(self):
        lower, upper = np.array(list(BOUNDS.values())).T
        super().__init__(n_var=4, n_obj=2, n_ieq_constr=4, xl=lower, xu=upper)

    def _evaluate(self, x, out, *args, **kwargs):
        out["F"], out["G"] = evaluate(*x.T)


def search(seed, count=100):
    """The objectives of the front that the product's own search finds."""
    with worker_pool(1) as pool:
        front = find_front([AsSubproblem()], Search((), count, seed), count, pool, Finisher(lead=1, settle=False))
    return np.vstack([evaluate(**member.design.values)[0] for member in front.members])
