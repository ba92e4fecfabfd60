"""A brake under its actuation force, in every corner: from mechanics per pascal to forces, torques and parts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Build, Contact, Dimensions, Mechanics, Parts
from sizing.problem.corners import contacts, highest, nominal
from sizing.problem.definition import Brake, Layout

_FRICTION_STEP = 1e-6  # for the slope of the brake factor
_UNNAMED_LINING_DENSITY = 2000.0  # a resin-bonded lining
_SIZING_LOADS = ("torque", "actuation_force", "pivot_reaction", "tight_tension", "band_stress")


@dataclass(frozen=True)
class Application:
    mechanics: Mechanics
    results: dict[str, Array]


def _brake_factor(unit: Mechanics) -> Array:
    return np.where(unit.force > 0, unit.torque / (unit.radius * unit.force), np.nan)


def apply(brake: Brake, size: Dimensions, contact: Contact) -> Application:
    """The nominal corner fixes the force; the same force then acts in all corners. Where it locks, figures are NaN."""
    unit = brake.type.mechanics(size, contact)
    unit_force = unit.force + np.zeros(np.broadcast_shapes(np.shape(contact.friction), np.shape(contact.reverse)))
    if brake.drive == "actuation_force":
        force, stated_pressure = size.actuation_force, None
    else:
        stated_pressure = size.peak_pressure if brake.drive == "peak_pressure" else size.torque / nominal(unit.torque)
        force = stated_pressure * nominal(unit_force)
    pressure = np.where((unit_force > 0) & (force > 0), force / unit_force, np.nan)
    if stated_pressure is not None:
        pressure[0, 0] = stated_pressure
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
    return Application(unit, results)


def nominal_force(brake: Brake, values: Mapping[str, Array]) -> Array:
    """The actuation force that gives the torque among `values`."""
    (contact,) = contacts(Layout((brake,)))
    unit = brake.type.mechanics(Dimensions(**values), contact)
    return values["torque"] * nominal(unit.force / unit.torque)


def friction_sensitivity(brake: Brake, size: Dimensions, contact: Contact) -> Array:
    """dC*/dμ by a central difference."""
    below, above = (
        _brake_factor(brake.type.mechanics(size, replace(contact, friction=contact.friction + step)))
        for step in (-_FRICTION_STEP, _FRICTION_STEP)
    )
    return (above - below) / (2 * _FRICTION_STEP)


def build(brake: Brake, size: Dimensions, applications: Sequence[Application]) -> Parts:
    """The parts, sized for the highest load in any corner of any application."""
    loads = {
        name: np.fmax.reduce([highest(applied.results[name]) for applied in applications])
        for name in _SIZING_LOADS
        if name in applications[0].results
    }
    lining_density = brake.lining.density if brake.lining else _UNNAMED_LINING_DENSITY
    return brake.type.parts(size, Build(brake.rotor.density, lining_density, loads))


def part_results(parts: Parts) -> Mapping[str, Array]:
    rotor = parts.rotor
    return {
        **parts.results,
        "clearance": parts.clearance,
        "lever_travel": parts.travel,
        "lining_thickness": parts.lining_thickness,
        "lining_area": parts.lining_area,
        "swept_area": rotor.swept_area,
        "shaft_diameter": rotor.shaft_diameter,
        "outer_diameter": rotor.outer_diameter,
        "envelope_diameter": 2 * parts.reach,
        "mass": rotor.mass + parts.stator_mass,
        "rotor_mass": rotor.mass,
        "rotor_inertia": rotor.inertia,
    }
