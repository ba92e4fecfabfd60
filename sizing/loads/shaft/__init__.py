"""A rotating inertia, perhaps still driven, slowed by a constant torque."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from sizing.arrays import Array
from sizing.drafting.working import Figure
from sizing.errors import InputError
from sizing.keys import key
from sizing.loads.base import (
    BRAKES,
    DELAY,
    JUST_OVER,
    TYPICAL_STOP_TIME,
    Load,
    Need,
    Response,
    Slip,
    refuse_speeding_up,
)
from sizing.loads.shaft.parts import Part
from sizing.quantities import NOT_NEGATIVE, SIGNED
from sizing.rules import Rule

NO_DELAY = "The brake is taken to bite at once, though a real one needs 0.02 to 0.5 s"
_LEAST_BRAKING_SHARE = 0.1  # of the stop time, for scaling the search when the delay takes nearly all of it


def braking_time(inertia: Array, speed_drop: Array, net_torque: Array) -> Array:
    """Time to lose `speed_drop` under a constant net torque; infinite unless that torque is positive."""
    return inertia * speed_drop / np.maximum(net_torque, 0)


@dataclass(frozen=True, kw_only=True)
class Shaft(Load):
    """`brakes` equal brakes share it. For `delay` they give no torque, and then all of it."""

    kind: ClassVar[str] = "shaft"
    assumption: ClassVar[str] = (
        "After any delay the whole torque comes at once, and stays constant. Equal brakes share the load equally. "
        "The inertia includes any parts of the drive train, referred to the brake's shaft."
    )
    inertia: float | None = key("inertia", "inertia of all that moves, seen at the brake's shaft", None)
    speed: float | None = key("shaft_speed", "speed of the brake's shaft", None)
    final_speed: float = key("shaft_speed", "speed to slow down to", 0.0, NOT_NEGATIVE)
    driving_torque: float = key("torque", "torque that keeps driving during the stop", 0.0, SIGNED)
    brakes: int = key(*BRAKES)
    delay: float = key(*DELAY)
    parts_speed: float | None = key("shaft_speed", "speed of the brake at which the parts' speeds are given", None)
    parts: tuple[Part, ...] = key("tables", "drive train, part by part", (), options=Part)

    def refuse_contradictions(self) -> None:
        if self.speed is None and self.makes_heat:
            raise InputError('speed is missing: add the speed from which to stop, as in speed = "980 rpm".')
        refuse_speeding_up(self.speed, self.final_speed)

    @cached_property
    def whole_inertia(self) -> float:
        return (self.inertia or 0.0) + sum(part.at_brake(self.parts_speed or self.speed or 0.0) for part in self.parts)

    @property
    def figures(self) -> dict[str, Figure]:
        whole = {"inertia": Figure("inertia", self.whole_inertia, "inertia")} if self.makes_heat else {}
        return whole | {name: each for name, each in super().figures.items() if name not in ("inertia", "parts_speed")}

    @property
    def makes_heat(self) -> bool:
        return self.inertia is not None or bool(self.parts)

    @property
    def must_fail_safe(self) -> bool:
        return self.driving_torque > 0

    @property
    def runs_away(self) -> bool:
        return self.driving_torque > 0 and self.delay > 0

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        timed = self.driving_torque > 0 or "stop_time" in judged or "stop_turns" in judged
        return {"delay": NO_DELAY} if self.makes_heat and timed else {}

    def idle_keys(self) -> dict[str, str]:
        if self.makes_heat:
            return {} if self.parts else {"parts_speed": "there are no parts"}
        undriven = ("brakes", "driving_torque") if self.driving_torque <= 0 else ()
        return dict.fromkeys(
            ("final_speed", "delay", "includes_rotor", "parts_speed", *undriven), "there is no inertia to stop"
        )

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        (torque,), (rotor_inertia,) = torques, rotor_inertias
        rules: tuple[Rule, ...] = ()
        if self.driving_torque > 0:
            fault = "the brake cannot stop this load: its torque does not exceed the torque that drives it"
            rules = (
                Rule.comparing("stops_load", "torque", self.driving_torque * JUST_OVER, self.brakes * torque, fault),
            )
        if not self.makes_heat or self.speed is None:
            return Response({}, shaft_speed=self.speed, rules=rules)
        inertia = self.whole_inertia + self.brakes * rotor_inertia
        # The load runs away during the delay. A drag that would slow it meanwhile is not counted on.
        speed = self.speed + max(self.driving_torque, 0) * self.delay / inertia if self.delay else self.speed
        time = braking_time(inertia, speed - self.final_speed, self.brakes * torque - self.driving_torque)
        slip = Slip(torque, speed, self.final_speed, time, self.delay, speed - self.speed)
        turned = (self.speed + speed) / 2 * self.delay + (speed + self.final_speed) / 2 * time
        results = {"stop_time": self.delay + time, "stop_energy": slip.energy, "stop_turns": turned / (2 * np.pi)}
        return Response(results, (slip,), speed, rules)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need | None:
        driving = max(self.driving_torque, 0)
        if not self.makes_heat or self.speed is None:
            return Need((driving / self.brakes,), True) if driving else None
        times = [most["stop_time"]] if "stop_time" in most else []
        if "stop_turns" in most:
            times.append(4 * np.pi * most["stop_turns"] / (self.speed + self.final_speed))
        time = min(times, default=TYPICAL_STOP_TIME + self.delay)
        momentum = self.whole_inertia * (self.speed - self.final_speed)
        slowing = momentum / max(time - self.delay, _LEAST_BRAKING_SHARE * time)
        return Need(((slowing + driving) / self.brakes,), bool(times))
