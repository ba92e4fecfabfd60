"""What the page says of one design, ready for the templates."""

import math
from typing import Any

from sizing.model.design import Design
from sizing.quantities import AXLES, quantity
from sizing.report import brief, words
from sizing.report.drawing import drawings
from sizing.report.leading import lead

_KEY_RESULTS = (
    "mass", "torque", "stop_time", "stop_distance", "holding_factor", "slip_time", "front_surface_temperature",
    "rear_surface_temperature", "surface_temperature", "outer_diameter", "service_factor", "actuation_force",
    "peak_pressure",
)  # fmt: skip
_KEY_COUNT = 6
_FULL_BAR = 1.25  # demand ÷ limit at the end of a bar's track; style.css puts the limit's mark to match


def key_names(design: Design) -> list[str]:
    """The few results that sum a design up, objectives first."""
    objectives = [objective.name for objective in design.problem.search.objectives if objective.name in design]
    others = (name for name in _KEY_RESULTS if name in design and not _by_axle(design, name))
    return list(dict.fromkeys([*objectives, *others]))[:_KEY_COUNT]


def _by_axle(design: Design, name: str) -> bool:
    return any(axle + name in _KEY_RESULTS and axle + name in design for axle in AXLES)


def _tile(design: Design, name: str) -> dict[str, str]:
    """In the case that governs, with the figure by which a limit judged it where that is not the nominal one."""
    value, case, worst = lead(design, name)
    nominal, judged = (words.shown(name, each, design.problem.units) for each in (value, worst or value))
    remarks = brief.plain(case), f"{judged} at worst" * (judged != nominal and math.isfinite(worst or 0))
    return _explained([(name, nominal)])[0] | {"worst": "; ".join(filter(None, remarks))}


def _headline(design: Design) -> str:
    if not design.layout.brakes:
        return words.identity(design)
    kinds = words.kind(design).replace("_", " ").split(" + ")
    if len(kinds) > 1:
        return f"{kinds[0]} in front, {kinds[1]} behind"
    if design.layout.brakes[0].type.self_acting:
        return kinds[0]
    return f"{kinds[0]} {design.problem.cases[0].load.device}"


def _description(design: Design) -> str:
    """With its size, if that is known."""
    sized = design.layout.brakes and not design.missing and all(each.linings for each in design.layout.brakes)
    return brief.plain(brief.what_it_is(design) if sized else words.identity(design))


def _explained(pairs: list[tuple[str, str]]) -> list[dict[str, str]]:
    return [
        {
            "name": name.replace("_", " "),
            "text": text,
            "symbol": quantity(name).symbol,
            "meaning": quantity(name).meaning,
        }
        for name, text in pairs
    ]


def _image_url(svg: str) -> str:
    """Escaping only what a URL would misread is quicker than full quoting, and compresses better than base64."""
    return "data:image/svg+xml," + svg.replace("%", "%25").replace("#", "%23").replace("\n", "%0A")


def facts(design: Design) -> dict[str, Any]:
    bars = (min(max((1 - verdict.margin) / _FULL_BAR, 0), 1) for verdict in design.limits)
    return {
        "headline": _headline(design),
        "identity": words.identity(design),
        "description": _description(design),
        "feasible": design["feasible"],
        # As images, so that the ids and styles of one drawing cannot reach another.
        "drawings": [(each.title, _image_url(each.svg)) for each in drawings(design)],
        "key": [_tile(design, name) for name in key_names(design)],
        "several_cases": len(design.problem.cases) > 1,
        "dimensions": _explained(words.dimensions(design)),
        "results": _explained(words.headline_results(design)),
        "limits": [vars(row) | {"bar": bar} for row, bar in zip(words.limit_rows(design), bars, strict=True)],
        "caveats": words.caveats(design),
    }
