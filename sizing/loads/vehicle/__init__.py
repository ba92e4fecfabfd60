"""A two-axle vehicle braking in a straight line, with no, one or two brakes on each axle.

An axle that would lock is held at the tyres' limit, as by anti-lock brakes, so its brakes still take the heat.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from sizing.arrays import Array
from sizing.loads.base import NO_OVERSPEED, Load, Need, Response
from sizing.loads.vehicle import response
from sizing.loads.vehicle.axles import tyre_slip
from sizing.loads.vehicle.body import Body
from sizing.quantities import AXLES

# A rotor's diameter ÷ the tyre's radius. In a wheel it clears hub and studs, up to a 340 mm disc in a 620 mm tyre.
_IN_A_WHEEL = (0.6, 1.1)
_ON_A_BICYCLE, _CLEAR_OF_THE_GROUND = 0.4, 1.7
_INSIDE_THE_RIM = 0.92  # of its nominal diameter: the rest is its wall and its well
_SMALLEST_DISC = 0.62  # likewise, so that the caliper clears the upright; saloons and student cars have 0.62 to 0.72
# A drum must lie between the wheel's face and the hub's carrier, in the inner half of the rim. In tyre radii, a
# trailer's lining is 0.17 wide and a truck's, in its twin wheels, 0.36.
_DEPTH_IN_A_WHEEL, _ON_TWIN_TYRES = (0.18, 0.45), 5000.0  # the second in kg
_THINNEST_ROTOR = 3.5e-3  # a scooter's: it leaves metal to wear, and stays flat through a stop from speed
_MORE_THAN_A_BICYCLE = 40e3  # J of motion; a tandem at 70 km/h has less
_LEAST_REAR_SHARE = 0.1  # for scaling the search


@dataclass(frozen=True, kw_only=True)
class Vehicle(Body):
    kind: ClassVar[str] = "vehicle"
    suited_types: ClassVar[tuple[str, ...]] = ("disc", "drum_simplex")
    usual_running: ClassVar[float] = 0.5
    assumption: ClassVar[str] = (
        "The vehicle brakes in a straight line, with no suspension. Drag acts at the centre of "
        "gravity. An axle that would lock is held at the tyres' limit, and the brakes are eased before one lifts."
    )
    on_wheels: ClassVar[bool] = True
    trace_kind: ClassVar[str] = "road_speed"
    of_the_event: ClassVar[tuple[str, ...]] = (
        "final_speed", "grade", "deceleration", "descent", "direction", "failed", "no_wheel_locked", "parked",
        "retarder_power", "retarder_force", "retarder_axle",
    )  # fmt: skip

    @property
    def holds(self) -> bool:
        return self.parked

    @property
    def bends_a_trace(self) -> bool:
        return self.has_retarder

    @property
    def own_direction(self) -> str:
        return ("reverse" if self.grade > 0 else "forward") if self.parked else self.direction

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        limits = [("lock_order_ratio", "max", 1.0)] * (self.linked and not self.fit.ebd and not self.two_wheeler)
        limits = [("holding_factor", "min", 1.0)] if self.parked else limits
        for axle in self.fit.braked:
            low, high = _IN_A_WHEEL if self.in_a_wheel(axle) else (_ON_A_BICYCLE, _CLEAR_OF_THE_GROUND)
            inboard = not self.at_a_hub(axle)
            limits += [] if inboard else [(AXLES[axle] + "outer_diameter", "min", low * self.tyre_radius)]
            if self.rim_diameter and not inboard:
                limits.append((AXLES[axle] + "envelope_diameter", "max", _INSIDE_THE_RIM * self.rim_diameter))
            else:
                limits.append((AXLES[axle] + "outer_diameter", "max", high * self.tyre_radius))
        return tuple(limits)

    def in_practice(self, prefix: str) -> dict[tuple[str, str], float]:
        ends = {}
        if self.mass * max(self.speed, self.top_speed) ** 2 / 2 > _MORE_THAN_A_BICYCLE:
            ends["rotor_thickness", "min"] = _THINNEST_ROTOR
        if self.in_a_wheel(AXLES.index(prefix)):
            ends["width", "max"] = _DEPTH_IN_A_WHEEL[self.mass > _ON_TWIN_TYRES] * self.tyre_radius
            ends |= {("outer_radius", "min"): _SMALLEST_DISC * self.rim_diameter / 2} if self.rim_diameter else {}
        return ends

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        texts = {"road_friction": f"The tyres' grip is taken as {self.road_friction:g}, as on a dry road"}
        texts = {} if self.front_road_friction and self.rear_road_friction else texts
        if self.has_retarder:
            texts["retarder_axle"] = "The retarder is taken to act on the rear axle"
        if self.downforce_area:
            texts["front_downforce_share"] = "The downforce is taken to be shared as the weight is"
        if "total_stop_distance" in judged:
            texts["reaction_time"] = f"The driver is taken to react in {self.reaction_time:g} s"
        return texts | ({"top_speed": NO_OVERSPEED} if "rim_speed" in judged else {})

    def unchecked(self, loads: Sequence[Load], limited: Collection[str]) -> list[str]:
        notes = []
        if self.linked and self.direction != "forward":
            notes.append("Which axle locks first was not checked in reverse.")
        if all(self.fit.counts) and self.two_wheeler and "lock_order_ratio" not in limited:
            notes.append("Which wheel locks first was not checked: on a two-wheeler that is left to the rider.")
        if self.fit.counts[0] and self.axle_frictions[0] * self.cg_height >= self.behind_front:
            notes.append("Overturning was not checked: the rear lifts before the front slides, unless that is eased.")
        if self.deceleration and (self.drag_area or self.downforce_area):
            notes.append("A stated deceleration was checked at the first speed alone. Slower, the air helps less.")
        if self.has_retarder:
            notes.append("A retarder that gives less, as with a full battery, was not checked: add a case without it.")
        if self.failed in ("front", "rear", "diagonal"):
            notes.append("The failed circuit's longer pedal travel, and any pull to one side, were not checked.")
        if all(isinstance(each, Vehicle) and each.eased for each in loads):
            notes.append("The linings' pressure at full pedal was not checked: add a case with no easing.")
        return notes

    def idle_keys(self) -> dict[str, str]:
        idle = {} if self.downforce_area else {"front_downforce_share": "there is no downforce_area"}
        of_a_stop = ("build_up_time", "reaction_time", "includes_rotor") if self.descent else ()
        if not self.has_retarder:
            idle["retarder_axle"] = "there is no retarder_power or retarder_force"
        return idle | dict.fromkeys(of_a_stop, "a descent does not change speed")

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        with np.errstate(divide="ignore", invalid="ignore"):  # an axle may have no brake, or no load
            return response.respond(self, self.asked(torques), self.moving_mass(rotor_inertias), reverse)

    def along(self, speed: Array, slowing: Array, grade: Array) -> tuple[Array, Array, Array]:
        inertial, radius = self.turning_mass * slowing, self.tyre_radius
        force = inertial - self.road(speed, False, grade).resistance - self.retarder(speed)
        return speed / radius, force * radius, inertial * radius

    def share_out(self, total: float, shaft_speed: float, torques: Sequence[Array]) -> list[Array]:
        force, road = total / self.tyre_radius, self.road(shaft_speed * self.tyre_radius)
        front = response.front_part(self, road, self.asked(torques), force)
        return [
            (front, force - front)[axle] * self.tyre_radius / (self.acting[axle] or np.inf) for axle in self.fit.braked
        ]

    def tyre_slips(self, torques: Sequence[Array], shaft_speed: Array) -> list[Array]:
        road, axles = self.road(shaft_speed * self.tyre_radius), self.fit.braked
        forces = [self.acting[axle] * each / self.tyre_radius for axle, each in zip(axles, torques, strict=True)]
        loads = road.loads(sum(forces))
        return [tyre_slip(force, loads[axle], road.grips[axle]) for axle, force in zip(axles, forces, strict=True)]

    def of_all(self, figures: Sequence[Array]) -> Array:
        return sum(self.acting[axle] * each for axle, each in zip(self.fit.braked, figures, strict=True))

    @property
    def shaft_inertia(self) -> float:
        return self.turning_mass * self.tyre_radius**2

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        road = replace(self, failed="").road(self.speed)
        with np.errstate(divide="ignore"):
            force = float(road.most_with(self.fit.counts))
        rear = max(float(road.rear_share(force)), _LEAST_REAR_SHARE)
        shares = (1 - rear, rear) if all(self.fit.counts) else (1.0, 1.0)
        stopping = {"stop_time", "stop_distance", "total_stop_distance"} & most.keys()
        braking = {"deceleration", "torque", "braking_force", "front_adhesion_use", "rear_adhesion_use"} & least.keys()
        torques = (force * shares[axle] * self.tyre_radius / self.fit.counts[axle] for axle in self.fit.braked)
        return Need(tuple(torques), bool(stopping or braking))
