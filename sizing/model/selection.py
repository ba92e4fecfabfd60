"""Each brake of a catalogue, judged against a problem's cases and limits on a bad day."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError
from sizing.loads.base import Load, Response
from sizing.model.catalogue import Catalogue, Product, repeated_stop_energy
from sizing.model.verdicts import TOLERANCE, judge_limit, judge_rule, with_reserve
from sizing.problem import Case, Limit, Problem, Side
from sizing.quantities import quantity
from sizing.rules import Rule
from sizing.units.kinds import HOUR

RANKED_BY = ("price", "mass", "torque")
_AT_REST = ("holding_factor",)  # what the holding torque answers for, even in a case that also stops


class Finding(NamedTuple):
    """One limit or rule in one case, at its worst. A rule has a `fault` in place of a limit."""

    name: str
    case: str
    excess: float
    limit: Limit | None = None
    value: float = math.nan
    kind: str = ""
    fault: str = ""
    reserve: float = 0.0  # the least margin that passes

    @property
    def fails(self) -> bool:
        return not self.excess + self.reserve <= TOLERANCE


class Gap(NamedTuple):
    """Something that was not checked, and the column that would answer it, if any could."""

    name: str
    column: str = ""
    case: str = ""  # if it was checked in others


@dataclass(frozen=True)
class Candidate:
    product: Product
    findings: tuple[Finding, ...]
    gaps: tuple[Gap, ...]

    @property
    def passes(self) -> bool:
        return not any(finding.fails for finding in self.findings)

    @property
    def tightest(self) -> Finding | None:
        """A broken rule, such as stopping at all, comes before the limits that it breaks in turn."""
        if broken := [each for each in self.findings if each.fails and each.limit is None]:
            return broken[0]
        return max(self.findings, key=lambda each: math.inf if math.isnan(each.excess) else each.excess, default=None)


@dataclass(frozen=True)
class Selection:
    problem: Problem
    catalogue: Catalogue
    candidates: tuple[Candidate, ...]  # those that pass come first, best first

    @property
    def passing(self) -> list[Candidate]:
        return [each for each in self.candidates if each.passes]


def takes_delay(load: Load) -> bool:
    return load.makes_heat and "delay" in load.declared()


def _corners(*values: float) -> Array:
    """Along the axis over which a verdict takes the worst."""
    return np.reshape(values, (-1, 1, 1))


def _respond(case: Case, product: Product) -> tuple[Response, dict[str, Array]]:
    """At both ends of the tolerance, each with and without the brake's inertia; and all that a limit may name."""
    load = case.load
    if product.delay and takes_delay(load):
        later: dict[str, Any] = {"delay": load.figures["delay"].value + product.delay}
        load = replace(load, **later)
    low, high = 1 - (product.tolerance_minus or 0), 1 + (product.tolerance_plus or 0)
    shares = case.effort * _corners(low, low, high, high)
    inertia = (0.0 if load.includes_rotor else product.inertia or 0.0) * _corners(0, 1, 0, 1)
    holding = shares * (product.holding_torque or product.torque)
    torque = holding if load.holds and not load.makes_heat else shares * product.torque
    response, held = (load.respond([each], [inertia]) for each in (torque, holding))
    figures = {
        "torque": torque,
        "mass": product.mass,
        "rotor_inertia": product.inertia,
        "outer_diameter": product.outer_diameter,
        "shaft_diameter": load.shaft_diameter,
        "shaft_speed": response.shaft_speed,
        "heat_power": response.slips[0].power if response.slips else None,
        **response.results,
        **{name: held.results[name] for name in _AT_REST if name in held.results},
    }
    return response, {name: figure for name, figure in figures.items() if figure is not None}


def _judge(problem: Problem, case: Case, limit: Limit, figure: Array, kind: str) -> Finding:
    """Every limit is judged here: the user's, the load's and the maker's."""
    check = with_reserve(judge_limit(limit, limit.name, {case.name: figure}), problem.search.margin)
    excess, value = float(np.max(check.excess)), float((np.max if limit.side == "max" else np.min)(check.value))
    return Finding(limit.name, case.name, excess, limit, value, kind, reserve=check.reserve)


class _Rating(NamedTuple):
    """What the job asks of one column of the table."""

    name: str
    kind: str
    figure: Array
    column: str
    side: Side = "max"


