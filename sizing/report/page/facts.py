"""What the page says of one design, ready for the templates."""

import math
from typing import Any

from sizing.model.design import Design
from sizing.quantities import quantity
from sizing.report import brief, naming, words
from sizing.report.clauses import clause_table
from sizing.report.drawing import drawings
from sizing.report.leading import lead

_KEY_RESULTS = (
    "mass", "torque", "stop_time", "stop_distance", "holding_factor", "slip_time", "surface_temperature",
    "service_life", "outer_diameter", "service_factor", "actuation_force", "peak_pressure",
)  # fmt: skip
_OF_A_VEHICLE = ("mass", "stop_distance", "pedal_force_to_lock", "front_brake_share", "front_surface_temperature",
                 "rear_surface_temperature")  # fmt: skip
_KEY_COUNT = 6
_FULL_BAR = 1.25  # demand ÷ limit at the end of a bar's track; style.css puts the limit's mark to match


def key_names(design: Design) -> list[str]:
    """The few results that sum a design up."""
    objectives = [objective.name for objective in design.problem.search.objectives]
    names = (*_OF_A_VEHICLE * bool(design.layout.pedal_variables), *objectives, *_KEY_RESULTS)
    return [name for name in dict.fromkeys(names) if name in design][:_KEY_COUNT]


def _tile(design: Design, name: str) -> dict[str, str]:
    """In the case that governs, with the figure by which a limit judged it where that is not the nominal one."""
    value, case, worst = lead(design, name)
    nominal, judged = (naming.shown(name, each, design.problem.units) for each in (value, worst or value))
    remarks = naming.plain(case), f"{judged} at worst" * (judged != nominal and math.isfinite(worst or 0))
    return _explained(design, [(name, nominal)])[0] | {"worst": "; ".join(filter(None, remarks))}


def _description(design: Design) -> str:
    """With its size, if that is known."""
    sized = design.layout.brakes and not design.missing and all(each.linings for each in design.layout.brakes)
    return brief.what_it_is(design) if sized else words.identity(design)


def _explained(design: Design, pairs: list[tuple[str, str]]) -> list[dict[str, str]]:
    return [
        {
            "name": naming.named(design, name),
            "text": text,
            "symbol": (of := quantity(name)).symbol,
            "meaning": of.meaning,
        }
        for name, text in pairs
    ]


def _image_url(svg: str) -> str:
    """Escaping only what a URL would misread is quicker than full quoting, and compresses better than base64."""
    return "data:image/svg+xml," + svg.replace("%", "%25").replace("#", "%23").replace("\n", "%0A")


def facts(design: Design) -> dict[str, Any]:
    bars = (min(max((1 - verdict.margin) / _FULL_BAR, 0), 1) for verdict in design.own_limits)
    return {
        "headline": words.kind(design) or words.identity(design),
        "identity": words.identity(design),
        "description": _description(design),
        "applied": brief.how_it_is_applied(design) or brief.fails_safe(design),
        "feasible": design.sound,
        "clauses": clause_table(design.findings, design.problem.units),
        # As images, so that the ids and styles of one drawing cannot reach another.
        "drawings": [(each.title, _image_url(each.svg)) for each in drawings(design)],
        "key": [_tile(design, name) for name in key_names(design)],
        "several_cases": len(design.problem.cases) > 1,
        "dimensions": _explained(design, words.dimensions(design)),
        "results": _explained(design, words.headline_results(design)),
        "limits": [vars(row) | {"bar": bar} for row, bar in zip(words.limit_rows(design), bars, strict=True)],
        "caveats": words.caveats(design),
    }
