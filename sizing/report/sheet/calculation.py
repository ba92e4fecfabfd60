"""The whole calculation in order: each brake, and then each case."""

import math
from collections.abc import Sequence

import numpy as np

from sizing.drafting.working import Block, Figure, Step, Working
from sizing.model.afterwards.spread import spreads
from sizing.model.design import Design
from sizing.model.physics.fade import fading_linings
from sizing.model.physics.laps import LapEpisode
from sizing.problem import DRIVES, Fastening
from sizing.report.sheet import actuators, heat, parts
from sizing.report.sheet.nominal import BrakeState, CaseState, states
from sizing.units import format_value

_POINTS_ALONG = 7
_LOCKS = "The brake locks itself at nominal friction, so its force does not control its torque."


def _brake(state: BrakeState, cases: Sequence[CaseState], fastening: Fastening) -> list[Block]:
    brake, w = state.brake, Working(state.view.figures)
    way = (
        "" if brake.symmetric or brake.type.self_acting else "In reverse. " if state.view.reverse else "Going forward. "
    )
    w.begin(state.view.titled("Mechanics"), way + (_LOCKS if state.view.locks else ""))
    w.let(r="radius", b="width", r_o="outer_radius", μ="friction", p="peak_pressure", F="actuation_force")
    actuators.force_from_effort(w, state)
    if brake.drive != "peak_pressure":
        given = brake.drive if brake.drive in DRIVES else "actuation_force"
        how = f"Forces and torques are proportional to it. At this value the steps below return the given {given}."
        w.step("p", "peak_pressure", how)
    if not brake.type.self_acting:
        parts.clearance(w, state)
    terms = brake.type.shown_by("equations").equations(w, state.view) or parts.drum_terms(brake)
    if not (brake.type.self_acting or state.view.locks):
        w.step(f"C_b = T/({'r_e' if brake.type.flat else 'r'}*F)", "brake_factor")
        w.step("C_μ", "friction_sensitivity", "The slope of the brake factor with friction, by a central difference.")
    actuators.actuator(w, state)
    parts.pin_and_bolts(w, state, fastening)
    parts.rotor(w, state, terms)
    if episode := next((case.episodes[brake.prefix] for case in cases if case.episodes), None):
        heat.heat_sink(w, state, episode.sink, terms)
    return w.blocks


def _torque_in_case(w: Working, state: BrakeState, run: CaseState) -> None:
    brake, load = state.brake, run.case.load
    mark, name = ("_" + brake.prefix[0] if brake.prefix else ""), brake.prefix + "torque"
    turned = load.own_direction and (load.own_direction == "reverse") != state.view.reverse
    if any(fading_linings(brake)):
        fade = "The cold friction, lowered as the fade curve is at its lowest up to this case's surface temperature."
        w.step(f"μ{mark and mark + 'b'}", brake.prefix + "friction", fade)
    if (
        turned
        or any(fading_linings(brake))
        or run.case.pedal_changes
        or (run.case.effort != 1 and "valve_pressure" in run.results)
    ):
        w.step(f"T{mark}", name, "The mechanics above, with this case's effort, friction and direction.")
    elif run.case.effort != 1 and not brake.type.self_acting:
        full = Figure(f"{name} at full force", state.view.figures.get("torque", np.nan), "torque")
        w.let(x=Figure("effort", run.case.effort), **{f"T_0{mark[1:]}": full})
        w.step(f"T{mark} = x*T_0{mark[1:]}", name)
    else:
        w.let(**{f"T{mark}": name})


def _led(lead: str, title: str) -> str:
    return lead + title.lower() if lead else title


def _case(run: CaseState, brakes: Sequence[BrakeState]) -> list[Block]:
    load, w = run.case.load, Working(run.results)
    lead = f"Case {run.case.name}: " if run.case.name else ""
    w.begin(f"{lead}the {load.kind}" if lead else f"The {load.kind}")
    for state in brakes:
        _torque_in_case(w, state, run)
    slips = run.slips
    fastest = load.shown_by("equations").equations(w, load, *slips)
    for state in brakes:
        prefix, axle = state.brake.prefix, state.brake.prefix[:1]
        w.results = {name.removeprefix(prefix): x for name, x in run.results.items() if name.startswith(prefix)}
        unused = 0 in (w.results.get("stop_energy"), w.results.get("rotor_stress"))  # as when its circuit has failed
        if unused or not (run.case.heat or run.episodes):
            continue
        if fastest:
            title = "Speed, heat and wear" if slips else "Speed"
            w.begin(_led(lead, state.view.titled(title)))
            heat.speeds(w, state, "" if run.case.duty.course else fastest)
        if episode := run.episodes.get(prefix):
            if isinstance(episode, LapEpisode):
                heat.hottest_event(w, episode, axle)
            torque = f"T_b{axle}" if f"T_b{axle}" in w.symbols else "T"
            heat.heat(w, state, episode, torque, f"E_{axle}" if axle else "E")
            if not run.case.of_a_rule:
                heat.wear(w, state, episode, torque)
        elif run.case.duty.after or run.case.duty.start_temperature:
            w.step(
                "θ_b",
                "bulk_temperature",
                "This case adds no heat, so the rotor is as hot as it starts, after any pause.",
            )
        if state.brake.rotor.has_strength:
            w.begin(_led(lead, state.view.titled("Strength of the rotor")))
            parts.strength(w)
    return w.blocks


def _same(one: Step, other: Step) -> bool:
    if (one.symbol, one.expression, one.result.name) != (other.symbol, other.expression, other.result.name):
        return False
    values = ([each.value for each in (step.result, *step.figures.values())] for step in (one, other))
    return all(map(math.isclose, *values))


def _common(workings: Sequence[list[Block]]) -> list[Block]:
    """The steps that come out the same however the brake is completed."""
    blocks = []
    for block in workings[0]:
        rivals = [next((each for each in other if each.title == block.title), Block("")) for other in workings[1:]]
        kept = [step for step in block.steps if all(any(_same(step, x) for x in each.steps) for each in rivals)]
        left_out = [*block.left_out, *(step.result.name for step in block.steps if step not in kept)]
        note = block.note if all(each.note == block.note for each in rivals) else ""
        blocks.append(Block(block.title, note, kept, left_out))
    return blocks


def spread_tables(design: Design) -> list[tuple[str, str, list[str], list[str]]]:
    """For each band or shoe: a title, a note, and the angles with their pressures."""
    system = design.problem.units
    return [
        (
            f"Pressure along the {each.lining.replace('_', ' ')}",
            f"At full force and nominal friction. Angles count from {each.origin}.",
            [format_value(angle, "angle", system) for angle in each.angles],
            [format_value(pressure, "pressure", system) for pressure in each.pressures],
        )
        for each in spreads(design, _POINTS_ALONG)
    ]


def calculation(design: Design) -> list[Block]:
    if design.completions:
        return _common([calculation(each) for each in design.completions])
    with np.errstate(all="ignore"):  # a brake that locks or never stops has NaN or infinite figures
        brakes, cases = states(design)
        blocks = [block for state in brakes for block in _brake(state, cases, design.problem.fastening)]
        if design.layout.pedal_variables:
            w = Working(design.figures)
            actuators.pedal(w)
            actuators.all_wheels(w, design.layout.brakes)
            blocks = [w.blocks[0], *blocks, w.blocks[1]]
        blocks += [block for run in cases for block in _case(run, brakes)]
    return [block for block in blocks if block.steps or block.left_out or block.note]
