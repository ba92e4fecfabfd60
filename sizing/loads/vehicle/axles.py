"""Two axles on a road, and what their brakes ask of it. An axle that would lock is held at the tyres' limit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from sizing.arrays import Array

Pair = tuple[Array, Array]  # of the front and the rear axle
_TINY = 1e-9  # of a force or a share, in place of the zero of a lifted or unbraked axle


def road_force(front: Array, rear: Array, loads: Pair, transfer: Array, grips: Pair) -> Array:
    """The force that the tyres pass on when the axles' brakes would give `front` and `rear`.

    Each newton of it moves `transfer` newtons of load from the rear axle to the front, and an axle gives at most
    its grip times its load. Of the four ways for the axles to be at that limit or not, the least force is the true one.
    The driver eases the brakes rather than let an axle lift.
    """
    front_most, rear_most = grips[0] * loads[0], grips[1] * loads[1]
    front_held = (front_most + rear) / np.maximum(1 - grips[0] * transfer, 0)
    rear_held = (front + rear_most) / np.maximum(1 + grips[1] * transfer, 0)
    both_held = (front_most + rear_most) / np.maximum(1 - (grips[0] - grips[1]) * transfer, 0)
    lifting = np.where(transfer > 0, loads[1], loads[0]) / np.abs(transfer)
    return reduce(np.minimum, (front + rear, front_held, rear_held, both_held, lifting))


# A tyre's force ÷ (its load × its slip). Road tyres are quoted at 15 to 30; a stiff one leaves the brake more heat.
SLIP_STIFFNESS = 25.0


def tyre_slip(force: Array, load: Array, grip: Array) -> Array:
    """By how much a wheel turns more slowly than it travels, under a braking `force` [N] and a `load` [N].

    The tyre is taken to be linear up to its `grip`. The greater slip near that, and of a locked wheel, gets no credit.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.fmin(np.nan_to_num(np.divide(force, load)), grip) / SLIP_STIFFNESS


@dataclass(frozen=True)
class Asked:
    """What the axles' brakes ask of the road at a push on the master cylinders, of which 1 is that of the case.

    Above the push `knee`, a valve lets the rear's rise at only `slope` times its rate.
    """

    front: Array
    rear: Array
    knee: Array = None
    slope: Array = 1.0

    @cached_property
    def rear_pieces(self) -> list[tuple[Array, Array]]:
        """Offset and rate of straight lines, of which the rear's force is the lowest."""
        if self.knee is None:
            return [(0.0, self.rear)]
        offset = self.knee * (1 - self.slope)
        rate = self.rear / np.minimum(1, offset + self.slope)
        return [(0.0, rate), (rate * offset, rate * self.slope)]

    def rear_at(self, push: Array) -> Array:
        return reduce(np.minimum, (offset + rate * push for offset, rate in self.rear_pieces))

    def push_for(self, force: Array, front: Array) -> Array:
        """The push at which the rear, and a front that gives `front` for each push, ask for `force` together."""
        return reduce(np.fmax, ((force - offset) / (front + rate) for offset, rate in self.rear_pieces))


@dataclass(frozen=True)
class Road:
    """The axles at one speed. Their loads are those with the brakes off."""

    front_load: Array
    rear_load: Array
    transfer: Array
    grips: Pair
    resistance: Array  # of air, rolling and grade
    retarding: Pair = (0.0, 0.0)  # is in the resistance, and the load whose grip it takes is out of the loads

    def retarded(self, force: Array, axle: int) -> "Road":
        """What a retarder of at most this `force` leaves to the brakes."""
        force = np.minimum(force, self.force(*(np.inf if each == axle else 0.0 for each in range(2))))
        parts = force * (axle == 0), force * (axle == 1)
        front, rear = (
            load - part / grip for load, part, grip in zip(self.loads(force), parts, self.grips, strict=True)
        )
        return replace(self, front_load=front, rear_load=rear, resistance=self.resistance + force, retarding=parts)

    def loads(self, force: Array) -> tuple[Array, Array]:
        moved = self.transfer * force
        return np.maximum(self.front_load + moved, 0), np.maximum(self.rear_load - moved, 0)

    def force(self, front: Array, rear: Array) -> Array:
        return road_force(front, rear, (self.front_load, self.rear_load), self.transfer, self.grips)

    @cached_property
    def most(self) -> Array:
        """With both axles at their limit."""
        return self.force(np.inf, np.inf)

    def most_with(self, counts: Sequence[float]) -> Array:
        """With those axles at their limit that have a brake."""
        return self.force(*(np.inf if count else 0.0 for count in counts))

    def rear_share(self, force: Array) -> Array:
        """Of all the grip. Braking that is shared alike uses that of both axles equally."""
        front, rear = self.loads(force)
        return np.maximum(self.grips[1] * rear / (self.grips[0] * front + self.grips[1] * rear), _TINY)

    @cached_property
    def at_limit(self) -> tuple[Array, Array]:
        """The front's and the rear's part of `most`."""
        share = self.rear_share(self.most)
        return self.most * (1 - share), self.most * share

    def ideal_rear(self, front: Array) -> Array:
        """The rear force that uses as much of its grip as `front` does.

        In reverse the front unloads, so a large `front` uses more than the rear at any force: there is then no root.
        """
        ratio = self.grips[1] / self.grips[0]
        whole, linear = self.front_load + ratio * self.rear_load, self.front_load - front * self.transfer * (1 - ratio)
        square = linear**2 + 4 * self.transfer * front * whole
        even = np.where(square < 0, np.inf, 2 * front * whole / (linear + np.sqrt(np.abs(square))))
        force = np.minimum(even, self.most)
        return force * self.rear_share(force)

    def pushes_to_lock(self, asked: Asked) -> tuple[Array, Array]:
        """At which the front and the rear lock. Going forward, a rear that lifts counts as both locking."""
        (gained, lost), (front_most, rear_most) = (grip * self.transfer for grip in self.grips), self.at_limit
        front = [front_most / asked.front]
        rear = []
        for offset, rate in asked.rear_pieces:
            gain = np.maximum(asked.front * (1 - gained) - gained * rate, 0)
            front.append((self.grips[0] * self.front_load + gained * offset) / gain)
            free = self.grips[1] * self.rear_load - offset * (1 + lost)
            rear += [free / np.maximum(rate * (1 + lost) + lost * asked.front, 0), (rear_most - offset) / rate]
        return reduce(np.minimum, front), reduce(np.fmax, rear)
