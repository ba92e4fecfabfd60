"""From the [brake] tables, or a vehicle's [front], [rear] and [hydraulics], to the layouts that compete."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import Any

from pydantic import create_model

from sizing.brakes import TYPES, hydraulics
from sizing.errors import Faults, InputError
from sizing.keys import canonical
from sizing.loads.base import FAIL_SAFE_TYPES
from sizing.materials import VEHICLE_LININGS, Lining, linings
from sizing.problem import DRIVES, Brake, Layout, Span, usual_mounting
from sizing.quantities import AXLES
from sizing.reader import fields
from sizing.reader.actuators import StatedActuator
from sizing.reader.brakes import MOST_COMBINATIONS, BrakeSettings, BrakeTable, idle_brake_keys, read_brakes
from sizing.reader.fields import HOMES, Section, parse, span_fields, spans_of
from sizing.rotor.material import Rotor

_PISTON_KEYS = ("piston_diameter", "pistons")
# A racing pad would win on friction alone, as noise, cost and the disc's wear are not modelled: it must be named.
_ON_WHEELS = ("road_pad", "road_lining")

WheelTable: type[BrakeSettings] = create_model("WheelTable", __base__=BrakeTable, **span_fields(_PISTON_KEYS))
HydraulicsTable = create_model("HydraulicsTable", __base__=Section, **span_fields(hydraulics.PEDAL_KEYS))
HOMES["a vehicle's [hydraulics]"] = HydraulicsTable


@dataclass(frozen=True)
class BrakeReader:
    own_linings: Mapping[str, Lining | None]  # None for one with a fault
    rotors: Mapping[str, Rotor]
    suited_types: tuple[str, ...]
    faults: Faults
    all_linings: bool = True  # False if the lining table could not be read, so that no name can be called unknown
    emergency: bool = False  # every case is one

    @property
    def _listed(self) -> dict[str, Lining]:
        """Less those whose name the user has taken."""
        taken = {canonical(name) for name in self.own_linings}
        return {name: lining for name, lining in linings().items() if name not in taken}

    @property
    def known(self) -> dict[str, Lining]:
        return {**self._listed, **{name: lining for name, lining in self.own_linings.items() if lining}}

    def _sections(self, model: type[BrakeSettings], tables: object, name: str) -> list[tuple[BrakeSettings, str]]:
        sections = []
        names = [*self._listed, *self.own_linings] if self.all_linings else None
        with self.faults.caught(name):
            listed = fields.read_list(tables)
            for number, table in enumerate(listed, 1):
                where = name if len(listed) == 1 else f"{name}[{number}]"
                section = parse(model, table, where, self.faults, linings=names, rotors=self.rotors)
                if section and self.known.keys() >= {*section.lining, *section.second_lining}:
                    sections.append((section, where))
        return sections

    def _brakes(
        self, section: BrakeSettings, usual: Collection[str], actuator: StatedActuator, where: str
    ) -> list[Brake]:
        """The `usual` linings and the user's own compete if none is named."""
        offered = {*usual, *self.own_linings, *section.lining, *section.second_lining}
        known = {name: lining for name, lining in self.known.items() if name in offered}
        read = partial(read_brakes, section, known, self.rotors, actuator, where=where, emergency=self.emergency)
        try:
            brakes = read(self.suited_types)
        except InputError:
            if self.suited_types != FAIL_SAFE_TYPES:
                raise
            brakes = read(())  # the table's other keys may be those of another type
        for key, reason in idle_brake_keys(section, brakes):
            self.faults.note_idle(f"{where}.{key}", reason)
        return brakes

    def single(self, tables: object, actuator: StatedActuator) -> tuple[Layout, ...]:
        brakes: list[Brake] = []
        for section, where in self._sections(BrakeTable, tables, "brake"):
            with self.faults.caught():
                brakes += self._brakes(section, linings().keys() - VEHICLE_LININGS, actuator, where)
                _refuse_too_many(len(brakes), "brake")
            if len(brakes) > MOST_COMBINATIONS:
                break
        return tuple(Layout((brake,)) for brake in brakes)

    def _wheel(self, section: BrakeSettings, where: str, prefix: str) -> list[Brake]:
        if strays := [name for name in (*DRIVES, "direction") if name in section.model_fields_set]:
            remedy = (
                "Give it in [load]" if strays[0] == "direction" else "It follows from [hydraulics]; limit it instead"
            )
            raise InputError(f"{where}.{strays[0]}: a wheel's brake has no such key. {remedy}.")
        if strays := [name for name in section.type if not TYPES[name].on_wheels]:
            raise InputError(f'{where}.type = "{strays[0]}": a wheel takes "disc" or one of the drum_ types.')
        pistons = {name: span for name, span in spans_of(section).items() if name in _PISTON_KEYS}
        plain = section.model_copy(
            update={**dict.fromkeys(_PISTON_KEYS), "mounting": section.mounting or (usual_mounting(True),)}
        )
        return [
            replace(
                brake,
                prefix=prefix,
                actuator=hydraulics.wheel_cylinder(brake.type),
                drive="line_pressure",
                spans={**brake.spans, **pistons},
            )
            for brake in self._brakes(plain, _ON_WHEELS, StatedActuator(), where)
        ]

    def vehicle(self, front: Any, rear: Any, pedal: Any) -> tuple[Layout, ...]:
        axles: list[list[Brake]] = [[], []]
        for brakes, prefix, tables in zip(axles, AXLES, (front, rear), strict=True):
            for section, where in self._sections(WheelTable, tables, prefix.rstrip("_")):
                with self.faults.caught():
                    brakes += self._wheel(section, where, prefix)
                if len(brakes) > MOST_COMBINATIONS:
                    break
        table = parse(HydraulicsTable, pedal, "hydraulics", self.faults)
        spans: dict[str, Span] = spans_of(table) if table else {}
        variables = hydraulics.pedal_variables(spans)
        with self.faults.caught():
            for variable in variables:
                span = spans.get(variable.name)
                if span and variable.default is not None and None in (span.low, span.high):
                    raise InputError(f"hydraulics.{variable.name} has no automatic range: give both min and max.")
            _refuse_too_many(len(axles[0]) * len(axles[1]), "front and rear")
            return tuple(Layout(pair, variables, spans) for pair in product(*axles))
        return ()


def _refuse_too_many(count: int, where: str) -> None:
    if count > MOST_COMBINATIONS:
        raise InputError(
            f"{where}: {count} combinations of type, materials and size. List at most {MOST_COMBINATIONS}."
        )
