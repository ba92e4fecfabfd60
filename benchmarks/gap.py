"""How far a design lies above the least heating rate that can be reached at its torque and mass.

The reference is a plain multi-start of SLSQP on the public pymoo problem. It shares with the product's search only
the model and the scheduler that batches calls to it: no start, goal or stopping rule. Differential evolution is a
second reference, which shares the model alone.
"""

import warnings
from functools import partial
from types import SimpleNamespace

import numpy as np
from scipy.optimize import differential_evolution, minimize

from sizing.search.lockstep import run_together

_RANDOM_STARTS, _NEAR_STARTS = 3, 3
_TOLERANCE = 1e-6
_PENALTY, _GENERATIONS = 20.0, 700


def _scores(problem, x):
    """-log torque, log heating rate, log mass, then the constraints."""
    objectives, constraints = problem.evaluate(x, return_values_of=["F", "G"])
    logs = np.log(np.abs(objectives)) * np.sign(objectives)
    return np.hstack([logs, np.arcsinh(constraints)])


def _least_heating(evaluator, start, caps):
    seen, best = {}, [np.inf]

    def at(x):
        key = x.tobytes()
        if key not in seen:
            tangent = evaluator.linearise(x)
            scores, slopes = tangent.scores, tangent.slopes
            slack = -np.delete(scores - np.append(caps, np.zeros(len(scores) - 3)), 1)
            seen[key] = scores[1], slopes[1].copy(), slack, -np.delete(slopes, 1, axis=0)
            if slack.min() > -_TOLERANCE:
                best[0] = min(best[0], scores[1])
        return seen[key]

    minimize(
        lambda x: at(x)[0],
        start,
        jac=lambda x: at(x)[1],
        bounds=[(0, 1)] * len(start),
        constraints={"type": "ineq", "fun": lambda x: at(x)[2], "jac": lambda x: at(x)[3]},
        method="SLSQP",
        options={"maxiter": 80, "ftol": 1e-8},
    )
    return best[0]


def gaps(problem, objectives, pool, seed):
    """For rows of (torque, heating rate, mass): heating rate ÷ the least found - 1. `pool` holds good X to start at."""
    rng = np.random.default_rng(seed)
    logs = np.log(objectives) * [-1, 1, 1]
    pool_logs = _scores(problem, pool)[:, :3]
    jobs = []
    for row in logs:
        near = pool[np.argsort(np.linalg.norm(pool_logs - row, axis=1))[:_NEAR_STARTS]]
        starts = np.vstack([near, rng.random((_RANDOM_STARTS, problem.n_var))])
        jobs += [partial(_least_heating, start=start, caps=row) for start in starts]
    model = SimpleNamespace(
        most_mass=None, scores=partial(_scores, problem), space=SimpleNamespace(names=problem.variable_names)
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        least = np.reshape(run_together(model, jobs), (len(logs), -1)).min(axis=1)
    return np.where(np.isfinite(least), np.maximum(np.expm1(logs[:, 1] - least), 0), np.nan)


def gaps_by_evolution(problem, objectives, seed):
    """The same as `gaps`, with the least heating rate found by scipy's differential evolution."""

    def least(row):
        best = [np.inf]

        def penalised(x):
            scores = _scores(problem, x.T)
            over = np.maximum(np.delete(scores - np.append(row, np.zeros(problem.n_ieq_constr)), 1, axis=1), 0).sum(
                axis=1
            )
            best[0] = min(best[0], scores[over < _TOLERANCE, 1].min(initial=np.inf))
            return scores[:, 1] + _PENALTY * over

        options = {"vectorized": True, "updating": "deferred", "polish": False, "recombination": 0.95, "tol": 1e-6}
        differential_evolution(penalised, [(0, 1)] * problem.n_var, maxiter=_GENERATIONS, rng=seed, **options)
        return best[0]

    logs = np.log(objectives) * [-1, 1, 1]
    found = np.array([least(row) for row in logs])
    return np.where(np.isfinite(found), np.maximum(np.expm1(logs[:, 1] - found), 0), np.nan)
