"""Band brakes and the back-stop: the fulcrum to the left of the drum, the lever upwards."""

import math
from cmath import phase, rect

import numpy as np

from sizing.brakes import band
from sizing.report.drawing import drum
from sizing.report.drawing.shapes import DOWN, LEFT, UP, Circle, along, bar, direction, line
from sizing.report.drawing.sheet import ARROW, GAP, Angle, Sheet
from sizing.report.drawing.subject import Subject

_FARTHEST_FULCRUM, _STAND_IN_FULCRUM, _SHORTEST_END = 6.0, 1.6, 0.2  # radii


def _fulcrum(subject: Subject) -> complex | None:
    """None where the arms put it out of the picture, as they do when the two ends are nearly parallel."""
    with np.errstate(all="ignore"):
        fulcrum = complex(*map(float, band.fulcrum(subject.size)))
    return fulcrum if abs(fulcrum) <= _FARTHEST_FULCRUM * subject.radius else None


def draw(sheet: Sheet, subject: Subject) -> None:
    size, radius, half_bar = subject.size, subject.radius, subject.half_bar
    true_fulcrum = _fulcrum(subject)
    unturned = _STAND_IN_FULCRUM * radius if true_fulcrum is None else true_fulcrum
    fulcrum = LEFT * abs(unturned)
    # Going forward the drum runs anticlockwise, from `start` at the tight end round to `end`.
    start = math.tau - phase(unturned) - size.wrap_angle / 2
    end = start + size.wrap_angle
    strip = band.strip_thickness(radius)
    normals = rect(1, start), rect(1, end)
    outwards = -1j * normals[0], 1j * normals[1]  # along each straight end, away from the drum
    feet = [fulcrum + normal * (radius - along(fulcrum, normal)) for normal in normals]
    pins = [
        foot + way * max(_SHORTEST_END * radius - along(foot, way), 0) for foot, way in zip(feet, outwards, strict=True)
    ]
    leaves = [normal * (radius + subject.lining + strip / 2) for normal in normals]
    lever = subject.get("lever_arm")
    handle = fulcrum + UP * (lever or 0)

    drum.face(sheet, subject)
    drum.lining(sheet, subject, start, end, strip)
    sheet.add("steel", *(bar(line(fulcrum, point), half_bar) for point in (*pins, handle)))
    sheet.add("band", *(line(*ends) for ends in zip(leaves, pins, strict=True)))
    sheet.add("pin", *(Circle(pin, 0.8 * half_bar) for pin in pins))
    drum.pivot(sheet, subject, fulcrum)
    fall = math.log((subject.get("slack_tension") or 1) / (subject.get("tight_tension") or 1)) / size.wrap_angle
    tight_to_slack = (end, start) if subject.reverse else (start, end)
    drum.fit(sheet, subject, (3.6 if band.tight_arm(size) < 0 else 2.8) * GAP)

    pixel = sheet.pixel
    if true_fulcrum is None:
        sheet.remarks.append("No fulcrum near the drum has these arms: the one drawn does not.")
    else:
        for name, foot, normal, way in zip(("tight_arm", "slack_arm"), feet, normals, outwards, strict=True):
            slack = name == "slack_arm"
            stacked = slack and band.tight_arm(size) < 0  # both arms are then on one side
            base = fulcrum + way * (subject.eye + (0.6 + stacked) * GAP * pixel)
            sheet.length(name, fulcrum, foot, normal, base, hang=UP if slack else DOWN)
    if lever:
        sheet.length("lever_arm", fulcrum, handle, UP, sheet.beside(LEFT, 1.2 * GAP))
        sheet.force("actuation_force", handle + half_bar, LEFT, UP, 1.3 * ARROW)
    else:
        sheet.remarks.append("It locks going forward, as drawn, and runs free in reverse.")
    back = drum.lining_radii(subject)[2]
    ring = back + 0.5 * GAP * pixel
    sheet.angle("wrap_angle", Angle(0j, ring, start, end), (back, ring + 4 * pixel), at=0.12)
    sheet.radius("radius", math.radians(-55), ring + 0.7 * GAP * pixel)
    drum.pressure(sheet, subject, "peak_pressure", *tight_to_slack, lambda angle: math.exp(fall * angle))
    sheet.rotation(ring + 0.5 * GAP * pixel, math.radians(70), 1, UP)
    words = ("slack", "tight") if subject.reverse else ("tight", "slack")
    for word, leave, pin in zip(words, leaves, pins, strict=True):
        sheet.word(word, (leave + pin) / 2, direction(leave))
    drum.section(sheet, subject)
