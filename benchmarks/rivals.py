"""A stock genetic search of a pymoo problem. It returns the feasible, non-dominated X of its last population."""

import moocore
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

POPULATION, GENERATIONS = 100, 500


def _front(problem, x):
    objectives, constraints = problem.evaluate(x, return_values_of=["F", "G"])
    feasible = constraints.max(axis=1) <= 0
    return x[feasible][moocore.is_nondominated(objectives[feasible])]


def stock_pymoo(problem, seed, generations=GENERATIONS):
    return _front(problem, minimize(problem, NSGA2(POPULATION), ("n_gen", generations), seed=seed).pop.get("X"))
