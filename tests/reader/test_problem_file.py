"""Bad problem files: exit 2, with the file, the key, the value and a remedy."""

from pathlib import Path

import pytest
from helpers import LOAD, given, wanted, write_problem
from pytest import approx

import sizing

FAULTS = {
    "no unit": (given(outer_radius=150), ["outer_radius", "150", "mm"]),
    "no unit in text": (given(pad_angle="60"), ["pad_angle", "60", "deg"]),
    "wrong unit": (given(outer_radius="150 kg"), ["outer_radius", "150 kg", "mm"]),
    "negative": (given(outer_radius="-150 mm"), ["outer_radius", "-150 mm"]),
    "unknown key": (given(pad_angel="60 deg"), ["pad_angel", "pad_angle"]),
    "unknown table": ({**given(), "limts": {}}, ["limts", "limits"]),
    "unknown type": (given(type="dsic"), ["dsic", "disc"]),
    "unknown lining": (given(lining="mouldd"), ["mouldd", "moulded"]),
    "unknown limit": ({**given(), "limits": {"stop_tme": {"max": "3 s"}}}, ["stop_tme", "stop_time"]),
    "key of another type": (given(wrap_angle="200 deg"), ["wrap_angle"]),
    "radii crossed": (given(inner_radius="160 mm"), ["inner_radius", "160", "outer_radius"]),
    "angles crossed": (given("drum_simplex", start_angle="140 deg"), ["start_angle", "140", "end_angle"]),
    "two drives": (given(actuation_force="1 kN"), ["actuation_force", "torque"]),
    "no drive": (given("drum_simplex", torque=None, lever_arm=None), ["actuation_force", "peak_pressure", "torque"]),
    "missing dimension": (given("band_simple", torque=None, wrap_angle=None), ["wrap_angle", "missing"]),
    "range in check": (given(pad_angle={"min": "30 deg", "max": "60 deg"}), ["pad_angle", "brakesize size"]),
    "no speed": ({**given(), "load": {"inertia": "4 kg*m^2"}}, ["speed", "missing"]),
    "speeds crossed": ({**given(), "load": {**LOAD, "final_speed": "200 rad/s"}}, ["final_speed"]),
    "limits crossed": ({**given(), "limits": {"mass": {"min": "9 kg", "max": "3 kg"}}}, ["mass", "min", "max"]),
    "locking allowed": ({**given(), "limits": {"self_locking_ratio": {"max": 1}}}, ["self_locking_ratio", "below 1"]),
    "idle limit": ({**given(), "limits": {"band_stress": {"max": "9 MPa"}}}, ["band_stress", "cannot be checked"]),
    "lining without friction": ({**given(), "linings": {"own": {"max_speed": "9 m/s"}}}, ["own", "friction"]),
    "lining name taken": ({**given(), "linings": {"woven": {"friction": 0.3}}}, ["woven", "taken"]),
}


@pytest.mark.parametrize(("problem", "words"), FAULTS.values(), ids=FAULTS)
def test_a_fault_is_named(command, problem, words):
    run = command("check", write_problem(problem))
    assert (run.status, run.out) == (2, "")
    assert [word for word in ["problem.toml", *words] if word not in run.err] == []


def test_all_faults_come_at_once_and_nothing_is_written(command):
    problem = wanted(
        load={"inertia": 4, "speed": "3 kg"},
        brake={"type": "dsic"},
        limits={"mas": {"max": "3 kg"}},
        search={"designs": 0},
    )
    run = command("size", write_problem(problem))
    assert run.status == 2
    for key in ("load.inertia", "load.speed", "brake.type", "limits.mas", "search.designs"):
        assert key in run.err
    assert [path.name for path in Path().iterdir()] == ["problem.toml"]


@pytest.mark.parametrize(("text", "word"), [(None, "bad.toml"), ("speed = 980 rpm", "TOML"), ("", "inertia")])
def test_a_file_that_is_missing_broken_or_empty(command, text, word):
    if text is not None:
        Path("bad.toml").write_text(text)
    run = command("size", "bad.toml")
    assert run.status == 2
    assert word in run.err


def test_python_raises_input_error():
    with pytest.raises(sizing.InputError, match="outer_radius"):
        sizing.load_problem(given(outer_radius=150))


def test_file_dict_and_loaded_problem_agree(tmp_path):
    path = write_problem(given(), tmp_path / "problem.toml")
    assert dict(sizing.check(path)) == dict(sizing.check(given())) == dict(sizing.check(sizing.load_problem(path)))


def test_inch_pound_values_come_out_in_si():
    problem = given(outer_radius="6 in", torque="100 lbf*ft")
    found = sizing.check({**problem, "units": "inch", "load": {**LOAD, "speed": "600 rpm"}})
    assert (found["outer_radius"], found["torque"], found["rubbing_speed"]) == approx((0.1524, 135.5818, 9.575574))
