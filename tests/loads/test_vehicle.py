"""Vehicles from pedal to road, against hand arithmetic and an iterated balance of the axle loads."""

import numpy as np
import pytest
from helpers import brake, car
from pytest import approx
from scipy.optimize import brentq

import sizing

G, MASS, WHEELBASE, TO_FRONT, HEIGHT, TYRE = 9.80665, 1200, 2.5, 1.1, 0.5, 0.3
WEIGHT = MASS * G
RANGED = {"friction": None}  # sintered_pad: 0.30 ± 15 %


def area(bore):
    return np.pi * (bore / 1000) ** 2 / 4


def axle_force(pedal, bore, friction=0.4):
    """Two wheels, each with two pads at 125 mm."""
    return 2 * 2 * friction * pedal * 5 / area(20) * area(bore) * 0.125 / TYRE


def balance(front, rear, grip=0.8, slope=0.0, way=1):
    """Each axle's force and load, by iteration."""
    forces = np.zeros(2)
    for _ in range(100):
        rear_load = (WEIGHT * np.cos(slope) * TO_FRONT - way * forces.sum() * HEIGHT) / WHEELBASE
        loads = np.array([WEIGHT * np.cos(slope) - rear_load, rear_load])
        forces = np.minimum([front, rear], grip * loads)
    return forces, loads


def pedalled(pedal, front, rear, **load):
    bores = ({"piston_diameter": f"{bore} mm"} for bore in (front, rear))
    return sizing.check(car(load, *bores, {"pedal_force": f"{pedal} N"}))


def test_from_pedal_to_road_with_drums():
    """400 N, ratio 5, a 32 mm master, wheel cylinders of 38 and 27 mm, and C* of 2.7 and 1.7 on 125 mm drums."""
    problem = car({"mass": "2000 kg"}, hydraulics={"pedal_force": "400 N", "master_diameter": "32 mm"})
    shoes = {"radius": "125 mm", "pivot_distance": "100 mm", "lever_arm": "190 mm", "lining": "rigid_lining"}
    for axle, kind, bore, factor in (("front", "drum_duplex", 38, 2.7), ("rear", "drum_simplex", 27, 1.7)):

        def miss(friction, kind=kind, factor=factor):
            drum = brake(kind, **shoes, friction=friction, actuation_force="1 kN")
            return sizing.check({"brake": drum})["brake_factor"] - factor

        problem[axle] = brake(kind, **shoes, friction=brentq(miss, 0.2, 0.5, xtol=1e-5), piston_diameter=f"{bore} mm")
    found = sizing.check(problem)
    names = ("line_pressure", "front_actuation_force", "rear_actuation_force", "braking_force")
    assert [found[name] for name in names] == approx([24.9e5, 2820, 1430, 8370], 5e-3)


def test_stopping_distances_at_a_set_deceleration():
    found = sizing.check(car({"deceleration": "5 m/s^2"}))
    assert (found["stop_distance"], found["total_stop_distance"], found["stop_time"]) == approx((40, 70, 4))
    front_share = 48**2 / (48**2 + 28**2)
    assert found["front_stop_energy"] == approx(front_share * MASS * 20**2 / 2 / 2)
    assert found["front_axle_load"] == approx((WEIGHT * 1.4 + MASS * 5 * HEIGHT) / WHEELBASE)


@pytest.mark.parametrize(("load", "pedal"), [({}, "100 N"), ({"road_friction": 0.4}, "300 N")], ids=["brakes", "tyres"])
def test_a_set_deceleration_must_be_within_reach(load, pedal):
    found = sizing.check(car({"deceleration": "5 m/s^2", **load}, hydraulics={"pedal_force": pedal}))
    assert "reaches_deceleration" in found["violations"]


@pytest.mark.parametrize("way", [1, -1], ids=["forward", "reverse"])
@pytest.mark.parametrize("grade", [0, -15, 10])
@pytest.mark.parametrize(
    ("pedal", "front", "rear", "locked"),
    [(150, 48, 28, (0, 0)), (300, 60, 20, (1, 0)), (300, 28, 54, (0, 1)), (490, 60, 54, (1, 1))],
)
def test_each_lock_regime(pedal, front, rear, locked, grade, way):
    found = pedalled(pedal, front, rear, grade=f"{grade} %", direction="forward" if way > 0 else "reverse")
    slope = np.arctan(grade / 100)
    forces, loads = balance(axle_force(pedal, front), axle_force(pedal, rear), slope=slope, way=way)
    slowing = forces.sum() / MASS + G * np.sin(slope)
    distance = 20**2 / (2 * slowing)
    assert (found["front_adhesion_use"] > 1, found["rear_adhesion_use"] > 1) == locked
    assert (found["deceleration"], found["stop_distance"]) == approx((slowing, distance))
    assert [found["front_axle_load"], found["rear_axle_load"]] == approx(loads)
    assert [found["front_stop_energy"], found["rear_stop_energy"]] == approx(forces * distance / 2)


