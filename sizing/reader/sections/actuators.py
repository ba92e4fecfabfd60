"""The [actuator] and [fasteners] tables."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from sizing.brakes.actuators import ACTUATORS, Actuator
from sizing.brakes.fasteners import property_classes
from sizing.errors import Faults, InputError, Remark
from sizing.keys import canonical
from sizing.problem import Fastening, Span
from sizing.quantities import Domain
from sizing.reader import fields
from sizing.reader.fields import HOMES, Section, choice, entry, measured, parse, whole
from sizing.reader.sections.parts_list import PISTON_FIELDS, with_pistons

_SAFETY_FACTOR = Domain(1, 20, "from 1 to 20", low_included=True)


def keys_of(actuator: Actuator) -> list[str]:
    return [actuator.effort, *(variable.name for variable in (*actuator.variables, *actuator.if_stated))]


class _Kind(Section):
    heading = "Actuator"
    kind = entry(choice(*ACTUATORS), ..., "what applies the brake", "a force, however it is made")

    @classmethod
    def offered(cls, given: Mapping[str, Any], types: Collection[Any] = ()) -> dict[str, fields.Entry]:
        keys = keys_of(ACTUATORS[kind]) if (kind := canonical(given.get("kind", ""))) in ACTUATORS else []
        keys += PISTON_FIELDS if "piston_diameter" in keys else ()
        return {"kind": cls.entries["kind"]._replace(default=None)} | {key: cls.entries[key] for key in keys}


ActuatorTable: type[_Kind] = fields.section_class(
    "ActuatorTable",
    _Kind,
    **fields.span_fields(name for each in ACTUATORS.values() for name in keys_of(each)),
    **PISTON_FIELDS,
)


@dataclass(frozen=True)
class StatedActuator:
    actuator: Actuator | None = None
    spans: Mapping[str, Span] = field(default_factory=dict)
    section: Section | None = None  # as written


def read_actuator(table: Any, faults: Faults) -> StatedActuator:
    section = parse(ActuatorTable, table, ("actuator",), faults) if table is not None else None
    if section is None:
        return StatedActuator()
    actuator, spans = ACTUATORS[section.kind], {}
    with faults.caught():
        spans = with_pistons(section, fields.spans_of(section), ("actuator",))
    for name in spans.keys() - keys_of(actuator):
        said = f"a {actuator.kind} actuator has no such key. It has: {', '.join(keys_of(actuator))}."
        faults.append(Remark.at(("actuator", name), said, surplus=True))
    return StatedActuator(actuator, {name: span for name, span in spans.items() if name in keys_of(actuator)}, section)


def _read_class(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | float):
        raise InputError(f"choose from: {', '.join(property_classes())}.")
    return fields.read_choice(str(value).replace(",", "."), property_classes())


class FastenersTable(Section):
    heading = "Pins and bolts"
    property_class = entry(_read_class, Fastening.property_class, "strength class of the pivots' pins and bolts")
    safety_factor = entry(
        measured("ratio", _SAFETY_FACTOR), Fastening.safety_factor, "safety factor that they must have"
    )
    bolts = entry(whole(1, 24), Fastening.bolts, "number of bolts at each pivot's bracket")

    def build(self) -> Fastening:
        return Fastening(self.property_class, self.safety_factor, self.bolts)


HOMES.update({"[actuator]": ActuatorTable, "[fasteners]": FastenersTable})
