"""Worked examples from the literature."""

import runpy
from pathlib import Path

import pytest
from published import EXAMPLES, TOLERANCE
from pytest import approx

import sizing


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_worked_example(example):
    found = sizing.check(example.problem)
    assert {name: found[name] for name in example.figures} == approx(example.figures, rel=TOLERANCE)


def test_the_validation_page_is_current():
    generator = runpy.run_path(str(Path(__file__).parents[2] / "docs" / "make_validation.py"))
    assert generator["PAGE"].read_text(encoding="utf-8") == generator["page"](), "run: python docs/make_validation.py"
