"""The sentences and rows that the terminal and the pages have in common."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from sizing.advice.outcome import EASING, Outcome, RangeEnd, TypeOutcome, coolness
from sizing.drafting.subject import VARIABLE_DIGITS
from sizing.model.design import Design
from sizing.model.judging.demands import closed_window
from sizing.model.judging.verdicts import Verdict
from sizing.quantities import quantity, rank
from sizing.report.brief import plain, short_lives
from sizing.report.leading import lead
from sizing.units import System, display_unit, format_value

_HEADLINE_RESULTS = (
    "torque", "actuation_force", "hand_force", "spring_force", "line_pressure", "cam_torque", "peak_pressure",
    "stop_time", "stop_distance", "holding_factor", "slip_time", "service_factor", "deceleration", "front_brake_share",
    "heating_rate", "surface_temperature", "front_surface_temperature", "rear_surface_temperature", "outer_diameter",
    "front_outer_diameter", "rear_outer_diameter", "mass",
)  # fmt: skip
_NEGLIGIBLE_SAVING = 1e-3
ALGORITHMS = {"nsga2": "NSGA-II", "nsga3": "NSGA-III", "smsemoa": "SMS-EMOA"}
LIMIT_HEADER = ("limit", "worst case", "bound", "margin", "", "set by")


@dataclass(frozen=True)
class LimitRow:
    name: str
    worst: str
    bound: str
    margin: str
    verdict: str  # "fails", "undecided", "governs" or "ok"
    source: str


def shown(name: str, value: float | None, system: System, digits: int = 4) -> str:
    return format_value(value, quantity(name).kind, system, digits)


def figure(design: Design, name: str) -> str:
    digits = VARIABLE_DIGITS if name in design.layout.variables else 4
    return shown(name, design.get(name), design.problem.units, digits)


def figures(design: Design, names: Iterable[str]) -> list[tuple[str, str]]:
    return [(name, figure(design, name)) for name in names if name in design]


def dimensions(design: Design) -> list[tuple[str, str]]:
    return figures(design, sorted(design.layout.variables, key=rank))


def leading(design: Design, name: str) -> str:
    """A result in the case that governs it, as in "646 °C (hot)"."""
    value, case, _ = lead(design, name)
    return shown(name, value, design.problem.units) + f" ({plain(case)})" * bool(case)


def headline_results(design: Design) -> list[tuple[str, str]]:
    objectives = [objective.name for objective in design.problem.search.objectives]
    names = dict.fromkeys([*_HEADLINE_RESULTS, *objectives])
    return [(name, leading(design, name)) for name in names if name in design and name not in design.layout.variables]


def kind(design: Design) -> str:
    """The type, with its rotor style and standard size."""
    parts = ((brake.labels["rotor_style"], brake.type.name, brake.standard) for brake in design.layout.brakes)
    return " + ".join(" ".join(filter(None, words)) for words in parts)


def feasibility(design: Design) -> str:
    if design.failures:
        return "NOT feasible"
    if design.undecided:
        return f"undecided, as {' and '.join(design.undecided)} cannot be settled without {', '.join(design.missing)}"
    if design.missing:
        return "given in part; meets every limit that could be checked"
    return "meets every limit that was checked"


def identity(design: Design) -> str:
    """As in "disc, resin_pad on cast_iron"."""
    brakes = []
    for brake in design.layout.brakes:
        rotor = f"{brake.labels['rotor_style']} {brake.rotor.name}".strip()
        rotor += f" ({brake.mounting})" if brake.labels["mounting"] else ""
        linings = " and ".join(lining.name for lining in brake.linings)
        materials = f"{linings} on {rotor}" if linings else f"friction {brake.friction:g}"
        brakes.append(f"{brake.prefix.replace('_', ' ')}{brake.type.name} {brake.standard}".strip() + f", {materials}")
    return "; ".join(brakes) or "pedal and master cylinder"


def percent(share: float) -> str:
    if not math.isfinite(share):
        return "-"
    return f"{round(100 * share, 1) + 0:.1f} %" if abs(share) < 0.1 else f"{100 * share:.0f} %"


def _limit_row(design: Design, verdict: Verdict) -> LimitRow:
    assert verdict.limit is not None
    system, limit = design.problem.units, verdict.limit
    return LimitRow(
        name=verdict.name + (f" ({verdict.case})" if verdict.case else ""),
        worst=shown(verdict.name, verdict.value, system) if math.isfinite(verdict.value) else "unbounded",
        bound=f"{limit.side} {shown(verdict.name, limit.bound, system)}",
        margin=percent(verdict.margin),
        verdict=next((word for word in ("fails", "undecided", "governs") if getattr(verdict, word)), "ok"),
        source=limit.source,
    )


def limit_rows(design: Design) -> list[LimitRow]:
    return [_limit_row(design, verdict) for verdict in design.limits]


def failures(design: Design) -> list[str]:
    """Why a design is not feasible, a clause for each cause."""
    clauses = []
    for verdict in design.failures:
        if verdict.limit is None:
            clauses.append(f"{verdict.key}: {verdict.fault}")
            continue
        row = _limit_row(design, verdict)
        locks = verdict.name.endswith("self_locking_ratio") and verdict.limit.side == "max" and verdict.value >= 1
        why = ": the brake locks itself" if locks else ""
        if verdict.lacks_only_reserve:
            why = f": met, but with a margin of {row.margin} where search.margin asks for {percent(verdict.reserve)}"
        clauses.append(f"{row.name} is {row.worst}, {row.bound}{why}")
    return list(dict.fromkeys(clauses))


def caveats(design: Design) -> dict[str, list[str]]:
    """What must be read with a design, by heading."""
    said = {
        "Warnings": design.warnings,
        "Short life": short_lives(design),
        "Assumed": design.assumed,
        "Not checked": design.not_checked,
    }
    return {"Fails": failures(design), **said}


def governing(design: Design) -> str:
    """In words, with each limit's bound and whose it is."""
    verdicts = {each.key: each for each in reversed(design.verdicts) if each.governs}
    causes = []
    for key in design["limited_by"]:
        verdict = verdicts.get(key)
        if verdict and verdict.limit:
            row = _limit_row(design, verdict)
            causes.append(
                f"{plain(verdict.name)} ({', '.join(filter(None, (row.bound, row.source, plain(verdict.case))))})"
            )
        else:
            causes.append(plain(verdict.name) if verdict else f"your range of {plain(key)}")
    if causes:
        return f"Governed by {'; '.join(causes)}."
    if not design.problem.search.refine:
        return "No limit governs, as it was not refined: a better brake lies nearby."
    return "No limit governs: it is at the edge of the sane proportions or of an automatic range."


