"""The listed linings and rotor materials, in SI. None marks a figure that the source does not give.

See docs/materials.md.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType
from typing import Any

from sizing.files import data_folder, read_table

FRICTION_SCATTER = 0.15  # assumed either side of a friction coefficient that is quoted without a range

LINING_KINDS = {
    "friction": "ratio",
    "friction_min": "ratio",
    "friction_max": "ratio",
    "max_pressure": "pressure",
    "max_temperature": "temperature",
    "max_bulk_temperature": "temperature",
    "max_speed": "speed",
    "max_power_density": "heat_flux",
    "density": "density",
    "specific_heat": "specific_heat",
    "conductivity": "conductivity",
    "wear_rate": "wear_rate",
}
ROTOR_KINDS = {
    "density": "density",
    "specific_heat": "specific_heat",
    "conductivity": "conductivity",
    "max_drum_temperature": "temperature",
    "max_disc_temperature": "temperature",
    "max_rim_speed": "speed",
}


@dataclass(frozen=True)
class Lining:
    name: str
    suits: frozenset[str]  # of band, shoe, disc and plate
    wet: bool  # runs in oil
    friction: float
    friction_min: float
    friction_max: float
    max_pressure: float | None
    max_temperature: float | None  # at the rubbing surface
    max_bulk_temperature: float | None
    max_speed: float | None
    max_power_density: float | None  # a clutch's rating: slip power per area of facing
    density: float
    specific_heat: float
    conductivity: float
    wear_rate: float | None  # volume lost per energy absorbed
    fade: tuple[tuple[float, float], ...] = ()  # how friction changes with temperature; empty if unknown
    source: str = ""
    notes: str = ""


@dataclass(frozen=True)
class Rotor:
    name: str
    density: float
    specific_heat: float
    conductivity: float
    max_drum_temperature: float | None
    max_disc_temperature: float | None
    max_rim_speed: float | None
    source: str = ""
    notes: str = ""


@cache
def linings() -> Mapping[str, Lining]:
    """The listed linings by name."""
    rows = bundled_rows("linings", LINING_KINDS, texts=("name", "suits", "wet", "source", "notes"))
    for row in rows:
        row.update(suits=frozenset(row["suits"].split()), wet=row["wet"] == "yes")
    return MappingProxyType({row["name"]: Lining(**row) for row in rows})


@cache
def rotors() -> Mapping[str, Rotor]:
    """The listed rotor materials by name."""
    rows = bundled_rows("rotors", ROTOR_KINDS, texts=("name", "source", "notes"))
    return MappingProxyType({row["name"]: Rotor(**row) for row in rows})


def bundled_rows(table: str, kinds: Mapping[str, str], texts: tuple[str, ...] = ()) -> list[dict[str, Any]]:
    """The rows of a table in materials/: the columns in `texts` as text, and those in `kinds` in SI."""
    path = data_folder("materials") / f"{table}.csv"
    return [
        {name: row.text(name) for name in texts} | {name: row.value(name, kind) for name, kind in kinds.items()}
        for row in read_table(path, is_column=lambda name: name in kinds or name in texts).rows
    ]
