"""The [duty] table, and the [[case]] tables that vary load, duty and limits."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any

from pydantic import PlainValidator

from sizing.errors import InputError, quote, suggest
from sizing.loads.base import Load
from sizing.loads.vehicle import Vehicle
from sizing.problem import fields
from sizing.problem.definition import STANDARD_AMBIENT, Case, Duty, Limit
from sizing.problem.fields import AS_WRITTEN, TEXT, Faults, Section, choice, measured, parse, whole
from sizing.problem.goal_schema import read_limits
from sizing.problem.load_schema import kind_of, read_load
from sizing.quantities import SHARE, Domain

MOST_CASES = 12
_SECONDS_PER_HOUR = 3600
_AMBIENT = Domain(173.15, 573.15, "from -100 to 300 degC", low_included=True)
_START = Domain(173.15, 1273.15, "from -100 to 1000 degC", low_included=True)
_RUNNING = Domain(0, 1, "from 0 to 1 (100 %)", low_included=True)
_ALTERNATIVES = ({"stops_per_hour", "interval"}, {"start_temperature", "after"}, {"torque", "power"})

# UN Regulation 13's Type I test for cars. The share of the time at speed is our estimate.
_R13_SPEED, _R13_SHARE_OF_TOP_SPEED, _R13_DECELERATION = 120 / 3.6, 0.8, 3.0
_R13_SNUBS, _R13_PERIOD, _R13_RUNNING = 15, 45.0, 0.8


class DutyTable(Section):
    stops_per_hour: Annotated[float | None, measured("ratio")] = None
    interval: Annotated[float | None, measured("time")] = None
    stops: Annotated[int | None, whole(1, 100_000)] = None
    running: Annotated[float | None, measured("fraction", _RUNNING)] = None
    ambient: Annotated[float, measured("temperature", _AMBIENT)] = STANDARD_AMBIENT
    cooling_coefficient: Annotated[float | None, measured("heat_transfer")] = None
    start_temperature: Annotated[float | None, measured("temperature", _START)] = None
    after: Annotated[str | None, TEXT] = None
    preset: Annotated[str | None, choice("r13_type_1")] = None

    def build(self, load: Load) -> Duty:
        for keys in (*_ALTERNATIVES, {"preset", "after"}, {"preset", "stops_per_hour"}, {"preset", "interval"}):
            if keys <= self.model_fields_set:
                raise InputError(f"{' and '.join(sorted(keys))} say the same thing twice: keep one.")
        period = _SECONDS_PER_HOUR / self.stops_per_hour if self.stops_per_hour else self.interval
        if (self.stops or 1) > 1 and period is None:
            raise InputError(
                f'stops = {self.stops} needs the time between them: add interval = "45 s" or stops_per_hour.'
            )
        if period and math.isinf(getattr(load, "duration", 0)):
            raise InputError("a drag that never ends cannot repeat: give load.duration, or remove the repetition.")
        if self.preset and not isinstance(load, Vehicle):
            raise InputError(
                f'preset = "{self.preset}" is a test for vehicles: remove it, or set load.kind = "vehicle".'
            )
        if (self.start_temperature or math.inf) < self.ambient:
            raise InputError("start_temperature is below ambient: raise it, or leave it out.")
        return Duty(
            period=period,
            ambient=self.ambient,
            stops=self.stops or math.inf,
            running=load.usual_running if self.running is None else self.running,
            cooling_coefficient=self.cooling_coefficient,
            start_temperature=self.start_temperature,
            after=self.after and fields.canonical(self.after),
        )


def _read_name(value: object) -> str:
    name = fields.canonical(fields.read_text(value))
    if not re.fullmatch(r"[^\W\d]\w{0,39}", name):
        raise InputError("it heads columns, so use up to 40 letters, digits and spaces, starting with a letter.")
    return name


class CaseTable(Section):
    name: Annotated[str, PlainValidator(_read_name)]
    effort: Annotated[float, measured("fraction", SHARE)] = 1.0
    load: Annotated[Any, AS_WRITTEN] = {}
    duty: Annotated[Any, AS_WRITTEN] = {}
    limits: Annotated[Any, AS_WRITTEN] = {}


def _with_fade_test(case: Case) -> list[Case]:
    """The case becomes the hot stop that follows the test's snubs."""
    assert isinstance(case.load, Vehicle)
    speed = min(_R13_SPEED, _R13_SHARE_OF_TOP_SPEED * (case.load.top_speed or math.inf))
    snub = replace(
        case.load, speed=speed, final_speed=speed / 2, deceleration=_R13_DECELERATION, grade=0.0, direction="forward"
    )
    name = case.name or "hot"
    snubs = Case(f"{name}_snubs", snub, replace(case.duty, period=_R13_PERIOD, stops=_R13_SNUBS, running=_R13_RUNNING))
    return [replace(case, name=name, duty=replace(case.duty, after=snubs.name)), snubs]


