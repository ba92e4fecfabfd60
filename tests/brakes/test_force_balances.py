"""Sliding shoes, the duo-servo, blocks, plates, cones and unlike shoes against sums of forces on pieces of lining.

The drum's centre is the origin. A first shoe lies on the +x side, and going forward the drum turns clockwise.
"""

from types import SimpleNamespace

import numpy as np
import pytest
from helpers import brake, given, mechanics
from pytest import approx
from scipy.optimize import brentq
from test_mechanics import DIRECTIONS, FORCE, FRICTION, RADIUS, WIDTH, cross, pieces, summed_shoes

import sizing

PUSH = {"actuation_force": "1000 N"}
ACTUATOR, ABUTMENT = 0.11, 0.125
TURN = {"forward": -1, "reverse": 1}


def agrees(found, expected, rel=1e-5):
    assert {name: found.get(name, 0) for name in expected} == approx(expected, rel=rel)


def lining(arc, friction, turn, pressure=np.ones_like, side=1, internal=True):
    """The drum's force on a shoe and its moment about the centre. `pressure` takes the angle from the shoe's middle."""
    half = np.radians(arc) / 2
    angle, step = pieces(-half, half)
    radial, tangent = side * np.array([np.cos(angle), np.sin(angle)]), side * np.array([-np.sin(angle), np.cos(angle)])
    load = pressure(angle) * WIDTH * RADIUS * step * (radial * (-1 if internal else 1) + turn * friction * tangent)
    peak = pressure(np.linspace(-half, half, 2001)).max()
    return SimpleNamespace(force=load.sum(axis=1), moment=cross(RADIUS * radial, load).sum(), peak=peak)


def sliding(arc, friction, leads, force=FORCE):
    """Pushed along x at (0, ACTUATOR), resting at (0, −ABUTMENT). The unknowns are the pressure and the reaction."""
    unit = lining(arc, friction, -1 if leads else 1)
    equations = [[unit.force[0], 1, 0], [unit.force[1], 0, 1], [unit.moment, ABUTMENT, 0]]
    pressure, x, y = np.linalg.solve(equations, [-force, 0, force * ACTUATOR])
    torque = abs(unit.moment) * pressure
    return SimpleNamespace(pressure=pressure, torque=torque, reaction=np.hypot(x, y), angle=np.arctan2(abs(y), x))


def imbalance(first, second):
    return abs(first - second) / (first + second)


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize(("arc", "friction", "ratio"), [(110, FRICTION, 1), (90, 0.45, 1.7)], ids=["alike", "unlike"])
@pytest.mark.parametrize(("kind", "second_leads"), [("drum_sliding", False), ("drum_sliding_duplex", True)])
def test_sliding_shoes(kind, second_leads, arc, friction, ratio, direction):
    own = {"second_contact_angle": f"{arc} deg", "second_friction": friction, "second_force_ratio": ratio}
    found = mechanics(kind, direction=direction, **PUSH, **(own if ratio != 1 else {}))
    leads = [each == (direction == "forward") for each in (True, second_leads)]
    first, second = shoes = sliding(110, FRICTION, leads[0]), sliding(arc, friction, leads[1], ratio * FORCE)
    expected = {
        "torque": first.torque + second.torque,
        "first_shoe_pressure": first.pressure,
        "second_shoe_pressure": second.pressure,
        "second_shoe_force": ratio * FORCE,
        "peak_pressure": max(first.pressure, second.pressure),
        "wear_imbalance": imbalance(FRICTION * first.pressure, friction * second.pressure),
    }
    for role, leading in (("leading", True), ("trailing", False)):
        playing = [shoe for shoe, each in zip(shoes, leads, strict=True) if each == leading]
        expected[f"{role}_pivot_reaction"] = max((shoe.reaction for shoe in playing), default=0)
        expected[f"{role}_abutment_angle"] = max((shoe.angle for shoe in playing), default=0)
    agrees(found, expected)


def floating(arc, friction, turn, side, lifts):
    """A shoe that shifts, in the direction that leaves no force along its parallel abutments."""

    def shifted(towards):
        return lining(arc, friction, turn, lambda a: np.maximum(np.cos(a - towards), 0 if lifts else -1), side)

    reach = np.pi / 2 + (np.radians(arc) / 2 - 0.01) * lifts
    return shifted(brentq(lambda towards: shifted(towards).force[1], -reach, reach))


