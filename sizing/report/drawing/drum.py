"""What the drawings of all brakes with a drum have in common."""

import math
from cmath import rect
from collections.abc import Callable

from sizing.brakes import rotors
from sizing.report.drawing import rotor
from sizing.report.drawing.shapes import DOWN, RIGHT, UP, Circle, both_halves, box, sector
from sizing.report.drawing.sheet import GAP, Sheet
from sizing.report.drawing.subject import Subject

PLOT = 0.2  # the height of the highest pressure, in radii
_PLOT_STEP = math.radians(10)
_FINS = 3
_SECTION_ROOM = 2 * GAP + 16  # pixels: before the section, and for its dimensions


def _wall(subject: Subject) -> tuple[float, float]:
    radius = subject.radius
    return (radius, radius + subject.wall) if subject.brake.type.internal else (radius - subject.wall, radius)


def outside(subject: Subject) -> float:
    """The drum's largest radius."""
    return _wall(subject)[1] + subject.wall * (subject.brake.rotor_style == "finned")


def lining_radii(subject: Subject) -> tuple[float, float, float]:
    """Of the rubbing face, the back of the lining and the back of the steel that carries it."""
    radius, way = subject.radius, -1 if subject.brake.type.internal else 1
    return radius, radius + way * subject.lining, radius + way * (subject.lining + subject.backing)


def face(sheet: Sheet, subject: Subject) -> None:
    inner, outer = _wall(subject)
    if outside(subject) > outer:
        sheet.add("web", Circle(0j, outside(subject)))
    rotor.face(sheet, subject, inner, outer)


def lining(sheet: Sheet, subject: Subject, start: float, end: float, backing: float | None = None) -> None:
    rubbing, back, _ = lining_radii(subject)
    steel = back + math.copysign(backing or subject.backing, back - rubbing)
    sheet.add("steel", sector(back, steel, start, end))
    sheet.add("lining", sector(rubbing, back, start, end))


def pivot(sheet: Sheet, subject: Subject, at: complex, layer: str = "pivot") -> None:
    sheet.add("steel", Circle(at, subject.eye))
    sheet.add(layer, Circle(at, subject.eye / 2))


def pressure(
    sheet: Sheet, subject: Subject, name: str, start: float, end: float, law: Callable[[float], float]
) -> None:
    """On the drum's far side from the lining. `law` is any multiple of the pressure, by the angle from `start`."""
    span = min(abs(end - start), math.tau)
    count = 2 * max(math.ceil(span / (2 * _PLOT_STEP)), 2)
    angles = [span * index / count for index in range(count + 1)]
    heights = [max(law(angle), 0.0) for angle in angles]
    own, highest = subject.get(name), subject.get("peak_pressure")
    if not (own and highest and max(heights)):
        return
    internal = subject.brake.type.internal
    base = outside(subject) if internal else _wall(subject)[0]
    scale = (1 if internal else -1) * PLOT * subject.radius * own / (highest * max(heights))
    ways = [rect(1, start + math.copysign(angle, end - start)) for angle in angles]
    tips = [way * (base + scale * height) for way, height in zip(ways, heights, strict=True)]
    sheet.pressure(name, [way * base for way in ways], tips)


def fit(sheet: Sheet, subject: Subject, pixels: float) -> None:
    """Set the scale, with so many pixels for what the main view still needs, and room for the section."""
    sheet.fit(pixels + _SECTION_ROOM, max(rotors.rim_width(subject.size.width), subject.shaft))


def section(sheet: Sheet, subject: Subject) -> None:
    """Through the shaft, to the right of everything else and at the same scale."""
    (inner, outer), (rubbing, back, steel) = _wall(subject), lining_radii(subject)
    width, rim, internal = subject.size.width, rotors.rim_width(subject.size.width), subject.brake.type.internal
    left = sheet.beside(RIGHT, GAP).real + max(subject.shaft - rim, 0) / 2
    middle, right, top = left + rim / 2, left + rim, outside(subject)
    web = rotor.web_thickness(subject)
    rotor.hub_section(sheet, subject, right + web / 2 if internal else middle, outer if internal else inner)
    sheet.add("rotor", *both_halves(box(left, right, inner, outer)))
    if top > outer:
        pitch = rim / _FINS
        for centre in (left + pitch * (index + 0.5) for index in range(_FINS)):
            sheet.add("rotor", *both_halves(box(centre - pitch / 6, centre + pitch / 6, outer, top)))
    for layer, radii in (("steel", (back, steel)), ("lining", (rubbing, back))):
        sheet.add(layer, *both_halves(box(middle - width / 2, middle + width / 2, *radii)))
    rotor.axis(sheet, left, right)
    edges = (complex(middle + side * width / 2, back) for side in (-1, 1))
    sheet.length("width", next(edges), next(edges), RIGHT, UP * (max(top, steel) + 0.7 * GAP * sheet.pixel))
    base = right + web * internal + 0.6 * GAP * sheet.pixel
    sheet.length("rotor_thickness", complex(right, -inner), complex(right, -outer), UP, base, hang=DOWN)