def headline(outcome: Outcome) -> str:
    count = len(outcome.designs)
    found = f"{count} design{'s' * (count > 1)} on the front" if count else "no brake meets every limit"
    return f"{outcome.problem.title}: {found}."


def why_recommended(outcome: Outcome) -> str:
    settings = outcome.problem.search
    if not settings.refine and settings.recommend in ("lightest", "coolest"):
        return f"the {settings.recommend} on {ALGORITHMS[settings.algorithm]}'s own front, which is not refined"
    if settings.recommend == "coolest":
        return f"the coolest brake that meets every limit (lowest {coolness(outcome.problem)})"
    if settings.recommend == "knee":
        return "the knee of the front, nearest to the best of every objective at once"
    if settings.recommend == "weights":
        return "the best by your weights (" + ", ".join(f"{n} {w:g}" for n, w in settings.weights.items()) + ")"
    if any(objective.name == "mass" and not objective.maximize for objective in settings.objectives):
        return "the lightest brake that meets every limit"
    return "the lightest on this front (mass is not an objective, so a lighter brake may meet the limits)"


def reasons(outcome: Outcome) -> list[str]:
    """What governs the recommended design, and what each such limit costs."""
    design = outcome.designs[outcome.recommended or 0]
    sentences, settings = [governing(design)], outcome.problem.search
    free = " at free sizes" if settings.preferred else ""
    for sensitivity in outcome.sensitivities:
        rise = " rise" if quantity(sensitivity.name).kind == "temperature" else ""
        worthwhile = sensitivity.saving > _NEGLIGIBLE_SAVING * design["mass"]
        saving = shown("mass", sensitivity.saving, outcome.problem.units, 2) if worthwhile else "next to nothing"
        more = "more" if sensitivity.side == "max" else "less"
        sentences.append(f"{percent(EASING)} {more} {sensitivity.name}{rise} saves {saving}{free}.")
    subjects = {"margin": f"The margin of {percent(settings.margin)} costs", "sizes": "Preferred sizes cost"}
    for key, mass in outcome.costs.items():
        cost = f"{shown('mass', mass, outcome.problem.units, 2)} ({percent(mass / (design['mass'] - mass))})"
        worthwhile = mass > _NEGLIGIBLE_SAVING * design["mass"]
        sentences.append(f"{subjects[key]} {cost if worthwhile else 'next to nothing'} with this type and lining.")
    return sentences


