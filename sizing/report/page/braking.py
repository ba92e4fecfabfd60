"""The braking diagram of each load case that has two braked axles."""

from collections.abc import Sequence

import numpy as np

from sizing.drafting.chart import Panel
from sizing.model.design import Design, evaluate_by_layout
from sizing.model.physics import corners
from sizing.quantities import CASE
from sizing.report.naming import plain


def braking_panels(designs: Sequence[Design]) -> list[Panel]:
    """Without charts, where there are not two."""
    panels: list[Panel] = [
        {"title": "Front and rear braking", "charts": [], "first": plain(design.get("lock_order_ratio" + CASE, ""))}
        for design in designs
    ]
    for numbers, evaluation in evaluate_by_layout(designs) if any(len(d.layout.brakes) > 1 for d in designs) else ():
        problem, layout = designs[numbers[0]].problem, designs[numbers[0]].layout
        for run in (each for each in evaluation.runs if not each.case.of_a_rule):
            case = run.case
            diagram, contact = case.load.shown_by("diagram"), corners.contacts(layout, case.load.own_direction)[0]
            reverses = contact.reverse.ravel()
            shape = (len(contact.friction), len(reverses), len(numbers))
            torques = [np.broadcast_to(run.figures[brake.prefix + "torque"], shape) for brake in layout.brakes]
            for reverse in dict.fromkeys(reverses.tolist()):
                name = ", ".join(filter(None, (plain(case.name), "reverse" if reverse else "")))
                charts = diagram.charts(case.load, name, reverse, torques, reverses == reverse, problem.units)
                for number, chart in zip(numbers, charts, strict=False):
                    panels[number]["charts"].append(chart)
    return panels
