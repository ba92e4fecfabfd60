"""The table of designs as the scripts need it: columns, rows, lines of CSV, and where to start looking."""

import math
import re
from typing import Any

import numpy as np

from sizing.advice.outcome import Outcome
from sizing.drafting.subject import VARIABLE_DIGITS
from sizing.model.judging.verdicts import ON_LIMIT
from sizing.quantities import CASE, WORST, find, label
from sizing.report import naming, words
from sizing.report.page.facts import key_names
from sizing.report.table import Listing
from sizing.report.words import axis_label, default_axes
from sizing.units import System, display_unit
from sizing.units.display import ESTIMATE

_CSV_RECORD = re.compile(r'(?:"[^"]*"|[^"\n]+)*\n')  # a line break within quotes does not end one
_PARALLEL_AXES = 7


def explorer_data(outcome: Outcome, listing: Listing) -> dict[str, Any]:
    designs, system = outcome.designs, outcome.problem.units
    names, rows = listing.names, listing.rows
    header, *lines = _CSV_RECORD.findall(listing.csv)
    objectives = {objective.name for objective in outcome.problem.search.objectives}
    variables = {name for design in designs for name in design.layout.variables}
    return {
        "columns": [_column(name, system, objectives, variables) for name in names],
        "rows": [[None if isinstance(c, float) and not math.isfinite(c) else c for c in row] for row in rows],
        "facets": {
            "type": [naming.type_name(design.layout) for design in designs],
            "lining": [naming.lining_name(*design.layout.brakes) for design in designs],
        },
        "labels": naming.labels(outcome.problem.linings, outcome.problem.rotors)
        | {key: label(key) for design in designs for key in design["limited_by"]},
        "identities": [words.identity(design) for design in designs],
        "recommended": outcome.recommended,
        "front": default_axes(outcome),
        "axes": _parallel_axes(outcome),
        "headline": [name for name, _ in words.headline_results(designs[0])],
        "edges": [{"names": list(pair), "designs": edge} for pair, edge in outcome.edges.items()],
        "csv": {"header": header, "lines": lines},
    }


def _column(name: str, system: System, objectives: set[str], variables: set[str]) -> dict[str, Any]:
    column = {"name": name, "title": label(name), "unit": "", "meaning": "", "group": "Labels"}
    if not (of := find(name)):
        return column
    group = "Dimensions" if name in variables else "Worst cases" if name.endswith(WORST) else "Results"
    return column | {
        "label": axis_label(name, system),
        "unit": display_unit(of.kind, system).label,
        "meaning": of.meaning,
        "group": "Objectives" if name in objectives else group,
        "has_zero": of.kind != "temperature",  # without one, ratios and logarithms mean little
        "digits": VARIABLE_DIGITS if name in variables else of.digits or ESTIMATE,
    }


def _parallel_axes(outcome: Outcome) -> list[str]:
    """The objectives, then the main results that every design has and that differ by more than rounding."""
    designs = outcome.designs
    objectives = [objective.name for objective in outcome.problem.search.objectives]
    others = [*key_names(designs[0]), *(name for name, _ in words.headline_results(designs[0]))]
    others = [name for name in others if name not in objectives]
    if len(outcome.problem.cases) > 1:  # a plain name tells only of the first case, which may be the mildest
        others = [name + WORST if name + CASE in designs[0] else name for name in others]
    shared = (name for name in others if all(name in design for design in designs))
    figures = {name: np.array([design[name] for design in designs]) for name in shared}
    telling = (name for name, each in figures.items() if len(each) == 1 or np.ptp(each) > ON_LIMIT * abs(each).max())
    return list(dict.fromkeys([*objectives, *telling]))[: max(_PARALLEL_AXES, len(objectives))]
