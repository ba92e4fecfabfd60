"""A duty's `trace`: the file that it names is reduced once, and written into the problem as text."""

from collections.abc import Mapping
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from sizing.errors import InputError, Place
from sizing.files.reading import beside, read_bytes
from sizing.files.traces import read_samples
from sizing.keys import canonical
from sizing.loads.course import Trace
from sizing.reader.attachments.polyline import simplified
from sizing.reader.fields import is_list, read_text

MOST_CORNERS = 10_000
_LONGEST, _STEEPEST = 1e6, np.pi / 4  # s, rad
_REDUCED = "# The corners of a trace, joined by straight lines"
_UNITS = {"road_speed": "m/s", "shaft_speed": "rad/s"}


def reduced_text(content: bytes) -> str:
    """A logger's file as the short table that stands for it in a problem."""
    samples = read_samples(content)
    if samples.time[-1] > _LONGEST:
        raise InputError(f"it lasts {samples.time[-1]:.3g} s, over {_LONGEST:.0f}. Check the unit of its time.")
    if samples.grade is not None and np.abs(samples.grade).max() > _STEEPEST:
        raise InputError("a grade is steeper than 100 %. Check the unit of that column.")
    time, speed, grade = simplified(*samples[:3])
    if len(time) > MOST_CORNERS:
        raise InputError(
            f"its speed has {len(time)} corners, over {MOST_CORNERS}. Give one lap, and repeat it with laps."
        )
    columns = [[f"{x:.10g}" for x in time.round(6)], [f"{x:.6g}" for x in speed]]
    columns += [] if grade is None else [[f"{x:.5f}" for x in grade]]
    header = f"time [s],speed [{_UNITS[samples.kind]}]" + ("" if grade is None else ",grade [rad]")
    return "\n".join([_REDUCED, header, *map(",".join, zip(*columns, strict=True)), ""])


@lru_cache(maxsize=16)
def _of_text(text: str) -> Trace:
    content = text.encode(errors="replace")
    return Trace(*read_samples(content if text.startswith(_REDUCED) else reduced_text(content).encode()))


def read_trace(value: object) -> Trace:
    """From the table itself, which `with_traces` has put in place of a file's name."""
    if not isinstance(value, str) or "\n" not in value:
        raise InputError("give the name of a CSV or .xlsx file, or the table itself as several lines of text.")
    return _of_text(value)


def with_traces(document: Mapping[str, Any], folder: Path | None) -> dict[str, Any]:
    """The document with each trace written into it, so that it stands alone."""
    texts: dict[Path, str] = {}

    def inlined(value: Any, place: Place) -> Any:
        if isinstance(value, str) and "\n" in value:
            return value
        try:
            path = beside(folder, value if isinstance(value, Path) else read_text(value))
            if path not in texts:
                texts[path] = reduced_text(read_bytes(path))
        except InputError as error:
            raise error.within(place, str(value)) from None
        return texts[path]

    def changed(table: Any, name: str, change: Any) -> Any:
        if not isinstance(table, Mapping):
            return table
        return {key: change(each) if canonical(key) == name else each for key, each in table.items()}

    def in_duty(table: Any, place: Place) -> Any:
        return changed(
            table, "duty", lambda duty: changed(duty, "trace", partial(inlined, place=(*place, "duty", "trace")))
        )

    def in_cases(cases: Any) -> Any:
        if not is_list(cases):
            return in_duty(cases, ("case", 0))
        return [in_duty(case, ("case", number)) for number, case in enumerate(cases)]

    return dict(changed(in_duty(document, ()), "case", in_cases))
