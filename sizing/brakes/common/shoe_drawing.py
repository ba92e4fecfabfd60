"""What drawings of long shoes share. The first is on the left, resting at the bottom and pushed at the top."""

import math
from cmath import phase, rect
from dataclasses import dataclass

from sizing.brakes.common import drum_drawing, shoe_pair
from sizing.brakes.view import BrakeView
from sizing.dimensions import SECOND, Dimensions
from sizing.drafting.canvas import ARROW, GAP, Canvas
from sizing.drafting.shapes import DOWN, UP, Path, bar

PRESSURES = ("first_shoe_pressure", "second_shoe_pressure")
# In radii: from the centre line to a shoe's free end, and the arcs on which angles are dimensioned.
_TOE, _DUPLEX_TOE, HEEL, _ARM_TOE = 0.3, 0.42, 0.15, 0.85
ANGLE_RADII = (0.62, 0.44)


@dataclass(frozen=True)
class Placed:
    """Its own axes have x towards its heel, which is the end that rests, and its lining towards +y."""

    index: int
    size: Dimensions
    heel_angle: float  # of its x axis on the canvas
    hand: int  # 1 if its angles run anticlockwise on the canvas
    leads: bool

    def angle(self, own: float) -> float:
        return self.heel_angle + self.hand * own

    def point(self, own: complex) -> complex:
        return rect(abs(own), self.angle(phase(own)))


def _is_duplex(view: BrakeView) -> bool:
    return bool(view.type.per_shoe) and not view.type.symmetric


def placed_shoes(view: BrakeView) -> list[Placed]:
    """A duplex's second shoe is the first turned half round; any other is its mirror image."""
    sizes, duplex = shoe_pair.each_shoe(view.size), _is_duplex(view)
    first = Placed(0, sizes[0], -math.pi / 2, -1, not view.reverse)
    second = Placed(1, sizes[1], math.pi / 2 if duplex else -math.pi / 2, -1 if duplex else 1, duplex != view.reverse)
    return [first, second] if view.type.per_shoe else [first]


def own(view: BrakeView, name: str, index: int) -> str | None:
    """The variable to dimension on a shoe; None on a second one that has the first's."""
    name = SECOND * index + name
    return name if name in view.variables else None


def force_names(view: BrakeView) -> list[str | None]:
    """Equal forces are named once."""
    first, second = view.get("first_shoe_force"), view.get("second_shoe_force")
    if first and second and not math.isclose(first, second):
        return ["first_shoe_force", "second_shoe_force"]
    return ["actuation_force", None]


def web_radius(view: BrakeView) -> float:
    return drum_drawing.lining_radii(view)[2] + view.half_bar * (-1 if view.type.internal else 1)


def body(
    canvas: Canvas, view: BrakeView, shoe: Placed, ends: tuple[complex, complex], arc: tuple[float, float]
) -> None:
    """A web from heel to toe that follows the drum behind the lining, which covers `arc`."""
    web, (heel, toe), (start, end) = web_radius(view), ends, arc
    # An arm outside leaves the drum on a tangent; a web inside, on a chord.
    heel_turn, toe_turn = (math.acos(min(abs(point), web) / max(abs(point), web)) if web > 0 else 0 for point in ends)
    spare = 0.0 if view.type.internal else (end - start) / 3
    first = min(start + spare, phase(heel) + heel_turn)
    last = max(end - spare, phase(toe) - toe_turn)
    points = [shoe.point(point) for point in (heel, rect(web, first), rect(web, last), toe)]
    canvas.add("steel", bar(Path(points, [0.0, shoe.hand * (last - first)]), view.half_bar))
    drum_drawing.lining(canvas, view, shoe.angle(start), shoe.angle(end))


def toe_of(view: BrakeView, distance: float) -> complex:
    """Where the actuator bears, on a line so far from the centre."""
    if not view.type.internal:
        return complex(-distance, _ARM_TOE * web_radius(view))
    wanted = (_DUPLEX_TOE if _is_duplex(view) else _TOE) * view.radius
    room = math.sqrt(max(web_radius(view) ** 2 - distance**2, 0))
    return complex(-distance, max(min(wanted, room), HEEL * view.radius))


def push(canvas: Canvas, view: BrakeView, shoe: Placed, toe: complex, name: str | None) -> None:
    """Outwards on a shoe inside the drum, and inwards on one outside."""
    outwards, inner_edge = shoe.point(1j), shoe.point(toe - 1j * view.half_bar)
    if view.type.internal:
        room = (toe.imag - view.half_bar) / canvas.pixel - 1
        canvas.force(name, inner_edge, outwards, shoe.point(1), min(max(room, ARROW / 2), 0.7 * ARROW))
    else:
        canvas.force(name, inner_edge - outwards * ARROW * canvas.pixel, -outwards, UP)


def role(canvas: Canvas, view: BrakeView, shoe: Placed, word: str | None = None) -> None:
    """Beside the shoe's heel, outside the drum."""
    way = shoe.point(rect(1, math.radians(32)))
    reach = drum_drawing.outside(view) + drum_drawing.PLOT * view.radius / 2
    canvas.word(word or ("leading" if shoe.leads else "trailing"), way * max(reach, web_radius(view)), way)


def annotate_drum(canvas: Canvas, view: BrakeView, forward: int) -> None:
    internal, rim = view.type.internal, drum_drawing.outside(view)
    if internal:
        canvas.radius("radius", math.radians(-80), rim + 0.9 * GAP * canvas.pixel)
        canvas.rotation(rim + 0.6 * GAP * canvas.pixel, math.pi / 2, forward, UP)
    else:
        canvas.radius("radius", math.radians(58), rim + 0.9 * GAP * canvas.pixel)
        canvas.rotation(0.76 * view.radius, math.pi / 2, forward, DOWN)
    drum_drawing.section(canvas, view)


def sine_pressure(
    canvas: Canvas, view: BrakeView, name: str, ends: tuple[float, float], first: float, way: int
) -> None:
    """As sin ψ, where ψ is `first` at the first end and from there rises or falls."""
    drum_drawing.pressure(canvas, view, name, *ends, lambda angle: math.sin(first + way * angle))
