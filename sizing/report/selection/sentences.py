"""The sentences about a catalogue's brakes."""

import math
from collections.abc import Iterator

from sizing.errors import quote
from sizing.model.judging.advice import A_YEAR, LIVES
from sizing.model.judging.catalogue import Product
from sizing.model.judging.omissions import unchecked_in_loads
from sizing.model.judging.selection import RANKED_BY, Candidate, Gap, Selection, takes_delay
from sizing.model.judging.verdicts import Verdict
from sizing.problem import Problem
from sizing.quantities import quantity
from sizing.units import format_value


def headline(selection: Selection) -> str:
    count, total = len(selection.passing), len(selection.candidates)
    verdict = f"{count} of {total} pass{'es' * (count == 1)} every limit that was checked"
    undecided = sum(bool(each.undecided) for each in selection.candidates)
    rest = f"; {undecided} {'are' if undecided > 1 else 'is'} undecided" * bool(undecided)
    if unchecked := dict.fromkeys(gap.name for each in selection.passing for gap in each.gaps if gap.asked):
        rest += f". Of your limits, the table does not answer {', '.join(unchecked)}"
    return f"{selection.problem.title}: {verdict if count else f'none of {total} passes'}{rest}."


def ranking(selection: Selection) -> str:
    products = [each.product for each in selection.passing]
    name = next((name for name in RANKED_BY if any(getattr(each, name) is not None for each in products)), "name")
    lacking = any(getattr(each, name) is None for each in products)
    return f"Ranked by least {name}" + (f"; those with no {name} come last." if lacking else ".")


def label(verdict: Verdict) -> str:
    return verdict.name + f" ({verdict.case})" * bool(verdict.case)


def kind_of(verdict: Verdict) -> str:
    """Of unit. A maker's mean power is none of our quantities."""
    return "power" if verdict.name == "mean_power" else quantity(verdict.name).kind


def failures(candidate: Candidate, problem: Problem) -> list[str]:
    """Why it does not pass. A stop that never ends breaks every limit on it, and is told once."""
    clauses, endless = [], set()
    for each in candidate.failures:
        if each.case in endless and not math.isfinite(each.margin):
            continue
        if each.limit is None:
            clauses.append(f"{label(each)}: {each.fault}")
            endless.add(each.case)
            continue
        value, bound = (format_value(figure, kind_of(each), problem.units) for figure in (each.value, each.limit.bound))
        value = value if math.isfinite(each.value) else "unbounded"
        short = ", but within the reserve of search.margin" if each.lacks_only_reserve else ""
        clauses.append(f"{label(each)} is {value}, {each.limit.side} {bound} ({each.limit.source}){short}")
    for unmet in candidate.unmet:
        said = f"undecided without {unmet.needs}" if unmet.needs else f"not met: {unmet.clause.asks}"
        clauses.append(f"{unmet.clause.rule}, {unmet.clause.id} is {said}")
    undecided = "undecided: your limit on {0.name} needs its {0.column}. Add that to the table, or remove the limit"
    lacking = "undecided: the table gives no torque" + " for a stop, only one at rest" * bool(
        candidate.product.holding_torque
    )
    return [*clauses, *(undecided.format(each) if each.asked else lacking for each in candidate.undecided)]


def short_life(candidate: Candidate, problem: Problem) -> list[str]:
    if (candidate.service_life or math.inf) >= A_YEAR.bound or any(x.name in LIVES for x in problem.limits):
        return []
    return [f"It wears out in less than {format_value(A_YEAR.bound, 'long_time', problem.units)} of this duty."]


def _gap(gap: Gap) -> str:
    if gap.column:
        return f"{gap.name} was not checked: the table gives no {gap.column}."
    if gap.case:
        return f"The limit on {gap.name} does not apply in {gap.case}: no such result there."
    return f"The limit on {gap.name} was not checked: neither the table nor the load gives it."


