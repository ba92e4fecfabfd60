"""Which columns of a log are read, and their rows in the order of time."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError, quote
from sizing.files.logs.clocks import continued
from sizing.files.logs.columns import Channel, Column, NoUnit, marks_of
from sizing.files.logs.headings import CHANNELS, EXACT, Heading, ranked
from sizing.files.logs.sheet import Sheet

_MOST_TRIED, _MOST_LISTED = 8, 20  # columns
_SAMPLED = 2000  # rows, for the decimal mark
_MOMENT = 1e-3  # s, that a step in the grade takes
_UNLIKE = 0.05  # of the top speed, by which another column's must differ to be mentioned with it


@dataclass(frozen=True)
class Settings:
    """What the user says of a log, by channel."""

    columns: Mapping[str, str | int] = field(default_factory=dict)
    column_units: Mapping[str, str] = field(default_factory=dict)
    between: tuple[float, float] | None = None  # s from its first row


@dataclass
class Log:
    """In SI. Each channel has its own times, from the first row of the log."""

    channels: dict[str, tuple[Array, Array]]
    kind: str  # of the speed's unit
    read: dict[str, Channel]
    notes: list[str]
    cautions: list[str]


def _line_to_add(channel: str, heading: Heading | None = None) -> str:
    name = '"..."' if heading is None else heading if str(heading) == f'"{heading.title}"' else heading.at + 1
    return f"columns = {{ {channel} = {name} }}"


def _listing(sheet: Sheet) -> str:
    titles = [str(each) for each in sheet.headings if each.title]
    return f"It has {', '.join(titles[:_MOST_LISTED])}{' and more' * (len(titles) > _MOST_LISTED)}."


def _named(sheet: Sheet, channel: str, name: str | int) -> Heading:
    if isinstance(name, int):
        found = sheet.headings[name - 1 : name]
    else:
        found = [x for x in sheet.headings if x.title == name] or [x for x in sheet.headings if x.is_called(name)]
    if len(found) > 1:
        numbers = " or ".join(str(each.at + 1) for each in found)
        raise InputError(f"columns.{channel} = {quote(name)}: several have that name. Give its number: {numbers}.")
    if not found:
        has = _listing(sheet) if sheet.header_line else f"It has {len(sheet.headings)}, and no header: give a number."
        raise InputError(f"columns.{channel} = {quote(name)}: the log has no such column. {has}")
    return found[0]


class _Chooser:
    def __init__(self, sheet: Sheet, settings: Settings, kind: str) -> None:
        self.sheet, self.settings, self.kind = sheet, settings, kind
        self.notes: list[str] = []
        self.cautions: list[str] = []
        named = {channel: [_named(sheet, channel, name)] for channel, name in settings.columns.items()}
        free = [each for each in sheet.headings if [each] not in named.values()]
        self.likely = {channel: ranked(free, channel)[:_MOST_TRIED] for channel in (*CHANNELS, "rpm")}
        self.likely["speed"] += [x for x in self.likely["rpm"] if kind == "shaft_speed" and x.rank("speed") is None]
        sought = ("time", "distance", "speed", "grade", *["altitude"] * sheet.with_heights)
        self.tried = {channel: self.likely[channel] for channel in sought}
        self.tried["grade"] = [each for each in self.tried["grade"] if not each.has("grade", "last")]
        self.tried |= named
        places = sorted({each.at for own in self.tried.values() for each in own})
        numbered = any(isinstance(name, int) for name in settings.columns.values())
        lines, *cells = list(zip(*sheet.rows(places, numbered), strict=True)) or [()] * (1 + len(places))
        self.lines, self.cells = np.array(lines), dict(zip(places, cells, strict=True))
        own = (cell for column in cells for cell in column[:: 1 + len(lines) // _SAMPLED])
        others = (cell for line in sheet.grid.head if line[0] > sheet.header_line for cell in line[1])
        self.marks = marks_of(own, others, sheet.grid.delimiter)

    def candidates(self, channel: str, read: Callable[[Column, str | None], Channel]) -> list[Channel]:
        """Those that can be read and change. If none can, the likeliest one's fault is raised."""
        found, faults, unit = [], list[InputError](), self.settings.column_units.get(channel)
        for heading in self.tried.get(channel, ()):
            try:
                found.append(read(Column(heading, self.cells[heading.at], self.lines, self.marks), unit))
            except InputError as error:
                if not (found or faults or isinstance(error, NoUnit)) and (heading.rank(channel) or 0) < EXACT:
                    raise
                faults.append(error)
        found = [each for each in found if np.isfinite(each.values).any()]
        alive = [each for each in found if np.nanmin(each.values) < np.nanmax(each.values)]
        if faults and not alive:
            raise faults[0]
        return alive or found

    def measured(self, channel: str, used: Array) -> list[Channel]:
        kinds = sorted(CHANNELS[channel], key=lambda kind: kind != self.kind)
        return self.candidates(channel, lambda column, unit: column.read(channel, unit, used, kinds))

    def clock(self) -> tuple[str, Channel]:
        """Of several times, the one named plainly so, or else the finest. With none, the distance."""
        if times := self.candidates("time", Column.time):
            finest = max(times, key=lambda each: round(np.log2(len(np.unique(each.values)))))
            return "time", times[0] if times[0].heading.rank("time") == 0 else finest
        if distances := self.measured("distance", None):
            return "distance", distances[0]
        raise self.missing("time")

    def speed(self, used: Array) -> Channel | None:
        found = self.measured("speed", used)
        found = [each for each in found if each.kind == self.kind] or found
        self.likely["speed"] = [each.heading for each in found] if "speed" not in self.settings.columns else []
        if not found:
            return None
        first, top = found[0], np.nanmax(np.abs(found[0].values))
        unlike = [x.heading for x in found if abs(np.nanmax(np.abs(x.values)) - top) > _UNLIKE * top]
        if unlike and first.kind == "shaft_speed" and (first.heading.rank("speed") or 0) >= EXACT:
            line = _line_to_add("speed", first.heading)
            raise InputError(f"{first.heading} and {unlike[0]} differ. Name the brake shaft's speed, as in {line}.")
        return first

    def grade(self, used: Array) -> list[Channel]:
        """One that only seems to be a grade, and has no unit, is left with a warning."""
        loose = "grade" not in self.settings.columns and all(
            (x.rank("grade") or 0) >= EXACT for x in self.tried["grade"]
        )
        if loose and (self.kind == "shaft_speed" or "altitude" in self.tried):
            return []
        try:
            return self.measured("grade", used)
        except InputError:
            if not loose:
                raise
        line = f'{_line_to_add("grade", self.tried["grade"][0])} and column_units = {{ grade = "%" }}'
        self.cautions.append(f"The road is taken as level, but the log has {self.tried['grade'][0]}. Add {line}.")
        return []

    def missing(self, channel: str) -> InputError:
        if self.sheet.header_line:
            return InputError(
                f"no column gives the {channel}. {_listing(self.sheet)} Add {_line_to_add(channel)} beside the trace, "
                "with that column's name or number."
            )
        unit = "rpm" if self.kind == "shaft_speed" else "km/h"
        return InputError(
            "the log has no header. Say which columns it has, beside the trace: add columns = { time = 1, speed = 2 } "
            f'and column_units = {{ time = "s", speed = "{unit}" }}, with its own numbers and units.'
        )

    def note_left(self, read: Mapping[str, Channel]) -> None:
        taken = [each.heading for each in read.values()]
        uses = {"speed": "other speeds", "brake": "the pedal", "grade": "hills", "altitude": "hills"}
        for channel, use in uses.items():
            left = [each for each in self.likely[channel] if each not in taken]
            known = [each for each in read if uses.get(each) == use and each != "speed"]
            if left and not known and not (use == "hills" and (self.cautions or self.kind == "shaft_speed")):
                twins = sum(each.title == left[0].title for each in self.sheet.headings) > 1
                line = _line_to_add(channel, Heading(left[0].at, "") if twins else left[0])
                self.notes.append(
                    f"Left unread, of {use}: {', '.join(dict.fromkeys(map(str, left[:3])))}. To use one, add {line}."
                )


