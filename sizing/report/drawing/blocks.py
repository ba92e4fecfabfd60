"""The short block on its lever, and the two hinged shoes. Arms are upright, with their pivots at the bottom."""

import math
from cmath import rect

from sizing.brakes import pivoted_block, shoe_pair
from sizing.report.drawing import drum, shoes
from sizing.report.drawing.shapes import DOWN, LEFT, RIGHT, UP, Path, bar, line
from sizing.report.drawing.sheet import ARROW, GAP, Angle, Sheet
from sizing.report.drawing.subject import Subject

_DRAWN_LEVER_RATIOS = (0.5, 3.0)  # any other takes a linkage, not just a longer arm
_ANGLE_RADIUS = 0.4  # radii


def _contact_angle(sheet: Sheet, subject: Subject, name: str, middle: float, half: float) -> None:
    angle = Angle(0j, _ANGLE_RADIUS * subject.radius, middle - half, middle + half)
    sheet.angle(name, angle, (0, subject.radius), at=0.0)


def draw_short(sheet: Sheet, subject: Subject) -> None:
    size, radius, half_bar = subject.size, subject.radius, subject.half_bar
    half, back = size.contact_angle / 2, drum.lining_radii(subject)[2]
    spine = -back - half_bar
    pivot = complex(size.friction_arm - radius, -size.normal_arm)
    handle = complex(spine, size.lever_arm - size.normal_arm)
    upper, lower = rect(back, math.pi - half), rect(back, math.pi + half)
    top = complex(spine, max(handle.imag, upper.imag))

    drum.face(sheet, subject)
    sheet.add("steel", Path([upper, lower, spine + 1j * lower.imag, spine + 1j * upper.imag], [2 * half], closed=True))
    sheet.add("steel", bar(line(top, complex(spine, pivot.imag), pivot), half_bar))
    drum.lining(sheet, subject, math.pi - half, math.pi + half)
    drum.pivot(sheet, subject, pivot)
    drum.fit(sheet, subject, 3 * GAP)

    sheet.length("normal_arm", pivot, -radius, UP, sheet.beside(LEFT, 0.7 * GAP))
    sheet.length("lever_arm", pivot, handle, UP, sheet.beside(LEFT))
    sheet.length("friction_arm", pivot, -radius, RIGHT, sheet.beside(DOWN, 0.7 * GAP))
    sheet.force("actuation_force", handle + half_bar + ARROW * sheet.pixel, RIGHT, UP)
    _contact_angle(sheet, subject, "contact_angle", math.pi, half)
    sheet.radius("radius", math.radians(-60), radius + 0.6 * GAP * sheet.pixel)
    drum.pressure(sheet, subject, "peak_pressure", math.pi - half, math.pi + half, lambda _: 1.0)
    sheet.rotation(radius + 0.5 * GAP * sheet.pixel, math.pi / 2, -1, UP)  # at the block, away from the pivot
    drum.section(sheet, subject)


def draw_hinged(sheet: Sheet, subject: Subject) -> None:
    radius, half_bar, ratio = subject.radius, subject.half_bar, subject.size.lever_ratio
    arcs = [shoe.contact_angle for shoe in shoe_pair.each_shoe(subject.size)]
    middles, sides = (math.pi, 0.0), (LEFT, RIGHT)
    hinges = [side * float(pivoted_block.hinge_distance(radius, arc)) for side, arc in zip(sides, arcs, strict=True)]
    foot = DOWN * pivoted_block.ARM_LENGTH * radius / 2
    on_arm = _DRAWN_LEVER_RATIOS[0] <= ratio <= _DRAWN_LEVER_RATIOS[1]
    handle = foot * (1 - ratio) if on_arm else 0j

    drum.face(sheet, subject)
    for hinge, middle, arc in zip(hinges, middles, arcs, strict=True):
        sheet.add("steel", bar(line(hinge + foot, hinge + UP * max(handle.imag, 0)), half_bar))
        drum.lining(sheet, subject, middle - arc / 2, middle + arc / 2)
        drum.pivot(sheet, subject, hinge + foot)
        drum.pivot(sheet, subject, hinge, "pin")
    drum.fit(sheet, subject, 2 * ARROW)

    sheet.length("pivot_distance", hinges[0] + foot, 0j, RIGHT, sheet.beside(DOWN, 0.6 * GAP))
    forces = shoes.force_names(subject) if on_arm else ["normal_force", None]
    for index, (hinge, middle, arc, side) in enumerate(zip(hinges, middles, arcs, sides, strict=True)):
        sheet.force(forces[index], hinge + handle + side * subject.eye, -side, UP)
        if name := shoes.own(subject, "contact_angle", index):
            _contact_angle(sheet, subject, name, middle, arc / 2)
        _hinged_pressure(sheet, subject, shoes.PRESSURES[index], middle, arc / 2)
    sheet.radius("radius", math.radians(-75), radius + 0.6 * GAP * sheet.pixel)
    sheet.rotation(radius + 0.5 * GAP * sheet.pixel, math.pi / 2, -1, UP)
    drum.section(sheet, subject)


def _hinged_pressure(sheet: Sheet, subject: Subject, name: str, middle: float, half: float) -> None:
    drum.pressure(sheet, subject, name, middle - half, middle + half, lambda angle: math.cos(angle - half))
