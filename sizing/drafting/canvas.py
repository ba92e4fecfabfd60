"""The description of one drawing, which both writers read.

The parts are added first, in metres. `fit` then sets the scale, and so the size of the arrows, gaps and text that
follow. Those are reckoned in pixels of a picture WIDTH wide.
"""

import math
from cmath import rect
from collections.abc import Sequence
from typing import NamedTuple

from sizing import quantities
from sizing.drafting import labels
from sizing.drafting.labels import NOTE_FONT, Label, text_width
from sizing.drafting.shapes import Bounds, Path, Shape, along, arc, direction, line, polygon, trace
from sizing.drafting.subject import Subject
from sizing.quantities import quantity

WIDTH, _TALLEST = 480, 430
GAP = 24  # between a part and a dimension, and from one dimension to the next
ARROW, HEAD = 34, 8  # the lengths of a force's arrow and of a dimension's arrowhead
_MARGIN, _NOTE_PITCH = 8, 17
_OVERSHOOT = 4  # of an extension line
_NEEDS_LEADER = 15
_TURN_LENGTH = 64


class Length(NamedTuple):
    """From `start` to `end`, measured on `axis`, on a line through `base`."""

    start: complex
    end: complex
    axis: complex
    base: complex


class Angle(NamedTuple):
    centre: complex
    radius: float
    start: float
    end: float


class Radius(NamedTuple):
    """Of a circle about the origin."""

    tip: complex


class Dimension(NamedTuple):
    measure: Length | Angle | Radius
    strokes: list[Path]  # for a writer whose format has no dimensions
    label: Label


