"""What every kind of load provides."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from types import ModuleType
from typing import ClassVar

import numpy as np

from sizing.arrays import Array
from sizing.drafting.working import Figure, Working
from sizing.errors import InputError, Remark
from sizing.keys import Keyed, key
from sizing.quantities import NOT_NEGATIVE, Alias, Domain
from sizing.rules import Rule
from sizing.units import KINDS
from sizing.units.kinds import how_to_write

TYPICAL_STOP_TIME = 3.0  # s; only scales the automatic ranges where no limit asks for a torque
HOLDING_FACTOR = 1.5  # common for cranes; California's Title 8, §4898 asks for 1.25
MUST_HOLD = (("holding_factor", "min", HOLDING_FACTOR),)
JUST_OVER = 1 + 1e-6  # a torque that only equals the one it opposes never finishes its work
# What is sold as a fail-safe brake: types that hold alike in both directions, and hardly energise themselves.
FAIL_SAFE_TYPES = ("block_pivoted", "shoe_external_double", "disc", "plate")
DIRECTIONS = ("forward", "reverse", "both")
BRAKES = "count", "number of equal brakes that share the load", 1, Domain(1, 100, "from 1 to 100", True)
DELAY = "time", "time from the command until the brake bites", 0.0, NOT_NEGATIVE
SLOPE = Domain(-math.pi / 2, math.pi / 2, "from -90 to 90 deg", low_included=True)
OF_GRADE = (Alias("slope"), Alias("gradient"))
OF_INERTIA = (Alias("moment_of_inertia"),)
ROLLING = Domain(0, 1, "from 0 to 1", low_included=True)
NO_OVERSPEED = "The rotor is taken never to turn faster than at speed"


@dataclass(frozen=True)
class Slip:
    """One brake rubbing at constant torque while its speed falls steadily."""

    torque: Array
    speed: Array
    end_speed: Array
    time: Array
    delay: Array = 0.0  # before it begins
    runaway: Array = 0.0  # speed gained in that delay
    wind_per_radian: float = 0.0  # how far the brake travels through the air as it turns: a tyre's radius
    shielded: bool = False  # from that air, inside a wheel
    at_a_hub: bool = False  # of a wheel, rather than inboard or on a machine
    tyre_slip: Array = 0.0  # the share of the energy that a tyre takes, as the wheel turns more slowly than it travels

    @property
    def power(self) -> Array:
        return self.torque * (self.speed + self.end_speed) / 2

    @property
    def energy(self) -> Array:
        return self.power * self.time


@dataclass(frozen=True)
class Response:
    results: Mapping[str, Array]
    slips: tuple[Slip, ...] = ()  # one per brake; none if the load does not say how much heat there is
    shaft_speed: Array | None = None  # the highest
    rules: tuple[Rule, ...] = ()
    prescribed: Mapping[str, Array] = field(default_factory=dict)  # results that the load itself fixes: not limited
    elsewhere: Mapping[str, Array] = field(default_factory=dict)  # results the other way, or later on: limited too
    used: tuple[Array, ...] = ()  # of each brake's force, where the load takes less than all of it

    def worst(self, name: str, side: str) -> Array:
        """A result where it is worse for a limit on its "min" or "max"."""
        return worse(side, self.results[name], self.elsewhere[name]) if name in self.elsewhere else self.results[name]


def worse(side: str, one: Array, other: Array) -> Array:
    return (np.maximum if side == "max" else np.minimum)(one, other)


@dataclass(frozen=True)
class Need:
    """Roughly the torque that each brake must give, for scaling the search."""

    torques: tuple[float, ...]
    stated: bool  # by a limit, rather than guessed

    def at(self, effort: float) -> "Need":
        """At full force, for a need that must be met at the share `effort` of it."""
        return Need(tuple(torque / effort for torque in self.torques), self.stated)


@dataclass(frozen=True, kw_only=True)
class Load(Keyed):
    """A kind of load is a folder beside this file, which holds its class and `equations.equations`."""

    kind: ClassVar[str]
    suited_types: ClassVar[tuple[str, ...]] = ()  # tried if none is named; empty for all
    usual_running: ClassVar[float] = 0.0  # share of the time between stops that it spends at speed
    assumption: ClassVar[str]  # what its equations take for granted
    device: ClassVar[str] = "brake"
    joins: ClassVar[bool] = False  # two shafts, so that letting go is no danger
    on_wheels: ClassVar[bool] = False
    trace_kind: ClassVar[str] = ""  # of the speed in a trace, if it can follow one
    of_the_event: ClassVar[tuple[str, ...]] = ("final_speed",)  # the keys that say what it does, not what it is
    includes_rotor: bool = key("flag", "whether the inertia already counts the brake's own rotor", False)
    shaft_diameter: float | None = key("length", "diameter of the machine's shaft, on which the rotor sits", None)
    build_up_time: float = key("time", "time over which the torque rises, after any delay", 0.0, NOT_NEGATIVE)

    @property
    def holds(self) -> bool:
        """At rest, so that it may well make no heat."""
        return False

    @property
    def bends_a_trace(self) -> bool:
        """The braking that a steady slowing takes changes much with the speed."""
        return False

    @property
    def own_direction(self) -> str | None:
        """None where it is for the brake's table to say."""
        return None

    @property
    def figures(self) -> dict[str, Figure]:
        """Its numbers, as the calculation sheet lists them."""
        values = ((name, getattr(self, name), each.kind) for name, each in self.declared().items())
        return {name: Figure(name, value, kind) for name, value, kind in values if kind in KINDS and value is not None}

    def declare(self, w: Working, **symbols: str) -> None:
        figures = self.figures
        w.let(**{symbol: figures[name] for symbol, name in symbols.items() if name in figures}, I_r="rotor_inertia")
        w.let(t_u=figures["build_up_time"])

    def own_rotor(self, w: Working) -> float:
        """The inertia that the brake's rotor adds to the load's."""
        return 0.0 if self.includes_rotor else w.symbols["I_r"].value

    def shown_by(self, module: str) -> ModuleType:
        """Its "equations", or a vehicle's "diagram", which are imported only when a design is shown."""
        return import_module(f"{type(self).__module__}.{module}")

    @property
    def steady(self) -> bool:
        """It rubs at constant speed, for long enough to cool meanwhile."""
        return False

    @property
    def makes_heat(self) -> bool:
        return True

    @property
    def default_limits(self) -> tuple[tuple[str, str, float], ...]:
        """Name, "min" or "max", and bound of the limits that hold unless the user states others."""
        return ()

    def in_practice(self, prefix: str) -> dict[tuple[str, str], float]:
        """By name and "min" or "max", the dimensions that such machines have in that brake, whatever its load."""
        return {}

    @property
    def must_fail_safe(self) -> bool:
        """It would run away if the brake lost its power."""
        return self.holds

    @property
    def runs_away(self) -> bool:
        """It gains speed before the brake bites."""
        return False

    def flattering_defaults(self, judged: Collection[str]) -> dict[str, str]:
        """By key, what is taken for granted if it is left out, where that bears on the results `judged`."""
        return {}

    def unchecked(self, loads: Sequence["Load"], limited: Collection[str]) -> list[str]:
        """What this load leaves open. `loads` are those of all the cases, and `limited` the names with a limit."""
        return []

    def idle_keys(self) -> dict[str, str]:
        """By key, why it would change nothing in this load."""
        return {}

    def respond(self, torques: Sequence[Array], rotor_inertias: Sequence[Array], reverse: Array = False) -> Response:
        """What happens under one torque per brake."""
        raise NotImplementedError

    def along(self, speed: Array, slowing: Array, grade: Array) -> tuple[Array, Array, Array]:
        """Along a trace: the shaft's speed, the torque of all the brakes, and the part that slows the inertia."""
        raise NotImplementedError

    def share_out(self, total: float, shaft_speed: float, torques: Sequence[Array]) -> list[Array]:
        """Each brake's part of a `total` torque, if they give `torques` at full force."""
        raise NotImplementedError

    def tyre_slips(self, torques: Sequence[Array], shaft_speed: Array) -> list[Array]:
        """As a Slip has it, for each brake while they rub at these `torques`."""
        return [0.0] * len(torques)

    def of_all(self, figures: Sequence[Array]) -> Array:
        """The sum over all its brakes, from a figure for each of the layout's."""
        raise NotImplementedError

    @property
    def shaft_inertia(self) -> float:
        """Of all that a trace speeds up and slows down."""
        raise NotImplementedError

    def need(self, least: Mapping[str, float], most: Mapping[str, float]) -> Need | None:
        """`least` and `most` are the limits in force, by name."""
        raise NotImplementedError


def refuse_unless_one(load: Load, what: str, *ways: tuple[str, ...]) -> None:
    """Each of the `ways` to give `what` is a key, and then those that it needs beside it."""
    taken = [way for way in ways if getattr(load, way[0]) is not None]
    if len(taken) != 1:
        listed = "; ".join(" with ".join(way) for way in ways)
        fault = "".join(f"and {way[0]} " for way in taken[1:]) + "say the same thing twice" if taken else "is missing"
        raise InputError(Remark.that((taken[0][0] if taken else what,), f"{fault}: give one of {listed}."))
    for name in (name for name in taken[0] if getattr(load, name) is None):
        of = load.declared()[name]
        raise InputError(Remark.that(taken[0][:1], f"needs {name}: add the {of.meaning}. {how_to_write(of.kind)}"))


def refuse_speeding_up(speed: float | None, final_speed: float) -> None:
    if final_speed >= (speed or math.inf):
        raise InputError(
            Remark.that(("final_speed",), "is not below speed: lower it, or leave it out for a stop to rest.")
        )
