"""The two hinged shoes. Their arms are upright, with the pivots at the bottom."""

import math

from sizing.brakes.common import drum_drawing, shoe_pair
from sizing.brakes.common.shoe_drawing import PRESSURES, force_names, own
from sizing.brakes.hinged_shoe import ARM_LENGTH, hinge_distance
from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import ARROW, GAP, Canvas
from sizing.drafting.shapes import DOWN, LEFT, RIGHT, UP, bar, line

_DRAWN_LEVER_RATIOS = (0.5, 3.0)  # any other takes a linkage, not just a longer arm


def draw(canvas: Canvas, view: BrakeView) -> None:
    radius, half_bar, ratio = view.radius, view.half_bar, view.size.lever_ratio
    arcs = [shoe.contact_angle for shoe in shoe_pair.each_shoe(view.size)]
    middles, sides = (math.pi, 0.0), (LEFT, RIGHT)
    hinges = [side * float(hinge_distance(radius, arc)) for side, arc in zip(sides, arcs, strict=True)]
    foot = DOWN * ARM_LENGTH * radius / 2
    on_arm = _DRAWN_LEVER_RATIOS[0] <= ratio <= _DRAWN_LEVER_RATIOS[1]
    handle = foot * (1 - ratio) if on_arm else 0j

    drum_drawing.face(canvas, view)
    for hinge, middle, arc in zip(hinges, middles, arcs, strict=True):
        canvas.add("steel", bar(line(hinge + foot, hinge + UP * max(handle.imag, 0)), half_bar))
        drum_drawing.lining(canvas, view, middle - arc / 2, middle + arc / 2)
        drum_drawing.pivot(canvas, view, hinge + foot)
        drum_drawing.pivot(canvas, view, hinge, "pin")
    drum_drawing.fit(canvas, view, 2 * ARROW)

    canvas.length("pivot_distance", hinges[0] + foot, 0j, RIGHT, canvas.beside(DOWN, 0.6 * GAP))
    forces = force_names(view) if on_arm else ["normal_force", None]
    for index, (hinge, middle, arc, side) in enumerate(zip(hinges, middles, arcs, sides, strict=True)):
        canvas.force(forces[index], hinge + handle + side * view.eye, -side, UP)
        if name := own(view, "contact_angle", index):
            drum_drawing.contact_angle(canvas, view, name, middle, arc / 2)
        _hinged_pressure(canvas, view, PRESSURES[index], middle, arc / 2)
    canvas.radius("radius", math.radians(-75), radius + 0.6 * GAP * canvas.pixel)
    canvas.rotation(radius + 0.5 * GAP * canvas.pixel, math.pi / 2, -1, UP)
    drum_drawing.section(canvas, view)


def _hinged_pressure(canvas: Canvas, view: BrakeView, name: str, middle: float, half: float) -> None:
    drum_drawing.pressure(canvas, view, name, middle - half, middle + half, lambda angle: math.cos(angle - half))
