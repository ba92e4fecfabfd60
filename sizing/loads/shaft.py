"""A rotating inertia, perhaps still driven, slowed by a constant torque."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Rule
from sizing.loads.base import JUST_OVER, TYPICAL_STOP_TIME, Load, Need, Response, Slip

NO_DELAY = "The brake is taken to bite at once, though a real one needs 0.02 to 0.5 s"
_LEAST_BRAKING_SHARE = 0.1  # of the stop time, for scaling the search when the delay takes nearly all of it


def braking_time(inertia: Array, speed_drop: Array, net_torque: Array) -> Array:
    """Time to lose `speed_drop` under a constant net torque; infinite unless that torque is positive."""
    return inertia * speed_drop / np.maximum(net_torque, 0)


def referred_inertia(inertia: float, gear_ratio: float) -> float:
    """A part's inertia at a shaft that turns `gear_ratio` times as fast: the one with the same kinetic energy."""
    return inertia / gear_ratio**2


@dataclass(frozen=True, kw_only=True)
class Shaft(Load):
    """`brakes` equal brakes share it. For `delay` they give no torque, and then all of it."""

    kind: ClassVar[str] = "shaft"
    inertia: float | None = None
    speed: float | None = None
    final_speed: float = 0.0
    driving_torque: float = 0.0
    brakes: int = 1
    delay: float = 0.0

    @property
    def makes_heat(self) -> bool:
        return self.inertia is not None

    @property
    def runs_away(self) -> bool:
        return self.driving_torque > 0 and self.delay > 0

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        timed = self.driving_torque > 0 or "stop_time" in judged or "stop_turns" in judged
        return {"delay": NO_DELAY} if self.makes_heat and timed else {}

    def idle_keys(self) -> dict[str, str]:
        if self.makes_heat:
            return {}
        undriven = ("brakes", "driving_torque") if self.driving_torque <= 0 else ()
        return dict.fromkeys(("final_speed", "delay", "includes_rotor", *undriven), "there is no inertia to stop")

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        (torque,), (rotor_inertia,) = torques, rotor_inertias
        rules: tuple[Rule, ...] = ()
        if self.driving_torque > 0:
            fault = "the brake cannot stop this load: its torque does not exceed the torque that drives it"
            rules = (
                Rule.comparing("stops_load", "torque", self.driving_torque * JUST_OVER, self.brakes * torque, fault),
            )
        if self.inertia is None or self.speed is None:
            return Response({}, shaft_speed=self.speed, rules=rules)
        inertia = self.inertia + self.brakes * rotor_inertia
        # The load runs away during the delay. A drag that would slow it meanwhile is not counted on.
        speed = self.speed + max(self.driving_torque, 0) * self.delay / inertia if self.delay else self.speed
        time = braking_time(inertia, speed - self.final_speed, self.brakes * torque - self.driving_torque)
        slip = Slip(torque, speed, self.final_speed, time, self.delay, speed - self.speed)
        turned = (self.speed + speed) / 2 * self.delay + (speed + self.final_speed) / 2 * time
        results = {"stop_time": self.delay + time, "stop_energy": slip.energy, "stop_turns": turned / (2 * np.pi)}
        return Response(results, (slip,), speed, rules)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need | None:
        driving = max(self.driving_torque, 0)
        if self.inertia is None or self.speed is None:
            return Need((driving / self.brakes,), True) if driving else None
        times = [most["stop_time"]] if "stop_time" in most else []
        if "stop_turns" in most:
            times.append(4 * np.pi * most["stop_turns"] / (self.speed + self.final_speed))
        time = min(times, default=TYPICAL_STOP_TIME + self.delay)
        slowing = self.inertia * (self.speed - self.final_speed) / max(time - self.delay, _LEAST_BRAKING_SHARE * time)
        return Need(((slowing + driving) / self.brakes,), bool(times))
