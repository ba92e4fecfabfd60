"""The rotor's hub and web, which every type has, and the pressure on a flat or conical face."""

import math

from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import GAP, Canvas
from sizing.drafting.shapes import LEFT, RIGHT, UP, Circle, both_halves, box, line, sector
from sizing.rotor.shape import SPOKE_FILL

PLOT = 30  # pixels: the height of the highest pressure
_PLOT_STEPS = 8
_SPOKES = 6
_TURN_RADIUS = 36  # pixels
_AXIS_OVERHANG = 8  # pixels


def web_thickness(view: BrakeView) -> float:
    return view.get("web_thickness") or 2 * view.backing


def face(canvas: Canvas, view: BrakeView, inner: float, outer: float) -> None:
    """A ring and its hub, seen along the shaft."""
    canvas.add("rotor", Circle(0j, outer))
    canvas.add("web", Circle(0j, inner))
    if view.mounting == "spokes" and inner > view.hub:
        for index in range(_SPOKES):
            start, pitch = math.tau * (index + 0.5) / _SPOKES, math.tau / _SPOKES
            canvas.add("rotor", sector(view.hub, inner, start, start + SPOKE_FILL * pitch))
    canvas.add("rotor", Circle(0j, view.hub))
    canvas.add("bore", Circle(0j, view.shaft / 2))
    reach = 1.25 * view.hub
    canvas.add("centre", line(-reach, reach), line(-1j * reach, 1j * reach))


def hub_section(canvas: Canvas, view: BrakeView, middle: float, bore: float, offset: float = 0.0) -> None:
    """What joins a ring of the radius `bore` at x = `middle` to the shaft. A hat's flange is `offset` from it."""
    web, half = web_thickness(view) / 2, view.shaft / 2
    inner, flange = half if view.mounting == "hat" else view.hub, middle + offset
    if offset:
        canvas.add("rotor", *both_halves(box(middle - web, flange, bore - 2 * web, bore)))
    if bore > inner:
        canvas.add("rotor", *both_halves(box(flange - web, flange + web, inner, bore)))
    if view.mounting == "web":
        canvas.add("rotor", box(middle - half, middle + half, -view.hub, view.hub))
        canvas.add("bore", box(middle - half, middle + half, -half, half))


def axis(canvas: Canvas, left: float, right: float) -> None:
    overhang = _AXIS_OVERHANG * canvas.pixel
    canvas.add("centre", line(left - overhang, right + overhang))


def annotate_shaft(canvas: Canvas, view: BrakeView, inner_x: float, outer_x: float) -> None:
    """For a section that is the main view: its axis, its two radii at the left and its rotation at the right."""
    left, right = canvas.bounds.left, canvas.bounds.right
    for name, x in (("inner_radius", inner_x), ("outer_radius", outer_x)):
        base = canvas.beside(LEFT, 1.1 * GAP)
        canvas.length(name, complex(left), complex(x, view.variables[name]), UP, base)
    axis(canvas, left, right + GAP * canvas.pixel)
    radius = _TURN_RADIUS * canvas.pixel
    canvas.rotation(radius, 0.0, -1, RIGHT, right + GAP * canvas.pixel - radius)


def face_pressure(canvas: Canvas, view: BrakeView, inner: complex, outer: complex, normal: complex) -> None:
    """On the line between the points that stand for the inner and the outer radius. Once run in, it falls as 1/r."""
    shares = [index / _PLOT_STEPS for index in range(_PLOT_STEPS + 1)]
    growth = 0.0 if view.new else view.size.outer_radius / view.size.inner_radius - 1
    feet = [inner + share * (outer - inner) for share in shares]
    tips = [
        foot + normal * PLOT * canvas.pixel / (1 + share * growth) for foot, share in zip(feet, shares, strict=True)
    ]
    canvas.pressure("peak_pressure", feet, tips)