def range_notes(outcome: Outcome, ends: Iterable[RangeEnd]) -> list[str]:
    sentences = []
    for end in ends:
        bound = shown(end.name, end.bound, outcome.problem.units, 3)
        among = ", the recommended one among them" if end.recommended else ""
        stopped = f"{end.count} design{'s' * (end.count > 1)}" if outcome.designs else "the nearest miss"
        sentences.append(
            f"An automatic range, not physics, stops {stopped} at {end.name} "
            f"{end.side} {bound}{among}. To go further, give {end.name} a {end.side} of your own."
        )
    return sentences


def notes(outcome: Outcome) -> list[str]:
    sentences = range_notes(outcome, outcome.range_ends)
    if outcome.mass_cap:
        cap = shown("mass", outcome.mass_cap, outcome.problem.units, 3)
        sentences.append(
            f"The front ends at {cap}, five times the lightest brake. To go further, give mass a max of your own."
        )
    asked = outcome.problem.search.designs
    if outcome.designs and len(outcome.designs) < asked and len(outcome.problem.search.objectives) > 1:
        sentences.append(f"{asked} designs were asked for; only {len(outcome.designs)} distinct ones were found.")
    return sentences


def how_it_went(outcome: Outcome) -> str:
    settings, evolution = outcome.problem.search, outcome.evolution
    assert evolution
    size, generations = settings.budget
    each = f" for each of {evolution.layouts} promising choices of type and materials" * (evolution.layouts > 1)
    ran = f"pymoo's {ALGORITHMS[settings.algorithm]} evolved {size} designs over {generations} generations{each}."
    if not settings.refine:
        return f"{ran} These are its own designs, rounded but not refined."
    share = percent(evolution.hypervolumes[generations])
    return f"{ran} Its front covers {share} of the hypervolume of the designs that were then refined from it."


def conflict(outcome: Outcome) -> list[str]:
    """If nothing fits, the limits that exclude each other: those of which any one could give way, or that all fail."""
    closed = closed_window(outcome.problem) if outcome.nearest_miss else []
    limits = [each.limit for each in outcome.relaxations]
    if len(limits) < 2 and outcome.nearest_miss:
        limits = list(dict.fromkeys(verdict.limit for verdict in outcome.nearest_miss.failures if verdict.limit))
    if len(limits) < 2:
        return closed
    *others, last = (f"{each.key} {each.side} {shown(each.name, each.bound, outcome.problem.units)}" for each in limits)
    return [f"{', '.join(others)} and {last} conflict: no brake that was tried meets them together.", *closed]


def remedies(outcome: Outcome) -> list[str]:
    """Each is enough alone, and was verified on the brake that it names."""
    system, sentences = outcome.problem.units, []
    for each in outcome.relaxations:
        old, new = (shown(each.limit.name, bound, system) for bound in (each.limit.bound, each.bound))
        if old.partition(" ")[2] == new.partition(" ")[2]:
            old = old.partition(" ")[0]
        brake = f"{identity(each.design)}, {figure(each.design, 'mass')}"
        sentences.append(f"{each.limit.key} {old} -> {new} ({each.limit.side}; {brake})")
    dropped = {"margin": "no margin", "sizes": "free sizes, not preferred ones"}
    for other in outcome.alternatives:
        change = dropped.get(other.key, f"another {other.key}")
        sentences.append(f"{change}: {identity(other.design)}, {figure(other.design, 'mass')}")
    return sentences or ["No single change that was tried is enough: ease several of the limits that fail."]


def type_sentence(outcome: TypeOutcome) -> str:
    design = outcome.design
    if outcome.status == "infeasible":
        return f"infeasible; at best, with {design.layout.lining_name}, {'; '.join(failures(design))}"
    names = dict.fromkeys(["mass", *(objective.name for objective in design.problem.search.objectives)])
    lightest = ", ".join(text for _, text in figures(design, names))
    standing = f"{outcome.count} on the front" if outcome.count else outcome.status
    return f"{standing}; lightest: {lightest} ({design.layout.lining_name})"


def axis_label(name: str, system: System) -> str:
    unit = display_unit(quantity(name).kind, system).label
    return name.replace("_", " ") + (f" [{unit}]" if unit else "")


def default_axes(outcome: Outcome) -> tuple[str, str]:
    names = [*(objective.name for objective in outcome.problem.search.objectives), "mass", "torque"]
    first, second, *_ = dict.fromkeys(names)
    return first, second
