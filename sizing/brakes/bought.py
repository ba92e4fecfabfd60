"""What a bought brake has besides its working parts: whatever applies and releases it, and what houses it.

The constants are set from makers' catalogues, which docs/reference/rules.md compares with the results.
"""

import numpy as np

from sizing.arrays import Array
from sizing.brakes.actuators import cylinder_mass, piston_area
from sizing.brakes.base import BrakeType, Parts

USUAL_ACTUATORS = {
    "spring": "springs and a magnet or thruster, so that it fails safe",
    "diaphragm": "a diaphragm spring and its cover",
    "air": "an air cylinder",
    "hydraulic": "a hydraulic cylinder",
}
_PRESSURES = {"air": 6e5, "hydraulic": 60e5}
_LEVERAGE = 3.0  # between an air cylinder and anything but a pack, whose piston acts directly
_MAGNET = 13.0  # kg for each joule of force × air gap, springs included: its poles are as large as the force
_SMALLEST_MAGNET = 0.15  # kg
_THRUSTER, _THRUSTER_POWER, _SMALLEST_THRUSTER = 5.0, 0.45, 7.0  # kg at 1 J; the power of the work; kg
_CALIPER, _CALIPER_POWER = 0.68, 0.49  # kg at a clamping force of 1 N, and the power of that force
_SMALL_CALIPER = 3e3  # N, below which a caliper shrinks faster than that
_SMALLEST_CALIPER, _SMALLEST_CYLINDER = 4.0, 0.2  # kg, assumed
_FRAME = (45.0, 900.0)  # kg/m and kg/m², of a drum's radius: base, spring tube, bell crank and adjuster
_CASE = 2900.0  # kg/m³, of the cube of a pack's radius: armature, flange and cover
_PLAIN_SHARE = 0.3  # of that frame or case, for a brake that has no springs to hold
_DIAPHRAGM = 0.4e-3  # kg/N


def _lesser(first: Array, second: Array) -> Array:
    """The smaller of two, with the corner rounded for the search."""
    return (first**-4 + second**-4) ** -0.25


def magnet_mass(work: Array) -> Array:
    """Of an electromagnet that does `work` [J] against its springs."""
    return _SMALLEST_MAGNET + _MAGNET * work


def release_mass(work: Array) -> Array:
    """Of a magnet or an electrohydraulic thruster, whichever is lighter."""
    return _lesser(magnet_mass(work), np.hypot(_THRUSTER * work**_THRUSTER_POWER, _SMALLEST_THRUSTER))


def spring_caliper_mass(force: Array) -> Array:
    """Of one whole caliper with its springs and stand, but not what releases it."""
    return np.hypot(_CALIPER * force**_CALIPER_POWER * force / np.hypot(force, _SMALL_CALIPER), _SMALLEST_CALIPER)


def _housing(brake_type: BrakeType, radius: Array) -> Array:
    """That of a spring-applied brake. A caliper is its own."""
    if brake_type.flat:
        return _CASE * radius**3 if brake_type.lining_form == "plate" else 0.0
    return (_FRAME[0] + _FRAME[1] * radius) * radius


def spring_applied_mass(brake_type: BrakeType, parts: Parts, force: Array) -> Array:
    work, housing = force * parts.travel, _housing(brake_type, parts.rotor.rubbing_radius)
    if brake_type.lining_form == "plate":
        return housing + magnet_mass(work)
    if brake_type.lining_form == "disc":
        housing = np.maximum(parts.calipers * spring_caliper_mass(force) - parts.stator_mass, 0)
    return housing + release_mass(work)


def added_mass(brake_type: BrakeType, parts: Parts, force: Array, kind: str, *, supplied: bool) -> Array:
    """For an actuator of this `kind`. One that is `supplied` has its own cylinder or lever counted already."""
    force = np.abs(force)
    if kind == "spring":
        return spring_applied_mass(brake_type, parts, force)
    on_a_vehicle = parts.rotor.web.mounting != "web"
    housing = 0.0 if on_a_vehicle else _PLAIN_SHARE * _housing(brake_type, parts.rotor.rubbing_radius)
    if kind == "diaphragm":
        return housing + _DIAPHRAGM * force
    if supplied and kind != "cam":  # something must turn a cam
        return housing
    fluid = "hydraulic" if kind == "hydraulic" else "air"
    leverage = _LEVERAGE if fluid == "air" and brake_type.lining_form != "plate" else 1.0
    bore = np.sqrt(force / (leverage * _PRESSURES[fluid] * piston_area(1.0)))
    return housing + parts.calipers * (cylinder_mass(bore) + (0.0 if on_a_vehicle else _SMALLEST_CYLINDER))
