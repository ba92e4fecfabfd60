"""A noisy, densely sampled signal as a few straight lines. Noise must go first, as each wiggle would be braking."""

from itertools import pairwise

import numpy as np

from sizing.arrays import Array

_DENSE, _FEWEST = 0.5, 50  # s between samples, below which curves do not look like noise; and the fewest averages
_CHUNK = 2000  # samples; the search for corners would else take the square of a long log's length
_SMOOTH = 0.1  # s, within which a true speed has no wiggle
_COUNTS = 1.2  # of a logger's count, that a corner must stand out by
_QUIET, _LONGEST_BIN = 0.002, 0.1  # samples are averaged down to this share of the top, over at most so many seconds
_SILENT, _SHORT_BIN = 0.0003, 0.02  # likewise and further, as thousands of samples hold many that stand out
_DEVIATIONS = 4.5  # of the noise, that a corner must stand out by
_FINEST, _COARSEST = 0.003, 0.06  # of the top speed, likewise
_FINEST_GRADE = 0.005  # rad
_MEDIAN_TO_DEVIATION = 1 / 0.6745  # of a normal distribution's absolute values


def _noise(time: Array, values: Array) -> float:
    """The standard deviation, from how far each sample lies off the line between its neighbours."""
    share = (time[1:-1] - time[:-2]) / (time[2:] - time[:-2])
    off = (values[1:-1] - (1 - share) * values[:-2] - share * values[2:]) / np.sqrt(1 + share**2 + (1 - share) ** 2)
    return float(np.median(np.abs(off))) * _MEDIAN_TO_DEVIATION if len(off) else 0.0


def _roughness(values: Array) -> float:
    """The same from fourth differences, which a smooth curve that is sampled slowly hardly has."""
    off = np.diff(values, 4) / np.sqrt(70)  # 1 + 16 + 36 + 16 + 1, the squares of the weights
    return float(np.median(np.abs(off))) * _MEDIAN_TO_DEVIATION if len(off) else np.inf


def _corners(time: Array, values: Array, tolerance: float) -> Array:
    """Douglas and Peucker's points, less those that later ones have made needless."""

    def farthest(first: int, last: int) -> tuple[float, int]:
        own = slice(first, last + 1)
        off = np.abs(values[own] - np.interp(time[own], time[[first, last]], values[[first, last]]))
        return off.max(), first + int(off.argmax())

    ends = [*range(0, len(time) - 1, _CHUNK), len(time) - 1]
    kept, waiting = [0], list(pairwise(ends))[::-1]
    while waiting:
        first, last = waiting.pop()
        off, index = farthest(first, last)
        if off > tolerance:
            waiting += [(index, last), (first, index)]
        elif len(kept) > 1 and last - kept[-2] < 4 * _CHUNK and farthest(kept[-2], last)[0] <= tolerance:
            kept[-1] = last
        else:
            kept.append(last)
    return np.array(kept)


def _fitted(time: Array, values: Array, knots: Array) -> Array:
    """The values at the knots for which the lines between them fit best. A corner's own sample is a noisy one."""
    from scipy.interpolate import make_lsq_spline

    return make_lsq_spline(time, values, np.concatenate([knots[:1], knots, knots[-1:]]), k=1)(knots)


def _averaged(time: Array, columns: list[Array], noise: float) -> tuple[Array, list[Array]]:
    """Over as many samples as bring the `noise`, a share of the top, down to little."""
    step, aims = np.median(np.diff(time)), ((_QUIET, _LONGEST_BIN), (_SILENT, _SHORT_BIN))
    count = int(min(max(min((noise / left) ** 2, longest / step) for left, longest in aims), len(time) / _FEWEST))
    if count < 2:
        return time, columns
    starts = np.arange(0, len(time) - count + 1, count)
    sizes = np.diff(np.append(starts, len(time)))
    time, *columns = (np.add.reduceat(each, starts) / sizes for each in (time, *columns))
    return time, columns


def simplified(
    time: Array, speed: Array, grade: Array, pedal: Array, count: float
) -> tuple[Array, Array, Array, Array]:
    """Time, speed and any grade at the corners, and whether any pedal is down from there on.

    `count` is the step in which the speed was logged.
    """
    step, top, moving = np.median(np.diff(time)), speed.max(), speed > 0  # at rest a logger often writes a clean zero
    columns = [speed, *(np.zeros(len(time)) if each is None else each for each in (grade, pedal))]
    time, (speed, slope, pressed) = _averaged(time, columns, _noise(time[moving], speed[moving]) / top)
    moving = speed > 0
    noise, grade_noise = (_DEVIATIONS * _noise(time[moving], each[moving]) for each in (speed, slope))
    if step >= _DENSE:
        noise = min(noise, _DEVIATIONS * _roughness(speed[moving]))
    else:  # an export that interpolates between its readings hides their noise from one row to the next
        spaced = np.unique(time[moving] // _SMOOTH, return_index=True)[1]
        noise = max(
            noise, _DEVIATIONS * _roughness(np.interp(np.floor(time[moving][spaced] / _SMOOTH) * _SMOOTH, time, speed))
        )
    down = braking_from(pressed > 0)
    corners = [
        _corners(time, speed, float(np.clip(max(noise, _COUNTS * count), _FINEST * top, _COARSEST * top))),
        [0] if grade is None else _corners(time, slope, max(grade_noise, _FINEST_GRADE)),
        np.flatnonzero(np.diff(down)) + 1,
    ]
    knots = np.unique(np.concatenate(corners))
    speed, slope = (_fitted(time, each, time[knots]) for each in (speed, slope))
    return time[knots], np.maximum(speed, 0), None if grade is None else slope, None if pedal is None else down[knots]


def braking_from(down: Array) -> Array:
    """The pedal may have moved at any moment between two samples, so it counts as down if it is at either."""
    return down | np.append(down[1:], down[-1])