def duo_servo(arcs, frictions, direction="forward", top=ACTUATOR, bottom=ABUTMENT, lifts=True):
    """Both shoes at once. The link at (0, −bottom) pushes both; at (0, top) one is pushed and the other anchored."""
    sides = (1, -1)
    shoes = [floating(*each, TURN[direction], side, lifts) for *each, side in zip(arcs, frictions, sides, strict=True)]
    equations = np.zeros((5, 5))  # in the two pressures, the two forces at the top, and the link's
    for index, (shoe, side) in enumerate(zip(shoes, sides, strict=True)):
        equations[2 * index, [index, 2 + index, 4]] = shoe.force[0], side, side
        equations[2 * index + 1, [index, 2 + index, 4]] = shoe.moment, -side * top, side * bottom
    equations[4, 2 + DIRECTIONS.index(direction)] = 1
    *scales, first_top, second_top, link = np.linalg.solve(equations, [0, 0, 0, 0, FORCE])
    factors = [abs(shoe.moment) * scale / (RADIUS * FORCE) for shoe, scale in zip(shoes, scales, strict=True)]
    pressures = [shoe.peak * scale for shoe, scale in zip(shoes, scales, strict=True)]
    return SimpleNamespace(factors=factors, pressures=pressures, link=link, anchor=max(first_top, second_top))


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize(
    ("arcs", "frictions"),
    [((110, 110), (0.2, 0.2)), ((110, 110), (0.5, 0.5)), ((90, 120), (0.45, 0.25)), ((60, 150), (0.4, 0.15))],
    ids=["touching", "lifting", "unlike", "primary pressed harder"],
)
def test_duo_servo(arcs, frictions, direction):
    angles = {"contact_angle": f"{arcs[0]} deg", "second_contact_angle": f"{arcs[1]} deg"}
    found = mechanics(
        "drum_duo_servo", frictions[0], second_friction=frictions[1], direction=direction, **angles, **PUSH
    )
    summed = duo_servo(arcs, frictions, direction)
    expected = {
        "torque": sum(summed.factors) * RADIUS * FORCE,
        "first_shoe_pressure": summed.pressures[0],
        "second_shoe_pressure": summed.pressures[1],
        "peak_pressure": max(summed.pressures),
        "link_force": summed.link,
        "pivot_reaction": max(summed.anchor, summed.link),
        "wear_imbalance": imbalance(*np.multiply(frictions, summed.pressures)),
    }
    agrees(found, expected, rel=1e-4)


def test_what_lifting_adds_to_a_duo_servo():
    def factors(friction, lifts):
        return duo_servo((110, 110), (friction, friction), top=0.12, bottom=0.12, lifts=lifts).factors

    assert sum(factors(0.35, False)) == approx(4.67, abs=0.005)
    gains = [factors(friction, True)[0] / factors(friction, False)[0] - 1 for friction in (0.23, 0.35, 0.5)]
    assert gains == approx([0, 0.01, 0.08], abs=0.005)
    found = mechanics("drum_duo_servo", 0.35, actuator_distance="120 mm", abutment_distance="120 mm", **PUSH)
    assert found["brake_factor"] == approx(sum(factors(0.35, True)), rel=1e-4)


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize(("arc", "error"), [(2, 1e-4), (50, 0.045)])
def test_a_short_block_is_the_limit_of_a_summed_one(direction, arc, error):
    found = mechanics("block", direction=direction, contact_angle=f"{arc} deg", **PUSH)
    unit, pivot = lining(arc, FRICTION, TURN[direction], internal=False), np.array([RADIUS - 0.04, 0.2])
    pressure = FORCE * 0.6 / (unit.moment - cross(pivot, unit.force))
    expected = {
        "peak_pressure": pressure,
        "torque": abs(unit.moment) * pressure,
        "normal_force": unit.force[0] * pressure,
        "pivot_reaction": np.hypot(*(unit.force * pressure - [FORCE, 0])),
    }
    agrees(found, expected, rel=error)


@pytest.mark.parametrize("arc", [70, 110])
def test_pivoted_block(arc):
    found = mechanics("block_pivoted", contact_angle=f"{arc} deg", lever_ratio=3, **PUSH)
    unit = lining(arc, FRICTION, 1, np.cos, internal=False)
    pressure = 3 * FORCE / unit.force[0]
    expected = {
        "peak_pressure": pressure,
        "torque": 2 * unit.moment * pressure,
        "pivot_distance": unit.moment / unit.force[1],  # about which the load has no moment
        "pivot_reaction": np.hypot(*unit.force) * pressure,
    }
    agrees(found, expected)


@pytest.mark.parametrize(("kind", "inner", "slope", "faces"), [("plate", 0.11, 90, 4), ("cone", 0.125, 30, 1)])
def test_plate_and_cone(kind, inner, slope, faces):
    sine = np.sin(np.radians(slope))
    along, step = pieces(0, (0.15 - inner) / sine)
    radius = inner + along * sine
    area, torques = 2 * np.pi * radius * step, {}
    for model, shape in (("uniform_wear", inner / radius), ("uniform_pressure", 1)):
        pressure = FORCE / (shape * area * sine).sum()
        torques[model] = faces * FRICTION * pressure * (shape * area * radius).sum()
        found = mechanics(kind, pressure_model=model, **PUSH)
        agrees(found, {"peak_pressure": pressure, "torque": torques[model], "lining_area": faces * area.sum()})
    agrees(found, {"torque_run_in": torques["uniform_wear"], "torque_new": torques["uniform_pressure"]})


