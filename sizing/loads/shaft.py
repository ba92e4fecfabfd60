"""A rotating inertia, perhaps still driven, slowed by a constant torque."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Rule
from sizing.loads.base import TYPICAL_STOP_TIME, Load, Need, Response, Slip


def braking_time(inertia: Array, speed_drop: Array, net_torque: Array) -> Array:
    """Time to lose `speed_drop` under a constant net torque; infinite unless that torque is positive."""
    return inertia * speed_drop / np.maximum(net_torque, 0)


@dataclass(frozen=True, kw_only=True)
class Shaft(Load):
    kind: ClassVar[str] = "shaft"
    inertia: float | None = None
    speed: float | None = None
    final_speed: float = 0.0
    driving_torque: float = 0.0

    @property
    def makes_heat(self) -> bool:
        return self.inertia is not None

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array]) -> Response:
        (torque,), (rotor_inertia,) = torques, rotor_inertias
        rules: tuple[Rule, ...] = ()
        if self.driving_torque > 0:
            fault = "the brake cannot stop this load: its torque does not exceed the torque that drives it"
            rules = (Rule("stops_load", self.driving_torque * _JUST_OVER, torque, fault),)
        if self.inertia is None or self.speed is None:
            return Response({}, shaft_speed=self.speed, rules=rules)
        time = braking_time(self.inertia + rotor_inertia, self.speed - self.final_speed, torque - self.driving_torque)
        slip = Slip(torque, self.speed, self.final_speed, time)
        return Response({"stop_time": time, "stop_energy": slip.energy}, (slip,), self.speed, rules)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need | None:
        if self.inertia is None or self.speed is None:
            return Need((self.driving_torque,), True) if self.driving_torque > 0 else None
        slowing = self.inertia * (self.speed - self.final_speed) / most.get("stop_time", TYPICAL_STOP_TIME)
        return Need((slowing + max(self.driving_torque, 0),), "stop_time" in most)


_JUST_OVER = 1 + 1e-6  # a torque that only equals the driving torque never stops the load
