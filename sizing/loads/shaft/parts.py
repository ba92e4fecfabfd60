"""The [[load.parts]] tables: a drive train, part by part, as an inertia and a torque at the brake's shaft."""

import math
from dataclasses import dataclass

from sizing.arrays import GRAVITY
from sizing.errors import InputError, Remark
from sizing.keys import Keyed, key
from sizing.loads.base import OF_GRADE, OF_INERTIA, ROLLING, SLOPE
from sizing.materials import STEEL_DENSITY
from sizing.quantities import NOT_NEGATIVE, Domain, round_thing

# The keys of each way to describe a part, and the further keys that it may have.
_GEARING = {"gear_ratio", "speed"}
_TRACK = {"grade", "rolling_resistance"}
_FORMS: tuple[tuple[set[str], set[str]], ...] = (
    ({"inertia"}, _GEARING),
    ({"mass", "radius_of_gyration"}, _GEARING),
    ({"mass", "radius"}, _GEARING | {"inner_radius"}),
    ({"radius", "thickness"}, _GEARING | {"inner_radius", "density"}),
    ({"mass", "drum_radius"}, _GEARING | _TRACK),
    ({"mass", "lead"}, _GEARING | _TRACK),
    ({"mass", "linear_speed"}, _TRACK),
    ({"mass", "drum_radius", "linear_speed"}, _TRACK | {"gear_ratio"}),
)


@dataclass(frozen=True, kw_only=True)
class Part(Keyed):
    name: str = key("text", "name of the part", "")
    count: int = key("count", "number of such parts", 1, Domain(1, 10_000, "from 1 to 10000", True))
    inertia: float = key("inertia", "inertia about its own shaft", 0.0, also=OF_INERTIA)
    mass: float = key("mass", "mass of the part", 0.0)
    radius_of_gyration: float | None = key("length", "radius of gyration of a rotor", None)
    radius: float | None = key("length", "outer radius of a disc or ring", None, also=round_thing("outer"))
    inner_radius: float = key("length", "inner radius of a ring", 0.0, NOT_NEGATIVE)
    thickness: float = key("length", "thickness of a disc or ring", 0.0)
    density: float = key("density", "density of a disc or ring", STEEL_DENSITY)
    drum_radius: float | None = key(
        "length", "radius of the drum or wheel that moves the mass", None, also=round_thing("wheel")
    )
    lead: float | None = key("length", "travel of the mass for each turn of its screw", None)
    grade: float = key("grade", "slope on which the mass travels, positive uphill", 0.0, SLOPE, also=OF_GRADE)
    rolling_resistance: float = key("ratio", "resistance ÷ the weight on the track", 0.0, ROLLING)
    linear_speed: float | None = key("speed", "speed at which the mass travels", None)
    gear_ratio: float = key("ratio", "speed of the brake ÷ speed of the part", 1.0)
    speed: float | None = key("shaft_speed", "speed of the part's own shaft", None)

    def refuse_contradictions(self) -> None:
        given = self.stated - {"name", "count"}
        if given >= _GEARING or not any(keys <= given <= keys | further for keys, further in _FORMS):
            forms = "; ".join(" and ".join(sorted(keys)) for keys, _ in _FORMS if len(keys) <= 2)
            fault = f"{', '.join(sorted(given))} does not describe a part" if given else "this part is still empty"
            raise InputError(
                f"{fault}. Give one of: {forms}. "
                "A part on another shaft also takes gear_ratio or speed, and a moving mass grade and "
                "rolling_resistance. A wheel_radius is a drum_radius; with linear_speed too, it takes no speed."
            )
        if self.inner_radius >= (self.radius or math.inf):
            raise InputError(Remark.that(("inner_radius",), "is not below radius: correct one of them."))

    @property
    def travels(self) -> bool:
        return bool(self.drum_radius or self.lead or self.linear_speed)

    @property
    def turns(self) -> bool:
        """It has a shaft, drum or screw whose speed is known."""
        return bool(self.drum_radius or not self.linear_speed)

    @property
    def brake_speed(self) -> float | None:
        """That of the brake's shaft, if this part tells it."""
        return (
            self.linear_speed / self.drum_radius * self.gear_ratio if self.linear_speed and self.drum_radius else None
        )

    @property
    def geared(self) -> bool:
        """Something with losses lies between it and the brake."""
        return self.travels or self.gear_ratio != 1 or self.speed is not None

    def ratio(self, shaft_speed: float) -> float:
        """The speed of the brake ÷ that of the part's shaft, drum or screw."""
        return shaft_speed / self.speed if self.speed else self.gear_ratio

    def arm(self, shaft_speed: float) -> float:
        """How far it travels for each radian of the brake's shaft."""
        if self.linear_speed and not self.turns:
            return self.linear_speed / shaft_speed
        return (self.drum_radius or (self.lead or 0.0) / (2 * math.pi)) / self.ratio(shaft_speed)

    def at_brake(self, shaft_speed: float) -> float:
        """The inertia that has the same kinetic energy at the brake's speed."""
        if self.travels:
            return self.count * self.mass * self.arm(shaft_speed) ** 2
        own = self.mass * self.radius_of_gyration**2 if self.radius_of_gyration else self.inertia
        if self.radius:
            mass = self.mass or self.density * math.pi * (self.radius**2 - self.inner_radius**2) * self.thickness
            own = mass * (self.radius**2 + self.inner_radius**2) / 2
        return self.count * (own / self.ratio(shaft_speed) ** 2)

    def pull(self, shaft_speed: float, *, rolling: bool = True) -> float:
        """The torque with which its weight drives the brake's shaft forwards, less its rolling."""
        share = math.sin(self.grade) + rolling * self.rolling_resistance * math.cos(self.grade)
        return -self.count * self.mass * GRAVITY * share * self.arm(shaft_speed)
