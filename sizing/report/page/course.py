"""How the search went: pymoo's front beside the designs that are returned, and its hypervolume by generation."""

from typing import Any

from sizing.advice.outcome import Outcome
from sizing.quantities import quantity
from sizing.report import words
from sizing.units import display_unit

_DIGITS = 4


def search_course(outcome: Outcome) -> dict[str, Any] | None:
    """None where there is no front to show."""
    evolution, settings, system = outcome.evolution, outcome.problem.search, outcome.problem.units
    if evolution is None or len(settings.objectives) < 2:
        return None
    axes = []
    for objective, evolved in zip(settings.objectives, evolution.front.T, strict=True):
        unit = display_unit(quantity(objective.name).kind, system)
        columns = {"evolved": evolved, "returned": [design[objective.name] for design in outcome.designs]}
        shown = {key: [float(f"{unit.from_si(x):.{_DIGITS}g}") for x in column] for key, column in columns.items()}
        axes.append({"label": words.axis_label(objective.name, system), **shown})
    return {
        "algorithm": words.ALGORITHMS[settings.algorithm],
        "refined": settings.refine,
        "sentence": words.how_it_went(outcome),
        "axes": axes,
        "generations": list(evolution.hypervolumes),
        "hypervolumes": [round(share, _DIGITS) for share in evolution.hypervolumes.values()],
    }
