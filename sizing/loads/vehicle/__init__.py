"""A two-axle vehicle braking in a straight line, with no, one or two brakes on each axle.

An axle that would lock is held at the tyres' limit, as by anti-lock brakes, so its brakes still take the heat.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

import numpy as np

from sizing.arrays import GRAVITY, Array
from sizing.errors import InputError
from sizing.keys import key
from sizing.loads.base import (
    DIRECTIONS,
    NO_OVERSPEED,
    OF_GRADE,
    ROLLING,
    Load,
    Need,
    Response,
    Slip,
    refuse_speeding_up,
    refuse_unless_one,
)
from sizing.loads.vehicle import response
from sizing.loads.vehicle.axles import Asked, Road
from sizing.loads.vehicle.fit import Control, Fit
from sizing.quantities import ANY_SHARE, AXLES, NOT_NEGATIVE, Alias, Domain

AIR_DENSITY = 1.2  # kg/m³
# A rotor's diameter ÷ the tyre's radius. In a wheel it clears hub and studs, up to a 340 mm disc in a 620 mm tyre.
_IN_A_WHEEL = (0.6, 1.1)
_ON_A_BICYCLE, _CLEAR_OF_THE_GROUND = 0.4, 1.7
_INSIDE_THE_RIM = 0.92  # of its nominal diameter: the rest is its wall and its well
_SMALLEST_DISC = (
    0.62  # likewise, so that the caliper clears hub and upright; saloons and student cars have 0.62 to 0.72
)
_TALL = 1 / 3  # height of the centre of gravity ÷ wheelbase: cars and karts have up to 0.3, two-wheelers 0.4 or more
_THINNEST_ROTOR = 3.5e-3  # a scooter's: it leaves metal to wear, and stays flat through a stop from speed
_MORE_THAN_A_BICYCLE = 40e3  # J of motion; a tandem at 70 km/h has less
_GRADE = Domain(-math.pi / 4, math.pi / 4, "from -100 % to 100 %", low_included=True)
_WEIGHT_SHARE = Domain(0.01, 0.99, "from 1 % to 99 %", low_included=True)
_LEAST_REAR_SHARE = 0.1  # for scaling the search


@dataclass(frozen=True, kw_only=True)
class Vehicle(Load):
    """`grade` is positive uphill. With `deceleration` or `descent` the driver eases the pedal to give just that."""

    kind: ClassVar[str] = "vehicle"
    suited_types: ClassVar[tuple[str, ...]] = ("disc", "drum_simplex")
    usual_running: ClassVar[float] = 0.5
    assumption: ClassVar[str] = (
        "The vehicle brakes in a straight line, with no engine braking and no suspension. Drag acts at the centre of "
        "gravity. An axle that would lock is held at the tyres' limit, and the brakes are eased before one lifts."
    )
    on_wheels: ClassVar[bool] = True
    trace_kind: ClassVar[str] = "road_speed"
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
    road_friction: float = key("ratio", "grip of the tyres", 0.8, Domain(0, 3, "above 0 and at most 3"))
    grade: float = key("grade", "slope of the road, positive uphill", 0.0, _GRADE, also=OF_GRADE)
    drag_area: float = key("area", "coefficient of drag × frontal area", 0.0, NOT_NEGATIVE)
    downforce_area: float = key("area", "coefficient of downforce × its area", 0.0, NOT_NEGATIVE)
    front_downforce_share: float | None = key("fraction", "front axle's share of the downforce", None, ANY_SHARE)
    rolling_resistance: float = key("ratio", "resistance ÷ the load on the tyres", 0.0, ROLLING)
    reaction_time: float = key("time", "time that the driver takes to react", 1.5, NOT_NEGATIVE)
    deceleration: float | None = key("acceleration", "deceleration to which the driver eases the pedal", None)
    descent: float | None = key("distance", "length of the hill down which the speed is held", None)
    direction: str = key("text", "direction of travel", "forward", options=DIRECTIONS)
    fit: Fit = field(default_factory=Fit)
    control: Control = field(default_factory=Control)

    def refuse_contradictions(self) -> None:
        refuse_unless_one(self, "cg_to_front_axle", ("cg_to_front_axle",), ("front_weight_share",))
        if self.behind_front >= self.wheelbase:
            raise InputError("cg_to_front_axle is not below wheelbase: the centre of gravity lies between the axles.")
        if (self.top_speed or math.inf) < self.speed:
            raise InputError("top_speed is below speed: raise it, or leave it out.")
        if (self.rim_diameter or 0) >= 2 * self.tyre_radius:
            raise InputError("rim_diameter is not below the tyre's diameter: correct it or tyre_radius.")
        refuse_speeding_up(self.speed, self.final_speed)
        if self.descent and (self.deceleration or self.final_speed):
            raise InputError("a descent holds its speed: remove deceleration and final_speed, or descent.")
        if self.descent and self.road(self.speed).resistance >= 0:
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

    @property
    def steady(self) -> bool:
        return self.descent is not None

    @property
    def eased(self) -> bool:
        return self.steady or self.deceleration is not None

    @property
    def in_air(self) -> bool:
        """The forces change with the speed."""
        return bool(self.drag_area or self.downforce_area)

    @property
    def own_direction(self) -> str:
        return self.direction

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        limits = [("lock_order_ratio", "max", 1.0)] * (self.fit.linked and not self.fit.ebd and not self.two_wheeler)
        for axle in self.fit.braked:
            low, high = _IN_A_WHEEL if self.in_a_wheel(axle) else (_ON_A_BICYCLE, _CLEAR_OF_THE_GROUND)
            inboard = not (self.in_a_wheel(axle) or self.two_wheeler)
            limits += [] if inboard else [(AXLES[axle] + "outer_diameter", "min", low * self.tyre_radius)]
            if self.rim_diameter and not inboard:
                limits.append((AXLES[axle] + "envelope_diameter", "max", _INSIDE_THE_RIM * self.rim_diameter))
            else:
                limits.append((AXLES[axle] + "outer_diameter", "max", high * self.tyre_radius))
        return tuple(limits)

    def smallest_in_practice(self, prefix: str) -> dict[str, float]:
        least = {}
        if self.mass * max(self.speed, self.top_speed) ** 2 / 2 > _MORE_THAN_A_BICYCLE:
            least["rotor_thickness"] = _THINNEST_ROTOR
        if self.rim_diameter and self.in_a_wheel(AXLES.index(prefix)):
            least["outer_radius"] = _SMALLEST_DISC * self.rim_diameter / 2
        return least

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        texts = {"road_friction": f"The tyres' grip is taken as {self.road_friction:g}, as on a dry road"}
        if self.downforce_area:
            texts["front_downforce_share"] = "The downforce is taken to be shared as the weight is"
        if "total_stop_distance" in judged:
            texts["reaction_time"] = f"The driver is taken to react in {self.reaction_time:g} s"
        return texts | ({"top_speed": NO_OVERSPEED} if "rim_speed" in judged else {})

    def unchecked(self, loads: Sequence[Load], limited: Collection[str]) -> list[str]:
        notes = []
        if self.fit.linked and self.direction != "forward":
            notes.append("Which axle locks first was not checked in reverse.")
        if all(self.fit.counts) and self.two_wheeler and "lock_order_ratio" not in limited:
            notes.append("Which wheel locks first was not checked: on a two-wheeler that is left to the rider.")
        if self.fit.counts[0] and self.road_friction * self.cg_height >= self.behind_front:
            notes.append("Overturning was not checked: the rear lifts before the front slides, unless that is eased.")
        if self.deceleration and self.in_air:
            notes.append("A stated deceleration was checked at the first speed alone. Slower, the air helps less.")
        if all(isinstance(each, Vehicle) and each.eased for each in loads):
            notes.append("The linings' pressure at full pedal was not checked: add a case with no easing.")
        return notes

    def idle_keys(self) -> dict[str, str]:
        idle = {} if self.downforce_area else {"front_downforce_share": "there is no downforce_area"}
        of_a_stop = ("build_up_time", "reaction_time", "includes_rotor") if self.descent else ()
        return idle | dict.fromkeys(of_a_stop, "a descent does not change speed")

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
        return Road(weight - on_rear + front, on_rear + rear, transfer, self.road_friction, resistance)

    def asked(self, torques: Sequence[Array]) -> Asked:
        front, rear = (torque / self.tyre_radius for torque in self.fit.by_axle(torques))
        return Asked(front, rear, self.control.knee, self.control.slope)

    def moving_mass(self, rotor_inertias: Sequence[Array]) -> Array:
        return self.mass + sum(self.fit.by_axle(rotor_inertias)) / self.tyre_radius**2

    def slips(self, forces: Sequence[Array], whole: Slip) -> tuple[Slip, ...]:
        """Of each brake, from the force of each axle and the speeds and times of the `whole` vehicle."""
        radius = self.tyre_radius
        turning = {name: getattr(whole, name) / radius for name in ("speed", "end_speed", "runaway")}
        return tuple(
            replace(
                whole,
                torque=forces[axle] * radius / self.fit.counts[axle],
                wind_per_radian=radius,
                shielded=self.in_a_wheel(axle),
                **turning,
            )
            for axle in self.fit.braked
        )

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        with np.errstate(divide="ignore", invalid="ignore"):  # an axle may have no brake, or no load
            return response.respond(self, self.asked(torques), self.moving_mass(rotor_inertias), reverse)

    def along(self, speed: Array, slowing: Array, grade: Array) -> tuple[Array, Array, Array]:
        inertial, radius = self.mass * slowing, self.tyre_radius
        return speed / radius, (inertial - self.road(speed, False, grade).resistance) * radius, inertial * radius

    def share_out(self, total: float, shaft_speed: float, torques: Sequence[Array]) -> list[Array]:
        force, road = total / self.tyre_radius, self.road(shaft_speed * self.tyre_radius)
        front = response.front_part(self, road, self.asked(torques), force)
        return [(front, force - front)[axle] * self.tyre_radius / self.fit.counts[axle] for axle in self.fit.braked]

    def of_all(self, figures: Sequence[Array]) -> Array:
        return sum(self.fit.by_axle(figures))

    @property
    def shaft_inertia(self) -> float:
        return self.mass * self.tyre_radius**2

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        road = self.road(self.speed)
        with np.errstate(divide="ignore"):
            force = float(road.most_with(self.fit.counts))
        rear = max(float(road.rear_share(force)), _LEAST_REAR_SHARE)
        shares = (1 - rear, rear) if all(self.fit.counts) else (1.0, 1.0)
        stopping = {"stop_time", "stop_distance", "total_stop_distance"} & most.keys()
        braking = {"deceleration", "torque", "braking_force", "front_adhesion_use", "rear_adhesion_use"} & least.keys()
        torques = (force * shares[axle] * self.tyre_radius / self.fit.counts[axle] for axle in self.fit.braked)
        return Need(tuple(torques), bool(stopping or braking))
