"""Blocks, sliding shoes, plates, cones, the back-stop and the actuators, through the search and its rules."""

import pytest
from helpers import ALL_GEOMETRY, GEOMETRY, brake, given, json_lines, wanted, write_problem
from pytest import approx

import sizing

KINDS = [kind for kind in ALL_GEOMETRY if kind not in GEOMETRY]
LIGHTEST = {"designs": 2, "maximize": [], "minimize": ["mass"]}
ACTUATED = {
    "block": "lever",
    "block_pivoted": "spring",
    "drum_sliding": "cam",
    "drum_duo_servo": "hydraulic",
    "plate": "air",
}


@pytest.mark.parametrize("kind", KINDS)
def test_it_is_sized_and_its_rows_pass_check(kind, command):
    problem = wanted(brake={"type": kind, "lining": "moulded"}, search=LIGHTEST)
    if kind in ACTUATED:
        problem["actuator"] = {"kind": ACTUATED[kind]}
    if kind == "band_backstop":
        problem |= {"load": {"driving_torque": "300 N*m"}, "limits": {}}
    front = sizing.size(problem, workers=1)
    front.to_csv("designs.csv")
    run = command("check", write_problem(problem), "--designs", "designs.csv", "--json")
    assert run.status == 0
    for row, found in zip(front.designs.itertuples(), json_lines(run.out), strict=True):
        assert (found["type"], found["feasible"], found["warnings"]) == (kind, True, [])
        assert (found["torque"], found["mass"]) == approx((row.torque, row.mass), rel=1e-4)
        assert found["torque"] >= 200  # what stops the load in time


def test_a_back_stop_is_not_offered_unasked():
    for table in ({}, {"lining": "moulded"}, {"tight_arm": "20 mm"}):
        offered = {layout.type_name for layout in sizing.load_problem(wanted(brake=table)).layouts}
        assert offered == ALL_GEOMETRY.keys() - {"band_backstop"}


def test_wear_imbalance_can_be_minimised():
    table = brake(
        "drum_sliding", lining="moulded", friction=0.3, torque="250 N*m", second_force_ratio={"min": 1, "max": 4}
    )
    found = sizing.size(wanted(brake=table, search={**LIGHTEST, "minimize": ["wear_imbalance"]}), workers=1).design()
    assert found["wear_imbalance"] < 0.01  # from 0.42 under equal forces
    # Equal pressures need forces as c + μ·m to c − μ·m, with the drag at m = 175.78 mm.
    assert found["second_force_ratio"] == approx((125 + 52.73) / (125 - 52.73), rel=0.02)


def complaints(problem):
    found = sizing.check(problem)
    return {*found["violations"], *(warning.partition(":")[0] for warning in found["warnings"])}


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "band_backstop"])
def test_the_brakes_that_these_tests_spoil_are_sound(kind):
    assert complaints(given(kind, **({"rotor_thickness": "16 mm"} if kind == "plate" else {}), friction=0.3)) == set()


@pytest.mark.parametrize(
    ("rule", "kind", "changes"),
    [
        ("pivot_clearance", "block", {"normal_arm": "100 mm"}),
        ("leverage", "block", {"lever_arm": "250 mm"}),
        ("shoe_overlap", "block_pivoted", {"second_contact_angle": "170 deg"}),
        ("hinge_room", "block_pivoted", {"contact_angle": "60 deg"}),
        ("shoe_overlap", "drum_sliding", {"contact_angle": "170 deg"}),
        ("pivot_inside", "drum_sliding", {"abutment_distance": "145 mm"}),
        ("pivot_clears_hub", "drum_sliding", {"abutment_distance": "15 mm"}),
        ("actuator_inside", "drum_duo_servo", {"actuator_distance": "140 mm"}),
        ("actuator_clears_hub", "drum_sliding_duplex", {"actuator_distance": "20 mm"}),
        ("self_locking_ratio", "drum_duo_servo", {"friction": 0.6}),
        ("hub_fit", "plate", {"inner_radius": "15 mm"}),
        ("faces_most", "plate", {"faces": 8}),
        ("hub_fit", "cone", {"inner_radius": "15 mm"}),
        ("cone_face", "cone", {"inner_radius": "100 mm"}),
        ("cone_face", "cone", {"inner_radius": "145 mm"}),
        ("wedging_ratio", "cone", {"cone_angle": "12 deg"}),
        ("fastener_size", "block_pivoted", {"torque": "1000 kN*m"}),
    ],
)
def test_each_rule_can_fail(rule, kind, changes):
    assert rule in complaints(given(kind, **{"friction": 0.3, **changes}))


def test_a_back_stop_must_run_free_the_elsewhere():
    table = brake("band_backstop", lining="moulded", friction=0.05, tight_arm="57 mm")
    assert "overrun_ratio" in complaints({"brake": table})
    assert "overrun_ratio" not in complaints({"brake": table | {"friction": 0.3}})


def test_wet_plates_may_have_more_faces():
    assert "faces_most" not in complaints(given("plate", lining="sintered_wet", faces=8))


@pytest.mark.parametrize(
    ("rule", "kind", "key", "sound", "spoilt"),
    [
        ("piston_fit", "hydraulic", "piston_diameter", "25 mm", "50 mm"),
        ("line_pressure", "hydraulic", "piston_diameter", "25 mm", "5 mm"),
        ("line_pressure", "air", "piston_diameter", "80 mm", "20 mm"),
        ("hand_force", "lever", "actuator_ratio", 10, 1),
        ("actuator_travel", "lever", "actuator_ratio", 10, 200),
        ("cam_turn", "cam", "cam_radius", "12 mm", "1 mm"),
    ],
)
def test_each_rule_of_an_actuator_can_fail(rule, kind, key, sound, spoilt):
    def with_actuator(value):
        return complaints({**given("drum_simplex"), "actuator": {"kind": kind, key: value}})

    assert with_actuator(sound) == set()
    assert rule in with_actuator(spoilt)
