"""What applies a brake. Each actuator turns what the user has, its `effort`, into the actuation force."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Parts
from sizing.brakes.common import structure
from sizing.brakes.common.shoe_pair import force_ratios
from sizing.dimensions import Dimensions, Variable
from sizing.materials import STEEL_DENSITY
from sizing.rules import Rule
from sizing.units.kinds import INCH

WEAR_ALLOWANCE = 1e-3  # m, assumed: motor brakes allow 0.25 to 1 mm, and calipers up to 2
_SHORT_ARM = 0.04  # m: of a hand lever, from its pivot to the rod
_CYLINDER_MASS = 2000.0  # kg per cubic metre of bore³: 2 kg for a 100 mm cylinder
_MOST_CAM_TURN = np.radians(45)  # to take up the clearance; the rest of its turn is for wear


@dataclass(frozen=True)
class Linkage:
    """An actuator's own results, mass and rules."""

    results: Mapping[str, Array]
    mass: Array
    rules: tuple[Rule, ...] = ()


@dataclass(frozen=True)
class Actuator:
    kind: str
    effort: str  # the name of the quantity that is put in
    variables: tuple[Variable, ...]
    gain: Callable[[Dimensions], Array]  # actuation force ÷ effort
    linkage: Callable[[Dimensions, Parts, Array], Linkage]  # from the brake's parts and the actuation force
    usual_effort: float | None = None  # the default limit, where the user states none
    turns_cam: bool = False  # which moves both shoes alike
    if_stated: tuple[Variable, ...] = ()  # the first exists only if it is stated, and the second if either is


def piston_area(diameter: Array) -> Array:
    return np.pi * diameter**2 / 4


def cylinder_mass(bore: Array) -> Array:
    return _CYLINDER_MASS * bore**3


def _lever_gain(size: Dimensions) -> Array:
    return size.actuator_ratio * size.efficiency


def _lever(size: Dimensions, parts: Parts, force: Array) -> Linkage:
    mass = structure.beam_mass(force * _SHORT_ARM, _SHORT_ARM * size.actuator_ratio)
    return Linkage({"actuator_travel": parts.travel * size.actuator_ratio}, mass)


def _cylinder_gain(size: Dimensions) -> Array:
    return size.pistons * piston_area(size.piston_diameter) * _lever_gain(size)


def _cylinder(size: Dimensions, parts: Parts, force: Array) -> Linkage:
    travel = parts.travel * size.actuator_ratio
    area = size.pistons * piston_area(size.piston_diameter)
    results = {"actuator_travel": travel, "piston_area": area, "fluid_volume": travel * area}
    return Linkage(results, size.pistons * cylinder_mass(size.piston_diameter))


def _hydraulic_cylinder(size: Dimensions, parts: Parts, force: Array) -> Linkage:
    """Without a lever between, the pistons sit behind the pad or between the shoes, and must fit there."""
    cylinder = _cylinder(size, parts, force)
    if parts.piston_room is None:
        return cylinder
    larger = np.sqrt(np.maximum(*force_ratios(size)))  # a stepped cylinder gives the second shoe its own force
    bore = size.piston_diameter * larger * (size.actuator_ratio == 1)
    needs = (bore, bore * size.pistons)
    fault = "the pistons are too large for the pad or the drum. Count only those behind one pad"
    rules = (Rule("piston_fit", need, room, fault, True) for need, room in zip(needs, parts.piston_room, strict=True))
    return Linkage(cylinder.results, cylinder.mass, tuple(rules))


def _cam_gain(size: Dimensions) -> Array:
    return size.efficiency / (2 * size.cam_radius)


def _cam(size: Dimensions, parts: Parts, force: Array) -> Linkage:
    turn = parts.travel / (2 * size.cam_radius)
    mass = STEEL_DENSITY * np.pi * size.cam_radius**2 * size.width
    rule = Rule("cam_turn", turn, _MOST_CAM_TURN, "the cam must turn far to take up the clearance", True)
    return Linkage({"cam_angle": turn}, mass, (rule,))


def _air_cam_gain(size: Dimensions) -> Array:
    return piston_area(size.piston_diameter) * size.get("slack_length") * _cam_gain(size)


def _air_cam(size: Dimensions, parts: Parts, force: Array) -> Linkage:
    """An air chamber pushes a slack adjuster, square to it, which turns the cam."""
    cam, area, arm = _cam(size, parts, force), piston_area(size.piston_diameter), size.get("slack_length")
    stroke = cam.results["cam_angle"] * arm
    results = {**cam.results, "actuator_travel": stroke, "piston_area": area, "fluid_volume": stroke * area}
    mass = cam.mass + cylinder_mass(size.piston_diameter) + structure.beam_mass(force / _cam_gain(size), arm)
    return Linkage(results, mass, cam.rules)


_CAM = Variable("cam_radius", 0.05, 0.12, of="radius")
# A chamber's type is its area in square inches.
_CHAMBER = Variable("piston_diameter", choices=tuple(INCH * (4 * n / np.pi) ** 0.5 for n in (12, 16, 20, 24, 30, 36)))
_SLACK_ADJUSTER = Variable("slack_length", 0.11, 0.18, is_rule=False)
_EFFICIENCY = Variable("efficiency", default=1.0)
_DIRECT = Variable("actuator_ratio", default=1.0)
_OF_WEAR = Variable("spring_rate"), Variable("wear_allowance", default=WEAR_ALLOWANCE)
_PISTONS = Variable("pistons", default=1)


def _bore(low: float, high: float) -> tuple[Variable, ...]:
    return Variable("piston_diameter", low, high, is_rule=False), _PISTONS, _DIRECT, _EFFICIENCY


_HAND_RATIO = Variable("actuator_ratio", 1.0, 30.0, is_rule=False)
ACTUATORS = {
    actuator.kind: actuator
    for actuator in (
        Actuator("lever", "hand_force", (_HAND_RATIO, _EFFICIENCY), _lever_gain, _lever, 200.0),
        Actuator("spring", "spring_force", (_DIRECT, _EFFICIENCY), _lever_gain, _lever, if_stated=_OF_WEAR),
        Actuator("hydraulic", "line_pressure", _bore(0.01, 0.2), _cylinder_gain, _hydraulic_cylinder, 100e5),
        Actuator("air", "line_pressure", _bore(0.02, 0.5), _cylinder_gain, _cylinder, 6e5),
        Actuator("cam", "cam_torque", (_CAM, _EFFICIENCY), _cam_gain, _cam, turns_cam=True),
        Actuator(
            "air_cam",
            "line_pressure",
            (_CHAMBER, _SLACK_ADJUSTER, _CAM, _EFFICIENCY),
            _air_cam_gain,
            _air_cam,
            6e5,
            True,
        ),
    )
}
