"""The [duty] table, and the [[case]] tables that vary load, duty and limits."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from sizing.errors import Faults, InputError, Place, Remark, as_remark, printed, suggest
from sizing.keys import canonical, entries_of
from sizing.loads import LOADS
from sizing.loads.base import Load
from sizing.loads.course import Course
from sizing.model.judging.advice import with_fade_test
from sizing.problem import STANDARD_AMBIENT, Case, Duty, Limit
from sizing.quantities import ANY_SHARE, NOT_NEGATIVE, SHARE, Alias, Domain
from sizing.reader import fields
from sizing.reader.attachments.trace import (
    SETTINGS,
    read_between,
    read_column_units,
    read_columns,
    read_trace,
    wanted_kind,
)
from sizing.reader.fields import AS_WRITTEN, FLAG, HOMES, TEXT, Section, choice, entry, measured, parse, whole
from sizing.reader.sections.case_parts import PART_KEYS, part_cautions, shared_gearing
from sizing.reader.sections.goals import read_limits
from sizing.reader.sections.loads import TABLES, kind_of, read_load
from sizing.units import write_value
from sizing.units.kinds import HOUR

MOST_CASES = 12
FORCES = ("pedal_force", "rear_pedal_force", "hand_force")
_AMBIENT = Domain(173.15, 573.15, "from {}", True, "temperature")
_START = Domain(173.15, 1273.15, "from {}", True, "temperature")
_ALTERNATIVES = (
    {"stops_per_hour", "interval"}, {"start_temperature", "after"}, {"torque", "power", "force"},
    {"speed", "linear_speed"}, {"cg_to_front_axle", "front_weight_share"}, {"deceleration", "descent"},
    {"speed", "lowering_speed"}, {"power", "driver_torque"},
)  # fmt: skip
_OF_EQUAL_STOPS = {"interval", "stops_per_hour", "stops", "preset"}


Read = TypeVar("Read")


class DutyTable(Section):
    heading = "How often"
    stops_per_hour = entry(measured("ratio"), None, "how often it stops, evenly spaced", "one stop, from cold")
    interval = entry(measured("time"), None, "time from one stop to the next, in place of stops per hour")
    stops = entry(whole(1, 100_000), None, "how many stops follow each other", "until the heat settles")
    running = entry(
        measured("fraction", ANY_SHARE),
        None,
        "share of the time between stops that is spent at speed, which cools",
        "0; 50 % for a vehicle",
    )
    ambient = entry(
        measured("temperature", _AMBIENT),
        STANDARD_AMBIENT,
        "temperature of the air and the surroundings",
        None,
        (Alias("ambient_temperature"),),
    )
    cooling_coefficient = entry(
        measured("heat_transfer"), None, "your own film coefficient, as for a fan", "from the speed"
    )
    start_temperature = entry(
        measured("temperature", _START), None, "temperature of the rotor before the first stop", "ambient"
    )
    after = entry(TEXT, None, "start as hot as the earlier case of this name left the rotor")
    pause = entry(measured("time", NOT_NEGATIVE), 0.0, "time to cool after that case")
    emergency = entry(FLAG, None, "a rare event, judged on short-term limits", "no; yes for a vehicle's single stop")
    air_speed = entry(measured("speed", NOT_NEGATIVE), 0.0, "speed of the air that reaches the rotor")
    exposure = entry(choice("open", "shielded"), None, "how freely air reaches it", "under a guard, or in its wheel")
    trace = entry(AS_WRITTEN, None, "a logged lap or cycle, as a table of time and speed")
    columns = entry(
        read_columns, None, 'which of its columns are read, as in { speed = "GPS Speed" }', "those that are clear"
    )
    column_units = entry(read_column_units, None, 'units that the log does not give, as in { speed = "mph" }')
    between = entry(read_between, None, "the stretch of the log to use, as in 60 s; 180 s", "all of it")
    laps = entry(whole(1, 100_000), 1, "how often the trace is run")
    preset = entry(choice("r13_type_1"), None, "a standard fade test for a vehicle")

    def _course(self, load: Load) -> Course | None:
        if self.trace is None:
            return None
        if others := sorted(self.given & _OF_EQUAL_STOPS):
            raise InputError(
                Remark.that((others[0],), "has no place, as a trace says when it brakes. Repeat it with laps.")
            )
        if not (load.trace_kind and load.makes_heat) or load.steady:
            raise InputError("a trace is for a shaft with an inertia, or a vehicle with no descent. Remove it.")
        try:
            trace = read_trace(self.trace, load.trace_kind)
            if trace.kind != load.trace_kind:
                unit = "km/h" if load.on_wheels else "rpm, of the brake's shaft"
                raise InputError(f"for a {load.kind} its speed must be in a unit such as {unit}.")
            return Course(trace, load, self.laps)
        except InputError as error:
            raise error.within(("trace",)) from None

    def build(self, load: Load) -> Duty:
        for keys in (*_ALTERNATIVES, {"preset", "after"}, {"preset", "stops_per_hour"}, {"preset", "interval"}):
            if keys <= self.given:
                raise InputError(f"{' and '.join(sorted(keys))} say the same thing twice: keep one.")
        period = HOUR / self.stops_per_hour if self.stops_per_hour else self.interval
        if (self.stops or 1) > 1 and period is None:
            said = f'= {self.stops} needs the time between them: add interval = "45 s" or stops_per_hour.'
            raise InputError(Remark.that(("stops",), said))
        if period and math.isinf(getattr(load, "duration", 0)):
            raise InputError("a drag that never ends cannot repeat: give load.duration, or remove the repetition.")
        if self.preset and not load.on_wheels:
            said = f'= "{self.preset}" is a test for vehicles: remove it, or set load.kind = "vehicle".'
            raise InputError(Remark.that(("preset",), said))
        if (self.start_temperature or math.inf) < self.ambient:
            raise InputError(Remark.that(("start_temperature",), "is below ambient: raise it, or leave it out."))
        single_stop = load.on_wheels and not (load.steady or self.trace) and (period is None or self.stops == 1)
        return Duty(
            period=period,
            ambient=self.ambient,
            stops=self.stops or math.inf,
            running=load.usual_running if self.running is None else self.running,
            cooling_coefficient=self.cooling_coefficient,
            start_temperature=self.start_temperature,
            after=self.after and canonical(self.after),
            pause=self.pause,
            emergency=single_stop if self.emergency is None else self.emergency,
            air_speed=self.air_speed,
            exposure=self.exposure,
            course=self._course(load),
            stated=frozenset(self.given),
        )


HOMES["[duty]"] = DutyTable


def _read_name(value: object) -> str:
    name = canonical(fields.read_text(value))
    if not re.fullmatch(r"[^\W\d]\w{0,39}", name):
        raise InputError("it heads columns, so use up to 40 letters, digits and spaces, starting with a letter.")
    return name


class CaseTable(Section):
    name = entry(_read_name, ..., "name of the case, which heads its columns")
    effort = entry(measured("fraction", SHARE), 1.0, "share of the full force that is used in this case")
    pedal_force = entry(measured("force"), None, "a vehicle's pedal force in this case", "as in its hydraulics")
    rear_pedal_force = entry(measured("force"), None, "likewise on the rear's own lever", "as in its hydraulics")
    hand_force = entry(measured("force"), None, "likewise on the parking lever", "as in its parking brake")
    load = entry(AS_WRITTEN, {})
    duty = entry(AS_WRITTEN, {})
    limits = entry(AS_WRITTEN, {})

    @property
    def forces(self) -> dict[str, float]:
        return {name: force for name in FORCES if (force := getattr(self, name))}


def _idle_in_duty(case: Case) -> dict[str, str]:
    """By key, why it would change nothing in this case."""
    duty, idle = case.duty, {}
    if not (duty.period or duty.rests):
        idle["running"] = "there is no time between stops. Add stops_per_hour or interval"
    if not (duty.air_speed or case.load.on_wheels or duty.exposure == "open"):
        idle["exposure"] = "the air does not move. Add air_speed"
    if duty.cooling_coefficient:
        idle |= dict.fromkeys(("air_speed", "exposure", "running"), "cooling_coefficient replaces the air's cooling")
    if not duty.course:
        idle["laps"] = "there is no trace to repeat"
        idle |= dict.fromkeys(SETTINGS, "there is no trace")
    elif not duty.rests:
        idle["running"] = "the trace gives the speed between its stops"
    if not duty.after:
        idle["pause"] = "it is the time since the case that after names. Add after"
    if duty.stops == 1:
        reason = "with stops = 1 no stop follows. For the time to cool after another case, give pause"
        idle |= dict.fromkeys(("interval", "stops_per_hour"), reason)
    if not case.load.makes_heat:
        keys = [
            "interval",
            "stops_per_hour",
            "stops",
            *(() if duty.rests else ("running", "cooling_coefficient", "air_speed", "exposure")),
        ]
        keys += [] if duty.after or duty.start_temperature else ["ambient"]
        idle |= dict.fromkeys(keys, "the load makes no heat")
    return idle


@dataclass
class _Table:
    """[load] or [duty], with what the cases make of its keys."""

    name: str
    shared: Mapping[Any, Any]
    faults: Faults
    uses: dict[str, list[str]] = field(default_factory=dict)  # by key: why each case has no use for it, or ""

    def read(self, make: Callable[[Any, Faults], Read], whole: Mapping[Any, Any], place: Place) -> Read | None:
        """A fault is the case's own unless the shared table has it by itself."""
        found, shared, made = Faults(), Faults(), None
        with found.caught((self.name,)):
            made = make(whole, found)
        if found and place:
            with shared.caught((self.name,)):
                make(self.shared, shared)
        self.faults.extend(each if each in shared or not place else as_remark(each).under(place) for each in found)
        return made

    def note_uses(
        self,
        model: type[Section],
        whole: Mapping[Any, Any],
        own: Mapping[Any, Any],
        idle: Mapping[str, str],
        place: Place,
    ) -> None:
        for key in whole:
            reason = idle.get(model.name_of(key), "")
            if key not in own:
                self.uses.setdefault(key, []).append(reason)
            elif reason:
                self.faults.note_idle((*place, self.name, printed(key)), reason)

    def note_idle(self) -> None:
        for key in self.shared:
            reasons = self.uses.get(key, ["every case replaces it"])
            # The parts' gearing is that at the shared speed, even if every case has a speed of its own.
            if all(reasons) and not (canonical(key) == "speed" and "parts_speed" in self.uses):
                self.faults.note_idle((self.name, printed(key)), reasons[0])


