"""A noisy, densely sampled signal as a few straight lines. Noise must go first, as each wiggle would be braking."""

import numpy as np

from sizing.arrays import Array

_DENSE, _FEWEST = 0.5, 50  # s between samples, and their number, from which a trace is taken for a noisy log
_HELD = 1.05  # s; a value that is repeated for less is a slower channel's, or a coarse one's
_SPIKE, _LONGEST_SPIKE, _MOST_SPIKED = 0.15, 0.15, 10  # of the top speed, off its neighbours; s; samples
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


def _believed(time: Array, speed: Array) -> Array:
    """The indices of the samples that are no spike and no short repeat."""
    reach = int(np.clip(_LONGEST_SPIKE / np.median(np.diff(time)), 1, _MOST_SPIKED))
    padded = np.pad(speed, reach, mode="edge")
    middle = np.median(np.lib.stride_tricks.sliding_window_view(padded, 2 * reach + 1), axis=1)
    sound = np.flatnonzero(np.abs(speed - middle) <= _SPIKE * middle.max())
    time, speed = time[sound], speed[sound]
    first = np.append(True, np.diff(speed) != 0)
    runs = np.cumsum(first) - 1
    lasts = np.diff(np.append(time[first], time[-1]))
    return sound[first | (lasts[runs] > _HELD) | (time == time[-1])]


def _corners(time: Array, values: Array, tolerance: float) -> Array:
    """Douglas and Peucker's points, less those that later ones have made needless."""

    def farthest(first: int, last: int) -> tuple[float, int]:
        own = slice(first, last + 1)
        off = np.abs(values[own] - np.interp(time[own], time[[first, last]], values[[first, last]]))
        return off.max(), first + int(off.argmax())

    kept, waiting = [0], [(0, len(time) - 1)]
    while waiting:
        first, last = waiting.pop()
        off, index = farthest(first, last)
        if off > tolerance:
            waiting += [(index, last), (first, index)]
        elif len(kept) > 1 and farthest(kept[-2], last)[0] <= tolerance:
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


def simplified(time: Array, speed: Array, grade: Array) -> tuple[Array, Array, Array]:
    """Time, speed and any grade at the corners. A short or coarse trace is taken as written."""
    step = np.median(np.diff(time))
    if len(time) < _FEWEST or step > 2 * _DENSE * _HELD or not speed.any():
        return time, speed, grade
    columns = [speed] if grade is None else [speed, grade]
    if step < _DENSE:
        kept = _believed(time, speed)
        time, columns = time[kept], [each[kept] for each in columns]
    top, moving = columns[0].max(), columns[0] > 0  # at rest a logger often writes a clean zero
    time, columns = _averaged(time, columns, _noise(time[moving], columns[0][moving]) / top)
    moving = columns[0] > 0
    noises = [_DEVIATIONS * _noise(time[moving], each[moving]) for each in columns]
    if step >= _DENSE:
        noises[0] = min(noises[0], _DEVIATIONS * _roughness(columns[0][moving]))
    tolerances = [float(np.clip(noises[0], _FINEST * top, _COARSEST * top)), max(noises[-1], _FINEST_GRADE)]
    corners = [_corners(time, each, tolerance) for each, tolerance in zip(columns, tolerances, strict=False)]
    knots = time[np.unique(np.concatenate(corners))]
    speed, *grades = (_fitted(time, each, knots) for each in columns)
    return knots - knots[0], np.maximum(speed, 0), grades[0] if grades else None
