"""Bulk rises against an ODE solver on random rotors, and against closed forms where there is no radiation."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from sizing.heat.bulk import cooled_rise, drag_rise, rise_before_last_stop
from sizing.heat.cooling import Cooling

pytestmark = pytest.mark.filterwarnings("error")

COUNT = 300
LINEAR = Cooling(capacity=5000.0, convection=10.0, radiating_area=0.0, ambient=293.0)  # time constant 500 s


def spread(low, high, seed):
    return np.exp(np.random.default_rng(seed).uniform(math.log(low), math.log(high), COUNT))


AREA = spread(0.02, 2, seed=1)
ROTORS = Cooling(
    capacity=AREA * spread(5e3, 2e5, seed=2),
    convection=AREA * spread(2, 300, seed=3),
    radiating_area=AREA * spread(0.1, 1, seed=4),
    ambient=spread(230, 350, seed=5),
)
TIME_CONSTANT = 1 / ROTORS.rate(0.0)
START_RISES = pytest.mark.parametrize("start_rise", [0.0, spread(10, 900, seed=6)], ids=["cold", "hot"])


def loss(rise):
    radiated = 0.55 * 5.670374e-8 * ((ROTORS.ambient + rise) ** 4 - ROTORS.ambient**4)
    return ROTORS.convection * rise + ROTORS.radiating_area * radiated


def integrated(rise, time, power=0.0):
    def slope(_, rise):  # per fraction of each rotor's own time
        return time * (power - loss(rise)) / ROTORS.capacity

    return solve_ivp(slope, (0, 1), rise + np.zeros(COUNT), rtol=1e-7, atol=1e-9).y[:, -1]


def test_cooling_matches_the_solver():
    rise, time = spread(1, 900, seed=7), TIME_CONSTANT * spread(1e-4, 12, seed=8)
    expected = integrated(rise, time)
    assert cooled_rise(rise, time, ROTORS) == pytest.approx(expected, rel=1e-3)
    assert rise - cooled_rise(rise, time, ROTORS) == pytest.approx(rise - expected, rel=1e-3)


@START_RISES
@pytest.mark.parametrize("duration", [1.0, 60.0, 1200.0, 20_000.0])
def test_drag_matches_the_solver(duration, start_rise):
    power = loss(spread(1, 1500, seed=9))
    expected = integrated(start_rise, duration, power)
    assert drag_rise(power, duration, ROTORS, start_rise) == pytest.approx(expected, rel=1e-3)


def test_endless_drag_loses_what_it_gains():
    rise = spread(0.01, 1e5, seed=10)
    assert drag_rise(loss(rise), math.inf, ROTORS) == pytest.approx(rise, rel=1e-6)


@START_RISES
def test_every_stop_of_a_series_matches_the_solver(start_rise):
    stop_rise, period = spread(0.5, 600, seed=11), TIME_CONSTANT * spread(1e-3, 5, seed=12)
    rise = start_rise + np.zeros(COUNT)
    for stops in range(1, 101):
        usable = rise + stop_rise < 1200
        found = rise_before_last_stop(stop_rise, period, stops, ROTORS, start_rise)
        np.testing.assert_allclose(found[usable], rise[usable], rtol=1e-2)
        rise = integrated(rise + stop_rise, period)


def test_steady_cycle_sheds_one_stop_per_period():
    hot, period = spread(5, 1200, seed=13), TIME_CONSTANT * spread(1e-4, 8, seed=14)
    cold = integrated(hot, period)
    for stops in (10**7, math.inf):
        assert rise_before_last_stop(hot - cold, period, stops, ROTORS) == pytest.approx(cold, rel=1e-3)


@pytest.mark.parametrize("stops", [1, 2, 5, 6, 15, 1000, math.inf])
@pytest.mark.parametrize("period", [0.5, 45.0, 3600.0])
def test_without_radiation_stops_add_as_a_geometric_series(period, stops):
    x = math.exp(-period / 500)
    after = 30 * (1 - x**stops) / (1 - x) + 80 * x ** (stops - 1)
    assert rise_before_last_stop(30.0, period, stops, LINEAR, 80.0) + 30 == pytest.approx(after, rel=1e-9)


def test_without_radiation_cooling_and_drag_are_exponential():
    assert cooled_rise(200.0, 500.0, LINEAR) == pytest.approx(200 / math.e, rel=1e-9)
    assert drag_rise(1000.0, 500.0, LINEAR) == pytest.approx(100 * (1 - 1 / math.e), rel=1e-9)


@pytest.mark.parametrize("stops", [3, 15, math.inf])
def test_absurd_stops_stay_finite_and_in_order(stops):
    stop_rise = np.geomspace(1e-3, 1e9, 60)[:, None]
    before = rise_before_last_stop(stop_rise, TIME_CONSTANT * spread(1e-4, 50, seed=15), stops, ROTORS)
    assert np.isfinite(before).all()
    # Radiation cools any rise to below a ceiling in a given time, so the rise before a stop levels off.
    # On that plateau the quadrature may wander, by a thousandth of the rise or of a kelvin.
    assert (before[1:] > before[:-1] * (1 - 1e-3) - 1e-3).all()
    assert (np.diff(before + stop_rise, axis=0) > 0).all()


@pytest.mark.parametrize("duration", [1.0, 600.0, math.inf])
def test_absurd_drags_stay_finite_and_in_order(duration):
    rise = drag_rise(np.geomspace(1e-2, 1e14, 60)[:, None], duration, ROTORS)
    assert np.isfinite(rise).all()
    assert (np.diff(rise, axis=0) > 0).all()


@pytest.mark.parametrize("stops", [3, 15, math.inf])
def test_finite_differences_see_a_smooth_function(stops):
    stop_rise, period = spread(1, 300, seed=16), TIME_CONSTANT * spread(1e-2, 3, seed=17)

    def slope(step):
        low, high = (rise_before_last_stop(stop_rise * (1 + side), period, stops, ROTORS) for side in (-step, step))
        return (high - low) / step

    assert slope(1e-7) == pytest.approx(slope(1e-3), rel=1e-3)


@pytest.mark.parametrize("stops", [3, 15])
def test_ends_of_the_range(stops):
    rotor = Cooling(5000.0, 3.0, 0.2, 293.0)
    assert rise_before_last_stop(0.0, 45.0, stops, rotor) == 0
    assert rise_before_last_stop(30.0, 0.0, stops, rotor) == pytest.approx(30 * (stops - 1), rel=1e-4)
    assert rise_before_last_stop(30.0, math.inf, stops, rotor) == pytest.approx(0, abs=1e-9)
    assert np.isnan(rise_before_last_stop(np.array([30.0, np.nan]), 45.0, stops, rotor)).tolist() == [False, True]
