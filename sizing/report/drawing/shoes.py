"""Long shoes: pivoted, sliding and duo-servo. The first is on the left, resting at the bottom and pushed at the top."""

import math
from cmath import phase, rect
from dataclasses import dataclass

from sizing.brakes import duo_servo, long_shoe, shoe_pair
from sizing.brakes.base import SECOND, Dimensions
from sizing.problem.corners import friction_range, second_friction_range
from sizing.report.drawing import drum
from sizing.report.drawing.shapes import DOWN, LEFT, UP, Circle, Path, bar, box, line, polygon
from sizing.report.drawing.sheet import ARROW, GAP, Angle, Sheet
from sizing.report.drawing.subject import Subject

PRESSURES = ("first_shoe_pressure", "second_shoe_pressure")
# In radii: from the centre line to a shoe's free end, and the arcs on which angles are dimensioned.
_TOE, _DUPLEX_TOE, _HEEL, _ARM_TOE = 0.3, 0.42, 0.15, 0.85
_ANGLE_RADII = (0.62, 0.44)
_ABUTMENT_HALF_WIDTH = 0.06


@dataclass(frozen=True)
class _Shoe:
    """Its own axes have x towards its heel, which is the end that rests, and its lining towards +y."""

    index: int
    size: Dimensions
    heel_angle: float  # of its x axis on the sheet
    hand: int  # 1 if its angles run anticlockwise on the sheet
    leads: bool

    def angle(self, own: float) -> float:
        return self.heel_angle + self.hand * own

    def point(self, own: complex) -> complex:
        return rect(abs(own), self.angle(phase(own)))


def _shoes(subject: Subject) -> list[_Shoe]:
    """A duplex's second shoe is the first turned half round; any other is its mirror image."""
    sizes, duplex = shoe_pair.each_shoe(subject.size), subject.brake.type.name.endswith("duplex")
    first = _Shoe(0, sizes[0], -math.pi / 2, -1, not subject.reverse)
    second = _Shoe(1, sizes[1], math.pi / 2 if duplex else -math.pi / 2, -1 if duplex else 1, duplex != subject.reverse)
    return [first, second] if subject.brake.type.per_shoe else [first]


def own(subject: Subject, name: str, index: int) -> str | None:
    """The variable to dimension on a shoe; None on a second one that has the first's."""
    name = SECOND * index + name
    return name if name in subject.variables else None


def force_names(subject: Subject) -> list[str | None]:
    """Equal forces are named once."""
    first, second = subject.get("first_shoe_force"), subject.get("second_shoe_force")
    if first and second and not math.isclose(first, second):
        return ["first_shoe_force", "second_shoe_force"]
    return ["actuation_force", None]


def _web_radius(subject: Subject) -> float:
    return drum.lining_radii(subject)[2] + subject.half_bar * (-1 if subject.brake.type.internal else 1)


def _body(sheet: Sheet, subject: Subject, shoe: _Shoe, ends: tuple[complex, complex], arc: tuple[float, float]) -> None:
    """A web from heel to toe that follows the drum behind the lining, which covers `arc`."""
    web, (heel, toe), (start, end) = _web_radius(subject), ends, arc
    # An arm outside leaves the drum on a tangent; a web inside, on a chord.
    heel_turn, toe_turn = (math.acos(min(abs(point), web) / max(abs(point), web)) if web > 0 else 0 for point in ends)
    spare = 0.0 if subject.brake.type.internal else (end - start) / 3
    first = min(start + spare, phase(heel) + heel_turn)
    last = max(end - spare, phase(toe) - toe_turn)
    points = [shoe.point(point) for point in (heel, rect(web, first), rect(web, last), toe)]
    sheet.add("steel", bar(Path(points, [0.0, shoe.hand * (last - first)]), subject.half_bar))
    drum.lining(sheet, subject, shoe.angle(start), shoe.angle(end))


def _toe(subject: Subject, distance: float) -> complex:
    """Where the actuator bears, on a line so far from the centre."""
    if not subject.brake.type.internal:
        return complex(-distance, _ARM_TOE * _web_radius(subject))
    wanted = (_DUPLEX_TOE if subject.brake.type.name.endswith("duplex") else _TOE) * subject.radius
    room = math.sqrt(max(_web_radius(subject) ** 2 - distance**2, 0))
    return complex(-distance, max(min(wanted, room), _HEEL * subject.radius))


