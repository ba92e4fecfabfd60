"""One stop of a rigid load under a constant driving torque. It serves a force on a mass just as well."""

from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array
from sizing.loads.base import Slip


@dataclass(frozen=True)
class Phase:
    time: Array
    travel: Array
    end_speed: Array


@dataclass(frozen=True)
class Stop:
    inertia: Array
    driving: Array
    speed: Array
    waiting: Phase  # no torque
    rising: Phase
    full: Phase
    torque: Array  # the most that the brakes reach before the stop is over
    peak_speed: Array
    work: Array  # of the brakes

    @property
    def deceleration(self) -> Array:
        """At that torque: the highest of the stop."""
        return (self.torque - self.driving) / self.inertia

    @property
    def time(self) -> Array:
        return self.waiting.time + self.rising.time + self.full.time

    @property
    def travel(self) -> Array:
        return self.waiting.travel + self.rising.travel + self.full.travel

    def slip(self, brakes: int = 1) -> Slip:
        """For the heat: a stop from the peak speed, at the torque reached, in which each brake does the same work."""
        final, time, delay = self.full.end_speed, self.full.time, self.waiting.time
        if np.any(self.rising.time):
            time = np.where(
                self.torque > 0, 2 * self.work / (self.torque * (self.peak_speed + final)), self.rising.time + time
            )
            delay = np.where(np.isinf(time), delay, self.time - time)
        return Slip(self.torque / brakes, self.peak_speed, final, time, delay, self.peak_speed - self.speed)


def braking_time(inertia: Array, speed_drop: Array, net_torque: Array) -> Array:
    """Time to lose `speed_drop` under a constant net torque; infinite unless that torque is positive."""
    with np.errstate(divide="ignore"):
        return inertia * speed_drop / np.maximum(net_torque, 0)


def stop(
    inertia: Array,
    speed: Array,
    final_speed: Array,
    braking: Array,
    driving: Array,
    delay: float = 0.0,
    build_up_time: float = 0.0,
    *,
    coasts: bool = False,
) -> Stop:
    """For `delay` the brakes give nothing. Their torque then rises linearly to `braking` over `build_up_time`.

    `driving` is negative for a drag that helps. In the delay that is counted on only if the load `coasts`.
    """
    waiting = Phase(0.0, 0.0, speed)
    if delay:
        pull = driving if coasts else np.maximum(driving, 0)
        time = np.minimum(delay, braking_time(inertia, speed - final_speed, -pull)) if coasts else delay
        first = np.maximum(speed + pull * time / inertia, final_speed)
        waiting = Phase(time, (speed + first) / 2 * time, first)
    first = peak = waiting.end_speed
    rising, reached, work = Phase(0.0, 0.0, first), braking, 0.0
    if build_up_time:
        momentum = inertia * (first - final_speed)
        # The root of a quadratic: when the stop would end if the torque rose for ever.
        ends = 2 * momentum / (np.sqrt(driving**2 + 2 * braking * momentum / build_up_time) - driving)
        time = np.minimum(ends, build_up_time)
        reached = braking * time / build_up_time
        last = np.where(ends > build_up_time, first + (driving - reached / 2) * time / inertia, final_speed)
        rising = Phase(time, first * time + (driving / 2 - reached / 6) * time**2 / inertia, last)
        work = reached * time * (first / 2 + (driving / 3 - reached / 8) * time / inertia)
        peak = first + np.where(driving > 0, driving**2 * build_up_time / (2 * braking * inertia), 0)
    time = braking_time(inertia, rising.end_speed - final_speed, braking - driving)
    full = Phase(time, (rising.end_speed + final_speed) / 2 * time, final_speed)
    return Stop(inertia, driving, speed, waiting, rising, full, reached, peak, work + braking * full.travel)
