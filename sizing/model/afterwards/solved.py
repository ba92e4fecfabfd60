"""What the finite elements found, as a design keeps it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sizing.arrays import Array
from sizing.problem import Brake, Case


@dataclass(frozen=True)
class Comparison:
    name: str
    formula: float
    fem: float
    ratio: float  # of the rises, for a temperature
    disagrees: bool


@dataclass(frozen=True)
class Solved:
    """One brake in one case."""

    brake: Brake
    case: Case
    comparisons: Mapping[str, Comparison]
    section: Any  # a fem.section.Section, which is slow to import
    temperatures: Array  # of the nodes, when the surface is hottest
    stresses: Array | None  # of the elements
