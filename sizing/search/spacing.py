"""Even spacing on a front. All points here are objectives scaled to the front's extent."""

import numpy as np
from scipy.spatial import KDTree

from sizing.arrays import Array

_CANDIDATES_PER_TARGET = 30
_NEIGHBOURS = 12
_SAMPLE_SIZES = (12, 48, 192, 768)


def _to_nearest(points: Array, taken: Array) -> Array:
    return KDTree(taken).query(points)[0] if taken.size else np.full(len(points), np.inf)


def farthest_first(points: Array, taken: Array, count: int, apart: float = 0.0) -> list[int]:
    """Up to `count` of `points`, each as far as can be, and more than `apart`, from `taken` and from the others."""
    distance = _to_nearest(points, taken)
    chosen: list[int] = []
    while len(chosen) < count and distance.max(initial=0) > apart:
        chosen.append(int(distance.argmax()))
        offset = points - points[chosen[-1]]
        distance = np.minimum(distance, np.sqrt(np.einsum("ij,ij->i", offset, offset)))
    return chosen


def along_curve(points: Array, count: int) -> Array:
    """`count` points at equal distances on the line through two-objective `points`, its ends included."""
    points = points[np.argsort(points[:, 0] - points[:, 1])]
    length = np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))
    return np.column_stack([np.interp(np.linspace(0, length[-1], count), length, column) for column in points.T])


def _between_neighbours(points: Array, count: int, rng: np.random.Generator) -> Array:
    neighbours = KDTree(points).query(points, min(_NEIGHBOURS, len(points)))[1]
    first = rng.integers(len(points), size=count)
    second = neighbours[first, rng.integers(1, neighbours.shape[1], size=count)]
    return points[first] + rng.random((count, 1)) * (points[second] - points[first])


def in_gaps(points: Array, tried: Array, count: int, apart: float, rng: np.random.Generator) -> Array:
    """Up to `count` targets in the widest gaps between neighbouring `points`, away from those already `tried`."""
    draws = _CANDIDATES_PER_TARGET * max(count, _NEIGHBOURS)
    # Neighbours in ever finer samples of the points, so that a wide gap is bridged however crowded its edges are.
    ordered = points[farthest_first(points, points[:0], len(points))]
    samples = [ordered[:size] for size in _SAMPLE_SIZES if size < len(ordered)] + [ordered]
    between = np.vstack([_between_neighbours(sample, draws // len(samples), rng) for sample in samples])
    # A target slides along the diagonal until it meets the front, so only its place across the diagonal counts.
    across, taken = (each - each.mean(axis=1, keepdims=True) for each in (between, np.vstack([points, tried])))
    return between[farthest_first(across, taken, count, apart)]
