"""What loads and cases must never hide: the full force, a limit, or the lack of a check."""

import contextlib
import tomllib

import pytest
from helpers import LOAD, car, given, loaded, read_rows, wanted, write_problem, write_rows
from pytest import approx

import sizing

FADING = {"pad": {"based_on": "resin_pad", "fade": [["150 degC", 0.4], ["350 degC", 0.2], ["600 degC", 0.2]]}}
GENTLE_FIRST = [{"name": "service", "effort": 0.5, "limits": {"stop_time": {"max": "5 s"}}}, {"name": "emergency"}]


def passes_silently(problem, word):
    """Neither refused, nor failed, nor remarked on."""
    with contextlib.suppress(sizing.InputError):
        found = sizing.check(problem)
        return found["feasible"] and not any(word in note for note in (*found["not_checked"], *found["warnings"]))
    return False


def test_the_force_to_build_for_is_the_full_one_whichever_case_is_first():
    problem = {**loaded(LOAD, torque=None), "actuator": {"kind": "spring", "spring_force": "1000 N"}}
    assert sizing.check({**problem, "case": GENTLE_FIRST})["spring_force"] == approx(1000)


def test_sized_rows_pass_check_when_the_first_case_is_gentle(command):
    problem = wanted(case=GENTLE_FIRST)
    sizing.size(problem, workers=1).to_csv("designs.csv")
    assert command("check", write_problem(problem), "--designs", "designs.csv").status == 0


@pytest.mark.parametrize(
    "part", [{"mass": "2000 kg", "linear_speed": "2 m/s"}, {"inertia": "100 kg*m^2", "speed": "10 rad/s"}]
)
def test_a_faster_case_keeps_the_gearing_of_inherited_parts(part):
    cases = [{"name": "usual"}, {"name": "fast", "load": {"speed": "150 rad/s"}}]
    found = sizing.check({**loaded({"speed": "100 rad/s", "parts": [part]}), "case": cases})
    assert found["fast.stop_energy"] == approx(1.5**2 * found["usual.stop_energy"])


def test_a_hot_case_shows_its_faded_stop():
    cases = [{"name": "cold"}, {"name": "hot", "duty": {"start_temperature": "280 degC"}}]
    found = sizing.check({**loaded(LOAD, lining="pad"), "linings": FADING, "case": cases})
    assert found["hot.stop_time"] > 1.2 * found["cold.stop_time"]


@pytest.mark.parametrize(("name", "tight", "loose"), [("torque", "10 N*m", "9000 N*m"), ("mass", "1 kg", "900 kg")])
def test_a_limit_on_the_whole_vehicle_does_not_replace_one_on_a_wheel(name, tight, loose):
    problem = car(limits={f"front_{name}": {"max": tight}}, case=[{"name": "a", "limits": {name: {"max": loose}}}])
    assert f"front_{name}" in sizing.check(problem)["violations"]


def test_a_pedal_force_beyond_any_foot_is_remarked_on():
    assert not passes_silently(car(hydraulics={"pedal_force": "900 N", "master_diameter": "32 mm"}), "pedal_force")


def test_a_lock_order_that_is_not_judged_in_reverse_is_remarked_on():
    assert not passes_silently(car({"direction": "reverse"}, hydraulics={"pedal_force": "100 N"}), "lock")


def test_a_hold_that_starts_beyond_the_linings_limits_is_remarked_on():
    hold = {"name": "parked", "load": {"kind": "hold", "torque": "20 N*m"}, "duty": {"start_temperature": "900 degC"}}
    problem = {**loaded(LOAD, lining="pad"), "linings": FADING, "case": [{"name": "stop"}, hold]}
    assert not passes_silently(problem, "parked")


def test_a_case_without_inertia_is_remarked_on():
    cases = [{"name": "slow", "load": {"inertia": "4 kg*m^2"}}, {"name": "fast", "load": {"speed": "150 rad/s"}}]
    problem = {**loaded({"speed": "100 rad/s"}), "limits": {"stop_time": {"max": "9 s"}}, "case": cases}
    assert not passes_silently(problem, "fast")


def test_an_endless_drag_that_a_life_limit_skips_is_remarked_on():
    cases = [{"name": "stop"}, {"name": "tension", "load": {"kind": "drag", "speed": "5 rad/s", "torque": "30 N*m"}}]
    assert not passes_silently({**loaded(LOAD), "limits": {"lining_life": {"min": 1000}}, "case": cases}, "tension")


def test_a_facing_without_a_power_rating_is_remarked_on():
    clutch = {"kind": "clutch", "driven_inertia": "0.5 kg*m^2", "speed": "100 rad/s"}
    problem = {**loaded(clutch, "plate", lining="own"), "linings": {"own": {"friction": 0.3}}}
    assert not passes_silently(problem, "lining_heat_flux")


@pytest.mark.parametrize("after", ["a", "nothing"])
def test_after_is_checked_whatever_the_next_case_is_called(after):
    with pytest.raises(sizing.InputError, match="after"):
        sizing.check({**loaded(LOAD), "case": [{"name": "a", "duty": {"after": after}}, {"name": "a_snubs"}]})


@pytest.mark.parametrize(("name", "value"), [("torque", "100 N*m"), ("peak_pressure", "300 kPa")])
def test_a_limit_on_the_given_torque_or_pressure_is_still_judged_at_its_worst(name, value):
    found = sizing.check({**given("drum_simplex", **{"torque": None, name: value}), "limits": {name: {"max": value}}})
    assert found["violations"] == [name]


SPRING = {**wanted(search={"designs": 1}), "actuator": {"kind": "spring"}}


def test_an_edited_spring_force_is_never_ignored(command):
    sizing.size(SPRING, workers=1).to_csv("designs.csv")
    (row,) = read_rows("designs.csv")
    row["spring_force [N]"] = float(row["spring_force [N]"]) / 2
    both = command("check", write_problem(SPRING), "--designs", write_rows([row], "both.csv"))
    assert (both.status, "spring_force" in both.err) == (2, True)
    spring = command("check", "problem.toml", "--designs", write_rows([row | {"actuation_force [N]": ""}], "one.csv"))
    assert (spring.status, "stop time" in spring.out) == (1, True)


def test_an_exported_problem_keeps_the_spring(tmp_path):
    design = sizing.size(SPRING, workers=1).design()
    sizing.export(design, tmp_path / "fixed.toml")
    document = tomllib.loads((tmp_path / "fixed.toml").read_text("utf-8"))
    document["actuator"]["efficiency"] = 0.6
    assert sizing.check(document)["torque"] == approx(0.6 * design["torque"])


def test_a_nearest_miss_beyond_the_actuators_range_fails_on_it():
    actuator = {"kind": "spring", "spring_force": {"max": "50 N"}}
    assert "spring_force" in sizing.size(wanted(actuator=actuator), workers=1).nearest_miss["violations"]


def test_a_drag_on_a_lining_with_no_sustained_limit_is_remarked_on():
    problem = loaded({"kind": "drag", "speed": "5 rad/s", "torque": "30 N*m"}, lining="mine")
    problem["linings"] = {"mine": {"friction": 0.4, "max_temperature": "260 degC"}}
    assert not passes_silently(problem, "Sustained")
