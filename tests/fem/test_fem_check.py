"""`check --fem`, and the formulas against it."""

from pathlib import Path

import numpy as np
import pytest
import rotor
from helpers import LOAD, brake, car, given, json_lines, wanted, write_problem, write_rows
from pytest import approx

import sizing
from sizing.model.afterwards import fem_check

TWINS = ("surface_temperature", "bulk_temperature", "rotor_stress")
HOLD = {"kind": "hold", "torque": "20 N*m"}


def test_the_formulas_hold_over_a_sample_of_the_benchmarks_spread():
    found = {name: np.concatenate(list(groups.values())) for name, groups in rotor.ratios(36, seed=1).items()}
    for name in TWINS[:2]:
        assert 0.95 < found[name].min() <= found[name].max() < 1.15
    assert found["rotor_stress"].min() > 0.8
    assert np.median(found["rotor_stress"]) < 1.5


@pytest.mark.parametrize(
    "problem",
    [
        given(),
        car(duty={"preset": "r13_type_1"}),
        given() | {"case": [{"name": "parked", "load": HOLD}, {"name": "stop"}]},
        given() | {"case": [{"name": "stop"}, {"name": "parked", "load": HOLD, "duty": {"after": "stop"}}]},
        given() | {"load": HOLD, "duty": {"start_temperature": "200 degC"}},
        {"brake": brake("drum_simplex", friction=0.3, torque="100 N*m")},
    ],
)
def test_each_figure_gets_a_twin_and_nothing_else_changes(problem):
    plain, found = sizing.check(problem), sizing.check(problem, fem=True)
    twins = {name.replace(end, "fem_" + end): name for name in plain for end in TWINS if name.endswith(end)}
    assert twins
    assert found.keys() - plain.keys() == twins.keys()
    assert [name for name in plain if found[name] != plain[name]] in ([], ["warnings"])
    for name, twin in twins.items():
        assert found[name] == approx(plain[twin], rel=0.5 if "stress" in name else 0.05, abs=1e7 * ("stress" in name))


def test_a_case_takes_over_the_field_and_loses_it_in_a_long_pause():
    def second(**duty):
        cases = [{"name": "first"}, {"name": "second", "duty": {"after": "first", **duty}}]
        return sizing.check(given() | {"case": cases}, fem=True)

    rested, twice = second(pause="20 h"), sizing.check(given() | {"duty": {"interval": "60 s", "stops": 2}}, fem=True)
    soon = second(pause=f"{60 - twice['stop_time']} s")
    for name in ("fem_" + twin for twin in TWINS):
        assert rested[f"second.{name}"] == approx(rested[f"first.{name}"], rel=1e-4)
        assert soon[f"second.{name}"] == approx(twice[name], rel=5e-3)  # a caliper stores heat only from cold


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (given("band_differential", tight_arm="45 mm", torque=None, actuation_force="100 N"), "locks"),
        (given(rotor_thickness=None) | {"load": LOAD | {"includes_rotor": True}}, "rotor_thickness is missing"),
        (given() | {"load": LOAD | {"driving_torque": "200 N*m"}}, "never stops"),
        (given() | {"duty": {"interval": "2 s"}}, "Lengthen the interval"),
        (given(rotor="aluminium_mmc"), "modulus"),
    ],
)
def test_what_cannot_be_solved_says_why(problem, words, tmp_path):
    found = sizing.check(problem, fem=True)
    assert "fem_rotor_stress" not in found
    assert any("finite elements" in text and words in text for text in found["not_checked"])
    sizing.export(found, tmp_path / "sheet.html")
    assert words.removeprefix("rotor_") in (tmp_path / "sheet.html").read_text("utf-8")


def test_a_hub_that_does_not_fit_is_still_solved():
    found = sizing.check(given() | {"load": LOAD | {"shaft_diameter": "130 mm"}}, fem=True)
    assert found["fem_bulk_temperature"] == approx(found["bulk_temperature"], abs=3)


@pytest.mark.parametrize(
    "tables", [{"limits": {"fem_rotor_stress": {"max": "9 MPa"}}}, {"search": {"minimize": ["fem_bulk_temperature"]}}]
)
def test_a_finite_element_figure_is_no_limit_or_objective(tables):
    with pytest.raises(sizing.InputError, match=r"check --fem.*Name (rotor_stress|bulk_temperature)"):
        sizing.load_problem(wanted(**tables))


def test_a_disagreement_is_warned_of_in_the_summary_the_json_and_the_sheet(command, monkeypatch):
    file = write_problem(given() | {"duty": {"interval": "60 s"}})
    assert "finite elements give" not in command("check", file, "--fem").out
    monkeypatch.setattr(fem_check, "RISE_AGREES", (2.0, 3.0))
    monkeypatch.setattr(fem_check, "_SLIGHT_RISE", 0.0)
    summary, line = command("check", file, "--fem", "--report", "sheet.html"), command("check", file, "--fem", "--json")
    assert summary.status == command("check", file).status
    for text in (summary.out, " ".join(json_lines(line.out)[0]["warnings"]), Path("sheet.html").read_text("utf-8")):
        assert "temperature: finite elements give" in text


def test_each_row_of_a_table_is_solved(command):
    table = write_rows([{"rotor_thickness [mm]": 10}, {"rotor_thickness [mm]": 20}], "rows.csv")
    arguments = "check", write_problem(given()), "--designs", table, "--fem"
    thin, thick = json_lines(command(*arguments, "--json").out)
    assert thin["fem_bulk_temperature"] > thick["fem_bulk_temperature"] + 5
    assert "fem_bulk_temperature" in command(*arguments).out


def test_the_sheet_has_both_fields_of_each_brake_only_if_asked(command):
    file = write_problem(car())
    command("export", file, "-o", "plain.html")
    command("export", file, "-o", "fem.html", "--fem")
    assert [Path(name).read_text("utf-8").count('<svg class="field"') for name in ("plain.html", "fem.html")] == [0, 4]
    assert "add -o NAME.html" in command("export", file, "-o", "one.dxf", "--fem").err
