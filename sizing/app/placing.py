"""Puts each fault beside the field, or in the section, that it is about."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from sizing.app.form import Section
from sizing.errors import Place, Remark, as_remark
from sizing.keys import plain_key


def _comparable(place: Place) -> Place:
    """The reader leaves out the number of a table that stands alone."""
    return tuple(each if isinstance(each, int) else plain_key(each) for each in place if each != 0)


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:] if not {"_", "."} & {*text.partition(" ")[0]} else text


def without_origin(faults: Iterable[str], origin: str) -> list[Remark]:
    """Each once, and without the file's name."""
    return list(dict.fromkeys(replace(as_remark(each), text=each.removeprefix(f"{origin}: ")) for each in faults))


def place_faults(faults: Sequence[Remark], sections: Sequence[Section]) -> list[str]:
    """Returns those that have no place."""
    if not faults:
        return []
    every = [(each, section) for section in sections for each in section.fields]
    fields = {_comparable((*each.place[:-1], each.name)): each for each, _ in every if each.name}  # behind an alias
    fields |= {_comparable(each.place): each for each, _ in every}
    owners = {_comparable(x.place): x for x in sections} | {_comparable(each.place[:-1]): x for each, x in every}
    homeless: list[str] = []
    for fault in faults:
        place = _comparable(fault.place)
        if field := fields.get(place):
            field.errors.append(_sentence(fault.said))
            field.surplus |= field.stated and fault.remedy == "remove"
        elif above := next((place[:end] for end in range(len(place), 0, -1) if place[:end] in owners), None):
            owners[above].errors.append(_sentence(fault.said) if above == place else fault)
        else:
            homeless.append(fault)
    return homeless
