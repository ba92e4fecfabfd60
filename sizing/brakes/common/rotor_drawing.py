"""The rotor's hub and web, which every type has, and the pressure on a flat or conical face."""

from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import GAP, Canvas
from sizing.drafting.shapes import LEFT, RIGHT, UP, Circle, both_halves, box, line

PLOT = 30  # pixels: the height of the highest pressure
_PLOT_STEPS = 8
_TURN_RADIUS = 36  # pixels
_AXIS_OVERHANG = 8  # pixels


def web_thickness(view: BrakeView) -> float:
    return 2 * view.backing


def face(canvas: Canvas, view: BrakeView, inner: float, outer: float) -> None:
    """A ring and its hub, seen along the shaft."""
    canvas.add("rotor", Circle(0j, outer))
    canvas.add("web", Circle(0j, inner))
    canvas.add("rotor", Circle(0j, view.hub))
    canvas.add("bore", Circle(0j, view.shaft / 2))
    reach = 1.25 * view.hub
    canvas.add("centre", line(-reach, reach), line(-1j * reach, 1j * reach))


def hub_section(canvas: Canvas, view: BrakeView, middle: float, bore: float) -> None:
    """The hub at x = `middle`, and a web from it to the radius `bore`."""
    web, half = web_thickness(view) / 2, view.shaft / 2
    if bore > view.hub:
        canvas.add("rotor", *both_halves(box(middle - web, middle + web, view.hub, bore)))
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
