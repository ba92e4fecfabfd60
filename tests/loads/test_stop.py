"""The shaft's stop and the temperatures that follow, against arithmetic done here."""

import numpy as np
import pytest
from helpers import FOIL, LOAD, given
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.linalg import expm

import sizing

AMBIENT = 298.15
IRON_CAPACITY, IRON_CONDUCTIVITY = 7200 * 490, 46
TRACK = np.pi * (0.15**2 - 0.1**2)  # one side of the disc in helpers
PADS = 2 * TRACK / 6
RING_CAPACITY = IRON_CAPACITY * TRACK * 0.012
WHOLE_LOAD = {**LOAD, "includes_rotor": True}


def share(swept, lining):
    iron, moulded = np.sqrt(IRON_CONDUCTIVITY * IRON_CAPACITY) * swept, np.sqrt(0.8 * 2800 * 1250) * lining
    return iron / (iron + moulded)


def slab_peak(flux, end_flux, time, depth, cells=120, steps=400):
    """Finite differences, with the flux and its slope as two more states."""
    dx = depth / cells
    system = np.zeros((cells + 3, cells + 3))
    conduction = np.eye(cells + 1, k=1) + np.eye(cells + 1, k=-1) - 2 * np.eye(cells + 1)
    conduction[0, 1] = conduction[-1, -2] = 2
    system[:-2, :-2] = conduction * IRON_CONDUCTIVITY / (IRON_CAPACITY * dx**2)
    system[0, -2], system[-2, -1] = 2 / (IRON_CAPACITY * dx), 1
    step, state = expm(system * time / steps), np.r_[np.zeros(cells + 1), flux, (end_flux - flux) / time]
    return max((state := step @ state)[0] for _ in range(steps))


@pytest.mark.parametrize(("final", "driving", "time"), [(0, 0, 4), (40, 0, 2.4), (0, 60, 10), (50, -100, 1)])
def test_stop_time_and_energy(final, driving, time):
    load = {**WHOLE_LOAD, "final_speed": f"{final} rad/s", "driving_torque": f"{driving} N*m"}
    found = sizing.check({**given(), "load": load})
    energy = 4 * (100**2 - final**2) / 2 + driving * time * (100 + final) / 2
    assert (found["stop_time"], found["stop_energy"], found["heat_power"]) == approx((time, energy, energy / time))
    assert found["rubbing_speed"] == approx(15)


def test_the_rotor_lengthens_the_stop_but_leaves_the_heating_rate():
    found, bare = sizing.check(given()), sizing.check({**given(), "load": WHOLE_LOAD})
    ring = 7200 * TRACK * 0.012 * (0.15**2 + 0.1**2) / 2
    assert ring < found["rotor_inertia"] < 1.2 * ring
    assert found["stop_time"] == approx(4 + found["rotor_inertia"])
    assert found["heating_rate"] == approx(bare["heating_rate"])


@pytest.mark.parametrize("driving", [100, 150])
def test_a_brake_no_stronger_than_the_drive_never_stops(driving):
    found = sizing.check({**given(friction=0.4), "load": {**LOAD, "driving_torque": f"{driving} N*m"}})
    assert "stops_load" in found["violations"]


@pytest.mark.parametrize("final", [0, 60])
@pytest.mark.parametrize(
    ("kind", "swept", "lining", "depth"),
    [
        ("disc", 2 * TRACK, PADS, 0.006),
        ("drum_simplex", 2 * np.pi * 0.009, np.radians(220) * 0.009, 0.012),
        ("band_simple", 2 * np.pi * 0.009, np.radians(270) * 0.009, 0.012),
    ],
)
def test_one_stop_against_finite_differences(kind, swept, lining, depth, final):
    found = sizing.check({**given(kind, **FOIL), "load": {**WHOLE_LOAD, "final_speed": f"{final} rad/s"}})
    time, flux, taken = 4 * (100 - final) / 100, 100 * 100 / swept, share(swept, lining)
    rise = slab_peak(taken * flux, taken * flux * final / 100, time, depth)
    assert (found["rotor_heat_share"], found["heat_flux"]) == approx((taken, flux))
    assert found["surface_temperature"] - AMBIENT == approx(
        rise, rel=0.05
    )  # the slab alone neither cools nor spreads its heat
    assert found["heating_rate"] == approx(rise / time, rel=5e-3)
    heat = taken * 2 * (100**2 - final**2)
    ring = swept * depth * {"disc": 1, "drum_simplex": 1.1 * 156 / 150, "band_simple": 1.1 * 144 / 150}[kind]
    assert found["bulk_temperature"] - AMBIENT == approx(heat / (IRON_CAPACITY * ring), rel=0.015)


def test_a_new_pad_is_hottest_at_the_rim():
    found = sizing.check(given(pressure_model="uniform_pressure"))
    # Friction × pressure × speed under the pad, which covers a sixth of the track.
    assert found["heat_flux"] == approx(0.47 * found["peak_pressure"] * 15 / 6)


@pytest.mark.parametrize("per_hour", [2, 30, 120])
def test_repeated_stops_against_a_simulated_shift(per_hour):
    ambient = 313.15
    duty = {"stops_per_hour": per_hour, "ambient": "40 degC", "cooling_coefficient": "4 W/(m^2*K)"}
    found = sizing.check({**given(**FOIL), "load": WHOLE_LOAD, "duty": duty})
    area = 2 * TRACK - PADS + 2 * np.pi * 0.15 * 0.012
    taken = share(2 * TRACK, PADS)

    def cooling(_, hot):
        return -area * (4 * (hot - ambient) + 0.55 * 5.67e-8 * (hot**4 - ambient**4)) / RING_CAPACITY

    before = ambient
    for _ in range(max(3 * per_hour, 20)):
        after = before + taken * 20_000 / RING_CAPACITY
        before = solve_ivp(cooling, (0, 3600 / per_hour), [after], rtol=1e-7).y[0, -1]
    surface = before + slab_peak(taken * 10_000 / (2 * TRACK), 0, 4, 0.006)
    assert found["bulk_temperature"] - ambient == approx(after - ambient, rel=0.02)
    assert found["surface_temperature"] - ambient == approx(surface - ambient, rel=0.02)


def test_a_stop_must_end_before_the_next():
    assert "stop_interval" in sizing.check({**given(), "duty": {"stops_per_hour": 1000}})["violations"]
