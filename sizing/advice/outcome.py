"""What a search found."""

from dataclasses import dataclass, field
from typing import Literal

from sizing.arrays import Array
from sizing.model.design import Design
from sizing.problem import Limit, Problem, Side

EASING = 0.1  # by which a limit is eased to find its sensitivity
MASS_SPREAD = 5.0  # the front ends at this many times the lightest brake, unless the user bounds mass


@dataclass(frozen=True)
class Evolution:
    """How pymoo's search went."""

    front: Array  # the objectives of its last generation's front, a row for each design, in SI
    hypervolumes: dict[int, float]  # by generation, as a share of that of the designs that are returned
    layouts: int


@dataclass(frozen=True)
class TypeOutcome:
    """How a type fared. `design` is its lightest, or its nearest miss if it is infeasible."""

    name: str
    status: Literal["on the front", "outclassed", "infeasible"]
    design: Design
    count: int = 0


@dataclass(frozen=True)
class Sensitivity:
    """The mass saved by easing one limit or bound by EASING."""

    name: str
    side: Side
    saving: float


@dataclass(frozen=True)
class RangeEnd:
    """An end of an automatic range that `count` designs of the front sit on."""

    name: str
    side: Side
    bound: float
    count: int
    recommended: bool


@dataclass(frozen=True)
class Relaxation:
    """`design` is feasible once `limit` alone is moved to `bound`."""

    limit: Limit
    bound: float
    design: Design

    @property
    def change(self) -> float:
        return abs(self.bound - self.limit.bound) / (min(abs(self.bound), abs(self.limit.bound)) or 1.0)


@dataclass(frozen=True)
class Alternative:
    """`design` is feasible with another "lining" or "type", or without the search's "margin" or "sizes"."""

    key: str
    design: Design


@dataclass(frozen=True)
class Outcome:
    problem: Problem
    designs: list[Design]  # by rising first objective
    recommended: int | None = None  # index into `designs`
    types: list[TypeOutcome] = field(default_factory=list)
    sensitivities: list[Sensitivity] = field(default_factory=list)
    range_ends: list[RangeEnd] = field(default_factory=list)
    nearest_miss: Design | None = None
    relaxations: list[Relaxation] = field(default_factory=list)
    alternatives: list[Alternative] = field(default_factory=list)
    # For a pair of objectives, the designs that were solved for the front of those two alone, in order along it.
    edges: dict[tuple[str, str], list[int]] = field(default_factory=dict)
    mass_cap: float | None = None  # where MASS_SPREAD ended the front, if it did
    costs: dict[str, float] = field(default_factory=dict)  # mass that "margin", "sizes" and our advice add
    given_up: frozenset[str] = frozenset()  # topics of advice that could not be had at all
    organic: Design | None = None  # the best without a metallic lining, if the recommended one has that
    evolution: Evolution | None = None
    evaluations: dict[str, int] = field(default_factory=dict)  # of a design by the model, in each stage


def coolness(problem: Problem) -> str:
    """The result by which a design is the coolest."""
    names = [objective.name for objective in problem.search.objectives]
    return "surface_temperature" if "surface_temperature" in names and "heating_rate" not in names else "heating_rate"
