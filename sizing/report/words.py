"""The sentences and rows that the terminal and the pages have in common."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from sizing.advice.outcome import EASING, Outcome, RangeEnd, TypeOutcome, coolness
from sizing.errors import Remark
from sizing.model.design import Design
from sizing.model.judging.demands import closed_window
from sizing.model.judging.verdicts import Verdict
from sizing.problem import STATED
from sizing.quantities import label, quantity, rank
from sizing.report.brief import WORTH_SAYING
from sizing.report.leading import lead
from sizing.report.naming import brake_name, figure, lining_name, named, percent, plain, shown, spoken
from sizing.units import System, display_unit, format_value
from sizing.units.display import ESTIMATE

_HEADLINE_RESULTS = (
    "torque", "actuation_force", "hand_force", "spring_force", "line_pressure", "cam_torque", "peak_pressure",
    "stop_time", "stop_distance", "holding_factor", "slip_time", "service_factor", "deceleration", "front_brake_share",
    "heating_rate", "surface_temperature", "front_surface_temperature", "rear_surface_temperature", "outer_diameter",
    "front_outer_diameter", "rear_outer_diameter", "mass", "torque_worn", "service_life", "adjustment_interval",
)  # fmt: skip
_MOST_REASONS = 3
LOGS = "Read from the log"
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


def figures(design: Design, names: Iterable[str]) -> list[tuple[str, str]]:
    """Each key with its figure."""
    return [(name, figure(design, name)) for name in names if name in design]


def labelled(design: Design, pairs: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    return [(named(design, name), text) for name, text in pairs]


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
    return " and ".join(brake_name(design, brake) for brake in design.layout.brakes)


def _open_clauses(design: Design) -> str:
    ids, needs = (
        dict.fromkeys(each) for each in zip(*((x.clause.id, x.needs) for x in design.open_clauses), strict=True)
    )
    return f"{', '.join(ids)} cannot be settled without {' and '.join(needs)}"


def feasibility(design: Design) -> str:
    if design["violations"]:
        return "NOT feasible"
    if design.open_clauses and not design.undecided:
        return f"undecided, as {_open_clauses(design)}"
    if open_points := " and ".join(named(design, name) for name in design.undecided):
        return f"undecided, as {open_points} cannot be settled without {', '.join(design.missing)}"
    if design.missing:
        return "given in part; meets every limit that could be checked"
    return "meets every limit that was checked"


def identity(design: Design) -> str:
    """As in "disc brake, resin pad on cast iron"."""
    brakes = []
    for brake in design.layout.brakes:
        rotor = brake.rotor.label + f" ({brake.mounting})" * bool(brake.labels["mounting"])
        materials = f"{lining_name(brake)} on {rotor}" if brake.linings else f"friction {brake.friction:g}"
        brakes.append(f"{brake_name(design, brake)}, {materials}")
    return "; ".join(brakes) or "pedal and master cylinder"


def _limit_row(design: Design, verdict: Verdict) -> LimitRow:
    """A figure that fails has the digits that tell it from its bound."""
    assert verdict.limit is not None
    system, limit, kind = design.problem.units, verdict.limit, quantity(verdict.name).kind
    bound = format_value(limit.bound, kind, system, ESTIMATE + (limit.source == STATED))
    texts = [
        shown(verdict.name, verdict.value, system),
        *(format_value(verdict.value, kind, system, n) for n in (4, 6)),
    ]
    worst = next((each for each in texts if each != bound or not verdict.fails), bound)
    return LimitRow(
        name=named(design, verdict.key),
        worst=worst if math.isfinite(verdict.value) else "unbounded",
        bound=f"{limit.side} {bound}",
        margin=percent(verdict.margin),
        verdict=next((word for word in ("fails", "undecided", "governs") if getattr(verdict, word)), "ok"),
        source=spoken(design, limit.source),
    )


def limit_rows(design: Design) -> list[LimitRow]:
    return [_limit_row(design, verdict) for verdict in design.own_limits]


def failures(design: Design) -> list[str]:
    """Why a design is not feasible, a clause for each cause."""
    clauses = [f"{each.rule}, {each.id} is not met: {each.asks}" for each in design.broken_clauses]
    for verdict in design.failures:
        if verdict.limit is None:
            clauses.append(f"{named(design, verdict.key)}: {spoken(design, verdict.fault)}")
            continue
        row = _limit_row(design, verdict)
        locks = verdict.name.endswith("self_locking_ratio") and verdict.limit.side == "max" and verdict.value >= 1
        why = ": the brake locks itself" if locks else ""
        if verdict.lacks_only_reserve:
            why = f": met, but with a margin of {row.margin} where you ask for {percent(verdict.reserve)}"
        clauses.append(f"{row.name} is {row.worst}, {row.bound}{f' ({row.source})' * verdict.limit.of_a_rule}{why}")
    return list(dict.fromkeys(clauses))


def caveats(design: Design) -> dict[str, list[str]]:
    """What must be read with a design, by heading. A warning about the file keeps the keys that are written there."""
    said = {"Warnings": design.warnings, "Assumed": design.assumed, "Not checked": design.not_checked}
    typed = design.problem.warnings
    lines = {title: [x if x in typed else spoken(design, x) for x in texts] for title, texts in said.items()}
    lines["Warnings"] += [f"Undecided: {_open_clauses(design)}."] if design.open_clauses else []
    return {"Fails": failures(design), **lines, LOGS: design.get("traces", [])}


def headline(outcome: Outcome) -> str:
    count = len(outcome.designs)
    found = f"{count} design{'s' * (count > 1)} on the front" if count else "no brake meets every limit"
    return f"{outcome.problem.title}: {found}."


def why_recommended(outcome: Outcome) -> str:
    settings = outcome.problem.search
    if not settings.refine and settings.recommend in ("lightest", "coolest"):
        return f"the {settings.recommend} on {ALGORITHMS[settings.algorithm]}'s own front, which is not refined"
    if settings.recommend == "coolest":
        return f"the coolest brake that meets every limit (lowest {label(coolness(outcome.problem))})"
    if settings.recommend == "knee":
        return "the knee of the front, nearest to the best of every objective at once"
    if settings.recommend == "weights":
        return "the best by your weights (" + ", ".join(f"{label(n)} {w:g}" for n, w in settings.weights.items()) + ")"
    if any(objective.name == "mass" and not objective.maximize for objective in settings.objectives):
        return "the lightest brake that meets every limit" + " that could be settled" * bool(
            outcome.designs[0].open_clauses
        )
    return "the lightest on this front (mass is not an objective, so a lighter brake may meet the limits)"


def _cause(design: Design, key: str) -> str:
    verdict = next((each for each in design.verdicts if each.governs and each.key == key), None)
    if verdict and verdict.limit:
        row = _limit_row(design, verdict)
        return f"governed by {row.name} ({row.bound}, {row.source})"
    return (
        f"a little further, and {spoken(design, verdict.fault)}"
        if verdict
        else f"governed by your range of {named(design, key)}"
    )


def reasons(outcome: Outcome) -> list[str]:
    """The few things that set the recommended design's size, the dearest first."""
    design, settings = outcome.designs[outcome.recommended or 0], outcome.problem.search
    savings, found = {each.name: each.saving for each in outcome.sensitivities[::-1]}, []

    def in_mass(mass: float) -> str:
        return shown("mass", mass, outcome.problem.units, 2)

    for key in design["limited_by"]:
        saving, cause = savings.get(key.rpartition(".")[2], 0.0), _cause(design, key)
        rise = " of the rise" * (bool(saving) and quantity(key).kind == "temperature")
        saves = f": easing it by {percent(EASING)}{rise} saves {in_mass(saving)}{' at free sizes' * settings.preferred}"
        found.append((saving, cause[0].upper() + cause[1:] + saves * (saving > WORTH_SAYING * design["mass"])))
    if not found:
        why = "it is at the edge of the usual proportions" if settings.refine else "unrefined, a better one lies nearby"
        found.append((0.0, f"No limit governs: {why}"))
    found.sort(key=lambda pair: -pair[0])
    subjects = {"margin": f"The margin of {percent(settings.margin)} costs", "sizes": "Preferred sizes cost"}
    rest = [
        *found[1:],
        *((mass, f"{subjects[key]} {in_mass(mass)}") for key, mass in outcome.costs.items() if key in subjects),
    ]
    rest = sorted((pair for pair in rest if pair[0] > WORTH_SAYING * design["mass"]), reverse=True)
    return [f"{text}." for _, text in [found[0], *rest][:_MOST_REASONS]]


