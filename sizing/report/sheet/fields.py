"""The finite-element part of the sheet: its figures beside the formulas', and its fields on the rotor's section."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from sizing.arrays import Array
from sizing.model.afterwards.solved import Solved
from sizing.model.design import Design
from sizing.report import naming
from sizing.units import System, format_value

_BANDS = 10
_WIDTH, _TALLEST = 600, 260  # of the section in the picture
_MARGIN, _SCALE_HEIGHT = 40, 12
_UNJUDGED = "#ccc"
_TILES = 4  # each way in an element, so that a field looks smooth


@dataclass(frozen=True)
class Row:
    name: str
    case: str
    formula: str
    fem: str
    ratio: str
    verdict: str


def rows(design: Design) -> list[Row]:
    return [
        Row(
            each.brake.prefix + name,
            each.case.name,
            naming.shown(name, found.formula, design.problem.units),
            naming.shown(name, found.fem, design.problem.units),
            f"{found.ratio:.2f}" if math.isfinite(found.ratio) else "-",
            "warning" if found.disagrees else "ok",
        )
        for each in design.solved
        for name, found in each.comparisons.items()
    ]


def pictures(design: Design) -> list[tuple[str, Markup]]:
    """Captions and pictures: for each brake its hottest case, and that with the highest stress."""
    found, system = [], design.problem.units
    for brake in design.layout.brakes:
        own = [each for each in design.solved if each.brake is brake]
        if heated := [each for each in own if "surface_temperature" in each.comparisons]:
            each = max(heated, key=lambda each: each.temperatures.max())
            ends = each.temperatures.min(), each.temperatures.max()
            boxes, values = each.section.tiles(each.temperatures, _TILES)
            picture = _picture(boxes, values, ends, "temperature", system)
            found.append((_caption(each, "Temperature when the surface is hottest"), picture))
        if stressed := [each for each in own if each.stresses is not None]:
            each = max(stressed, key=lambda each: each.comparisons["rotor_stress"].fem)
            picture = _picture(
                each.section.boxes, each.stresses, (0.0, each.comparisons["rotor_stress"].fem), "stress", system
            )
            found.append((_caption(each, "Nominal stress at its highest, as at the worse face of each wall"), picture))
    return found


def _caption(solved: Solved, what: str) -> str:
    where = [solved.brake.section + " brake"] * bool(solved.brake.prefix) + [solved.case.name] * bool(solved.case.name)
    return f"{what}{': ' * bool(where)}{', '.join(where)}."


def _colours() -> list[str]:
    from matplotlib import colormaps, colors

    return [colors.to_hex(colour) for colour in colormaps["plasma"](np.linspace(0, 1, _BANDS))]


def _path(boxes: Sequence[Array], colour: str) -> str:
    outline = "".join(
        f"M{left:.1f} {top:.1f}H{right:.1f}V{bottom:.1f}H{left:.1f}z" for left, top, right, bottom in boxes
    )
    return f'<path d="{outline}" fill="{colour}" stroke="{colour}" stroke-width=".4"/>' if outline else ""


def _label(x: float, y: float, text: str) -> str:
    return Markup('<text x="{:.1f}" y="{:.1f}">{}</text>').format(x, y, text)


def _picture(boxes: Array, values: Array, ends: tuple[float, float], kind: str, system: System) -> Markup:
    """To scale, with the shaft's axis on the left. A box is its least radius and height, then its greatest."""
    (_, low, _, _), (_, _, radius, high) = boxes.min(axis=0), boxes.max(axis=0)
    scale = min(_WIDTH / radius, _TALLEST / (high - low))
    axis, bottom = _MARGIN + (_WIDTH - scale * radius) / 2, _SCALE_HEIGHT + scale * (high - low)
    placed = boxes * [scale, -scale, scale, -scale] + [axis, _SCALE_HEIGHT + scale * high] * 2
    edges = np.linspace(*ends, _BANDS + 1)
    bands = np.where(np.isnan(values), -1, np.digitize(values, edges[1:-1]))
    parts = [_path(placed[bands == -1], _UNJUDGED)]
    stops, top = _MARGIN + np.linspace(0, _WIDTH, _BANDS + 1), bottom + 3 * _SCALE_HEIGHT
    for band, colour in enumerate(_colours()):
        parts.append(_path([*placed[bands == band], (stops[band], top, stops[band + 1], top + _SCALE_HEIGHT)], colour))
    below = top + 2.2 * _SCALE_HEIGHT
    parts += [
        _label(x, below, format_value(edge, kind, system)) for x, edge in zip(stops[::2], edges[::2], strict=True)
    ]
    parts.append(f'<path d="M{axis:.1f} 0V{bottom + 4:.1f}" stroke="#555" stroke-dasharray="10 3 2 3"/>')
    parts.append(_label(axis, bottom + 1.5 * _SCALE_HEIGHT, "axis"))
    parts.append(
        _label(axis + scale * radius, bottom + 1.5 * _SCALE_HEIGHT, f"r = {format_value(radius, 'length', system)}")
    )
    frame = f'viewBox="0 0 {_WIDTH + 2 * _MARGIN} {below + 5:.0f}" role="img" aria-label="{kind} on the section"'
    return Markup(f'<svg class="field" {frame}>{"".join(parts)}</svg>')
