"""A brake under its actuation force, in every corner: from mechanics per pascal to forces, torques and parts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from sizing.arrays import Array
from sizing.brakes import bought
from sizing.brakes.actuators import Linkage
from sizing.brakes.base import Contact, Mechanics, Parts
from sizing.brakes.common import structure
from sizing.brakes.common.shoe_pair import wear_imbalance
from sizing.dimensions import Dimensions
from sizing.model.physics.corners import contacts, highest, nominal
from sizing.problem import Brake, Layout
from sizing.rotor.shape import Build
from sizing.rotor.strength import ovalling
from sizing.rules import Rule

_SLACK_SPRING = 1e-6  # next to no force, which keeps the figures finite
_FRICTION_STEP = 1e-6  # for the slope of the brake factor
_UNNAMED_LINING_DENSITY = 2000.0  # a resin-bonded lining
_MOST_OVALLING = 0.01  # of the diameter; by this formula a truck's drum comes to 0.007 in an emergency stop
_SIZING_LOADS = ("torque", "actuation_force", "pivot_reaction", "tight_tension", "peak_pressure")


@dataclass(frozen=True)
class Application:
    contact: Contact
    mechanics: Mechanics
    results: dict[str, Array]


def _brake_factor(unit: Mechanics) -> Array:
    return np.where(unit.force > 0, unit.torque / (unit.radius * unit.force), np.nan)


def _force_and_pressure(
    brake: Brake, size: Dimensions, unit: Mechanics, corners: Array, force: Array
) -> tuple[Array, Array]:
    """The nominal corner fixes the force; the same force then acts in all corners. Where it locks, pressure is NaN."""
    unit_force, given = unit.force + corners, getattr(size, brake.drive)
    if brake.type.self_acting:
        return 0.0, (given if brake.drive == "peak_pressure" else given / unit.torque) + corners
    stated_pressure = None
    if force is None and brake.drive in ("peak_pressure", "torque"):
        stated_pressure = given if brake.drive == "peak_pressure" else given / nominal(unit.torque)
        force = stated_pressure * nominal(unit_force)
    elif force is None:
        force = given * gain(brake, size, brake.drive)
    pressure = np.where((unit_force > 0) & (force > 0), force / unit_force, np.nan)
    if stated_pressure is not None:
        pressure[0, 0] = stated_pressure
    return force, pressure


def gain(brake: Brake, size: Dimensions, effort: str) -> Array:
    """Actuation force per unit of `effort`, which is that force itself or what the actuator takes."""
    return brake.actuator.gain(size) if brake.actuator and effort == brake.actuator.effort else 1.0


def _left_when_worn(brake: Brake, size: Dimensions, force: Array) -> Array:
    """The share of the `force` that springs of a stated rate still give once wear has used up its allowance."""
    if not brake.actuator or (rate := size.get("spring_rate")) is None:
        return None
    return np.maximum(1 - rate * size.get("wear_allowance") * brake.actuator.gain(size) / force, _SLACK_SPRING)


def _wear_imbalance(brake: Brake, unit: Mechanics, contact: Contact) -> Array:
    """A lining wears as friction × pressure, times its wear rate if both linings give one."""
    rates = [lining.known_wear_rate for lining in brake.linings]
    wear = [
        mu * unit.proportional[f"{place}_shoe_pressure"]
        for mu, place in zip(contact.frictions, ("first", "second"), strict=True)
    ]
    relative_rate = rates[1] / rates[0] if len(rates) == 2 and rates[0] and rates[1] else 1.0
    return wear_imbalance(wear[0], wear[1] * relative_rate)


def apply(brake: Brake, size: Dimensions, contact: Contact, force: Array = None) -> Application:
    """Under `force` if that is given, else as the brake's drive says."""
    unit = brake.type.mechanics(size, contact)
    corners = np.zeros(np.broadcast_shapes(np.shape(contact.friction), np.shape(contact.reverse)))
    force, pressure = _force_and_pressure(brake, size, unit, corners, force)
    left = _left_when_worn(brake, size, force)
    new, pressure = pressure, pressure if left is None else np.where(contact.worn, left, 1) * pressure
    results = {
        "torque": unit.torque * pressure,
        "actuation_force": force,
        "peak_pressure": pressure,
        "self_locking_ratio": unit.self_locking_ratio,
        "brake_factor": _brake_factor(unit),
        "friction": contact.friction,
        "friction_min": contact.friction.min(axis=(0, 1)),
        "friction_max": contact.friction.max(axis=(0, 1)),
        **{name: figure * pressure for name, figure in unit.proportional.items()},
        **unit.constant,
    }
    if brake.actuator:
        # A cam still presses the trailing shoe when the leading one locks, so its torque does not follow the force.
        effort = force / brake.actuator.gain(size)
        results[brake.actuator.effort] = np.where(force > 0, effort, np.nan) if contact.equal_travel else effort
    if left is not None:
        results["torque_worn"] = unit.torque * new * left
    if "second_shoe_pressure" in results:
        results["wear_imbalance"] = _wear_imbalance(brake, unit, contact)
    return Application(contact, unit, results)


