"""The [[load.parts]] tables: a drive train, part by part, as one inertia at the brake's shaft."""

import math
from dataclasses import dataclass

from sizing.errors import InputError
from sizing.keys import Keyed, key
from sizing.materials import STEEL_DENSITY
from sizing.quantities import NOT_NEGATIVE, Domain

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


@dataclass(frozen=True, kw_only=True)
class Part(Keyed):
    name: str = key("text", "name of the part", "")
    count: int = key("count", "number of such parts", 1, Domain(1, 10_000, "from 1 to 10000", True))
    inertia: float = key("inertia", "inertia about its own shaft", 0.0)
    mass: float = key("mass", "mass of the part", 0.0)
    radius_of_gyration: float | None = key("length", "radius of gyration of a rotor", None)
    radius: float | None = key("length", "outer radius of a disc or ring", None)
    inner_radius: float = key("length", "inner radius of a ring", 0.0, NOT_NEGATIVE)
    thickness: float = key("length", "thickness of a disc or ring", 0.0)
    density: float = key("density", "density of a disc or ring", STEEL_DENSITY)
    drum_radius: float | None = key("length", "radius of the drum or wheel that moves the mass", None)
    linear_speed: float | None = key("speed", "speed at which the mass travels", None)
    gear_ratio: float = key("ratio", "speed of the brake ÷ speed of the part", 1.0)
    speed: float | None = key("shaft_speed", "speed of the part's own shaft", None)

    def _own_inertia(self, shaft_speed: float) -> float:
        if self.radius:
            mass = self.mass or self.density * math.pi * (self.radius**2 - self.inner_radius**2) * self.thickness
            return mass * (self.radius**2 + self.inner_radius**2) / 2
        arm = self.linear_speed / shaft_speed if self.linear_speed else self.radius_of_gyration or self.drum_radius
        return self.mass * arm**2 if arm else self.inertia

    def refuse_contradictions(self) -> None:
        given = self.stated - {"name", "count"}
        if given >= _GEARING or not any(keys <= given <= keys | further for keys, further in _FORMS):
            forms = "; ".join(" and ".join(sorted(keys)) for keys, _ in _FORMS)
            raise InputError(
                f"{', '.join(sorted(given)) or 'nothing'} does not describe a part. Give one of: {forms}. "
                "A part on another shaft also takes gear_ratio or speed."
            )
        if self.inner_radius >= (self.radius or math.inf):
            raise InputError("inner_radius is not below radius: correct one of them.")

    def at_brake(self, shaft_speed: float) -> float:
        """The inertia that has the same kinetic energy at the brake's speed."""
        gear_ratio = shaft_speed / self.speed if self.speed else self.gear_ratio
        return self.count * (self._own_inertia(shaft_speed) / gear_ratio**2)
