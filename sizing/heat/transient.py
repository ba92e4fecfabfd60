"""One brake's speed and temperatures through time, from an ODE solver. It uses none of the search's closed forms.

The rotor is a slab, cut into layers that thicken away from the rubbing face. Its loss follows its speed and its mean
temperature, and is drawn evenly from the whole thickness. A second slab stands for the hottest radius. It exchanges no
heat with the rest of the ring, but has evened out with it when the next stop begins.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.integrate import solve_ivp
from scipy.linalg import block_diag
from scipy.optimize import brentq

from sizing.arrays import Array

_MOST_STOPS_IN_FULL, _LAST_STOPS = 20, 3
_FIRST_LAYER, _LAYER_GROWTH = 1 / 40, 1.15  # the first as a share of the depth that the heat reaches in a stop
_ROWS_RUBBING, _ROWS_FREE = 81, 31
_EVENED_OUT = 0.5  # Fourier number after which under 1 % of a gradient is left
_MOST_UNSEEN_STOPS = 10
_SETTLED = 7.0  # time constants, which leave 0.1 %
_TOLERANCE = 1e-6
_TABLE_POINTS = 50
_FIRST_BRACKET = 500.0  # K


@dataclass(frozen=True)
class Phase:
    """A stretch of constant torque and acceleration, which starts at `speed`."""

    duration: float
    speed: float
    acceleration: float = 0.0
    torque: float = 0.0

    @property
    def rubs(self) -> bool:
        """Also true of a wheel that takes no part in a stop, so that its rows match those of the others."""
        return self.torque > 0 or self.acceleration < 0


@dataclass(frozen=True)
class Rotor:
    depth: float
    diffusivity: float  # m²/s
    capacity: float  # J/K
    share: float  # of the friction heat
    flux_peak: float
    rate: Callable[[float, Array], Array]  # 1 / time constant of its cooling, at a speed and a rise above ambient


def simulate(rotor: Rotor, cycle: Sequence[Phase], stops: float, start_rise: float) -> dict[str, Array]:
    """Columns for `stops` repeats of `cycle`: all of a short series, the end of a long one, one of an endless one.

    Rises are above ambient, and heat is counted from the first row. Where phases meet, two rows have the same time.
    """
    period = sum(phase.duration for phase in cycle)
    shown = 1 if math.isinf(stops) else int(stops) if stops <= _MOST_STOPS_IN_FULL else _LAST_STOPS
    skipped = stops - shown
    # The stops just before those shown leave a gradient in the slab, if they come fast enough.
    evening_time = _EVENED_OUT * rotor.depth**2 / rotor.diffusivity
    unseen = int(min(math.ceil(evening_time / period), _MOST_UNSEEN_STOPS, skipped))
    slab = _Slab(rotor, max(phase.duration for phase in cycle if phase.rubs))
    profile = np.full(len(slab.weights), _brought_forward(rotor, cycle, skipped - unseen, start_rise))
    for _ in range(unseen):
        profile = slab.run(cycle, profile)[1]
    columns = slab.run(cycle, profile, shown)[0]
    columns["time"] += skipped * period if math.isfinite(skipped) else 0.0
    return columns


def settling_time(rotor: Rotor, speed: float, torque: float) -> float:
    """Long enough for a drag to come within 0.1 % of its steady rise."""
    heating = rotor.share * torque * speed / rotor.capacity
    return _SETTLED * _balance(lambda rise: heating - rise * rotor.rate(speed, rise)) / heating


class _Slab:
    """Finite volumes round nodes, of which the first lies on the rubbing face."""

    def __init__(self, rotor: Rotor, rubbing_time: float) -> None:
        self.rotor = rotor
        first = _FIRST_LAYER * min(1.0, math.sqrt(rotor.diffusivity * rubbing_time) / rotor.depth)
        gaps = _LAYER_GROWTH ** np.arange(math.ceil(math.log1p((_LAYER_GROWTH - 1) / first) / math.log(_LAYER_GROWTH)))
        gaps /= gaps.sum()
        self.weights = (np.append(gaps, 0) + np.append(0, gaps)) / 2  # each node's share of the heat capacity
        difference = np.diff(np.eye(len(self.weights)), axis=0)
        self.conduction = -rotor.diffusivity / rotor.depth**2 * (difference.T / gaps) @ difference / self.weights
        # Only conduction is stiff, so the solver's iteration needs no more of the Jacobian.
        self.jacobian = block_diag(np.zeros((3, 3)), self.conduction.T, self.conduction.T)

    def _slopes(self, _time: float, state: Array, phase: Phase) -> Array:
        """The state is the speed, the heat in and the heat shed as rises, then the mean and the hottest slab."""
        rotor, speed, rises = self.rotor, state[0], state[3:].reshape(2, -1)
        heating, means = rotor.share * phase.torque * speed / rotor.capacity, rises @ self.weights
        losses = means * rotor.rate(speed, means)
        slopes = (rises - means[:, None]) @ self.conduction - losses[:, None]  # less the mean, to spare rounding
        slopes[:, 0] += np.array([1, rotor.flux_peak]) * heating / self.weights[0]
        return np.concatenate(([phase.acceleration, heating, losses[0]], slopes.ravel()))

    def run(self, cycle: Sequence[Phase], profile: Array, repeats: int = 1) -> tuple[dict[str, Array], Array]:
        """The columns, and the rises through the mean slab at the end."""
        mean_slab, hottest_face = slice(3, 3 + len(profile)), 3 + len(profile)
        state, clock, pieces = np.concatenate((np.zeros(3), profile, profile)), 0.0, []
        for _ in range(repeats):
            state[hottest_face:] = state[mean_slab]
            for phase in cycle:
                state[0] = phase.speed
                # Closest at first, where the surface changes as the root of time.
                times = phase.duration * np.linspace(0, 1, _ROWS_RUBBING if phase.rubs else _ROWS_FREE) ** 2
                states = _solve(self._slopes, state, times, phase, jac=lambda *_: self.jacobian)
                pieces.append(np.vstack((clock + times, np.full_like(times, phase.torque), states)))
                state, clock = states[:, -1].copy(), clock + phase.duration
        table = np.hstack(pieces)
        time, torque, states = table[0], table[1], table[2:]
        mean = self.weights @ states[mean_slab]
        return {
            "time": time,
            "speed": np.maximum(states[0], 0),
            "torque": torque,
            "surface_rise": states[hottest_face],
            "bulk_rise": mean,
            "heat_in": self.rotor.capacity * states[1],
            "heat_stored": self.rotor.capacity * (mean - mean[0]),
            "heat_shed": self.rotor.capacity * states[2],
        }, state[mean_slab]


def _brought_forward(rotor: Rotor, cycle: Sequence[Phase], count: float, rise: float) -> float:
    """The mean rise after `count` cycles. The loss depends on the mean alone, so one lump gives it exactly."""
    if not count:
        return rise

    def slope(time: float, gained: Array, phase: Phase, starts: Array) -> Array:
        speed, rises = phase.speed + phase.acceleration * time, starts + gained
        return rotor.share * phase.torque * speed / rotor.capacity - rises * rotor.rate(speed, rises)

    def gains(starts: Array) -> Array:
        gained = np.zeros(np.size(starts))
        for phase in cycle:
            gained = _solve(slope, gained, [0, phase.duration], phase, starts)[:, -1]
        return gained

    steady = _balance(lambda start: gains(start)[0])
    if math.isinf(count):
        return steady
    starts = np.linspace(min(rise, steady), max(rise, steady), _TABLE_POINTS)
    table = gains(starts)
    for _ in range(int(count)):
        rise += np.interp(rise, starts, table)
    return float(np.clip(rise, starts[0], starts[-1]))  # the solver's error in the steady gain must not add up


def _balance(gain: Callable[[float], float]) -> float:
    """The rise at which `gain`, which falls as the rise grows, is zero."""
    if gain(0.0) <= 0:
        return 0.0
    high = _FIRST_BRACKET
    while gain(high) > 0:
        high *= 2
    return brentq(gain, 0, high, rtol=_TOLERANCE)


def _solve(slopes: Callable[..., Array], state: Array, times: Array, *args: object, **options: object) -> Array:
    options |= {"args": args, "rtol": _TOLERANCE, "atol": _TOLERANCE}
    found = solve_ivp(slopes, (0, times[-1]), state, "LSODA", times, **options)
    if not found.success:
        raise ArithmeticError(found.message)
    return found.y
