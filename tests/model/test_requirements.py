"""Sets of requirements, against the rules' own figures and against the same cases written by hand."""

import io
import json
import re
from pathlib import Path

import openpyxl
import pytest
from helpers import HOIST, LOAD, car, given, loaded, read_rows, wanted, write_problem
from pytest import approx

import sizing
from sizing.reader.requirements.sets import read_set, shipped

LIGHT = [{"name": "laden"}, {"name": "light", "load": {"mass": "1000 kg"}}]
PARKING = {"hand_force": "300 N", "actuator_ratio": 25}
LIFT = HOIST | {"mass": "2200 kg", "rated_load": "1000 kg", "counterweight": "1700 kg", "brakes": 2}


def saloon(**tables):
    hydraulics = {"boost_ratio": 2, "pedal_force": "150 N", "ebd": True}
    tables = {"case": LIGHT, "parking": PARKING, "requirements": ["fmvss_135"]} | tables
    return car({"top_speed": "200 km/h"}, hydraulics=hydraulics, **tables)


def own(clause, head=""):
    return f'title = "Ours"\n{head}\n[[clause]]\nid = "1"\nasks = "Something"\n{clause}\n'


def rows(design):
    return {row["clause"]: row for row in reversed(design["requirements"])}


@pytest.mark.parametrize("name", shipped())
def test_a_shipped_set_says_where_it_is_from_and_what_it_leaves(name):
    rules = read_set(shipped()[name])
    assert rules.head.source and rules.head.edition and rules.head.seen is not None
    assert any(not each.modelled for each in rules.clauses)


def test_the_bounds_are_those_that_fmvss_135_prints():
    found = rows(sizing.check(saloon()))
    printed = {"S7.5": 70, "S7.6": 187.5, "S7.8": 85, "S7.9": 110, "S7.10": 168, "S7.11": 168, "S7.12": 1, "S7.14": 89}
    assert {name: found[name]["bound"] for name in printed} == approx(printed, 1e-3)


def test_a_clause_is_its_case_written_by_hand():
    load = {"speed": "100 km/h", "road_friction": 1.02, "no_wheel_locked": True, "failed": "booster"}
    problem = saloon(case=[{"name": "a", "load": load, "pedal_force": "500 N"}], requirements=[])
    assert rows(sizing.check(saloon()))["S7.11"]["figure"] == approx(sizing.check(problem)["stop_distance"] + 10)


def test_a_figure_that_is_lacking_is_named_and_leaves_it_undecided(command):
    problem = car(requirements="fmvss_135")
    design = sizing.check(problem)
    needs = {name: row["needs"] for name, row in rows(design).items() if row["verdict"] == "undecided"}
    assert (needs["S7.6"], needs["S7.12"]) == ("load.top_speed", "parking.hand_force") and "light" in needs["S7.5"]
    assert not design["feasible"] and design["violations"] == [] and set(design["undecided"]) == set(needs)
    done = command("check", write_problem(problem))
    assert done.status == 1 and " ".join(done.out.split()).count("does not show compliance") == 1


def test_the_users_limits_and_cases_stay_their_own():
    cases = [*LIGHT, *({"name": f"more {number}"} for number in range(10))]
    design = sizing.check(saloon(case=cases, limits={"stop_distance": {"max": "40 m"}}))
    assert design["feasible"] and len(design.problem.cases) > 20


@pytest.mark.parametrize(("torque", "passes"), [(24.4, False), (24.6, True)])
def test_one_brake_of_a_lift_must_hold_alone(torque, passes):
    """500 kg out of balance, at 5 mm a radian, take 24.52 N·m."""
    problem = loaded(LIFT, torque=f"{torque} N*m", friction=0.4, lining=None) | {"requirements": ["en_81_20"]}
    design = sizing.check(problem)
    halves = [row["verdict"] for row in design["requirements"] if row["name"] == "holding_factor"][1:]
    assert halves == ["passes" if passes else "fails"] * 2 and design["warnings"] == []
    table = sizing.select(problem, f"name,torque [Nm]\nA,{torque}\n".encode())
    assert list(table["passes"]) == [passes]


def test_what_no_size_mends_fails_a_check_and_stops_a_search():
    tables = {"load": LIFT | {"brakes": 1}, "requirements": ["en_81_20"]}
    assert "5.9.2.2.2.1" in sizing.check(given() | tables)["violations"]
    with pytest.raises(sizing.InputError, match="at least two sets"):
        sizing.size(wanted(**tables))


def test_a_users_file_sizes_the_brake_and_travels_with_the_results(command):
    command("new", "own_requirements")
    search = {"maximize": [], "minimize": "mass"}
    write_problem(wanted(limits={}, requirements=["own_requirements.toml"], search=search))
    assert "Works standard" in command("size", "problem.toml", "-o", "out", "--xlsx").out
    Path("own_requirements.toml").unlink()
    (row,) = read_rows("out/designs.csv")
    assert row["requirements"] == "passes: 1, 2" and float(row["stop_time_worst [s]"]) <= 10
    assert "runs down" in Path("out/report.html").read_text("utf-8")
    assert openpyxl.load_workbook(io.BytesIO(Path("out/designs.xlsx").read_bytes()))["Clauses"]["F2"].value == "passes"
    command("export", "out/resolved.toml", "--designs", "out/designs.csv", "-o", "one.toml", "-o", "one.html")
    found = json.loads(command("check", "one.toml", "--json").out)["requirements"]
    assert [each["verdict"] for each in found] == ["passes"] * 2 and found[1]["margin"] < 0.02
    assert "runs down" in Path("one.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("item", "words"),
    [
        ("fmvss135", 'Did you mean "fmvss_135"'),
        ("en_81_20", "it is for lifts"),
        ("osha_crane", "it is for the hoist"),
        ("absent.toml", "no such file"),
        (own("limit.mass = 1"), "clause[1].limit"),
        (own('load.speed = "= sped"'), 'Did you mean "speed"'),
        (own('load.speed = "= speed + inertia"'), "units do not go together"),
        (own('load.speed = "= inertia"'), "units do not go together"),
        (own('load.speed = "= speed.real"'), "Use names, numbers"),
        (own('load.speed = "= 9 ** 9 ** 9"'), "Use names, numbers"),
        (own('load.speed = "= -speed"'), "clause 1: load.speed"),
    ],
)
def test_a_bad_set_is_named(item, words):
    with pytest.raises(sizing.InputError, match=re.escape(words)):
        sizing.check(given() | {"load": LOAD, "requirements": [item]})
