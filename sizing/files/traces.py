"""A logger's table of time and speed, and perhaps grade, from a CSV file or a workbook."""

import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError, quote
from sizing.files.grids import Cell, Line, Percentage, cell_text, lines_below
from sizing.files.headers import Column, Vocabulary, read_header
from sizing.files.tables import convention, locate_header
from sizing.units import read_value

MOST_SAMPLES = 500_000
# What loggers call each channel, the likeliest first.
_NAMES = {
    "time": ("time", "t", "elapsed_time", "elapsed", "running_time", "session_time", "timestamp", "seconds"),
    "speed": (
        "speed", "vehicle_speed", "ground_speed", "gps_speed", "velocity", "v", "vcar", "shaft_speed", "motor_speed",
    ),
    "grade": ("grade", "slope", "gradient"),
}  # fmt: skip
_KINDS = {"time": ("time",), "speed": ("road_speed", "shaft_speed"), "grade": ("grade",)}
_NO_VALUE = ("", "-", "nan", "n/a", "na", "null", "none", "#n/a")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.IGNORECASE)
_CLOCK = re.compile(r"(?:(\d+):)?(\d+):(\d+(?:\.\d*)?)")
_HOURS = re.compile(r"(hh?|hrs?|hours?)(:(mm?|min))?", re.IGNORECASE)
_MOMENT = 1e-3  # s, that a step in the grade takes
_UNITS_WITHIN = 3  # rows below the header


class Samples(NamedTuple):
    """In SI, in the order of time."""

    time: Array
    speed: Array
    grade: Array  # None if there is no such column
    kind: str  # of the speed's unit


def _channels(titles: Sequence[Cell], words: Vocabulary) -> dict[str, tuple[int, Column]]:
    columns, found = [read_header(title, words) for title in titles], {}
    for channel, names in _NAMES.items():
        name = next((name for name in names if any(each.name == name for each in columns)), None)
        places = [at for at, each in enumerate(columns) if each.name == name]
        if len(places) > 1:
            raise InputError(f"two columns are named {quote(name)}. Rename the one that is not to be read.")
        if places:
            found[channel] = places[0], columns[places[0]]
        elif channel != "grade":
            raise InputError(f'no column gives the {channel}. Head it "{channel}", with its unit in brackets.')
    return found


def _cell(line: Line, at: int) -> Cell:
    return line[1][at] if at < len(line[1]) else ""


def _units(lines: Iterator[Line], channels: Mapping[str, tuple[int, Column]]) -> tuple[dict[str, str], list[Line]]:
    """Each channel's unit, from its header or a row below; and the lines that were looked at but hold values."""
    units, looked = {name: column.unit or "" for name, (_, column) in channels.items()}, []
    for _, line in zip(range(_UNITS_WITHIN), lines, strict=False):
        texts = {name: cell_text(_cell(line, at)) for name, (at, _) in channels.items()}
        if any(re.match(r"[-+]?[.,]?\d(?! ?/ ?[a-z])", text) for text in texts.values()):
            looked.append(line)
            break
        units = {name: unit or texts[name].strip("[]() ") for name, unit in units.items()}
    return units, looked


def _seconds(text: str, unit: str) -> float | None:
    """Of a time that is written as a clock's or with its date. 1:30 is minutes and seconds, unless headed as hours."""
    if match := _CLOCK.fullmatch(text):
        seconds = 3600 * int(match[1] or 0) + 60 * int(match[2]) + float(match[3])
        return seconds * (60 if match[1] is None and _HOURS.fullmatch(unit) else 1)
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    return (moment.replace(tzinfo=None) - datetime(2000, 1, 1)).total_seconds()


