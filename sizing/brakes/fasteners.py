"""The pin of a pivot, and the bolts that hold its bracket: the smallest metric sizes that carry the reaction."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from sizing.arrays import Array
from sizing.materials import bundled_rows

_SHEAR_YIELD = 1 / np.sqrt(3)  # of the tensile yield, by von Mises
EYE_YIELD = 235e6  # the structural steel of the lever that the pin bears on
PRELOAD = 0.75  # of the proof load, as for a joint that is taken apart again
_GRIP = 2.5  # bolt diameters
_WASHER_FACE = 1.5  # bolt diameters
_CONE_TANGENT = np.tan(np.radians(30))  # at which the clamping force spreads through the parts
STRESS_DIAMETER_PITCHES = 0.9382  # by which ISO 898-1's stress area is narrower than the thread


@dataclass(frozen=True)
class Strength:
    proof: float
    yield_: float


@cache
def property_classes() -> Mapping[str, Strength]:
    rows = bundled_rows("property_classes", {"proof_stress": "stress", "yield_stress": "stress"}, texts=("name",))
    return {row["name"]: Strength(row["proof_stress"], row["yield_stress"]) for row in rows}


@cache
def threads() -> tuple[Array, Array]:
    """Diameters, rising, and their pitches."""
    rows = bundled_rows("metric_threads", {"diameter": "length", "pitch": "length"})
    return np.array([row["diameter"] for row in rows]), np.array([row["pitch"] for row in rows])


def stress_area(diameter: Array, pitch: Array) -> Array:
    return np.pi / 4 * (diameter - STRESS_DIAMETER_PITCHES * pitch) ** 2


def joint_stiffness() -> float:
    """The bolt's share of an outside load, kb/(kb + km): a plain steel shank, and two pressure cones in steel parts.

    All lengths are multiples of the diameter, so the share is the same for every size.
    """
    spread = _GRIP * _CONE_TANGENT
    cone = (spread + _WASHER_FACE - 1) * (_WASHER_FACE + 1) / ((spread + _WASHER_FACE + 1) * (_WASHER_FACE - 1))
    bolt, members = np.pi / (4 * _GRIP), np.pi * _CONE_TANGENT / (2 * np.log(cone))
    return float(bolt / (bolt + members))


def pin_capacity(diameter: Array, strength: Strength) -> Array:
    """The load at which a pin yields in double shear, or an eye as thick as the pin yields in bearing."""
    return diameter**2 * min(2 * np.pi / 4 * _SHEAR_YIELD * strength.yield_, EYE_YIELD)


def bolt_capacity(area: Array, strength: Strength) -> Array:
    """The outside pull on a preloaded bolt at which it reaches its proof load, or the joint opens."""
    share = joint_stiffness()
    return area * strength.proof * min((1 - PRELOAD) / share, PRELOAD / (1 - share))


def _capacities(property_class: str, bolts: int) -> tuple[Array, Array]:
    """Of each size, as a pin and as a set of bolts."""
    strength = property_classes()[property_class]
    return pin_capacity(threads()[0], strength), bolts * bolt_capacity(stress_area(*threads()), strength)


@cache
def most_reaction(property_class: str, safety_factor: float, bolts: int) -> float:
    return float(min(capacity[-1] for capacity in _capacities(property_class, bolts)) / safety_factor)


def select(reaction: Array, property_class: str, safety_factor: float, bolts: int) -> dict[str, Array]:
    """The whole reaction is taken to pull on the bolts, shared equally. Where no size holds, figures are NaN."""
    strength, (diameters, pitches) = property_classes()[property_class], threads()
    as_pin, as_bolts = _capacities(property_class, bolts)
    pin, bolt = (np.searchsorted(capacity, safety_factor * reaction) for capacity in (as_pin, as_bolts))

    def of_size(column: Array, index: Array) -> Array:
        return np.append(column, np.nan)[index]

    area = of_size(stress_area(diameters, pitches), bolt)
    bolt_load = PRELOAD * strength.proof * area + joint_stiffness() * reaction / bolts
    return {
        "pin_diameter": of_size(diameters, pin),
        "pin_safety_factor": of_size(as_pin, pin) / reaction,
        "bolt_diameter": of_size(diameters, bolt),
        "bolt_safety_factor": strength.yield_ * area / bolt_load,
        "bolt_load_factor": of_size(as_bolts, bolt) / reaction,
    }
