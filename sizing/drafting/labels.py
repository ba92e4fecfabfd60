"""Where each label goes: near what it names, clear of other labels and, where there is room, of lines.

Lengths here are in the SVG's pixels.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

import numpy as np

from sizing.arrays import Array
from sizing.drafting.shapes import Bounds

FONT, SYMBOL_FONT, NOTE_FONT = 15, 17, 13
_HEIGHT, _PADDING = 17, 3
_CELL = 3  # of the map of where there is ink
# What a place costs, against 1 for each pixel that the label moves from where it belongs.
_PER_INKED_CELL, _PER_PIXEL_OUTSIDE, _FOR_TURNING, _FOR_OVERLAP = 2.2, 4.0, 24.0, 1e6
# Widths of Arial's letters in ems, rounded up.
_EMS = {**dict.fromkeys(" .,:;'/fijlt", 0.29), **dict.fromkeys("r-°·()", 0.4), **dict.fromkeys("mwMW%", 0.9)}
_STEPS = np.array([0, 4, 8, 13, 19, 26, 34, 44, 56, 72, 95, 130, 200, 320])
_MOVES = np.append(0, np.outer(_STEPS[1:], np.exp(1j * np.radians(np.arange(0, 360, 22.5)))))


@lru_cache(maxsize=512)
def text_width(text: str, font: float) -> float:
    return font * sum(_EMS.get(letter, 0.73 if letter.isupper() else 0.57) for letter in text)


@dataclass
class Label:
    layer: str
    symbol: str
    text: str
    anchor: complex  # what it names, in metres
    side: complex  # the way from there in which it belongs
    upright: bool = False  # reads upwards
    may_turn: bool = False
    centre: complex = 0j  # once placed, in metres

    def half_size(self, upright: bool) -> complex:
        width = text_width(self.symbol, SYMBOL_FONT) + text_width(" " * bool(self.symbol) + self.text, FONT) + _PADDING
        return (complex(_HEIGHT, width) if upright else complex(width, _HEIGHT)) / 2


class _Ink:
    """How much of any rectangle the lines cover, from a summed-area table."""

    def __init__(self, traces: Sequence[Sequence[complex]], pixel: float) -> None:
        points = np.array([point for each in traces for point in each]) / (pixel * _CELL)
        steps = np.diff(points, append=points[-1])
        steps[[end - 1 for end in accumulate(map(len, traces))]] = 0
        counts = np.abs(steps).astype(int) + 1
        index = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        dots = np.repeat(points, counts) + index * np.repeat(steps / counts, counts)
        self._origin = complex(dots.real.min() - 1, dots.imag.min() - 1)
        columns, rows = (dots - self._origin).real.astype(int), (dots - self._origin).imag.astype(int)
        grid = np.zeros((columns.max() + 1, rows.max() + 1), np.int32)
        grid[columns, rows] = 1
        self._sums = grid.cumsum(0).cumsum(1)

    def under(self, centres: Array, halves: Array) -> Array:
        corners = np.array([centres - halves, centres + halves]) / _CELL - self._origin - (0.5 + 0.5j)
        columns, rows = self._sums.shape
        left, right = np.minimum(np.maximum(corners.real, 0), columns - 1).astype(int)
        bottom, top = np.minimum(np.maximum(corners.imag, 0), rows - 1).astype(int)
        return self._sums[right, top] - self._sums[left, top] - self._sums[right, bottom] + self._sums[left, bottom]


def _home(label: Label, upright: bool, pixel: float) -> complex:
    """The centre at which the label just clears its anchor."""
    half, side = label.half_size(upright), label.side
    reach = min(extent / abs(part) for extent, part in ((half.real, side.real), (half.imag, side.imag)) if part)
    return label.anchor / pixel + side * (reach + _PADDING)


def place(labels: Sequence[Label], traces: Sequence[Sequence[complex]], frame: Bounds, pixel: float) -> None:
    """Give each label its cheapest place, in turn. `pixel` is in metres, as are the traces and the frame."""
    options = [(each, way) for each in labels for way in (each.upright, not each.upright)[: 1 + each.may_turn]]
    centres = np.array([[_home(*option, pixel)] for option in options]) + _MOVES
    halves = np.array([[label.half_size(upright)] for label, upright in options])
    outside = np.abs(centres.real - (frame.left + frame.right) / (2 * pixel)) + halves.real
    costs = (
        np.abs(_MOVES)
        + _PER_INKED_CELL * _Ink(traces, pixel).under(centres, halves)
        + _PER_PIXEL_OUTSIDE * np.maximum(outside - (frame.right - frame.left) / (2 * pixel), 0)
        + [[_FOR_TURNING * (upright != label.upright)] for label, upright in options]
    )
    xs, ys, first = centres.real.copy(), centres.imag.copy(), 0
    for label in labels:
        end = first + 1 + label.may_turn
        row, column = divmod(int(costs[first:end].argmin()), len(_MOVES))
        centre, reach = complex(centres[first + row, column]), halves[end:] + halves[first + row]
        label.centre, label.upright = centre * pixel, options[first + row][1]
        covered = (np.abs(xs[end:] - centre.real) < reach.real) & (np.abs(ys[end:] - centre.imag) < reach.imag)
        costs[end:][covered] = _FOR_OVERLAP
        first = end
