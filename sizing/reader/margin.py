"""Gives a problem its margin."""

from dataclasses import replace

from sizing.keys import canonical
from sizing.problem import Brake, Problem
from sizing.reader.fields import read_list


def with_margin(problem: Problem, margin: float) -> Problem:
    """A back-stop that is rated at its lining's pressure limit is then rated with this reserve."""
    if margin == problem.search.margin:
        return problem
    tables = read_list(problem.document.get("brake", {}))
    given = any(canonical(key) == "peak_pressure" for table in tables for key in table)
    factor = (1 - margin) / (1 - problem.search.margin)

    def rated(brake: Brake) -> Brake:
        if given or not brake.type.self_acting or brake.drive != "peak_pressure":
            return brake
        return replace(brake, spans={**brake.spans, brake.drive: brake.spans[brake.drive].scaled(factor)})

    layouts = tuple(replace(layout, brakes=tuple(map(rated, layout.brakes))) for layout in problem.layouts)
    return replace(problem, layouts=layouts, search=replace(problem.search, margin=margin))
