"""A canvas as SVG. It has no ids and no style sheet, so any number of them can share a page."""

import math
from html import escape
from itertools import groupby

from sizing.drafting.canvas import Canvas
from sizing.drafting.labels import FONT, NOTE_FONT, SYMBOL_FONT, Label
from sizing.drafting.shapes import Circle, Path, Shape

_INK, _GREY, _RED, _BLUE, _GREEN = "#222", "#556", "#b3261e", "#1a56a8", "#0b7268"
_PAINT = {
    "rotor": 'fill="#d5d9de"',
    "web": 'fill="#f5f6f8"',
    "bore": 'fill="#fff"',
    "lining": 'fill="#e2a84f"',
    "steel": 'fill="#a3aebb"',
    "pivot": f'fill="{_INK}"',
    "pin": 'fill="#fff"',
    "band": 'stroke-width="2.4"',
    "centre": 'stroke-width=".5" stroke-dasharray="9 2 2 2"',
    "pressure": f'fill="{_GREEN}" fill-opacity=".16" stroke="{_GREEN}" stroke-width=".6"',
    "force": f'fill="{_RED}" stroke="{_RED}"',
    "rotation": f'fill="{_BLUE}" stroke="{_BLUE}"',
    "dimension": f'fill="{_GREY}" stroke="{_GREY}" stroke-width=".6"',
    "leader": f'stroke="{_GREY}" stroke-width=".6" stroke-dasharray="2 2"',
}
_TEXT = {"dimension": _INK, "note": _GREY, "force": _RED, "rotation": _BLUE, "pressure": _GREEN}
_SUBSCRIPTS = str.maketrans("12", "₁₂")  # or θ1 and 10° would read as one number
_BASELINE = 0.34 * FONT  # below the middle of a line of text


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


class _Picture:
    def __init__(self, canvas: Canvas) -> None:
        self.pixel, self.corner = canvas.pixel, complex(canvas.bounds.left, canvas.bounds.top)

    def xy(self, point: complex) -> tuple[str, str]:
        at = (point - self.corner) / self.pixel
        return _number(at.real), _number(-at.imag)

    def outline(self, shape: Path) -> str:
        """As path data."""
        if not shape.sweeps:
            points = [(point - self.corner) / self.pixel for point in shape.points]
            numbers = "".join([f"{at.real:.1f} {-at.imag:.1f} " for at in points])
            return "M" + numbers.replace(".0 ", " ")[:-1] + "Z" * shape.closed
        data = "M" + " ".join(self.xy(shape.points[0]))
        for start, end, sweep in shape.steps():
            if sweep:
                radius = _number(abs((end - start) / (2 * self.pixel * math.sin(sweep / 2))))
                data += f"A{radius} {radius} 0 {abs(sweep) > math.pi:d} {sweep < 0:d} "
            data += "L" * (not sweep) + " ".join(self.xy(end))
        return data + "Z" * shape.closed

    def layer(self, name: str, shapes: list[Shape]) -> str:
        parts, lines, heads = [], "", ""
        for shape in shapes:
            if isinstance(shape, Circle):
                x, y = self.xy(shape.centre)
                parts.append(f'<circle cx="{x}" cy="{y}" r="{_number(abs(shape.radius) / self.pixel)}"/>')
            elif not shape.closed:
                lines += self.outline(shape)
            elif name == "steel":  # these overlap, so each must hide the last
                parts.append(f'<path d="{self.outline(shape)}"/>')
            else:
                heads += self.outline(shape)
        bold = ' stroke-width="2.2"' * (name in ("force", "rotation"))
        parts += [f'<path d="{heads}"/>' * bool(heads), f'<path fill="none"{bold} d="{lines}"/>' * bool(lines)]
        return f'<g data-layer="{name}" {_PAINT[name]}>{"".join(parts)}</g>'

    def label(self, label: Label) -> str:
        x, y = self.xy(label.centre + _BASELINE * self.pixel * (1 if label.upright else -1j))
        where = f'transform="translate({x} {y})rotate(-90)"' if label.upright else f'x="{x}" y="{y}"'
        letters = escape(label.symbol.translate(_SUBSCRIPTS))
        symbol = f'<tspan font-family="Times,serif" font-style="italic" font-size="{SYMBOL_FONT}">{letters}</tspan> '
        colour = f' fill="{_TEXT[label.layer]}"' * (label.layer != "dimension")
        return f"<text {where}{colour}>{symbol * bool(label.symbol)}{escape(label.text)}</text>"

    def note(self, start: complex, text: str) -> str:
        x, y = self.xy(start)
        return f'<text x="{x}" y="{y}">{escape(text)}</text>'


def write_svg(canvas: Canvas) -> str:
    picture = _Picture(canvas)
    width, height = picture.xy(complex(canvas.bounds.right, canvas.bounds.bottom))
    shapes = [*canvas.shapes, *(("dimension", stroke) for each in canvas.dimensions for stroke in each.strokes)]
    layers = (picture.layer(name, [shape for _, shape in run]) for name, run in groupby(shapes, lambda each: each[0]))
    labels = (picture.label(label) for label in (*(each.label for each in canvas.dimensions), *canvas.labels))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" '
        f'font-family="Arial,Helvetica,sans-serif"><title>{escape(canvas.subject.title)}</title>'
        f'<rect width="{width}" height="{height}" fill="#fff"/>'
        f'<g stroke="{_INK}" stroke-width=".9" stroke-linejoin="round">{"".join(layers)}</g>'
        f'<g font-size="{FONT}" text-anchor="middle" fill="{_INK}" stroke="#fff" stroke-width="3" '
        f'stroke-linejoin="round" paint-order="stroke">{"".join(labels)}</g>'
        f'<g font-size="{NOTE_FONT}" fill="{_GREY}">{"".join(picture.note(*note) for note in canvas.notes)}</g></svg>'
    )
