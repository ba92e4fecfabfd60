"""Machines in their own terms, against a numerical integration of the forces on each part."""

import math
import re

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import sizing
from sizing.files.examples import examples, grouped
from sizing.loads import motion

G = 9.80665
DISC = {"type": "disc", "outer_diameter": "400 mm", "inner_diameter": "260 mm", "rotor_thickness": "20 mm",
        "pad_angle": "40 deg", "pressure_model": "uniform_wear"}  # fmt: skip


def problem(load, torque, lining=None, **tables):
    friction = {"lining": lining} if lining else {"friction": 0.4}
    own = {} if load.get("kind") in ("hold", "drag") else {"includes_rotor": True}
    return {"load": own | load, "brake": DISC | friction | {"torque": f"{torque} N*m"}, **tables}


def check(*args, **tables):
    return sizing.check(problem(*args, **tables))


def integrated(acceleration, speed, torque, delay=0.0, build_up=0.0, final=0.0):
    """Time, angle, the brake's work, the highest speed and the last deceleration."""

    def braking(t):
        return torque * np.clip((t - delay) / (build_up or 1e-9), 0, 1)

    def stopped(t, y):
        return y[0] - final

    stopped.terminal = True
    run = solve_ivp(lambda t, y: [acceleration(braking(t)), y[0], braking(t) * y[0]], (0, 1e3), [speed, 0, 0],
                    events=stopped, rtol=1e-10, atol=1e-10, dense_output=True)  # fmt: skip
    end = run.t[-1]
    return end, run.y[1, -1], run.y[2, -1], run.sol(np.linspace(0, end, 4000))[0].max(), -acceleration(braking(end))


def through_gears(own_inertia, parts, efficiency):
    """`parts` are mass, travel per radian and force along the way. The gears lose power whichever way it flows."""

    def acceleration(braking):
        def unbalance(alpha):
            load = sum((force - mass * alpha * arm) * arm for mass, arm, force in parts)
            return (load * efficiency if load > 0 else load / efficiency) - braking - own_inertia * alpha

        return brentq(unbalance, -1e6, 1e6, xtol=1e-13)

    return acceleration


@pytest.mark.parametrize("seed", range(25))
def test_a_stop_with_a_rising_torque(seed):
    inertia, speed, torque, delay, build_up = np.random.default_rng(seed).uniform(0.2, 1, 5) * (4, 100, 500, 0.3, 3)
    driving, final = torque * (-0.6, 0, 0.3, 0.8)[seed % 4], speed * 0.3 * (seed % 3 == 0)
    stop = motion.stop(inertia, speed, final, torque, driving, delay, build_up, coasts=True)
    expected = integrated(lambda braking: (driving - braking) / inertia, speed, torque, delay, build_up, final)
    assert (stop.time, stop.travel, stop.work, max(stop.peak_speed, speed), stop.deceleration) == approx(expected, 1e-4)
    if stop.work:
        slip = stop.slip(2)
        assert (2 * slip.energy, slip.delay + slip.time) == approx((expected[2], expected[0]), 1e-4) and slip.delay > 0


@pytest.mark.parametrize(("grade", "torque"), [(-12, 400), (-90, 2000), (0, 100), (20, 10), (20, 900), (90, 50)])
def test_a_mass_on_a_slope_behind_gears(grade, torque):
    part = {"mass": "8 t", "drum_diameter": "600 mm", "gear_ratio": 20, "grade": f"{grade} deg",
            "rolling_resistance": 0.02}  # fmt: skip
    design = check({"speed": "100 rad/s", "inertia": "0.7 kg*m^2", "efficiency": 0.8, "parts": [part]}, torque)
    slope, arm = math.radians(grade), 0.3 / 20
    pull = -8000 * G * (math.sin(slope) + 0.02 * math.cos(slope))
    time, angle, work, _, slowing = integrated(through_gears(0.7, [(8000, arm, pull)], 0.8), 100, torque)
    names = ("stop_time", "stop_distance", "stop_angle", "stop_energy", "deceleration")
    assert [design[name] for name in names] == approx([time, angle * arm, angle / 20, work, slowing * arm], 1e-5)
    assert any("on the way down" in note for note in design["not_checked"]) == (grade > 0)


def test_a_slide_that_is_lowered_on_a_screw():
    slide = {"mass": "200 kg", "lead": "10 mm", "grade": "-90 deg"}
    load = {
        "speed": "3000 rpm",
        "inertia": "0.002 kg*m^2",
        "parts": [slide],
        "delay": "30 ms",
        "build_up_time": "20 ms",
    }
    design, arm = check(load, 8), 0.01 / (2 * math.pi)
    time, angle, work, top, _ = integrated(through_gears(0.002, [(200, arm, 200 * G)], 1), 100 * math.pi, 8, 0.03, 0.02)
    names = ("stop_time", "stop_distance", "stop_energy", "shaft_speed", "holding_factor")
    assert [design[name] for name in names] == approx([time, angle * arm, work, top, 8 / (200 * G * arm)], 1e-5)


