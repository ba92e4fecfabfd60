"""A two-axle vehicle braking in a straight line, with a brake at each of its four wheels.

An axle that would lock is held at the tyres' limit, as by anti-lock brakes, so its brakes still take the heat.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import ClassVar

import numpy as np

from sizing.arrays import GRAVITY, Array
from sizing.errors import InputError
from sizing.keys import key
from sizing.loads import motion
from sizing.loads.base import DIRECTIONS, JUST_OVER, NO_OVERSPEED, Load, Need, Response, Slip, refuse_speeding_up
from sizing.quantities import NOT_NEGATIVE, WHEELS_PER_AXLE, Domain
from sizing.rules import Comparison, Rule

_LARGEST_ROTOR = 1.1  # diameter ÷ tyre radius: a 340 mm disc in a 620 mm tyre
_SMALLEST_ROTOR = 0.6  # likewise: it must clear the wheel's hub and studs
_GRADE = Domain(-math.pi / 4, math.pi / 4, "from -100 % to 100 %", low_included=True)
_LEAST_REAR_SHARE = 0.1  # for scaling the search


def road_force(front: Array, rear: Array, front_load: Array, rear_load: Array, transfer: Array, grip: Array) -> Array:
    """The force that the tyres pass on when the axles' brakes would give `front` and `rear`.

    Each newton of it moves `transfer` newtons of load from the rear axle to the front, and an axle gives at most
    `grip` times its load. Of the four ways for the axles to be at that limit or not, the least force is the true one.
    """
    front_held = (grip * front_load + rear) / np.maximum(1 - grip * transfer, 0)
    rear_held = (front + grip * rear_load) / np.maximum(1 + grip * transfer, 0)
    return reduce(np.minimum, (front + rear, front_held, rear_held, grip * (front_load + rear_load)))


@dataclass(frozen=True, kw_only=True)
class Vehicle(Load):
    """`grade` is positive uphill. With `deceleration` the driver eases the pedal to give just that."""

    kind: ClassVar[str] = "vehicle"
    suited_types: ClassVar[tuple[str, ...]] = ("disc", "drum_simplex")
    usual_running: ClassVar[float] = 0.5
    assumption: ClassVar[str] = (
        "The vehicle brakes in a straight line, with no air or rolling drag, engine braking, suspension or "
        "pressure-limiting valve. An axle that would lock is held at the tyres' limit."
    )
    on_wheels: ClassVar[bool] = True
    mass: float = key("mass", "mass of the vehicle with all that it carries")
    wheelbase: float = key("length", "distance between the axles")
    cg_to_front_axle: float = key("length", "distance from the front axle to the centre of gravity")
    cg_height: float = key("length", "height of the centre of gravity", domain=NOT_NEGATIVE)
    tyre_radius: float = key("length", "rolling radius of the tyres")
    speed: float = key("road_speed", "speed from which to brake")
    final_speed: float = key("road_speed", "speed to slow down to", 0.0, NOT_NEGATIVE)
    top_speed: float = key("road_speed", "highest speed of the vehicle", 0.0)
    road_friction: float = key("ratio", "grip of the tyres", 0.8, Domain(0, 3, "above 0 and at most 3"))
    grade: float = key("grade", "slope of the road, positive uphill", 0.0, _GRADE)
    reaction_time: float = key("time", "time that the driver takes to react", 1.5, NOT_NEGATIVE)
    deceleration: float | None = key("acceleration", "deceleration to which the driver eases the pedal", None)
    direction: str = key("text", "direction of travel", "forward", options=DIRECTIONS)

    def refuse_contradictions(self) -> None:
        if self.cg_to_front_axle >= self.wheelbase:
            raise InputError("cg_to_front_axle is not below wheelbase: the centre of gravity lies between the axles.")
        if (self.top_speed or math.inf) < self.speed:
            raise InputError("top_speed is below speed: raise it, or leave it out.")
        arms = [self.cg_to_front_axle]
        if self.direction != "forward":
            arms.append(self.wheelbase - self.cg_to_front_axle)
        if self.road_friction * self.cg_height >= min(arms):
            raise InputError(
                f"with road_friction = {self.road_friction:g} an axle lifts before the tyres slide, which this model "
                f"does not cover. Check cg_height, or give a road_friction below {min(arms) / self.cg_height:.2f}."
            )
        refuse_speeding_up(self.speed, self.final_speed)

    @property
    def own_direction(self) -> str:
        return self.direction

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        ends = (("min", _SMALLEST_ROTOR * self.tyre_radius), ("max", _LARGEST_ROTOR * self.tyre_radius))
        diameters = ((axle + "outer_diameter", *end) for axle in ("front_", "rear_") for end in ends)
        return (("lock_order_ratio", "max", 1.0), *diameters)

    @property
    def static_loads(self) -> tuple[float, float]:
        """On the front and rear axle, square to the road, with no force along it."""
        weight = self.mass * GRAVITY * np.cos(self.grade)
        rear = weight * self.cg_to_front_axle / self.wheelbase
        return weight - rear, rear

    @property
    def rear_share_at_limit(self) -> float:
        """The rear axle's share of the load when both axles brake as hard as the road allows, going forward."""
        return (self.cg_to_front_axle - self.road_friction * self.cg_height) / self.wheelbase

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        texts = {"road_friction": f"The tyres' grip is taken as {self.road_friction:g}, as on a dry road"}
        if "total_stop_distance" in judged:
            texts["reaction_time"] = f"The driver is taken to react in {self.reaction_time:g} s"
        return texts | ({"top_speed": NO_OVERSPEED} if "rim_speed" in judged else {})

    def unchecked(self, loads: Sequence[Load], limited: Collection[str]) -> list[str]:
        return [] if self.direction == "forward" else ["Which axle locks first was not checked in reverse."]

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        front, rear = (WHEELS_PER_AXLE * torque / self.tyre_radius for torque in torques)
        mass = self.mass + WHEELS_PER_AXLE * sum(rotor_inertias) / self.tyre_radius**2
        uphill = self.mass * GRAVITY * np.sin(self.grade)
        transfer = np.where(reverse, -1, 1) * self.cg_height / self.wheelbase
        front_load, rear_load = self.static_loads
        front_share = front / (front + rear)
        force = road_force(front, rear, front_load, rear_load, transfer, self.road_friction)
        rules = []
        if self.deceleration is not None:
            wanted = np.maximum(mass * self.deceleration - uphill, 0)
            fault = "the brakes or tyres cannot give this deceleration"
            compared = Comparison("acceleration", self.deceleration, (force + uphill) / mass)
            rules.append(Rule("reaches_deceleration", wanted, force, fault, comparison=compared))
            front, rear, force = wanted * front_share, wanted * (1 - front_share), wanted
        elif uphill < 0:
            fault = "the brakes cannot stop it on this grade"
            rules.append(Rule.comparing("stops_load", "force", -uphill * JUST_OVER, force, fault))
        front_load, rear_load = front_load + transfer * force, rear_load - transfer * force
        front_force = np.minimum(front, self.road_friction * front_load)
        if self.deceleration is not None:  # what one axle cannot give, the driver gets from the other
            front_force = np.maximum(front_force, force - self.road_friction * rear_load)
        stop = motion.stop(mass, self.speed, self.final_speed, force, -uphill, 0.0, self.build_up_time)
        time, distance, whole, radius = stop.time, stop.travel, stop.slip(), self.tyre_radius
        reached = stop.rising.time / self.build_up_time if self.build_up_time else 1.0
        speeds = whole.speed / radius, self.final_speed / radius
        slips = tuple(
            Slip(
                reached * axle * radius / WHEELS_PER_AXLE,
                *speeds,
                whole.time,
                whole.delay,
                whole.runaway / radius,
                radius,
            )
            for axle in (front_force, force - front_force)
        )
        performance = {
            "torque": force * self.tyre_radius,
            "braking_force": force,
            "deceleration": (force + uphill) / mass,
            "stop_time": time,
            "stop_distance": distance,
            "total_stop_distance": distance + self.speed * self.reaction_time,
            "front_adhesion_use": front / (self.road_friction * front_load),
            "rear_adhesion_use": rear / (self.road_friction * rear_load),
        }
        results = {
            "front_axle_load": front_load,
            "rear_axle_load": rear_load,
            "front_brake_share": front_share,
            "lock_order_ratio": np.where(reverse, 0, (1 - front_share) / self.rear_share_at_limit),
            "front_stop_energy": slips[0].energy,
            "rear_stop_energy": slips[1].energy,
        }
        fastest = np.maximum(whole.speed, self.top_speed) / radius
        if self.deceleration is None:
            return Response(results | performance, slips, fastest, tuple(rules))
        return Response(results, slips, fastest, tuple(rules), performance)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        torque = self.road_friction * sum(self.static_loads) * self.tyre_radius / WHEELS_PER_AXLE
        rear_share = max(self.rear_share_at_limit, _LEAST_REAR_SHARE)
        stopping = {"stop_time", "stop_distance", "total_stop_distance"} & most.keys()
        braking = {"deceleration", "torque", "braking_force", "front_adhesion_use", "rear_adhesion_use"} & least.keys()
        return Need((torque * (1 - rear_share), torque * rear_share), bool(stopping or braking))
