"""Each brake of a catalogue, judged against a problem's cases and limits on a bad day."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, cast

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError
from sizing.loads.base import Load, Response
from sizing.model.judging.advice import LIVES
from sizing.model.judging.catalogue import Catalogue, Product, repeated_stop_energy
from sizing.model.judging.clauses import Finding, findings
from sizing.model.judging.verdicts import Reading, Verdict, judge, verdicts_of
from sizing.model.physics.answer import answer
from sizing.model.physics.corners import friction_range
from sizing.model.physics.wear import lives
from sizing.problem import STATED, Case, Limit, Problem, Side
from sizing.units.kinds import HOUR

RANKED_BY = ("price", "mass", "torque", "holding_torque")
_AT_REST = ("holding_factor",)  # what the holding torque answers for, even in a case that also stops
_AS_IT_COMES_TO_REST = ("torque", "deceleration")  # the holding torque is then reached, and so must be borne too
_COLUMNS = {"mass": "mass", "outer_diameter": "outer_diameter", "rotor_inertia": "inertia"}  # by the figure they give
_ANSWERED_BY = _COLUMNS | dict.fromkeys(LIVES, "total_work")
_SETTINGS, _AMPLE = 48, 0.2  # that are tried at once; and the margin beyond which a gentler setting is the better
_LEAST_SETTING = 0.01  # of the highest, where a range starts at nothing


class Gap(NamedTuple):
    """Something that was not checked, and the column that would answer it, if any could."""

    name: str
    column: str = ""
    case: str = ""  # if it was checked in others
    asked: bool = False  # by a limit of the user's
    decides: bool = False  # other rows answer that limit, and an empty cell must not beat a filled one


@dataclass(frozen=True)
class Candidate:
    product: Product
    verdicts: tuple[Verdict, ...]  # one for each limit or rule in each case
    gaps: tuple[Gap, ...]
    torque_setting: float | None = None
    service_life: float | None = None
    findings: Sequence[Finding] = ()

    @property
    def failures(self) -> list[Verdict]:
        return [each for each in self.verdicts if each.fails]

    @property
    def undecided(self) -> list[Gap]:
        """What keeps a brake that fails nothing from passing."""
        return [] if self.failures else [each for each in self.gaps if each.decides]

    @property
    def unmet(self) -> list[Finding]:
        """The clauses that keep it from passing, though it fails no limit of theirs."""
        return [each for each in self.findings if each.verdict == "undecided" or each.clause.verdict == "fails"]

    @property
    def passes(self) -> bool:
        return not (self.failures or self.undecided or self.unmet)

    @property
    def tightest(self) -> Verdict | None:
        """A broken rule, such as stopping at all, comes before the limits that it breaks in turn."""
        if broken := [each for each in self.failures if each.limit is None]:
            return broken[0]
        return min((x for x in self.verdicts if not math.isnan(x.margin)), key=lambda each: each.margin, default=None)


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


def _lives(case: Case, product: Product, response: Response) -> dict[str, Array]:
    if not (product.total_work and response.slips):
        return {}
    slip = response.slips[0]
    return lives(case, product.total_work, slip.energy, slip.power, case.load.steady)


def _read(case: Case, product: Product, setting: Array = 1.0) -> tuple[Reading, Response]:
    """At both ends of the tolerance, which stand where our own brakes have the ends of their friction.

    `setting` is a share of the table's torque.
    """
    load = case.load
    if product.delay and takes_delay(load):
        later: dict[str, Any] = {"delay": load.figures["delay"].value + product.delay}
        load = replace(load, **later)
    shares = case.effort * setting * _corners(1 - (product.tolerance_minus or 0), 1 + (product.tolerance_plus or 0))
    least = product.holding_torque or product.torque or 0.0
    holding, inertias = shares * _corners(least, product.max_holding_torque or least), [product.inertia or 0.0]
    torque = holding if not product.torque or (load.holds and not load.makes_heat) else shares * product.torque
    slipping = held = answer(replace(case, load=load), [torque], inertias)
    if product.holding_torque:
        held = answer(replace(case, load=load), [holding], inertias)
    response = slipping.response
    figures = {
        "torque": torque,
        **{name: getattr(product, column) for name, column in _COLUMNS.items()},
        "shaft_diameter": load.shaft_diameter,
        "shaft_speed": response.shaft_speed,
        "heat_power": response.slips[0].power if response.slips else None,
        "mean_power": _mean_power(case, response),
        "stop_energy": response.slips[0].energy if response.slips and not load.steady else None,  # a clutch's too
        **response.results,
        **_lives(case, product, response),
        **{name: figure for name, figure in held.response.results.items() if name in _AT_REST},
    }
    variants = [{name: each[name] for name in each.keys() - _AT_REST} for each in slipping.variants]
    resting = ({"torque": holding}, held.response.results, *held.variants)
    variants += [{name: each[name] for name in each.keys() & _AS_IT_COMES_TO_REST} for each in resting]
    known = {name: figure for name, figure in figures.items() if figure is not None}
    return Reading(case, known, variants, slipping.rules), response


def _mean_power(case: Case, response: Response) -> Array:
    """Of repeated stops, over the hour for which makers rate it; otherwise None."""
    if not (response.slips and case.duty.period) or case.load.steady:
        return None
    return response.slips[0].energy * min(1 / case.duty.period, case.duty.stops / HOUR)


def _ratings(case: Case, product: Product, response: Response) -> Iterator[Limit | Gap]:
    """The maker's limits on what this case asks for."""
    load, duty, stops = case.load, case.duty, bool(response.slips) and not case.load.steady
    asked: tuple[tuple[object, str, Side, str], ...] = (
        (response.shaft_speed is not None, "shaft_speed", "max", "top_speed"),
        (load.shaft_diameter, "shaft_diameter", "max", "max_bore"),
        (load.shaft_diameter and product.min_bore, "shaft_diameter", "min", "min_bore"),
        (load.steady, "heat_power", "max", "energy_per_hour"),
        (stops, "stop_energy", "max", "energy_per_stop"),
        (stops and duty.period, "mean_power", "max", "energy_per_hour"),
    )
    for name, side, column in (rating for applies, *rating in asked if applies):
        bound = getattr(product, column)
        yield Gap(name, column) if bound is None else Limit(name, cast(Side, side), bound, f"its {column}", False)
    single, power = product.energy_per_stop, product.energy_per_hour
    if single and power and duty.period and stops:
        bound = float(repeated_stop_energy(single, power, duty.period, duty.stops))
        yield Limit("stop_energy", "max", bound, "its energy ratings at this rate of stops", False)


