"""The surface rise in one stop, against a finite-difference slab, its two limits and a published case."""

import math

import numpy as np
import pytest
from scipy.linalg import expm

from sizing.heat.slab import effusivity, peak_surface_rise, rotor_heat_share, surface_rise

CONDUCTIVITY, HEAT_CAPACITY = 46.0, 7200 * 490.0
IRON = (CONDUCTIVITY, HEAT_CAPACITY)
FLUX = 1e6


def finite_difference_rise(duration, end_speed_ratio, depth, cells=120, steps=400):
    """The surface's rise at equal times. The flux and its slope are two more states, so time steps are exact."""
    cell = depth / cells
    neighbours = np.eye(cells + 1, k=1) + np.eye(cells + 1, k=-1)
    neighbours[0, 1] = neighbours[-1, -2] = 2  # the two faces have half cells
    system = np.zeros((cells + 3, cells + 3))
    system[:-2, :-2] = CONDUCTIVITY / (HEAT_CAPACITY * cell**2) * (neighbours - 2 * np.eye(cells + 1))
    system[0, -2] = 2 / (HEAT_CAPACITY * cell)
    system[-2, -1] = 1
    step = expm(system * duration / steps)
    state = np.zeros(cells + 3)
    state[-2:] = FLUX, -FLUX * (1 - end_speed_ratio) / duration
    rises = []
    for _ in range(steps):
        state = step @ state
        rises.append(state[0])
    return np.linspace(0, duration, steps + 1)[1:], np.array(rises)


@pytest.mark.parametrize("end_speed_ratio", [0.0, 0.3, 0.8, 1.0])
@pytest.mark.parametrize(("duration", "depth"), [(0.5, 0.015), (3.0, 0.010), (10.0, 0.008), (40.0, 0.004)])
def test_rise_and_peak_match_finite_differences(duration, depth, end_speed_ratio):
    times, expected = finite_difference_rise(duration, end_speed_ratio, depth)
    time_to_rest = duration / (1 - end_speed_ratio) if end_speed_ratio < 1 else math.inf
    assert surface_rise(times, FLUX, time_to_rest, depth, *IRON)[20:] == pytest.approx(expected[20:], rel=5e-3)
    assert peak_surface_rise(FLUX, duration, end_speed_ratio, depth, *IRON) == pytest.approx(expected.max(), rel=1e-3)


def test_thick_wall_peaks_halfway_at_the_semi_infinite_value():
    expected = 0.532 * FLUX * math.sqrt(2.0) / effusivity(CONDUCTIVITY, 7200, 490)
    assert peak_surface_rise(FLUX, 2.0, 0.0, 0.5, *IRON) == pytest.approx(expected, rel=1e-3)
    assert surface_rise(1.0, FLUX, 2.0, 0.5, *IRON) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("end_speed_ratio", [0.0, 0.5, 1.0])
def test_thin_wall_rises_by_energy_over_capacity(end_speed_ratio):
    energy = FLUX * (1 + end_speed_ratio) / 2 * 20.0
    rise = peak_surface_rise(FLUX, 20.0, end_speed_ratio, 1e-4, *IRON)
    assert rise == pytest.approx(energy / (HEAT_CAPACITY * 1e-4), rel=1e-4)


def test_car_disc_reference():
    """1500 kg from 100 km/h at 5 m/s², 70 % on four faces. A finite-element run gives 106.7 °C."""
    flux = 0.8495 * 0.7 * 1500 * 5 * 27.78 / (4 * math.pi * (0.14**2 - 0.08**2))
    duration, wall = 27.78 / 5, (0.010, 48.46, 7228 * 419)
    times = np.linspace(0, duration, 1000)
    assert 25 + peak_surface_rise(flux, duration, 0.0, *wall) == pytest.approx(106.9, abs=0.05)
    assert times[surface_rise(times, flux, duration, *wall).argmax()] == pytest.approx(3.5, abs=0.06)


def test_peak_is_the_highest_rise_of_any_stop():
    random = np.random.default_rng(1)
    duration, depth = 10 ** random.uniform(-2, 3, 300), 10 ** random.uniform(-3.5, -1, 300)
    ratio = random.uniform(0, 1, 300) * random.integers(0, 2, 300)
    times = np.linspace(0, 1, 2001)[:, None] * duration
    highest = surface_rise(times, FLUX, duration / (1 - ratio), depth, *IRON).max(axis=0)
    assert peak_surface_rise(FLUX, duration, ratio, depth, *IRON) == pytest.approx(highest, rel=1e-6)


def test_same_energy_in_less_time_is_hotter_without_a_jump():
    duration = np.geomspace(0.01, 100, 20_000)
    slope = np.diff(np.log(peak_surface_rise(FLUX / duration, duration, 0.0, 0.01, *IRON))) / np.diff(np.log(duration))
    assert (slope < 0).all()
    assert np.abs(np.diff(slope)).max() < 1e-3


@pytest.mark.filterwarnings("error")
def test_no_time_gives_no_rise_and_nan_passes_through():
    rise = peak_surface_rise(FLUX, np.array([0.0, 0.0, np.nan]), np.array([0.0, 1.0, 0.0]), 0.01, *IRON)
    np.testing.assert_array_equal(rise, [0.0, 0.0, np.nan])


def test_heat_share_gives_both_bodies_one_surface_temperature():
    swept_area, lining_area = 0.08, 0.02
    share = rotor_heat_share(effusivity(46, 7200, 490), swept_area, effusivity(0.8, 2800, 1250), lining_area)
    rotor = surface_rise(1.0, share * 5e4 / swept_area, 3.0, 1.0, *IRON)
    lining = surface_rise(1.0, (1 - share) * 5e4 / lining_area, 3.0, 1.0, 0.8, 2800 * 1250)
    assert rotor == pytest.approx(lining)
