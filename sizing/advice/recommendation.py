"""Which design of the front to recommend."""

from collections.abc import Sequence

import numpy as np

from sizing.advice.outcome import coolness
from sizing.arrays import Array
from sizing.model.design import Design
from sizing.problem import Problem
from sizing.search.formulation.subproblem import score
from sizing.search.spacing import farthest_first


def _shortfalls(problem: Problem, designs: Sequence[Design]) -> Array:
    """Each objective from 0 at its best on the front to 1 at its worst."""
    ambient, goals = problem.cases[0].duty.ambient, problem.search.objectives
    scores = np.column_stack([score(goal, np.array([each[goal.name] for each in designs]), ambient) for goal in goals])
    return (scores - scores.min(axis=0)) / np.maximum(np.ptp(scores, axis=0), np.finfo(float).eps)


def choose(problem: Problem, designs: Sequence[Design]) -> tuple[int, list[int]]:
    """The recommended design, and the designs to return: that one, the extremes, and others evenly spread."""
    settings, shortfall = problem.search, _shortfalls(problem, designs)
    if settings.recommend == "knee":
        costs = np.linalg.norm(shortfall, axis=1)
    elif settings.recommend == "weights":
        costs = shortfall @ [settings.weights.get(goal.name, 0.0) for goal in settings.objectives]
    else:
        costs = np.array([each["mass" if settings.recommend == "lightest" else coolness(problem)] for each in designs])
    choice = int(costs.argmin())
    kept = list(dict.fromkeys([choice, *shortfall.argmin(axis=0).tolist()[::-1]]))[: settings.designs]
    return choice, kept + farthest_first(shortfall, shortfall[kept], settings.designs - len(kept))
