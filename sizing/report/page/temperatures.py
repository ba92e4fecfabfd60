"""Temperatures against time: a chart for each load case that makes heat."""

from collections.abc import Mapping, Sequence

from sizing.drafting.chart import Chart, Colour, Panel
from sizing.model.afterwards.history import Curve, EpisodeKey, quick_curves
from sizing.model.design import Design
from sizing.report.naming import plain

_COLOURS: tuple[Colour, ...] = ("orange", "blue")
_NOTE = "The {}, at nominal friction. Limits are judged at the worst friction, which can be hotter."


def temperature_panels(designs: Sequence[Design]) -> list[Panel]:
    return [_panel(design, curves) for design, curves in zip(designs, quick_curves(designs), strict=True)]


def _panel(design: Design, curves: Mapping[EpisodeKey, Curve]) -> Panel:
    charts = []
    for case in design.problem.cases:
        note = _NOTE.format("laps" if case.duty.course else "whole drag" if case.load.steady else "hottest stop")
        axes = ("time", "stop_time"), ("temperature", "surface_temperature")
        chart = Chart(plain(case.name), *axes, design.problem.units, note)
        for brake, colour in zip(design.layout.brakes, _COLOURS, strict=False):
            if curve := curves.get((case.name, brake.prefix)):
                axle = brake.prefix.replace("_", " ")
                chart.line(f"{axle}surface", curve.time, curve.surface, colour)
                chart.line(f"{axle}bulk", curve.time, curve.bulk, colour, "dash")
        if chart.data["lines"]:
            charts.append(chart.data)
    hottest = max(curves, key=lambda key: curves[key].surface.max(), default=("", ""))
    return {"title": "Temperature against time", "charts": charts, "first": plain(hottest[0])}
