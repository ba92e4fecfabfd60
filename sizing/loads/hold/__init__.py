"""A torque to be held at rest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from sizing.arrays import Array
from sizing.drafting.working import Figure
from sizing.keys import key
from sizing.loads.base import BRAKES, HOLDING_FACTOR, MUST_HOLD, Load, Need, Response, refuse_unless_one
from sizing.loads.shaft import Shaft
from sizing.quantities import SHARE

_GEARS = ("gear_ratio", "efficiency")


@dataclass(frozen=True, kw_only=True)
class Hold(Load):
    kind: ClassVar[str] = "hold"
    assumption: ClassVar[str] = "Static friction is no higher than sliding friction."
    holds = True
    torque: float | None = key("torque", "torque to be held, behind any gears", None)
    power: float | None = key("power", "rated power of the motor whose torque is to be held", None)
    speed: float | None = key("shaft_speed", "speed of the brake's shaft while the machine runs", None)
    force: float | None = key("force", "pull of the rope or belt that is to be held", None)
    drum_radius: float | None = key("length", "radius at which the rope or belt pulls", None)
    gear_ratio: float = key("ratio", "speed of the brake ÷ speed of the shaft that has the torque or the drum", 1.0)
    efficiency: float = key("fraction", "highest efficiency of the gears", 1.0, SHARE)
    brakes: int = key(*BRAKES)

    def refuse_contradictions(self) -> None:
        refuse_unless_one(self, "torque", ("torque",), ("power", "speed"), ("force", "drum_radius"))

    @property
    def geared(self) -> bool:
        """A motor's power and speed are those of the brake's own shaft."""
        return not self.power and (self.gear_ratio, self.efficiency) != (1, 1)

    @property
    def figures(self) -> dict[str, Figure]:
        return {name: each for name, each in super().figures.items() if self.geared or name not in _GEARS}

    @property
    def held(self) -> float:
        """At the brake's shaft."""
        if self.power and self.speed:
            return self.power / self.speed
        return (self.torque or (self.force or 0.0) * (self.drum_radius or 0.0)) * self.efficiency / self.gear_ratio

    @property
    def makes_heat(self) -> bool:
        return False

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        return MUST_HOLD

    def idle_keys(self) -> dict[str, str]:
        idle = dict.fromkeys(("includes_rotor", "build_up_time"), "nothing is stopped in a hold")
        idle |= dict.fromkeys(_GEARS if self.power else (), "power and speed give the torque at the brake's own shaft")
        return idle | ({} if self.force else {"drum_radius": "no force is given"})

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        slipping = Shaft(driving_torque=self.held, brakes=self.brakes).respond(torques, rotor_inertias).rules
        fault = "the brake cannot stop or hold this load: its torque does not exceed the load's"
        rules = tuple(replace(rule, fault=fault) for rule in slipping)
        return Response({"holding_factor": self.brakes * torques[0] / self.held}, shaft_speed=self.speed, rules=rules)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        return Need(((least.get("holding_factor") or HOLDING_FACTOR) * self.held / self.brakes,), True)
