"""Every file in problems/ does what its comments say, and the generated page of the manual is current."""

import json
import re
import runpy
from dataclasses import replace
from pathlib import Path

import pytest
from typer.testing import CliRunner

import sizing
from sizing.cli import app

ROOT = Path(__file__).parents[2]
EXAMPLES = sorted((ROOT / "problems").glob("*.toml"))
FIXED = [path for path in EXAMPLES if "brakesize check" in path.read_text(encoding="utf-8")]
SEARCHED = [path for path in EXAMPLES if path not in FIXED]
FEW_DESIGNS = 4
FEW_LAYOUTS = 4


def brakesize(*arguments):
    result = CliRunner().invoke(app, [str(each) for each in arguments], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def cut_down(problem):
    """Few designs, and an even sample of a long list of types and linings. A vehicle is dear, so only its lightest."""
    step = -(-len(problem.layouts) // FEW_LAYOUTS)
    search = replace(problem.search, designs=FEW_DESIGNS)
    if problem.layouts[0].pedal_variables:
        search = replace(search, objectives=tuple(each for each in search.objectives if each.name == "mass"))
    return replace(problem, layouts=problem.layouts[::step], search=search)


@pytest.mark.parametrize("path", SEARCHED, ids=lambda path: path.stem)
def test_example_sizes_and_every_row_passes_check(path, tmp_path):
    result = sizing.size(cut_down(sizing.load_problem(path)), workers=1)
    assert result.recommended is not None, str(result)
    result.to_csv(tmp_path / "designs.csv")
    result.to_html(tmp_path / "report.html")
    page = re.search(r'<section id="answer".*?</section>', (tmp_path / "report.html").read_text("utf-8"), re.DOTALL)[0]
    for answer in (str(result).partition("\nAssumed")[0], re.sub(r'<a class="key".*?</a>|<[^>]*>', " ", page)):
        assert re.findall(r"\w+_\w+", re.sub(r"(For more, limit|\bset)\s+[\w.]+", "", answer)) == []

    output = brakesize("check", path, "--designs", tmp_path / "designs.csv", "--json")
    rows = [json.loads(line) for line in output.splitlines()]
    assert [(row["violations"], row["warnings"]) for row in rows] == [([], [])] * len(result.designs)
    assert [row["mass"] for row in rows] == pytest.approx(list(result.designs["mass"]), rel=1e-9)


@pytest.mark.parametrize("path", FIXED, ids=lambda path: path.stem)
def test_fixed_example_meets_its_limits(path):
    design = json.loads(brakesize("check", path, "--json"))
    assert (design["violations"], design["warnings"]) == ([], [])


def test_new_lists_every_example_with_a_whole_sentence():
    assert SEARCHED and FIXED
    listing = brakesize("new")
    for path in EXAMPLES:
        first = path.read_text(encoding="utf-8").splitlines()[0]
        assert first.startswith("# ") and first.endswith("."), path
        assert path.stem in listing


def test_quantities_page_is_current():
    generator = runpy.run_path(str(ROOT / "docs" / "make_quantities.py"))
    assert generator["PAGE"].read_text(encoding="utf-8") == generator["page"](), "run: python docs/make_quantities.py"
