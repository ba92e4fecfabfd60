"""Plane geometry. A point is a complex number in metres, with y upwards; angles run anticlockwise."""

import math
from cmath import phase, rect
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

LEFT, RIGHT, UP, DOWN = -1 + 0j, 1 + 0j, 1j, -1j
_NEARLY_A_TURN = math.radians(359)  # an arc needs two distinct ends
_TRACE_STEP = math.radians(15)
_SHARPEST_MITRE = 0.5  # 1 + cos of the turn: a sharper corner would grow a spike


class Circle(NamedTuple):
    centre: complex
    radius: float


class Path(NamedTuple):
    """From point to point, straight or along an arc that turns through that step's entry in `sweeps`."""

    points: Sequence[complex]
    sweeps: Sequence[float] = ()
    closed: bool = False

    def steps(self) -> Iterator[tuple[complex, complex, float]]:
        ends = [*self.points[1:], self.points[0]] if self.closed else self.points[1:]
        return zip(self.points, ends, [*self.sweeps, *[0.0] * len(ends)], strict=False)


Shape: TypeAlias = Circle | Path


def direction(vector: complex) -> complex:
    return rect(1, phase(vector))


def along(point: complex, axis: complex) -> float:
    """The point's coordinate on a unit axis."""
    return (point / axis).real


def arc_centre(start: complex, end: complex, sweep: float) -> complex:
    return (start + end) / 2 + 0.5j * (end - start) / math.tan(sweep / 2)


def line(*points: complex) -> Path:
    return Path(points)


def polygon(*points: complex) -> Path:
    return Path(points, closed=True)


def box(left: float, right: float, bottom: float, top: float) -> Path:
    return polygon(complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top))


def arc(radius: float, start: float, end: float, centre: complex = 0j) -> Path:
    sweep = math.copysign(min(abs(end - start), _NEARLY_A_TURN), end - start)
    return Path([centre + rect(radius, start), centre + rect(radius, start + sweep)], [sweep])


def sector(inner: float, outer: float, start: float, end: float) -> Path:
    """Part of a ring about the origin."""
    near, far = arc(inner, start, end), arc(outer, start, end)
    return Path([*near.points, *reversed(far.points)], [near.sweeps[0], 0.0, -near.sweeps[0]], closed=True)


def bar(spine: Path, half_width: float) -> Path:
    """The outline of a bar with round ends."""
    steps = list(spine.steps())
    leaving = [direction(end - start) * rect(1, -sweep / 2) for start, end, sweep in steps]
    arriving = [direction(end - start) * rect(1, sweep / 2) for start, end, sweep in steps]
    offsets = [
        1j * half_width * (before + after) / max(1 + along(after, before), _SHARPEST_MITRE)
        for before, after in zip([leaving[0], *arriving], [*leaving, arriving[-1]], strict=True)
    ]
    right, left = ([p + side * offset for p, offset in zip(spine.points, offsets, strict=True)] for side in (-1, 1))
    sweeps = [sweep for _, _, sweep in steps]
    return Path([*right, *reversed(left)], [*sweeps, math.pi, *(-s for s in reversed(sweeps)), math.pi], closed=True)


def both_halves(path: Path) -> tuple[Path, Path]:
    """The upper half of a section, and its mirror image in the shaft's axis."""
    return path, Path([point.conjugate() for point in path.points], [-sweep for sweep in path.sweeps], path.closed)


def trace(shape: Shape) -> list[complex]:
    """Points along the shape, near enough to be joined by straight lines."""
    if isinstance(shape, Circle):
        count = round(math.tau / _TRACE_STEP)
        return [shape.centre + rect(shape.radius, index * _TRACE_STEP) for index in range(count + 1)]
    if not shape.sweeps:
        return [*shape.points, *shape.points[: shape.closed]]
    points = [shape.points[0]]
    for start, end, sweep in shape.steps():
        if (count := math.ceil(abs(sweep) / _TRACE_STEP)) > 1:
            centre = arc_centre(start, end, sweep)
            points += [centre + (start - centre) * rect(1, sweep * index / count) for index in range(1, count)]
        points.append(end)
    return points


class Bounds(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float

    @classmethod
    def of(cls, points: Sequence[complex]) -> "Bounds":
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs), max(xs), min(ys), max(ys))