def _push(sheet: Sheet, subject: Subject, shoe: _Shoe, toe: complex, name: str | None) -> None:
    """Outwards on a shoe inside the drum, and inwards on one outside."""
    outwards, inner_edge = shoe.point(1j), shoe.point(toe - 1j * subject.half_bar)
    if subject.brake.type.internal:
        room = (toe.imag - subject.half_bar) / sheet.pixel - 1
        sheet.force(name, inner_edge, outwards, shoe.point(1), min(max(room, ARROW / 2), 0.7 * ARROW))
    else:
        sheet.force(name, inner_edge - outwards * ARROW * sheet.pixel, -outwards, UP)


def _role(sheet: Sheet, subject: Subject, shoe: _Shoe, word: str | None = None) -> None:
    """Beside the shoe's heel, outside the drum."""
    way = shoe.point(rect(1, math.radians(32)))
    reach = drum.outside(subject) + drum.PLOT * subject.radius / 2
    sheet.word(word or ("leading" if shoe.leads else "trailing"), way * max(reach, _web_radius(subject)), way)


def _finish(sheet: Sheet, subject: Subject, forward: int) -> None:
    internal, rim = subject.brake.type.internal, drum.outside(subject)
    if internal:
        sheet.radius("radius", math.radians(-80), rim + 0.9 * GAP * sheet.pixel)
        sheet.rotation(rim + 0.6 * GAP * sheet.pixel, math.pi / 2, forward, UP)
    else:
        sheet.radius("radius", math.radians(58), rim + 0.9 * GAP * sheet.pixel)
        sheet.rotation(0.76 * subject.radius, math.pi / 2, forward, DOWN)
    drum.section(sheet, subject)


def _sine_pressure(
    sheet: Sheet, subject: Subject, name: str, ends: tuple[float, float], first: float, way: int
) -> None:
    """As sin ψ, where ψ is `first` at the first end and from there rises or falls."""
    drum.pressure(sheet, subject, name, *ends, lambda angle: math.sin(first + way * angle))


def draw_pivoted(sheet: Sheet, subject: Subject) -> None:
    """The force is level, so `force_angle` shows as the pivot's turn off the centre line."""
    size, radius, internal, shoes = subject.size, subject.radius, subject.brake.type.internal, _shoes(subject)
    tilt = size.force_angle if internal else -size.force_angle
    heel, toe = rect(size.pivot_distance, tilt), _toe(subject, float(long_shoe.actuator_offset(size)))

    drum.face(sheet, subject)
    for shoe, name in zip(shoes, PRESSURES if len(shoes) == 2 else ["peak_pressure"], strict=True):
        start, end = tilt + shoe.size.start_angle, tilt + shoe.size.end_angle
        _body(sheet, subject, shoe, (heel, toe), (start, end))
        _sine_pressure(sheet, subject, name, (shoe.angle(start), shoe.angle(end)), shoe.size.start_angle, 1)
    for shoe in shoes:
        drum.pivot(sheet, subject, shoe.point(heel))
    drum.fit(sheet, subject, 2.5 * GAP)

    pivot, datum = shoes[0].point(heel), shoes[0].point(rect(1, tilt))
    widest = drum.outside(subject) + drum.PLOT * radius if internal else _web_radius(subject) + subject.half_bar
    base = -1j * datum * (widest + GAP * sheet.pixel / 2)
    sheet.length("pivot_distance", 0j, pivot, datum, base)
    sheet.length("lever_arm", pivot, shoes[0].point(toe), UP, sheet.beside(LEFT, 1.2 * GAP))
    ring = max(size.pivot_distance, drum.outside(subject)) + subject.eye + 0.3 * GAP * sheet.pixel
    sheet.angle("force_angle", Angle(0j, ring, shoes[0].angle(0), shoes[0].angle(tilt)), (0, ring + 4 * sheet.pixel))
    for shoe, force in zip(shoes, force_names(subject), strict=False):
        _push(sheet, subject, shoe, toe, force)
        for name, share, at in zip(("start_angle", "end_angle"), _ANGLE_RADII, (0.5, 0.9), strict=True):
            if variable := own(subject, name, shoe.index):
                angle = Angle(0j, share * radius, shoe.angle(tilt), shoe.angle(tilt + getattr(shoe.size, name)))
                sheet.angle(variable, angle, (0, radius), at)
        _role(sheet, subject, shoe)
    # A shoe inside leads when the drum runs towards its pivot, and one outside when it runs away from it,
    # unless the pivot is so far out that the friction's moment about it changes sign.
    usual = 2 * radius >= size.pivot_distance * (math.cos(size.start_angle) + math.cos(size.end_angle))
    _finish(sheet, subject, 1 if internal == usual else -1)


