"""Failed halves, parking, retarders and each axle's grip, against a wheel-by-wheel model that is integrated here."""

import math
import re

import numpy as np
import pytest
from helpers import car
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import sizing

G, MASS, BASE, BEHIND, HEIGHT, TYRE = 9.80665, 1200, 2.5, 1.1, 0.5, 0.3
MASTER = math.pi * 0.02**2 / 4
PER_PASCAL = np.array([2 * 0.4 * 0.125 * math.pi * bore**2 / 4 / TYRE for bore in (0.048, 0.028)])  # N at one wheel
BRAKED = {"": (2, 2), "front": (0, 2), "rear": (2, 0), "diagonal": (1, 1), "booster": (2, 2)}
BOOSTED = {"boost_ratio": 3, "pedal_force": "250 N"}


def axle_loads(force):
    return MASS * G * np.array([BASE - BEHIND, BEHIND]) / BASE + np.array([1, -1]) * force * HEIGHT / BASE


def at_the_road(pressure, wheels, grips, unlocked):
    """Each wheel gives what its brake asks, or its grip; or the pressure stops where the first would lock."""

    def settled(pressure):
        force = 0.0
        for _ in range(60):
            force = np.dot(wheels, np.minimum(pressure * PER_PASCAL, grips * axle_loads(force) / 2))
        return force

    def spare(pressure):
        return min((grips * axle_loads(settled(pressure)) / 2 - pressure * PER_PASCAL)[np.array(wheels) > 0])

    return settled(brentq(spare, 0, pressure) if unlocked and spare(pressure) < 0 else pressure)


@pytest.mark.parametrize("unlocked", [False, True])
@pytest.mark.parametrize("failed", BRAKED)
@pytest.mark.parametrize("seed", range(3))
def test_a_stop_with_a_failed_part_is_that_of_an_integration(seed, failed, unlocked):
    rng = np.random.default_rng(seed)
    grips, pedal, drag = rng.uniform(0.5, 1.2, 2), rng.uniform(100, 500), rng.uniform(0, 2)
    load = {"front_road_friction": grips[0], "rear_road_friction": grips[1], "drag_area": f"{drag} m^2"}
    load |= {"failed": failed or None, "no_wheel_locked": unlocked}
    hydraulics = BOOSTED | {"split": "diagonal" if failed == "diagonal" else None}
    design = sizing.check(car(load, hydraulics=hydraulics, case=[{"name": "a", "pedal_force": f"{pedal} N"}]))
    force = at_the_road(pedal * 5 * (1 if failed == "booster" else 3) / MASTER, BRAKED[failed], grips, unlocked)

    def at_rest(_, state):
        return state[0]

    def motion(_, state):
        return [-(force + 0.6 * drag * state[0] ** 2) / MASS, state[0], force * state[0]]

    at_rest.terminal = True
    run = solve_ivp(motion, (0, 100), [20, 0, 0], events=at_rest, rtol=1e-9, atol=1e-9)
    heat = np.dot(BRAKED[failed], [design["front_stop_energy"], design["rear_stop_energy"]])
    assert (design["stop_time"], design["stop_distance"], heat) == approx((run.t[-1], *run.y[1:, -1]), 1e-4)
    assert "nan" not in str(design) and all(not math.isnan(each.margin) for each in design.verdicts if each.limit)


@pytest.mark.parametrize("grade", [0.2, -0.2])
@pytest.mark.parametrize("ratio", [10, 200])
def test_parked_it_is_held_by_its_brakes_or_its_tyres(grade, ratio):
    parking = {"hand_force": "300 N", "actuator_ratio": ratio, "efficiency": 0.8}
    design = sizing.check(car({"parked": True, "grade": f"{100 * grade} %"}, parking=parking))
    slope, brakes = math.atan(grade), 2 * 2 * 0.4 * 0.125 * 300 * ratio * 0.8 / TYRE
    tyres = 0.8 * MASS * G * (BEHIND * math.cos(slope) + HEIGHT * math.sin(slope)) / BASE
    assert design["holding_factor"] == approx(min(brakes, tyres) / (MASS * G * abs(math.sin(slope))))


def test_a_retarder_takes_its_share_first():
    def heat(name, load, **tables):
        design = sizing.check(car({"retarder_power": "12 kW", "retarder_force": "1500 N", **load}, **tables))
        return 2 * (design["front_" + name] + design["rear_" + name])

    speeds = np.linspace(0, 20, 2001)[1:]
    by_hand = np.trapezoid(np.maximum(2 * MASS - np.minimum(1500, 12e3 / speeds), 0) * speeds / 2, speeds)
    assert heat("stop_energy", {"deceleration": "2 m/s^2"}) == approx(by_hand, 0.003)
    assert heat("trace_energy", {}, duty={"trace": "t [s],v [m/s]\n0,20\n10,0\n"}) == approx(by_hand, 0.01)
    pull = MASS * G * math.sin(math.atan(0.1))
    assert heat("stop_energy", {"grade": "-10 %", "descent": "1 km"}) == approx((pull - 600) * 1000)
    assert "counts only in an eased stop" in sizing.check(car({"retarder_power": "9 kW"}))["warnings"][0]


def test_wheels_add_heat_but_take_no_grip():
    weak, strong = (
        sizing.check(car({"wheel_inertia": "1.35 kg*m^2"}, hydraulics={"pedal_force": x})) for x in ("100 N", "900 N")
    )
    assert weak["deceleration"] == approx(2 * PER_PASCAL.sum() * 500 / MASTER / 1260)
    assert strong["deceleration"] == approx(0.8 * G)
    assert 2 * (strong["front_stop_energy"] + strong["rear_stop_energy"]) == approx(1260 * 20**2 / 2)


def test_at_the_best_bias_both_axles_reach_their_own_grip():
    design = sizing.check(car({"front_road_friction": 1.2, "rear_road_friction": 1.5}))
    force = brentq(lambda force: np.dot([1.2, 1.5], axle_loads(force)) - force, 0, 1e5)
    assert design["best_front_brake_share"] == approx(1.2 * axle_loads(force)[0] / force)


def test_flexing_adds_to_the_pedals_travel():
    design = sizing.check(car(front={"compliance": "0.2 cm^3/MPa"}))
    stroke = design["pedal_travel"] / 5 + 2 * 0.2e-12 * (1500 / MASTER) / MASTER
    assert (design["master_stroke"], design["pedal_travel_applied"]) == approx((stroke, 5 * stroke))
    assert any("rear.compliance" in each for each in design["assumed"])


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (car({"failed": "diagonal"}), 'hydraulics.split = "axles"'),
        (car({"failed": "booster"}), "Give hydraulics.boost_ratio"),
        (car({"parked": True, "grade": "9 %"}), "parking.hand_force is missing"),
        (car({"parked": True}), "needs a slope"),
        (car(parking={"hand_force": "9 N"}), "parking.actuator_ratio is missing"),
    ],
)
def test_what_cannot_fail_or_hold_is_refused(problem, words):
    with pytest.raises(sizing.InputError, match=re.escape(words)):
        sizing.check(problem)
