"""What a drawing is of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sizing.quantities import QUANTITIES
from sizing.units import System, format_value
from sizing.units.display import ESTIMATE

VARIABLE_DIGITS = 6  # a dimension is shown as it was given


@dataclass
class Subject:
    title: str
    figures: Mapping[str, float]
    variables: Mapping[str, float]
    noted: Sequence[str]  # go in the notes if no dimension shows them
    system: System
    reverse: bool
    locks: bool
    symbols_only: bool = field(default=False, kw_only=True)  # a sketch of its kind, with no figures

    def get(self, name: str) -> float | None:
        """None for a figure that this brake lacks, as when it locks. A name outside the vocabulary is a KeyError."""
        return self.figures.get(QUANTITIES[name].name)

    def shown(self, name: str, share: float = 1.0) -> str:
        if self.symbols_only:
            return ""
        value, digits = self.get(name), VARIABLE_DIGITS if name in self.variables else ESTIMATE
        return format_value(value and value * share, QUANTITIES[name].kind, self.system, digits)
