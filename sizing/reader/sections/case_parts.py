"""What a case makes of the parts of [load]: the speed that they are geared at, and those that it drops."""

from collections.abc import Iterator, Mapping
from typing import Any

from sizing.errors import Faults, Place, dotted, quote
from sizing.keys import canonical, entries_of
from sizing.loads.base import Load
from sizing.loads.shaft import Shaft
from sizing.reader.fields import is_list
from sizing.reader.sections.loads import read_load
from sizing.units import format_value

PART_KEYS = {"parts", "added_parts"}


def shared_gearing(shared: Mapping[Any, Any], own: Mapping[Any, Any]) -> dict[str, Any]:
    """The `parts_speed` that keeps the gearing as it is when a case runs faster, unless it replaces the parts."""
    above, mine = entries_of(shared), entries_of(own)
    if "parts" in mine or "parts_speed" in above or not PART_KEYS & {*above, *mine}:
        return {}
    if "speed" in above:
        return {"parts_speed": above["speed"]}
    train = read_load({"parts": above["parts"]}, ("load",), Faults()) if "parts" in above and "speed" in mine else None
    return {"parts_speed": f"{train.speed:.12e} rad/s"} if isinstance(train, Shaft) else {}


def _listed(table: Mapping[Any, Any], key: str) -> list[dict[str, Any]]:
    parts = entries_of(table).get(key, [])
    return list(map(entries_of, parts if is_list(parts) else [parts]))


def _identity(part: Mapping[str, Any]) -> str:
    """A part with no name is known only by its figures."""
    return canonical(part.get("name", "")) or repr(sorted(part.items()))


def part_cautions(shared: Mapping[Any, Any], own: Mapping[Any, Any], load: Load, place: Place) -> Iterator[str]:
    """`load` is what the case's `own` keys and the `shared` ones gave."""
    if not isinstance(load, Shaft):
        return
    key = dotted((*place, "load"))
    above, replacing, added = _listed(shared, "parts"), _listed(own, "parts"), _listed(own, "added_parts")
    if replacing:
        restated, dropped = list(map(_identity, replacing + added)), []
        for number, part in enumerate(above, 1):
            if _identity(part) in restated:
                restated.remove(_identity(part))
            else:
                dropped.append(quote(part["name"]) if part.get("name") else f"part {number}")
        if dropped:
            yield (
                f"{key}.parts replaces the parts of [load], so this case is worked out without "
                f"{', '.join(dropped)}. To add to them, write added_parts in place of parts."
            )
        return
    for part in added:
        if part.get("name") and _identity(part) in map(_identity, above):
            yield (
                f"{key}.added_parts adds a second part named {quote(part['name'])}, and both count. "
                "Rename it; or to replace that of [load], list all the case's parts as parts."
            )
    paced = any(part.keys() & {"speed", "linear_speed"} for part in added)
    if paced and load.speed != load.geared_at and "parts_speed" not in {**entries_of(shared), **entries_of(own)}:
        geared, running = (format_value(each or 0.0, "shaft_speed") for each in (load.geared_at, load.speed))
        yield (
            f"{key}.added_parts: their speeds are taken as those at the {geared} of [load], and scaled to this "
            f"case's {running}. If that is meant, say so with parts_speed in [load]."
        )
