"""A machine gets the same answer whichever way it is stated, and a case loses nothing without a word."""

import math
import re

import numpy as np
import pytest
from helpers import HOIST, given, loaded
from pytest import approx

import sizing

G = 9.80665
FLYWHEEL = {"name": "flywheel", "inertia": "0.6 kg*m^2"}
STEPS = {"name": "steps", "mass": "2000 kg", "linear_speed": "0.5 m/s"}
PASSENGERS = {"name": "passengers", "mass": "2640 kg", "linear_speed": "0.5 m/s", "grade": "-30 deg"}
ESCALATOR = {"speed": "100 rad/s", "parts": [FLYWHEEL, STEPS]}
TROLLEY = {"mass": "1200 kg", "linear_speed": "1.5 m/s", "wheel_radius": "100 mm", "gear_ratio": 20}
BY_MOTOR = {key: each for key, each in HOIST.items() if key != "lowering_speed"} | {"speed": "100 rad/s"}
CLUTCH = {"kind": "clutch", "power": "8 kW", "speed": "200 rad/s"}


def problem(load, *cases, **tables):
    """With a brake of 100 N·m. The cases are named a, b and so on."""
    listed = [{"name": name, "load": own} for name, own in zip("abc", cases, strict=False)]
    return loaded(load, friction=0.4, pressure_model="uniform_wear") | ({"case": listed} if cases else {}) | tables


def check(*args, **tables):
    return sizing.check(problem(*args, **tables))


def cautions(*args):
    return " ".join(sizing.load_problem(problem(*args)).cautions)


@pytest.mark.parametrize("faster", [1, 1.2])
def test_added_parts_join_the_others_and_keep_their_gearing(faster):
    design = check(ESCALATOR, {}, {"added_parts": [PASSENGERS], "speed": f"{100 * faster} rad/s"})
    energy = (0.6 * 100**2 + 4640 * 0.5**2) / 2 * faster**2
    assert design["b.stop_distance"] == approx(energy / (100 * 100 / 0.5 - 2640 * G / 2))
    assert design["a.stop_distance"] == approx((0.6 * 100**2 + 2000 * 0.5**2) / 2 / (100 * 100 / 0.5))


def test_the_travel_may_be_measured_at_an_added_part():
    rail = {"name": "rail", "mass": "1 kg", "linear_speed": "1 m/s"}
    design = check(ESCALATOR, {"added_parts": [rail]}, {"added_parts": [rail], "measured_at": "rail"})
    assert design["b.stop_distance"] == approx(2 * design["a.stop_distance"])


@pytest.mark.parametrize(
    ("own", "said"),
    [
        ({"parts": [PASSENGERS]}, 'case[1].load.parts replaces the parts of [load], so this case is worked out '
                                  'without "flywheel", "steps". To add to them, write added_parts'),
        ({"parts": [STEPS | {"name": "Steps", "mass": "3 t"}]}, 'without "flywheel". '),
        ({"parts": [STEPS | {"mass": "3 t"}, FLYWHEEL]}, ""),
        ({"added_parts": [PASSENGERS]}, ""),
        ({"added_parts": [STEPS]}, 'a second part named "steps"'),
        ({"added_parts": [PASSENGERS], "speed": "110 rad/s"}, "taken as those at the 954.9 rpm of [load]"),
        ({"kind": "hold", "torque": "9 N*m"}, ""),
    ],
)  # fmt: skip
def test_a_case_is_told_what_became_of_the_parts(own, said):
    assert said in cautions(ESCALATOR, own) and bool(said) == bool(cautions(ESCALATOR, own))


def test_a_dropped_part_with_no_name_is_known_by_its_number():
    motor, drum = {"inertia": "1 kg*m^2"}, {"inertia": "2 kg*m^2"}
    assert "without part 2." in cautions({"speed": "9 rpm", "parts": [motor, drum]}, {"parts": [motor]})


