"""A duty's `trace`: the log that it names is reduced once, and written into the problem as text."""

import json
import math
from collections.abc import Mapping
from dataclasses import asdict
from functools import lru_cache
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError, Place, Remark
from sizing.files.logs.channels import Settings, read_log
from sizing.files.logs.headings import CHANNELS
from sizing.files.logs.sheet import open_log
from sizing.files.reading import beside, read_bytes
from sizing.keys import canonical, entries_of
from sizing.loads import LOADS
from sizing.loads.course import Trace
from sizing.quantities import NOT_NEGATIVE
from sizing.reader.attachments.reduction import cut, reduced
from sizing.reader.fields import is_list, read_choice, read_measure, read_text

_REDUCED = "# The corners of a trace, joined by straight lines"
_NOTE, _CAUTION, _SETTINGS = "# Read: ", "# Warning: ", "# With: "
_UNITS = {"road_speed": "m/s", "shaft_speed": "rad/s"}


def _by_channel(value: object, example: str) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"write it like {{ speed = {example} }}.")
    return {read_choice(str(key), CHANNELS): each for key, each in value.items()}


def read_columns(value: object) -> dict[str, str | int]:
    named = _by_channel(value, '"GPS Speed", time = 1')
    if any(isinstance(each, bool) or (isinstance(each, Integral) and int(each) < 1) for each in named.values()):
        raise InputError("give a column's name in quotes, or its number from 1.")
    return {key: int(each) if isinstance(each, Integral) else read_text(each) for key, each in named.items()}


def read_column_units(value: object) -> dict[str, str]:
    return {key: read_text(each) for key, each in _by_channel(value, '"km/h"').items()}


def read_between(value: Any) -> tuple[float, float]:
    """Two times, as a list or as a range with either end."""
    ends = dict(zip(("min", "max"), value, strict=True)) if is_list(value) and len(value) == 2 else entries_of(value)
    if not ends or not ends.keys() <= {"min", "max"}:
        raise InputError('give two times from the start of the log, as in ["60 s", "180 s"].')
    start, end = (
        read_measure(ends[key], "time", NOT_NEGATIVE) if key in ends else open_end
        for key, open_end in (("min", 0.0), ("max", math.inf))
    )
    if start >= end:
        raise InputError("the first time is not before the second. Swap them.")
    return start, end


SETTINGS = {"columns": read_columns, "column_units": read_column_units, "between": read_between}


def settings_of(duty: Mapping[str, Any], place: Place) -> Settings:
    values: dict[str, Any] = {}
    for key in SETTINGS.keys() & duty.keys():
        try:
            values[key] = SETTINGS[key](duty[key])
        except InputError as error:
            raise InputError(Remark.at((*place, key), str(error), duty[key])) from None
    return Settings(**values)


def _recorded(settings: Settings) -> dict[str, Any]:
    return {key: json.loads(json.dumps(each)) for key, each in asdict(settings).items() if each}


def as_text(trace: Trace, settings: Settings) -> str:
    """The short table that stands for a log in a problem. Measured temperatures follow in rows of their own."""

    def rows(time: Array, *columns: list[str]) -> list[tuple[float, str]]:
        return [(at, ",".join([f"{at:.10g}", *cells])) for at, *cells in zip(time.round(6), *columns, strict=True)]

    columns = {f"speed [{_UNITS[trace.kind]}]": [f"{x:.6g}" for x in trace.speed]}
    columns |= {} if trace.grade is None else {"grade [rad]": [f"{x:.5f}" for x in trace.grade]}
    columns |= {} if trace.pedal is None else {"brake": [f"{x:d}" for x in trace.pedal.astype(int)]}
    table, titles = rows(trace.time, *columns.values()), list(columns)
    for name, (time, values) in trace.measured.items():
        table += rows(time, ["," * len(titles) + f"{x:.1f}" for x in values])
        titles.append(f"{name} [K]")
    notes = [*(_NOTE + each for each in trace.notes), *(_CAUTION + each for each in trace.cautions)]
    notes += [_SETTINGS + json.dumps(each, sort_keys=True) for each in [_recorded(settings)] if each]
    ordered = (row for _, row in sorted(table, key=lambda pair: pair[0]))
    return "\n".join([_REDUCED, *notes, ",".join(["time [s]", *titles]), *ordered, ""])


def _of_log(content: bytes, settings: Settings, kind: str) -> Trace:
    return reduced(read_log(open_log(content, settings.columns), settings, kind), settings.between)


def _remarks(text: str, lead: str) -> tuple[str, ...]:
    lines = (line.removeprefix(lead) for line in text.splitlines() if line.startswith(lead))
    return tuple("".join(filter(str.isprintable, line)) for line in lines)


