"""A hanging load: stopped while it is being lowered, and held."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from sizing.arrays import GRAVITY, Array
from sizing.keys import key
from sizing.loads.base import BRAKES, DELAY, Load, Need, Response
from sizing.loads.hold import Hold
from sizing.loads.shaft import NO_DELAY, Shaft
from sizing.quantities import NOT_NEGATIVE, SHARE


@dataclass(frozen=True, kw_only=True)
class Hoist(Load):
    """The brake's shaft turns `gear_ratio` times as fast as the rope drum. The gears' losses help the brake."""

    kind: ClassVar[str] = "hoist"
    assumption: ClassVar[str] = (
        "The rope is rigid and the gears' losses help the brake. After any delay the whole torque comes at once."
    )
    holds: ClassVar[bool] = True
    mass: float = key("mass", "mass of all that hangs on the rope")
    drum_radius: float = key("length", "radius of the rope drum")
    lowering_speed: float = key("speed", "speed at which the load is lowered", domain=NOT_NEGATIVE)
    gear_ratio: float = key("ratio", "speed of the brake ÷ speed of the rope drum", 1.0)
    efficiency: float = key("fraction", "highest efficiency of the gears", 1.0, SHARE)
    inertia: float = key("inertia", "inertia of motor, gears and drum, at the brake's shaft", 0.0, NOT_NEGATIVE)
    brakes: int = key(*BRAKES)
    delay: float = key(*DELAY)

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
