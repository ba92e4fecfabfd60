"""Drawings of a design, to scale. Each family describes its brake on a Sheet, which is written as SVG or DXF."""

from collections.abc import Callable
from dataclasses import dataclass

from sizing.problem.design import Design
from sizing.report.drawing import band, blocks, cone, disc, plate, shoes
from sizing.report.drawing.sheet import Sheet
from sizing.report.drawing.subject import Subject
from sizing.report.drawing.svg import write_svg

__all__ = ["Drawing", "drawings", "dxf_bytes"]

_DRAW: dict[str, Callable[[Sheet, Subject], None]] = {
    "band_simple": band.draw,
    "band_differential": band.draw,
    "band_backstop": band.draw,
    "block": blocks.draw_short,
    "block_pivoted": blocks.draw_hinged,
    "shoe_external": shoes.draw_pivoted,
    "shoe_external_double": shoes.draw_pivoted,
    "drum_simplex": shoes.draw_pivoted,
    "drum_duplex": shoes.draw_pivoted,
    "drum_sliding": shoes.draw_sliding,
    "drum_sliding_duplex": shoes.draw_sliding,
    "drum_duo_servo": shoes.draw_duo_servo,
    "disc": disc.draw,
    "plate": plate.draw,
    "cone": cone.draw,
}


@dataclass(frozen=True)
class Drawing:
    title: str  # plain text
    svg: str  # to put in a page, or to save as a file


def _sheets(design: Design) -> list[Sheet]:
    sheets = [Sheet(Subject(design, brake)) for brake in design.layout.brakes]
    for sheet in sheets:
        _DRAW[sheet.subject.brake.type.name](sheet, sheet.subject)
        sheet.finish()
    return sheets


def drawings(design: Design) -> list[Drawing]:
    """One for each brake: a vehicle has a front and a rear one."""
    return [Drawing(sheet.subject.title, write_svg(sheet)) for sheet in _sheets(design)]


def dxf_bytes(design: Design) -> bytes:
    """A DXF file of the same drawings side by side, at true size in millimetres or inches."""
    from sizing.report.drawing.dxf import write_dxf  # ezdxf is slow to load

    return write_dxf(_sheets(design), design.problem.units)
