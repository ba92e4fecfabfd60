"""Which of a lining's limits holds in which case, and what is said of those that are assumed."""

import pytest
from helpers import brake, car, given, wanted, write_rows

import sizing
from sizing.errors import InputError
from sizing.materials import VEHICLE_LININGS, linings
from sizing.reader.attachments.designs import check_table
from sizing.search.formulation.ranges import search_ranges

RARE = {"duty": {"emergency": True}}
ZERO = 273.15


def limits(problem, name):
    """The bound of each lining's limit on a result, by its source."""
    found = (verdict.limit for verdict in sizing.check(problem).limits if verdict.name == name)
    return {limit.source: pytest.approx(limit.bound) for limit in found if limit.source.startswith("lining")}


def own(kind="disc", **keys):
    return given(kind, lining="mine") | {"linings": {"mine": keys}}


def tried(problem):
    return {lining.name for x in sizing.load_problem(problem).layouts for each in x.brakes for lining in each.linings}


def test_an_emergency_has_the_short_term_limits():
    problem = given(lining="resin_pad")
    assert limits(problem, "peak_pressure") == {"lining resin_pad": 1.75e6}
    assert limits(problem, "bulk_temperature") == {"lining resin_pad": ZERO + 300}
    assert limits(problem | RARE, "peak_pressure") == {"lining resin_pad, short-term": 5.5e6}
    assert limits(problem | RARE, "bulk_temperature") == {"lining resin_pad, short-term": ZERO + 650}
    assert limits(problem | RARE, "rubbing_speed") == {"lining resin_pad, assumed": 38}


@pytest.mark.parametrize(("effort", "failing"), [(0.4, []), (1, ["service.peak_pressure"])])
def test_each_case_has_its_own_limits(effort, failing):
    problem = given(lining="resin_pad", torque=None, peak_pressure="4 MPa")
    problem["case"] = [{"name": "service", "effort": effort}, {"name": "trip", **RARE}]
    assert [verdict.key for verdict in sizing.check(problem).failures] == failing


@pytest.mark.parametrize("duty", [{}, RARE])
@pytest.mark.parametrize("kind", ["plate", "cone"])
def test_a_pad_in_a_pack_has_the_lower_pressure(kind, duty):
    assert limits(given(kind, lining="resin_pad") | duty, "peak_pressure") == {"lining resin_pad, in a pack": 0.7e6}


@pytest.mark.parametrize(
    ("duty", "rare"),
    [
        ({}, [True]),
        ({"emergency": False}, [False]),
        ({"interval": "60 s"}, [False]),
        ({"preset": "r13_type_1"}, [True, True]),
        ({"preset": "r13_type_1", "emergency": False}, [False, False]),
    ],
)
def test_a_vehicles_single_stop_and_fade_test_are_emergencies(duty, rare):
    assert [case.duty.emergency for case in sizing.load_problem(car(duty=duty)).cases] == rare


def test_a_vehicle_that_needs_the_short_term_pressure_says_so():
    hard = {"hydraulics": {"pedal_force": "500 N"}, "front": {"pad_angle": "30 deg"}}
    assert any("duty.emergency" in text for text in sizing.check(car(**hard))["assumed"])
    for problem in (car(), car(**hard, **RARE)):
        assert not any("duty.emergency" in text for text in sizing.check(problem)["assumed"])


@pytest.mark.parametrize("kind", ["disc", "plate"])
def test_a_stated_pressure_holds_in_an_emergency_and_in_a_pack(kind):
    assert limits(own(kind, based_on="road_pad", max_pressure="2 MPa") | RARE, "peak_pressure") == {"lining mine": 2e6}


def test_a_stated_sustained_temperature_gives_way_only_to_a_stated_short_term_one():
    keys = {"based_on": "resin_pad", "max_bulk_temperature": "250 degC"}
    assert limits(own(**keys) | RARE, "bulk_temperature") == {"lining mine": ZERO + 250}
    both = own(**keys, max_temperature="400 degC") | RARE
    assert limits(both, "bulk_temperature") == {"lining mine, short-term": ZERO + 400}


@pytest.mark.parametrize(("key", "celsius"), [("max_temperature", 150), ("max_bulk_temperature", 300)])
def test_a_copied_temperature_does_not_contradict_a_stated_one(key, celsius):
    problem = own(based_on="moulded", **{key: f"{celsius} degC"})
    for name in ("surface_temperature", "bulk_temperature"):
        assert limits(problem, name) == {"lining mine": ZERO + celsius}


def test_a_copied_fade_curve_is_scaled_to_the_stated_friction():
    fade = sizing.load_problem(own(based_on="race_pad", friction=0.27)).linings["mine"].fade
    assert [mu for _, mu in fade] == pytest.approx([mu / 2 for _, mu in linings()["race_pad"].fade])


