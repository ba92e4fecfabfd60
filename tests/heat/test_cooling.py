"""Film coefficients against figures worked by hand, and their continuity."""

import numpy as np
import pytest

from sizing.heat.cooling import convection_coefficient, radiation_coefficient


def test_rotor_at_rest_cools_in_still_air():
    assert convection_coefficient(0.0, 0.3, boost=2.0) == pytest.approx(4.0)


# A 300 mm disc. At 20 rad/s, Re = 56,600 and Nu = 288 (laminar); at 200 rad/s, Re = 566,000 and Nu = 1601.
@pytest.mark.parametrize(("shaft_speed", "expected"), [(20.0, 25.3), (200.0, 140.3), (-200.0, 140.3)])
def test_convection_follows_limpert(shaft_speed, expected):
    assert convection_coefficient(shaft_speed, 0.3) == pytest.approx(expected, rel=3e-3)
    assert convection_coefficient(shaft_speed, 0.3, boost=2.0) == pytest.approx(2 * expected, rel=3e-3)


def test_convection_grows_with_speed_without_a_jump():
    film = convection_coefficient(np.geomspace(1e-3, 1e3, 20_000)[:, None], np.array([0.1, 0.3, 1.0]))
    growth = film[1:] / film[:-1] - 1
    assert growth.min() > 0
    assert growth.max() < 1e-3


def test_radiation_is_the_fourth_power_law():
    assert radiation_coefficient(800.0, 300.0) * 500 == pytest.approx(0.55 * 5.670e-8 * (800**4 - 300**4), rel=1e-4)