@pytest.mark.parametrize("slope", [16, 17.5])
def test_a_cone_wedges_if_it_must_be_pulled_out(slope):
    pushed_out, held = np.sin(np.radians(slope)), FRICTION * np.cos(np.radians(slope))
    found = mechanics("cone", cone_angle=f"{slope} deg", **PUSH)
    assert found["wedging_ratio"] == approx(held / pushed_out)
    assert found["violations"] == ["wedging_ratio"] * int(held > pushed_out)


@pytest.mark.parametrize("direction", DIRECTIONS)
def test_pivoted_shoes_with_their_own_arcs_and_forces(direction):
    own = {"second_start_angle": "35 deg", "second_end_angle": "85 deg", "second_force_ratio": 1.5}
    found, role = mechanics("drum_simplex", direction=direction, **own, **PUSH), DIRECTIONS.index(direction)
    first, second = (
        summed_shoes(True, 20, 130, 0.12, 0.23, 0)[role],
        summed_shoes(True, 35, 85, 0.12, 0.23, 0)[1 - role],
    )
    expected = {
        "torque": first.torque + 1.5 * second.torque,
        "first_shoe_pressure": first.pressure,
        "second_shoe_pressure": 1.5 * second.pressure,
        "pivot_reaction": max(first.reaction, 1.5 * second.reaction),
        "wear_imbalance": imbalance(first.pressure, 1.5 * second.pressure),
    }
    agrees(found, expected)


def test_each_lining_is_held_to_its_own_pressure_limit():
    def violations(first, second):  # woven bears 340 kPa and moulded 690 kPa
        linings = {"lining": first, "second_lining": second}
        return sizing.check(given("drum_simplex", **linings, torque=None, peak_pressure="450 kPa"))["violations"]

    assert "first_shoe_pressure" in violations("woven", "moulded")
    assert not any("pressure" in name for name in violations("moulded", "woven"))


@pytest.mark.parametrize("second_end", [130, 70, None], ids=["mirrored", "short lining", "sliding"])
def test_a_cam_moves_both_shoes_alike(second_end):
    if second_end:
        table = brake("drum_simplex", friction=FRICTION, second_end_angle=f"{second_end} deg")
        shoes = summed_shoes(True, 20, 130, 0.12, 0.23, 0)[0], summed_shoes(True, 20, second_end, 0.12, 0.23, 0)[1]
        squeeze = [1, np.sin(np.radians(min(second_end, 90)))]  # of the lining, at its most, for one turn of each shoe
    else:
        table, squeeze = brake("drum_sliding", friction=FRICTION), [1, 1]
        shoes = sliding(110, FRICTION, True), sliding(110, FRICTION, False)
    forces = np.divide(squeeze, [shoe.pressure for shoe in shoes])
    forces *= 0.8 * 40 / (0.012 * forces.sum())  # the moments on the cam balance
    cam = {"kind": "cam", "cam_radius": "12 mm", "cam_torque": "40 N*m", "efficiency": 0.8}
    expected = {
        "first_shoe_force": forces[0],
        "second_shoe_force": forces[1],
        "second_shoe_pressure": shoes[1].pressure * forces[1] / FORCE,
        "torque": forces @ [shoe.torque for shoe in shoes] / FORCE,
    }
    agrees(sizing.check({"brake": table, "actuator": cam}), expected)


@pytest.mark.parametrize(("tight_arm", "violations"), [(24, []), (10, ["self_locking_ratio"])])
def test_a_back_stop_must_lock_at_the_lowest_friction(tight_arm, violations):
    found = sizing.check({"brake": brake("band_backstop", lining="moulded", tight_arm=f"{tight_arm} mm")})
    # Each piece of the band adds its drag to the tension. The moulded lining's friction is 0.3995 at its lowest.
    grip = (1 + 0.3995 * np.radians(240) / 1e7) ** 1e7
    assert found["self_locking_ratio_worst"] == approx(grip * tight_arm / 60, rel=1e-5)
    assert found["overrun_ratio_worst"] == approx(tight_arm / (grip * 60), rel=1e-5)
    assert [name for name in found["violations"] if name.endswith("ratio")] == violations
    assert (found["peak_pressure"], found["tight_tension"]) == approx((690e3, 690e3 * WIDTH * RADIUS))
