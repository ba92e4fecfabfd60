"""A cycle that is repeated many times or for ever, without running every repeat.

One cycle is run in full. The change that it makes is then carried over many more, each slow mode of the rotor letting
it die away at its own rate. The next cycle in full corrects that, so the steady state does not depend on the modes.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from sizing.arrays import Array
from sizing.fem.conduction import Air, Conduction, Phase, Trace

FIRST_IN_FULL = 3  # after a hot start one of these is the hottest
_LONGEST_LEAP = 0.05  # of the absolute temperature, over which the cooling counts as linear
_LONGEST_LEAP_TO_STEADY = 0.5  # where the way there does not matter
_SETTLED = 1e-5  # of the rise
_MOST_RUNS = 1000
_FOR_EVER = 1e9  # s
_SETTLING = 9.0  # time constants when hot; a cold rotor is slower


def repeat(
    model: Conduction, cycle: Sequence[Phase], air: Air, field: Array, count: float, last: int = 1
) -> Iterator[Trace]:
    """The cycles that are run in full, in order. They end with the `last` of all `count`, which may be infinite."""
    left, done = count - last, 0.0
    for _ in range(_MOST_RUNS):
        if left <= 0:
            break
        yield (trace := model.run(cycle, air, field))
        if done < FIRST_IN_FULL:
            field, leap = trace.fields[-1], 1.0
        else:
            field, leap = _leap(model, trace, air, left, done)
        left, done = 0 if leap == left else left - leap, done + leap
    else:
        raise ArithmeticError("the cycle does not settle")
    for _ in range(last):
        yield (trace := model.run(cycle, air, field))
        field = trace.fields[-1]


def _leap(model: Conduction, trace: Trace, air: Air, left: float, done: float) -> tuple[Array, float]:
    """The field some cycles after the start of `trace`, and their number: all that are `left` if it has settled."""
    start, end = trace.fields[0], trace.fields[-1]
    rates, shapes = model.slow_modes(trace.conductance)
    rates = rates / model.heat_ratio(start, air.ambient)
    exponents, changes = rates * trace.time[-1], shapes.T @ (model.storage @ (end - start))

    def further(cycles: float) -> Array:
        """The geometric series, less its first term."""
        return shapes @ (changes * (np.expm1(-cycles * exponents) / np.expm1(-exponents) - 1))

    whole, hot = further(left), air.ambient + start.max()
    if np.abs(whole).max() + np.abs(end - start).max() <= _SETTLED * np.abs(trace.fields).max():
        return end + whole, left
    if math.isinf(left):
        return end + whole / max(1, np.abs(whole).max() / (_LONGEST_LEAP_TO_STEADY * hot)), 1
    cycles = min(left, 4 * done)  # so that the last leap is from a field that has nearly its final shape
    while cycles > 1 and np.abs(further(cycles)).max() > _LONGEST_LEAP * hot:
        cycles //= 2
    return end + further(cycles), cycles


def settling_time(model: Conduction, speed: float, torque: float, air: Air) -> float:
    """[s] for a drag to come within about 0.1 % of its steady state."""
    steady = model.run([Phase(_FOR_EVER, speed, speed, torque)], air, model.uniform(0.0))
    return float(
        _SETTLING * model.heat_ratio(steady.fields[-1], air.ambient) / model.slow_modes(steady.conductance)[0][0]
    )
