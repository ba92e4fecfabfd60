"""One column of a log, turned into SI."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError, quote
from sizing.files.grids import Cell, Percentage, cell_text
from sizing.files.logs import clocks
from sizing.files.logs.headings import CHANNELS, Heading
from sizing.files.logs.sheet import is_value
from sizing.files.tables import convention
from sizing.units import read_value
from sizing.units.kinds import PERCENT_GRADE, PLAIN, RPM, Slope, Unit
from sizing.units.numbers import LARGEST, refuse_ambiguous
from sizing.units.parser import read_unit

_NO_VALUE = {"", "-", "--", "---", "nan", "n/a", "na", "null", "none", "#n/a", "∞", "nat"}
_SWITCH = {"true": 1.0, "on": 1.0, "yes": 1.0, "false": 0.0, "off": 0.0, "no": 0.0}
_BARE = re.compile(r"[-+]?[\d.,]+(e[-+]?\d+)?", re.IGNORECASE)
_TANGENTS = {"m/m": 1.0, "ft/ft": 1.0, "ratio": 1.0, "-": 1.0, "‰": 1e-3}
_EXAMPLES = {"time": "s", "distance": "m", "speed": "km/h", "grade": "%", "altitude": "m"}


class NoUnit(InputError):
    """Of a column that is otherwise sound."""


class Marks(NamedTuple):
    decimal: str | None
    proven: bool  # by a number that can be read in only one way


def marks_of(cells: Iterable[Cell], others: Iterable[Cell], delimiter: str | None) -> Marks:
    """From the `cells` that are read; or if those leave it open, from the `others` too."""
    own, rest = ({x for x in each if isinstance(x, str) and _BARE.fullmatch(x)} for each in (cells, others))
    if decimal := convention(own, delimiter)[0] or convention(own | rest, delimiter)[0]:
        return Marks(decimal, True)
    used = {mark for mark in ".," if any(mark in text for text in own)}
    return Marks(used.pop() if len(used) == 1 else None, False)


@dataclass(frozen=True)
class Channel:
    heading: Heading
    values: Array  # NaN where a row has none
    kind: str
    unit: str  # for people

    def __str__(self) -> str:
        return f"{self.heading}{f' ({self.unit})' * bool(self.unit and f'{self.unit}' not in str(self.heading))}"


@dataclass(frozen=True)
class Column:
    heading: Heading
    cells: Sequence[Cell]
    lines: Array
    marks: Marks

    def _fault(self, at: int, error: InputError) -> InputError:
        name = f"column {self.heading}" if self.heading.title else self.heading
        return error.within(f"line {int(self.lines[at])}, {name} = {quote(cell_text(self.cells[at]))}")

    def _numbers(self) -> tuple[Array, list[int]]:
        """The bare numbers, which take a short way as there may be very many; and the places of the other texts."""
        numbers, others, comma = [], [], self.marks.decimal == ","
        for at, cell in enumerate(self.cells):
            try:
                swap = comma and isinstance(cell, str)
                numbers.append(float(str(cell).replace(".", "x").replace(",", ".") if swap else cell))
            except ValueError:
                numbers.append(np.nan)
                others += [at] * (str(cell).lower() not in _NO_VALUE)
        return np.where(np.abs(numbers) <= LARGEST**2, numbers, np.nan), others

    def _unit(self, kinds: Sequence[str], stated: str | None) -> tuple[Unit | None, str]:
        if "grade" in kinds and any(isinstance(cell, Percentage) for cell in self.cells):
            return PERCENT_GRADE, "grade"
        for text in [stated] if stated else self.heading.units:
            if "grade" in kinds and text in _TANGENTS:
                return Slope(text, text, _TANGENTS[text]), "grade"
            for kind in kinds:
                with suppress(InputError):
                    return read_unit(text, kind), kind
        if stated:
            raise InputError(f"column_units: {quote(stated)} is no unit for {self.heading}. Check its spelling.")
        return None, kinds[0]

    def _refuse_doubt(self, unit: Unit, kind: str) -> None:
        """1,450 may be a thousand times what it seems, unless it is a speed on the road."""
        if not self.marks.proven and kind not in ("road_speed", "grade"):
            doubtful = "," + "." * (kind == "shaft_speed" and math.isclose(unit.scale, RPM.scale))
            for at, cell in enumerate(self.cells):
                try:
                    if isinstance(cell, str) and any(mark in cell for mark in doubtful):
                        refuse_ambiguous(cell, doubtful)
                except InputError as error:
                    raise self._fault(at, error) from None

    def _with_own_unit(self, at: int, kinds: Sequence[str], unit: Unit | None) -> tuple[float, str]:
        for kind in kinds:
            try:
                return read_value(
                    self.cells[at], kind, decimal=self.marks.decimal, unit=unit.label if unit else None
                ), kind
            except InputError as error:
                fault = error
        raise self._fault(at, fault)

    def _no_unit(self, channel: str, kinds: Sequence[str]) -> NoUnit:
        example = "rpm" if kinds[0] == "shaft_speed" else _EXAMPLES.get(channel, "degC")
        line = f'column_units = {{ {channel} = "{example}" }}'
        return NoUnit(f"{self.heading}: the unit is missing. Add {line} beside the trace, with the unit that it has.")

    def time(self, stated: str | None) -> Channel:
        (numbers, others), texts = self._numbers(), list(map(cell_text, self.cells))
        said = stated or next(iter([*self.heading.bracketed, *self.heading.below]), "")
        if len(others) > np.isfinite(numbers).sum() and any(":" in texts[at] for at in others):
            return Channel(self.heading, clocks.clock_seconds(texts, said), "time", "a clock")
        if np.isfinite(numbers).sum() > 1 and (seconds := clocks.unpacked(numbers, texts, said)) is not None:
            return Channel(self.heading, seconds, "time", "a clock, as HHMMSS")
        try:
            return self.read("time", stated, None)
        except NoUnit:
            named = any(not re.search("unix|utc|epoch|gps", each, re.IGNORECASE) for each in self.heading.bracketed)
            if named or not (likely := clocks.likely_scale(numbers)):
                raise
            return Channel(self.heading, numbers * likely[0], "time", likely[1])

    def read(self, channel: str, stated: str | None, used: Array, kinds: Sequence[str] = ()) -> Channel:
        """Text that is no value is a fault only in the rows that are `used`, if those are known."""
        used = np.array([is_value(cell) for cell in self.cells], bool) if used is None else used
        (numbers, others), kinds = self._numbers(), kinds or CHANNELS[channel]
        numbers, others = np.where(used, numbers, np.nan), [at for at in others if used[at]]
        if not kinds:  # only its rise above zero counts
            numbers[others] = [_SWITCH.get(str(self.cells[at]).lower(), np.nan) for at in others]
            return Channel(self.heading, numbers, "", "")
        unit, kind = self._unit(kinds, stated)
        if unit is None and np.isfinite(numbers).any():
            raise self._no_unit(channel, kinds)
        self._refuse_doubt(unit or PLAIN, kind)
        values = (unit or PLAIN).to_si(numbers)
        for at in others:
            if channel == "time" and ":" in str(self.cells[at]):
                values[at] = clocks.clock_seconds([str(self.cells[at])], unit.label if unit else "")[0]
            else:
                values[at], kind = self._with_own_unit(at, [kind] if unit else kinds, unit)
        return Channel(self.heading, values, kind, unit.label if unit else "")
