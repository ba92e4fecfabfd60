"""Gives a problem its margin."""

from dataclasses import replace

from sizing.problem import Brake, Problem


def with_margin(problem: Problem, margin: float) -> Problem:
    """A back-stop that is rated at its lining's pressure limit is then rated with this reserve."""
    if margin == problem.search.margin:
        return problem
    factor = (1 - margin) / (1 - problem.search.margin)

    def rated(brake: Brake) -> Brake:
        if not brake.at_pressure_limit:
            return brake
        return replace(brake, spans={**brake.spans, brake.drive: brake.spans[brake.drive].scaled(factor)})

    layouts = tuple(replace(layout, brakes=tuple(map(rated, layout.brakes))) for layout in problem.layouts)
    return replace(problem, layouts=layouts, search=replace(problem.search, margin=margin))