def effort_for_torque(brake: Brake, values: Mapping[str, Array]) -> Array:
    """The value of the brake's drive, a force or an actuator's effort, that gives the torque among `values`."""
    (contact,), size = contacts(Layout((brake,))), Dimensions(**values)
    unit = brake.type.mechanics(size, contact)
    return values["torque"] * nominal(unit.force / unit.torque) / gain(brake, size, brake.drive)


def friction_sensitivity(brake: Brake, size: Dimensions, contact: Contact) -> Array:
    """dC*/dμ by a central difference, with both shoes' friction changing alike."""
    first, second = contact.frictions
    below, above = (
        _brake_factor(
            brake.type.mechanics(size, replace(contact, friction=first + step, second_friction=second + step))
        )
        for step in (-_FRICTION_STEP, _FRICTION_STEP)
    )
    return (above - below) / (2 * _FRICTION_STEP)


def highest_loads(applications: Sequence[Application]) -> dict[str, Array]:
    """What the parts must bear: the highest of each load in any corner of any application."""
    return {
        name: reduce(np.fmax, (highest(applied.results[name]) for applied in applications))
        for name in _SIZING_LOADS
        if name in applications[0].results
    }


def build(
    brake: Brake, size: Dimensions, loads: Mapping[str, Array], shaft_diameter: float | None, applied_by: str
) -> Parts:
    """The brake's parts, with those of its actuator or of the one that it is taken to be `applied_by`."""
    density = max((lining.density for lining in brake.linings), default=_UNNAMED_LINING_DENSITY)
    wet = any(lining.wet for lining in brake.linings)
    parts = brake.type.parts(
        size, Build(brake.rotor, density, loads, wet, brake.rotor_style, brake.mounting, shaft_diameter)
    )
    rules = (*parts.rules, *structure.lining_rules(size, brake.type.lining_form))
    parts = replace(parts, rules=rules, results={**parts.results, "lining_thickness": structure.lining_thickness(size)})
    if not brake.type.flat and brake.rotor.modulus:
        # Each shoe follows the drum for half its change of diameter. Without a wall there is no such figure.
        change = ovalling(parts.rotor, brake.rotor, loads["peak_pressure"])
        travel = parts.travel * (1 + np.nan_to_num(change) / (2 * parts.clearance))
        stiff = Rule("drum_stiffness", change, _MOST_OVALLING * 2 * size.radius, "the drum goes far out of round", True)
        parts = replace(
            parts, travel=travel, rules=(*parts.rules, stiff), results={**parts.results, "drum_ovalling": change}
        )
    if not applied_by:
        return parts
    force = loads["actuation_force"]
    linkage = brake.actuator.linkage(size, parts, force) if brake.actuator else Linkage({}, 0.0)
    added = linkage.mass + bought.added_mass(brake.type, parts, force, applied_by, supplied=bool(brake.actuator))
    return replace(
        parts,
        stator_mass=parts.stator_mass + added,
        rules=(*parts.rules, *linkage.rules),
        results={**parts.results, **linkage.results, "actuator_mass": added},
    )


def part_results(parts: Parts) -> Mapping[str, Array]:
    rotor = parts.rotor
    return {
        **parts.results,
        "clearance": parts.clearance,
        "lever_travel": parts.travel,
        "lining_area": parts.lining_area,
        "web_thickness": rotor.web.thickness,
        "swept_area": rotor.swept_area,
        "shaft_diameter": rotor.shaft_diameter,
        "outer_diameter": rotor.outer_diameter,
        "envelope_diameter": 2 * parts.reach,
        "mass": rotor.mass + parts.stator_mass,
        "rotor_mass": rotor.mass,
        "rotor_inertia": rotor.inertia,
    }
