"""What a search found."""

from dataclasses import dataclass, field
from typing import Literal

from sizing.problem.definition import Problem
from sizing.problem.design import Design


@dataclass(frozen=True)
class TypeOutcome:
    """How a type fared. `design` is its lightest, or its nearest miss if it is infeasible."""

    name: str
    status: Literal["on the front", "outclassed", "infeasible"]
    design: Design | None
    count: int = 0


@dataclass(frozen=True)
class Outcome:
    problem: Problem
    designs: list[Design]  # by rising first objective
    recommended: int | None = None  # index into `designs`
    types: list[TypeOutcome] = field(default_factory=list)
    nearest_miss: Design | None = None
    notes: list[str] = field(default_factory=list)
