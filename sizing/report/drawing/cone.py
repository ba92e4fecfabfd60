"""The cone in its cup, in section, with the shaft level and the wide end to the right."""

import math
from cmath import rect

from sizing.report.drawing import plate, rotor
from sizing.report.drawing.shapes import LEFT, RIGHT, UP, both_halves, box, polygon
from sizing.report.drawing.sheet import ARROW, GAP, Angle, Sheet
from sizing.report.drawing.subject import Subject


def draw(sheet: Sheet, subject: Subject) -> None:
    inner, outer, angle = subject.size.inner_radius, subject.radius, subject.size.cone_angle
    slope = rect(1, angle)
    normal = 1j * slope  # from the cone into the cup
    small, large = UP * inner, complex((outer - inner) / math.tan(angle), outer)
    wall, lined, backed = (
        normal * depth for depth in (subject.wall, -subject.lining, -subject.lining - subject.backing)
    )
    web = rotor.web_thickness(subject)
    cup_x = min(wall.real, 0) - subject.backing - web / 2
    cone_x = max((large + backed).real, cup_x + subject.shaft / 2 + 2 * web)

    rotor.hub_section(sheet, subject, cup_x, (small + wall).imag)
    sheet.add(
        "rotor", *both_halves(polygon(complex(cup_x, inner), small, small + wall, cup_x + 1j * (small + wall).imag))
    )
    sheet.add("rotor", *both_halves(polygon(small, large, large + wall, small + wall)))
    rim = large + backed
    sheet.add(
        "steel", *both_halves(polygon(rim - web, rim, cone_x + UP * subject.hub, cone_x - web + UP * subject.hub))
    )
    sheet.add("steel", box(cone_x - web, cone_x + web, -subject.hub, subject.hub))
    sheet.add("steel", *both_halves(polygon(small + lined, large + lined, rim, small + backed)))
    sheet.add("lining", *both_halves(polygon(small, large, large + lined, small + lined)))
    sheet.fit(2 * ARROW + 6 * GAP)

    pixel, face = sheet.pixel, abs(large - small)
    plate.annotate_shaft(sheet, subject, 0.0, large.real)
    sheet.length("rotor_thickness", large, large + wall, normal, large + slope * 0.6 * GAP * pixel, hang=UP)
    reach = face + 4 * GAP * pixel
    sheet.angle("cone_angle", Angle(small, reach, 0.0, angle), (0, reach + 4 * pixel))
    sheet.length("width", small + wall, large + wall, slope, large + wall + normal * 0.7 * GAP * pixel)
    middle = (rim + cone_x + UP * subject.hub) / 2
    sheet.force(None, middle, LEFT, UP)
    sheet.figure("force", "actuation_force", middle + ARROW * pixel, RIGHT)
    rotor.face_pressure(sheet, subject, (small + wall).conjugate(), (large + wall).conjugate(), normal.conjugate())
    if subject.size.faces > 1:
        sheet.remarks.append("Only one of the cones is drawn.")
