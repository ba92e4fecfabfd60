"""A brake that rubs at a steady torque and speed: a tension brake, a dynamometer, a long descent."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from sizing.arrays import Array
from sizing.keys import key
from sizing.loads.base import BRAKES, Load, Need, Response, Slip, refuse_unless_one
from sizing.quantities import round_thing


@dataclass(frozen=True, kw_only=True)
class Drag(Load):
    kind: ClassVar[str] = "drag"
    assumption: ClassVar[str] = (
        "In a drag the force is trimmed to hold the stated torque, so the heat does not depend on the friction."
    )
    speed: float | None = key("shaft_speed", "speed of the brake's shaft", None)
    torque: float | None = key("torque", "torque that all the brakes absorb", None)
    power: float | None = key("power", "power that all the brakes absorb", None)
    force: float | None = key("force", "tension of the web, wire or rope", None)
    linear_speed: float | None = key("speed", "speed of the web, wire or rope", None)
    drum_radius: float | None = key(
        "length", "radius of the reel or drum from which it runs", None, also=round_thing("reel")
    )
    duration: float = key("time", "time for which the drag lasts", math.inf)
    brakes: int = key(*BRAKES)

    def refuse_contradictions(self) -> None:
        refuse_unless_one(self, "speed", ("speed",), ("linear_speed", "drum_radius"))
        refuse_unless_one(self, "torque", ("torque",), ("power",), ("force", "drum_radius"))

    @property
    def steady(self) -> bool:
        return True

    @property
    def shaft_speed(self) -> float:
        return self.speed or (self.linear_speed or 0.0) / (self.drum_radius or math.inf)

    @property
    def absorbed(self) -> float:
        if self.force and self.drum_radius:
            return self.force * self.drum_radius
        return self.torque or (self.power or 0.0) / self.shaft_speed

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        return (("service_factor", "min", 1.0),)

    def idle_keys(self) -> dict[str, str]:
        idle = dict.fromkeys(("includes_rotor", "build_up_time"), "a drag does not change speed")
        return idle | ({} if self.force or self.linear_speed else {"drum_radius": "no force or linear_speed is given"})

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        slip = Slip(self.absorbed / self.brakes, self.shaft_speed, self.shaft_speed, self.duration)
        return Response({"service_factor": torques[0] / slip.torque}, (slip,), self.shaft_speed)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        return Need((least.get("service_factor", 1.0) * self.absorbed / self.brakes,), True)