LIFT = {"kind": "hoist", "counterweight": "1500 kg", "reeving": 2, "drum_diameter": "400 mm", "efficiency": 0.9,
        "lowering_speed": "2 m/s", "inertia": "4 kg*m^2"}  # fmt: skip


@pytest.mark.parametrize("mass", [1000, 1500, 2100])
def test_a_lift_is_stopped_the_way_that_gravity_drives_and_limited_both_ways(mass):
    design = check(LIFT | {"mass": f"{mass} kg"}, 1200, limits={"deceleration": {"max": "5 m/s^2"}})
    ways = [through_gears(4, [(mass, 0.1, way * mass * G), (1500, 0.1, -way * 1500 * G)], 0.9) for way in (1, -1)]
    gentle, sharp = sorted((integrated(way, 20, 1200) for way in ways), reverse=True)
    assert (design["stop_distance"], design["deceleration"]) == approx((0.1 * gentle[1], 0.1 * gentle[4]), 1e-5)
    assert design["deceleration_worst"] == approx(0.1 * sharp[4], 1e-5)
    assert ("holding_factor" in design) == (mass != 1500)
    assert any("empty car" in note for note in design["not_checked"]) == (mass >= 1500)


def test_the_angle_is_that_of_the_named_part():
    parts = [{"mass": "1 t", "linear_speed": "1 m/s"}, {"name": "Crank", "inertia": "90 kg*m^2", "speed": "10 rad/s"}]
    load = {"speed": "30 rad/s", "parts": parts}
    energy = 1000 / 2 + 90 * 10**2 / 2
    assert check(load | {"measured_at": "crank"}, 500)["stop_angle"] == approx(energy / 500 / 3)
    assert check(load, 500)["stop_distance"] == approx(energy / 500 / 30)


def test_a_clutch_whose_torque_rises():
    load = {"kind": "clutch", "driver_inertia": "0.3 kg*m^2", "driven_inertia": "0.8 kg*m^2", "speed": "200 rad/s",
            "driven_speed": "20 rad/s", "driver_torque": "90 N*m",
            "load_torque": "30 N*m", "build_up_time": "0.4 s"}  # fmt: skip

    def rates(t, y):
        torque = 250 * min(t / 0.4, 1)
        return [(90 - torque) / 0.3, (torque - 30) / 0.8, torque * (y[0] - y[1])]

    def locked(t, y):
        return y[0] - y[1]

    locked.terminal = True
    run, design = solve_ivp(rates, (0, 9), [200, 20, 0], events=locked, max_step=1e-3), check(load, 250)
    names = ("slip_time", "sync_speed", "slip_energy", "shaft_speed")
    assert [design[name] for name in names] == approx([run.t[-1], *run.y[1:, -1], run.y[0].max()], 1e-4)


def test_a_nameplate_a_line_pull_and_a_web():
    motor = check({"kind": "hold", "power": "11 kW", "speed": "1460 rpm"}, 150, "resin_pad")
    assert motor["holding_factor"] == approx(150 / (9549.3 * 11 / 1460), 1e-4)
    assert "rim_speed" in motor and "rubbing_speed" not in motor
    assert check({"kind": "hold", "force": "2 kN", "drum_diameter": "1 m"}, 1800)["holding_factor"] == approx(1.8)
    web = check({"kind": "drag", "force": "300 N", "linear_speed": "120 m/min", "drum_diameter": "1 m"}, 300)
    assert (web["heat_power"], web["shaft_speed"], web["service_factor"]) == approx((600, 4, 2))


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"kind": "hold", "power": "1 kW"}, "power needs speed"),
        ({"kind": "hold", "torque": "1 N*m", "force": "1 N"}, "torque and force say the same thing twice"),
        ({"kind": "hold"}, "torque is missing: give one of torque; power with speed; force with drum_radius"),
        ({"kind": "drag", "power": "1 kW", "linear_speed": "1 m/s"}, "linear_speed needs drum_radius"),
        ({"speed": "9 rpm", "measured_at": "crnk", "parts": [{"name": "crank", "inertia": "1 kg*m^2"}]}, "crank"),
        ({"speed": "9 rpm", "parts": [{"inertia": "1 kg*m^2", "grade": "5 %"}]}, "does not describe a part"),
    ],
)
def test_keys_that_do_not_go_together(load, words):
    with pytest.raises(sizing.InputError, match=re.escape(words)):
        check(load, 10)


def test_a_window_that_scatter_closes_calls_for_controlled_torque():
    def window(most):
        load = {"speed": "50 rad/s", "parts": [{"mass": "10 t", "linear_speed": "1 m/s"}]}
        limits = {"deceleration": {"min": "1 m/s^2", "max": f"{most} m/s^2"}}
        return problem(load, 230, "resin_pad", limits=limits)

    assert "200 N·m to 220 N·m" in sizing.check(window(1.1))["warnings"][0]
    assert not any("controlled" in text for text in sizing.check(window(3))["warnings"])
    free = window(1.1) | {"brake": {"type": "disc", "lining": "resin_pad"}}
    assert "needs controlled torque" in " ".join(str(sizing.size(free, workers=1)).split())


def test_every_example_is_listed_under_one_kind_of_machine():
    assert sorted(name for names in grouped().values() for name in names) == sorted(examples())
