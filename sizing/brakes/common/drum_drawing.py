"""What the drawings of all brakes with a drum have in common."""

import math
from cmath import rect
from collections.abc import Callable

from sizing.brakes.common import rotor_drawing
from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import GAP, Angle, Canvas
from sizing.drafting.shapes import DOWN, RIGHT, UP, Circle, both_halves, box, sector
from sizing.rotor import shape
from sizing.rotor.shape import FIN_FILL

PLOT = 0.2  # the height of the highest pressure, in radii
_PLOT_STEP = math.radians(10)
_FINS = 3
_ANGLE_RADIUS = 0.4  # radii
_SECTION_ROOM = 2 * GAP + 16  # pixels: before the section, and for its dimensions


def _wall(view: BrakeView) -> tuple[float, float]:
    radius = view.radius
    return (radius, radius + view.wall) if view.type.internal else (radius - view.wall, radius)


def outside(view: BrakeView) -> float:
    """The drum's largest radius."""
    return _wall(view)[1] + view.wall * (view.rotor_style == "finned")


def lining_radii(view: BrakeView) -> tuple[float, float, float]:
    """Of the rubbing face, the back of the lining and the back of the steel that carries it."""
    radius, way = view.radius, -1 if view.type.internal else 1
    return radius, radius + way * view.lining, radius + way * (view.lining + view.backing)


def face(canvas: Canvas, view: BrakeView) -> None:
    inner, outer = _wall(view)
    if outside(view) > outer:
        canvas.add("web", Circle(0j, outside(view)))
    rotor_drawing.face(canvas, view, inner, outer)


def lining(canvas: Canvas, view: BrakeView, start: float, end: float, backing: float | None = None) -> None:
    rubbing, back, _ = lining_radii(view)
    steel = back + math.copysign(backing or view.backing, back - rubbing)
    canvas.add("steel", sector(back, steel, start, end))
    canvas.add("lining", sector(rubbing, back, start, end))


def pivot(canvas: Canvas, view: BrakeView, at: complex, layer: str = "pivot") -> None:
    canvas.add("steel", Circle(at, view.eye))
    canvas.add(layer, Circle(at, view.eye / 2))


def pressure(
    canvas: Canvas, view: BrakeView, name: str, start: float, end: float, law: Callable[[float], float]
) -> None:
    """On the drum's far side from the lining. `law` is any multiple of the pressure, by the angle from `start`."""
    span = min(abs(end - start), math.tau)
    count = 2 * max(math.ceil(span / (2 * _PLOT_STEP)), 2)
    angles = [span * index / count for index in range(count + 1)]
    heights = [max(law(angle), 0.0) for angle in angles]
    own, highest = view.get(name), view.get("peak_pressure")
    if not (own and highest and max(heights)):
        return
    internal = view.type.internal
    base = outside(view) if internal else _wall(view)[0]
    scale = (1 if internal else -1) * PLOT * view.radius * own / (highest * max(heights))
    ways = [rect(1, start + math.copysign(angle, end - start)) for angle in angles]
    tips = [way * (base + scale * height) for way, height in zip(ways, heights, strict=True)]
    canvas.pressure(name, [way * base for way in ways], tips, internal)


def contact_angle(canvas: Canvas, view: BrakeView, name: str, middle: float, half: float) -> None:
    angle = Angle(0j, _ANGLE_RADIUS * view.radius, middle - half, middle + half)
    canvas.angle(name, angle, (0, view.radius), at=0.0)


def fit(canvas: Canvas, view: BrakeView, pixels: float) -> None:
    """Set the scale, with so many pixels for what the main view still needs, and room for the section."""
    canvas.fit(pixels + _SECTION_ROOM, max(shape.rim_width(view.size.width), view.shaft))


def section(canvas: Canvas, view: BrakeView) -> None:
    """Through the shaft, to the right of everything else and at the same scale."""
    (inner, outer), (rubbing, back, steel) = _wall(view), lining_radii(view)
    width, rim, internal = view.size.width, shape.rim_width(view.size.width), view.type.internal
    left = canvas.beside(RIGHT, GAP).real + max(view.shaft - rim, 0) / 2
    middle, right, top = left + rim / 2, left + rim, outside(view)
    web = rotor_drawing.web_thickness(view)
    rotor_drawing.hub_section(canvas, view, right + web / 2 if internal else middle, outer if internal else inner)
    canvas.add("rotor", *both_halves(box(left, right, inner, outer)))
    if top > outer:
        pitch = rim / _FINS
        half = FIN_FILL * pitch / 2
        for centre in (left + pitch * (index + 0.5) for index in range(_FINS)):
            canvas.add("rotor", *both_halves(box(centre - half, centre + half, outer, top)))
    for layer, radii in (("steel", (back, steel)), ("lining", (rubbing, back))):
        canvas.add(layer, *both_halves(box(middle - width / 2, middle + width / 2, *radii)))
    rotor_drawing.axis(canvas, left, right)
    edges = (complex(middle + side * width / 2, back) for side in (-1, 1))
    canvas.length("width", next(edges), next(edges), RIGHT, UP * (max(top, steel) + 0.7 * GAP * canvas.pixel))
    base = right + web * internal + 0.6 * GAP * canvas.pixel
    canvas.length("rotor_thickness", complex(right, -inner), complex(right, -outer), UP, base, hang=DOWN)
