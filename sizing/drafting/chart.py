"""A line chart as plain data in the reader's units, which scripts/charts.js draws."""

import math
from typing import Any, Literal, TypeAlias

import numpy as np

from sizing.arrays import Array
from sizing.quantities import quantity
from sizing.units import System, display_unit

Panel: TypeAlias = dict[str, Any]  # a title, charts shown one at a time, and perhaps the name of the first
Style: TypeAlias = Literal["solid", "dash", "dot", "dashdot", "area", "point"]
Colour: TypeAlias = Literal["blue", "orange", "green", "grey"]
_DIGITS = 5


class Chart:
    """`x` and `y` are each a title, and the name of a quantity that has the axis's unit."""

    def __init__(self, name: str, x: tuple[str, str], y: tuple[str, str], system: System, note: str) -> None:
        self._units = [display_unit(quantity(like).kind, system) for _, like in (x, y)]
        titles = [
            title + (f" [{unit.label}]" if unit.label else "")
            for (title, _), unit in zip((x, y), self._units, strict=True)
        ]
        self.data: dict[str, Any] = {"name": name, "titles": titles, "note": note, "lines": [], "bands": []}

    def _shown(self, axis: int, si: Array) -> list[float | None]:
        values = self._units[axis].from_si(np.atleast_1d(np.asarray(si, float))).tolist()
        return [float(f"{value:.{_DIGITS}g}") if math.isfinite(value) else None for value in values]

    def line(self, name: str, x: Array, y: Array, colour: Colour, style: Style = "solid") -> None:
        points = {"x": self._shown(0, x), "y": self._shown(1, y)}
        self.data["lines"].append({"name": name, "colour": colour, "style": style, **points})

    def band(self, name: str, low: float, high: float, colour: Colour) -> None:
        """A shaded stretch of the x axis."""
        self.data["bands"].append({"name": name, "colour": colour, "x": self._shown(0, [low, high])})

    def cap(self, highest: float) -> None:
        """Cut the y axis off, for a line that runs to infinity."""
        self.data["cap"] = self._shown(1, highest)[0]
