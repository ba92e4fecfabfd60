"""Canvases as a DXF file, at true size. The first brake's shaft is at the origin."""

import math
from cmath import phase
from collections.abc import Sequence
from io import StringIO

from ezdxf.enums import InsertUnits, TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from sizing.drafting.canvas import GAP, HEAD, Angle, Canvas, Dimension, Length
from sizing.drafting.labels import FONT, NOTE_FONT, Label
from sizing.drafting.shapes import Circle, Shape, arc_centre
from sizing.units import System, display_unit

_COLOURS = {  # by AutoCAD's colour index
    "ROTOR": 7, "LINING": 30, "STEEL": 8, "PIVOT": 7, "CENTRE": 8, "PRESSURE": 3, "FORCE": 1, "ROTATION": 150,
    "DIMENSION": 4, "NOTE": 7,
}  # fmt: skip
_MERGED = {"web": "rotor", "bore": "rotor", "band": "steel", "pin": "pivot", "leader": "note"}
_CAPITALS = 0.7  # DXF measures text by their height, in ems
_FONT = "LABEL"


def _layer(name: str) -> dict[str, str]:
    return {"layer": _MERGED.get(name, name).upper()}


class _Space:
    """The model space, as one canvas sees it."""

    def __init__(self, space: Modelspace, canvas: Canvas, shift: float, system: System) -> None:
        self.space, self.shift, self.unit = space, shift, display_unit("length", system)
        self.pixel = canvas.pixel / self.unit.scale
        self.style = {
            "dimtxt": _CAPITALS * FONT * self.pixel,
            "dimasz": HEAD * self.pixel,
            **dict.fromkeys(("dimexe", "dimexo", "dimgap"), 2 * self.pixel),
            "dimtxsty": _FONT,
            "dimdec": 3 if system == "si" else 4,
            "dimadec": 2,
            "dimzin": 8,  # no trailing zeros
            "dimazin": 2,
            "dimdsep": ord("."),
            "dimtad": 0,
            "dimtofl": 1,
            "dimclre": _COLOURS["DIMENSION"],
            "dimclrd": _COLOURS["DIMENSION"],
        }

    def xy(self, point: complex) -> tuple[float, float]:
        return (point.real + self.shift) / self.unit.scale, point.imag / self.unit.scale

    def shape(self, layer: str, shape: Shape) -> None:
        if isinstance(shape, Circle):
            self.space.add_circle(self.xy(shape.centre), abs(shape.radius) / self.unit.scale, _layer(layer))
        elif not shape.sweeps:
            self.space.add_lwpolyline(map(self.xy, shape.points), close=shape.closed, dxfattribs=_layer(layer))
        else:
            for start, end, sweep in shape.steps():
                if sweep and start != end:
                    centre = arc_centre(start, end, sweep)
                    first, last = (math.degrees(phase(point - centre)) for point in (start, end))
                    radius = abs(start - centre) / self.unit.scale
                    self.space.add_arc(self.xy(centre), radius, first, last, sweep > 0, _layer(layer))
                elif start != end:
                    self.space.add_line(self.xy(start), self.xy(end), _layer(layer))

    def dimension(self, dimension: Dimension) -> None:
        measure, label, space = dimension.measure, dimension.label, self.space
        sign = "-" * label.text.startswith("-")
        text = f"{label.symbol} = {sign}<>"  # the reader puts in what it measures
        common: dict = {"dimstyle": "Standard", "override": dict(self.style), "dxfattribs": _layer("dimension")}
        if isinstance(measure, Length):
            ends = self.xy(measure.start), self.xy(measure.end)
            turn = math.degrees(phase(measure.axis))
            made = space.add_linear_dim(self.xy(measure.base), *ends, angle=turn, text=text, **common)
        elif isinstance(measure, Angle):
            for leg in (stroke for stroke in dimension.strokes if not (stroke.sweeps or stroke.closed)):
                self.shape("dimension", leg)
            start, end = sorted(map(math.degrees, (measure.start, measure.end)))
            radius = measure.radius / self.unit.scale
            made = space.add_angular_dim_cra(self.xy(measure.centre), radius, start, end, 0, text=text, **common)
        else:
            # The location is the knee of a leader, and the text lies outwards from there.
            back = (label.half_size(False).real + 2 * HEAD) * self.pixel * self.unit.scale
            knee = math.copysign(max(abs(label.centre.real) - back, back / 10), label.centre.real)
            radius, where = abs(measure.tip) / self.unit.scale, self.xy(complex(knee, label.centre.imag))
            common["override"] |= {"dimtoh": 1, "dimtmove": 0, "dimcen": 0}
            space.add_radius_dim(self.xy(0j), radius=radius, location=where, text=text, **common).render()
            return
        made.dimension.dxf.text_rotation = 90 if label.upright else 360  # 0 would mean along the line
        made.set_location(self.xy(label.centre))
        made.render()

    def text(self, layer: str, text: str, at: complex, font: float, align: TextEntityAlignment, turn: float) -> None:
        attributes = {**_layer(layer), "style": _FONT}
        made = self.space.add_text(text, height=_CAPITALS * font * self.pixel, rotation=turn, dxfattribs=attributes)
        made.set_placement(self.xy(at), align=align)

    def label(self, label: Label) -> None:
        text = f"{label.symbol} {label.text}".strip()
        self.text(label.layer, text, label.centre, FONT, TextEntityAlignment.MIDDLE_CENTER, 90 * label.upright)


def _literal(text: str) -> str:
    """Without the codes that a reader would take for formatting."""
    return text.replace("\\", "/").replace("^", "^ ").replace("%", "% ")


def write_dxf(canvases: Sequence[Canvas], system: System) -> bytes:
    document = new("R2013", units=InsertUnits.Millimeters if system == "si" else InsertUnits.Inches)
    document.header["$MEASUREMENT"] = int(system == "si")
    document.styles.add(_FONT, font="arial.ttf")
    for name, colour in _COLOURS.items():
        document.layers.add(name, color=colour)
    unit, left = display_unit("length", system), canvases[0].bounds.left
    for canvas in canvases:
        space = _Space(document.modelspace(), canvas, left - canvas.bounds.left, system)
        for layer, shape in canvas.shapes:
            space.shape(layer, shape)
        for dimension in canvas.dimensions:
            space.dimension(dimension)
        for label in canvas.labels:
            space.label(label)
        heading = (
            complex(canvas.notes[0][0].real, canvas.bounds.top),
            f"{_literal(canvas.subject.title)} ({unit.label})",
        )
        for start, text in (heading, *canvas.notes):
            space.text("note", text, start, NOTE_FONT, TextEntityAlignment.LEFT, 0)
        left += canvas.bounds.right - canvas.bounds.left + GAP * canvas.pixel
    bottom, top = min(canvas.bounds.bottom for canvas in canvases), max(canvas.bounds.top for canvas in canvases)
    start = canvases[0].bounds.left
    middle = (start + left) / (2 * unit.scale), (bottom + top) / (2 * unit.scale)
    document.set_modelspace_vport(1.1 * max(top - bottom, left - start) / unit.scale, middle)
    stream = StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())
