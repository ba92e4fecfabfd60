"""A flat annular face under uniform pressure (new) or uniform wear (run in).

Source: Abasolo et al., Diseño de Máquinas, ch. 13.
"""

from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import TEXTBOOK, BrakeType, Contact, Mechanics
from sizing.dimensions import Dimensions

_ASSUMPTION = (
    "Each face gets the whole axial force. New faces have uniform pressure, and run-in ones uniform wear." + TEXTBOOK
)
flat_type = partial(BrakeType, assumption=_ASSUMPTION, symmetric=True, flat=True)


def face_force(inner_radius: Array, outer_radius: Array, angle: Array, new: Array) -> Array:
    """Axial force per unit of peak pressure. Once run in, pressure falls as 1/radius from the inner edge."""
    return angle * (outer_radius - inner_radius) * np.where(new, (outer_radius + inner_radius) / 2, inner_radius)


def effective_radius(inner_radius: Array, outer_radius: Array, new: Array) -> Array:
    """Friction torque ÷ friction force."""
    uniform_pressure = 2 * (outer_radius**3 - inner_radius**3) / (3 * (outer_radius**2 - inner_radius**2))
    return np.where(new, uniform_pressure, (outer_radius + inner_radius) / 2)


def faces(size: Dimensions, contact: Contact, angle: Array, gain: Array = 1.0) -> Mechanics:
    """`size.faces` sectors of `angle`, each under the actuation force, whose normal force is `gain` times that."""
    inner, outer = size.inner_radius, size.outer_radius
    force = face_force(inner, outer, angle, contact.new)
    drag = size.faces * contact.friction * force * gain
    new, run_in = effective_radius(inner, outer, True), effective_radius(inner, outer, False)
    radius = np.where(contact.new, new, run_in)
    return Mechanics(
        force=force,
        torque=drag * radius,
        self_locking_ratio=0.0,
        radius=radius,
        proportional={"torque_new": drag * new, "torque_run_in": drag * run_in, "shaft_side_load": 0.0},
        constant={"effective_radius": radius},
        pressure_radius=np.where(contact.new, outer, inner),
        flux_peak=np.where(contact.new, outer / radius, 1.0),
    )