def _centred_arc(shoe: _Shoe) -> tuple[float, float]:
    return (math.pi - shoe.size.contact_angle) / 2, (math.pi + shoe.size.contact_angle) / 2


def _stop(sheet: Sheet, subject: Subject, shoe: _Shoe, end: complex, root: float) -> None:
    """A fixed block from the shoe's own y = `root` up to its `end`."""
    half = _ABUTMENT_HALF_WIDTH * subject.radius
    corners = box(end.real - half, end.real + half, root, end.imag - subject.half_bar).points
    sheet.add("pivot", polygon(*map(shoe.point, corners)))


def _sliding_dimensions(sheet: Sheet, subject: Subject, shoes: list[_Shoe], toe: complex) -> None:
    drum.fit(sheet, subject, 1.5 * GAP)
    base = sheet.beside(LEFT, GAP / 2)
    sheet.length("actuator_distance", 0j, shoes[0].point(toe), UP, base)
    sheet.length("abutment_distance", 0j, DOWN * subject.size.abutment_distance, UP, base)
    for shoe in shoes:
        if name := own(subject, "contact_angle", shoe.index):
            angle = Angle(0j, _ANGLE_RADII[1] * subject.radius, *map(shoe.angle, _centred_arc(shoe)))
            sheet.angle(name, angle, (0, subject.radius), at=0.3)


def draw_sliding(sheet: Sheet, subject: Subject) -> None:
    size, shoes = subject.size, _shoes(subject)
    toe, heel = _toe(subject, size.actuator_distance), complex(size.abutment_distance, _HEEL * subject.radius)
    drum.face(sheet, subject)
    for shoe, name in zip(shoes, PRESSURES, strict=True):
        start, end = _centred_arc(shoe)
        _body(sheet, subject, shoe, (heel, toe), (start, end))
        _stop(sheet, subject, shoe, heel, 0.0)
        drum.pressure(sheet, subject, name, shoe.angle(start), shoe.angle(end), lambda _: 1.0)
    _sliding_dimensions(sheet, subject, shoes, toe)
    for shoe, force in zip(shoes, force_names(subject), strict=True):
        _push(sheet, subject, shoe, toe, force)
        _role(sheet, subject, shoe)
    tilts = {role: f"{role}_abutment_angle" for role in ("leading", "trailing")}
    if shown := [f"{subject.shown(name)} {role}" for role, name in tilts.items() if subject.get(name)]:
        sheet.remarks.append(f"The abutment's tilt is not drawn: {', '.join(shown)}.")
    _finish(sheet, subject, 1)


def draw_duo_servo(sheet: Sheet, subject: Subject) -> None:
    size, shoes = subject.size, _shoes(subject)
    primary, secondary = reversed(shoes) if subject.reverse else shoes
    toe, heel = _toe(subject, size.actuator_distance), complex(size.abutment_distance, _HEEL * subject.radius)
    friction = subject.get("friction") or friction_range(subject.brake)[0]
    frictions = friction, (second_friction_range(subject.brake) or [friction])[0]
    drum.face(sheet, subject)
    for shoe, name, mu in zip(shoes, PRESSURES, frictions, strict=True):
        _body(sheet, subject, shoe, (heel, toe), _centred_arc(shoe))
        at_heel, at_toe = map(shoe.angle, _centred_arc(shoe))
        resting_first = (at_heel, at_toe) if shoe is primary else (at_toe, at_heel)
        _sine_pressure(sheet, subject, name, resting_first, duo_servo.contact_phase(shoe.size.contact_angle, mu)[1], -1)
    pins = [shoe.point(heel) for shoe in shoes]
    sheet.add("steel", bar(line(*pins), subject.half_bar))
    sheet.add("pin", *(Circle(pin, 0.6 * subject.half_bar) for pin in pins))
    _stop(sheet, subject, secondary, toe, toe.imag / 2)
    _sliding_dimensions(sheet, subject, shoes, toe)
    _push(sheet, subject, primary, toe, "actuation_force")
    _role(sheet, subject, primary, "primary")
    _role(sheet, subject, secondary, "secondary")
    _finish(sheet, subject, 1)
