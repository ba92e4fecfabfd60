"""The rotor's hub and web, which every type has, and the pressure on a flat or conical face."""

from sizing.report.drawing.shapes import Circle, both_halves, box, line
from sizing.report.drawing.sheet import Sheet
from sizing.report.drawing.subject import Subject

PLOT = 30  # pixels: the height of the highest pressure
_PLOT_STEPS = 8
_AXIS_OVERHANG = 8  # pixels


def web_thickness(subject: Subject) -> float:
    return 2 * subject.backing


def face(sheet: Sheet, subject: Subject, inner: float, outer: float) -> None:
    """A ring and its hub, seen along the shaft."""
    sheet.add("rotor", Circle(0j, outer))
    sheet.add("web", Circle(0j, inner))
    sheet.add("rotor", Circle(0j, subject.hub))
    sheet.add("bore", Circle(0j, subject.shaft / 2))
    reach = 1.25 * subject.hub
    sheet.add("centre", line(-reach, reach), line(-1j * reach, 1j * reach))


def hub_section(sheet: Sheet, subject: Subject, middle: float, bore: float) -> None:
    """The hub at x = `middle`, and a web from it to the radius `bore`."""
    web, half = web_thickness(subject) / 2, subject.shaft / 2
    if bore > subject.hub:
        sheet.add("rotor", *both_halves(box(middle - web, middle + web, subject.hub, bore)))
    sheet.add("rotor", box(middle - half, middle + half, -subject.hub, subject.hub))
    sheet.add("bore", box(middle - half, middle + half, -half, half))


def axis(sheet: Sheet, left: float, right: float) -> None:
    overhang = _AXIS_OVERHANG * sheet.pixel
    sheet.add("centre", line(left - overhang, right + overhang))


def face_pressure(sheet: Sheet, subject: Subject, inner: complex, outer: complex, normal: complex) -> None:
    """On the line between the points that stand for the inner and the outer radius. Once run in, it falls as 1/r."""
    shares = [index / _PLOT_STEPS for index in range(_PLOT_STEPS + 1)]
    uniform = subject.brake.pressure_model == "uniform_pressure"
    growth = 0.0 if uniform else subject.size.outer_radius / subject.size.inner_radius - 1
    feet = [inner + share * (outer - inner) for share in shares]
    tips = [foot + normal * PLOT * sheet.pixel / (1 + share * growth) for foot, share in zip(feet, shares, strict=True)]
    sheet.pressure("peak_pressure", feet, tips)
