"""Wear, and what the search asks although the user did not."""

from pathlib import Path

import numpy as np
import pytest
from helpers import HOIST, LOAD, car, given, loaded, wanted
from pytest import approx

import sizing
from sizing.materials import linings
from sizing.model.judging.advice import advised
from sizing.model.physics.wear import wear_rate

HOUR = 3600
PADS = 2 * np.pi * (0.15**2 - 0.1**2) / 6  # of the disc in helpers
LIGHTEST = {"maximize": [], "minimize": ["mass"]}
REEL = {"kind": "drag", "torque": "100 N*m", "speed": "100 rpm"}


def own_pad(rate, **tables):
    problem = loaded(LOAD, lining="pad", pressure_model="uniform_wear", lining_thickness="10 mm")
    return problem | {"linings": {"pad": {"based_on": "resin_pad", "wear_rate": rate}}} | tables


def sized(problem):
    result = sizing.size(problem, workers=1)
    return result.design(), " ".join(str(result).split())


def test_service_life_is_that_of_the_case_that_wears_soonest():
    cases = [{"name": name, "duty": {"stops_per_hour": rate}} for name, rate in (("quiet", 10), ("busy", 40))]
    design = sizing.check(own_pad("0.1 cm^3/MJ", case=cases))
    stops = 0.7 * 0.01 * PADS / 0.1e-12 / 20e3
    assert (design["service_life"], design["quiet.service_life"]) == approx((stops / 40 * HOUR, stops / 10 * HOUR))


def test_a_wear_rate_by_points_is_taken_at_the_surface_temperature():
    design = sizing.check(own_pad([["20 degC", "0.1 cm^3/MJ"], ["420 degC", "0.5 cm^3/MJ"]]))
    rate = 0.1e-12 + 1e-15 * (design["surface_temperature"] - 293.15)
    assert design["lining_life"] == approx(0.7 * 0.01 * PADS / rate / 20e3)


def test_organic_wear_is_level_to_200_and_fourfold_at_400():
    cold, warm, hot, beyond = wear_rate(linings()["rigid_block"], 273.15 + np.array([20, 200, 400, 700]))
    assert (warm / cold, hot / cold) == approx((1, 4)) and beyond > 2 * hot


def test_a_short_life_only_warns_for_a_given_brake():
    busy = own_pad("20 cm^3/MJ", duty={"stops_per_hour": 30})
    design = sizing.check(busy)
    assert design["feasible"] and design["service_life"] < 2000 * HOUR
    assert any("limits.service_life" in each for each in design["warnings"])
    assert sizing.check(busy | {"limits": {"service_life": {"min": "2000 h"}}})["violations"] == ["service_life"]


def test_the_search_keeps_to_a_year_and_says_what_that_costs():
    problem = wanted(load=REEL, limits={}, search=LIGHTEST)
    (lasting, said), (brief, unsaid) = sized(problem), sized(problem | {"limits": {"service_life": {"min": "5 h"}}})
    assert lasting["service_life"] >= 2000 * HOUR > brief["service_life"] and lasting["mass"] > brief["mass"]
    assert "to last 2000 h" in said and "That costs" in said and "limits.service_life" in said
    assert "to last" not in unsaid


def test_a_life_that_cannot_be_had_gives_the_longest():
    pad = {"pad": {"based_on": "resin_pad", "wear_rate": "5 cm^3/MJ"}}
    tables = {"brake": {"type": "disc", "lining": "pad"}, "linings": pad, "duty": {"stops_per_hour": 60}}
    limits = {"stop_time": {"max": "2 s"}, "outer_diameter": {"max": "250 mm"}}
    design, said = sized(wanted(limits=limits, search=LIGHTEST, **tables))
    longest = sized(wanted(limits=limits, search={"maximize": ["service_life"], "minimize": []}, **tables))[0]
    assert 0.9 * longest["service_life"] < design["service_life"] < 2000 * HOUR
    assert "no brake could be sized for its lining to last 2000 h" in said


def test_springs_are_judged_worn():
    springs = {"kind": "spring", "spring_force": "4 kN", "spring_rate": "400 N/mm", "wear_allowance": "2 mm"}
    fresh = {"kind": "spring", "spring_force": "4 kN"}
    worn, new = (sizing.check(loaded(HOIST, torque=None) | {"actuator": each}) for each in (springs, fresh))
    assert worn["torque"] == approx(new["torque"]) and worn["torque_worn"] == approx(0.8 * new["torque"])
    assert worn["holding_factor_worst"] == approx(0.8 * new["holding_factor_worst"])
    assert worn["adjustment_stops"] == approx(2 * new["adjustment_stops"])


def test_a_magnets_coil_limits_a_pack():
    pack = {"type": "plate", "lining": "rigid_block"}
    tables = {"brake": pack, "actuator": {"kind": "spring"}, "duty": {"stops_per_hour": 30}}
    design, said = sized(wanted(search=LIGHTEST, **tables))
    assert design["bulk_temperature"] <= 273.15 + 155 and "coil" in said and "not fail safe" not in said


def test_a_metal_lining_is_shown_beside_an_organic_one():
    disc = {"type": "disc", "lining": ["sintered_pad", "resin_pad"]}
    design, said = sized(wanted(brake=disc, search=LIGHTEST))
    assert design["lining"] == "sintered_pad"
    assert "wears the disc" in said and "The best organic choice" in said and "does not fail safe" in said


@pytest.mark.parametrize(("duty", "trials"), [({}, 3), ({"stops_per_hour": 20}, 0)])
def test_a_car_with_no_duty_is_searched_with_trials(duty, trials):
    cases = advised(sizing.load_problem(car(load={"top_speed": "180 km/h"}, duty=duty))).cases
    assert sum(case.advised for case in cases) == trials
    assert [(x.load.speed, x.duty.stops) for x in cases if x.name == "two_stops"] == [(approx(50), 2)] * bool(trials)


def test_a_shoe_brake_beyond_makers_ratings_warns():
    def warnings(torque):
        brake = given("block_pivoted", radius="100 mm", width="70 mm", lining="rigid_block", torque=f"{torque} N*m")
        return " ".join(sizing.check(brake)["warnings"])

    assert "makers rate" in warnings(600) and "makers rate" not in warnings(400)


def test_the_lightest_brake_that_was_announced_is_returned():
    problem = sizing.load_problem(Path(__file__).parents[2] / "problems" / "student_racing_car.toml")
    alone = {**problem.document, "search": LIGHTEST}
    assert sizing.size(problem, workers=1).designs["mass"].min() < 1.02 * sized(alone)[0]["mass"]
