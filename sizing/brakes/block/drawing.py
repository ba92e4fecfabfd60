"""The short block on its lever, which is upright with its pivot at the bottom."""

import math
from cmath import rect

from sizing.brakes.common import drum_drawing
from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import ARROW, GAP, Canvas
from sizing.drafting.shapes import DOWN, LEFT, RIGHT, UP, Path, bar, line


def draw(canvas: Canvas, view: BrakeView) -> None:
    size, radius, half_bar = view.size, view.radius, view.half_bar
    half, back = size.contact_angle / 2, drum_drawing.lining_radii(view)[2]
    spine = -back - half_bar
    pivot = complex(size.friction_arm - radius, -size.normal_arm)
    handle = complex(spine, size.lever_arm - size.normal_arm)
    upper, lower = rect(back, math.pi - half), rect(back, math.pi + half)
    top = complex(spine, max(handle.imag, upper.imag))

    drum_drawing.face(canvas, view)
    canvas.add("steel", Path([upper, lower, spine + 1j * lower.imag, spine + 1j * upper.imag], [2 * half], closed=True))
    canvas.add("steel", bar(line(top, complex(spine, pivot.imag), pivot), half_bar))
    drum_drawing.lining(canvas, view, math.pi - half, math.pi + half)
    drum_drawing.pivot(canvas, view, pivot)
    drum_drawing.fit(canvas, view, 3 * GAP)

    canvas.length("normal_arm", pivot, -radius, UP, canvas.beside(LEFT, 0.7 * GAP))
    canvas.length("lever_arm", pivot, handle, UP, canvas.beside(LEFT))
    canvas.length("friction_arm", pivot, -radius, RIGHT, canvas.beside(DOWN, 0.7 * GAP))
    canvas.force("actuation_force", handle + half_bar + ARROW * canvas.pixel, RIGHT, UP)
    drum_drawing.contact_angle(canvas, view, "contact_angle", math.pi, half)
    canvas.radius("radius", math.radians(-60), radius + 0.6 * GAP * canvas.pixel)
    drum_drawing.pressure(canvas, view, "peak_pressure", math.pi - half, math.pi + half, lambda _: 1.0)
    canvas.rotation(radius + 0.5 * GAP * canvas.pixel, math.pi / 2, -1, UP)  # at the block, away from the pivot
    drum_drawing.section(canvas, view)
