"""The pressure along a band or a shoe."""

import math
from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array
from sizing.brakes.common.shoe_pair import each_shoe
from sizing.dimensions import Dimensions
from sizing.model.design import Design
from sizing.model.physics.corners import friction_range, second_friction_range


@dataclass(frozen=True)
class Spread:
    lining: str
    origin: str  # where its angles are counted from
    angles: Array
    pressures: Array


def spreads(design: Design, points: int) -> list[Spread]:
    """At full force and nominal friction, for each band or shoe whose pressure is known."""
    found = []
    for brake in design.layout.brakes:
        if brake.type.pressure_along is None:
            continue
        origin, shares_of_peak = brake.type.pressure_along
        size = Dimensions(**{x.name: design.figures.get(brake.prefix + x.name, math.nan) for x in brake.variables})
        frictions = [each[0] for each in (friction_range(brake), second_friction_range(brake) or friction_range(brake))]
        names = ("first_shoe", "second_shoe") if brake.type.per_shoe else (brake.type.lining_form,)
        for name, own, friction in zip(names, each_shoe(size), frictions, strict=False):
            peak = design.figures.get(f"{brake.prefix}{name if brake.type.per_shoe else 'peak'}_pressure", math.nan)
            angles, shares = shares_of_peak(own, friction, np.linspace(0, 1, points))
            if np.isfinite(angles * shares * peak).all():
                found.append(Spread(brake.prefix + name, origin, angles, shares * peak))
    return found
