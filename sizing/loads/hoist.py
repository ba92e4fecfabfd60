"""A hanging load: stopped while it is being lowered, and held. Also a plain torque to hold."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from sizing.arrays import GRAVITY, Array
from sizing.loads.base import Load, Need, Response
from sizing.loads.shaft import NO_DELAY, Shaft

HOLDING_FACTOR = 1.5  # common for cranes; California's Title 8, §4898 asks for 1.25


@dataclass(frozen=True, kw_only=True)
class Hold(Load):
    """A torque at rest. Static friction is taken to be no higher than sliding friction."""

    kind: ClassVar[str] = "hold"
    torque: float
    brakes: int = 1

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


@dataclass(frozen=True, kw_only=True)
class Hoist(Load):
    """The brake's shaft turns `gear_ratio` times as fast as the rope drum. The gears' losses help the brake."""

    kind: ClassVar[str] = "hoist"
    mass: float
    drum_radius: float
    lowering_speed: float
    gear_ratio: float = 1.0
    efficiency: float = 1.0
    inertia: float = 0.0
    brakes: int = 1
    delay: float = 0.0

    @property
    def _arm(self) -> float:
        """The load's travel per radian of the brake's shaft."""
        return self.drum_radius / self.gear_ratio

    @cached_property
    def _held(self) -> Hold:
        return Hold(torque=self.efficiency * self.mass * GRAVITY * self._arm, brakes=self.brakes)

    @cached_property
    def lowered(self) -> Shaft:
        return Shaft(
            inertia=self.inertia + self.efficiency * self.mass * self._arm**2,
            speed=self.lowering_speed / self._arm,
            driving_torque=self._held.torque,
            brakes=self.brakes,
            delay=self.delay,
        )

    @property
    def makes_heat(self) -> bool:
        return self.lowering_speed > 0

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        return self._held.default_limits

    @property
    def runs_away(self) -> bool:
        return self.makes_heat and self.delay > 0

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        bare = "Motor, gears and drum are taken to have no inertia, though they mostly have far more than the load"
        return {"inertia": bare, "delay": f"{NO_DELAY}, in which the load drops"} if self.makes_heat else {}

    def idle_keys(self) -> dict[str, str]:
        keys = () if self.makes_heat else ("inertia", "delay", "includes_rotor")
        return dict.fromkeys(keys, "at a lowering_speed of 0 the load is only held")

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        held = self._held.respond(torques, rotor_inertias)
        if not self.makes_heat:
            return held
        stop = self.lowered.respond(torques, rotor_inertias)
        distance = 2 * np.pi * stop.results["stop_turns"] * self._arm
        return replace(stop, results={**stop.results, **held.results, "stop_distance": distance}, rules=held.rules)

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need:
        if "stop_distance" in most:
            most = {**most, "stop_turns": most["stop_distance"] / (2 * np.pi * self._arm)}
        stop = self.lowered.need(least, most) if self.makes_heat else None
        return Need((max(*self._held.need(least, most).torques, stop.torques[0] if stop and stop.stated else 0),), True)
