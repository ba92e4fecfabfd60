"""The conditions over which a limit is judged.

Every figure in an evaluation broadcasts to three axes: friction (nominal first), state (direction of rotation and
pressure model, the nominal one first) and the brakes of the population.
"""

from collections.abc import Callable
from dataclasses import fields, is_dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Contact
from sizing.problem import Brake, Layout

NOMINAL, LOW, HIGH = range(3)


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


def _states(layout: Layout, direction: str) -> tuple[Array, list[Array]]:
    """Whether each state is in reverse, and for each brake whether its faces are new."""
    brakes = layout.brakes
    directions = [direction == "reverse"]
    if direction == "both" and (brakes[0].prefix or not brakes[0].symmetric):
        directions.append(True)
    open_models = [brake.type.flat and brake.pressure_model is None for brake in brakes]
    reverse, new = np.array(list(product(directions, (False, True)[: 1 + any(open_models)]))).T[:, None, :, None]
    stated = (np.full(new.shape, brake.pressure_model == "uniform_pressure") for brake in brakes)
    return reverse, [new if is_open else fixed for is_open, fixed in zip(open_models, stated, strict=True)]


def _corners(layout: Layout) -> Array:
    """A row for each brake's friction, and a last one that is 1 where the pedal's assumed loss is left out."""
    extremes = list(product((LOW, HIGH), repeat=len(layout.brakes)))
    corners = [(*each, 0) for each in ((NOMINAL,) * len(layout.brakes), *extremes)]
    corners += [(*each, 1) for each in extremes if layout.loss_assumed and set(each) != {LOW}]
    return np.array(corners).T[:, :, None, None]


def friction_corners(layout: Layout) -> list[Array]:
    """For each brake, which friction it has in each corner. Two brakes can be at opposite ends of their ranges."""
    return list(_corners(layout)[:-1])


def lossless_corners(layout: Layout) -> Array:
    """A loss that is only assumed must not keep a pressure under its limit, so some corners do without it."""
    return _corners(layout)[-1] == 1


def contacts(layout: Layout, direction: str | None = None) -> list[Contact]:
    """One per brake. `direction` replaces the brake's own."""
    reverse, new_faces = _states(layout, direction or layout.brakes[0].direction)
    return [
        Contact(
            np.array(friction_range(brake))[corners],
            reverse,
            new,
            second_friction=np.array(second)[corners] if (second := second_friction_range(brake)) else None,
            worn=corners == LOW,
            equal_travel=bool(brake.actuator and brake.actuator.turns_cam),
        )
        for brake, corners, new in zip(layout.brakes, friction_corners(layout), new_faces, strict=True)
    ]


def nominal(figure: Array) -> Array:
    return figure[0, 0] if np.ndim(figure) == 3 else figure


def highest(figure: Array) -> Array:
    """The largest magnitude over the corners in which the brake does not lock."""
    return np.fmax.reduce(np.abs(figure), axis=(0, 1)) if np.ndim(figure) == 3 else np.abs(figure)


def mapped(part: Any, change: Callable[..., Array]) -> Any:
    """A copy in which every array is changed, however deep it lies."""
    if is_dataclass(part) and not isinstance(part, type):
        return replace(part, **{each.name: mapped(getattr(part, each.name), change) for each in fields(part)})
    if isinstance(part, tuple):
        return tuple(mapped(each, change) for each in part)
    return change(part) if isinstance(part, np.ndarray) else part


def plain(part: Any) -> Any:
    """In floats, for a population of one."""
    return mapped(part, lambda figure: float(np.ravel(nominal(figure))[0]))
