"""The edges of the cam, the duo-servo, the piston rule and the search."""

import pytest
from helpers import brake, given, wanted

import sizing


def test_a_cam_has_no_torque_figure_when_its_leading_shoe_locks():
    table = brake("drum_sliding", friction=0.399, abutment_distance="70 mm", peak_pressure="500 kPa")
    found = sizing.check({"brake": table, "actuator": {"kind": "cam", "cam_radius": "12 mm"}})
    assert found["violations"] == ["self_locking_ratio"]
    assert "cam_torque" not in found


def test_a_duo_servo_shoe_without_a_balance_is_refused():
    # The friction angle of 25.2° exceeds half the arc, so no pressure on the lining can balance the shoe.
    table = brake("drum_duo_servo", friction=0.47, contact_angle="40 deg", actuation_force="1000 N")
    assert not sizing.check({"brake": table})["feasible"]


def test_the_second_shoes_larger_piston_must_fit():
    actuator = {"kind": "hydraulic", "piston_diameter": "35 mm"}  # so 70 mm for the second, with room for 36 mm
    found = sizing.check({**given("drum_simplex", second_force_ratio=4), "actuator": actuator})
    assert any("piston_fit" in warning for warning in found["warnings"])


def test_wear_imbalance_reaches_its_least():
    ratios = {"min": 1, "max": 4}  # 2.46 gives 0.0001
    table = brake("drum_sliding", lining="moulded", friction=0.3, torque="250 N*m", second_force_ratio=ratios)
    search = {"designs": 2, "maximize": [], "minimize": ["wear_imbalance"]}
    assert sizing.size(wanted(brake=table, search=search), workers=1).design()["wear_imbalance"] < 1e-3


def test_a_far_pivot_that_reverses_one_shoe_alone_is_refused():
    far = {
        "pivot_distance": "300 mm",
        "lever_arm": "600 mm",
        "second_start_angle": "5 deg",
        "second_end_angle": "40 deg",
    }
    with pytest.raises(sizing.InputError, match="pivot_distance"):
        sizing.check(given("shoe_external_double", **far))


def test_a_trailing_shoe_whose_abutment_would_have_to_pull_fails():
    assert "trailing_abutment_angle" in sizing.check(given("drum_sliding", actuator_distance="80 mm"))["violations"]