@lru_cache(maxsize=16)
def _of_corners(text: str) -> Trace:
    lines = ["" if line.startswith("#") else line for line in text.splitlines()]
    titles = {title.partition(" ")[0] for title in next(filter(None, lines), "").split(",")}
    settings = Settings({name: name for name in CHANNELS if name in titles})
    log = read_log(open_log("\n".join(lines).encode(errors="replace"), settings.columns), settings, "")
    time, speed = log.channels["speed"]
    grade, pedal = (np.interp(time, *log.channels[x]) if x in log.channels else None for x in ("grade", "brake"))
    measured = {name: each for name, each in log.channels.items() if "temperature" in name}
    remarks = _remarks(text, _NOTE), _remarks(text, _CAUTION)
    return Trace(time, np.abs(speed), grade, log.kind, None if pedal is None else pedal > 0, measured, *remarks)


@lru_cache(maxsize=16)
def _of_table(text: str, kind: str) -> str:
    return as_text(_of_log(text.encode(errors="replace"), Settings(), kind), Settings())


def reduced_text(content: bytes, settings: Settings, kind: str) -> str:
    """`kind` is that of the speed that the load wants. A table that is reduced already can only be cut shorter."""
    if not content.startswith(_REDUCED.encode()):
        return as_text(_of_log(content, settings, kind), settings)
    text = content.decode(errors="replace")
    line = next((each for each in text.splitlines() if each.startswith(_SETTINGS)), "")
    asked = {key: f'"{key}": {json.dumps(each, sort_keys=True)}' for key, each in _recorded(settings).items()}
    if not (new := [key for key, each in asked.items() if each not in line]):
        return text
    if new != ["between"] or '"between"' in line or not settings.between:
        raise InputError(f"it was written into the problem with another {new[0]}. Name or upload the log again.")
    trace = cut(_of_corners(text), settings.between)
    start, end = trace.time[[0, -1]]
    measured = {
        name: (at[own] - start, x[own])
        for name, (at, x) in trace.measured.items()
        if (own := (at >= start) & (at <= end)).any()
    }
    return as_text(trace._replace(time=trace.time - start, measured=measured), settings)


def read_trace(value: object, kind: str = "") -> Trace:
    """From the table itself, which `with_traces` has put in place of a file's name."""
    if not isinstance(value, str) or "\n" not in value:
        raise InputError("give the name of a log, or the table itself as several lines of text.")
    return _of_corners(value if value.startswith(_REDUCED) else _of_table(value, kind))


def wanted_kind(document: Mapping[str, Any]) -> str:
    """Of the speed in this problem's traces."""
    top = entries_of(document)
    cases = top["case"] if is_list(top.get("case")) else [top.get("case")]
    kinds = (canonical(entries_of(entries_of(each).get("load")).get("kind", "")) for each in (top, *cases))
    return next((LOADS[x].trace_kind for x in kinds if x in LOADS and LOADS[x].trace_kind), "shaft_speed")


def with_traces(document: Mapping[str, Any], folder: Path | None) -> dict[str, Any]:
    """The document with each trace written into it, so that it stands alone."""
    shared, texts = entries_of(entries_of(document).get("duty")), dict[str, str]()

    def inlined(value: Any, settings: Settings, place: Place) -> Any:
        written = isinstance(value, str) and "\n" in value
        if written and settings == Settings():
            return value
        try:
            source = value if written else beside(folder, value if isinstance(value, Path) else read_text(value))
            if (key := repr((source, settings))) not in texts:
                content = value.encode(errors="replace") if written else read_bytes(source)
                texts[key] = reduced_text(content, settings, wanted_kind(document))
        except InputError as error:
            raise (error.within(place) if written else error.within(place, str(value))) from None
        return texts[key]

    def in_duty(table: Any, place: Place) -> Any:
        key = next((key for key in table if canonical(key) == "duty"), None) if isinstance(table, Mapping) else None
        own = entries_of(table[key]) if key else {}
        whole = shared | own
        if "trace" not in whole or not own.keys() & {"trace", *SETTINGS}:
            return table
        settings_of(shared, ("duty",))
        text = inlined(whole["trace"], settings_of(whole, (*place, "duty")), (*place, "duty", "trace"))
        name = next((each for each in table[key] if canonical(each) == "trace"), "trace")
        return {**table, key: {**table[key], name: text}}

    def in_cases(cases: Any) -> Any:
        if not is_list(cases):
            return in_duty(cases, ("case", 0))
        return [in_duty(case, ("case", number)) for number, case in enumerate(cases)]

    return {key: in_cases(each) if canonical(key) == "case" else each for key, each in in_duty(document, ()).items()}