def _times_from(distance: Array, speed: Array) -> Array:
    """At a steady change of speed between rows."""
    known = np.isfinite(distance) & np.isfinite(speed)
    mean, time = np.abs(speed[known][1:] + speed[known][:-1]) / 2, np.full(len(speed), np.nan)
    time[known] = np.append(0, np.cumsum(np.abs(np.diff(distance[known])) / np.where(mean > 0, mean, np.inf)))[
        : known.sum()
    ]
    return time


def _stepped(time: Array, speed: Array, grade: Array) -> Array:
    """Two rows that differ only in grade are a step in it, so the second is put a moment later."""
    gaps = np.diff(time)
    steps = (gaps == 0) & (np.diff(speed) == 0) & (np.abs(np.diff(grade)) > 0) & (np.append(gaps[1:], np.inf) > _MOMENT)
    return time + _MOMENT * np.append(False, steps)


def _in_order(time: Array, values: Array) -> tuple[Array, Array]:
    """Samples of one moment are averaged."""
    known = np.isfinite(time) & np.isfinite(values)
    moments, places, counts = np.unique(time[known], return_inverse=True, return_counts=True)
    return moments, np.bincount(places, values[known]) / counts


def read_log(sheet: Sheet, settings: Settings, kind: str) -> Log:
    """`kind` is that of the speed that is wanted. A log with no speed, but with time and distance, keeps those."""
    chooser = _Chooser(sheet, settings, kind)
    along, clock = chooser.clock()
    used, read, time = np.isfinite(clock.values), {along: clock}, clock.values.copy()
    time[used], joins = continued(time[used], chooser.lines[used], along)
    if speed := chooser.speed(used):
        read["speed"] = speed
    elif along == "time" and kind == "road_speed":
        with suppress(NoUnit):
            read |= zip(["distance"], chooser.measured("distance", used), strict=False)
    if len(read) < 2:
        raise chooser.missing("speed")
    read |= zip(["grade"], chooser.grade(used), strict=False)
    for channel in (each for each in chooser.tried if each not in ("time", "distance", "speed", "grade")):
        read |= zip([channel], chooser.measured(channel, used), strict=False)
    if empty := [channel for channel in settings.columns if channel not in (*read, "distance")]:
        raise InputError(f"columns.{empty[0]} = {quote(settings.columns[empty[0]])}: it holds no values. Name another.")
    if speed:
        time = _times_from(time, speed.values) if along == "distance" else time
        time = _stepped(time, speed.values, read["grade"].values) if "grade" in read else time
    if joins:
        chooser.notes.append(f"Its {along} starts again {joins} time{'s' * (joins > 1)}, and was joined up.")
    if len(timeless := chooser.lines[~used & (np.cumsum(used) > 0)]):
        chooser.notes.append(f"Rows with no {along} were passed over: {len(timeless)}, from line {timeless[0]} on.")
    chooser.note_left(read)
    start = np.nanmin(time) if np.isfinite(time).any() else 0.0
    channels = {name: _in_order(time - start, each.values) for name, each in read.items() if name != along}
    if len(channels["speed" if speed else "distance"][0]) < 2:
        raise InputError("fewer than two rows have a time and a speed. Give at least two.")
    return Log(channels, speed.kind if speed else kind, read, chooser.notes, chooser.cautions)
