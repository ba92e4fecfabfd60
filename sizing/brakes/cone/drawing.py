"""The cone in its cup, in section, with the shaft level and the wide end to the right."""

import math
from cmath import rect

from sizing.brakes.common import rotor_drawing
from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import ARROW, GAP, Angle, Canvas
from sizing.drafting.shapes import LEFT, RIGHT, UP, both_halves, box, polygon


def draw(canvas: Canvas, view: BrakeView) -> None:
    inner, outer, angle = view.size.inner_radius, view.radius, view.size.cone_angle
    slope = rect(1, angle)
    normal = 1j * slope  # from the cone into the cup
    small, large = UP * inner, complex((outer - inner) / math.tan(angle), outer)
    wall, lined, backed = (normal * depth for depth in (view.wall, -view.lining, -view.lining - view.backing))
    web = rotor_drawing.web_thickness(view)
    cup_x = min(wall.real, 0) - view.backing - web / 2
    cone_x = max((large + backed).real, cup_x + view.shaft / 2 + 2 * web)

    rotor_drawing.hub_section(canvas, view, cup_x, (small + wall).imag)
    canvas.add(
        "rotor", *both_halves(polygon(complex(cup_x, inner), small, small + wall, cup_x + 1j * (small + wall).imag))
    )
    canvas.add("rotor", *both_halves(polygon(small, large, large + wall, small + wall)))
    rim = large + backed
    canvas.add("steel", *both_halves(polygon(rim - web, rim, cone_x + UP * view.hub, cone_x - web + UP * view.hub)))
    canvas.add("steel", box(cone_x - web, cone_x + web, -view.hub, view.hub))
    canvas.add("steel", *both_halves(polygon(small + lined, large + lined, rim, small + backed)))
    canvas.add("lining", *both_halves(polygon(small, large, large + lined, small + lined)))
    canvas.fit(2 * ARROW + 6 * GAP)

    pixel, face = canvas.pixel, abs(large - small)
    rotor_drawing.annotate_shaft(canvas, view, 0.0, large.real)
    canvas.length("rotor_thickness", large, large + wall, normal, large + slope * 0.6 * GAP * pixel, hang=UP)
    reach = face + 4 * GAP * pixel
    canvas.angle("cone_angle", Angle(small, reach, 0.0, angle), (0, reach + 4 * pixel))
    canvas.length("width", small + wall, large + wall, slope, large + wall + normal * 0.7 * GAP * pixel)
    middle = (rim + cone_x + UP * view.hub) / 2
    canvas.force(None, middle, LEFT, UP)
    canvas.figure("force", "actuation_force", middle + ARROW * pixel, RIGHT)
    rotor_drawing.face_pressure(
        canvas, view, (small + wall).conjugate(), (large + wall).conjugate(), normal.conjugate()
    )
    if view.size.faces > 1:
        canvas.remarks.append("Only one of the cones is drawn.")
