"""The mechanics of a pivoted long shoe, inside or outside a drum.

Shoe and drum are rigid, so pressure follows the sine of the angle from the line to the pivot. Centrifugal force and
return springs are neglected. Source: Abasolo et al., Diseño de Máquinas, ch. 13.
"""

import numpy as np

from sizing.arrays import Array
from sizing.brakes.common.shoe_pair import Shoe, resultant
from sizing.dimensions import Dimensions


def peak_sine(start_angle: Array, end_angle: Array) -> Array:
    """The largest sine on the lining, which is where the pressure peaks."""
    return np.sin(np.clip(np.pi / 2, start_angle, end_angle))


def pressure_along(size: Dimensions, friction: Array, share: Array) -> tuple[Array, Array]:
    angle = size.start_angle + share * (size.end_angle - size.start_angle)
    return angle, np.sin(angle) / peak_sine(size.start_angle, size.end_angle)


def actuator_offset(size: Dimensions) -> Array:
    """From the drum centre to the line of the actuation force, on the side away from the pivot."""
    return size.lever_arm - size.pivot_distance * np.cos(size.force_angle)


def drag_lever(size: Dimensions) -> Array:
    """The friction's moment about the pivot per unit of friction and load. A far pivot makes it negative."""
    start, end = size.start_angle, size.end_angle
    return (
        size.radius * (np.cos(start) - np.cos(end)) - size.pivot_distance * (np.sin(end) ** 2 - np.sin(start) ** 2) / 2
    )


def long_shoe(size: Dimensions, friction: Array, leads: Array, *, internal: bool) -> Shoe:
    """A shoe at a peak pressure of 1 Pa. x runs from the drum centre to the pivot; the lining lies towards +y."""
    start, end = size.start_angle, size.end_angle
    load = size.width * size.radius / peak_sine(start, end)  # normal force per radian where the sine is 1
    of_sine = np.cos(start) - np.cos(end)
    of_sine_cosine, of_sine_squared = resultant(start, end)

    normal_moment = load * size.pivot_distance * of_sine_squared
    friction_lever = load * drag_lever(size)
    friction_moment = friction * np.abs(friction_lever)
    force = (normal_moment + np.where(leads, -friction_moment, friction_moment)) / size.lever_arm

    # The drum presses an internal shoe inwards and an external one outwards. Drag towards the pivot energises the
    # first and drag away from it the second, unless a far pivot turns the friction moment round.
    outwards = -1.0 if internal else 1.0
    drag = friction * outwards * np.where(leads == (friction_lever >= 0), 1.0, -1.0)  # + is away from the pivot
    x, y = (
        load * (outwards * of_sine_cosine - drag * of_sine_squared),
        load * (outwards * of_sine_squared + drag * of_sine_cosine),
    )
    along, across = x + force * np.sin(size.force_angle), y - outwards * force * np.cos(size.force_angle)
    return Shoe(
        force=force,
        torque=friction * load * size.radius * of_sine,
        leads=leads,
        self_locking_ratio=friction_moment / normal_moment,
        reaction=np.hypot(along, across),
        thrust=-(x + 1j * y) * np.exp(-1j * outwards * size.force_angle),  # the centre line is square to the force
        stiffness=peak_sine(start, end),
        moments={"normal_moment": normal_moment, "friction_moment": friction_moment},
    )
