"""The [[load.parts]] tables: a drive train, part by part, as one inertia at the brake's shaft."""

import math
from typing import Annotated

from sizing.brakes.structure import STEEL_DENSITY
from sizing.errors import InputError
from sizing.loads.shaft import referred_inertia
from sizing.problem.fields import TEXT, Faults, Section, measured, parse, read_list, whole
from sizing.quantities import NOT_NEGATIVE

Length = Annotated[float | None, measured("length")]
# The keys of each way to describe a part, and the further keys that it may have.
_GEARING = {"gear_ratio", "speed"}
_FORMS: tuple[tuple[set[str], set[str]], ...] = (
    ({"inertia"}, _GEARING),
    ({"mass", "radius_of_gyration"}, _GEARING),
    ({"mass", "radius"}, _GEARING | {"inner_radius"}),
    ({"radius", "thickness"}, _GEARING | {"inner_radius", "density"}),
    ({"mass", "drum_radius"}, _GEARING),
    ({"mass", "linear_speed"}, set()),
)


class PartTable(Section):
    name: Annotated[str, TEXT] = ""
    count: Annotated[int, whole(1, 10_000)] = 1
    inertia: Annotated[float, measured("inertia")] = 0.0
    mass: Annotated[float, measured("mass")] = 0.0
    radius_of_gyration: Length = None
    radius: Length = None
    inner_radius: Annotated[float, measured("length", NOT_NEGATIVE)] = 0.0
    thickness: Annotated[float, measured("length")] = 0.0
    density: Annotated[float, measured("density")] = STEEL_DENSITY
    drum_radius: Length = None
    linear_speed: Annotated[float | None, measured("speed")] = None
    gear_ratio: Annotated[float, measured("ratio")] = 1.0
    speed: Annotated[float | None, measured("shaft_speed")] = None

    def _own_inertia(self, shaft_speed: float) -> float:
        if self.radius:
            if self.inner_radius >= self.radius:
                raise InputError("inner_radius is not below radius: correct one of them.")
            mass = self.mass or self.density * math.pi * (self.radius**2 - self.inner_radius**2) * self.thickness
            return mass * (self.radius**2 + self.inner_radius**2) / 2
        arm = self.linear_speed / shaft_speed if self.linear_speed else self.radius_of_gyration or self.drum_radius
        return self.mass * arm**2 if arm else self.inertia

    def at_brake(self, shaft_speed: float) -> float:
        given = self.model_fields_set - {"name", "count"}
        if given >= _GEARING or not any(keys <= given <= keys | further for keys, further in _FORMS):
            forms = "; ".join(" and ".join(sorted(keys)) for keys, _ in _FORMS)
            raise InputError(
                f"{', '.join(sorted(given)) or 'nothing'} does not describe a part. Give one of: {forms}. "
                "A part on another shaft also takes gear_ratio or speed."
            )
        gear_ratio = shaft_speed / self.speed if self.speed else self.gear_ratio
        return self.count * referred_inertia(self._own_inertia(shaft_speed), gear_ratio)


def read_parts(tables: object, shaft_speed: float) -> float:
    faults, inertia = Faults(), 0.0
    for number, table in enumerate(read_list(tables), 1):
        part = parse(PartTable, table, f"parts[{number}]", faults)
        with faults.caught(f"parts[{number}]"):
            inertia += part.at_brake(shaft_speed) if part else 0.0
    faults.raise_any()
    return inertia
