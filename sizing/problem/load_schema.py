"""The [load] table, a model for each kind."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from sizing.errors import InputError, quote
from sizing.loads.base import Load
from sizing.loads.clutch import Clutch
from sizing.loads.drag import Drag
from sizing.loads.hoist import Hoist, Hold
from sizing.loads.shaft import Shaft
from sizing.loads.vehicle import Vehicle
from sizing.problem import fields
from sizing.problem.fields import AS_WRITTEN, FLAG, HOMES, Faults, Section, choice, measured, parse, stated, whole
from sizing.problem.part_schema import read_parts
from sizing.quantities import NOT_NEGATIVE, SHARE, SIGNED, Domain

DIRECTIONS = ("forward", "reverse", "both")
_GRADE = Domain(-math.pi / 4, math.pi / 4, "from -100 % to 100 %", low_included=True)
_GRIP = Domain(0, 3, "above 0 and at most 3")

Brakes = Annotated[int, whole(1, 100)]
Delay = Annotated[float, measured("time", NOT_NEGATIVE)]
ShaftSpeed = Annotated[float, measured("shaft_speed")]
SpeedOrRest = Annotated[float, measured("shaft_speed", NOT_NEGATIVE)]
SignedTorque = Annotated[float, measured("torque", SIGNED)]
Length = Annotated[float, measured("length")]
Mass = Annotated[float, measured("mass")]


class LoadTable(Section):
    """Keys that are left out take the defaults of the load itself."""

    makes: ClassVar[type[Load]]
    kind: Annotated[Any, AS_WRITTEN] = None
    includes_rotor: Annotated[bool, FLAG] = False

    def resolve(self, given: dict[str, Any]) -> None:
        """Turn the file's keys into the load's, and refuse those that contradict each other."""

    def build(self) -> Load:
        given = {name: value for name, value in stated(self).items() if name != "kind"}
        self.resolve(given)
        if given.get("final_speed", 0) >= (given.get("speed") or math.inf):
            raise InputError("final_speed is not below speed: lower it, or leave it out for a stop to rest.")
        return self.makes(**given, stated=frozenset(self.model_fields_set))


class ShaftTable(LoadTable):
    makes = Shaft
    inertia: Annotated[float | None, measured("inertia")] = None
    speed: Annotated[float | None, measured("shaft_speed")] = None
    final_speed: SpeedOrRest = 0.0
    driving_torque: SignedTorque = 0.0
    brakes: Brakes = 1
    delay: Delay = 0.0
    parts_speed: Annotated[float | None, measured("shaft_speed")] = None
    parts: Annotated[Any, AS_WRITTEN] = None

    def resolve(self, given: dict[str, Any]) -> None:
        given.pop("parts_speed", None)
        if self.speed is None:
            if given.keys() & {"inertia", "parts"}:
                raise InputError('speed is missing: add the speed from which to stop, as in speed = "980 rpm".')
        elif "parts" in given:
            given["inertia"] = (self.inertia or 0.0) + read_parts(given.pop("parts"), self.parts_speed or self.speed)


class HoistTable(LoadTable):
    makes = Hoist
    mass: Mass
    drum_radius: Length
    lowering_speed: Annotated[float, measured("speed", NOT_NEGATIVE)]
    gear_ratio: Annotated[float, measured("ratio")] = 1.0
    efficiency: Annotated[float, measured("fraction", SHARE)] = 1.0
    inertia: Annotated[float, measured("inertia", NOT_NEGATIVE)] = 0.0
    brakes: Brakes = 1
    delay: Delay = 0.0


class HoldTable(LoadTable):
    makes = Hold
    torque: Annotated[float, measured("torque")]
    brakes: Brakes = 1


class DragTable(LoadTable):
    makes = Drag
    speed: ShaftSpeed
    torque: Annotated[float | None, measured("torque")] = None
    power: Annotated[float | None, measured("power")] = None
    duration: Annotated[float | None, measured("time")] = None
    brakes: Brakes = 1

    def resolve(self, given: dict[str, Any]) -> None:
        if (self.torque is None) == (self.power is None):
            raise InputError("a drag needs either torque or power: give one of them.")
        if self.power is not None:
            given["torque"] = given.pop("power") / self.speed


class ClutchTable(LoadTable):
    makes = Clutch
    driver_inertia: Annotated[float | None, measured("inertia")] = None
    driven_inertia: Annotated[float, measured("inertia")]
    speed: ShaftSpeed
    driven_speed: SpeedOrRest = 0.0
    top_speed: SpeedOrRest = 0.0
    driver_torque: SignedTorque = 0.0
    load_torque: SignedTorque = 0.0

    def resolve(self, given: dict[str, Any]) -> None:
        if self.driven_speed >= self.speed:
            raise InputError("driven_speed is not below speed: give the faster side as the driver.")


class VehicleTable(LoadTable):
    makes = Vehicle
    mass: Mass
    wheelbase: Length
    cg_to_front_axle: Length
    cg_height: Annotated[float, measured("length", NOT_NEGATIVE)]
    tyre_radius: Length
    speed: Annotated[float, measured("road_speed")]
    final_speed: Annotated[float, measured("road_speed", NOT_NEGATIVE)] = 0.0
    top_speed: Annotated[float | None, measured("road_speed")] = None
    road_friction: Annotated[float, measured("ratio", _GRIP)] = Vehicle.road_friction
    grade: Annotated[float, measured("grade", _GRADE)] = 0.0
    reaction_time: Delay = Vehicle.reaction_time
    deceleration: Annotated[float | None, measured("acceleration")] = None
    direction: Annotated[str, choice(*DIRECTIONS)] = "forward"

    def resolve(self, given: dict[str, Any]) -> None:
        if self.cg_to_front_axle >= self.wheelbase:
            raise InputError("cg_to_front_axle is not below wheelbase: the centre of gravity lies between the axles.")
        if (self.top_speed or math.inf) < self.speed:
            raise InputError("top_speed is below speed: raise it, or leave it out.")
        arms = [self.cg_to_front_axle]
        if self.direction != "forward":
            arms.append(self.wheelbase - self.cg_to_front_axle)
        if self.road_friction * self.cg_height >= min(arms):
            raise InputError(
                f"with road_friction = {self.road_friction:g} an axle lifts before the tyres slide, which this model "
                f"does not cover. Check cg_height, or give a road_friction below {min(arms) / self.cg_height:.2f}."
            )


TABLES = {
    table.makes.kind: table for table in (ShaftTable, HoistTable, HoldTable, DragTable, ClutchTable, VehicleTable)
}

HOMES.update({f'[load] with kind = "{kind}"': table for kind, table in TABLES.items()})


def kind_of(table: Mapping[Any, Any], where: str) -> str | None:
    for key, value in table.items():
        if fields.canonical(key) == "kind":
            try:
                return fields.read_choice(value, TABLES)
            except InputError as error:
                raise error.within(f"{where}.kind = {quote(value)}") from None
    return None


def read_load(table: Mapping[Any, Any], where: str, faults: Faults) -> Load | None:
    with faults.caught():
        section = parse(TABLES[kind_of(table, where) or "shaft"], table, where, faults)
        with faults.caught(where):
            return section.build() if section else None
    return None