def _ratings(case: Case, product: Product, response: Response) -> Iterator[_Rating]:
    load, duty = case.load, case.duty
    if response.shaft_speed is not None:
        yield _Rating("shaft_speed", "shaft_speed", response.shaft_speed, "top_speed")
    if load.shaft_diameter:
        yield _Rating("shaft_diameter", "length", load.shaft_diameter, "max_bore")
        if product.min_bore:
            yield _Rating("shaft_diameter", "length", load.shaft_diameter, "min_bore", "min")
    for slip in response.slips:
        if load.steady:
            yield _Rating("heat_power", "power", slip.power, "energy_per_hour")
            continue
        yield _Rating("stop_energy", "energy", slip.energy, "energy_per_stop")
        if duty.period:
            power = slip.energy * min(1 / duty.period, duty.stops / HOUR)
            yield _Rating("mean_power", "power", power, "energy_per_hour")


def _against_table(problem: Problem, case: Case, product: Product, response: Response) -> Iterator[Finding | Gap]:
    for name, kind, figure, column, side in _ratings(case, product, response):
        if (bound := getattr(product, column)) is None:
            yield Gap(name, column)
        else:
            yield _judge(problem, case, Limit(name, side, bound, f"its {column}", False), figure, kind)
    single, power, duty = product.energy_per_stop, product.energy_per_hour, case.duty
    if single and power and duty.period and response.slips and not case.load.steady:
        bound = float(repeated_stop_energy(single, power, duty.period, duty.stops))
        limit = Limit("stop_energy", "max", bound, "its energy ratings at this rate of stops", False)
        yield _judge(problem, case, limit, response.slips[0].energy, "energy")


def _against_rules(case: Case, response: Response) -> Iterator[Finding]:
    rules = list(response.rules)
    if response.slips and case.duty.period:
        slip, fault = response.slips[0], "a stop lasts longer than the time between stops"
        rules.append(Rule("stop_interval", slip.delay + slip.time, case.duty.period, fault))
    for rule in rules:
        yield Finding(rule.name, case.name, float(np.max(judge_rule(rule).excess)), fault=rule.fault)


def _candidate(problem: Problem, product: Product) -> Candidate:
    found: list[Finding | Gap] = []
    unanswered: list[tuple[Limit, Case]] = []
    answered: set[Limit] = set()
    for case in problem.cases:
        response, figures = _respond(case, product)
        found += _against_rules(case, response)
        for limit in problem.limits_in(case):
            if limit.name in figures:
                both_ways = limit.name in response.elsewhere
                figure = response.worst(limit.name, limit.side) if both_ways else figures[limit.name]
                found.append(_judge(problem, case, limit, figure, quantity(limit.name).kind))
                answered.add(limit)
            else:
                unanswered.append((limit, case))
        found += _against_table(problem, case, product, response)
    columns = {"mass": "mass", "outer_diameter": "outer_diameter", "rotor_inertia": "inertia"}
    found += [
        Gap(limit.name, columns.get(limit.name, ""), case.name if limit in answered else "")
        for limit, case in unanswered
    ]
    findings = tuple(each for each in found if isinstance(each, Finding))
    return Candidate(product, findings, tuple(dict.fromkeys(each for each in found if isinstance(each, Gap))))


def _standing(candidate: Candidate) -> tuple[float, ...]:
    figures = (getattr(candidate.product, name) for name in RANKED_BY)
    return not candidate.passes, *(math.inf if figure is None else figure for figure in figures)


def select(problem: Problem, catalogue: Catalogue) -> Selection:
    if any(case.load.on_wheels for case in problem.cases):
        raise InputError(
            f"{problem.origin}: a vehicle's brakes cannot be chosen from a catalogue, as their torque follows the "
            "pedal and the balance of the axles. Use `brakesize size` or `brakesize check`."
        )
    if any(case.duty.course for case in problem.cases):
        raise InputError(
            f"{problem.origin}: a maker rates equal stops, so a trace cannot be judged. Give its hardest stop, with "
            "duty.stops_per_hour for the same mean power."
        )
    if not (problem.limits or problem.document.keys() & {"load", "case"}):
        raise InputError(f"{problem.origin}: there is nothing to judge a catalogue by. Add a [load], or [limits].")
    with np.errstate(all="ignore"):  # a stop that never ends is a verdict
        candidates = [_candidate(problem, product) for product in catalogue.products]
    return Selection(problem, catalogue, tuple(sorted(candidates, key=_standing)))
