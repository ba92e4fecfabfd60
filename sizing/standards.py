"""Standard sizes of drums, clutch facings and master cylinders, in SI. See docs/reference/materials.md."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType

from sizing.materials import bundled_rows

RATING_FRICTION = 0.4

# Each series' table, the variables that a size fixes, those that it only suggests, and the one form that it may be for.
_SERIES = {
    "din_15435": ("din_15435", ("radius", "width"), ("rotor_thickness", "web_thickness"), None),
    "din_discs": ("din_discs", ("outer_radius", "rotor_thickness", "web_thickness"), (), "disc"),
    "aise": ("aise_wheels", ("radius",), (), None),
    "clutch_facings": ("clutch_facings", ("outer_radius", "inner_radius"), (), None),
}
_RATINGS = {"top_torque": "torque", "top_speed": "shaft_speed"}


@dataclass(frozen=True)
class StandardSize:
    name: str
    values: Mapping[str, float]
    usual: Mapping[str, float]
    lining_form: str | None
    top_torque: float | None  # that one maker lists the brake for, at RATING_FRICTION
    top_speed: float | None  # likewise, of the rotor


@cache
def standard_sizes() -> Mapping[str, tuple[StandardSize, ...]]:
    """The sizes of each series, smallest first."""
    return MappingProxyType({series: _sizes(*described) for series, described in _SERIES.items()})


@cache
def standard_size(name: str) -> StandardSize | None:
    return (
        next((size for sizes in standard_sizes().values() for size in sizes if size.name == name), None)
        if name
        else None
    )


@cache
def master_cylinder_bores() -> tuple[float, ...]:
    """The usual bore diameters [m], smallest first."""
    return tuple(row["bore"] for row in bundled_rows("master_cylinders", {"bore": "length"}))


def _sizes(table: str, fixed: tuple[str, ...], usual: tuple[str, ...], form: str | None) -> tuple[StandardSize, ...]:
    rows = bundled_rows(table, dict.fromkeys((*fixed, *usual), "length") | _RATINGS, texts=("name",))
    return tuple(
        StandardSize(row["name"], {n: row[n] for n in fixed}, {n: row[n] for n in usual}, form, *map(row.get, _RATINGS))
        for row in rows
    )
