"""Logs that are no plain table, rewritten as one."""

import re
from typing import Any

from sizing.errors import InputError
from sizing.files.grids import is_workbook
from sizing.files.reading import decode

_GPX = re.compile(r"<gpx[\s>]")
_VBO_DATA = re.compile(r"^\[column names\]\s*\n(.*)\n(?:.*\n)*?\[data\].*\n", re.MULTILINE | re.IGNORECASE)
_VBO_SPEED_UNIT = re.compile(r"^velocity +(\S+)\s*$", re.MULTILINE | re.IGNORECASE)
_START = 4000  # characters within which a GPX file shows what it is


def _from_vbo(text: str, found: re.Match[str]) -> str:
    """Racelogic's sections. The rows keep their line numbers."""
    unit = _VBO_SPEED_UNIT.search(text, 0, found.start())
    units = {"time": "hhmmss", "height": "m", "velocity": unit[1] if unit else ""}
    titles = (f"{name} [{units[name]}]" if units.get(name) else name for name in found[1].split())
    rows = re.sub(r"[ \t]+", "\t", text[found.end() :])
    return "\n" * (text.count("\n", 0, found.end()) - 1) + "\t".join(titles) + "\n" + rows


def _from_gpx(text: str) -> str:
    """The distance is that along the track, from fix to fix."""
    import gpxpy
    from gpxpy.gpx import GPXException

    try:
        points: list[Any] = [each for each, *_ in gpxpy.parse(text).walk() if each.time]
    except (GPXException, ValueError):
        raise InputError("not a readable GPX file. Export it again.") from None
    if len(points) < 2:
        raise InputError("this GPX file has no track with times, as a planned route has none. Export a recorded ride.")
    rows, distance = ["time,distance [m],altitude [m],speed [m/s]"], 0.0
    for before, point in zip([points[0], *points], points, strict=False):
        distance += point.distance_2d(before)
        figures = ("" if each is None else f"{each:.4f}" for each in (distance, point.elevation, point.speed))
        rows.append(",".join([point.time.isoformat(), *figures]))
    return "\n".join(rows)


def as_table(content: bytes) -> tuple[bytes, bool]:
    """And whether its altitude belongs to it, as a ride's heights do."""
    if is_workbook(content):
        return content, False
    text = decode(content)
    if _GPX.search(text, 0, _START):
        return _from_gpx(text).encode(), True
    found = _VBO_DATA.search(text) if "[data]" in text.lower() else None
    return (_from_vbo(text, found) if found else text).encode(errors="replace"), False
