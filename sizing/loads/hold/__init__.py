"""A torque to be held at rest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from sizing.arrays import Array
from sizing.keys import key
from sizing.loads.base import BRAKES, Load, Need, Response
from sizing.loads.shaft import Shaft

HOLDING_FACTOR = 1.5  # common for cranes; California's Title 8, §4898 asks for 1.25


@dataclass(frozen=True, kw_only=True)
class Hold(Load):
    kind: ClassVar[str] = "hold"
    assumption: ClassVar[str] = "Static friction is no higher than sliding friction."
    holds: ClassVar[bool] = True
    torque: float = key("torque", "torque to be held")
    brakes: int = key(*BRAKES)

    @property
    def makes_heat(self) -> bool:
        return False

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        return (("holding_factor", "min", HOLDING_FACTOR),)

    def idle_keys(self) -> dict[str, str]:
        return {"includes_rotor": "nothing turns in a hold"}

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        slipping = Shaft(driving_torque=self.torque, brakes=self.brakes).respond(torques, rotor_inertias).rules
        fault = "the brake cannot stop or hold this load: its torque does not exceed the load's"
        rules = tuple(replace(rule, fault=fault) for rule in slipping)
        return Response({"holding_factor": self.brakes * torques[0] / self.torque}, rules=rules)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        return Need((least.get("holding_factor", HOLDING_FACTOR) * self.torque / self.brakes,), True)
