"""What a logger adds to a speed, and must go before any slowing counts as braking."""

from itertools import pairwise

import numpy as np

from sizing.arrays import Array

HELD = 1.05  # s; a value that is repeated for less is a slower channel's, or a coarse one's
_SPIKE, _LONGEST_SPIKE, _MOST_SPIKED = 0.15, 0.15, 10  # of the top speed, off its neighbours; s; samples
_LONGEST_DROPOUT, _MOST_DROPPED = 3.0, 3  # s, or samples if that is longer
_SUDDEN = 5.0  # times the log's usual rate of change
_BEYOND_ENGINES, _BEYOND_TYRES = 15.0, 60.0  # m/s²: no vehicle gains speed so fast, or loses it
_BEYOND_ROAD_TYRES, _LONGEST_MISS = 12.0, 5.5  # m/s², and s without a fix
_FINEST_COUNT, _COARSEST_COUNT = 0.002, 0.05  # of the top speed
_RESTING, _PRESSED, _DEVIATIONS = 0.15, 0.05, 5.0  # of a pedal channel's highest, at most; and of its noise
_HILL = 100.0  # m of road over which heights are averaged, as a fix's is a few metres out


def _median_of(values: Array, reach: int) -> Array:
    padded = np.pad(values, reach, mode="reflect")
    return np.median(np.lib.stride_tricks.sliding_window_view(padded, 2 * reach + 1), axis=1)


def _update(lasts: Array, step: float) -> float:
    """The time from one new reading to the next, from how long each value `lasts`."""
    short = lasts[lasts <= HELD]
    return max(step, float(np.median(short))) if len(short) else step


def believed(time: Array, speed: Array, on_road: bool) -> Array:
    """Which samples are no spike or dropout: the speed leaps away and soon leaps back, as no machine's does."""
    step = np.median(np.diff(time))
    top, sound = _median_of(speed, _MOST_DROPPED).max(), np.full(len(time), True)
    if reach := int(min(_LONGEST_SPIKE / step + 0.5, _MOST_SPIKED)):
        sound = np.abs(speed - _median_of(speed, reach)) <= _SPIKE * top
    starts = np.flatnonzero(sound)
    starts = starts[np.append(True, np.diff(speed[starts]) != 0)]  # of the runs of one value
    if len(starts) < 2:
        return sound
    jumps, lasts = np.diff(speed[starts]), np.diff(time[starts])
    rates = np.abs(jumps) / np.minimum(lasts, _update(lasts, step))
    sudden = min(_SUDDEN * np.median(rates), _BEYOND_ENGINES if on_road else np.inf)
    leaps = np.flatnonzero((np.abs(jumps) > _SPIKE * top) & (rates > sudden))
    longest, done = max(_LONGEST_DROPOUT, _MOST_DROPPED * step), -1
    for away, back in pairwise(leaps):
        first, end = starts[away + 1], starts[back + 1]
        returns = abs(speed[end] - speed[first - 1]) < min(abs(jumps[away]), abs(jumps[back]))
        lost = on_road and not speed[first:end].any() and rates[back] > _BEYOND_ENGINES
        brief = time[end] - time[first] <= longest and (on_road or end - first == 1 or jumps[away] < 0)
        if away > done and jumps[away] * jumps[back] < 0 and (lost or (returns and brief)):
            sound[first:end], done = False, int(back)
    if on_road and not speed[-1] and abs(jumps[-1]) > _SPIKE * top and rates[-1] > min(sudden * 2, _BEYOND_TYRES):
        sound[starts[-1] :] = False  # the fix was lost for good
    return sound


def count_of(speed: Array) -> float:
    """The step of a speed that is logged in whole counts, between which it flickers; 0 if it has none."""
    values = speed[np.append(True, np.diff(speed) != 0)]
    jumps = np.abs(np.diff(values))
    if len(jumps) < 3:
        return 0.0
    flickers = jumps[1:][values[2:] == values[:-2]]
    count = np.median(flickers) if len(flickers) > 2 else jumps.min() * (np.mean(jumps < 1.1 * jumps.min()) > 0.2)
    return float(count) if _FINEST_COUNT < count / speed.max() <= _COARSEST_COUNT else 0.0


def fresh(time: Array, speed: Array, on_road: bool) -> Array:
    """Which samples do not merely repeat an old reading. After missed fixes, a jump is several updates' worth."""
    first = np.append(True, np.diff(speed) != 0)
    if first.sum() < 2:
        return np.full(len(time), True)
    jumps, lasts, step = np.diff(speed[first]), np.diff(time[first]), np.median(np.diff(time))
    update = _update(lasts, step)
    rates = np.pad(np.abs(jumps) / lasts, 1)
    needed = np.abs(jumps) / np.maximum(np.maximum(rates[:-2], rates[2:]), 1e-9)
    goes_on = np.append(False, jumps[1:] * jumps[:-1] > 0) & (lasts < _LONGEST_MISS)
    missed = on_road & (goes_on | (np.abs(jumps) > _BEYOND_ROAD_TYRES * update))
    spread = np.where(missed, np.minimum(needed, _LONGEST_MISS), needed * (np.abs(jumps) <= 1.5 * count_of(speed)))
    until = np.where(lasts > HELD, time[first][1:] - np.maximum(spread, update) + step / 4, -np.inf)
    last = np.inf if time[-1] - time[first][-1] > HELD else -np.inf
    return first | (time <= np.append(until, last)[np.cumsum(first) - 1]) | (time == time[-1])


def pedal_down(values: Array) -> Array:
    """Above zero; or for a sensor that is noisy or rests a little above zero, clearly above that."""
    top = np.quantile(values, 0.999)
    if not len(resting := values[values <= _RESTING * top]):
        return values > 0
    rest = np.median(resting)
    noise = np.median(np.abs(resting - rest)) or (np.abs(resting - rest).mean() if rest else 0.0)
    return values > max(rest + min(_DEVIATIONS * noise, _PRESSED * top), 0)


def speed_along(time: Array, distance: Array) -> tuple[Array, Array]:
    """The mean between one fix and the next, at the moment between them. A distance that restarts gives none."""
    steps = np.diff(distance)
    fixes = np.append(True, (steps != 0) | (np.diff(time) > HELD / 2))
    time, steps = time[fixes], np.diff(distance[fixes])
    middles, speeds = ((time[1:] + time[:-1]) / 2)[steps >= 0], (steps / np.diff(time))[steps >= 0]
    return np.concatenate([time[:1], middles, time[-1:]]), np.concatenate([speeds[:1], speeds, speeds[-1:]])


def grade_along(time: Array, speed: Array, altitude: Array) -> Array:
    """The angle of the road [rad], from the rise over the stretch around each sample."""
    distance = np.append(0, np.cumsum((speed[1:] + speed[:-1]) / 2 * np.diff(time)))
    half = max(min(_HILL, distance[-1]) / 2, 1e-9)
    grid = np.linspace(0, distance[-1], int(min(20 * distance[-1] / half, 1e6)) + 2)
    heights = np.interp(grid, distance, altitude)
    area = np.append(0, np.cumsum((heights[1:] + heights[:-1]) / 2 * np.diff(grid)))
    middle = np.clip(distance, half, distance[-1] - half)
    before, here, after = (np.interp(middle + each, grid, area) for each in (-half, 0, half))
    return np.arcsin(np.clip((after - 2 * here + before) / half**2, -1, 1))
