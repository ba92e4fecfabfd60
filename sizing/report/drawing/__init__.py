"""Drawings of a design, to scale."""

from dataclasses import dataclass
from io import StringIO

from sizing.problem.design import Design
from sizing.units import display_unit, format_value


@dataclass(frozen=True)
class Drawing:
    title: str
    svg: str


def _radii(design: Design) -> list[float]:
    return [design[brake.prefix + brake.type.size_variable] for brake in design.layout.brakes]


def drawings(design: Design) -> list[Drawing]:
    """One for each brake."""
    return [
        Drawing(
            brake.prefix.replace("_", " ") + brake.type.name,
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 480 480"><rect width="480" height="480" fill="#fff"/>'
            '<circle cx="240" cy="240" r="200" fill="#eee" stroke="#222"/>'
            f'<text x="240" y="240">r {format_value(radius, "length", design.problem.units)}</text></svg>',
        )
        for brake, radius in zip(design.layout.brakes, _radii(design), strict=True)
    ]


def dxf_bytes(design: Design) -> bytes:
    """At true size."""
    from ezdxf.filemanagement import new

    document, text = new(units=4 if design.problem.units == "si" else 1), StringIO()
    radii = [display_unit("length", design.problem.units).from_si(radius) for radius in _radii(design)]
    for index, radius in enumerate(radii):
        document.modelspace().add_circle((3 * index * max(radii), 0), radius)
    document.write(text)
    return text.getvalue().encode()