class _Reader:
    """Turns one channel's cells into SI. Bare numbers take a short way, as there may be very many."""

    def __init__(self, name: str, column: Column, unit: str, decimal: str | None) -> None:
        self._name, self._header, self._unit, self._decimal = name, column.header, unit, decimal
        self.kind, self._scale = _KINDS[name][0], 0.0

    def _with_unit(self, cell: Cell, unit: str | None) -> float:
        *others, last = _KINDS[self._name]
        for self.kind in others:
            try:
                return read_value(cell, self.kind, decimal=self._decimal, unit=unit)
            except InputError:
                continue
        self.kind = last
        return read_value(cell, last, decimal=self._decimal, unit=unit)

    def _bare(self, number: float, unit: str) -> float:
        if not unit:
            raise InputError(f'the unit is missing. Put it in the header, as in "{self._header} [...]", or below it.')
        if self._name == "grade":  # a percentage is a tangent, so it does not scale
            return self._with_unit(number, unit)
        self._scale = self._scale or self._with_unit(1.0, unit)
        return number * self._scale

    def __call__(self, line: int, cell: Cell) -> float:
        try:
            if not isinstance(cell, str):
                return self._bare(float(cell), "%" if isinstance(cell, Percentage) else self._unit)
            if cell.lower() in _NO_VALUE:
                return np.nan
            text = cell if self._decimal != "," else "" if "." in cell else cell.replace(",", ".")
            if _NUMBER.fullmatch(text):
                return self._bare(float(text), self._unit)
            if self._name == "time" and (seconds := _seconds(cell.replace(",", "."), self._unit)) is not None:
                return seconds
            return self._with_unit(cell, self._unit or None)
        except InputError as error:
            raise error.within(f"line {line}, column {quote(self._header)} = {quote(cell_text(cell))}") from None


def _decimal_mark(texts: set[str], delimiter: str | None) -> str | None:
    """A logger groups no thousands, so the one mark that its numbers hold is the decimal one."""
    marks = {mark for mark in ".," if any(mark in text for text in texts)}
    return convention(texts, delimiter)[0] or (marks.pop() if len(marks) == 1 else None)


def read_samples(content: bytes) -> Samples:
    """A row with no time or no speed, as from a slower channel, is left out. Other channels are not read."""
    known = {name for names in _NAMES.values() for name in names}
    words = Vocabulary(known.__contains__, known.__contains__)
    grid, (header_line, titles) = locate_header(content, words)
    channels = _channels(titles, words)
    lines = lines_below(grid, header_line, [at for at, _ in channels.values()])
    units, looked = _units(lines, channels)
    rows: list[Any] = []
    for line in chain(looked, lines):
        if len(line[1]) > len(titles) and grid.delimiter == ",":  # a decimal comma has shifted the others
            raise InputError(f"line {line[0]}: more cells than the header has names. Name every column.")
        rows.append((line[0], *(_cell(line, at) for at, _ in channels.values())))
        if len(rows) > MOST_SAMPLES:
            raise InputError(f"more than {MOST_SAMPLES} rows. Give one lap, or export it at a lower rate.")
    texts = {cell for row in rows[:: max(1, len(rows) // 2000)] for cell in row[1:] if isinstance(cell, str)}
    decimal = _decimal_mark(texts, grid.delimiter)
    readers = [_Reader(name, column, units[name], decimal) for name, (_, column) in channels.items()]
    table = np.array([(row[0], *(read(row[0], x) for read, x in zip(readers, row[1:], strict=True))) for row in rows])
    table = table.reshape(-1, 1 + len(readers))
    return _ordered(table, readers[1].kind)


def _with_steps(table: Array) -> Array:
    """Two rows that differ only in grade are a step in it, so the second is put a moment later."""
    time, speed, grade = np.diff(table[:, 1:], axis=0).T
    steps = (time == 0) & (speed == 0) & (np.abs(grade) > 0) & (np.append(time[1:], np.inf) > _MOMENT)
    table = table.copy()
    table[1:, 1] += _MOMENT * steps
    return table


def _ordered(table: Array, kind: str) -> Samples:
    """From columns of line, time, speed and perhaps grade. Samples of one moment are averaged."""
    table = _with_steps(table) if table.shape[1] > 3 else table
    grades = table[np.isfinite(table[:, [1, -1]]).all(axis=1)] if table.shape[1] > 3 else table[:0]
    table = table[np.isfinite(table[:, 1:3]).all(axis=1)]
    if (back := np.flatnonzero(np.diff(table[:, 1]) < 0)).size:
        line = int(table[back[0] + 1, 0])
        raise InputError(f"line {line}: the time runs backwards. Give one run, in order, with the time from its start.")
    time, places, counts = np.unique(table[:, 1], return_inverse=True, return_counts=True)
    if len(time) < 2:
        raise InputError("fewer than two rows have a time and a speed. Give at least two.")
    grade = np.interp(time, grades[:, 1], grades[:, 3]) if len(grades) else None
    return Samples(time - time[0], np.abs(np.bincount(places, table[:, 2]) / counts), grade, kind)