def _judged(problem: Problem, product: Product, settings: Array) -> tuple[list[list[Verdict]], list[Gap], float]:
    """The verdicts at each of the `settings` of its torque; what is lacking; and the shortest service life."""
    verdicts: list[list[Verdict]] = []
    gaps, life = list[Gap](), math.inf
    for case in problem.cases:
        if not (product.torque or (product.holding_torque and not case.load.makes_heat)):
            gaps.append(Gap("torque", "torque", decides=True))
            continue
        reading, response = _read(case, product, settings / (product.torque or 1))
        ratings = list(_ratings(case, product, response))
        limits = [*problem.limits_in(case), *(each for each in ratings if isinstance(each, Limit))]
        verdicts += [
            verdicts_of(x, len(settings), problem.units) for x in judge(problem, {case.name: limits}, [reading], {})
        ]
        gaps += [each for each in ratings if isinstance(each, Gap)]
        life = min(life, np.min(reading.figures.get("service_life", life)))
    return [[each[at] for each in verdicts] for at in range(len(settings))], gaps, float(life)


def _best_setting(problem: Problem, product: Product, low: float, high: float) -> float:
    """The one with the most margin on its tightest limit, or the gentlest with ample margin. Two passes find it."""

    def merit(verdicts: list[Verdict]) -> tuple[bool, list[float]]:
        margins = (np.nan_to_num(min(x.margin, _AMPLE)) for x in verdicts if x.limit or x.fails)
        return not any(each.fails for each in verdicts), sorted(margins)

    for digits in (2, 3):
        settings = np.unique([low, high, *(float(f"{x:.{digits}g}") for x in np.geomspace(low, high, _SETTINGS))]).clip(
            low, high
        )
        merits = list(map(merit, _judged(problem, product, settings)[0]))
        best = merits.index(max(merits))
        if merits[best][0]:
            break
        low, high = settings[max(best - 1, 0)], settings[min(best + 1, len(settings) - 1)]
    return float(settings[best])