@pytest.mark.parametrize(
    "keys",
    [
        {"max_short_term_pressure": "1 MPa"},
        {"max_short_term_pressure": "5 GPa"},
        {"max_pack_pressure": "3 MPa"},
        {"assumed": ["max_pack_pressure"], "max_pressure": "1 MPa"},
    ],
)
def test_figures_that_cannot_be_are_refused(keys):
    with pytest.raises(InputError, match=next(iter(keys))):
        sizing.load_problem(own(based_on="resin_pad", **keys))


def test_blanks_in_an_own_lining_are_said_aloud():
    design = sizing.check(own(friction=0.4) | RARE)
    for name in ("peak_pressure", "surface_temperature", "rubbing_speed"):
        assert any(text.startswith(f"{name} was not checked") for text in design["not_checked"])


def test_an_assumed_limit_is_listed_only_in_reach_and_until_it_is_stated():
    def listed(problem):
        return any("set max_speed" in text for text in sizing.check(problem)["assumed"])

    fast = {"load": {"inertia": "1 kg*m^2", "speed": "200 rad/s"}}  # 30 m/s at the rim
    assert listed(own(based_on="resin_pad") | fast)
    assert not listed(own(based_on="resin_pad"))
    assert not listed(own(based_on="resin_pad", max_speed="38 m/s") | fast)
    assert not listed(own(based_on="resin_pad") | fast | {"limits": {"rubbing_speed": {"max": "35 m/s"}}})


def test_a_table_of_linings_takes_the_new_columns(tmp_path):
    row = {"name": "mine", "mu": 0.4, "max_short_term_pressure [MPa]": 3, "assumed": "max_short_term_pressure"}
    problem = given(lining="mine") | RARE | {"lining_table": str(write_rows([row], tmp_path / "linings.csv"))}
    assert limits(problem, "peak_pressure") == {"lining mine, short-term, assumed": 3e6}


def test_an_emergency_that_changes_nothing_says_so():
    problem = own(friction=0.4, max_pressure="2 MPa")
    cases = {"case": [{"name": "service"}, {"name": "Power cut", **RARE}]}
    assert sizing.load_problem(problem | RARE).idle_keys[0].startswith("duty.emergency changes nothing")
    assert sizing.load_problem(problem | cases).idle_keys[0].startswith("case[2].duty.emergency changes nothing")
    assert not sizing.load_problem(given() | cases).idle_keys


@pytest.mark.parametrize("name", ["road_pad", "Road Pad"])
def test_an_own_lining_replaces_a_vehicle_class_of_its_name(name):
    problem = given(lining="road_pad") | {"linings": {name: {"based_on": "road_pad", "max_pressure": "2 MPa"}}}
    assert limits(problem, "peak_pressure") == {f"lining {name}": 2e6}


def test_vehicles_and_machines_try_their_own_classes():
    assert tried(car() | {"front": {}, "rear": {}}) == {"road_pad", "road_lining"}
    assert not tried(wanted(brake={})) & set(VEHICLE_LININGS)
    assert "race_pad" in tried(wanted(brake={}, linings={"race_pad": {"friction": 0.5}}))


def test_a_vehicles_row_may_have_a_lining_that_is_not_tried(tmp_path):
    path = write_rows([{"front_lining": "sintered_pad", "rear_lining": "resin_pad"}], tmp_path / "designs.csv")
    unnamed = {"lining": None, "friction": None}
    (row,) = check_table(sizing.load_problem(car(front=unnamed, rear=unnamed)), path)
    assert (row.design["front_lining"], row.design["rear_lining"]) == ("sintered_pad", "resin_pad")


@pytest.mark.parametrize(("duty", "most"), [({}, 1.75e6), (RARE, 5.5e6)])
def test_the_search_reaches_the_pressure_that_the_cases_allow(duty, most):
    table = {"type": "disc", "lining": "resin_pad", "peak_pressure": {"min": "0.1 MPa"}}
    problem = sizing.load_problem(wanted(brake=table) | duty)
    assert search_ranges(problem, problem.layouts[0])["peak_pressure"].high == pytest.approx(most)


@pytest.mark.parametrize(("duty", "pressure"), [({}, 0.7e6), (RARE, 2.1e6)])
def test_a_back_stop_is_rated_at_the_pressure_that_the_cases_allow(duty, pressure):
    problem = {"load": {"kind": "hold", "torque": "100 N*m"}, "brake": brake("band_backstop", lining="flexible_lining")}
    assert sizing.check(problem | duty)["peak_pressure"] == pytest.approx(pressure)


def test_a_listed_wear_rate_is_not_called_the_users():
    assert sizing.check(given("drum_simplex", lining="road_lining"))["life_basis"] == "order of magnitude"
