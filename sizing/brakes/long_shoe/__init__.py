"""Brakes made of pivoted long shoes: single and double external, simplex and duplex drum."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import TEXTBOOK, BrakeType, Parts
from sizing.brakes.common import drum_fit, shoe_pair, structure
from sizing.brakes.common.drum_fit import DRUM_STYLES
from sizing.brakes.long_shoe.shoe import actuator_offset, drag_lever, long_shoe, peak_sine, pressure_along
from sizing.dimensions import SECOND, Dimensions, Variable
from sizing.rotor import shape
from sizing.rotor.shape import Build
from sizing.rules import Rule

_SHORTEST_ARC, _LONGEST_ARC = np.radians(90), np.radians(120)  # practice is 90° to 110°
_TOE_GAP = np.radians(10)  # of bare shoe before the centre line, for the actuator
_OPPOSED = "so far a pivot turns the friction's moment round on one shoe only, which the model does not cover"
_ARC = (
    Variable("start_angle", np.radians(10), np.radians(50)),
    Variable("end_angle", np.radians(100), np.radians(150)),
)


def _shoe_travel(size: Dimensions, clearance: Array) -> Array:
    """The shoe turns about its pivot until the gap closes where the pressure peaks."""
    return clearance * size.lever_arm / (size.pivot_distance * peak_sine(size.start_angle, size.end_angle))


def _lining_rules(size: Dimensions, shoes: int, internal: bool) -> tuple[Rule, ...]:
    """For one of the shoes."""
    arc = size.end_angle - size.start_angle
    rules = (
        Rule("shoe_arc", arc, _LONGEST_ARC, "the lining spans more than 120°, and its ends add little", True),
        Rule("shoe_arc", size.start_angle + _SHORTEST_ARC, size.end_angle, "the lining spans less than 90°", True),
    )
    if shoes == 1:
        return rules
    # The two shoes mirror each other in the line that is square to the force.
    mirror = -size.force_angle if internal else size.force_angle
    overlap = "the linings of the two shoes meet, or leave no room for the actuator"
    return (
        *rules,
        Rule("shoe_overlap", size.end_angle - mirror + _TOE_GAP, np.pi, overlap),
        Rule("shoe_overlap", np.pi - size.start_angle + mirror, np.pi, overlap),
    )


def parts(size: Dimensions, build: Build, *, shoes: int, internal: bool) -> Parts:
    radius, force = size.radius, build.highest["actuation_force"]
    each, ratios = shoe_pair.each_shoe(size, shoes), shoe_pair.force_ratios(size, shoes)
    unlike = each if any(name.startswith(SECOND) for name in vars(size)) else each[:1]
    lining_area = sum(shoe.end_angle - shoe.start_angle for shoe in each) * radius * size.width
    rotor = shape.drum(size, build, lining_area, internal=internal)
    boss = structure.boss_radius(build.highest["pivot_reaction"])
    clearance = structure.drum_clearance(size)
    actuator = actuator_offset(size)
    if internal:
        rules = drum_fit.fit_rules(size, rotor.hub_radius, boss, size.pivot_distance, actuator)
        stator_mass = drum_fit.internal_mass(size, build, lining_area, size.lever_arm)
        reach = rotor.outer_diameter / 2
    else:
        back = radius + structure.shoe_thickness(size, radius)
        rules = (
            Rule("pivot_clearance", back + boss, size.pivot_distance, "the pivot does not clear the drum"),
            Rule("actuator_clearance", back + boss + size.lever_arm - actuator, size.lever_arm,
                 "the actuator's rod does not clear the drum"),
            *shape.hub_rules(size, rotor),
            shape.shoe_rating(size, build, shoes),
        )  # fmt: skip
        arm_length = size.lever_arm + (np.pi - 2) * radius  # it bends half-way round the drum
        stator_mass = (
            structure.lined_mass(lining_area, size, radius, build.lining_density)
            + shoes * structure.beam_mass((force + build.highest["pivot_reaction"]) * size.lever_arm / 4, arm_length)
            + structure.rod_mass(force, 2 * back)
            + structure.beam_mass(build.highest["torque"], size.pivot_distance + radius)
        )
        reach = np.maximum(size.pivot_distance + boss, np.hypot(actuator, back))
    if len(unlike) == 2:
        rules += (Rule("shoe_roles", 1 - drag_lever(each[0]) * drag_lever(each[1]) / radius**2, 1.0, _OPPOSED),)
    return Parts(
        rotor=rotor,
        stator_mass=stator_mass,
        lining_area=lining_area,
        clearance=clearance,
        travel=sum(ratio * _shoe_travel(shoe, clearance) for shoe, ratio in zip(each, ratios, strict=True)),
        reach=reach,
        rules=(*rules, *(rule for shoe in unlike for rule in _lining_rules(shoe, shoes, internal))),
        piston_room=drum_fit.piston_room(size) if internal else None,
    )


def _opposed_shoes(listed: Mapping[str, tuple[float, ...]]) -> str:
    fixed = {name: values[0] for name, values in listed.items() if len(values) == 1}
    if fixed.keys() >= {"radius", "pivot_distance", "start_angle", "end_angle"}:
        first, second = map(drag_lever, shoe_pair.each_shoe(Dimensions(**fixed)))
        if first * second < 0:
            return f"{_OPPOSED}. Lower pivot_distance, or make the two linings' arcs more alike."
    return ""


def _type(name: str, label: str, description: str, leading: tuple[bool, ...], *, internal: bool) -> BrakeType:
    pivot, lever = ((0.6, 0.9), (1.3, 1.8)) if internal else ((1.1, 1.7), (2.2, 4.0))
    variables = (
        *shape.drum_variables(internal=internal),
        *_ARC,
        Variable("pivot_distance", *pivot, of="radius"),
        Variable("lever_arm", *lever, of="radius"),
        Variable("force_angle", default=0.0),
    )
    return BrakeType(
        name,
        label,
        description,
        __name__,
        "The pressure on a shoe follows the sine of the angle from the line to its pivot." + TEXTBOOK,
        "shoe",
        variables,
        partial(shoe_pair.actuate, partial(long_shoe, internal=internal), leading=leading),
        partial(parts, shoes=len(leading), internal=internal),
        pressure_along=("the line from the drum's centre to the pivot", pressure_along),
        symmetric=leading == (True, False),
        internal=internal,
        per_shoe=(*shoe_pair.of_second_shoe(*_ARC), shoe_pair.FORCE_RATIO) if len(leading) == 2 else (),
        takes_cam=len(leading) == 2,
        rotor_styles=DRUM_STYLES if internal else ("solid",),
        on_wheels=internal,
        impossible=_opposed_shoes,
    )


TYPES = (
    _type("shoe_external", "single long-shoe", "one pivoted shoe outside a drum", (True,), internal=False),
    _type("shoe_external_double", "double long-shoe", "two pivoted shoes on a drum", (True, False), internal=False),
    _type(
        "drum_simplex", "simplex drum", "a leading and a trailing pivoted shoe in a drum", (True, False), internal=True
    ),
    _type("drum_duplex", "duplex drum", "two leading pivoted shoes inside a drum", (True, True), internal=True),
)
