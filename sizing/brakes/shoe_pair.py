"""How one or two shoes on a drum share the work."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Mechanics


@dataclass(frozen=True)
class Shoe:
    """One shoe at a peak pressure of 1 Pa."""

    force: Array
    torque: Array
    leads: Array
    self_locking_ratio: Array  # if it leads
    reaction: Array
    moments: Mapping[str, Array] = field(default_factory=dict)


def pressures_under_equal_force(shoes: Sequence[Shoe]) -> list[Array]:
    """Each shoe's peak pressure, as a share of the highest. A shoe lifts off if the other one locks."""
    least = reduce(np.minimum, (shoe.force for shoe in shoes))
    return [np.where(shoe.force == least, 1.0, np.clip(least / shoe.force, 0, 1)) for shoe in shoes]


def combine(shoes: Sequence[Shoe], pressures: Sequence[Array], force: Array, radius: Array) -> Mechanics:
    """The whole brake from its shoes. A result for a role that no shoe has, such as trailing in a duplex, is zero."""
    loaded = list(zip(shoes, pressures, strict=True))
    reactions = [shoe.reaction * pressure for shoe, pressure in loaded]

    def highest(figures: Sequence[Array], *, leading: bool) -> Array:
        by_shoe = zip(shoes, figures, strict=True)
        return reduce(np.maximum, ((shoe.leads == leading) * figure for shoe, figure in by_shoe))

    first_governs = pressures[0] >= pressures[-1]
    proportional = {
        "leading_pressure": highest(pressures, leading=True),
        "trailing_pressure": highest(pressures, leading=False),
        "leading_pivot_reaction": highest(reactions, leading=True),
        "trailing_pivot_reaction": highest(reactions, leading=False),
        "pivot_reaction": reduce(np.maximum, reactions),
        **{name: np.where(first_governs, first, shoes[-1].moments[name]) for name, first in shoes[0].moments.items()},
    }
    return Mechanics(
        force=force,
        torque=sum(shoe.torque * pressure for shoe, pressure in loaded),
        self_locking_ratio=reduce(np.maximum, (shoe.leads * shoe.self_locking_ratio for shoe in shoes)),
        radius=radius,
        proportional=proportional,
    )


def actuate(shoes: Sequence[Shoe], radius: Array) -> Mechanics:
    """The brake whose shoes each get the actuation force."""
    force = reduce(np.minimum, (shoe.force for shoe in shoes))
    return combine(shoes, pressures_under_equal_force(shoes), force, radius)
