"""The caliper disc brake: its face with a pad at the top, and a section through that pad."""

import math

from sizing.brakes.common import rotor_drawing
from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import ARROW, GAP, Angle, Canvas
from sizing.drafting.shapes import DOWN, RIGHT, UP, both_halves, box, polygon, sector
from sizing.rotor.shape import HAT_HEIGHT

_MOST_CALIPERS = 12
_CALIPER_OVERHANG = math.radians(3)


def _bridge(view: BrakeView) -> tuple[float, float]:
    """The inner and outer radius of the caliper where it crosses the rim."""
    under = view.radius + view.lining + view.backing
    return under, max((view.get("envelope_diameter") or 0) / 2, under + view.backing)


def _section(canvas: Canvas, view: BrakeView) -> None:
    inner, outer, half = view.size.inner_radius, view.radius, view.wall / 2
    under, over = _bridge(view)
    sides = (-1, 1) if view.size.faces > 1 else (-1,)
    jaw = half + view.lining + view.backing
    back = jaw + over - under
    middle = canvas.beside(RIGHT, ARROW + 4).real + back

    rotor_drawing.hub_section(canvas, view, middle, inner, HAT_HEIGHT * outer * (view.mounting == "hat"))
    canvas.add("rotor", *both_halves(box(middle - half, middle + half, inner, outer)))
    if view.rotor_style == "vented":
        canvas.add("bore", *both_halves(box(middle - half / 3, middle + half / 3, inner, outer)))
    cheek = [(back, over), (back, inner), (jaw, inner), (jaw, under)]
    other = cheek[::-1] if len(sides) == 2 else [(0, under), (0, over)]
    canvas.add(
        "steel", polygon(*(complex(middle - x, y) for x, y in cheek), *(complex(middle + x, y) for x, y in other))
    )
    piston = view.get("pressure_centre_radius") or (inner + outer) / 2
    for side in sides:
        face = middle + side * half
        canvas.add("steel", box(face, middle + side * jaw, inner, outer))
        canvas.add("lining", box(face, face + side * view.lining, inner, outer))
        canvas.force(None, complex(middle + side * back, piston), -side, UP, 0.8 * ARROW)
    canvas.figure("force", "actuation_force", complex(middle - back - ARROW * canvas.pixel / 2, over), UP)
    rotor_drawing.axis(canvas, middle - view.shaft / 2, middle + view.shaft / 2)
    # The lower half has room for the diagram, against the track that the pad sweeps.
    rotor_drawing.face_pressure(canvas, view, complex(middle + half, -inner), complex(middle + half, -outer), RIGHT)
    edges = complex(middle - half, -outer), complex(middle + half, -outer)
    canvas.length("rotor_thickness", *edges, RIGHT, DOWN * (outer + 0.7 * GAP * canvas.pixel))


def draw(canvas: Canvas, view: BrakeView) -> None:
    size, outer, half = view.size, view.radius, view.size.pad_angle / 2
    calipers, (under, over) = max(int(size.faces) // 2, 1), _bridge(view)
    rotor_drawing.face(canvas, view, size.inner_radius, outer)
    for index in range(min(calipers, _MOST_CALIPERS)):
        middle, wider = math.pi / 2 + math.tau * index / calipers, half + _CALIPER_OVERHANG
        canvas.add("steel", sector(size.inner_radius, over, middle - wider, middle + wider))
        canvas.add("lining", sector(size.inner_radius, outer, middle - half, middle + half))
    if calipers > _MOST_CALIPERS:
        canvas.remarks.append(f"Only {_MOST_CALIPERS} of the calipers are drawn.")
    canvas.fit(2 * ARROW + GAP, view.wall + 2 * (over - outer))

    ring = over + 0.5 * GAP * canvas.pixel
    canvas.angle("pad_angle", Angle(0j, ring, math.pi / 2 - half, math.pi / 2 + half), (0, ring + 4 * canvas.pixel))
    canvas.radius("outer_radius", math.radians(-48), under + 0.5 * GAP * canvas.pixel)
    canvas.radius("inner_radius", math.radians(-132), under + 0.5 * GAP * canvas.pixel)
    canvas.rotation((size.inner_radius + outer) / 2, math.pi, -1, RIGHT)
    _section(canvas, view)