def test_a_hoist_and_its_parts_get_the_same_verdicts():
    seen = set()
    for seed in range(40):
        pick = np.random.default_rng(seed)
        mass, ratio, efficiency, delay, most = pick.uniform((300, 20, 0.7, 0, 0.5), (2500, 60, 1, 0.2, 6)).tolist()
        counterweight = 1200 * (seed % 2)
        common = {"inertia": "0.1 kg*m^2", "efficiency": efficiency, "delay": f"{delay} s", "speed": "100 rad/s",
                  "brakes": 1 + seed % 3 // 2, "includes_rotor": seed % 5 == 0}  # fmt: skip
        drum = {"drum_radius": "200 mm", "gear_ratio": ratio}
        hoist = common | drum | {"kind": "hoist", "mass": f"{mass} kg", "counterweight": f"{counterweight} kg"}
        sides = [(each, sign) for each, sign in ((mass, 1), (counterweight, -1)) if each]
        ways = [
            {"parts": [drum | {"mass": f"{each} kg", "grade": f"{way * sign} deg"} for each, sign in sides]}
            for way in (-90, 90)
        ]
        limits = {"deceleration": {"max": f"{most} m/s^2"}, "stop_distance": {"max": "0.3 m"}}
        whole, parted = (
            sizing.check(given() | tables | {"limits": limits})
            for tables in ({"load": hoist}, {"load": common, "case": problem({}, *ways)["case"]})
        )
        failed = [{each.name for each in design.failures} for design in (whole, parted)]
        assert failed[0] == failed[1], seed
        for case in "ab":
            assert parted[f"{case}.holding_factor"] == approx(whole["holding_factor"])
        assert parted["holding_factor_worst"] == approx(whole["holding_factor_worst"])
        seen |= failed[0] or {"passes"}
    assert seen >= {"passes", "holding_factor", "deceleration", "stop_distance"}


@pytest.mark.parametrize(("grade", "driving", "more"), [(-2, 0, 0), (2, 0, 0), (-2, -30, 0), (-2, 5, 5), (2, 5, 0)])
def test_neither_rolling_nor_a_drag_helps_to_hold(grade, driving, more):
    part = {"mass": "20 t", "wheel_radius": "10 mm", "grade": f"{grade} deg", "rolling_resistance": 0.05}
    load = {"speed": "9 rad/s", "parts": [part], "driving_torque": f"{driving} N*m"}
    design = check(load)
    assert design["holding_factor"] == approx(100 / (20e3 * G * math.sin(math.radians(2)) * 0.01 + more))
    assert [each.name for each in design.failures] == ["holding_factor"]
    assert not check(load, limits={"holding_factor": {"min": 0}}).failures


def test_a_gentle_slope_does_not_shrink_the_search_to_the_brake_that_would_hold_it():
    car = {"mass": "60 t", "linear_speed": "3 m/s", "grade": "-0.01 %"}
    load = sizing.load_problem(problem({"speed": "150 rad/s", "parts": [car]})).cases[0].load
    assert load.need({"holding_factor": 1.5}, {}).torques[0] > 100 * load.held_torque


def test_a_wheel_and_a_linear_speed_give_the_speed():
    design = check({"parts": [TROLLEY]}, {}, {"speed": "330 rad/s"})
    assert design["a.shaft_speed"] == approx(300)
    distance = 1200 * 1.5**2 / 2 / (100 * 20 / 0.1)
    assert (design["a.stop_distance"], design["a.stop_angle"]) == approx((distance, distance / 0.1))
    assert design["b.stop_distance"] == approx(1.1**2 * distance)


def test_a_hoist_by_the_speed_of_its_motor():
    by_load = check(HOIST, {}, {"speed": "50 rad/s"})  # 0.5 m/s is 100 rad/s
    by_motor = check(BY_MOTOR, {}, {"lowering_speed": "0.25 m/s"})
    for name in ("a.stop_distance", "b.stop_distance", "b.stop_energy"):
        assert by_motor[name] == approx(by_load[name])
    assert "stop_time" not in check(BY_MOTOR | {"speed": "0 rpm"})


def test_the_rated_load_says_that_it_changes_nothing_and_stays_with_its_mass():
    design = check(HOIST | {"rated_load": "900 kg"}, {}, {"mass": "100 kg"})
    assert design["a.stop_time"] == check(HOIST)["stop_time"]
    assert "load.rated_load changes nothing" in design["warnings"][0]


def test_a_hold_behind_gears_is_a_hoist_at_rest():
    gears = {"kind": "hold", "gear_ratio": 40, "efficiency": 0.9}
    factor = check(HOIST | {"efficiency": 0.9, "lowering_speed": "0 m/s"})["holding_factor"]
    assert check(gears | {"force": "1000 kgf", "drum_radius": "200 mm"})["holding_factor"] == approx(factor)
    assert check(gears | {"torque": f"{200 * G} N*m"})["holding_factor"] == approx(factor)
    motor = check(gears | {"power": "5 kW", "speed": "100 rad/s"})
    assert motor["holding_factor"] == approx(2)
    assert "load.gear_ratio changes nothing" in " ".join(motor["warnings"])


def test_a_clutch_by_its_power():
    bare = check(CLUTCH)
    assert bare["service_factor"] == approx(2.5) and "slip_time" not in bare
    assert "heat of engaging were not checked" in " ".join(bare["not_checked"])
    design = check(
        CLUTCH | {"driven_inertia": "1 kg*m^2", "driver_inertia": "2 kg*m^2"}, {}, {"driver_torque": "0 N*m"}
    )
    assert (design["a.slip_time"], design["b.slip_time"]) == approx((200 / (100 + 60 / 2), 200 / (100 + 100 / 2)))


@pytest.mark.parametrize(
    ("loads", "said"),
    [
        ([ESCALATOR | {"added_parts": [PASSENGERS]}], "only a case adds parts"),
        ([ESCALATOR, {"added_parts": [{"mass": "1 s"}]}], "case[1].load: added_parts[1].mass"),
        ([{"speed": "1450 rpm", "parts": [TROLLEY]}], "at 2865 rpm, but the rest of the load turns it at 1450 rpm"),
        ([ESCALATOR, {"added_parts": [TROLLEY]}], "case[1].load: added_parts[1]: its linear_speed"),
        ([HOIST | {"speed": "9 rpm"}], "lowering_speed and speed say the same thing twice"),
        ([{"kind": "hoist", "mass": "1 t", "drum_radius": "1 m"}], "lowering_speed is missing"),
        ([HOIST | {"rated_load": "2 t"}], "rated_load of 2000 kg is above the mass of 1000 kg"),
        ([CLUTCH | {"driver_torque": "9 N*m"}], "power and driver_torque say the same thing twice"),
        ([{"kind": "clutch", "speed": "9 rpm"}], "driven_inertia is missing"),
    ],
)
def test_keys_that_contradict_each_other(loads, said):
    with pytest.raises(sizing.InputError, match=re.escape(said)):
        check(*loads)
