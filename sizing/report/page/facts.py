"""What the page says of one design, ready for the templates."""

from dataclasses import asdict
from typing import Any
from urllib.parse import quote

from sizing.problem.design import Design
from sizing.quantities import AXLES, CASE, WORST, quantity
from sizing.report import words
from sizing.report.drawing import drawings

_KEY_RESULTS = (
    "mass", "torque", "stop_time", "stop_distance", "holding_factor", "slip_time", "front_surface_temperature",
    "rear_surface_temperature", "surface_temperature", "outer_diameter", "service_factor", "actuation_force",
    "peak_pressure",
)  # fmt: skip
_KEY_COUNT = 6
_FULL_BAR = 1.25  # demand ÷ limit at the end of a bar's track; style.css puts the limit's mark to match


def key_names(design: Design) -> list[str]:
    """The few results that sum a design up, objectives first."""
    objectives = [objective.name for objective in design.problem.search.objectives]
    others = (name for name in _KEY_RESULTS if name in design and not _by_axle(design, name))
    return list(dict.fromkeys([*objectives, *others]))[:_KEY_COUNT]


def _by_axle(design: Design, name: str) -> bool:
    return AXLES[0] + name in _KEY_RESULTS and AXLES[0] + name in design


def _worst(design: Design, name: str) -> str:
    """The figure by which a limit judged it, where that is not the nominal one."""
    if name + WORST not in design or (worst := words.figure(design, name + WORST)) == words.figure(design, name):
        return ""
    return f"{worst} at worst" + (f" ({design[name + CASE]})" if name + CASE in design else "")


def _headline(design: Design) -> str:
    kinds = words.kind(design).replace("_", " ").split(" + ")
    if len(kinds) > 1:
        return f"{kinds[0]} in front, {kinds[1]} behind"
    if design.layout.brakes[0].type.self_acting:
        return kinds[0]
    return kinds[0] + (" clutch" if design.problem.cases[0].load.kind == "clutch" else " brake")


def _explained(design: Design, pairs: list[tuple[str, str]]) -> list[tuple[str, str, str, str]]:
    return [(name.replace("_", " "), text, quantity(name).meaning, _worst(design, name)) for name, text in pairs]


def facts(design: Design) -> dict[str, Any]:
    bars = (min(max((1 - verdict.margin) / _FULL_BAR, 0), 1) for verdict in design.limits)
    return {
        "headline": _headline(design),
        "identity": words.identity(design),
        "feasible": design["feasible"],
        # As images, so that the ids and styles of one drawing cannot reach another.
        "drawings": [(each.title, "data:image/svg+xml," + quote(each.svg, safe=" =/:,;")) for each in drawings(design)],
        "key": _explained(design, words.figures(design, key_names(design))),
        "several_cases": len(design.problem.cases) > 1,
        "dimensions": _explained(design, words.dimensions(design)),
        "results": _explained(design, words.headline_results(design)),
        "limits": [asdict(row) | {"bar": bar} for row, bar in zip(words.limit_rows(design), bars, strict=True)],
        "failures": words.failures(design),
        "warnings": design.warnings,
        "not_checked": design.not_checked,
    }
