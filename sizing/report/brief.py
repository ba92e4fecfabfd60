"""A design in a few plain sentences: what it is, what its load asks, and what else would do."""

import math
from dataclasses import replace

from sizing.advice.outcome import Outcome
from sizing.errors import Remark
from sizing.model.design import Design
from sizing.model.judging.demands import Demand, demands, torque_window
from sizing.model.physics.forces import applied_by
from sizing.quantities import WORST, declared_name, quantity
from sizing.report.leading import lead
from sizing.report.naming import brake_name, figure, lining_name, ordered, percent, plain, shown
from sizing.units import format_value
from sizing.units.display import ESTIMATE

WORTH_SAYING = 0.005  # a share of the mass
_ADVICE = {  # by result; filled with its bound and the reason
    "service_life": "for its lining to last {0} of the duty, which we take as {1}",
    "lining_life": "for its lining to last {0} {1}",
    "bulk_temperature": "to stay below {0}, for {1}",
}
_OTHERS = 3
_DOES = {
    "mass": "weighs about {}",
    "torque": "gives {}",
    "pedal_force": "takes {} on the pedal",
    "stop_time": "stops in {}",
    "stop_distance": "stops within {}",
    "stop_angle": "stops within {}",
    "deceleration": "slows at {}",
    "holding_factor": "holds {} times the load",
    "slip_time": "slips for {}",
    "pedal_force_needed": "needs {} on the pedal",
    "pedal_force_to_lock": "locks a wheel at {} on the pedal",
    "surface_temperature": "reaches {} at its face",
    "service_life": "wears out its lining in about {}",
    "adjustment_interval": "needs adjusting about every {}",
    "adjustment_stops": "needs adjusting after about {} stops",
}
_ONLY_IF_LIMITED = ("stop_angle", "deceleration", "pedal_force_needed")


def _shown(design: Design, value: float | None, kind: str, digits: int = ESTIMATE) -> str:
    return format_value(value, kind, design.problem.units, digits)


def size_of(design: Design, prefix: str = "") -> str:
    """As in "400 × 12 mm": a drum's diameter and its lining's width, or a disc's diameter and thickness."""
    radius, across = ("radius", "width") if prefix + "radius" in design else ("outer_radius", "rotor_thickness")
    sizes = 2 * design[prefix + radius], design.get(prefix + across)
    diameter, other = (ordered(radius, each, design.problem.units) for each in sizes)
    return f"{diameter.split()[0]} × {other}"


def what_it_is(design: Design) -> str:
    """As in "disc brake, 400 × 12 mm, resin pad on cast iron"."""
    return "; ".join(
        f"{brake_name(design, brake)}, {size_of(design, brake.prefix)}, {lining_name(brake)} on {brake.rotor.label}"
        for brake in design.layout.brakes
    )


def how_it_is_applied(design: Design) -> str:
    """A vehicle's pistons, cylinders and bias."""
    if not design.layout.pedal_variables or design.missing:
        return ""
    pistons = (
        f"{design.get(x.prefix + 'pistons', 1):g} × {figure(design, x.prefix + 'piston_diameter')} {x.section}"
        for x in design.layout.brakes
    )
    listed = {
        "Pistons behind each pad or shoe": list(pistons),
        "Master cylinder": [
            figure(design, name) for name in ("master_diameter", "rear_master_diameter") if name in design
        ],
        "Pedal ratio": [figure(design, name) for name in ("pedal_ratio",) if name in design],
        "Front bias": [percent(design[name]) for name in ("front_brake_share",) if name in design],
        "Balance bar": [f"{percent(design[name])} front" for name in ("balance_bar",) if name in design],
    }
    return " ".join(f"{title}: {' and '.join(texts)}." for title, texts in listed.items() if texts)


def _listed(clauses: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(clauses[:-1]), clauses[-1])))


def what_it_does(design: Design) -> str:
    """The figures that govern, with a sentence for each case that has one."""
    problem, clauses = design.problem, dict[str, list[str]]({"": []})
    # Where every stop is eased, the full pedal force is never used, and what the stops need is the figure to give.
    eased = all(f"{case.name}.torque" in design.prescribed for case in problem.cases if not case.of_a_rule)
    for name, words in _DOES.items():
        wanted = name not in _ONLY_IF_LIMITED or name + WORST in design or eased
        wanted &= not (name == "adjustment_stops" and "adjustment_interval" in design)
        if name in design and wanted and not (name == "pedal_force" and eased):
            value, case, worst = lead(design, name)
            nominal, at_worst = (shown(name, x, problem.units) for x in (value, worst or value))
            bad_day = f" ({at_worst if math.isfinite(worst or 0) else 'no end'} at worst)" * (at_worst != nominal)
            clauses.setdefault(case, []).append(words.format(nominal) + bad_day)
    leads = {"": "It", **{case.name: f"In the case {plain(case.name)} it" for case in problem.cases if case.name}}
    return " ".join(f"{words} {_listed(clauses[case])}." for case, words in leads.items() if clauses.get(case))


