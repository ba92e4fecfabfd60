"""Pivoted long shoes, inside or outside the drum."""

import math
from cmath import rect

from sizing.brakes.common import drum_drawing, shoe_drawing
from sizing.brakes.long_shoe.shoe import actuator_offset
from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import GAP, Angle, Canvas
from sizing.drafting.shapes import LEFT, UP


def draw(canvas: Canvas, view: BrakeView) -> None:
    """The force is level, so `force_angle` shows as the pivot's turn off the centre line."""
    size, radius, internal, shoes = view.size, view.radius, view.type.internal, shoe_drawing.placed_shoes(view)
    tilt = size.force_angle if internal else -size.force_angle
    heel, toe = rect(size.pivot_distance, tilt), shoe_drawing.toe_of(view, float(actuator_offset(size)))

    drum_drawing.face(canvas, view)
    for shoe, name in zip(shoes, shoe_drawing.PRESSURES if len(shoes) == 2 else ["peak_pressure"], strict=True):
        start, end = tilt + shoe.size.start_angle, tilt + shoe.size.end_angle
        shoe_drawing.body(canvas, view, shoe, (heel, toe), (start, end))
        shoe_drawing.sine_pressure(canvas, view, name, (shoe.angle(start), shoe.angle(end)), shoe.size.start_angle, 1)
    for shoe in shoes:
        drum_drawing.pivot(canvas, view, shoe.point(heel))
    drum_drawing.fit(canvas, view, 2.5 * GAP)

    pivot, datum = shoes[0].point(heel), shoes[0].point(rect(1, tilt))
    widest = (
        drum_drawing.outside(view) + drum_drawing.PLOT * radius
        if internal
        else shoe_drawing.web_radius(view) + view.half_bar
    )
    base = -1j * datum * (widest + GAP * canvas.pixel / 2)
    canvas.length("pivot_distance", 0j, pivot, datum, base)
    canvas.length("lever_arm", pivot, shoes[0].point(toe), UP, canvas.beside(LEFT, 1.2 * GAP))
    ring = max(size.pivot_distance, drum_drawing.outside(view)) + view.eye + 0.3 * GAP * canvas.pixel
    canvas.angle("force_angle", Angle(0j, ring, shoes[0].angle(0), shoes[0].angle(tilt)), (0, ring + 4 * canvas.pixel))
    for shoe, force in zip(shoes, shoe_drawing.force_names(view), strict=False):
        shoe_drawing.push(canvas, view, shoe, toe, force)
        for name, share, at in zip(("start_angle", "end_angle"), shoe_drawing.ANGLE_RADII, (0.5, 0.9), strict=True):
            if variable := shoe_drawing.own(view, name, shoe.index):
                angle = Angle(0j, share * radius, shoe.angle(tilt), shoe.angle(tilt + getattr(shoe.size, name)))
                canvas.angle(variable, angle, (0, radius), at)
        shoe_drawing.role(canvas, view, shoe)
    # A shoe inside leads when the drum runs towards its pivot, and one outside when it runs away from it,
    # unless the pivot is so far out that the friction's moment about it changes sign.
    usual = 2 * radius >= size.pivot_distance * (math.cos(size.start_angle) + math.cos(size.end_angle))
    shoe_drawing.annotate_drum(canvas, view, 1 if internal == usual else -1)
