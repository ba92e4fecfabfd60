"""The duo-servo drum brake: one shoe is pushed by the actuator and, with its drag, pushes the other.

Each shoe is rigid and rests on parallel abutments, so it shifts without turning and its pressure is a sinusoid. Where
that would be negative the lining lifts off. The second shoe is pushed at the link and anchored beside the actuator.
"""

from dataclasses import dataclass, replace

import numpy as np

from sizing.arrays import Array
from sizing.brakes import sliding_shoe
from sizing.brakes.base import BrakeType, Contact, Mechanics
from sizing.brakes.common import shoe_pair
from sizing.brakes.common.drum_fit import DRUM_STYLES
from sizing.brakes.common.shoe_pair import Shoe, resultant
from sizing.dimensions import Dimensions

# For a lining in contact over the arc _ARCS from where it lifts: how far the resultant lies from its loaded end.
_ARCS = np.linspace(0.01, np.pi, 4000)
_RESULTANT_FROM_END = _ARCS - np.arctan2(*reversed(resultant(0.0, _ARCS)))


def contact_phase(contact_angle: Array, friction: Array) -> tuple[Array, Array]:
    """The pressure is proportional to sin ψ between these two values of ψ. The first is 0 if the lining lifts.

    Parallel abutments take no force along the shoe, so the pressure's resultant leans by the friction angle.
    """
    half = contact_angle / 2
    peak_offset = np.arctan(
        friction * (contact_angle + np.sin(contact_angle)) / (contact_angle - np.sin(contact_angle))
    )
    start = np.pi / 2 - peak_offset - half
    lifted_end = np.interp(half - np.arctan(friction), _RESULTANT_FROM_END, _ARCS)
    return np.maximum(start, 0), np.where(start >= 0, start + contact_angle, lifted_end)


def pressure_along(size: Dimensions, friction: Array, share: Array) -> tuple[Array, Array]:
    """It is highest towards the end at which the drum leaves the lining."""
    end = contact_phase(size.contact_angle, friction)[1]
    phase = np.maximum(end - (1 - share) * size.contact_angle, 0)
    return (share - 0.5) * size.contact_angle, np.sin(phase) / np.sin(np.minimum(end, np.pi / 2))


@dataclass(frozen=True)
class ShoeLining:
    """Per newton of the force between shoe and drum, which is parallel to the actuator's."""

    torque: Array
    peak_pressure: Array
    digging: Array  # friction angle ÷ half the arc; from 1 on, no pressure on the lining can balance the shoe


def shoe_lining(size: Dimensions, friction: Array) -> ShoeLining:
    start, end = contact_phase(size.contact_angle, friction)
    force = np.hypot(*resultant(start, end)) * np.hypot(1, friction)
    return ShoeLining(
        torque=friction * size.radius * (np.cos(start) - np.cos(end)) / force,
        peak_pressure=np.sin(np.minimum(end, np.pi / 2)) / (force * size.width * size.radius),
        digging=2 * np.arctan(friction) / size.contact_angle,
    )


def mechanics(size: Dimensions, contact: Contact) -> Mechanics:
    """Going forward the first shoe is the primary; in reverse the second is."""
    linings = [shoe_lining(*shoe) for shoe in zip(shoe_pair.each_shoe(size), contact.frictions, strict=True)]
    primary = (np.logical_not(contact.reverse), contact.reverse)
    actuator, link = size.actuator_distance, size.abutment_distance
    shoes = []
    for lining, is_primary in zip(linings, primary, strict=True):
        pushed_at, rests_at = np.where(is_primary, actuator, link), np.where(is_primary, link, actuator)
        scale = lining.peak_pressure * (actuator + link)
        ratio = np.maximum(lining.torque / rests_at, np.where(lining.digging < 1, 0, lining.digging))
        shoes.append(
            Shoe(
                force=rests_at * (1 - ratio) / scale,
                torque=lining.torque / lining.peak_pressure,
                leads=True,
                self_locking_ratio=ratio,
                reaction=(pushed_at + lining.torque) / scale,
                thrust=1j / lining.peak_pressure,
            )
        )

    def of_primary(first: Array, second: Array) -> Array:
        return np.where(contact.reverse, second, first)

    # The primary's reaction is the secondary's force.
    first, second = shoes
    passed_on, needed = of_primary(first.reaction, second.reaction), of_primary(second.force, first.force)
    share = needed / passed_on  # the primary's pressure ÷ the secondary's
    primary_pressure, secondary_pressure = np.clip(share, 0, 1), 1 / np.maximum(share, 1)
    pressures = [of_primary(primary_pressure, secondary_pressure), of_primary(secondary_pressure, primary_pressure)]
    force = np.where(share > 0, of_primary(first.force, second.force) * primary_pressure, needed)
    whole = shoe_pair.combine(shoes, pressures, force, size.radius)
    return replace(whole, proportional={**whole.proportional, "link_force": passed_on * primary_pressure})


DUO_SERVO = BrakeType(
    "drum_duo_servo",
    "duo-servo drum",
    "two linked shoes inside a drum, the first applying the second",
    __name__,
    "The shoes rest on parallel abutments and shift without turning, so their pressure is a sinusoid. Where that would "
    "be negative, the lining lifts off.",
    "shoe",
    sliding_shoe.VARIABLES,
    mechanics,
    sliding_shoe.parts,
    pressure_along=(f"{shoe_pair.MIDDLE}, the way that the drum turns", pressure_along),
    symmetric=True,
    per_shoe=shoe_pair.of_second_shoe(sliding_shoe.CONTACT_ANGLE),
    internal=True,
    rotor_styles=DRUM_STYLES,
    on_wheels=True,
)
TYPES = (DUO_SERVO,)
