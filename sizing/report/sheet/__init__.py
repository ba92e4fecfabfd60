"""The calculation sheet: one design, worked through for a reviewer, as one HTML file."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

import sizing
from sizing.drafting import typeset
from sizing.model.design import Design
from sizing.quantities import find
from sizing.report import brief, naming, words
from sizing.report.clauses import clause_table
from sizing.report.drawing import drawings
from sizing.report.sheet import fields, inputs, verdicts
from sizing.report.sheet.assumptions import assumptions
from sizing.report.sheet.calculation import calculation, spread_tables


@cache
def _template() -> Template:
    loader = PackageLoader("sizing.report.sheet", ".")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.get_template("sheet.html.j2", globals={"typeset": typeset})


def sheet_html(design: Design) -> str:
    """The calculation sheet: one offline page with no script. The same design always gives the same text."""
    return _template().render(
        design=design,
        version=sizing.__version__,
        identity=words.identity(design),
        failures=words.failures(design),
        feasibility=words.feasibility(design),
        asks=brief.load_asks(design),
        caveats=words.caveats(design),
        name=lambda key: naming.plain(naming.named(design, key) if find(key) else naming.spoken(design, key)),
        headline=words.labelled(design, words.headline_results(design)),
        cases=inputs.cases(design),
        hardware=inputs.hardware(design),
        materials=inputs.materials(design),
        drawings=drawings(design),
        assumptions=assumptions(design),
        blocks=calculation(design),
        spreads=spread_tables(design),
        comparisons=fields.rows(design),
        fields=fields.pictures(design),
        clauses=clause_table(design.findings, design.problem.units),
        limits=verdicts.limits(design),
        demands=verdicts.rules(design, "demand"),
        fits=verdicts.rules(design, "fit", "strength"),
        proportions=verdicts.rules(design, "proportion"),
    )