def _read_case(case: CaseTable, earlier: list[Case] | None, place: str, faults: Faults) -> list[Case]:
    """`earlier` is None if one of the earlier cases could not be read."""
    load = read_load(case.load, place + "load", faults)
    duty = parse(DutyTable, case.duty, place + "duty", faults)
    with faults.caught(place + "duty"):
        if load and duty:
            read = Case(case.name, load, duty.build(load), case.effort)
            heated = [each.name for each in earlier or () if each.load.makes_heat]
            if earlier is not None and read.duty.after not in (None, *heated):
                remedy = suggest(read.duty.after or "", heated) if heated else "Remove it, or put that case first."
                raise InputError(f"after = {quote(duty.after)}: no earlier case of this name makes heat. {remedy}")
            return _with_fade_test(read) if duty.preset else [read]
    return []


def _inheriting(case: CaseTable, load: Mapping[Any, Any], duty: Mapping[Any, Any], place: str) -> CaseTable:
    """A case takes what it leaves out from [duty], and from [load] unless it is of another kind."""
    own_load, own_duty = fields.entries(case.load, place + "load"), fields.entries(case.duty, place + "duty")
    same_kind = kind_of(own_load, place + "load") in (None, kind_of(load, "load") or "shaft")
    base = dict(load) if same_kind else {}
    named = {fields.canonical(key): value for key, value in base.items()}
    if named.keys() >= {"parts", "speed"} and "parts" not in map(fields.canonical, own_load):
        # The gearing stays as it is when a case runs faster.
        base |= {} if "parts_speed" in named else {"parts_speed": named["speed"]}
    return case.model_copy(update={"load": _merged(base, own_load), "duty": _merged(duty, own_duty)})


def _as_table(table: object, where: str, faults: Faults) -> Mapping[Any, Any]:
    with faults.caught():
        return fields.entries(table, where)
    return {}


def _case_section(table: object, where: str, faults: Faults) -> CaseTable:
    """A fault in the name or the effort must not hide those in the case's own tables."""
    given = fields.entries(table, where)
    own = {name: each for key, each in given.items() if (name := fields.canonical(key)) in ("load", "duty", "limits")}
    return parse(CaseTable, given, where, faults) or CaseTable.model_construct(name="", **own)


def _merged(base: Mapping[Any, Any], own: Mapping[Any, Any]) -> dict[Any, Any]:
    taken = {fields.plain_key(key) for key in own}
    if "preset" in taken:
        taken |= {"interval", "stops", "after"}
    taken = taken.union(*(keys for keys in _ALTERNATIVES if keys & taken))
    return {key: each for key, each in base.items() if fields.plain_key(key) not in taken} | {**own}


def _refuse_clashes(cases: list[Case]) -> None:
    names = [case.name for case in cases]
    for index, case in enumerate(cases):
        if case.name in names[:index]:
            raise InputError(f'case: two are named "{case.name}". Rename one.')
    if len({isinstance(case.load, Vehicle) for case in cases}) > 1:
        raise InputError("case: a vehicle's cases must all be of kind vehicle. Put the others in a file of their own.")


def read_cases(
    load: object, duty: object, tables: object, faults: Faults
) -> tuple[tuple[Case, ...], tuple[Limit, ...]]:
    """The cases, and the limits that they have of their own. With no [[case]], [load] and [duty] are the only one."""
    cases: list[Case] = []
    limits: list[Limit] = []
    load, duty = _as_table(load, "load", faults), _as_table(duty, "duty", faults)
    with faults.caught():
        listed = [] if tables is None else tables if isinstance(tables, list | tuple) else [tables]
        if tables is None:
            cases = _read_case(CaseTable.model_construct(name="", load=load, duty=duty), [], "", faults)
        elif not 0 < len(listed) <= MOST_CASES:
            raise InputError(f"case: give from 1 to {MOST_CASES} cases.")
        before = len(faults)
        for number, table in enumerate(listed, 1):
            place = f"case[{number}]."
            with faults.caught():
                earlier = cases if len(faults) == before else None
                section = _case_section(table, place[:-1], faults)
                own = read_limits(section.limits, place + "limits", faults)
                limits += [replace(limit, case=section.name) for limit in own]
                cases += _read_case(_inheriting(section, load, duty, place), earlier, place, faults)
        if len(faults) == before:
            _refuse_clashes(cases)
    return tuple(cases), tuple(limits)
