"""Whole brakes against makers' masses. The constants were set from these, so this holds them and proves nothing."""

import pytest
from bought_brakes import FACTOR, FRICTION_WORK, friction_work, rows
from helpers import HOIST, LOAD, given, wanted

import sizing


@pytest.mark.parametrize(("name", "theirs", "ours"), rows(), ids=lambda each: each if isinstance(each, str) else "")
def test_a_brake_weighs_about_what_a_bought_one_does(name, theirs, ours):
    assert theirs / FACTOR < ours() < theirs * FACTOR


@pytest.mark.parametrize(
    ("load", "words"),
    [
        (HOIST, "fails safe"),
        ({"kind": "hold", "torque": "10 N*m"}, "fails safe"),
        (LOAD | {"driving_torque": "5 N*m"}, "fails safe"),
        (LOAD, "air cylinder"),
        ({"kind": "clutch", "speed": "100 rad/s", "driven_inertia": "1 kg*m^2"}, "diaphragm"),
    ],
)
def test_with_no_actuator_the_usual_one_for_the_load_is_weighed_and_named(load, words):
    found = sizing.check(given("plate") | {"load": load})
    assert found["actuator_mass"] > 0
    assert any(words in text and "actuator.kind" in text for text in found["assumed"])


def test_force_costs_mass():
    hold = {"load": {"kind": "hold", "torque": "10 N*m"}}
    weak, strong = (sizing.check(given("plate", torque=f"{torque} N*m") | hold) for torque in (100, 1000))
    assert strong["actuator_mass"] > 1.5 * weak["actuator_mass"]


def tried(**tables):
    return [layout.brakes[0] for layout in sizing.load_problem(wanted(**{"brake": {}, **tables})).layouts]


def test_iron_and_beaten_linings_compete_only_by_name():
    assert not {brake.lining.name for brake in tried()} & {"cast_iron", "sintered", "moulded_heavy", "woven_general"}
    assert {brake.lining.name for brake in tried(brake={"lining": "cast_iron"})} == {"cast_iron"}
    assert "poor" in {brake.lining.name for brake in tried(linings={"poor": {"friction": 0.1}})}


def test_a_dry_pack_has_two_faces_unless_more_are_asked_for():
    def faces(**table):
        problem = wanted(
            brake={"type": "plate", "lining": "rigid_block", **table},
            search={"maximize": [], "minimize": ["outer_diameter"]},
        )
        return sizing.size(problem, workers=1).design()["faces"]

    assert (faces(), faces(faces={"max": 6})) == (2, 6)
    assert faces(lining="paper_wet") > 6


def test_a_hoist_tries_fail_safe_types_unless_its_keys_are_anothers():
    assert {brake.type.name for brake in tried(load=HOIST)} == {
        "block_pivoted",
        "shoe_external_double",
        "disc",
        "plate",
    }
    assert "band_simple" in {brake.type.name for brake in tried(load=HOIST, brake={"wrap_angle": "270 deg"})}


def test_a_row_with_a_type_lining_and_faces_that_are_no_longer_tried_still_opens(command, tmp_path):
    (tmp_path / "p.toml").write_text('[load]\nkind = "hold"\ntorque = "20 N*m"\n')
    (tmp_path / "d.csv").write_text(
        "design,type,lining,outer_radius [mm],inner_radius [mm],rotor_thickness [mm],faces,cone_angle [deg],"
        "actuation_force [N]\n"
        "1,plate,cast_iron,60,40,6,6,,1500\n2,cone,sintered,80,65,8,1,25,2000\n"
    )
    run = command("check", "p.toml", "--designs", "d.csv", "--json")
    assert run.status == 0
    assert '"lining": "cast_iron"' in run.out and '"faces": 6.0' in run.out and '"type": "cone"' in run.out


@pytest.mark.parametrize(("torque", "maker"), FRICTION_WORK)
def test_a_pack_does_about_the_friction_work_of_a_bought_one(torque, maker):
    _, least, most = FRICTION_WORK[torque, maker]
    assert least / 2.5 < friction_work(torque)[1] < 2.5 * most
