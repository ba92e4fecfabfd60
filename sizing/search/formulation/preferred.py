"""Preferred sizes: the dimensions that one would order, as listed choices in place of ranges."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from sizing.quantities import declared_name, quantity
from sizing.search.formulation.ranges import Range
from sizing.units import System, display_unit

Steps = tuple[tuple[float, float], ...]  # (below this value, this step), in the units shown

_R20 = (100, 112, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400, 450, 500, 560, 630, 710, 800, 900)  # ISO 3
_INCH_DIAMETERS: Steps = ((4, 1 / 4), (8, 1 / 2), (16, 1), (36, 2), (60, 4), (math.inf, 6))
_RUBBING_RADII = ("radius", "outer_radius")  # ordered by their diameter
_BORES = (8, 10, 12, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 320, 400, 500)  # mm, of cylinders
_PLATES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 18, 20, 25, 30, 35, 40, 45, 50)  # mm; then as widths
_LENGTHS: dict[System, dict[str, Steps]] = {  # by the last word of the name
    "si": {
        "width": ((10, 2), (50, 5), (160, 10), (300, 20), (math.inf, 50)),
        "": ((1, 0.1), (5, 0.5), (20, 1), (50, 2), (200, 5), (500, 10), (1000, 20), (math.inf, 50)),
    },
    "inch": {
        "width": ((1, 1 / 8), (3, 1 / 4), (8, 1 / 2), (math.inf, 1)),
        "thickness": ((1 / 2, 1 / 16), (1, 1 / 8), (2, 1 / 4), (6, 1 / 2), (math.inf, 1)),
        "diameter": ((1.5, 1 / 8), (3, 1 / 4), (6, 1 / 2), (math.inf, 1)),
        "": ((1 / 8, 1 / 64), (1, 1 / 16), (3, 1 / 8), (8, 1 / 4), (20, 1 / 2), (math.inf, 1)),
    },
}
_OTHERS: dict[str, Steps] = {  # by kind
    "angle": ((math.inf, 5),),
    "ratio": ((2, 0.1), (5, 0.25), (10, 0.5), (30, 1), (math.inf, 5)),
    "fraction": ((math.inf, 0.05),),
}
_FINE_ANGLES: Steps = ((math.inf, 1),)
_MOST_DIGITS = 3  # so that a series stays short however wide the range
_SLACK = 1e-9


def _stepped(steps: Steps, most: float) -> Iterator[float]:
    """From zero to `most` or just past it."""
    value = 0.0
    yield value
    while value < most:
        step = next(step for below, step in steps if value < below)
        step = max(step, 10.0 ** (math.floor(math.log10(value or step)) + 1 - _MOST_DIGITS))
        value = round((math.floor(value / step + _SLACK) + 1) * step, 9)
        yield value


def _series(name: str, most: float, system: System) -> list[float]:
    """The preferred values of a quantity as far as `most`, in the unit shown. A force or a pressure has none."""
    of, word = quantity(name), name.rpartition("_")[2]
    if of.kind != "length":
        steps = _FINE_ANGLES if of.kind == "angle" and of.step else _OTHERS.get(of.kind)
        return list(_stepped(steps, most)) if steps else []
    if name in _RUBBING_RADII:
        decades = range(-2, math.ceil(math.log10(most)))
        metric = (number * 10.0**decade for decade in decades for number in _R20)
        return [diameter / 2 for diameter in (metric if system == "si" else _stepped(_INCH_DIAMETERS, 2 * most))]
    lengths = _LENGTHS[system]
    if system == "si" and (stock := {"thickness": _PLATES, "diameter": _BORES}.get(word)):
        return [*stock, *(value for value in _stepped(lengths["width"], most) if value > stock[-1])]
    return list(_stepped(lengths.get(word, lengths[""]), most))


def preferred_values(name: str, low: float, high: float, system: System) -> tuple[float, ...]:
    """Those from `low` to `high`, in SI."""
    unit = display_unit(quantity(name).kind, system)
    series = _series(declared_name(name), unit.from_si(max(abs(low), abs(high))), system)
    values = sorted({float(unit.to_si(sign * value)) for value in series for sign in (1, -1)})
    return tuple(value for value in values if low - _SLACK * abs(low) <= value <= high + _SLACK * abs(high))


def preferred_ranges(ranges: Mapping[str, Range], system: System) -> dict[str, Range]:
    """Each range as the preferred values within it. Lists stay, and so does a range that holds no such value."""
    listed: dict[str, Range] = {}
    extents: dict[str, tuple[float, float]] = {}
    for name, each in ranges.items():
        ends = [ratio * size for ratio in (each.low, each.high) for size in (extents[each.of] if each.of else (1.0,))]
        choices = () if each.choices else preferred_values(name, min(ends), max(ends), system)
        listed[name] = replace(each, low=choices[0], high=choices[-1], of=None, choices=choices) if choices else each
        extents[name] = (choices[0], choices[-1]) if choices else (min(ends), max(ends))
    return listed
