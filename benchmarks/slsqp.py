"""Runs a brakesize command with scipy's SLSQP in place of our own refinement, to see whether ours earns its keep.

python benchmarks/slsqp.py size FILE
"""

import math
import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
from scipy.optimize import minimize

from sizing.cli import main
from sizing.search.local import refinement
from sizing.search.local.scalarisation import Solution


def descend(evaluator, goal, start, lower, upper, to_beat):
    """The same programme, slopes, starts and accuracy. Its variables are the point and z."""
    programme, seen = refinement.Programme(evaluator, goal, lower, upper), {}
    point = np.clip(start.point if isinstance(start, Solution) else start, lower, upper)
    if isinstance(start, Solution) and (point == start.point).all():
        seen[point.tobytes()] = programme.seen(evaluator.tangent_of(start))

    def at(x):
        key = x[:-1].tobytes()
        if key not in seen:
            seen[key] = programme.seen(evaluator.linearise(x[:-1].copy()))
        return seen[key]

    ranks = []

    def give_up(x):
        """As ours does, where it creeps or cannot beat its rival."""
        ranks.append(min(each.rank for each in seen.values()))
        hopeless = len(ranks) > 2 and ranks[-1][1] - 2 * abs(ranks[-1][1] - ranks[-2][1]) > to_beat
        if hopeless or refinement._creeps(ranks, ranks[-1][1]):
            raise StopIteration

    found = minimize(
        lambda x: (at(x).merit - at(x).z + x[-1], np.append(at(x).gradient, 1.0)),
        np.append(point, at(np.append(point, 0.0)).z),
        jac=True,
        bounds=[*zip(lower, upper, strict=True), (-math.inf, math.inf) if len(programme.moving) else (-1e-9, 1e-9)],
        constraints={
            "type": "ineq",
            "fun": lambda x: programme.give * x[-1] - at(x).over,
            "jac": lambda x: np.column_stack([-at(x).slopes, programme.give]),
        },
        method="SLSQP",
        callback=give_up,
        options={"maxiter": 40, "ftol": 2e-5},
    )
    best = min(seen.values(), key=lambda each: each.rank)
    return programme.solution(
        best, found.multipliers, found.success or best.violation <= refinement.NEGLIGIBLE, None, []
    )


refinement.descend = descend
if __name__ == "__main__":
    main()
