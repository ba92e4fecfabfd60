"""The back-stop: a differential band that locks by itself going forward and runs free in reverse.

It has no actuator, only a light spring that keeps the band touching, and it holds without slipping or heating.
"""

from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.brakes.band import strap
from sizing.brakes.base import Contact, Mechanics, Parts
from sizing.dimensions import Dimensions
from sizing.rotor.shape import Build

_OF_AN_APPLIED_LEVER = ("leverage", "lever_weight")


def _as_band(size: Dimensions) -> Dimensions:
    """The rocker that joins the two ends is no longer than its arms."""
    return Dimensions(**vars(size), lever_arm=size.slack_arm)


def mechanics(size: Dimensions, contact: Contact) -> Mechanics:
    """Locked, the band does not slip: the rocker alone sets the ratio of the tensions, whatever the friction."""
    slipping, overrunning = (strap.mechanics(_as_band(size), replace(contact, reverse=way)) for way in (False, True))
    tight = slipping.proportional["tight_tension"]
    slack = np.maximum(tight * size.tight_arm / size.slack_arm, slipping.proportional["slack_tension"])
    pull = strap.pull(tight, slack, size.wrap_angle)
    held = {"slack_tension": slack, "pivot_reaction": pull, "shaft_side_load": pull}
    return replace(
        slipping,
        torque=(tight - slack) * size.radius,
        proportional={**slipping.proportional, **held},
        constant={"overrun_ratio": overrunning.self_locking_ratio},
    )


def pressure_along(size: Dimensions, friction: Array, share: Array) -> tuple[Array, Array]:
    """The band creeps at its tight end, until its tension has fallen to the slack end's."""
    angle, slipping = strap.pressure_along(size, friction, share)
    return angle, np.maximum(slipping, size.tight_arm / size.slack_arm)


def parts(size: Dimensions, build: Build) -> Parts:
    whole = strap.parts(_as_band(size), build)
    return replace(whole, travel=0.0, rules=tuple(r for r in whole.rules if r.name not in _OF_AN_APPLIED_LEVER))
