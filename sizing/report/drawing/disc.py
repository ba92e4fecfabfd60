"""The caliper disc brake: its face with a pad at the top, and a section through that pad."""

import math

from sizing.report.drawing import rotor
from sizing.report.drawing.shapes import DOWN, RIGHT, UP, both_halves, box, polygon, sector
from sizing.report.drawing.sheet import ARROW, GAP, Angle, Sheet
from sizing.report.drawing.subject import Subject

_MOST_CALIPERS = 12
_CALIPER_OVERHANG = math.radians(3)


def _bridge(subject: Subject) -> tuple[float, float]:
    """The inner and outer radius of the caliper where it crosses the rim."""
    under = subject.radius + subject.lining + subject.backing
    return under, max((subject.get("envelope_diameter") or 0) / 2, under + subject.backing)


def _section(sheet: Sheet, subject: Subject) -> None:
    inner, outer, half = subject.size.inner_radius, subject.radius, subject.wall / 2
    under, over = _bridge(subject)
    sides = (-1, 1) if subject.size.faces > 1 else (-1,)
    jaw = half + subject.lining + subject.backing
    back = jaw + over - under
    middle = sheet.beside(RIGHT, ARROW + 4).real + back

    rotor.hub_section(sheet, subject, middle, inner)
    sheet.add("rotor", *both_halves(box(middle - half, middle + half, inner, outer)))
    if subject.brake.rotor_style == "vented":
        sheet.add("bore", *both_halves(box(middle - half / 3, middle + half / 3, inner, outer)))
    cheek = [(back, over), (back, inner), (jaw, inner), (jaw, under)]
    other = cheek[::-1] if len(sides) == 2 else [(0, under), (0, over)]
    sheet.add(
        "steel", polygon(*(complex(middle - x, y) for x, y in cheek), *(complex(middle + x, y) for x, y in other))
    )
    piston = subject.get("pressure_centre_radius") or (inner + outer) / 2
    for side in sides:
        face = middle + side * half
        sheet.add("steel", box(face, middle + side * jaw, inner, outer))
        sheet.add("lining", box(face, face + side * subject.lining, inner, outer))
        sheet.force(None, complex(middle + side * back, piston), -side, UP, 0.8 * ARROW)
    sheet.figure("force", "actuation_force", complex(middle - back - ARROW * sheet.pixel / 2, over), UP)
    rotor.axis(sheet, middle - subject.shaft / 2, middle + subject.shaft / 2)
    # The lower half has room for the diagram, against the track that the pad sweeps.
    rotor.face_pressure(sheet, subject, complex(middle + half, -inner), complex(middle + half, -outer), RIGHT)
    edges = complex(middle - half, -outer), complex(middle + half, -outer)
    sheet.length("rotor_thickness", *edges, RIGHT, DOWN * (outer + 0.7 * GAP * sheet.pixel))


def draw(sheet: Sheet, subject: Subject) -> None:
    size, outer, half = subject.size, subject.radius, subject.size.pad_angle / 2
    calipers, (under, over) = max(int(size.faces) // 2, 1), _bridge(subject)
    rotor.face(sheet, subject, size.inner_radius, outer)
    for index in range(min(calipers, _MOST_CALIPERS)):
        middle, wider = math.pi / 2 + math.tau * index / calipers, half + _CALIPER_OVERHANG
        sheet.add("steel", sector(size.inner_radius, over, middle - wider, middle + wider))
        sheet.add("lining", sector(size.inner_radius, outer, middle - half, middle + half))
    if calipers > _MOST_CALIPERS:
        sheet.remarks.append(f"Only {_MOST_CALIPERS} of the calipers are drawn.")
    sheet.fit(2 * ARROW + GAP, subject.wall + 2 * (over - outer))

    ring = over + 0.5 * GAP * sheet.pixel
    sheet.angle("pad_angle", Angle(0j, ring, math.pi / 2 - half, math.pi / 2 + half), (0, ring + 4 * sheet.pixel))
    sheet.radius("outer_radius", math.radians(-48), under + 0.5 * GAP * sheet.pixel)
    sheet.radius("inner_radius", math.radians(-132), under + 0.5 * GAP * sheet.pixel)
    sheet.rotation((size.inner_radius + outer) / 2, math.pi, -1, RIGHT)
    _section(sheet, subject)
