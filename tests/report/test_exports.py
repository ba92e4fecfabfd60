"""One design handed over, the workbook, the pictures and the notebook's view."""

import tomllib
from pathlib import Path

import openpyxl
import pint
import pytest
from helpers import ALL_GEOMETRY, car, given, json_lines, read_rows, wanted, write_problem
from pytest import approx

import sizing

MARKUP = '=1+1 <b onclick="x">'
PROBLEM = wanted(
    title=MARKUP,
    brake={"type": ["disc", "drum_simplex"], "lining": MARKUP},
    linings={MARKUP: {"based_on": "resin_pad", "suits": ["disc", "shoe"]}},
    limits={"stop_time": {"max": "2 s"}, "radius": {"max": "200 mm"}},
    actuator={"kind": "hydraulic"},
)
CASES = [
    {"name": "Cold stop", "limits": {"stop_distance": {"max": "90 m"}}},
    {"name": "hot", "duty": {"preset": "r13_type_1"}},
]
FIXED = {
    **{kind: given(kind) for kind in ALL_GEOMETRY if kind != "band_backstop"},
    "vehicle": car(case=CASES),
    "inch": {**given("drum_duplex", direction="both", friction=0.3), "units": "inch"},
    "pint": {**given(), "load": {"inertia": pint.Quantity(4, "kg*m^2"), "speed": pint.Quantity(16, "Hz")}},
}


@pytest.fixture(scope="module")
def result():
    return sizing.size(PROBLEM, workers=1)


@pytest.mark.parametrize("name", FIXED)
def test_a_fixed_problem_gives_the_same_brake_again(name, tmp_path):
    design = sizing.check(FIXED[name])
    sizing.export(design, tmp_path / "fixed.toml")
    again = sizing.check(tmp_path / "fixed.toml")
    assert again.figures == approx(design.figures, rel=1e-9)
    assert again["violations"] == design["violations"]


def test_each_row_can_be_handed_over(result, command):
    result.to_csv("designs.csv")
    for row in read_rows("designs.csv"):
        options = ("--designs", "designs.csv", "--design", row["design"], "-o", "one.toml", "--force")
        assert command("export", write_problem(PROBLEM), *options).status == 0
        (found,) = json_lines(command("check", "one.toml", "--json").out)
        assert found["feasible"]
        assert found["mass"] == approx(float(row["mass [kg]"]), rel=1e-5)


def test_the_recommended_row_is_the_default_and_no_file_is_replaced(result, command):
    result.to_csv("designs.csv")
    Path("mine.dxf").write_text("mine")
    options = (write_problem(PROBLEM), "--designs", "designs.csv")
    refused = command("export", *options, "-o", "a.toml", "-o", "mine.dxf")
    assert (refused.status, Path("mine.dxf").read_text(), Path("a.toml").exists()) == (2, "mine", False)
    assert command("export", *options, "-o", "a.toml", "-o", "a.dxf", "-o", "a.svg").status == 0
    assert tomllib.loads(Path("a.toml").read_text("utf-8"))["brake"]["type"] == result.recommended["type"]
    assert command("check", *options, "--report", "sheet.html").status == 0
    assert "&lt;b onclick" in Path("sheet.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "remedy"),
    [(("-o", "a.pdf"), ".dxf"), (("-o", "a.dxf", "--design", "3"), "--designs")],
)
def test_a_wrong_request_is_explained(command, options, remedy):
    run = command("export", write_problem(given()), *options)
    assert run.status == 2
    assert remedy in run.err


def test_the_workbook_keeps_text_as_text_and_can_be_checked(result, command):
    result.to_excel("designs.xlsx")
    book = openpyxl.load_workbook("designs.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {"Designs", "Requirements", "Linings", "Rotors"} <= {*book.sheetnames}
    assert {cell.parent.title for cell in cells if cell.value == MARKUP} == {"Designs", "Requirements", "Linings"}
    assert not [cell for cell in cells if cell.data_type == "f"]
    run = command("check", write_problem(PROBLEM), "--designs", "designs.xlsx", "--json")
    assert [found["torque"] for found in json_lines(run.out)] == approx(list(result.designs["torque"]))


def test_size_writes_what_it_is_asked_for_in_inches(command):
    options = ("-o", "out", "--xlsx", "--plot", "png", "--plot", "svg", "--units", "inch")
    assert command("size", write_problem(wanted()), *options).status == 0
    assert Path("out/front.png").read_bytes().startswith(b"\x89PNG")
    assert "lbf·ft" in Path("out/front.svg").read_text("utf-8")
    assert "torque [lbf*ft]" in [cell.value for cell in openpyxl.load_workbook("out/designs.xlsx")["Designs"][1]]
    assert Path("out/report.html").exists()


def test_a_notebook_shows_names_as_text(result):
    for html in (result._repr_html_(), result.design()._repr_html_()):
        assert "&lt;b onclick" in html
        assert "<b onclick" not in html
