"""The files that a search leaves behind, and the record that lets it be repeated."""

import platform
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from importlib.metadata import version
from typing import Any

from sizing.advice.outcome import Outcome
from sizing.reader.writer import resolved_problem
from sizing.report.table import Listing

_LIBRARIES = ("brake-sizing", "numpy", "scipy", "pymoo", "moocore", "pint")


@dataclass(frozen=True)
class Outputs:
    """What to write besides designs.csv, and how."""

    report: bool = True
    workbook: bool = False
    pictures: tuple[str, ...] = ()  # "png", "svg"
    decimal_comma: bool = False

    @property
    def names(self) -> list[str]:
        """The files that a search may write."""
        wanted = {"designs.csv": True, "report.html": self.report, "designs.xlsx": self.workbook, "resolved.toml": True}
        return [*(name for name in wanted if wanted[name]), *(f"front.{form}" for form in self.pictures)]


@cache
def versions() -> dict[str, str]:
    return {"python": platform.python_version(), **{name: version(name) for name in _LIBRARIES}}


def record_of(outcome: Outcome) -> dict[str, Any]:
    problem = outcome.problem
    searched = [{key: text for key, text in layout.labels.items() if text} for layout in problem.layouts]
    return {
        "seed": problem.search.seed,
        "algorithm": problem.search.algorithm,
        **dict(zip(("population", "generations"), problem.search.budget, strict=True)),
        "evaluations": outcome.evaluations,
        "versions": versions(),
        "searched": [" ".join(each.values()) for each in searched],
    }


def preparations(outputs: Outputs) -> list[Callable[[], object]]:
    """What `result_files` and `record_of` need that does not depend on the outcome, in small pieces."""

    def page(step: str) -> Callable[[], object]:
        return lambda: getattr(import_module("sizing.report.page.assets"), step)()

    steps = [lambda: import_module("sizing.report.page"), page("compile_templates"), page("report_scripts")]
    return [*(steps if outputs.report else []), versions]


def result_files(outcome: Outcome, outputs: Outputs, *, share: bool = False) -> dict[str, str | bytes]:
    """Each writer is imported only if it is wanted: together they would take over a second."""
    files: dict[str, str | bytes] = {}
    listing = None
    if outcome.designs:
        listing = Listing(outcome.designs, outcome.recommended, outcome.problem.units, outputs.decimal_comma)
        files["designs.csv"] = listing.csv
    if outputs.report:
        from sizing.report.page import report_html

        files["report.html"] = report_html(outcome, listing=listing, share=share)
    if outputs.workbook:
        from sizing.report.workbook import workbook

        files["designs.xlsx"] = workbook(outcome)
    if outputs.pictures and outcome.designs:
        from sizing.report.plots import picture, plot_front

        files |= {f"front.{form}": picture(plot_front(outcome), form) for form in outputs.pictures}
    return {**files, "resolved.toml": resolved_problem(outcome.problem)}
