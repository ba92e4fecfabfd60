"""A brake that rubs at a steady torque and speed: a tension brake, a dynamometer, a long descent."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from sizing.arrays import Array
from sizing.loads.base import Load, Need, Response, Slip


@dataclass(frozen=True, kw_only=True)
class Drag(Load):
    """Someone or something trims the force to hold `torque`, so the heat does not depend on the friction."""

    kind: ClassVar[str] = "drag"
    steady: ClassVar[bool] = True
    speed: float
    torque: float
    duration: float = math.inf
    brakes: int = 1

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        return (("service_factor", "min", 1.0),)

    def idle_keys(self) -> dict[str, str]:
        return {"includes_rotor": "a drag does not change speed"}

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        slip = Slip(self.torque / self.brakes, self.speed, self.speed, self.duration)
        return Response({"service_factor": torques[0] / slip.torque}, (slip,), self.speed)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        return Need((least.get("service_factor", 1.0) * self.torque / self.brakes,), True)
