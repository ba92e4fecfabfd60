"""A maker's table of brakes, in SI, and the heat that its ratings allow."""

import math
from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array


@dataclass(frozen=True)
class Product:
    """One row. None is a figure that the table does not give."""

    name: str
    torque: float | None = None  # while it slips
    holding_torque: float | None = None
    tolerance_minus: float | None = None  # shares of either torque, both positive
    tolerance_plus: float | None = None
    mass: float | None = None
    inertia: float | None = None
    top_speed: float | None = None
    min_bore: float | None = None
    max_bore: float | None = None
    outer_diameter: float | None = None
    delay: float | None = None
    energy_per_stop: float | None = None
    energy_per_hour: float | None = None  # as a power
    price: float | None = None
    min_torque: float | None = None  # to which it can be set
    max_torque: float | None = None
    max_holding_torque: float | None = None  # the upper end, where a range is given
    clamp_force: float | None = None  # on each pad of a caliper
    max_clamp_force: float | None = None
    total_work: float | None = None  # until it is worn out


@dataclass(frozen=True)
class Catalogue:
    origin: str  # the file, for messages
    products: tuple[Product, ...]
    currency: str = ""
    skipped: tuple[str, ...] = ()  # the headers of unknown columns that hold values
    cautions: tuple[str, ...] = ()  # on how it was read


def repeated_stop_energy(single: Array, power: Array, period: Array, stops: Array = math.inf) -> Array:
    """The energy allowed in each of a run of stops, for a brake rated at `single` in one stop and `power` for good.

    The brake is one store of heat that holds `single` and sheds `power` when full. For an endless run this is the
    makers' Q = Q1·(1 − exp(−S0/S)) at S stops an hour, where Q1·S0 is the energy per hour.
    """
    cooling = power * period / single
    return single * np.expm1(-cooling) / np.expm1(-cooling * stops)