def _asked(design: Design, demand: Demand, whose: str, with_torque: bool) -> str:
    parts = (
        (demand.torque if with_torque else None, "torque", "{}"),
        (demand.energy, "energy", "{} a stop"),
        (demand.mean_power, "power", "{} on average"),
        (demand.speed, "shaft_speed", "up to {}"),
    )
    text = ", ".join(words.format(_shown(design, value, kind)) for value, kind, words in parts if value)
    return text and (f"{whose}: {text}." if whose else f"{text[0].upper()}{text[1:]}.")


def load_asks(design: Design) -> list[str]:
    """Of each brake. The energy of a driven load is that at this design's torque."""
    problem, brakes, sentences = design.problem, design.layout.brakes, []
    on_wheels = bool(design.layout.pedal_variables)
    if not on_wheels:
        least, most = torque_window(problem)
        ends = [
            f"{words} {_shown(design, end, 'torque')}"
            for words, end in (("at least", least), ("at most", most))
            if 0 < end < math.inf
        ]
        sentences += [f"A torque of {' and '.join(ends)}, whatever the friction."] if ends else []
    torques = [design.get(brake.prefix + "torque", math.nan) for brake in brakes]
    for case in (each for each in problem.cases if not (each.of_a_rule or each.pedal_changes)):
        for brake, demand in zip(brakes, demands(case, torques), strict=True):
            whose = ", ".join(filter(None, (plain(case.name), plain(brake.prefix).strip())))
            sentences.append(_asked(design, demand, whose, on_wheels or case.load.steady or bool(case.duty.course)))
    return list(filter(None, sentences))


def fails_safe(design: Design) -> str:
    """A sentence if a machine's brake does not."""
    problem, brakes = design.problem, design.layout.brakes
    if design.layout.pedal_variables or problem.cases[0].load.joins:
        return ""
    if applied_by(problem, brakes[0]) in ("", "spring"):
        return ""
    danger = ", and this load would then run away" * any(case.load.must_fail_safe for case in problem.cases)
    return f"It does not fail safe: it lets go if what applies it fails{danger}. One applied by springs would hold."


def _cost(outcome: Outcome, topic: str) -> str:
    design, mass = outcome.designs[outcome.recommended or 0], outcome.costs.get(topic, 0.0)
    if mass > WORTH_SAYING * design["mass"]:
        return f"That costs {_shown(design, mass, 'mass', 2)} with this type and lining."
    return "That costs next to nothing with this type and lining." if design.problem.search.refine else ""


def asked_for_you(outcome: Outcome) -> list[str]:
    """What the search demanded unasked, what that costs, and how to change it."""
    design, problem, sentences = outcome.designs[outcome.recommended or 0], outcome.problem, list[str]()
    ours = {x.limit.source: x.limit for x in design.limits if x.limit and x.limit.topic}
    for limit in ours.values():
        usual = next((x for x, bound in problem.conceded.items() if replace(x, bound=bound) == limit), limit)
        name, reason = declared_name(limit.name), limit.source.removeprefix("default").lstrip(": ")
        bound, best = (_shown(design, x.bound, quantity(name).kind, digits) for x, digits in ((usual, 5), (limit, 2)))
        demand = _ADVICE[name].format(
            bound, "laps" if "laps" in reason else "stops" if name == "lining_life" else reason
        )
        if usual is limit:
            text = f"It is sized {demand}. {_cost(outcome, limit.topic)}"
        else:
            text = f"Within your limits no brake could be sized {demand}. This is about the best, at {best}."
        sentences.append(Remark.asking(f"{text} To change it, set {{}}.", ("limits", name)))
    trials = "for two stops from its top speed, a minute apart"
    trials += ", and for the fade test of UN R13" * (not any(x.of_a_rule and x.duty.period for x in problem.cases))
    if "fade" in problem.advice | outcome.given_up:
        text = f"You gave no repeated duty, so it is sized {trials}. {_cost(outcome, 'fade')}"
        text = f"Within your limits no brake could be sized {trials}." if "fade" in outcome.given_up else text
        sentences.append(Remark.asking(f"{text} For a duty of your own, set {{}}.", ("duty", "stops_per_hour")))
    return sentences


def about_metal(outcome: Outcome) -> list[str]:
    """For a recommended lining of sinter or iron."""
    design, other = outcome.designs[outcome.recommended or 0], outcome.organic
    metallic = [brake for brake in design.layout.brakes if any(x.metallic and not x.wet for x in brake.linings)]
    if not metallic:
        return []
    rotor = metallic[0].type.rotor_name
    said = [
        f"It wears the {rotor} as well, which was not counted, and passes more heat to the actuator and may squeal."
    ]
    return said + [f"The best organic choice is {figure(x, 'mass')}: {what_it_is(x)}." for x in [other] if x]


def runners_up(outcome: Outcome) -> list[Design]:
    """The lightest feasible brakes of other types than the recommended one's."""
    chosen = outcome.designs[outcome.recommended or 0].layout.type_name
    others = (each.design for each in outcome.types if each.name != chosen and each.status != "infeasible")
    return sorted(others, key=lambda design: design["mass"])[:_OTHERS]


def other_types(outcome: Outcome) -> list[str]:
    return [f"{_shown(each, each['mass'], 'mass')}: {what_it_is(each)}" for each in runners_up(outcome)]
