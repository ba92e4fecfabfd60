"""Drive trains, hoists, drags and clutches, against energy sums and time stepping done here."""

import numpy as np
import pytest
from helpers import HOIST, LOAD, loaded
from pytest import approx
from scipy.integrate import solve_ivp

import sizing

G = 9.80665
CLUTCH = {"kind": "clutch", "driven_inertia": "0.5 kg*m^2", "speed": "100 rad/s"}
DRAG = {"kind": "drag", "speed": "10 rad/s", "torque": "60 N*m"}


def until(slope, start, gap):
    """The time and state at which `gap` of the state reaches zero."""

    def event(_, state):
        return gap(state)

    event.terminal = True
    run = solve_ivp(slope, (0, 100), start, events=event, rtol=1e-9, atol=1e-9)
    return run.t_events[0][0], run.y_events[0][0]


@pytest.mark.parametrize(
    ("part", "energy"),
    [
        ({"inertia": "8 kg*m^2", "gear_ratio": 4}, 8 * 25**2 / 2),
        ({"inertia": "0.1 kg*m^2", "speed": "300 rad/s", "count": 3}, 3 * 0.1 * 300**2 / 2),
        ({"mass": "50 kg", "radius_of_gyration": "0.2 m"}, 50 * 20**2 / 2),
        ({"mass": "50 kg", "diameter": "0.4 m"}, 50 * 20**2 / 4),
        ({"mass": "50 kg", "radius": "0.2 m", "inner_radius": "0.1 m"}, 50 * (20**2 + 10**2) / 4),
        ({"radius": "0.2 m", "thickness": "50 mm"}, 7850 * np.pi * 0.2**2 * 0.05 * 20**2 / 4),
        ({"radius": "0.2 m", "thickness": "50 mm", "density": "2700 kg/m^3"}, 2700 * np.pi * 0.002 * 20**2 / 4),
        ({"mass": "2000 kg", "drum_radius": "0.3 m", "gear_ratio": 20}, 2000 * 1.5**2 / 2),
        ({"mass": "2000 kg", "linear_speed": "1.5 m/s"}, 2000 * 1.5**2 / 2),
    ],
)
def test_a_part_adds_its_kinetic_energy(part, energy):
    found = sizing.check(loaded({**LOAD, "parts": [part, part]}))
    assert found["stop_energy"] == approx(4 * 100**2 / 2 + 2 * energy)


def test_brakes_share_the_load_and_each_adds_its_rotor():
    found = sizing.check(loaded({**LOAD, "brakes": 3, "includes_rotor": False}))
    inertia = 4 + 3 * found["rotor_inertia"]
    assert (found["stop_time"], found["stop_energy"]) == approx((inertia * 100 / 300, inertia * 100**2 / 2 / 3))


@pytest.mark.parametrize("driving", [0, 40])
def test_a_driven_shaft_runs_on_during_the_delay(driving):
    found = sizing.check(loaded({**LOAD, "delay": "0.5 s", "driving_torque": f"{driving} N*m"}))

    def slope(time, state):
        torque = 100 * (time > 0.5)
        return (driving - torque) / 4, state[0], torque * state[0]

    time, (_, angle, heat) = until(slope, [100, 0, 0], lambda state: state[0])
    assert (found["stop_time"], found["stop_turns"], found["stop_energy"]) == approx(
        (time, angle / (2 * np.pi), heat), 1e-5
    )
    assert found["rim_speed"] == approx((100 + driving / 4 * 0.5) * 0.15)


@pytest.mark.parametrize(("efficiency", "brakes", "delay"), [(1, 1, 0), (0.8, 1, 0), (0.9, 2, 0.3)])
def test_a_hoist_against_the_rope_force(efficiency, brakes, delay):
    load = {**HOIST, "inertia": "0.4 kg*m^2", "efficiency": efficiency, "brakes": brakes, "delay": f"{delay} s"}
    found, arm = sizing.check(loaded(load)), 0.2 / 40

    def slope(time, state):
        torque = 100 * (time >= delay)
        # Unknown: the load's downward acceleration, and the rope force.
        gain, _ = np.linalg.solve([[1000, 1], [0.4 / arm, -efficiency * arm]], [1000 * G, -brakes * torque])
        return gain, state[0], torque * state[0] / arm

    time, (_, drop, heat) = until(slope, [0.5, 0, 0], lambda state: state[0])
    assert (found["stop_time"], found["stop_distance"], found["stop_energy"]) == approx((time, drop, heat), 1e-4)
    assert found["holding_factor"] == approx(brakes * 100 / (efficiency * 1000 * G * arm), 1e-4)


