"""From the [brake] tables, or a vehicle's [front], [rear] and [hydraulics], to the layouts that compete."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import Any

from sizing.brakes import TYPES, hydraulics
from sizing.brakes.actuators import ACTUATORS
from sizing.dimensions import Variable
from sizing.errors import Faults, InputError, Place, Remark, dotted
from sizing.keys import canonical
from sizing.loads.base import FAIL_SAFE_TYPES
from sizing.loads.vehicle.body import SIDES
from sizing.materials import VEHICLE_LININGS, Lining, linings
from sizing.model.judging.advice import LIVES
from sizing.problem import DRIVES, Brake, Case, Layout, Limit, Parking, Span, usual_mounting
from sizing.quantities import AXLES, SHARE, declared_name
from sizing.reader import fields
from sizing.reader.fields import (
    FLAG,
    HOMES,
    Section,
    choice,
    entry,
    measured,
    parse,
    section_class,
    span_fields,
    spans_of,
    whole,
)
from sizing.reader.sections.actuators import StatedActuator
from sizing.reader.sections.brakes import (
    MOST_COMBINATIONS,
    BrakeSettings,
    BrakeTable,
    counts_calipers,
    idle_brake_keys,
    read_brakes,
)
from sizing.reader.sections.parts_list import PISTON_FIELDS, piston_traps, with_pistons
from sizing.rotor.material import Rotor

APPLYING_KEYS = ("piston_diameter", "pistons", "piston_area", "slack_length", "cam_radius", "efficiency", "compliance")
_AIR_CAM = replace(ACTUATORS["air_cam"], usual_effort=None)
# A racing pad would win on friction alone, as noise, cost and the disc's wear are not modelled: it must be named.
_ON_WHEELS = ("road_pad", "road_lining")

WheelTable: type[BrakeSettings] = section_class(
    "WheelTable",
    BrakeTable,
    brakes=entry(whole(0, 2), 2, "number of brakes on this axle"),
    **span_fields(APPLYING_KEYS) | PISTON_FIELDS,
)
HydraulicsTable = section_class(
    "HydraulicsTable",
    Section,
    ebd=entry(FLAG, False, "electronics keep the rear from locking first"),
    split=entry(choice("axles", "diagonal"), "axles", "how its two circuits share the wheels"),
    **span_fields(hydraulics.KEYS),
)
WheelTable.refused, HydraulicsTable.heading = (*DRIVES, "direction"), "Pedal and hydraulics"
HOMES["a vehicle's [hydraulics]"] = HydraulicsTable


class ParkingTable(Section):
    heading = "Parking brake"
    hand_force = entry(measured("force"), None, "force on its lever or pedal")
    actuator_ratio = entry(measured("ratio"), None, "force on each brake's pads or shoes ÷ that force")
    efficiency = entry(measured("fraction", SHARE), None, "share of the force that its cables pass on", 1.0)
    axle = entry(choice(*SIDES), "rear", "axle that it holds")
    by_foot = entry(FLAG, False, "whether it has a pedal, for which rules allow more force")

    def build(self) -> Parking | None:
        if missing := [name for name in ("hand_force", "actuator_ratio") if self.given and name not in self.given]:
            raise InputError(
                Remark.that(("parking", missing[0]), f"is missing: add the {self.entries[missing[0]].meaning}.")
            )
        return Parking(*(getattr(self, name) for name in self.entries)) if self.given else None


@dataclass(frozen=True)
class BrakeReader:
    own_linings: Mapping[str, Lining | None]  # None for one with a fault
    rotors: Mapping[str, Rotor]
    suited_types: tuple[str, ...]
    faults: Faults
    all_linings: bool = True  # False if the lining table could not be read, so that no name can be called unknown
    emergency: bool = False  # every case is one
    drags: bool = False
    sharing: int = 1  # the most brakes that share a machine's load

    @property
    def _listed(self) -> dict[str, Lining]:
        """Less those whose name the user has taken."""
        taken = {canonical(name) for name in self.own_linings}
        return {name: lining for name, lining in linings().items() if name not in taken}

    @property
    def known(self) -> dict[str, Lining]:
        return {**self._listed, **{name: lining for name, lining in self.own_linings.items() if lining}}

    def _sections(self, model: type[BrakeSettings], tables: object, name: str) -> list[tuple[BrakeSettings, Place]]:
        sections: list[tuple[BrakeSettings, Place]] = []
        names = [*self._listed, *self.own_linings] if self.all_linings else None
        with self.faults.caught((name,)):
            listed = fields.read_list(tables)
            for number, table in enumerate(listed):
                where = (name,) if len(listed) == 1 else (name, number)
                section = parse(model, table, where, self.faults, linings=names, rotors=self.rotors)
                if section and self.known.keys() >= {*section.lining, *section.second_lining}:
                    sections.append((section, where))
        return sections

    def _brakes(
        self, section: BrakeSettings, usual: Collection[str], actuator: StatedActuator, where: Place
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
        for key, reason, item in idle_brake_keys(section, brakes):
            self.faults.note_idle((*where, key), reason, item)
        return brakes

    def single(self, tables: object, actuator: StatedActuator) -> tuple[Layout, ...]:
        brakes: list[Brake] = []
        for section, where in self._sections(BrakeTable, tables, "brake"):
            if counts_calipers(section) and self.sharing > 1:
                self.faults.cautions += (
                    f"{dotted(where)}.calipers counts those on one disc, and each of the {self.sharing} "
                    "brakes has a disc of its own. faces, the pads on one disc, leaves no doubt.",
                )
            with self.faults.caught():
                own = self._brakes(section, linings().keys() - VEHICLE_LININGS, actuator, where)
                brakes += _and_vented(own, section) if self.drags else own
                _refuse_too_many(len(brakes), "brake")
            if len(brakes) > MOST_COMBINATIONS:
                break
        if actuator.section:
            self._note_traps(actuator.section, ("actuator",), brakes)
        return tuple(Layout((brake,)) for brake in brakes)

    def _wheel(self, section: BrakeSettings, where: Place, prefix: str, count: int) -> list[Brake]:
        if strays := [name for name in WheelTable.refused if name in section.given]:
            remedy = (
                "Give it in [load]" if strays[0] == "direction" else "It follows from [hydraulics]; limit it instead"
            )
            raise InputError(Remark.at((*where, strays[0]), f"a wheel's brake has no such key. {remedy}."))
        if strays := [name for name in section.type if not TYPES[name].on_wheels]:
            raise InputError(Remark.at((*where, "type"), 'a wheel takes "disc" or one of the drum_ types.', strays[0]))
        if counts_calipers(section) and count > 1:
            said = f"this may count those of the axle or those of one disc. Remove it: each of the {count} brakes has"
            said += " one caliper. For two on each disc, write faces = 4."
            raise InputError(Remark.at((*where, "calipers"), said, surplus=True))
        own = with_pistons(section, {k: span for k, span in spans_of(section).items() if k in APPLYING_KEYS}, where)
        air_cam = _AIR_CAM if own.keys() & {"slack_length", "cam_radius"} else None
        if stray := own.keys() & ({"pistons", "compliance"} if air_cam else {"efficiency"}):
            remedy = "An air chamber has one diaphragm." if air_cam else "Move it to [hydraulics]."
            raise InputError(Remark.at((*where, stray.pop()), f"this brake has no such key. {remedy}"))
        plain = section.changed(
            {**dict.fromkeys(APPLYING_KEYS), "mounting": section.mounting or (usual_mounting(True),)}
        )
        brakes = self._brakes(plain, _ON_WHEELS, StatedActuator(air_cam, section=section), where)
        self._note_traps(section, where, brakes)
        brakes = _and_vented(brakes, section) if count > 1 else brakes
        return [
            replace(
                brake,
                prefix=prefix,
                count=count,
                actuator=air_cam or hydraulics.wheel_cylinder(brake.type),
                drive="line_pressure",
                spans={**brake.spans, **own},
            )
            for brake in brakes
        ]

    def _note_traps(self, section: Section, where: Place, brakes: list[Brake]) -> None:
        on_a_disc = any(brake.type.lining_form == "disc" for brake in brakes)
        self.faults.idle += tuple(piston_traps(section, where, on_a_disc=on_a_disc))

    def _axle(self, tables: Any, prefix: str) -> list[Brake]:
        """Empty if it has no brake."""
        brakes: list[Brake] = []
        sections = self._sections(WheelTable, tables, prefix.rstrip("_"))
        counts = {getattr(section, "brakes", 2) for section, _ in sections}
        if len(counts) > 1:
            self.faults.append(
                Remark.that((prefix[:-1], "brakes"), "differs between its tables: give the same in each.")
            )
        for section, where in sections:
            for key in () if max(counts) else section.given - {"brakes"}:
                self.faults.note_idle((*where, key), "this axle has no brake")
            with self.faults.caught():
                brakes += self._wheel(section, where, prefix, max(counts)) if max(counts) else []
            if len(brakes) > MOST_COMBINATIONS:
                break
        return brakes

    def vehicle(self, front: Any, rear: Any, pedal: Any, parking: Any) -> tuple[Layout, ...]:
        """An axle whose table is None has no brake."""
        before = len(self.faults)
        tables = zip((front, rear), AXLES, strict=True)
        axles = [brakes for each, prefix in tables if each is not None and (brakes := self._axle(each, prefix))]
        table = parse(HydraulicsTable, pedal, ("hydraulics",), self.faults)
        spans: dict[str, Span] = spans_of(table) if table else {}
        by_air = {brake.actuator is _AIR_CAM for brakes in axles for brake in brakes}
        variables, ebd = hydraulics.pedal_variables(spans, by_air=True in by_air), getattr(table, "ebd", False)
        parked = parse(ParkingTable, parking, ("parking",), self.faults) or ParkingTable()
        with self.faults.caught():
            held, split = parked.build(), getattr(table, "split", "axles")
            if held and axles and held.axle not in (each[0].section for each in axles):
                raise InputError(Remark.at(("parking", "axle"), "that axle has no brake. Name the other.", held.axle))
            if split == "diagonal" and [each[0].count for each in axles] not in ([2, 2], []):
                raise InputError(
                    Remark.at(("hydraulics", "split"), "it needs two brakes on each axle. Remove it.", split)
                )
            if len(by_air) > 1:
                raise InputError("slack_length: air cannot work one brake and oil another. Give it for every brake.")
            _refuse_strays(spans, variables)
            if len(self.faults) == before and (front, rear) != (None, None):
                _refuse_idle_balance(axles, spans, ebd=ebd)
            _refuse_too_many(math.prod(map(len, axles)), "front and rear")
            return tuple(Layout(brakes, variables, spans, ebd, split, held) for brakes in product(*axles))
        return ()


def with_means(layouts: Sequence[Layout], cases: Sequence[Case], limits: Sequence[Limit]) -> tuple[Layout, ...]:
    """Gives the search what designers use against wear: a thicker lining, and for a drag more calipers."""
    wears = any(case.goes_on or case.duty.course for case in cases) or any(
        declared_name(x.name) in LIVES for x in limits
    )
    drags = any(case.load.steady and not case.load.on_wheels for case in cases)
    means: dict[str, Any] = {"freed": ("lining_thickness",) * wears, "more_calipers": drags}
    return tuple(replace(each, brakes=tuple(replace(x, **means) for x in each.brakes)) for each in layouts)


def _and_vented(brakes: list[Brake], section: BrakeSettings) -> list[Brake]:
    """Each disc with vents too, unless its style, its thickness or its holes are given."""
    if "rotor_style" in section.given or "open_area" in section.given:
        return brakes
    open_to_it = (
        x for x in brakes if "vented" in x.type.rotor_styles and not x.spans.get("rotor_thickness", Span()).fixed
    )
    return brakes + [
        replace(each, rotor_style="vented", unasked=True) for each in open_to_it if each.mounting != "spokes"
    ]


def _refuse_strays(spans: Mapping[str, Span], variables: Sequence[Variable]) -> None:
    for name in spans.keys() - {each.name for each in variables}:
        cause = "the pressure is given, or comes from an air valve"
        cause = "the rear has a lever of its own" if variables[0].name == "pedal_force" else cause
        raise InputError(
            Remark.at(("hydraulics", name), f"there is no such part, as {cause}. Remove it.", surplus=True)
        )
    for variable in variables:
        span = spans.get(variable.name)
        if span and variable.default is not None and None in (span.low, span.high):
            raise InputError(
                Remark.that(("hydraulics", variable.name), "has no automatic range: give both min and max.")
            )


def _refuse_idle_balance(axles: Sequence[list[Brake]], spans: Mapping[str, Span], *, ebd: bool) -> None:
    if not axles:
        raise InputError("front.brakes and rear.brakes are both 0: give at least one axle a brake.")
    sharing = [*(name for name in hydraulics.OF_TWO_AXLES if name in spans), *["ebd"] * ebd]
    if sharing and len(axles) < len(AXLES):
        said = "needs a brake on each axle. Remove it: one axle has one pedal."
        raise InputError(replace(Remark.that(("hydraulics", sharing[0]), said), remedy="remove"))
    if ebd and spans.keys() & set(hydraulics.OWN_LEVER_KEYS):
        said = "needs one pedal for both axles. Remove it, or the rear's own lever."
        raise InputError(Remark.that(("hydraulics", "ebd"), said))


def _refuse_too_many(count: int, where: str) -> None:
    if count > MOST_COMBINATIONS:
        raise InputError(
            f"{where}: {count} combinations of type, materials and size. List at most {MOST_COMBINATIONS}."
        )
