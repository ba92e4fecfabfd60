"""What a vehicle must know of its brakes: where they are, and how the driver works them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sizing.arrays import Array


@dataclass(frozen=True)
class Fit:
    counts: tuple[int, ...] = (2, 2)  # of brakes, on the front and the rear axle
    ebd: bool = False  # electronics keep the rear from using more of its grip than the front
    own_levers: bool = False  # one for each axle
    parking_axle: int = 1

    @property
    def braked(self) -> list[int]:
        """The axles that have a brake, in the order of the layout's brakes."""
        return [axle for axle, count in enumerate(self.counts) if count]

    def by_axle(self, figures: Sequence[Array]) -> list[Array]:
        """From a figure of each brake, the sum on each axle."""
        own = dict(zip(self.braked, figures, strict=True))
        return [count * own.get(axle, 0.0) for axle, count in enumerate(self.counts)]


@dataclass(frozen=True)
class Control:
    """The pedal and its circuits. A push of 1 is that of the case."""

    knee: Array = None  # the push at which the rear's valve starts to act
    slope: Array = 1.0
    balance_bar: Array = None
    pedal_force: Callable[[Array, int], Array] | None = None  # for a push, on the control of an axle
    pressure: Callable[[Array], Array] | None = None  # the highest at a push
