"""Sliding shoes on their abutments."""

import math

from sizing.brakes.common import drum_drawing, shoe_drawing
from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import GAP, Angle, Canvas
from sizing.drafting.shapes import DOWN, LEFT, UP, box, polygon

_ABUTMENT_HALF_WIDTH = 0.06  # radii


def centred_arc(shoe: shoe_drawing.Placed) -> tuple[float, float]:
    return (math.pi - shoe.size.contact_angle) / 2, (math.pi + shoe.size.contact_angle) / 2


def stop(canvas: Canvas, view: BrakeView, shoe: shoe_drawing.Placed, end: complex, root: float) -> None:
    """A fixed block from the shoe's own y = `root` up to its `end`."""
    half = _ABUTMENT_HALF_WIDTH * view.radius
    corners = box(end.real - half, end.real + half, root, end.imag - view.half_bar).points
    canvas.add("pivot", polygon(*map(shoe.point, corners)))


def sliding_dimensions(canvas: Canvas, view: BrakeView, shoes: list[shoe_drawing.Placed], toe: complex) -> None:
    drum_drawing.fit(canvas, view, 1.5 * GAP)
    base = canvas.beside(LEFT, GAP / 2)
    canvas.length("actuator_distance", 0j, shoes[0].point(toe), UP, base)
    canvas.length("abutment_distance", 0j, DOWN * view.size.abutment_distance, UP, base)
    for shoe in shoes:
        if name := shoe_drawing.own(view, "contact_angle", shoe.index):
            angle = Angle(0j, shoe_drawing.ANGLE_RADII[1] * view.radius, *map(shoe.angle, centred_arc(shoe)))
            canvas.angle(name, angle, (0, view.radius), at=0.3)


def draw(canvas: Canvas, view: BrakeView) -> None:
    size, shoes = view.size, shoe_drawing.placed_shoes(view)
    toe, heel = (
        shoe_drawing.toe_of(view, size.actuator_distance),
        complex(size.abutment_distance, shoe_drawing.HEEL * view.radius),
    )
    drum_drawing.face(canvas, view)
    for shoe, name in zip(shoes, shoe_drawing.PRESSURES, strict=True):
        start, end = centred_arc(shoe)
        shoe_drawing.body(canvas, view, shoe, (heel, toe), (start, end))
        stop(canvas, view, shoe, heel, 0.0)
        drum_drawing.pressure(canvas, view, name, shoe.angle(start), shoe.angle(end), lambda _: 1.0)
    sliding_dimensions(canvas, view, shoes, toe)
    for shoe, force in zip(shoes, shoe_drawing.force_names(view), strict=True):
        shoe_drawing.push(canvas, view, shoe, toe, force)
        shoe_drawing.role(canvas, view, shoe)
    tilts = {role: f"{role}_abutment_angle" for role in ("leading", "trailing")}
    if shown := [f"{view.shown(name)} {role}" for role, name in tilts.items() if view.get(name)]:
        canvas.remarks.append(f"The abutment's tilt is not drawn: {', '.join(shown)}.")
    shoe_drawing.annotate_drum(canvas, view, 1)