class Canvas:
    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.shapes: list[tuple[str, Shape]] = []  # each with its layer, from back to front
        self.dimensions: list[Dimension] = []
        self.labels: list[Label] = []  # besides those of the dimensions
        self.remarks: list[str] = []
        self.notes: list[tuple[complex, str]] = []  # lines of text at the foot, each with the start of its baseline
        self.pixel = math.nan  # in metres
        self.bounds = Bounds(math.inf, -math.inf, math.inf, -math.inf)
        self._traces: list[list[complex]] = []
        self._named: set[str] = set()

    def _cover(self, shapes: Sequence[Shape]) -> None:
        traces = [trace(shape) for shape in shapes]
        self._traces += traces
        self._include([point for each in traces for point in each])

    def _include(self, points: Sequence[complex]) -> None:
        old, new = self.bounds, Bounds.of(points)
        self.bounds = Bounds(
            min(old.left, new.left), max(old.right, new.right), min(old.bottom, new.bottom), max(old.top, new.top)
        )

    def add(self, layer: str, *shapes: Shape) -> None:
        self.shapes += [(layer, shape) for shape in shapes]
        self._cover(shapes)

    def fit(self, pixels: float, metres: float = 0.0) -> None:
        """Choose the scale, leaving so much of the width for what is still to come."""
        left, right, bottom, top = self.bounds
        self.pixel = max((right - left + metres) / (WIDTH - 2 * _MARGIN - pixels), (top - bottom) / _TALLEST)

    def beside(self, side: complex, pixels: float = GAP) -> complex:
        """A point so far to the left or right of, or above or below, all that is drawn."""
        left, right, bottom, top = self.bounds
        edge = max(along(corner, side) for corner in (complex(left, bottom), complex(right, top)))
        return side * (edge + pixels * self.pixel)

    def _label(self, layer: str, name: str, anchor: complex, side: complex) -> Label:
        self._named.add(name)
        return Label(layer, quantity(name).symbol, self.subject.shown(name), anchor, side)

    def figure(self, layer: str, name: str, anchor: complex, side: complex, *, upright: bool = False) -> None:
        """The symbol and value of a figure, if the brake has it."""
        if self.subject.get(name) is not None:
            label = self._label(layer, name, anchor, side)
            label.upright, label.may_turn = upright, upright
            self.labels.append(label)

    def word(self, text: str, anchor: complex, side: complex, layer: str = "note") -> None:
        self.labels.append(Label(layer, "", text, anchor, side))

    def _head(self, tip: complex, way: complex, length: float = HEAD, spread: float = 0.3) -> Path:
        back = -way * length * self.pixel
        return polygon(tip, tip + back * complex(1, spread), tip + back * complex(1, -spread))

    def _bold_arrow(self, layer: str, shaft: Path, way: complex) -> None:
        length = 1.4 * HEAD
        self.add(layer, shaft, self._head(shaft.points[-1] + way * length * self.pixel, way, length, 0.4))

    def force(self, name: str | None, tip: complex, way: complex, side: complex, pixels: float = ARROW) -> None:
        """An arrow that ends at `tip`, with the value of `name` to one `side` of it."""
        tail = tip - way * pixels * self.pixel
        self._bold_arrow("force", line(tail, tip - way * 1.4 * HEAD * self.pixel), way)
        if name:
            self.figure("force", name, (tail + tip) / 2 + side * _OVERSHOOT * self.pixel, side)

    def rotation(self, radius: float, angle: float, forward: float, side: complex, centre: complex = 0j) -> None:
        """An arrow the way that the rotor turns. `forward` is 1 if that is anticlockwise going forward, else −1."""
        sense = -forward if self.subject.reverse else forward
        half = sense * min(_TURN_LENGTH * self.pixel / (2 * radius), math.pi / 4)
        self._bold_arrow("rotation", arc(radius, angle - half, angle + half, centre), rect(sense, angle + half) * 1j)
        self.word("reverse" if self.subject.reverse else "forward", centre + rect(radius, angle), side, "rotation")

    def _dimension(self, measure: Length | Angle | Radius, strokes: list[Path], label: Label) -> None:
        self.dimensions.append(Dimension(measure, strokes, label))
        self._cover(strokes)

    def length(
        self,
        name: str,
        start: complex,
        end: complex,
        axis: complex,
        base: complex,
        *,
        hang: complex = 0,
        half: bool = False,
    ) -> None:
        """Dimension `name`, or half of it. One that is not given, or is zero, is left to the notes.

        If it is shorter than its label, that goes beyond the end that lies towards `hang`, where one is given.
        """
        if not self.subject.get(name):
            return
        near, far = (base + axis * along(point - base, axis) for point in (start, end))
        way, side = direction(far - near), 1j * axis * math.copysign(1, along(base - start, 1j * axis))
        tight = abs(far - near) < 2.5 * HEAD * self.pixel  # then the arrowheads go outside
        out, facing = way * tight * 1.6 * HEAD * self.pixel, -way if tight else way
        strokes = [line(near - out, far + out), self._head(near, -facing), self._head(far, facing)]
        strokes += [line(point, foot + side * _OVERSHOOT * self.pixel) for point, foot in ((start, near), (end, far))]
        label = self._label("dimension", name, (near + far) / 2, side)
        label.may_turn = abs(far - near) < 2 * label.half_size(False).real * self.pixel
        label.upright = abs(axis.imag) > abs(axis.real) and not label.may_turn
        if label.may_turn and hang:
            label.anchor = max(near - out, far + out, key=lambda point: along(point, hang))
            label.side, label.may_turn = hang, False
        if half:
            self._named.discard(name)
            label.symbol, label.text = f"½{label.symbol}", self.subject.shown(name, 0.5)
        self._dimension(Length(start, end, axis, base), strokes, label)

    def angle(self, name: str, angle: Angle, rays: tuple[float, float], at: float = 0.5) -> None:
        """Its two legs run between the radii `rays`, and its label is that share of the way round."""
        centre, radius, start, end = angle
        if not 0 < abs(end - start) < math.tau:
            return
        sense = math.copysign(1, end - start)
        lean = sense * min(HEAD * self.pixel / (2 * radius), 1)  # so that a head lies on its arc
        strokes = [arc(radius, start, end, centre)]
        for leg, way in ((start, -sense * rect(1, start + lean)), (end, sense * rect(1, end - lean))):
            strokes.append(line(*(centre + rect(reach, leg) for reach in rays)))
            if abs(end - start) * radius > 2 * HEAD * self.pixel:
                strokes.append(self._head(centre + rect(radius, leg), 1j * way))
        outwards = rect(1, start + at * (end - start))
        label = self._label("dimension", name, centre + radius * outwards, outwards)
        self._dimension(angle, strokes, label)

    def radius(self, name: str, angle: float, beyond: float) -> None:
        """From the centre, with its line drawn out to a label at the radius `beyond`."""
        way, radius = rect(1, angle), self.subject.variables[name]
        strokes = [line(0j, way * beyond), self._head(way * radius, way)]
        self._dimension(Radius(way * radius), strokes, self._label("dimension", name, way * beyond, way))

    def pressure(self, name: str, feet: Sequence[complex], tips: Sequence[complex], cramped: bool = False) -> None:
        """A diagram that stands on `feet`, labelled with its peak `name`. Nothing where there is none."""
        if not self.subject.get(name):
            return
        pairs = list(zip(feet, tips, strict=True))
        self.add("pressure", polygon(*tips, *reversed(feet)), *(line(*pair) for pair in pairs[2:-1:2]))
        if cramped:  # dimensions run close beside these, but there is room above
            corner = max(tips, key=lambda tip: abs(tip.real) + tip.imag)
            self.figure("pressure", name, corner, complex(math.copysign(0.9, corner.real), 0.4))
            return
        heights = [abs(tip - foot) for foot, tip in pairs]
        peaks = [pair for pair, height in zip(pairs, heights, strict=True) if math.isclose(height, max(heights))]
        foot, tip = peaks[len(peaks) // 2]
        side = direction(tip - foot)
        self.figure("pressure", name, tip, side, upright=abs(side.real) > 2 * abs(side.imag))

    def _frame(self) -> Bounds:
        """The bounds, but no narrower than the picture within its margins."""
        left, right, bottom, top = self.bounds
        spare = max((WIDTH - 2 * _MARGIN) * self.pixel - (right - left), 0) / 2
        return Bounds(left - spare, right + spare, bottom, top)

    def _place_labels(self) -> None:
        every = [dimension.label for dimension in self.dimensions] + self.labels
        labels.place(every, self._traces, self._frame(), self.pixel)
        for each in every:
            half, away = each.half_size(each.upright) * self.pixel, each.anchor - each.centre
            self._include([each.centre - half, each.centre + half])
            edge = complex(min(max(away.real, -half.real), half.real), min(max(away.imag, -half.imag), half.imag))
            if abs(away - edge) > _NEEDS_LEADER * self.pixel:
                self.shapes.append(("leader", line(each.anchor, each.centre + edge)))

    def _note_lines(self) -> list[str]:
        """The variables that no dimension shows, and then the remarks."""
        subject = self.subject
        if subject.symbols_only:
            return [subject.title]
        lines: list[str] = []
        for name in (name for name in subject.noted if name not in self._named):
            if subject.get(name) is None and name != "rotor_thickness":
                continue
            item = f"{quantities.label(name)} {'not given' if subject.get(name) is None else subject.shown(name)}"
            if lines and text_width(f"{lines[-1]} · {item}", NOTE_FONT) < WIDTH - 2 * _MARGIN:
                lines[-1] += f" · {item}"
            else:
                lines.append(item)
        locks = ["This brake locks by itself at its nominal friction."] * subject.locks
        key = " p is the peak pressure." * any(layer == "pressure" for layer, _ in self.shapes)
        return [*lines, *locks, *self.remarks, "To scale; parts with no dimension are indicative." + key]

    def finish(self) -> None:
        """Place the labels and the notes, and make `bounds` the edge of the picture."""
        self._place_labels()
        left, right, bottom, top = self._frame()
        margin, pitch = _MARGIN * self.pixel, _NOTE_PITCH * self.pixel
        for row, text in enumerate(self._note_lines(), 1):
            self.notes.append((complex(left, bottom - margin - row * pitch), text))
        self.bounds = Bounds(left - margin, right + margin, self.notes[-1][0].imag - 1.5 * margin, top + margin)