def _read_case(case: CaseTable, loads: _Table, duties: _Table, earlier: list[Case] | None, place: Place) -> list[Case]:
    """`earlier` is None if one of the earlier cases could not be read."""
    own_load, own_duty = fields.entries(case.load, (*place, "load")), fields.entries(case.duty, (*place, "duty"))
    model, whole_load = _inherited_load(loads.shared, own_load, place)
    whole_duty = merged(DutyTable, duties.shared, own_duty)
    whole_load = _with_top_speed(whole_load, whole_duty)
    load = loads.read(lambda table, faults: read_load(table, ("load",), faults), whole_load, place)

    def read_duty(table: Mapping[Any, Any], faults: Faults) -> list[Case]:
        duty = parse(DutyTable, table, ("duty",), faults)
        if not (load and duty):
            return []
        read = Case(case.name, load, duty.build(load), case.effort, forces=case.forces, written=whole_load)
        heated = [each.name for each in earlier or () if each.load.makes_heat]
        if earlier is not None and read.duty.after not in (None, *heated):
            remedy = suggest(read.duty.after or "", heated) if heated else "Remove it, or put that case first."
            raise InputError(Remark.at(("after",), f"no earlier case of this name makes heat. {remedy}", duty.after))
        return with_fade_test(read) if duty.preset else [read]

    cases = duties.read(read_duty, whole_duty, place) or []
    if cases:
        loads.faults.cautions += tuple(part_cautions(loads.shared, own_load, cases[0].load, place))
        loads.faults.cautions += course.trace.cautions if (course := cases[0].duty.course) else ()
        idle = cases[0].load.idle_keys()
        if not (getattr(cases[0].load, "eased", True) or cases[0].duty.course):
            idle |= dict.fromkeys(
                ("retarder_power", "retarder_force"), "it counts only in an eased stop, a descent or a trace"
            )
        loads.note_uses(model, whole_load, own_load, idle, place)
        duties.note_uses(DutyTable, whole_duty, own_duty, _idle_in_duty(cases[0]), place)
    return cases


