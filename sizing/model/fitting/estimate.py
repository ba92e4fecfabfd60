"""The factors that bring one brake's computed temperatures nearest to its readings, and how well those fix them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import OptimizeResult, least_squares

from sizing.arrays import Array
from sizing.model.fitting.replay import Replay
from sizing.quantities import CORRECTION, FACTORS

LEFT_OUT = 1 / 3  # the last part of each log, on which a fit to the rest is tried
_UNKNOWN = 0.5  # a standard uncertainty of ln(factor) beyond which the log says next to nothing
_LEAST_SCATTER = 1.0  # K; no reading is believed more closely
_WILD = 0.1  # of the range of the readings: a larger miss counts by its size and not by its square
_FIRST_LAG, _MOST_LAG = 0.3, 10.0  # s, of the sensor; a slower one could stand in for a wrong mass
_FIRST = 3  # readings, which say where a log starts
_FEWEST_APART = 4  # a log is taken to hold at least this many independent readings
_MOST_TRIES, _TOLERANCE, _DIFFERENCE = 15, 1e-3, 1e-4


@dataclass(frozen=True)
class Estimate:
    """`factors` and `spreads` follow FACTORS. A spread is the standard uncertainty of the logarithm.

    That of a factor which the log does not fix is infinite, and the factor is the one that the problem had.
    """

    replays: Sequence[Replay]
    factors: Array
    spreads: Array
    correlation: float  # of the two, when both are free
    lag: float  # s, of the sensor
    before: list[Array]  # temperatures at the readings of each replay
    after: list[Array]
    error_before: float  # root mean squares [K]
    error_after: float
    error_left_out: float

    @property
    def span(self) -> float:
        return _span(self.replays)


def _span(replays: Sequence[Replay]) -> float:
    """[K] Of the readings, but for stray ones."""
    return max(float(np.ptp(np.percentile(np.concatenate([x.measured for x in replays]), [1, 99]))), _LEAST_SCATTER)


def _rms(misses: Sequence[Array]) -> float:
    return float(np.sqrt(np.mean(np.concatenate(misses) ** 2)))


def _misses(replays: Sequence[Replay], values: Array, counts: Sequence[int]) -> list[Array]:
    """`values` are the logarithms of the factors, of 1 + the sensor's lag, and of each replay's first temperature."""
    cooling, heat, lag, *starts = np.exp(values)
    return [
        replay.readings(cooling, heat, start, lag - 1, count) - replay.measured[:count]
        for replay, start, count in zip(replays, starts, counts, strict=True)
    ]


def _start_range(replay: Replay) -> tuple[float, float]:
    """Near the first readings, or below them by as much as they climb."""
    first = replay.measured[:_FIRST]
    return max(first.min() - np.ptp(first), first.min() / 2) - _LEAST_SCATTER, first.max() + _LEAST_SCATTER


def _solve(
    replays: Sequence[Replay], values: Array, free: Array, counts: Sequence[int]
) -> tuple[Array, OptimizeResult]:
    def whole(changed: Array) -> Array:
        return values + np.identity(len(values))[free].T @ (changed - 1)  # from 1, as scipy's steps are relative

    ends = [(CORRECTION.low, CORRECTION.high)] * len(FACTORS) + [(1, 1 + _MOST_LAG), *map(_start_range, replays)]
    low, high = (1 + np.log(ends).T - values)[:, free]
    found = least_squares(
        lambda changed: np.concatenate(_misses(replays, whole(changed), counts)),
        np.clip(np.ones(len(low)), low, high),
        bounds=(low, high),
        loss="soft_l1",
        f_scale=max(_WILD * _span(replays), _LEAST_SCATTER),
        diff_step=_DIFFERENCE,
        xtol=_TOLERANCE,
        ftol=_TOLERANCE / 10,
        max_nfev=_MOST_TRIES,
    )
    return whole(found.x), found


def covariance(slopes: Array, misses: Array) -> Array:
    """Of a least-squares fit. Misses that follow each other count as fewer, as in a series that recalls its last."""
    following = np.clip(misses[1:] @ misses[:-1] / max(misses @ misses, np.finfo(float).tiny), 0, 1 - 1e-9)
    repeats = np.clip((1 + following) / (1 - following), 1, max(len(misses) / _FEWEST_APART, 1))
    scatter = max(misses @ misses / (len(misses) - slopes.shape[1]), _LEAST_SCATTER**2)
    information = slopes.T @ slopes / (scatter * repeats)
    return np.linalg.inv(information + 1e-6 * np.identity(len(information)))  # finite even if a figure has no effect


def estimate(replays: Sequence[Replay], stated: Array) -> Estimate:
    """The sensor's lag and each log's first temperature are fitted too, as either would otherwise bend the factors."""
    counts, both = [len(each.time) for each in replays], len(FACTORS)
    first = np.log([*stated, 1 + _FIRST_LAG, *(np.median(each.measured[:_FIRST]) for each in replays)])
    free = np.full(len(first), True)
    values, found = _solve(replays, first, free, counts)
    joint = covariance(found.jac, found.fun)
    correlation = float(joint[0, 1] / np.sqrt(joint[0, 0] * joint[1, 1]))
    while True:
        spreads = np.full(len(first), np.inf)
        spreads[free] = np.sqrt(np.diag(covariance(found.jac, found.fun)))
        if not len(unknown := np.flatnonzero(free[:both] & (spreads[:both] > _UNKNOWN))):
            break
        free[unknown[-1]] = False  # of the two, the heat is the better known beforehand
        values, found = _solve(replays, np.where(free, values, first), free, counts)
    kept = [round((1 - LEFT_OUT) * count) for count in counts]
    tried = _misses(replays, _solve(replays, values, free, kept)[0], counts)
    before, after = (_misses(replays, each, counts) for each in (np.r_[first[:both], 0, values[both + 1 :]], values))
    return Estimate(
        replays,
        np.exp(values[:both]),
        spreads[:both],
        correlation,
        float(np.expm1(values[both])),
        [misses + each.measured for misses, each in zip(before, replays, strict=True)],
        [misses + each.measured for misses, each in zip(after, replays, strict=True)],
        _rms(before),
        _rms(after),
        _rms([misses[count:] for misses, count in zip(tried, kept, strict=True)]),
    )
