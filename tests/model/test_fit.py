"""Known factors, recovered from noisy logs that the full finite elements made."""

import json
import tomllib
from io import StringIO
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from helpers import LOAD, car, loaded
from pytest import approx

import sizing
from sizing.model.fitting.estimate import covariance
from sizing.reader.editing.edits import Edit, edited

TRUE = {"cooling_factor": 1.4, "heat_factor": 0.8}


@pytest.fixture(autouse=True)
def fewer_steps(monkeypatch):
    monkeypatch.setattr("sizing.model.fitting.replay._STEPS", 60)


def stops(count, top, period, rest=0):
    """Times and speeds: up to speed, a while there, and a stop; then turning slowly for the `rest`."""
    time = np.add.outer(period * np.arange(count), period * np.array([0, 0.4, 0.85])).ravel()
    return np.append(time, [count * period, count * period + rest + 1]), [
        *np.tile([0.1, 1, 1], count) * top,
        *[top / 10] * 2,
    ]


def logged(problem, truth, course, unit, noise=4.0, seed=1):
    """The text of a log, with the temperatures that the problem has with the `truth` in its brakes."""
    speed = f"speed [{unit}]"
    trace = pd.DataFrame({"time [s]": course[0], speed: course[1]}).to_csv(index=False)
    true = {table: problem[table] | factors for table, factors in truth.items()}
    frame = sizing.history(problem | true | {"duty": problem.get("duty", {}) | {"trace": trace}})
    time, rng = np.arange(0, course[0][-1] + 0.1, 0.5), np.random.default_rng(seed)
    log = {"time [s]": time, speed: np.interp(time, *course)}
    for table in truth:
        column = frame[f"{table}_bulk_temperature".removeprefix("brake_")]
        log[f"{table} T [degC]"] = np.interp(time, frame.time, column) - 273.15 + rng.normal(0, noise, len(time))
    return pd.DataFrame(log).to_csv(index=False)


def on_a_rig(truth=TRUE, course=stops(6, 150, 40, rest=300), **noise):  # noqa: B008
    problem = loaded(LOAD | {"inertia": "12 kg*m^2"}, torque="600 N*m")
    log = logged(problem, {"brake": truth}, course, "rad/s", **noise)
    return problem | {"duty": {"trace": log, "columns": {"temperature": "brake T"}}}


@pytest.mark.parametrize("seed", range(3))
def test_a_rigs_factors_are_found_within_their_uncertainty(seed):
    truth = dict(zip(TRUE, np.random.default_rng(seed).uniform(0.6, 1.6, 2).round(2).tolist(), strict=True))
    found = sizing.fit(on_a_rig(truth, seed=seed))
    for name, value in truth.items():
        assert found[name] == approx(value, abs=3 * found[name + "_uncertainty"] + 0.01)
        assert found[name + "_uncertainty"] < 0.05
    assert found["error_after"] == approx(3.3, rel=0.3)  # the noise of 4 K, of which a reading takes two samples
    assert found["error_after"] / 2 < found["error_left_out"] < 2 * found["error_after"] < found["error_before"]
    assert found["warnings"] == []


def test_a_cars_axles_are_fitted_apart_from_a_hot_start():
    truth = {"front": TRUE, "rear": {"cooling_factor": 0.7, "heat_factor": 1.2}}
    problem = car(duty={"start_temperature": "150 degC"})
    log = logged(problem, truth, stops(8, 35, 40, rest=100), "m/s")
    problem["duty"] |= {"trace": log, "columns": {"front_temperature": "front T", "rear_temperature": "rear T"}}
    found = sizing.fit(problem)
    for axle, factors in truth.items():
        assert {name: found[f"{axle}_{name}"] for name in factors} == approx(factors, rel=0.05)
    assert set(found.temperatures.brake) == set(truth)
    assert len(found.plot().axes) == 2


def changed_readings(problem, change):
    log = pd.read_csv(StringIO(problem["duty"]["trace"]))
    log["brake T [degC]"] = change(log["time [s]"], log["brake T [degC]"])
    return problem | {"duty": problem["duty"] | {"trace": log.to_csv(index=False)}}


def test_readings_that_begin_late_give_the_same_factors():
    found = sizing.fit(changed_readings(on_a_rig(noise=1), lambda time, read: read.where(time > 100)))
    assert {name: found[name] for name in TRUE} == approx(TRUE, rel=0.05)


def test_a_slow_sensor_is_found_and_does_not_bend_the_factors(monkeypatch):
    monkeypatch.setattr("sizing.model.fitting.replay._STEPS", 300)
    found = sizing.fit(changed_readings(on_a_rig(noise=1), lambda _, read: read.ewm(com=8, adjust=False).mean()))
    assert found["sensor_lag"] == approx(8 * 0.5, rel=0.2)
    assert {name: found[name] for name in TRUE} == approx(TRUE, rel=0.03)


