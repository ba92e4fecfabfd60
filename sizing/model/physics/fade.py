"""Fade: how far a lining's friction range widens once it has been hot."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Contact
from sizing.materials import Lining
from sizing.model.physics.corners import HIGH, LOW
from sizing.problem import Brake


def fading_linings(brake: Brake) -> tuple[Lining | None, Lining | None]:
    """Of the first and the second shoe, if it has a fade curve that no pinned friction overrules."""
    first = brake.lining if brake.friction is None else None
    second = None if brake.second_friction is not None else brake.second_lining or first
    return (first if first and first.fade else None), (second if second and second.fade else None)


def _widened(friction: Array, lining: Lining | None, corners: Array, hottest: Array) -> Array:
    """The low corners fall by the lowest that the curve gets up to `hottest`; the high ones rise by its highest."""
    if lining is None:
        return friction
    temperatures, curve = np.array(lining.fade).T
    falls = np.interp(hottest, temperatures, np.minimum.accumulate(np.minimum(curve / lining.friction, 1)))
    cold = min(curve[0] / lining.friction, 1)
    rises = max(curve.max() / lining.friction, 1)
    return friction * np.where(corners == LOW, falls, np.where(corners == HIGH, rises, falls / cold))


def faded(brake: Brake, contact: Contact, corners: Array, hottest: Array) -> Contact:
    """`corners` says which frictions are low and which high. The nominal one is unchanged when cold."""
    first, second = (
        _widened(*pair, corners, hottest) for pair in zip(contact.frictions, fading_linings(brake), strict=True)
    )
    return replace(contact, friction=first, second_friction=second)


def onset(brake: Brake) -> float:
    """The temperature up to which the lowest friction stays what it is when cold."""
    onsets = [math.inf]
    for lining in filter(None, fading_linings(brake)):
        cold = min(lining.fade[0][1], lining.friction)
        onsets.append(next((point[0] for point, (_, mu) in pairwise(lining.fade) if mu < cold), math.inf))
    return min(onsets)
