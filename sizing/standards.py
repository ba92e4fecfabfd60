"""Standard sizes of drums, clutch facings and master cylinders, in SI. See docs/materials.md."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType

from sizing.materials import bundled_rows

RATING_FRICTION = 0.4

# Each series' table, and the brake's variables that a size fixes.
_SERIES = {
    "din_15435": ("din_15435", ("radius", "width")),
    "aise": ("aise_wheels", ("radius",)),
    "clutch_facings": ("clutch_facings", ("outer_radius", "inner_radius")),
}


@dataclass(frozen=True)
class StandardSize:
    name: str
    values: Mapping[str, float]


@cache
def standard_sizes() -> Mapping[str, tuple[StandardSize, ...]]:
    """The sizes of each series, smallest first."""
    return MappingProxyType({series: _sizes(table, variables) for series, (table, variables) in _SERIES.items()})


@cache
def master_cylinder_bores() -> tuple[float, ...]:
    """The usual bore diameters [m], smallest first."""
    return tuple(row["bore"] for row in bundled_rows("master_cylinders", {"bore": "length"}))


@cache
def ratings() -> Mapping[str, float]:
    """By the size's name, the most torque that one maker lists a DIN 15435 brake for, at RATING_FRICTION."""
    rows = bundled_rows("din_15435", {"top_torque": "torque"}, ("name",))
    return MappingProxyType({row["name"]: row["top_torque"] for row in rows})


def _sizes(table: str, variables: tuple[str, ...]) -> tuple[StandardSize, ...]:
    rows = bundled_rows(table, dict.fromkeys(variables, "length"), texts=("name",))
    return tuple(StandardSize(row["name"], {variable: row[variable] for variable in variables}) for row in rows)
