"""The plate pack in section, with the shaft level."""

from itertools import groupby

from sizing.brakes.common import rotor_drawing
from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import ARROW, GAP, Canvas
from sizing.drafting.shapes import DOWN, LEFT, RIGHT, UP, both_halves, box

_MOST_FACES = 40


def _stack(view: BrakeView, faces: int) -> list[tuple[str, float, float]]:
    """Each plate and lining, with the x of its two sides. Two faces share the plate between them."""
    face = [("rotor", view.wall / min(faces, 2)), ("lining", view.lining), ("steel", view.backing)]
    slices = [each for index in range(faces) for each in (face[::-1] if index % 2 else face)]
    stack, left = [], 0.0
    for layer, alike in groupby(slices, key=lambda each: each[0]):
        right = left + sum(thickness for _, thickness in alike)
        stack.append((layer, left, right))
        left = right
    return stack


def draw(canvas: Canvas, view: BrakeView) -> None:
    inner, outer, shell = view.size.inner_radius, view.radius, view.backing
    faces = min(int(view.size.faces), _MOST_FACES)
    if faces < view.size.faces:
        canvas.remarks.append(f"Only {faces} of the faces are drawn.")
    stack = _stack(view, faces)
    length, sleeve = stack[-1][2], max(inner - 2 * shell, inner / 2)
    # Metal plates are splined to the sleeve on the hub, and lined ones to the shell.
    spans = {"rotor": (sleeve, outer), "lining": (inner, outer), "steel": (inner, outer + shell)}
    rotor_drawing.hub_section(canvas, view, length / 2, sleeve)
    for wanted in spans:
        for layer, left, right in stack:
            if layer == wanted:
                canvas.add(layer, *both_halves(box(left, right, *spans[layer])))
    canvas.add("rotor", *both_halves(box(0, length, sleeve, (sleeve + inner) / 2)))
    canvas.add("steel", *both_halves(box(0, length, outer + shell / 2, outer + 1.5 * shell)))
    canvas.fit(2 * ARROW + 5 * GAP)

    plates = [(left, right) for layer, left, right in stack if layer == "rotor"]
    # Two faces have only the end plates, which are half as thick.
    sides = [complex(x, outer) for x in plates[faces > 2]]
    canvas.length("rotor_thickness", sides[0], sides[1], RIGHT, canvas.beside(UP, 0.7 * GAP), half=faces == 2)
    if faces == view.size.faces:
        canvas.length("pack_length", DOWN * outer, complex(length, -outer), RIGHT, canvas.beside(DOWN, 0.7 * GAP))
    rotor_drawing.annotate_shaft(canvas, view, 0.0, 0.0)
    middle = UP * (inner + outer) / 2
    canvas.force(None, length + middle, LEFT, UP)
    canvas.figure("force", "actuation_force", length + middle + ARROW * canvas.pixel, RIGHT)
    rotor_drawing.face_pressure(canvas, view, complex(length, -inner), complex(length, -outer), RIGHT)
