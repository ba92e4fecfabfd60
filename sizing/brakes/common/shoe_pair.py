"""How one or two shoes on a drum share the work. The first shoe is the one that leads going forward."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Contact, Mechanics
from sizing.dimensions import SECOND, Dimensions, Variable

MIDDLE = "the middle of the lining"
FORCE_RATIO = Variable("second_force_ratio", 0.5, 4.0)


@dataclass(frozen=True)
class Shoe:
    """One shoe at a peak pressure of 1 Pa."""

    force: Array
    torque: Array
    leads: Array
    self_locking_ratio: Array  # if it leads
    reaction: Array
    thrust: Array  # on the drum, as a complex number: x runs along the centre line to the heel, and y to the lining
    stiffness: Array = 1.0  # peak pressure per travel of the actuator, relative to the other shoe's
    moments: Mapping[str, Array] = field(default_factory=dict)
    angles: Mapping[str, Array] = field(default_factory=dict)


def resultant(start: Array, end: Array) -> tuple[Array, Array]:
    """The pressure sin ψ from ψ = `start` to `end`, summed along ψ = 0 and along ψ = 90°."""
    return (np.sin(end) ** 2 - np.sin(start) ** 2) / 2, (end - start) / 2 - (np.sin(2 * end) - np.sin(2 * start)) / 4


def even_pressure(size: Dimensions, friction: Array, share: Array) -> tuple[Array, Array]:
    return (share - 0.5) * size.contact_angle, np.ones_like(share)


def of_second_shoe(*variables: Variable) -> tuple[Variable, ...]:
    return tuple(replace(variable, name=SECOND + variable.name) for variable in variables)


def each_shoe(size: Dimensions, count: int = 2) -> list[Dimensions]:
    """The dimensions of each shoe: the second has the first's, but for those given as `second_...`."""
    own = {name.removeprefix(SECOND): value for name, value in vars(size).items() if name.startswith(SECOND)}
    return [size, Dimensions(**vars(size) | own)][:count]


def force_ratios(size: Dimensions, count: int = 2) -> list[Array]:
    """Each shoe's force as a multiple of the actuation force."""
    return [1.0, size.get(FORCE_RATIO.name, 1.0)][:count]


def combine(
    shoes: Sequence[Shoe], pressures: Sequence[Array], force: Array, radius: Array, *, mirrored: bool = False
) -> Mechanics:
    """The whole brake from its shoes. A result for a role that no shoe has, such as trailing in a duplex, is zero.

    The second shoe is the first turned half round, or else `mirrored` in the centre line.
    """
    loaded = list(zip(shoes, pressures, strict=True))
    reactions = [shoe.reaction * pressure for shoe, pressure in loaded]

    def by_role(name: str, figures: Sequence[Array]) -> dict[str, Array]:
        return {
            role + name: reduce(np.maximum, ((shoe.leads == leads) * x for shoe, x in zip(shoes, figures, strict=True)))
            for role, leads in (("leading_", True), ("trailing_", False))
        }

    first, *second = (shoe.thrust * pressure for shoe, pressure in loaded)
    first_governs = pressures[0] >= pressures[-1]
    proportional = {
        **by_role("pressure", pressures),
        **by_role("pivot_reaction", reactions),
        "pivot_reaction": reduce(np.maximum, reactions),
        "shaft_side_load": np.abs(first + sum(np.conj(each) if mirrored else -each for each in second)),
        **{name: np.where(first_governs, own, shoes[-1].moments[name]) for name, own in shoes[0].moments.items()},
    }
    if len(shoes) == 2:
        for place, (shoe, pressure) in zip(("first", "second"), loaded, strict=True):
            proportional |= {f"{place}_shoe_pressure": pressure, f"{place}_shoe_force": shoe.force * pressure}
    constant: dict[str, Array] = {}
    for name in shoes[0].angles:
        constant |= by_role(name, [shoe.angles[name] for shoe in shoes])
    return Mechanics(
        force=force,
        torque=sum(shoe.torque * pressure for shoe, pressure in loaded),
        self_locking_ratio=reduce(np.maximum, (shoe.leads * shoe.self_locking_ratio for shoe in shoes)),
        radius=radius,
        proportional=proportional,
        constant=constant,
    )


def _under_given_forces(shoes: Sequence[Shoe], ratios: Sequence[Array]) -> tuple[list[Array], Array]:
    """The shoe that needs least force reaches the peak pressure. If it locks, the other lifts off."""
    needs = [shoe.force / ratio for shoe, ratio in zip(shoes, ratios, strict=True)]
    least = reduce(np.minimum, needs)
    return [np.where(need == least, 1.0, np.clip(least / need, 0, 1)) for need in needs], least


def _under_equal_travel(first: Shoe, second: Shoe) -> tuple[list[Array], Array]:
    """A cam moves both shoes alike, whatever force each needs. The actuation force is the mean of the two."""
    pressures = [shoe.stiffness / np.maximum(first.stiffness, second.stiffness) for shoe in (first, second)]
    forces = first.force * pressures[0], second.force * pressures[1]
    least = np.minimum(*forces)
    return pressures, np.where(least > 0, sum(forces) / 2, least)


def actuate(
    shoe: Callable[[Dimensions, Array, Array], Shoe], size: Dimensions, contact: Contact, leading: Sequence[bool]
) -> Mechanics:
    """`shoe(size, friction, leads)` models one. `leading` says which lead going forward; in reverse the others do."""
    shoes = [
        shoe(own, friction, contact.reverse != leads)
        for own, friction, leads in zip(each_shoe(size), contact.frictions, leading, strict=False)
    ]
    if contact.equal_travel:
        pressures, force = _under_equal_travel(*shoes)
    else:
        pressures, force = _under_given_forces(shoes, force_ratios(size, len(shoes)))
    return combine(shoes, pressures, force, size.radius, mirrored=leading[0] != leading[-1])


def wear_imbalance(first_wear: Array, second_wear: Array) -> Array:
    """0 when both linings wear alike at their peaks, 1 when only one wears."""
    return np.abs(first_wear - second_wear) / (first_wear + second_wear)
