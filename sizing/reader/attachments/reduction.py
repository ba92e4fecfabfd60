"""From a log to the few corners that stand for it, with a note of all that was done."""

from collections.abc import Iterator

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError
from sizing.files.logs.channels import Log
from sizing.loads.course import Trace
from sizing.reader.attachments import cleaning
from sizing.reader.attachments.polyline import braking_from, simplified

MOST_CORNERS = 10_000
_LONGEST, _STEEPEST = 1e6, np.pi / 4  # s, rad
_SLOWEST_LOG = 2.1  # s between samples; a table that is coarser, shorter or uneven was written by hand
_FEWEST_CLEANED, _FEWEST_SMOOTHED = 20, 50
_GAP, _GAP_STEPS = 10.0, 10  # s, and steps, without a row
_MOST_READINGS, _READING = 2000, 1.0  # of a temperature, and the least seconds of which each is the median


def cut(trace: Trace, between: tuple[float, float]) -> Trace:
    start, end = max(between[0], trace.time[0]), min(between[1], trace.time[-1])
    if start >= end:
        raise InputError(f"between: the log lasts {trace.time[-1]:.0f} s. Give two times within that, from its start.")
    return trace.at(np.concatenate([[start], trace.time[(trace.time > start) & (trace.time < end)], [end]]))


def _readings(time: Array, values: Array, start: float, end: float) -> tuple[Array, Array]:
    """Medians, as a pyrometer that looks at a drilled disc scatters widely."""
    within = (time >= start) & (time <= end)
    time, values = time[within], values[within]
    edges = np.flatnonzero(np.diff((time - start) // max(_READING, (end - start) / _MOST_READINGS))) + 1
    pairs = [
        (at.mean(), np.median(own))
        for at, own in zip(*(np.split(x, edges) for x in (time, values)), strict=True)
        if len(at)
    ]
    return tuple(np.reshape(pairs, (-1, 2)).T)


def _as_logged(log: Log, between: tuple[float, float] | None) -> Trace:
    channels = log.channels
    time, speed = channels.get("speed") or cleaning.speed_along(*channels["distance"])
    if len(speed) < 2:
        raise InputError("too few rows have a time and a distance to give a speed. Give at least three.")
    if time[-1] - time[0] > _LONGEST:
        raise InputError(f"it lasts {time[-1] - time[0]:.3g} s, over {_LONGEST:.0f}. Check the unit of its time.")
    grade = np.interp(time, *channels["grade"]) if "grade" in channels else None
    if "brake" in channels:
        moments, values = channels["brake"]
        pedal = np.interp(time, moments, cleaning.pedal_down(values)) > 0
    trace = Trace(time, np.abs(speed), grade, log.kind, pedal if "brake" in channels else None)
    return cut(trace, between) if between else trace


def _notes(log: Log, logged: Trace, dropped: int, count: float, corners: int) -> Iterator[str]:
    columns = ", ".join(f"{name.replace('_', ' ')} from {channel}" for name, channel in log.read.items())
    yield columns[0].upper() + columns[1:] + "; the speed is worked out from those" * ("speed" not in log.read) + "."
    if corners < len(logged.time):
        taken = [f"{dropped} sample{'s' * (dropped > 1)} of spikes or dropouts"] * bool(dropped)
        taken += ["the steps of a speed in whole counts"] * bool(count) + ["repeated readings and noise"]
        yield f"{len(logged.time)} rows became {corners} corners. Taken out: {'; '.join(taken)}."
    steps = np.diff(logged.time)
    if len(steps) >= _FEWEST_SMOOTHED and steps.max() > max(_GAP, _GAP_STEPS * np.median(steps)):
        gap = f"{steps.max():.0f} s, from {logged.time[steps.argmax()]:.0f} s on"
        yield f"It has no rows for {gap}. The speed is taken to change evenly meanwhile, and the brakes to cool."
    yield from log.notes


def reduced(log: Log, between: tuple[float, float] | None) -> Trace:
    """Its time starts at zero."""
    trace = logged = _as_logged(log, between)
    on_road, steps, dropped, count = log.kind == "road_speed", np.diff(logged.time), 0, 0.0
    is_log = np.median(steps) <= _SLOWEST_LOG and bool(logged.speed.any())
    is_long = is_log and len(trace.time) >= _FEWEST_SMOOTHED
    if is_long or (is_log and len(trace.time) >= _FEWEST_CLEANED and np.ptp(steps) < np.median(steps)):
        sound = cleaning.believed(trace.time, trace.speed, on_road)
        trace, dropped = (trace.at(trace.time[sound]), int((~sound).sum())) if sound.sum() > 1 else (trace, 0)
        count = cleaning.count_of(trace.speed) * is_long
        kept = cleaning.fresh(trace.time, trace.speed, on_road)
        if trace.pedal is not None:  # its edges must stay where they are
            edges = np.append(False, np.diff(trace.pedal))
            speed = np.interp(trace.time, trace.time[kept], trace.speed[kept])
            trace, kept = trace._replace(speed=speed), kept | edges | np.roll(edges, -1)
        trace = trace.at(trace.time[kept])
    if "altitude" in log.channels and trace.grade is None:
        altitude = np.interp(trace.time, *log.channels["altitude"])
        trace = trace._replace(
            grade=cleaning.grade_along(trace.time, trace.speed, altitude).clip(-_STEEPEST, _STEEPEST)
        )
    if trace.grade is not None and np.abs(trace.grade).max() > _STEEPEST:
        raise InputError("a grade is steeper than 100 %. Check the unit of that column.")
    if is_long and trace.speed.any():
        time, speed, grade, pedal = simplified(trace.time, trace.speed, trace.grade, trace.pedal, count)
        trace = Trace(time, speed, grade, log.kind, pedal)
    elif trace.pedal is not None:
        trace = trace._replace(pedal=braking_from(trace.pedal))
    if (corners := len(trace.time)) > MOST_CORNERS:
        remedy = "Pick a lap with between, and repeat it with laps."
        raise InputError(f"its speed has {corners} corners, over {MOST_CORNERS}. {remedy}")
    start, end = trace.time[[0, -1]]
    measured = {name: _readings(*each, start, end) for name, each in log.channels.items() if "temperature" in name}
    return trace._replace(
        time=trace.time - start,
        measured={name: (time - start, values) for name, (time, values) in measured.items() if len(time)},
        notes=tuple(_notes(log, logged, dropped, count, corners)),
        cautions=tuple(log.cautions),
    )
