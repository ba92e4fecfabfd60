"""What one refinement aims at, and what it comes back with."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from sizing.arrays import Array
from sizing.search.formulation.subproblem import TIES

SLIGHT = 1e-3  # weight of a score that should only decide between equals


@dataclass(frozen=True)
class Goal:
    """Minimise z + weights · (objectives and ties), where each objective ≤ target + z·direction.

    An infinite target leaves that objective out, and a direction of zero makes its target a cap. The constraints
    marked `elastic` are held to z rather than to zero, which is how a feasible start or a nearest miss is found.
    """

    target: Array
    direction: Array
    weights: Array
    elastic: Array = None
    allowance: Array = 0.0  # by which each constraint may be passed; negative to keep clear of it

    @classmethod
    def towards(cls, target: Array, direction: Array) -> "Goal":
        weights = np.append(np.full(len(target), SLIGHT), [SLIGHT, SLIGHT / 10])
        return cls(np.asarray(target, float), direction / max(np.max(direction), SLIGHT), weights)

    @classmethod
    def best_in(cls, objective: int, caps: Array) -> "Goal":
        """The least of one objective with the others capped."""
        direction = np.eye(len(caps))[objective]
        return cls.towards(np.where(direction > 0, 0.0, caps), direction)

    @classmethod
    def extremes(cls, objectives: int) -> list["Goal"]:
        return [cls.best_in(objective, np.full(objectives, np.inf)) for objective in range(objectives)]

    @classmethod
    def lightest(cls, caps: Array) -> "Goal":
        goal = cls.towards(caps, np.zeros(len(caps)))
        return replace(goal, weights=np.append(goal.weights[:-TIES], [1.0, 2 * SLIGHT]))

    @classmethod
    def least_violation(cls, objectives: int, elastic: Array) -> "Goal":
        weights = np.append(np.zeros(objectives), [SLIGHT, 0.0])
        return cls(np.full(objectives, np.inf), np.zeros(objectives), weights, elastic)

    def shortfall(self, objectives: Array) -> Array:
        """The least z that rows of objectives need, caps apart."""
        moving = self.direction > 0
        if not moving.any():
            return np.zeros(np.shape(objectives)[:-1])
        return ((objectives[..., moving] - self.target[moving]) / self.direction[moving]).max(axis=-1)

    def merit(self, costs: Array) -> Array:
        """What is minimised, for rows of objectives and ties."""
        return self.shortfall(costs[..., :-TIES]) + costs @ self.weights


@dataclass(frozen=True)
class Scored:
    costs: Array  # objectives, then ties

    @property
    def objectives(self) -> Array:
        return self.costs[:-TIES]

    @property
    def mass(self) -> float:
        return math.exp(self.costs[-TIES])

    @property
    def is_mass(self) -> Array:
        """Marks the objective that is the mass, if one is."""
        return self.objectives == self.costs[-TIES]


@dataclass(frozen=True)
class Tangent:
    """The scores at a point, and their slopes as a row per score."""

    point: Array
    scores: Array
    slopes: Array
    most_mass: float | None  # the cap that they were taken under


@dataclass(frozen=True)
class Solution(Scored):
    tangent: Tangent
    nearby: tuple[Tangent, ...]  # the last others that the refinement saw
    curvature: Array  # of the Lagrangian, as far as the refinement has learnt it
    merit: float  # infinite if the goal's caps or the limits were not met
    normal: Array  # of the front at this point: what each of `costs` is worth
    converged: bool

    @property
    def point(self) -> Array:
        return self.tangent.point

    @property
    def constraints(self) -> Array:
        return self.tangent.scores[len(self.costs) :]

    @property
    def found(self) -> bool:
        return math.isfinite(self.merit)

    def merit_for(self, goal: Goal) -> float:
        return float(goal.merit(self.costs))


def best_for(goal: Goal, solutions: Iterable[Solution]) -> Solution | None:
    return min((each for each in solutions if each.found), key=lambda each: each.merit_for(goal), default=None)
