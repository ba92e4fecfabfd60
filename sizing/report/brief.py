"""A design in a few plain sentences: what it is, what its load asks, and what else would do."""

import math

from sizing.advice.outcome import Outcome
from sizing.errors import Remark
from sizing.model.design import Design
from sizing.model.judging.demands import Demand, demands, torque_window
from sizing.quantities import WORST, declared_name, quantity
from sizing.report.leading import lead
from sizing.report.naming import brake_name, figure, lining_name, ordered, percent, plain
from sizing.units import format_value
from sizing.units.display import ESTIMATE
from sizing.units.kinds import HOUR

_SHORT_LIFE = 4000 * HOUR  # a year of two shifts
_FEW_STOPS = 100  # for a brake that stops only now and then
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
    eased = all(f"{case.name}.torque" in design.prescribed for case in problem.cases)
    for name, words in _DOES.items():
        wanted = name not in _ONLY_IF_LIMITED or name + WORST in design or eased
        if name in design and wanted and not (name == "pedal_force" and eased):
            value, case, worst = lead(design, name)
            nominal, at_worst = (_shown(design, x, quantity(name).kind) for x in (value, worst or value))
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
    for case in problem.cases:
        for brake, demand in zip(brakes, demands(case, torques), strict=True):
            whose = ", ".join(filter(None, (plain(case.name), plain(brake.prefix).strip())))
            sentences.append(_asked(design, demand, whose, on_wheels or case.load.steady or bool(case.duty.course)))
    return list(filter(None, sentences))


def short_lives(design: Design) -> list[str]:
    """A sentence for each lining that would soon be worn out, unless the user has set a limit on that."""
    problem, sentences = design.problem, list[str]()
    if any(declared_name(limit.name) in ("lining_life", "lining_hours") for limit in problem.limits):
        return []
    for brake in design.layout.brakes:
        lives = []
        for case in problem.cases:
            start = (f"{case.name}." if len(problem.cases) > 1 else "") + brake.prefix
            stops, dragging, period = (
                design.get(start + "lining_life"),
                design.get(start + "lining_hours"),
                case.duty.period,
            )
            time = stops * period if stops and period and math.isinf(case.duty.stops) else None if stops else dragging
            time = dragging if case.duty.course else time
            duty = f"in the case {plain(case.name)}" if case.name else "of this duty"
            if time and time < _SHORT_LIFE:
                lives.append((0, time, f"{_shown(design, time, 'long_time', 2)} {duty}"))
            elif stops and stops < _FEW_STOPS and not case.duty.course:
                lives.append((1, stops, f"{_shown(design, stops, 'ratio', 2)} stops {duty}"))
        if lives:
            rough = "" if all(each.wear_rate for each in brake.linings) else ", as an order of magnitude"
            limit = "lining_hours" if brake.prefix + "lining_life" not in design else "lining_life"
            text = f"The {plain(brake.prefix)}lining lasts about {min(lives)[2]}{rough}. For more, limit {{}}."
            sentences.append(Remark.asking(text, ("limits", limit), limit))
    return sentences


def runners_up(outcome: Outcome) -> list[Design]:
    """The lightest feasible brakes of other types than the recommended one's."""
    chosen = outcome.designs[outcome.recommended or 0].layout.type_name
    others = (each.design for each in outcome.types if each.name != chosen and each.status != "infeasible")
    return sorted(others, key=lambda design: design["mass"])[:_OTHERS]


def other_types(outcome: Outcome) -> list[str]:
    return [f"{_shown(each, each['mass'], 'mass')}: {what_it_is(each)}" for each in runners_up(outcome)]
