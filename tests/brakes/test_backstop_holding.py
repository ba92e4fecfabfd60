"""A locked back-stop does not slip, so the moments on its rocker set the two tensions, not the friction."""

import numpy as np
import pytest
from helpers import brake
from pytest import approx

import sizing


@pytest.mark.parametrize("tight_arm", [15, 24, 45])
def test_the_rocker_of_a_back_stop_is_in_balance(tight_arm):
    found = sizing.check({"brake": brake("band_backstop", lining="moulded", tight_arm=f"{tight_arm} mm")})
    tight = 690e3 * 0.06 * 0.15
    slack = tight * tight_arm / 60  # nothing else acts on the rocker
    expected = {
        "slack_tension": slack,
        "torque": (tight - slack) * 0.15,
        "pivot_reaction": abs(tight + slack * np.exp(1j * np.radians(60))),  # at 240° of wrap the ends are 60° apart
    }
    assert {name: found[name] for name in expected} == approx(expected)
