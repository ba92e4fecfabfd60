"""The model's own objects, cut down to the nominal corner."""

from collections.abc import Callable
from dataclasses import fields, is_dataclass, replace
from typing import Any

import numpy as np

from sizing.arrays import Array
from sizing.model.physics import corners


def mapped(part: Any, change: Callable[..., Array]) -> Any:
    """A copy in which every array is changed, however deep it lies."""
    if is_dataclass(part) and not isinstance(part, type):
        return replace(part, **{each.name: mapped(getattr(part, each.name), change) for each in fields(part)})
    if isinstance(part, tuple):
        return tuple(mapped(each, change) for each in part)
    return change(part) if isinstance(part, np.ndarray) else part


def plain(part: Any) -> Any:
    """In floats, for a population of one."""
    return mapped(part, lambda figure: float(np.ravel(corners.nominal(figure))[0]))
