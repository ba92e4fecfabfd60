"""The design space: the coordinates of the search, and the grid that a drawing's dimensions lie on."""

import math
from collections.abc import Callable, Mapping

import numpy as np

from sizing.arrays import Array
from sizing.quantities import quantity
from sizing.search.formulation.ranges import Range
from sizing.units import System, display_unit

# (below this value, this step), in the units shown.
_LENGTH_STEPS = {
    "si": ((10, 0.05), (400, 0.1), (1000, 0.5), (math.inf, 1.0)),
    "inch": ((1, 0.002), (8, 0.005), (40, 0.02), (math.inf, 0.05)),
}
_FINE = 0.12  # between neighbouring values, as of cylinders' bores
_ANGLE_STEP = 0.5
_SIGNIFICANT_DIGITS = 4  # of forces, pressures and ratios


def drawing_step(name: str, value: float, system: System) -> float:
    """The SI spacing of round values near `value`."""
    kind = quantity(name).kind
    unit = display_unit(kind, system)
    shown = abs(unit.from_si(value))
    if kind == "length":
        step = next(step for below, step in _LENGTH_STEPS[system] if shown < below)
    elif kind == "angle":
        step = quantity(name).step or _ANGLE_STEP
    else:
        step = 10.0 ** (math.floor(math.log10(shown or 1)) + 1 - _SIGNIFICANT_DIGITS)
    return float(unit.to_si(step))


class DesignSpace:
    """The free variables as coordinates: the logarithm where a range is positive, else a share of the range.

    Brake formulas are nearly power laws, so in logarithms they are nearly linear and equally scaled.
    `step(name, value)` is the spacing of the round values near `value`.
    """

    def __init__(self, ranges: Mapping[str, Range], step: Callable[[str, float], float]) -> None:
        self.ranges, self.step = dict(ranges), step
        self.fixed = {name: each.low for name, each in ranges.items() if each.low == each.high and not each.of}
        self.names = [name for name in ranges if name not in self.fixed]
        free = [ranges[name] for name in self.names]
        self._logarithmic = np.array([each.low > 0 for each in free], bool)
        self._width = np.array([each.high - each.low for each in free])
        self.lower = self._coordinates(np.array([each.low for each in free]))
        self.upper = self._coordinates(np.array([each.high for each in free]))
        self.listed = {
            index: np.log(each.choices) if each.low > 0 else np.array(each.choices) / self._width[index]
            for index, each in enumerate(free)
            if each.choices
        }

    @property
    def finely_listed(self) -> bool:
        """It has listed variables, and each has values so close that a design can take the nearest at little loss."""
        steps = [np.median(np.diff(choices)) for choices in self.listed.values()]
        return bool(steps) and max(steps) < _FINE

    def _coordinates(self, ratios: Array) -> Array:
        return np.where(self._logarithmic, np.log(np.maximum(ratios, np.finfo(float).tiny)), ratios / self._width)

    def values(self, points: Array) -> dict[str, Array]:
        """Every variable, fixed ones too, for points given as rows."""
        ratios = np.ascontiguousarray(np.where(self._logarithmic, np.exp(points), points * self._width).T)
        values = {name: np.full(len(points), value, float) for name, value in self.fixed.items()}
        for name, ratio in zip(self.names, ratios, strict=True):
            of = self.ranges[name].of
            values[name] = ratio * values[of] if of else ratio
        return values

    def points(self, free_values: Array) -> Array:
        """The inverse of `values`, from a column per free variable."""
        ratios = np.array(free_values, float)
        for index, name in enumerate(self.names):
            of = self.ranges[name].of
            if of:
                ratios[:, index] /= self.fixed[of] if of in self.fixed else free_values[:, self.names.index(of)]
        return self._coordinates(ratios)

    def from_unit_cube(self, shares: Array) -> Array:
        return self.lower + shares * (self.upper - self.lower)

    def snapped(self, points: Array) -> Array:
        """The points with each listed variable at its nearest choice."""
        points = np.array(points)
        for index, choices in self.listed.items():
            points[:, index] = choices[np.abs(points[:, index, None] - choices).argmin(axis=1)]
        return points

    def lies_between(self, point: Array) -> bool:
        """Whether a listed variable is at none of its choices."""
        return not np.allclose(self.snapped(point[None]), point)