def read_variant(case: CaseTable, load: Mapping[Any, Any], duty: Mapping[Any, Any], earlier: list[Case]) -> list[Case]:
    """A case that no [[case]] of the user's gives, on top of these tables."""
    faults = Faults()
    cases = _read_case(case, _Table("load", load, faults), _Table("duty", duty, faults), earlier, ())
    faults.raise_any()
    return cases


def _with_top_speed(load: dict[Any, Any], duty: Mapping[Any, Any]) -> dict[Any, Any]:
    """A load with a trace and no speed makes its own stop from the trace's highest. Parts need a stated speed."""
    text = next((each for key, each in duty.items() if canonical(key) == "trace"), None)
    if text is None or {"speed", *PART_KEYS} & set(map(canonical, load)):
        return load
    try:
        trace = read_trace(text, wanted_kind({"load": load}))
    except InputError:  # the duty reports it
        return load
    top = float(trace.speed.max()) or 1.0  # one that never moves is refused as a trace, and not as this speed
    return load | {"speed": write_value(top, trace.kind, "si")}


def _inherited_load(
    load: Mapping[Any, Any], own: Mapping[Any, Any], place: Place
) -> tuple[type[Section], dict[Any, Any]]:
    """The table of a case's kind, and its entries: it takes what it leaves out from [load], if that is of its kind."""
    kind, above = kind_of(own, (*place, "load")), kind_of(load, ("load",)) or "shaft"
    model, base = TABLES[LOADS[kind or above]], dict(load) if kind in (None, above) else {}
    return model, merged(model, base | shared_gearing(base, own), own)


