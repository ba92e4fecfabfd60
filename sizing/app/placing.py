"""Puts each of the reader's faults beside the field, or in the section, that it is about."""

import re
from collections.abc import Iterable, Mapping, Sequence

from sizing.app.form import Field, Section
from sizing.keys import plain_key
from sizing.reader.editing.schema import Place

# As in `case[2].load: parts[1].mass = "9"`, `load.speed is missing` or `duty: ...`.
_STEP = re.compile(r"([^\W\d][\w -]*?)(?:\[(\d+)\])?(\.(?=\S)|: | = | (?=is |has |cannot |needs |differs |lists ))")
_VALUE = re.compile(r'(?:"[^"]*"|\{.*?\}|\[.*?\]|[^:"{\[]*): ')


def _steps(fault: str) -> list[tuple[Place, int, str]]:
    """Each ever longer place that the fault begins with, where that ends, and by what."""
    place: Place = ()
    found, at = [], 0
    while step := _STEP.match(fault, at):
        place, at = (*place, plain_key(step[1]), *([int(step[2]) - 1] if step[2] else [])), step.end()
        found.append((place, at, step[3]))
        if step[3] not in (".", ": "):
            break
    return found


def _comparable(place: Place) -> Place:
    """The reader leaves out the number of a table that stands alone."""
    return tuple(each if isinstance(each, int) else plain_key(each) for each in place if each != 0)


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:] if "_" not in text.partition(" ")[0] else text


def _put(fault: str, sections: Sequence[Section], fields: Mapping[Place, Field]) -> bool:
    for place, end, mark in reversed(_steps(fault)):
        place, rest = _comparable(place), fault[end:]
        if field := fields.get(place):
            value = _VALUE.match(rest) if mark == " = " else None
            said = rest[value.end() :] if value else rest if mark == ": " else f"this {rest}" if mark == " " else fault
            field.errors.append(_sentence(said))
            field.surplus |= field.stated and "Remove it" in said
            return True
        inside = [each for at, each in fields.items() if at[:-1] == place]
        owner = next((each for each in sections if inside and any(x is inside[0] for x in each.fields)), None)
        if owner := owner or next((each for each in sections if _comparable(each.place) == place), None):
            words = list(map(plain_key, re.findall(r"\w+", rest.partition(": ")[0])))
            named = [each for word in words for each in inside if word in (plain_key(each.place[-1]), each.name)]
            named.sort(key=lambda each: not each.stated)
            (named[0] if named else owner).errors.append(_sentence(rest))
            return True
    return False


def without_origin(faults: Iterable[str], origin: str) -> list[str]:
    """Each once, and without the file's name."""
    return list(dict.fromkeys(fault.removeprefix(f"{origin}: ") for fault in faults))


def place_faults(faults: Sequence[str], sections: Sequence[Section]) -> list[str]:
    """Returns those that have no place."""
    if not faults:
        return []
    every = [each for section in sections for each in section.fields]
    fields = {_comparable((*each.place[:-1], each.name)): each for each in every if each.name}  # behind an alias
    fields |= {_comparable(each.place): each for each in every}
    return [fault for fault in faults if not _put(fault, sections, fields)]
