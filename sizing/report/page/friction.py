"""Torque against friction: a design's mechanics at its own force, with the lining's range and where it locks."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Contact
from sizing.dimensions import Dimensions
from sizing.drafting.chart import Chart, Colour, Panel, Style
from sizing.model.design import Design
from sizing.model.physics import corners
from sizing.model.physics.application import apply
from sizing.problem import Brake
from sizing.quantities import FRICTION, label
from sizing.report import naming

_SCAN = np.linspace(0, FRICTION.high, 301)[1:]  # in which locking is looked for
_POINTS = 40
_BEYOND_RANGE = 1.4  # the axis runs this far past the lining's highest friction
_LOCK_IN_VIEW = 2.5  # or on to the lock, if that comes within this many times the highest friction
_PAST_LOCK = 1.12
_HEADROOM = 2.0  # of the y axis over the highest figure in the lining's range
_LOOKS: tuple[tuple[Colour, Style], ...] = (
    ("blue", "solid"),
    ("green", "dash"),
    ("orange", "dot"),
    ("grey", "dashdot"),
)


def friction_panel(design: Design) -> Panel:
    brakes = design.layout.brakes
    directions = {case.load.own_direction or brakes[0].direction for case in design.problem.cases}
    contacts = corners.contacts(design.layout, directions.pop() if len(directions) == 1 else "both")
    with np.errstate(all="ignore"):  # a locked brake has no torque
        charts = [_chart(design, brake, contact) for brake, contact in zip(brakes, contacts, strict=True)]
    title = "Self-locking" if brakes[0].type.self_acting else "Torque"
    return {"title": f"{title} against friction", "charts": charts}


def _sweep(design: Design, brake: Brake, contact: Contact, friction: Array) -> tuple[Array, Array]:
    """Torque and self-locking ratio, with a row for each friction and a column for each state."""
    names = (*(variable.name for variable in brake.variables), brake.drive)
    size = Dimensions(**{name: np.array([design.get(brake.prefix + name, math.nan)]) for name in names})
    first, second = map(corners.nominal, contact.frictions)
    column = friction[:, None, None]
    unlike = None if contact.second_friction is None else column * second / first
    swept = replace(contact, friction=column, second_friction=unlike)
    force = design.get(brake.prefix + "actuation_force", math.nan)
    results = apply(replace(brake, actuator=None), size, swept, force).results
    shape = (len(friction), contact.reverse.size, 1)
    torque, ratio = (np.broadcast_to(results[name], shape)[:, :, 0] for name in ("torque", "self_locking_ratio"))
    return np.where(ratio < 1, torque, np.nan), ratio


def _locking_friction(ratios: Array) -> float:
    """The least at which any state locks, from the ratios over the scan; infinite if none does."""
    worst = np.fmax.reduce(ratios, axis=1)
    if not (worst >= 1).any():
        return math.inf
    first = int((worst >= 1).argmax())
    around = slice(max(first - 1, 0), first + 1)
    return float(np.interp(1, worst[around], _SCAN[around]))


def _states(contact: Contact) -> dict[str, int]:
    """A name for each state that differs, and its column."""
    pairs = ((contact.reverse, ("forward", "reverse")), (contact.new, ("run in", "new")))
    varying = [[names[int(flag)] for flag in flags.ravel()] for flags, names in pairs if flags.any() != flags.all()]
    return {", ".join(names): column for column, names in enumerate(zip(*varying, strict=True))} or {"": 0}


def _note(design: Design, brake: Brake, contact: Contact, lock: float) -> str:
    locks = f"It locks itself from a friction of {lock:.2f}."
    if math.isinf(lock):
        locks = f"It does not lock itself at any friction up to {FRICTION.high:g}."
    if brake.type.self_acting:
        return f"A back-stop holds only where it locks, at a ratio of 1 or more. {locks}"
    second = "" if contact.second_friction is None else " The second shoe's friction changes in proportion."
    return f"At the full actuation force of {naming.figure(design, brake.prefix + 'actuation_force')}. {locks}{second}"


def _chart(design: Design, brake: Brake, contact: Contact) -> dict[str, Any]:
    low, nominal, high = (design[brake.prefix + name] for name in ("friction_min", "friction", "friction_max"))
    lock = _locking_friction(_sweep(design, brake, contact, _SCAN)[1])
    end = max(_BEYOND_RANGE * high, _PAST_LOCK * lock if lock < _LOCK_IN_VIEW * high else 0)
    friction = np.unique([*np.linspace(0, end, _POINTS)[1:], low, nominal, high])
    torque, ratio = _sweep(design, brake, contact, friction)
    name, figure = ("self_locking_ratio", ratio) if brake.type.self_acting else ("torque", torque)
    axes = ("coefficient of friction", "friction"), (label(name), name)
    chart = Chart(brake.prefix.rstrip("_"), *axes, design.problem.units, _note(design, brake, contact, lock))
    for (state, column), look in zip(_states(contact).items(), _LOOKS, strict=False):
        chart.line(state or axes[1][0], friction, figure[:, column], *look)
    chart.line("nominal", nominal, figure[friction == nominal, 0], "blue", "point")
    if low < high:
        chart.band("lining's range", low, high, "blue")
    if lock < end:
        chart.band("locks", lock, end, "orange")
    cap = _HEADROOM * np.fmax.reduce(figure[friction <= high], axis=None)
    if np.fmax.reduce(figure, axis=None) > cap:
        chart.cap(cap)
    return chart.data
