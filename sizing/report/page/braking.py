"""The braking diagram of each load case that has two axles."""

from collections.abc import Sequence

import numpy as np

from sizing.drafting.chart import Panel
from sizing.model import corners
from sizing.model.design import Design, evaluate_by_layout
from sizing.quantities import CASE


def braking_panels(designs: Sequence[Design]) -> list[Panel]:
    """Without charts, where the brakes are not on wheels."""
    panels: list[Panel] = [
        {"title": "Front and rear braking", "charts": [], "first": design.get("lock_order_ratio" + CASE, "")}
        for design in designs
    ]
    for numbers, evaluation in evaluate_by_layout(designs) if any(d.layout.pedal_variables for d in designs) else ():
        problem, layout = designs[numbers[0]].problem, designs[numbers[0]].layout
        for case in problem.cases:
            diagram, contact = case.load.shown_by("diagram"), corners.contacts(layout, case.load.own_direction)[0]
            prefix, reverses = f"{case.name}." if len(problem.cases) > 1 else "", contact.reverse.ravel()
            shape = (len(contact.friction), len(reverses), len(numbers))
            figures = {key: np.broadcast_to(evaluation.figures[prefix + key], shape) for key in diagram.FIGURES}
            for reverse in dict.fromkeys(reverses.tolist()):
                name = ", ".join(filter(None, (case.name, "reverse" if reverse else "")))
                own = {key: each[:, reverses == reverse] for key, each in figures.items()}
                for number, chart in zip(
                    numbers, diagram.charts(case.load, name, reverse, own, problem.units), strict=True
                ):
                    panels[number]["charts"].append(chart)
    return panels
