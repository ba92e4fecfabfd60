"""The listed rotor materials, in SI. None marks a limit that the source does not give. See docs/materials.md."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType

from sizing.materials import bundled_rows

ROTOR_KINDS = {
    "density": "density",
    "specific_heat": "specific_heat",
    "conductivity": "conductivity",
    "max_drum_temperature": "temperature",
    "max_disc_temperature": "temperature",
    "max_rim_speed": "speed",
}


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
def rotors() -> Mapping[str, Rotor]:
    """The listed rotor materials by name."""
    rows = bundled_rows("rotors", ROTOR_KINDS, texts=("name", "source", "notes"))
    return MappingProxyType({row["name"]: Rotor(**row) for row in rows})
