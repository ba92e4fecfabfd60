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

from sizing.search.local.lockstep import run_together

_RANDOM_STARTS, _NEAR_STARTS = 3, 3
_TOLERANCE = 1e-6
_PENALTY, _GENERATIONS = 20.0, 700


def _scores(problem, x):
    """-log torque, log heating rate, log mass, then the constraints."""
    objectives, constraints = problem.evaluate(x, return_values_of=["F", "G"])
    logs = np.log(np.abs(objectives)) * np.sign(objectives)
    return np.hstack([logs, np.arcsinh(constraints)])


def _least_heating(evaluator, start, caps, held=()):
    """The least found, and where. `held` pairs variables with the values that they keep."""
    seen, best, bounds, start = {}, [np.inf, start], [(0, 1)] * len(start), start.copy()
    for index, value in held:
        bounds[index], start[index] = (value, value), value

    def at(x):
        key = x.tobytes()
        if key not in seen:
            tangent = evaluator.linearise(x)
            scores, slopes = tangent.scores, tangent.slopes
            slack = -np.delete(scores - np.append(caps, np.zeros(len(scores) - 3)), 1)
            seen[key] = scores[1], slopes[1].copy(), slack, -np.delete(slopes, 1, axis=0)
            if slack.min() > -_TOLERANCE and scores[1] < best[0]:
                best[:] = scores[1], x.copy()
        return seen[key]

    minimize(
        lambda x: at(x)[0],
        start,
        jac=lambda x: at(x)[1],
        bounds=bounds,
        constraints={"type": "ineq", "fun": lambda x: at(x)[2], "jac": lambda x: at(x)[3]},
        method="SLSQP",
        options={"maxiter": 80, "ftol": 1e-8},
    )
    return best


def _best_of_each(found, rows):
    size = len(found) // rows
    return [min(found[at : at + size], key=lambda pair: pair[0]) for at in range(0, len(found), size)]


def _gaps_to(logs, least):
    return np.where(np.isfinite(least), np.maximum(np.expm1(logs[:, 1] - least), 0), np.nan)


def gaps(problem, objectives, pool, seed, choices=None):
    """For rows of (torque, heating rate, mass): heating rate ÷ the least found - 1. `pool` holds good X to start at.

    `choices` gives, for each row and the best X found for it, the sets of listed values to try from there.
    """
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
        best = _best_of_each(run_together(model, jobs), len(logs))
        if choices:
            jobs = [
                partial(_least_heating, start=x, caps=logs[row], held=held)
                for row, (_, x) in enumerate(best)
                for held in choices(row, x)
            ]
            best = _best_of_each(run_together(model, jobs), len(logs))
    return _gaps_to(logs, np.array([least for least, _ in best]))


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
    return _gaps_to(logs, np.array([least(row) for row in logs]))
