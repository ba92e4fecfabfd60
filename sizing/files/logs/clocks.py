"""Times as loggers write them, as seconds that only go forward."""

import re
import warnings
from collections.abc import Sequence

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError
from sizing.units.kinds import HOUR

_DAY = 24 * HOUR
_CLOCK = re.compile(r"(.*?)(?<![\d:+])(\d+):(\d\d?)(?::(\d\d?))?(?:[.,:](\d+))?(?![\d:])(.*)")
_HOURS = re.compile(r"(hh?|hrs?|hours?)(:(mm?|min))?", re.IGNORECASE)
_PACKED = re.compile(r"\d{5,6}([.,]\d*)?")
_EPOCH_YEARS = (9e8, 4e9)  # s since 1970, from 1998 to 2096
_USUAL_STEP = (1e-4, 2.0)  # s; outside it a bare number may well count days or milliseconds
_NEAR_START = 0.1  # of the time so far, to which the clock of a new lap falls back
_CLOCK_CHANGE, _JITTER = 1500.0, 3  # s; and steps by which rows may be out of order
_LONG = 50  # rows, from which a table is a logger's


def _hours_of(stems: list[str]) -> Array:
    """The seconds of each date with its whole hour. Of day first and month first, that which makes the log shorter."""
    import pandas as pd

    if all(re.match(r"\d+ days?", each) for each in stems):
        return pd.to_timedelta(stems, errors="coerce").total_seconds().to_numpy()
    stems = [re.sub(r"(GMT|UTC)(?=[-+])", "", each) for each in stems]  # dateutil would turn that sign round
    with warnings.catch_warnings(action="ignore"):  # of names of zones, which it passes over
        ways = [pd.to_datetime(stems, utc=True, format="mixed", dayfirst=x, errors="coerce") for x in (False, True)]
    return min(((way - way.min()).total_seconds().to_numpy() for way in ways), key=lambda x: np.nan_to_num(x).max())


def clock_seconds(texts: Sequence[str], unit: str) -> Array:
    """Of clocks, dates and timedeltas; NaN for any other text. 1:30 is 90 s, unless the `unit` says hours."""
    seconds, hours, stems = np.full(len(texts), np.nan), np.zeros(len(texts)), dict[str, list[int]]()
    for at, match in enumerate(map(_CLOCK.fullmatch, texts)):
        if match:
            before, first, second, third, part, after = match.groups("")
            if not (third or before or after or _HOURS.fullmatch(unit)):
                first, second, third = "0", first, second
            seconds[at], hours[at] = 60 * int(second) + float(f"{third or 0}.{part}"), HOUR * int(first)
            if before or after:
                stems.setdefault(f"{before}{first}:00:00{after}", []).append(at)
    # A month in a language that pandas lacks leaves the time of day, which is nearly always enough.
    if stems and len(stems) <= len(texts) // 2 + _LONG and np.isfinite(dated := _hours_of(list(stems))).any():
        for start, places in zip(dated, stems.values(), strict=True):
            hours[places] = start
    return seconds + hours


def unpacked(numbers: Array, texts: Sequence[str], unit: str) -> Array:
    """Seconds, if the numbers are a clock written HHMMSS. Otherwise None."""
    hours, minutes, seconds = numbers // 10_000, numbers // 100 % 100, numbers % 100
    known = np.isfinite(numbers)
    if not unit.lower().startswith("hhmmss"):
        looks_so = all(_PACKED.fullmatch(text) for text, own in zip(texts, known, strict=True) if own)
        passes_a_minute = len(np.unique((numbers // 100)[known])) > 1
        if not (looks_so and passes_a_minute and np.median(np.abs(np.diff(numbers[known]))) <= _USUAL_STEP[1]):
            return None
    sound = ((hours < 24) & (minutes < 60) & (seconds < 60))[known].all()
    return HOUR * hours + 60 * minutes + seconds if sound else None


def likely_scale(numbers: Array) -> tuple[float, str] | None:
    """Of times that have no unit, and its name: a count since 1970, or seconds if the step suits a logger."""
    known = numbers[np.isfinite(numbers)]
    for scale, name in ((1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")):
        if _EPOCH_YEARS[0] < np.median(known) * scale < _EPOCH_YEARS[1]:
            return scale, f"{name} since 1970"
    steps = np.diff(np.unique(known))
    return (1.0, "taken as s") if len(steps) and _USUAL_STEP[0] <= np.median(steps) <= _USUAL_STEP[1] else None


def continued(values: Array, lines: Array, what: str) -> tuple[Array, int]:
    """Times or distances that go on where they restarted or passed midnight, and how often they did."""
    steps = np.diff(values)
    if len(steps) > 1 and (steps <= 0).all():  # the newest row is first
        return values, 0
    usual, back = np.median(steps[steps > 0]) if (steps > 0).any() else 0.0, np.flatnonzero(steps < 0)
    lowest, joins = values.min(), 0
    for at in back:
        if what == "time" and -_DAY < steps[at] < _CLOCK_CHANGE - _DAY:
            steps[at] += _DAY
        elif values[at + 1] - lowest <= _NEAR_START * (values[at] - lowest) or steps[at] < -_CLOCK_CHANGE:
            steps[at] = usual
        elif len(values) >= _LONG and -steps[at] <= max(_JITTER * usual, 1.0):
            continue
        else:
            remedy = "Put the rows in order, or split the file there."
            raise InputError(f"line {int(lines[at + 1])}: the {what} runs backwards, but not to a new start. {remedy}")
        joins += 1
    return (np.append(0, np.cumsum(steps)) + values[0] if joins else values), joins