def test_one_log_is_not_fitted_to_two_loads():
    problem = on_a_rig(course=stops(2, 150, 40))
    alike = sizing.fit(problem | {"case": [{"name": "tested"}, {"name": "late", "load": {"delay": "1 s"}}]})
    assert set(alike.temperatures.case) == {"tested"}
    with pytest.raises(sizing.InputError, match="the same readings under different loads"):
        sizing.fit(problem | {"case": [{"name": "tested"}, {"name": "heavy", "load": {"inertia": "15 kg*m^2"}}]})


def test_one_short_stop_gives_the_heat_and_leaves_the_cooling():
    found = sizing.fit(on_a_rig(course=([0, 3, 9, 16], [200, 200, 0, 0])))
    assert (found["cooling_factor"], found["cooling_factor_uncertainty"]) == (1, None)
    assert found["heat_factor"] == approx(0.8, rel=0.1)
    assert "The cooling factor was left at 1" in found["warnings"][0]


def test_a_rotor_that_has_settled_cannot_tell_the_factors_apart():
    problem = loaded(LOAD | {"inertia": "2 kg*m^2"}, rotor_thickness="4 mm")
    log = logged(problem, {"brake": TRUE}, stops(200, 60, 6), "rad/s", noise=6)
    duty = {"trace": log, "columns": {"temperature": "brake T"}, "between": ["1000 s", "1200 s"]}
    assert "cannot tell cooling and heat apart" in sizing.fit(problem | {"duty": duty})["warnings"][0]


def test_factors_far_from_one_point_to_the_inputs():
    (warning,) = sizing.fit(on_a_rig({"cooling_factor": 0.4, "heat_factor": 0.4}, noise=1))["warnings"]
    assert "an input or the sensor is the likelier cause" in warning
    assert "the rotor's mass" in warning


def test_misses_that_follow_each_other_widen_the_uncertainty_as_far_as_fits_really_scatter():
    from scipy.signal import lfilter

    slopes = np.column_stack([np.ones(500), np.linspace(0, 1, 500)])
    noises = lfilter([5], [1, -0.8], np.random.default_rng(0).normal(size=(300, 500)))
    fits = np.linalg.lstsq(slopes, noises.T, rcond=None)[0]
    said = np.mean([np.diag(covariance(slopes, y - slopes @ x)) for x, y in zip(fits.T, noises, strict=True)], axis=0)
    assert np.sqrt(said) == approx(fits.std(axis=1), rel=0.15)


@pytest.mark.parametrize(
    ("duty", "said"),
    [
        ({"columns": {}}, 'columns = { temperature = "its header" }'),
        ({"columns": {"front_temperature": "brake T"}}, "is not that of one of these brakes"),
        ({"between": ["30 s", "38 s"]}, "are too few"),
        ({"trace": "time [s],speed [rpm],brake T [degC]\n0,0,90\n9,0,80\n"}, "the speed never falls"),
        ({"column_units": {"temperature": "K"}}, "which no rotor does"),
    ],
)
def test_a_log_that_cannot_be_fitted_says_what_to_do(duty, said):
    problem = on_a_rig(course=stops(2, 150, 40), noise=0)
    with pytest.raises(sizing.InputError) as error:
        sizing.fit(problem | {"duty": problem["duty"] | duty})
    assert said in str(error.value)


def test_the_command_writes_the_factors_beside_the_users_comments(command):
    problem = on_a_rig()
    Path("log.csv").write_text(problem["duty"]["trace"])
    tables = problem | {"duty": problem["duty"] | {"trace": "log.csv"}}
    text = edited("# Last year's\n", [Edit((name,), table) for name, table in tables.items()], "")
    Path("rig.toml").write_text(text := text.replace("[brake]", "[brake]  # as built"))
    found = json.loads(command("fit", "rig.toml", "-o", "fitted.toml", "--json").out)
    written = Path("fitted.toml").read_text()
    assert [line for line in written.splitlines() if "_factor" not in line] == text.splitlines()
    assert tomllib.loads(written)["brake"]["heat_factor"] == approx(found["heat_factor"], abs=1e-3)
    assert Path("fitted.png").read_bytes().startswith(b"\x89PNG")
    assert command("fit", "rig.toml", "-o", "fitted.toml").status == 2

    assert "rms miss after" in command("fit", "fitted.toml", "-o", "elsewhere/again.toml").out
    again = sizing.check("elsewhere/again.toml")  # it brings its log
    assert [again[name] for name in TRUE] == approx([found[name] for name in TRUE], rel=0.01)