def range_notes(outcome: Outcome, ends: Iterable[RangeEnd]) -> list[str]:
    sentences: list[str] = []
    for end in ends:
        bound = shown(end.name, end.bound, outcome.problem.units, 3)
        among = ", the recommended one among them" if end.recommended else ""
        stopped = f"{end.count} design{'s' * (end.count > 1)}" if outcome.designs else "the nearest miss"
        text = f"An automatic range, not physics, stops {stopped} at {label(end.name)} {end.side} {bound}{among}."
        layout = next((each for each in outcome.problem.layouts if end.name in each.variables), None)
        place = layout.place(end.name) if layout and end.name != "torque" else ("limits", end.name)
        sentences.append(Remark.asking(f"{text} To go further, give {{}} a {end.side} of your own.", place))
    return sentences


def notes(outcome: Outcome) -> list[str]:
    sentences = range_notes(outcome, outcome.range_ends)
    if outcome.mass_cap:
        cap = shown("mass", outcome.mass_cap, outcome.problem.units, 3)
        text = f"The front ends at {cap}, five times the lightest brake. To go further, give {{}} a max of your own."
        sentences.append(Remark.asking(text, ("limits", "mass"), "mass"))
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
    *others, last = (f"{label(x.key)} {x.side} {shown(x.name, x.bound, outcome.problem.units, 4)}" for x in limits)
    return [f"{', '.join(others)} and {last} conflict: no brake that was tried meets them together.", *closed]


def remedies(outcome: Outcome) -> list[str]:
    """Each is enough alone, and was verified on the brake that it names."""
    system, sentences = outcome.problem.units, []
    for each in outcome.relaxations:
        old, new = (shown(each.limit.name, bound, system, 4) for bound in (each.limit.bound, each.bound))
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
        return f"infeasible; at best, with {lining_name(*design.layout.brakes)}, {'; '.join(failures(design))}"
    names = dict.fromkeys(["mass", *(objective.name for objective in design.problem.search.objectives)])
    lightest = ", ".join(text for _, text in figures(design, names))
    standing = f"{outcome.count} on the front" if outcome.count else outcome.status
    return f"{standing}; lightest: {lightest} ({lining_name(*design.layout.brakes)})"


def axis_label(name: str, system: System) -> str:
    unit = display_unit(quantity(name).kind, system).label
    return label(name) + (f" [{unit}]" if unit else "")


def default_axes(outcome: Outcome) -> tuple[str, str]:
    names = [*(objective.name for objective in outcome.problem.search.objectives), "mass", "torque"]
    first, second, *_ = dict.fromkeys(names)
    return first, second
