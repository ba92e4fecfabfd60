"""Limits are judged on the worst day, and every rule for a buildable brake can fail."""

import pytest
from helpers import GEOMETRY, LOAD, given, mechanics
from pytest import approx

import sizing

LOW, NOMINAL, HIGH = 0.3995, 0.47, 0.5405  # the moulded lining


@pytest.mark.parametrize("kind", GEOMETRY)
def test_the_brakes_that_these_tests_spoil_are_sound(kind):
    found = sizing.check(given(kind))
    assert (found["feasible"], found["violations"], found["warnings"]) == (True, [], [])


@pytest.mark.parametrize(("bound", "violations"), [(4.5, ["stop_time"]), (4.8, [])])
def test_stop_time_is_judged_at_the_lowest_friction(bound, violations):
    limits = {"stop_time": {"max": f"{bound} s"}}
    found = sizing.check({**given(), "load": {**LOAD, "includes_rotor": True}, "limits": limits})
    assert (found["stop_time"], found["stop_time_worst"]) == approx((4, 4 * NOMINAL / LOW))
    assert found["violations"] == violations


def test_a_pinned_friction_has_no_scatter_and_a_value_on_its_limit_passes():
    found = sizing.check(
        {**given("drum_simplex", friction=0.4), "limits": {"torque": {"min": "100 N*m", "max": "0.1 kN*m"}}}
    )
    assert found["feasible"]
    assert (found["friction_min"], found["friction_max"], found["torque_worst"]) == approx((0.4, 0.4, 100))


@pytest.mark.parametrize("kind", GEOMETRY)
@pytest.mark.parametrize(("side", "worst"), [("min", min), ("max", max)])
def test_worst_figures_are_the_worst_of_every_corner_checked_alone(kind, side, worst):
    pressed = {"torque": None, "actuation_force": "300 N"}
    found = sizing.check({**given(kind, direction="both", **pressed), "limits": {"torque": {side: "50 N*m"}}})
    models = ["uniform_wear", "uniform_pressure"] if kind == "disc" else [None]
    corners = [
        sizing.check(given(kind, friction=friction, direction=direction, pressure_model=model, **pressed))
        for friction in (NOMINAL, LOW, HIGH)
        for direction in ("forward", "reverse")
        for model in models
    ]
    assert found["torque"] == approx(corners[0]["torque"])
    assert found["torque_worst"] == approx(worst(corner["torque"] for corner in corners))
    for name in ("peak_pressure", "surface_temperature", "bulk_temperature", "self_locking_ratio"):
        assert found[f"{name}_worst"] == approx(max(corner[name] for corner in corners)), name


def test_a_brake_that_locks_only_at_high_friction_fails():
    found = sizing.check(given("band_differential", tight_arm="4.5 mm"))
    assert found["self_locking_ratio"] < 1 < found["self_locking_ratio_worst"]
    assert "self_locking_ratio" in found["violations"]


@pytest.mark.parametrize(
    ("name", "problem"),
    [
        ("peak_pressure", given(torque="1000 N*m")),
        ("rubbing_speed", {**given(), "load": {**LOAD, "speed": "170 rad/s"}}),
        ("surface_temperature", {**given(), "load": {**LOAD, "inertia": "150 kg*m^2"}}),
        ("bulk_temperature", {**given(lining="resin_pad"), "load": {**LOAD, "inertia": "150 kg*m^2"}}),
        ("rim_speed", {**given(lining="resin_pad"), "load": {**LOAD, "speed": "400 rad/s"}}),
        ("self_locking_ratio", given("band_differential", tight_arm="3.3 mm")),
        ("lever_travel", given("band_simple", clearance="3 mm")),
    ],
)
def test_limits_that_nobody_asked_for_are_in_force(name, problem):
    assert name in sizing.check(problem)["violations"]


def test_a_default_limit_can_be_eased_but_the_linings_cannot():
    eased = {"self_locking_ratio": {"max": 0.9}, "peak_pressure": {"max": "50 MPa"}}
    assert sizing.check({**given("band_differential", tight_arm="3.3 mm"), "limits": eased})["feasible"]
    assert "peak_pressure" in sizing.check({**given(torque="1000 N*m"), "limits": eased})["violations"]


