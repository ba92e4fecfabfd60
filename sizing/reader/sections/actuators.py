"""The [actuator] and [fasteners] tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any

from sizing.brakes.actuators import ACTUATORS, Actuator
from sizing.brakes.fasteners import property_classes
from sizing.errors import Faults, InputError
from sizing.problem import Fastening, Span
from sizing.quantities import Domain
from sizing.reader.fields import (
    HOMES,
    Section,
    choice,
    measured,
    parse,
    read_choice,
    section_class,
    span_fields,
    spans_of,
    whole,
)
from sizing.reader.sections.parts_list import PISTON_FIELDS, with_pistons

_SAFETY_FACTOR = Domain(1, 20, "from 1 to 20", low_included=True)


def keys_of(actuator: Actuator) -> list[str]:
    return [actuator.effort, *(variable.name for variable in actuator.variables)]


class _Kind(Section):
    kind: Annotated[str, choice(*ACTUATORS), "what applies the brake", "a force, however it is made"]


ActuatorTable: type[_Kind] = section_class(
    "ActuatorTable",
    _Kind,
    **span_fields(name for each in ACTUATORS.values() for name in keys_of(each)),
    **PISTON_FIELDS,
)


@dataclass(frozen=True)
class StatedActuator:
    actuator: Actuator | None = None
    spans: Mapping[str, Span] = field(default_factory=dict)
    section: Section | None = None  # as written


def read_actuator(table: Any, faults: Faults) -> StatedActuator:
    section = parse(ActuatorTable, table, "actuator", faults) if table is not None else None
    if section is None:
        return StatedActuator()
    actuator, spans = ACTUATORS[section.kind], {}
    with faults.caught():
        spans = with_pistons(section, spans_of(section), "actuator")
    for name in spans.keys() - keys_of(actuator):
        faults.append(
            f"actuator.{name}: a {actuator.kind} actuator has no such key. It has: {', '.join(keys_of(actuator))}."
        )
    return StatedActuator(actuator, {name: span for name, span in spans.items() if name in keys_of(actuator)}, section)


def _read_class(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | float):
        raise InputError(f"choose from: {', '.join(property_classes())}.")
    return read_choice(str(value).replace(",", "."), property_classes())


class FastenersTable(Section):
    property_class: Annotated[str, _read_class, "strength class of the pivots' pins and bolts"] = (
        Fastening.property_class
    )
    safety_factor: Annotated[float, measured("ratio", _SAFETY_FACTOR), "safety factor that they must have"] = (
        Fastening.safety_factor
    )
    bolts: Annotated[int, whole(1, 24), "number of bolts at each pivot's bracket"] = Fastening.bolts

    def build(self) -> Fastening:
        return Fastening(self.property_class, self.safety_factor, self.bolts)


HOMES.update({"[actuator]": ActuatorTable, "[fasteners]": FastenersTable})