def _candidate(problem: Problem, product: Product, filled: Collection[str]) -> Candidate:
    """`filled` are the columns that some row of the table fills."""
    setting = None
    if product.torque and product.min_torque is not None:
        most = product.max_torque or product.torque
        setting = _best_setting(problem, product, min(product.min_torque or _LEAST_SETTING * most, most), most)
    (verdicts,), gaps, life = _judged(problem, product, np.array([setting or product.torque or 1.0]))
    if any(each.decides for each in gaps):
        return Candidate(product, tuple(verdicts), tuple(dict.fromkeys(gaps)))
    answered = {(each.limit, each.case) for each in verdicts}
    anywhere = {each.limit for each in verdicts}
    for case in problem.cases:
        for limit in problem.limits_in(case):
            if (limit, case.name * (len(problem.cases) > 1)) not in answered:
                column, case_only = _ANSWERED_BY.get(limit.name, ""), case.name if limit in anywhere else ""
                asked = limit.source == STATED and not case_only
                gaps.append(
                    Gap(
                        limit.name,
                        column,
                        case_only,
                        asked,
                        asked and column in filled and not getattr(product, column),
                    )
                )
    return Candidate(product, tuple(verdicts), tuple(dict.fromkeys(gaps)), setting, life if life < math.inf else None)


def _on_the_disc(problem: Problem, product: Product) -> Product:
    """A caliper with the torque that it gives on the problem's disc. The friction's scatter joins its tolerance."""
    if product.torque or product.holding_torque or not product.clamp_force:
        return product
    brake, *others = (layout.brakes[0] for layout in problem.described)
    fixed = {name: span.choices[0] for name, span in brake.spans.items() if span.fixed}
    radii = [fixed[name] for name in ("inner_radius", "outer_radius") if name in fixed]
    radius = sum(radii) / 2 if len(radii) == 2 else brake.ties.get("effective_radius")
    unlike = any(each.type is not brake.type or friction_range(each) != friction_range(brake) for each in others)
    if unlike or brake.type.lining_form != "disc" or not radius:
        raise InputError(
            f"{problem.origin}: a caliper's clamp force needs the disc that it acts on. Give [brake] one type = "
            '"disc", its effective_radius, and the friction or the lining.'
        )
    nominal, low, high = friction_range(brake)
    low *= 1 - (product.tolerance_minus or 0)
    high *= (1 + (product.tolerance_plus or 0)) * (product.max_clamp_force or product.clamp_force) / product.clamp_force
    torque = fixed.get("faces", 2) * nominal * radius * product.clamp_force
    return replace(product, torque=torque, tolerance_minus=1 - low / nominal, tolerance_plus=high / nominal - 1)


def _standing(candidate: Candidate) -> tuple[float, ...]:
    figures = (getattr(candidate.product, name) for name in RANKED_BY)
    return (
        bool(candidate.failures),
        not candidate.passes,
        *(math.inf if figure is None else figure for figure in figures),
    )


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
    filled = {column for column in _ANSWERED_BY.values() for each in catalogue.products if getattr(each, column)}
    with np.errstate(all="ignore"):  # a stop that never ends is a verdict
        candidates = [_candidate(problem, _on_the_disc(problem, product), filled) for product in catalogue.products]
    candidates = [replace(each, findings=findings(problem, each.verdicts)) for each in candidates]
    return Selection(problem, catalogue, tuple(sorted(candidates, key=_standing)))