@pytest.mark.parametrize(
    ("rule", "kind", "changes"),
    [
        ("band_strength", "band_simple", {"torque": "6000 N*m"}),
        ("band_take_up", "band_differential", {"tight_arm": "49 mm", "direction": "reverse"}),
        ("fulcrum_clearance", "band_simple", {"slack_arm": "150 mm"}),
        ("hub_fit", "band_simple", {"torque": "60 kN*m"}),
        ("hub_fit", "shoe_external", {"torque": "60 kN*m"}),
        ("hub_fit", "disc", {"inner_radius": "20 mm"}),
        ("pivot_clearance", "shoe_external", {"pivot_distance": "155 mm"}),
        ("actuator_clearance", "shoe_external_double", {"lever_arm": "340 mm"}),
        ("pivot_inside", "drum_simplex", {"pivot_distance": "146 mm"}),
        ("pivot_clears_hub", "drum_duplex", {"pivot_distance": "15 mm", "direction": "reverse"}),
        ("actuator_inside", "drum_simplex", {"lever_arm": "265 mm"}),
        ("actuator_clears_hub", "drum_simplex", {"lever_arm": "130 mm"}),
        ("shoe_overlap", "drum_simplex", {"end_angle": "178 deg"}),
        ("shoe_overlap", "drum_simplex", {"end_angle": "160 deg", "force_angle": "30 deg"}),
        ("shoe_overlap", "drum_simplex", {"force_angle": "-30 deg"}),
        ("pad_overlap", "disc", {"faces": 8, "pad_angle": "100 deg"}),
    ],
)
def test_a_brake_that_cannot_be_built_fails(rule, kind, changes):
    assert rule in sizing.check(given(kind, **changes))["violations"]


@pytest.mark.parametrize(
    ("rule", "kind", "changes"),
    [
        ("band_pin_spacing", "band_simple", {"slack_arm": "5 mm"}),
        ("fulcrum_distance", "band_simple", {"wrap_angle": "200 deg"}),
        ("leverage", "band_simple", {"lever_arm": "80 mm"}),
        ("shoe_arc", "drum_simplex", {"end_angle": "150 deg"}),
        ("shoe_arc", "drum_simplex", {"end_angle": "105 deg"}),
        ("pad_cover", "disc", {"faces": 8}),
        ("pad_shape", "disc", {"inner_radius": "125 mm"}),
        ("width_proportion", "drum_simplex", {"width": "140 mm"}),
        ("width_proportion", "drum_simplex", {"width": "20 mm"}),
        ("tight_arm_proportion", "band_differential", {"tight_arm": "-60 mm"}),
        ("rotor_thickness_least", "disc", {"rotor_thickness": "1.5 mm"}),
        ("disc_thickness", "disc", {"rotor_thickness": "6 mm"}),
        ("disc_thickness", "disc", {"rotor_thickness": "4 mm", "rotor": "steel"}),
        ("drum_stiffness", "drum_simplex", {"rotor_thickness": "3 mm", "web_thickness": "2 mm", "torque": "600 N*m"}),
    ],
)
def test_an_odd_proportion_is_a_warning(rule, kind, changes):
    found = sizing.check(given(kind, **changes))
    assert any(warning.startswith(rule) for warning in found["warnings"])
    assert rule not in found["violations"]


def test_mechanics_alone_fail_for_a_misfit_and_say_what_was_not_checked():
    found = mechanics("drum_simplex", pivot_distance="148 mm", torque="100 N*m", rotor_thickness=None)
    assert found["violations"] == ["pivot_inside"]
    assert any("no lining" in note for note in found["not_checked"])
    assert "mass" not in found


def test_a_limit_that_the_lining_lacks_is_said_aloud():
    problem = given(lining="mine") | {"linings": {"mine": {"friction": 0.4}}}
    assert any("speed" in note for note in sizing.check(problem)["not_checked"])


def test_own_lining_brings_its_friction_and_limits():
    own = {"supplier": {"friction_min": 0.3, "friction_max": 0.5, "max_pressure": "100 kPa"}}
    found = sizing.check({**given(lining="supplier"), "linings": own})
    assert found["actuation_force"] == approx(100 / (2 * 0.4 * 0.125))
    assert found["violations"] == ["peak_pressure"]
    assert any("temperature" in note for note in found["not_checked"])


def test_own_lining_keeps_the_rest_of_its_base():
    own = {"supplier": {"based_on": "moulded", "max_speed": "10 m/s"}}
    found, base = sizing.check({**given(lining="supplier"), "linings": own}), sizing.check(given())
    assert found["violations"] == ["rubbing_speed"]
    assert all(found[name] == base[name] for name in ("actuation_force", "friction_min", "surface_temperature"))
