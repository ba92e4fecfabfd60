"""A brake that rubs at a steady torque and speed: a tension brake, a dynamometer, a long descent."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from sizing.arrays import Array
from sizing.drafting.working import Figure
from sizing.errors import InputError
from sizing.keys import key
from sizing.loads.base import BRAKES, Load, Need, Response, Slip


@dataclass(frozen=True, kw_only=True)
class Drag(Load):
    kind: ClassVar[str] = "drag"
    steady: ClassVar[bool] = True
    assumption: ClassVar[str] = (
        "In a drag the force is trimmed to hold the stated torque, so the heat does not depend on the friction."
    )
    speed: float = key("shaft_speed", "speed of the brake's shaft")
    torque: float = key("torque", "torque that all the brakes absorb", 0.0)
    power: float = key("power", "power that all the brakes absorb", 0.0)
    duration: float = key("time", "time for which the drag lasts", math.inf)
    brakes: int = key(*BRAKES)

    def refuse_contradictions(self) -> None:
        if bool(self.torque) == bool(self.power):
            raise InputError("a drag needs either torque or power: give one of them.")

    @property
    def _absorbed(self) -> float:
        return self.torque or self.power / self.speed

    @property
    def figures(self) -> dict[str, Figure]:
        others = {name: each for name, each in super().figures.items() if each.value or name != "power"}
        return others | {"torque": Figure("torque", self._absorbed, "torque")}

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        return (("service_factor", "min", 1.0),)

    def idle_keys(self) -> dict[str, str]:
        return {"includes_rotor": "a drag does not change speed"}

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        slip = Slip(self._absorbed / self.brakes, self.speed, self.speed, self.duration)
        return Response({"service_factor": torques[0] / slip.torque}, (slip,), self.speed)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        return Need((least.get("service_factor", 1.0) * self._absorbed / self.brakes,), True)
