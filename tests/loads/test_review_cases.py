"""Unusual stops and traces, against balances of energy and grip worked by hand."""

import math

import numpy as np
import pytest
from helpers import LOAD, car, loaded
from pytest import approx

import sizing
from sizing.reader.attachments.trace import read_trace

MASS, WEIGHT = 1200, 1200 * 9.80665
PULL = WEIGHT * math.sin(math.atan(0.1))  # down a grade of 10 %
GRADED = "time [s],speed [km/h],grade [%]\n"


def heat(design, name):
    return 2 * (design["front_" + name] + design["rear_" + name])


def lap_heat(trace):
    return heat(sizing.check(car(duty={"trace": trace})), "trace_energy")


@pytest.mark.parametrize("pedal", ["100 N", "300 N"])
def test_electronics_leave_alone_a_rear_that_uses_less_grip_than_the_front(pedal):
    van = {"direction": "reverse", "cg_height": "1 m", "cg_to_front_axle": "1.5 m"}
    plain, held = (
        sizing.check(car(van, rear={"piston_diameter": "48 mm"}, hydraulics={"pedal_force": pedal, "ebd": ebd}))
        for ebd in (False, True)
    )
    assert plain["rear_adhesion_use"] < plain["front_adhesion_use"]
    assert held["deceleration"] == approx(plain["deceleration"])


@pytest.mark.parametrize("final", [0, 19])
def test_the_heat_of_a_build_up_downhill_counts_where_there_is_drag(final):
    hill = {"grade": "-10 %", "build_up_time": "1 s", "final_speed": f"{final} m/s"}
    still, airy = (sizing.check(car(hill | {"drag_area": area})) for area in ("0 m^2", "0.0001 m^2"))
    energy = MASS * (20**2 - final**2) / 2 + PULL * airy["stop_distance"]
    assert heat(airy, "stop_energy") == approx(energy, rel=1e-3)
    assert airy["surface_temperature"] == approx(still["surface_temperature"], abs=0.05)


def test_a_hill_that_does_all_the_slowing_leaves_the_brakes_cold():
    design = sizing.check(car({"grade": "20 %", "deceleration": "1 m/s^2", "build_up_time": "0.3 s"}))
    assert heat(design, "stop_energy") == 0
    assert design["surface_temperature"] == approx(298.15)


@pytest.mark.parametrize(
    ("rows", "metres"),
    [
        ("0,36,-10\n100,36,-10\n100,36,0\n200,36,0\n", 1000),
        ("0,36,0\n100,36,0\n100,36,-10\n200,36,-10\n200,36,0\n", 1000),
        ("0,36,10\n200,36,-10\n", 500),  # 1000 m down, at half that grade on average
    ],
)
def test_the_heat_of_a_trace_is_that_of_the_height_lost(rows, metres):
    assert lap_heat(GRADED + rows) == approx(PULL * metres, rel=5e-3)


def test_a_shaft_does_not_pass_over_a_grade():
    with pytest.raises(sizing.InputError, match="column of grade"):
        sizing.check(loaded(LOAD) | {"duty": {"trace": "time [s],speed [rpm],grade [%]\n0,900,-5\n10,0,-5\n"}})


@pytest.mark.parametrize(("unit", "seconds"), [("h", 5400), ("hh:mm", 5400), ("min", 90), ("mm:ss", 90)])
def test_a_clock_with_one_colon_follows_its_header(unit, seconds):
    assert read_trace(f"time [{unit}],speed [km/h]\n0:00,72\n1:30,0\n").time[-1] == seconds


def test_the_curves_of_a_cycle_at_one_hertz_are_not_taken_for_noise():
    time = np.arange(600.0)
    speed = 13 + 8 * np.sin(time / 9) + 4 * np.sin(time / 2.3)
    trace = "time [s],speed [m/s]\n" + "".join(f"{t},{v:.3f}\n" for t, v in zip(time, speed, strict=True))
    assert lap_heat(trace) == approx(MASS / 2 * np.maximum(-np.diff(speed**2), 0).sum(), rel=0.02)


@pytest.mark.parametrize("noise", [0.03, 0.1])
def test_faint_noise_in_a_fast_log_adds_no_heat(noise):
    time = np.arange(0, 14, 0.001)
    speed = np.interp(time, [10, 14], [20, 0]) + np.random.default_rng(0).normal(0, noise, len(time))
    trace = "time [s],speed [m/s]\n" + "".join(f"{t:.3f},{v:.3f}\n" for t, v in zip(time, speed, strict=True))
    assert lap_heat(trace) == approx(MASS * 20**2 / 2, rel=0.02)