@pytest.mark.parametrize("grip", [0.3, 0.8, 1.3])
@pytest.mark.parametrize("rear", [20, 26, 30, 32, 38])
def test_lock_order_against_pressing_until_an_axle_locks(rear, grip):
    for pedal in range(1, 2000):
        asked = np.array([axle_force(pedal, 48), axle_force(pedal, rear)])
        rear_load = (WEIGHT * TO_FRONT - asked.sum() * HEIGHT) / WHEELBASE
        use = asked / (grip * np.array([WEIGHT - rear_load, rear_load]))
        if use.max() >= 1:
            break
    assert ("lock_order_ratio" in pedalled(100, 48, rear, road_friction=grip)["violations"]) == (use.argmax() == 1)


def test_lock_order_is_still_judged_when_both_directions_are():
    assert "lock_order_ratio" in pedalled(100, 48, 38, direction="both")["violations"]


def test_front_and_rear_friction_are_taken_at_opposite_ends():
    found = sizing.check(car(front=RANGED, rear=RANGED, limits={"stop_distance": {"max": "100 m"}}))
    front, rear = axle_force(300, 48, 0.255), axle_force(300, 28, 0.345)
    assert found["lock_order_ratio_worst"] == approx(rear / (front + rear) / ((TO_FRONT - 0.8 * HEIGHT) / WHEELBASE))
    assert found["lock_order_ratio"] < 1 < found["lock_order_ratio_worst"]
    assert found["stop_distance_worst"] == approx(MASS * 20**2 / 2 / (front + axle_force(300, 28, 0.255)))


def test_weak_brakes_cannot_stop_it_downhill():
    assert "stops_load" in pedalled(30, 48, 28, grade="-20 %")["violations"]


def test_the_rotors_add_to_the_mass_to_stop():
    found = pedalled(150, 48, 28, includes_rotor=False)
    spinning = 2 * (found["front_rotor_inertia"] + found["rear_rotor_inertia"]) * (20 / TYRE) ** 2 / 2
    assert 2 * (found["front_stop_energy"] + found["rear_stop_energy"]) == approx(MASS * 20**2 / 2 + spinning)


def test_a_duplex_drum_loses_its_servo_in_reverse():
    def torques(direction):
        problem = car({"direction": direction})
        for axle, kind in (("front", "drum_duplex"), ("rear", "drum_simplex")):
            problem[axle] = brake(kind, lining="rigid_lining", piston_diameter="20 mm")
        found = sizing.check(problem)
        return found["front_torque"], found["rear_torque"]

    (leading, simplex), (trailing, simplex_back) = torques("forward"), torques("reverse")
    assert trailing < simplex < leading
    assert simplex_back == approx(simplex) == (leading + trailing) / 2


def test_booster_losses_and_pedal_travel():
    found = sizing.check(car(hydraulics={"boost_ratio": 2, "efficiency": None}))
    assert found["line_pressure"] == approx(300 * 5 * 2 * 0.9 / area(20))
    assert found["pedal_travel"] == approx(5 * 2 * 0.5e-3 * (area(48) + area(28)) / area(20))


def test_a_balance_bar_splits_the_force_and_averages_the_strokes():
    found = sizing.check(car(hydraulics={"balance_bar": 0.6, "rear_master_diameter": "16 mm"}))
    front, rear = 1500 * 0.6 / area(20), 1500 * 0.4 / area(16)
    assert (found["front_line_pressure"], found["rear_line_pressure"]) == approx((front, rear))
    assert found["line_pressure"] == approx(max(front, rear))
    front_stroke, rear_stroke = 1e-3 * area(48) / area(20), 1e-3 * area(28) / area(16)
    assert found["pedal_travel"] == approx(5 * (front_stroke + 0.4 * (rear_stroke - front_stroke)))


def test_line_pressure_and_pedal_travel_have_default_limits():
    assert {"line_pressure", "pedal_travel"} <= {
        *sizing.check(car(hydraulics={"master_diameter": "12 mm"}))["violations"]
    }
