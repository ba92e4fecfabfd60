"""What a case's load makes of the brakes' torques. Our own brakes and a maker's get the same answer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sizing.arrays import Array
from sizing.loads.base import Response, Slip
from sizing.model.physics.laps import Following, follow
from sizing.problem import Case
from sizing.rules import Rule


@dataclass(frozen=True)
class Answer:
    response: Response  # with a trace's heat and speed, if the case follows one
    own_slips: tuple[Slip, ...]  # of the load's own stop
    bare_slips: tuple[Slip, ...]  # without the rotors' inertia
    laps: Following | None
    rules: tuple[Rule, ...]
    # Figures that limits must hold for as well: first those without the rotors' inertia, or the search would meet a
    # least stop time with a flywheel; then those of the other way.
    variants: tuple[Mapping[str, Array], ...]


def answer(case: Case, torques: Sequence[Array], inertias: Sequence[Array], reverse: Array = False) -> Answer:
    """Under a torque and a rotor's inertia for each brake."""
    load, duty, none = case.load, case.duty, [0.0] * len(torques)
    inertias = none if load.includes_rotor else inertias
    bare = response = stop = load.respond(torques, inertias, reverse)
    if load.makes_heat and not load.includes_rotor and (case.heat or not load.on_wheels):
        bare = load.respond(torques, none, reverse)
    laps = follow(duty.course, load, stop, torques, inertias) if duty.course else None
    if laps:
        response = laps.response(stop)
    rules = response.rules
    if response.slips and duty.period is not None:
        lasts, fault = (
            response.slips[0].delay + response.slips[0].time,
            "a stop lasts longer than the time between stops",
        )
        rules += (Rule.comparing("stop_interval", "time", lasts, duty.period, fault),)
    variants = bare.results, bare.elsewhere, response.elsewhere
    return Answer(response, stop.slips, (response if laps else bare).slips, laps, rules, variants)
