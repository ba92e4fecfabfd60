"""The plate pack in section, with the shaft level."""

from itertools import groupby

from sizing.report.drawing import rotor
from sizing.report.drawing.shapes import DOWN, LEFT, RIGHT, UP, both_halves, box
from sizing.report.drawing.sheet import ARROW, GAP, Sheet
from sizing.report.drawing.subject import Subject

_MOST_FACES = 40
_TURN_RADIUS = 36  # pixels


def _stack(subject: Subject, faces: int) -> list[tuple[str, float, float]]:
    """Each plate and lining, with the x of its two sides. Two faces share the plate between them."""
    face = [("rotor", subject.wall / min(faces, 2)), ("lining", subject.lining), ("steel", subject.backing)]
    slices = [each for index in range(faces) for each in (face[::-1] if index % 2 else face)]
    stack, left = [], 0.0
    for layer, alike in groupby(slices, key=lambda each: each[0]):
        right = left + sum(thickness for _, thickness in alike)
        stack.append((layer, left, right))
        left = right
    return stack


def annotate_shaft(sheet: Sheet, subject: Subject, inner_x: float, outer_x: float) -> None:
    """For a section that is the main view: its axis, its two radii at the left and its rotation at the right."""
    left, right = sheet.bounds.left, sheet.bounds.right
    for name, x in (("inner_radius", inner_x), ("outer_radius", outer_x)):
        base = sheet.beside(LEFT, 1.1 * GAP)
        sheet.length(name, complex(left), complex(x, subject.variables[name]), UP, base)
    rotor.axis(sheet, left, right + GAP * sheet.pixel)
    radius = _TURN_RADIUS * sheet.pixel
    sheet.rotation(radius, 0.0, -1, RIGHT, right + GAP * sheet.pixel - radius)


def draw(sheet: Sheet, subject: Subject) -> None:
    inner, outer, shell = subject.size.inner_radius, subject.radius, subject.backing
    faces = min(int(subject.size.faces), _MOST_FACES)
    if faces < subject.size.faces:
        sheet.remarks.append(f"Only {faces} of the faces are drawn.")
    stack = _stack(subject, faces)
    length, sleeve = stack[-1][2], max(inner - 2 * shell, inner / 2)
    # Metal plates are splined to the sleeve on the hub, and lined ones to the shell.
    spans = {"rotor": (sleeve, outer), "lining": (inner, outer), "steel": (inner, outer + shell)}
    rotor.hub_section(sheet, subject, length / 2, sleeve)
    for wanted in spans:
        for layer, left, right in stack:
            if layer == wanted:
                sheet.add(layer, *both_halves(box(left, right, *spans[layer])))
    sheet.add("rotor", *both_halves(box(0, length, sleeve, (sleeve + inner) / 2)))
    sheet.add("steel", *both_halves(box(0, length, outer + shell / 2, outer + 1.5 * shell)))
    sheet.fit(2 * ARROW + 5 * GAP)

    plates = [(left, right) for layer, left, right in stack if layer == "rotor"]
    # Two faces have only the end plates, which are half as thick.
    sides = [complex(x, outer) for x in plates[faces > 2]]
    sheet.length("rotor_thickness", sides[0], sides[1], RIGHT, sheet.beside(UP, 0.7 * GAP), half=faces == 2)
    if faces == subject.size.faces:
        sheet.length("pack_length", DOWN * outer, complex(length, -outer), RIGHT, sheet.beside(DOWN, 0.7 * GAP))
    annotate_shaft(sheet, subject, 0.0, 0.0)
    middle = UP * (inner + outer) / 2
    sheet.force(None, length + middle, LEFT, UP)
    sheet.figure("force", "actuation_force", length + middle + ARROW * sheet.pixel, RIGHT)
    rotor.face_pressure(sheet, subject, complex(length, -inner), complex(length, -outer), RIGHT)
