"""The conditions over which a limit is judged.

Every figure in an evaluation broadcasts to three axes: friction (nominal first), state (direction of rotation and
pressure model, the nominal one first) and the brakes of the population.
"""

from dataclasses import replace
from itertools import product

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Contact
from sizing.problem.definition import Brake, Layout


def friction_range(brake: Brake) -> tuple[float, float, float]:
    """Nominal, lowest and highest."""
    if brake.friction is not None:
        return brake.friction, brake.friction, brake.friction
    assert brake.lining is not None
    return brake.lining.friction, brake.lining.friction_min, brake.lining.friction_max


def second_friction_range(brake: Brake) -> tuple[float, float, float] | None:
    """None if the second shoe has the first's. The two are taken to be low together and high together."""
    if brake.second_friction is None and brake.second_lining is None:
        return None
    return friction_range(replace(brake, lining=brake.second_lining, friction=brake.second_friction))


def _states(layout: Layout) -> tuple[Array, Array]:
    brake = layout.brakes[0]
    directions = [brake.direction == "reverse"]
    if brake.direction == "both" and not brake.symmetric:
        directions.append(True)
    wear = [brake.pressure_model == "uniform_pressure"]
    if brake.type.flat and brake.pressure_model is None:
        wear.append(True)
    reverse, new = np.array(list(product(directions, wear))).T
    return reverse[None, :, None], new[None, :, None]


def contacts(layout: Layout) -> list[Contact]:
    """One per brake."""
    reverse, new = _states(layout)
    return [
        Contact(
            np.reshape(friction_range(brake), (3, 1, 1)),
            reverse,
            new,
            second_friction=np.reshape(second, (3, 1, 1)) if (second := second_friction_range(brake)) else None,
            equal_travel=bool(brake.actuator and brake.actuator.kind == "cam"),
        )
        for brake in layout.brakes
    ]


def nominal(figure: Array) -> Array:
    return figure[0, 0] if np.ndim(figure) == 3 else figure


def highest(figure: Array) -> Array:
    """The largest magnitude over the corners in which the brake does not lock."""
    return np.fmax.reduce(np.abs(figure), axis=(0, 1)) if np.ndim(figure) == 3 else np.abs(figure)
