"""The listed rotor materials, in SI. None marks a limit that no source gives. See docs/reference/materials.md."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType

import numpy as np

from sizing.arrays import Array
from sizing.materials import TEMPERATURE_LIMIT, THERMAL_KEYS, bundled_rows, real_range

_LEVEL_TO, _HOT = 373.15, 773.15  # K: the specific heat is level up to the first, and is stated again at the second
# The ranges are judged, not quoted: well beyond plastics at one end, and ceramics and tool steels at the other.
ROTOR_KEYS = THERMAL_KEYS | {
    "hot_specific_heat": (THERMAL_KEYS["specific_heat"][0], "specific heat at 500 °C, to which it rises from 100 °C"),
    "max_drum_temperature": (TEMPERATURE_LIMIT, "highest bulk temperature of a drum"),
    "max_disc_temperature": (TEMPERATURE_LIMIT, "highest bulk temperature of a disc"),
    "max_rim_speed": (real_range("speed", 1, 1000), "highest speed of a disc's rim"),
    "max_drum_speed": (real_range("speed", 1, 1000), "highest speed of a drum's rim"),
    "modulus": (real_range("stress", 1e9, 1000e9), "Young's modulus"),
    "poisson_ratio": (real_range("ratio", 0.01, 0.49), "Poisson's ratio"),
    "expansion": (real_range("expansion", 0.1e-6, 200e-6), "coefficient of thermal expansion"),
    "strength": (real_range("stress", 5e6, 3000e6), "yield strength if it is ductile, else tensile strength"),
}
ROTOR_KINDS = {name: real.kind for name, (real, _) in ROTOR_KEYS.items()}


@dataclass(frozen=True)
class Rotor:
    name: str
    density: float
    specific_heat: float
    conductivity: float
    max_drum_temperature: float | None = None
    max_disc_temperature: float | None = None
    max_rim_speed: float | None = None
    max_drum_speed: float | None = None  # a rating that holds for drums alone
    modulus: float | None = None
    poisson_ratio: float = 0.3
    expansion: float | None = None
    strength: float | None = None  # in tension: the yield of a ductile metal, and the ultimate of a brittle one
    ductile: bool = False
    label: str = ""  # for people
    source: str = ""
    notes: str = ""
    hot_specific_heat: float | None = None

    @property
    def has_strength(self) -> bool:
        """Whether it gives all that a stress calculation needs."""
        return bool(self.modulus and self.expansion and self.strength)

    @property
    def stress_per_kelvin(self) -> float:
        return (self.modulus or 0.0) * (self.expansion or 0.0)

    @property
    def warming(self) -> float:
        """[1/K] The share by which its specific heat rises. One straight line leaves out the peak of a phase change."""
        return ((self.hot_specific_heat or self.specific_heat) / self.specific_heat - 1) / (_HOT - _LEVEL_TO)

    def heat_ratio(self, temperature: Array) -> Array:
        """Its specific heat at a `temperature` [K] ÷ that when cold."""
        return 1 + self.warming * np.maximum(temperature - _LEVEL_TO, 0)

    def cold_rise(self, rise: Array, ambient: float) -> Array:
        """The heat that it holds at a `rise` [K], as the rise which that would give at its cold specific heat."""
        if not self.warming:
            return rise
        level = _LEVEL_TO - ambient
        return rise + self.warming / 2 * (np.maximum(rise - level, 0) ** 2 - max(-level, 0) ** 2)

    def true_rise(self, cold_rise: Array, ambient: float) -> Array:
        """The inverse of `cold_rise`."""
        if not self.warming:
            return cold_rise
        level = _LEVEL_TO - ambient
        held = cold_rise + self.warming / 2 * max(-level, 0) ** 2
        return (
            np.minimum(held, level) + (np.sqrt(1 + 2 * self.warming * np.maximum(held - level, 0)) - 1) / self.warming
        )


@cache
def rotors() -> Mapping[str, Rotor]:
    """The listed rotor materials by name."""
    rows = bundled_rows("rotors", ROTOR_KINDS, texts=("name", "label", "ductile", "source", "notes"))
    for row in rows:
        row.update(ductile=row["ductile"] == "yes", poisson_ratio=row["poisson_ratio"] or Rotor.poisson_ratio)
    return MappingProxyType({row["name"]: Rotor(**row) for row in rows})
