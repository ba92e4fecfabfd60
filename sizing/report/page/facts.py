"""What the page says of one design, ready for the templates."""

from dataclasses import asdict
from typing import Any
from urllib.parse import quote

from sizing.problem.design import Design
from sizing.quantities import quantity
from sizing.report import words
from sizing.report.drawing import drawings

_KEY_RESULTS = (
    "mass", "torque", "stop_time", "stop_distance", "holding_factor", "slip_time", "surface_temperature",
    "front_surface_temperature", "outer_diameter", "service_factor", "actuation_force", "peak_pressure",
)  # fmt: skip
_KEY_COUNT = 6
_FULL_BAR = 1.25  # demand ÷ limit at the end of a bar's track; style.css puts the limit's mark to match


def key_names(design: Design) -> list[str]:
    """The few results that sum a design up, objectives first."""
    names = dict.fromkeys([*(objective.name for objective in design.problem.search.objectives), *_KEY_RESULTS])
    if "surface_temperature" in design:
        del names["front_surface_temperature"]
    return [name for name in names if name in design][:_KEY_COUNT]


def _explained(pairs: list[tuple[str, str]]) -> list[tuple[str, str, str]]:
    return [(name.replace("_", " "), text, quantity(name).meaning) for name, text in pairs]


def facts(design: Design) -> dict[str, Any]:
    bars = (min(max((1 - verdict.margin) / _FULL_BAR, 0), 1) for verdict in design.limits)
    return {
        "kind": words.kind(design).replace("_", " "),
        "identity": words.identity(design),
        "feasible": design["feasible"],
        # As images, so that the ids and styles of one drawing cannot reach another.
        "drawings": [(each.title, "data:image/svg+xml," + quote(each.svg, safe=" =/:,;")) for each in drawings(design)],
        "key": _explained(words.figures(design, key_names(design))),
        "dimensions": _explained(words.dimensions(design)),
        "results": _explained(words.headline_results(design)),
        "limits": [asdict(row) | {"bar": bar} for row, bar in zip(words.limit_rows(design), bars, strict=True)],
        "failures": words.failures(design),
        "warnings": design.warnings,
        "not_checked": design.not_checked,
    }