def _as_table(table: object, where: Place, faults: Faults) -> Mapping[Any, Any]:
    with faults.caught():
        return fields.entries(table, where)
    return {}


def _case_section(table: object, where: Place, faults: Faults) -> CaseTable:
    """A fault in the name or the effort must not hide those in the case's own tables."""
    given = fields.entries(table, where)
    own = {name: each for key, each in given.items() if (name := canonical(key)) in ("load", "duty", "limits")}
    return parse(CaseTable, given, where, faults) or CaseTable(name="", **own)


def merged(model: type[Section], base: Mapping[Any, Any], own: Mapping[Any, Any]) -> dict[Any, Any]:
    taken = set(map(model.name_of, own))
    if "preset" in taken:
        taken |= {"interval", "stops", "after"}
    if taken & {"trace", *_OF_EQUAL_STOPS}:  # a case repeats its stops in one way
        taken |= _OF_EQUAL_STOPS if "trace" in taken else {"trace", "laps", *SETTINGS}
    if "road_friction" in taken:
        taken |= {"front_road_friction", "rear_road_friction"}
    if "parked" in taken:
        taken |= {"deceleration", "descent", "failed"}
    if "mass" in taken:  # the rated load is the payload within the mass that it stands beside
        taken.add("rated_load")
    taken = taken.union(*(keys for keys in _ALTERNATIVES if keys & taken))
    return {key: each for key, each in base.items() if model.name_of(key) not in taken} | {**own}


def _refuse_clashes(cases: list[Case]) -> None:
    names = [case.name for case in cases]
    for index, case in enumerate(cases):
        if case.name in names[:index]:
            raise InputError(f'case: two are named "{case.name}". Rename one.')
    if len({case.load.on_wheels for case in cases}) > 1:
        raise InputError("case: a vehicle's cases must all be of kind vehicle. Put the others in a file of their own.")


def read_cases(
    load: object, duty: object, tables: object, faults: Faults
) -> tuple[tuple[Case, ...], tuple[Limit, ...]]:
    """The cases, and the limits that they have of their own. With no [[case]], [load] and [duty] are the only one."""
    cases: list[Case] = []
    limits: list[Limit] = []
    loads, duties = (
        _Table(key, _as_table(each, (key,), faults), faults) for key, each in (("load", load), ("duty", duty))
    )
    if (added := entries_of(loads.shared).get("added_parts")) is not None:
        faults.append(Remark.at(("load", "added_parts"), "only a case adds parts. In [load], write parts.", added))
    with faults.caught():
        listed = [] if tables is None else tables if isinstance(tables, list | tuple) else [tables]
        if tables is None:
            cases = _read_case(CaseTable(name=""), loads, duties, [], ())
        elif not 0 < len(listed) <= MOST_CASES:
            raise InputError(f"case: give from 1 to {MOST_CASES} cases.")
        before = len(faults)
        for number, table in enumerate(listed):
            place = ("case", number)
            with faults.caught():
                earlier = cases if len(faults) == before else None
                section = _case_section(table, place, faults)
                own = read_limits(section.limits, (*place, "limits"), faults)
                limits += [replace(limit, case=section.name) for limit in own]
                cases += _read_case(section, loads, duties, earlier, place)
        if len(faults) == before:
            _refuse_clashes(cases)
    loads.note_idle()
    duties.note_idle()
    return tuple(cases), tuple(limits)
