"""Band brakes and the back-stop: the fulcrum to the left of the drum, the lever upwards."""

import math
from cmath import phase, rect

import numpy as np

from sizing.brakes.band import strap
from sizing.brakes.common import drum_drawing
from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import ARROW, GAP, Angle, Canvas
from sizing.drafting.shapes import DOWN, LEFT, UP, Circle, along, bar, direction, line

_STAND_IN_FULCRUM, _SHORTEST_END = 1.6, 0.2  # radii


def _fulcrum(view: BrakeView) -> complex | None:
    """None where the arms put it out of the picture, as they do when the two ends are nearly parallel."""
    with np.errstate(all="ignore"):
        fulcrum = complex(*map(float, strap.fulcrum(view.size)))
    return fulcrum if abs(fulcrum) <= strap.FARTHEST_FULCRUM * view.radius else None


def draw(canvas: Canvas, view: BrakeView) -> None:
    size, radius, half_bar = view.size, view.radius, view.half_bar
    true_fulcrum = _fulcrum(view)
    unturned = _STAND_IN_FULCRUM * radius if true_fulcrum is None else true_fulcrum
    fulcrum = LEFT * abs(unturned)
    # Going forward the drum runs anticlockwise, from `start` at the tight end round to `end`.
    start = math.tau - phase(unturned) - size.wrap_angle / 2
    end = start + size.wrap_angle
    strip = view.get("band_thickness") or strap.strip_thickness(radius)
    normals = rect(1, start), rect(1, end)
    outwards = -1j * normals[0], 1j * normals[1]  # along each straight end, away from the drum
    feet = [fulcrum + normal * (radius - along(fulcrum, normal)) for normal in normals]
    pins = [
        foot + way * max(_SHORTEST_END * radius - along(foot, way), 0) for foot, way in zip(feet, outwards, strict=True)
    ]
    leaves = [normal * (radius + view.lining + strip / 2) for normal in normals]
    lever = view.get("lever_arm")
    handle = fulcrum + UP * (lever or 0)

    drum_drawing.face(canvas, view)
    drum_drawing.lining(canvas, view, start, end, strip)
    canvas.add("steel", *(bar(line(fulcrum, point), half_bar) for point in (*pins, handle)))
    canvas.add("band", *(line(*ends) for ends in zip(leaves, pins, strict=True)))
    canvas.add("pin", *(Circle(pin, 0.8 * half_bar) for pin in pins))
    drum_drawing.pivot(canvas, view, fulcrum)
    fall = math.log((view.get("slack_tension") or 1) / (view.get("tight_tension") or 1)) / size.wrap_angle
    tight_to_slack = (end, start) if view.reverse else (start, end)
    drum_drawing.fit(canvas, view, (3.6 if strap.tight_arm(size) < 0 else 2.8) * GAP)

    pixel = canvas.pixel
    if true_fulcrum is None:
        canvas.remarks.append("No fulcrum near the drum has these arms: the one drawn does not.")
    else:
        for name, foot, normal, way in zip(("tight_arm", "slack_arm"), feet, normals, outwards, strict=True):
            slack = name == "slack_arm"
            stacked = slack and strap.tight_arm(size) < 0  # both arms are then on one side
            base = fulcrum + way * (view.eye + (0.6 + stacked) * GAP * pixel)
            canvas.length(name, fulcrum, foot, normal, base, hang=UP if slack else DOWN)
    if lever:
        canvas.length("lever_arm", fulcrum, handle, UP, canvas.beside(LEFT, 1.2 * GAP))
        canvas.force("actuation_force", handle + half_bar, LEFT, UP, 1.3 * ARROW)
    else:
        canvas.remarks.append("It locks going forward, as drawn, and runs free in reverse.")
    back = drum_drawing.lining_radii(view)[2]
    ring = back + 0.5 * GAP * pixel
    canvas.angle("wrap_angle", Angle(0j, ring, start, end), (back, ring + 4 * pixel), at=0.12)
    canvas.radius("radius", math.radians(-55), ring + 0.7 * GAP * pixel)
    drum_drawing.pressure(canvas, view, "peak_pressure", *tight_to_slack, lambda angle: math.exp(fall * angle))
    canvas.rotation(ring + 0.5 * GAP * pixel, math.radians(70), 1, UP)
    words = ("slack", "tight") if view.reverse else ("tight", "slack")
    for word, leave, pin in zip(words, leaves, pins, strict=True):
        canvas.word(word, (leave + pin) / 2, direction(leave))
    drum_drawing.section(canvas, view)