@pytest.mark.parametrize("load", [HOIST, {**HOIST, "lowering_speed": "0 m/s"}, {"kind": "hold", "torque": "49.03 N*m"}])
def test_the_holding_factor_is_judged_at_the_lowest_friction(load):
    just_enough = 1.5 * 49.033 / 0.85
    weak, strong = (loaded(load, torque=f"{just_enough * factor} N*m") for factor in (0.99, 1.01))
    assert sizing.check(weak)["violations"] == ["holding_factor"]
    assert sizing.check(strong)["feasible"]
    assert sizing.check({**weak, "limits": {"holding_factor": {"min": 1.25}}})["feasible"]


@pytest.mark.parametrize("torque", ["40 N*m", "55 N*m"], ids=["at any friction", "at the lowest"])
def test_a_brake_that_cannot_stop_a_hoist_says_so_whatever_the_factor(torque):
    found = sizing.check({**loaded(HOIST, torque=torque), "limits": {"holding_factor": {"min": 0.5}}})
    assert "stops_load" in found["violations"]
    assert any("cannot stop" in failure.fault for failure in found.failures)


def test_a_drag_is_given_by_torque_or_power_and_shared():
    by_power = {"kind": "drag", "speed": "10 rad/s", "power": "1200 W", "brakes": 2}
    for load in (DRAG, by_power):
        found = sizing.check(loaded(load))
        assert (found["heat_power"], found["service_factor"]) == approx((600, 100 / 60))
    assert "service_factor" in sizing.check(loaded(DRAG, torque="68 N*m"))["violations"]


@pytest.mark.parametrize(("driver", "engine", "resisting", "start"), [(2, 0, 0, 0), (2, 60, 30, 20), (None, 0, 40, 0)])
def test_a_clutch_against_time_stepping(driver, engine, resisting, start):
    load = {**CLUTCH, "driver_torque": f"{engine} N*m", "load_torque": f"{resisting} N*m"}
    load |= {"driven_speed": f"{start} rad/s"} | ({"driver_inertia": f"{driver} kg*m^2"} if driver else {})
    found = sizing.check(loaded(load, "plate"))

    def slope(_, state):
        return (engine - 100) / driver if driver else 0, (100 - resisting) / 0.5, 100 * (state[0] - state[1])

    time, (speed, _, heat) = until(slope, [100, start, 0], lambda state: state[0] - state[1])
    assert (found["slip_time"], found["sync_speed"], found["slip_energy"]) == approx((time, speed, heat), 1e-6)


def test_a_clutch_at_constant_engine_speed_loses_more_than_the_load_gains():
    found = sizing.check(loaded({**CLUTCH, "load_torque": "40 N*m"}, "plate"))
    assert found["slip_energy"] == approx(0.5 * 100**2 / 2 * 100 / (100 - 40))


@pytest.mark.parametrize(
    ("torques", "violations"),
    [
        ({"driver_torque": "65 N*m"}, set()),
        ({"driver_torque": "66 N*m"}, {"service_factor"}),  # 85 N·m at the lowest friction ÷ 1.3 is 65.4
        ({"load_torque": "90 N*m"}, {"service_factor", "locks_up"}),
    ],
)
def test_a_clutch_needs_its_service_factor(torques, violations):
    found = sizing.check(loaded({**CLUTCH, **torques}, "plate"))
    assert set(found["violations"]) & {"service_factor", "locks_up"} == violations


def test_a_clutch_facing_is_held_to_its_power_rating():
    area = 4 * np.pi * (0.15**2 - 0.11**2)
    for torque, fails in ((1300, False), (1500, True)):
        found = sizing.check(loaded({**CLUTCH, "speed": "95 rad/s"}, "plate", torque=f"{torque} N*m"))
        assert found["lining_heat_flux"] == approx(torque * 95 / 2 / area)
        assert ("lining_heat_flux" in found["violations"]) == fails == (found["lining_heat_flux_worst"] > 0.6e6)
