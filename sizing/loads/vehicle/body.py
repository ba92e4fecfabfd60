"""A vehicle as it is described, and the forces on it at any speed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from sizing.arrays import GRAVITY, Array
from sizing.errors import InputError, Remark
from sizing.keys import key
from sizing.loads.base import DIRECTIONS, OF_GRADE, ROLLING, Load, Slip, refuse_speeding_up, refuse_unless_one
from sizing.loads.vehicle.axles import Asked, Road
from sizing.loads.vehicle.fit import Control, Fit
from sizing.quantities import ANY_SHARE, NOT_NEGATIVE, Alias, Domain

AIR_DENSITY = 1.2  # kg/m³
_TALL = 1 / 3  # height of the centre of gravity ÷ wheelbase: cars and karts have up to 0.3, two-wheelers 0.4 or more
_GRADE = Domain(-math.pi / 4, math.pi / 4, "from -100 % to 100 %", low_included=True)
_GRIP = Domain(0, 3, "above 0 and at most 3")
# By what has failed, the share of each axle's wheels that is still braked.
_STILL_BRAKED = {"front": (0, 1), "rear": (1, 0), "diagonal": (0.5, 0.5), "booster": (1, 1), "ebd": (1, 1)}
SIDES = ("front", "rear")
_WEIGHT_SHARE = Domain(0.01, 0.99, "from 1 % to 99 %", low_included=True)


@dataclass(frozen=True, kw_only=True)
class Body(Load):
    """`grade` is positive uphill. With `deceleration` or `descent` the driver eases the pedal to give just that."""

    mass: float = key("mass", "mass of the vehicle with all that it carries")
    wheelbase: float = key("length", "distance between the axles")
    cg_to_front_axle: float | None = key("length", "distance from the front axle to the centre of gravity", None)
    front_weight_share: float | None = key("fraction", "front axle's share of the weight", None, _WEIGHT_SHARE)
    cg_height: float = key("length", "height of the centre of gravity", domain=NOT_NEGATIVE)
    # Not wheel_diameter: to most people that is the rim's.
    tyre_radius: float = key(
        "length", "rolling radius of the tyres", also=(Alias("wheel_radius"), Alias("rolling_radius"))
    )
    rim_diameter: float | None = key("length", "size of the wheels that the brakes must fit inside", None)
    speed: float = key("road_speed", "speed from which to brake")
    final_speed: float = key("road_speed", "speed to slow down to", 0.0, NOT_NEGATIVE)
    top_speed: float = key("road_speed", "highest speed of the vehicle", 0.0)
    road_friction: float = key("ratio", "grip of the tyres", 0.8, _GRIP)
    front_road_friction: float | None = key("ratio", "grip of the front tyres, if it differs", None, _GRIP)
    rear_road_friction: float | None = key("ratio", "grip of the rear tyres, if it differs", None, _GRIP)
    wheel_inertia: float = key("inertia", "moment of inertia of one wheel with its tyre", 0.0, NOT_NEGATIVE)
    grade: float = key("grade", "slope of the road, positive uphill", 0.0, _GRADE, also=OF_GRADE)
    drag_area: float = key("area", "coefficient of drag × frontal area", 0.0, NOT_NEGATIVE)
    downforce_area: float = key("area", "coefficient of downforce × its area", 0.0, NOT_NEGATIVE)
    front_downforce_share: float | None = key("fraction", "front axle's share of the downforce", None, ANY_SHARE)
    rolling_resistance: float = key("ratio", "resistance ÷ the load on the tyres", 0.0, ROLLING)
    reaction_time: float = key("time", "time that the driver takes to react", 1.5, NOT_NEGATIVE)
    deceleration: float | None = key("acceleration", "deceleration to which the driver eases the pedal", None)
    descent: float | None = key("distance", "length of the hill down which the speed is held", None)
    direction: str = key("text", "direction of travel", "forward", options=DIRECTIONS)
    failed: str = key("text", "circuit or part that has failed", "", options=tuple(_STILL_BRAKED))
    no_wheel_locked: bool = key("flag", "whether the braking ends where the first axle would lock", False)
    parked: bool = key("flag", "whether it stands on the grade, held by the parking brake", False)
    retarder_power: float | None = key("power", "most that engine braking or regeneration takes", None)
    retarder_force: float | None = key("force", "most force that it gives at the road", None)
    retarder_axle: str = key("text", "axle that it acts on", "rear", options=SIDES)
    fit: Fit = field(default_factory=Fit)
    control: Control = field(default_factory=Control)

    def refuse_contradictions(self) -> None:
        refuse_unless_one(self, "cg_to_front_axle", ("cg_to_front_axle",), ("front_weight_share",))
        if self.behind_front >= self.wheelbase:
            raise InputError(Remark.that(("cg_to_front_axle",), "is not below wheelbase: it lies between the axles."))
        if (self.top_speed or math.inf) < self.speed:
            raise InputError(Remark.that(("top_speed",), "is below speed: raise it, or leave it out."))
        if (self.rim_diameter or 0) >= 2 * self.tyre_radius:
            raise InputError(
                Remark.that(("rim_diameter",), "is not below the tyre's diameter: correct it or tyre_radius.")
            )
        refuse_speeding_up(self.speed, self.final_speed)
        if self.descent and (self.deceleration or self.final_speed):
            raise InputError("a descent holds its speed: remove deceleration and final_speed, or descent.")
        if self.parked and (others := sorted(self.stated & {"deceleration", "descent", "failed"})):
            raise InputError(Remark.that((others[0],), "has no place, as it is parked. Remove one of them."))
        if self.parked and not self.grade:
            raise InputError(Remark.that(("parked",), 'needs a slope to hold on: add grade = "20 %".'))
        if self.descent and self.road(self.speed).resistance + self.retarder(self.speed) >= 0:
            raise InputError(
                'on this descent the brakes have nothing to do. Give a steeper grade, negative as in "-10 %".'
            )

    @property
    def behind_front(self) -> float:
        """How far the centre of gravity lies behind the front axle."""
        return self.cg_to_front_axle or self.wheelbase * (1 - (self.front_weight_share or 0))

    @property
    def two_wheeler(self) -> bool:
        return self.fit.own_levers or (self.fit.counts[1] < 2 and self.cg_height >= _TALL * self.wheelbase)

    def in_a_wheel(self, axle: int) -> bool:
        """A single brake on an axle is inboard, and a two-wheeler's stand beside the wheel."""
        return self.fit.counts[axle] == 2 and not self.two_wheeler

    def at_a_hub(self, axle: int) -> bool:
        return self.in_a_wheel(axle) or self.two_wheeler

    @cached_property
    def acting(self) -> tuple[float, ...]:
        """How many brakes work on each axle."""
        return tuple(count * share for count, share in zip(self.fit.counts, self._still_braked, strict=True))

    @property
    def _still_braked(self) -> tuple[float, float]:
        return _STILL_BRAKED.get(self.failed, (1, 1))

    @property
    def linked(self) -> bool:
        """One pedal works both axles."""
        return all(self.acting) and not self.fit.own_levers

    @property
    def ebd(self) -> bool:
        return self.fit.ebd and self.linked and self.failed != "ebd"

    @property
    def axle_frictions(self) -> tuple[float, float]:
        return self.front_road_friction or self.road_friction, self.rear_road_friction or self.road_friction

    @property
    def wheels(self) -> int:
        return 2 if self.two_wheeler else 4

    @property
    def turning_mass(self) -> float:
        """The mass with what stands for the wheels' inertia."""
        return self.mass + self.wheels * self.wheel_inertia / self.tyre_radius**2

    @property
    def has_retarder(self) -> bool:
        return bool(self.retarder_power or self.retarder_force)

    def retarder(self, speed: Array) -> Array:
        """The most force that it gives."""
        if not self.has_retarder:
            return 0.0
        return np.minimum(self.retarder_force or np.inf, (self.retarder_power or np.inf) / np.maximum(speed, 1e-9))

    def retarded(self, road: Road, speed: Array, mass: Array) -> Road:
        """It takes its share first, where the driver eases the pedal."""
        if not (self.eased and self.has_retarder):
            return road
        wanted = np.maximum(mass * (self.deceleration or 0.0) - road.resistance, 0)
        return road.retarded(np.minimum(self.retarder(speed), wanted), SIDES.index(self.retarder_axle))

    @property
    def makes_heat(self) -> bool:
        return not self.parked

    @property
    def steady(self) -> bool:
        return self.descent is not None

    @property
    def eased(self) -> bool:
        return self.steady or self.deceleration is not None

    @property
    def varies(self) -> bool:
        """Whether the forces change with the speed."""
        return bool(self.drag_area or self.downforce_area or (self.eased and self.has_retarder))

    def air_forces(self, speed: Array) -> tuple[Array, Array, Array]:
        """Drag, and the downforce on the front and on the rear axle."""
        pressure, share = AIR_DENSITY * speed**2 / 2, self.front_downforce_share
        share = 1 - self.behind_front / self.wheelbase if share is None else share
        down = pressure * self.downforce_area
        return pressure * self.drag_area, share * down, (1 - share) * down

    def road(self, speed: Array, reverse: Array = False, grade: Array = None) -> Road:
        grade = self.grade if grade is None else grade
        weight, (drag, front, rear) = self.mass * GRAVITY * np.cos(grade), self.air_forces(speed)
        rolling = self.rolling_resistance * (weight + front + rear)
        transfer = np.where(reverse, -1, 1) * self.cg_height / self.wheelbase
        on_rear = weight * self.behind_front / self.wheelbase - (transfer * rolling if self.rolling_resistance else 0)
        resistance = drag + rolling + self.mass * GRAVITY * np.sin(grade)
        # The brakes slow the wheels themselves directly, so only this share of their force reaches the road.
        passed = self.mass / self.turning_mass
        front_grip, rear_grip = (
            x * (y or 1) / passed for x, y in zip(self.axle_frictions, self._still_braked, strict=True)
        )
        return Road(weight - on_rear + front, on_rear + rear, transfer * passed, (front_grip, rear_grip), resistance)

    def asked(self, torques: Sequence[Array]) -> Asked:
        front, rear = (
            np.float64(x) * y / self.tyre_radius
            for x, y in zip(self._still_braked, self.fit.by_axle(torques), strict=True)
        )
        return Asked(front, rear, self.control.knee, self.control.slope)

    def moving_mass(self, rotor_inertias: Sequence[Array]) -> Array:
        return self.turning_mass + sum(self.fit.by_axle(rotor_inertias)) / self.tyre_radius**2

    def slips(self, forces: Sequence[Array], tyre_slips: Sequence[Array], whole: Slip) -> tuple[Slip, ...]:
        """Of each brake, from the force of each axle and the speeds and times of the `whole` vehicle."""
        radius = self.tyre_radius
        turning = {name: getattr(whole, name) / radius for name in ("speed", "end_speed", "runaway")}
        return tuple(
            replace(
                whole,
                torque=forces[axle] * radius / (self.acting[axle] or np.inf),
                wind_per_radian=radius,
                shielded=self.in_a_wheel(axle),
                at_a_hub=self.at_a_hub(axle),
                tyre_slip=tyre_slips[axle],
                **turning,
            )
            for axle in self.fit.braked
        )
