"""Stock genetic searches of a pymoo problem. Each returns the feasible, non-dominated X of its last population."""

import moocore
import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

POPULATION, GENERATIONS = 100, 500
_INFEASIBLE = 1e9


def _front(problem, x):
    objectives, constraints = problem.evaluate(x, return_values_of=["F", "G"])
    feasible = constraints.max(axis=1) <= 0
    return x[feasible][moocore.is_nondominated(objectives[feasible])]


def stock_pymoo(problem, seed):
    return _front(problem, minimize(problem, NSGA2(POPULATION), ("n_gen", GENERATIONS), seed=seed).pop.get("X"))


class _Penalised:
    """pygmo's NSGA-II takes no constraints, so infeasible designs rank behind all others, by their violation."""

    def __init__(self, problem):
        self.problem = problem

    def get_bounds(self):
        return self.problem.xl, self.problem.xu

    def get_nobj(self):
        return self.problem.n_obj

    def batch_fitness(self, x):
        objectives, constraints = self.problem.evaluate(x.reshape(-1, self.problem.n_var), return_values_of=["F", "G"])
        violation = np.maximum(constraints, 0).sum(axis=1, keepdims=True)
        return np.where(violation > 0, _INFEASIBLE * (1 + violation), objectives).ravel()

    fitness = batch_fitness


def stock_pygmo(problem, seed):
    import pygmo

    algorithm = pygmo.nsga2(gen=GENERATIONS - 1, seed=seed)
    algorithm.set_bfe(pygmo.bfe())
    population = pygmo.population(pygmo.problem(_Penalised(problem)), POPULATION, b=pygmo.bfe(), seed=seed)
    return _front(problem, pygmo.algorithm(algorithm).evolve(population).get_x())