def not_checked(candidate: Candidate, selection: Selection) -> list[str]:
    notes, cases = [*map(_gap, candidate.gaps)], selection.problem.cases
    if not any(case.load.shaft_diameter for case in cases):
        notes.append("The bore was not checked: set load.shaft_diameter.")
    for case in cases:
        where = f" in {case.name}" if case.name else ""
        if not (case.load.makes_heat or case.load.holds):
            notes.append(f"Heat was not checked{where}: the load gives no inertia to stop.")
        if case.load.makes_heat and (case.duty.after or case.duty.start_temperature):
            notes.append(f"The warm start{where} was not checked: the table's energies are taken from cold.")
    notes += unchecked_in_loads(selection.problem)
    if skipped := selection.catalogue.skipped:
        notes.append(f"Columns that are not known were not read: {', '.join(map(quote, skipped))}.")
    return notes


def _of_product(product: Product, problem: Problem) -> Iterator[str]:
    loads = [case.load for case in problem.cases]
    if product.tolerance_minus is None and product.tolerance_plus is None:
        yield "The torque is taken as exact: the table gives no tolerance."
    elif product.tolerance_minus is None or product.tolerance_plus is None:
        side = "below" if product.tolerance_minus is None else "above"
        yield f"The torque is taken never to be {side} the table's: the tolerance has only one end."
    if product.holding_torque is None and any(load.holds for load in loads):
        yield "The brake is taken to hold with its dynamic torque: the table gives no holding_torque."
    if product.holding_torque is None and problem.bounds("max").keys() & {"torque", "deceleration"}:
        yield "The torque is taken not to rise as the brake comes to rest: the table gives no holding_torque."
    if product.inertia is None and any(each.makes_heat and not (each.steady or each.includes_rotor) for each in loads):
        yield "The brake is taken to add no inertia: the table gives none."
    if product.inertia and any(load.includes_rotor for load in loads):
        yield "The table's inertia is not added where load.includes_rotor is set."
    if product.max_bore and not product.min_bore and any(load.shaft_diameter for load in loads):
        yield "The table's bore is taken as the largest, and any smaller one as available."
    if any(map(takes_delay, loads)):
        if product.delay is None:
            yield "The brake is taken to add no delay to load.delay: the table gives none."
        else:
            yield "The table's delay is added to load.delay, which should hold only that of the controls."
    elif product.delay and any(load.makes_heat for load in loads):
        yield "The table's delay is not counted: this kind of load has none."
    if any(case.effort != 1 for case in problem.cases):
        yield "A case's effort is taken to scale the torque, which not every bought brake allows."


def assumed(candidate: Candidate, problem: Problem) -> list[str]:
    product, judged = candidate.product, {verdict.name for verdict in candidate.verdicts}
    notes = list(_of_product(product, problem))
    for case in problem.cases:
        given = case.load.stated | ({"delay"} if product.delay is not None else set())
        defaults = case.load.flattering_defaults(judged)
        notes += [f"{text}: set load.{key}." for key, text in defaults.items() if key not in given]
    stopping = [case for case in problem.cases if case.load.makes_heat and not case.load.steady]
    if stopping and not any(case.duty.period or "stops" in case.duty.stated for case in stopping):
        notes.append("The brake is taken to make one stop, from cold: set duty.stops_per_hour.")
    if (product.energy_per_stop or product.energy_per_hour) and any(case.load.makes_heat for case in problem.cases):
        notes.append("The table's energies are taken to hold at your speed, ambient and mounting: ask the maker.")
    if candidate.torque_setting and product.holding_torque:
        notes.append("The holding torque is taken to follow the setting in proportion.")
    if product.total_work:
        notes.append("The table's total work is taken to hold at your temperature, with the gap adjusted in time.")
    if product.clamp_force:
        notes.append("The table's figures are of one caliper. The disc adds no inertia, and its heat is not checked.")
    else:
        notes.append("The problem's [brake] and [actuator] tables and its objectives are not used.")
    return list(dict.fromkeys(notes))
