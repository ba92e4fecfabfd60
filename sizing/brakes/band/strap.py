"""Band brakes. Source: Abasolo et al., Diseño de Máquinas, ch. 13."""

import numpy as np

from sizing.arrays import GRAVITY, Array
from sizing.brakes.base import Contact, Mechanics, Parts
from sizing.brakes.common import structure
from sizing.dimensions import Dimensions
from sizing.materials import STEEL_DENSITY
from sizing.rotor import shape
from sizing.rotor.shape import Build
from sizing.rules import Rule

STRIP_STRESS = 100e6  # mild steel, allowing for rivet holes and repeated bending
STRIP_PER_RADIUS, THICKEST_STRIP = 0.008, 0.04  # radii. Any thicker, it would not close on the drum evenly.
_USUAL_FULCRUM, FARTHEST_FULCRUM = 2.2, 6.0  # drum radii from the shaft
SIZED_TO = 0.95  # of that stress, so that a strip which is sized for its tension is not said to govern
_PARALLEL = 1e-6
_LEAST_LEVERAGE = 2.0


def tension_ratio(friction: Array, wrap_angle: Array) -> Array:
    """Tight ÷ slack tension of a perfectly flexible band that slips over its whole arc."""
    return np.exp(friction * wrap_angle)


def pressure_along(size: Dimensions, friction: Array, share: Array) -> tuple[Array, Array]:
    """From the tight end. The pressure falls as the tension does."""
    angle = share * size.wrap_angle
    return angle, 1 / tension_ratio(friction, angle)


def pull(tight: Array, slack: Array, wrap_angle: Array) -> Array:
    """The resultant of the two ends' tensions."""
    return np.sqrt(tight**2 + slack**2 - 2 * tight * slack * np.cos(wrap_angle))


def strip_thickness(radius: Array, tension_per_width: Array = 0.0) -> Array:
    """Thick enough to keep its shape and to carry its tension, but thin enough to bend round the drum."""
    usual = 0.5e-3 + STRIP_PER_RADIUS * radius
    return np.fmax(usual, np.minimum(tension_per_width / (SIZED_TO * STRIP_STRESS), THICKEST_STRIP * radius))


def tight_arm(size: Dimensions) -> Array:
    return size.get("tight_arm", 0.0)


def fulcrum(size: Dimensions) -> tuple[Array, Array]:
    """Where the fulcrum must lie to have the stated arms to both straight ends of the band.

    From the drum centre: along the line that halves the gap in the band, and across it towards the tight end.
    """
    half_gap = np.pi - size.wrap_angle / 2
    spare = 2 * size.radius - size.slack_arm - tight_arm(size)
    # Between parallel ends, arms that add up to the diameter leave the fulcrum free to lie anywhere along them.
    free = np.abs(np.cos(half_gap)) + np.abs(spare / size.radius) < _PARALLEL
    along = np.where(free, np.sqrt(2) * size.radius, spare / (2 * np.cos(half_gap)))
    across = (size.slack_arm - tight_arm(size)) / (2 * np.sin(half_gap))
    return along, across


def mechanics(size: Dimensions, contact: Contact) -> Mechanics:
    """Both ends on a rigid lever. The pressure peaks at the tight end; in reverse the ends change roles."""
    tight = size.width * size.radius
    slack = tight / tension_ratio(contact.friction, size.wrap_angle)
    on_slack_arm = np.where(contact.reverse, tight, slack)
    on_tight_arm = np.where(contact.reverse, slack, tight)
    resisting = on_slack_arm * size.slack_arm
    helping = on_tight_arm * tight_arm(size)
    force = (resisting - helping) / size.lever_arm
    return Mechanics(
        force=force,
        torque=(tight - slack) * size.radius,
        self_locking_ratio=np.maximum(helping, 0) / resisting,
        radius=size.radius,
        proportional={
            "tight_tension": tight,
            "slack_tension": slack,
            "shaft_side_load": pull(tight, slack, size.wrap_angle),
            # The lever may point any way, so its force is taken to add to the band's pull.
            "pivot_reaction": pull(tight, slack, size.wrap_angle) + np.abs(force),
        },
    )


def parts(size: Dimensions, build: Build) -> Parts:
    radius, highest = size.radius, build.highest
    lining_area = size.wrap_angle * radius * size.width
    rotor = shape.drum(size, build, lining_area, internal=False)
    lining, strip = structure.lining_thickness(size), strip_thickness(radius, highest["tight_tension"] / size.width)
    stress = highest["tight_tension"] / (size.width * strip)
    boss = structure.boss_radius(highest["pivot_reaction"])
    wanted_fulcrum = np.hypot(*fulcrum(size))
    to_fulcrum = np.minimum(wanted_fulcrum, FARTHEST_FULCRUM * radius)
    take_up = size.slack_arm - tight_arm(size)  # band drawn in per radian of the lever
    clearance = structure.drum_clearance(size)
    strip_length = size.wrap_angle * radius + 2 * np.sqrt(np.abs(to_fulcrum**2 - radius**2))
    lever_moment = highest["actuation_force"] * size.lever_arm + highest["tight_tension"] * np.abs(tight_arm(size))
    lever_mass = structure.beam_mass(lever_moment, size.lever_arm + size.slack_arm + np.abs(tight_arm(size)))
    # The tight end can be pinned further along its line, which need only clear the fulcrum's eye.
    nearest_pin = np.minimum(size.slack_arm, 2 * np.abs(size.get("tight_arm", np.inf)))
    stator_mass = (
        lining_area * lining * build.lining_density
        + strip_length * size.width * strip * STEEL_DENSITY
        + lever_mass
        + structure.rod_mass(highest["actuation_force"], 2 * radius)
        + structure.beam_mass(highest["torque"], to_fulcrum)
    )
    rules = (
        Rule.comparing("band_strength", "stress", stress, STRIP_STRESS,
                       "no strip that bends round the drum carries this tension", breaks=True),
        *shape.hub_rules(size, rotor),
        Rule("band_take_up", tight_arm(size) + boss, size.slack_arm,
             "slack_arm must exceed tight_arm by a pin's eye, or the lever cannot draw the band tight"),
        Rule("band_pin_spacing", 2 * boss, nearest_pin, "a band end's pin is too near the fulcrum", True),
        Rule("fulcrum_clearance", radius + lining + strip + boss, to_fulcrum,
             "with these arms the fulcrum does not clear the drum"),
        Rule("band_layout", wanted_fulcrum, FARTHEST_FULCRUM * radius,
             "at this wrap_angle no fulcrum near the drum has these arms to the band's two ends"),
        Rule("fulcrum_distance", to_fulcrum, _USUAL_FULCRUM * radius, "the fulcrum is far from the drum", True),
        Rule("lever_weight", lever_mass * GRAVITY, highest["actuation_force"],
             "the lever weighs more than the force that applies it", True),
        Rule("leverage", _LEAST_LEVERAGE * take_up, size.lever_arm, "the lever gives little advantage", True),
    )  # fmt: skip
    return Parts(
        rotor=rotor,
        stator_mass=stator_mass,
        lining_area=lining_area,
        clearance=clearance,
        travel=clearance * size.wrap_angle * size.lever_arm / np.where(take_up > 0, take_up, 0),
        reach=np.hypot(to_fulcrum, size.lever_arm),  # the lever runs square to the line from the shaft
        rules=rules,
        results={"band_thickness": strip, "band_stress": stress},
    )
