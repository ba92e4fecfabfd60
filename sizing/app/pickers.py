"""What the page needs for the user to pick the columns of a log or a catalogue."""

from contextlib import suppress
from typing import Any

import numpy as np

from sizing.app.requests import Body
from sizing.errors import InputError
from sizing.files.logs.channels import read_log
from sizing.files.logs.headings import CHANNELS
from sizing.files.logs.sheet import open_log, samples_of
from sizing.files.reading import not_too_large
from sizing.loads.course import Trace
from sizing.reader.attachments.catalogue import column_choices
from sizing.reader.attachments.catalogue_columns import COLUMNS
from sizing.reader.attachments.reduction import reduced
from sizing.reader.attachments.trace import SETTINGS, as_text, settings_of, wanted_kind
from sizing.reader.editing.edits import Edit, edited
from sizing.reader.editing.schema import tables_of
from sizing.reader.problem_file import load_alone, parse_text, units_of
from sizing.units import System, display_unit


def _braking(trace: Trace, body: Body, edits: list[Edit]) -> list[tuple[float, float]]:
    """The start and end of each event for the problem's load; or while that has a fault, of each slowing."""
    with suppress(InputError):
        problem = load_alone(parse_text(edited(body.text, edits, body.name), body.name), body.name)
        for course in (case.duty.course for case in problem.cases):
            if course and len(course.trace.time) == len(trace.time):
                return list(zip(course.events.start, course.events.start + course.events.duration, strict=True))
    slows = np.flatnonzero((np.diff(trace.speed) < 0) & (True if trace.pedal is None else trace.pedal[:-1]))
    return list(zip(trace.time[slows], trace.time[slows + 1], strict=True))


def _plot(trace: Trace, braking: list[tuple[float, float]], start: float, system: System) -> dict[str, Any]:
    unit = display_unit(trace.kind, system)
    return {
        "time": (start + trace.time).round(3).tolist(),
        "speed": unit.from_si(trace.speed).round(2).tolist(),
        "unit": unit.label,
        "braking": (start + np.reshape(braking, (-1, 2))).round(3).tolist(),
    }


def log(body: Body) -> dict[str, Any]:
    """A log as it is read with the `settings` that were picked, or else with the problem's own.

    If it can be, there are the `edits` that write it into the problem. If not, there are `faults`.
    """
    place, file, document = body.place[:-1], Body(body.get("log", dict)), parse_text(body.text, body.name)
    own = next(({**x.inherited, **x.given} for x in tables_of(document, None) if x.place == place), {})
    written = body.get("settings", dict, None)
    written = {key: each for key, each in (own if written is None else written).items() if key in SETTINGS and each}
    answer: dict[str, Any] = {"channels": list(CHANNELS), "settings": written, "faults": [], "read": {}}
    try:
        content = not_too_large(file.file)
        sheet = open_log(content, {})
    except InputError as error:
        raise error.within(file.name) from None
    answer["columns"] = [
        {"title": x.title, "sample": y} for x, y in zip(sheet.headings, samples_of(sheet), strict=True)
    ]
    try:
        settings = settings_of(written, place)
        found = read_log(
            open_log(content, settings.columns) if settings.columns else sheet, settings, wanted_kind(document)
        )
        answer["read"] = {name: {"number": each.heading.at + 1, "unit": each.unit} for name, each in found.read.items()}
        trace = reduced(found, settings.between)
    except InputError as error:
        return answer | {"faults": error.faults}
    edits = [Edit((*place, key), written.get(key)) for key in SETTINGS if key in (*written, *own)]
    edits.append(Edit((*place, "trace"), as_text(trace, settings)))
    braking, system = _braking(trace, body, edits), units_of(document)
    start = settings.between[0] if settings.between else 0.0
    said = [*trace.cautions, *trace.in_words(system, len(braking))]
    return answer | {"edits": [x._asdict() for x in edits], "said": said, "plot": _plot(trace, braking, start, system)}


def catalogue_columns(body: Body) -> dict[str, Any]:
    file = Body(body.get("catalogue", dict))
    try:
        columns, read = column_choices(file.file, body.get("columns", dict, {}))
    except InputError as error:
        raise error.within(file.name) from None
    return {"keys": COLUMNS, "columns": [{"number": x.name, "title": x.header} for x in columns], "read": read}
