"""The [load] and [duty] tables."""

from typing import Annotated

from sizing.errors import InputError
from sizing.loads.base import Load
from sizing.loads.shaft import Shaft
from sizing.problem.definition import STANDARD_AMBIENT, Case, Duty
from sizing.problem.fields import FLAG, Faults, Section, choice, measured, parse, stated
from sizing.quantities import NOT_NEGATIVE, SIGNED, Domain

_SECONDS_PER_HOUR = 3600
_AMBIENT = Domain(173.15, 573.15, "from -100 to 300 degC", low_included=True)


class ShaftTable(Section):
    kind: Annotated[str, choice("shaft")] = "shaft"
    inertia: Annotated[float | None, measured("inertia")] = None
    speed: Annotated[float | None, measured("shaft_speed")] = None
    final_speed: Annotated[float, measured("shaft_speed", NOT_NEGATIVE)] = 0.0
    driving_torque: Annotated[float, measured("torque", SIGNED)] = 0.0
    includes_rotor: Annotated[bool, FLAG] = False

    def build(self) -> Load:
        if self.inertia is not None and self.speed is None:
            raise InputError('speed is missing: add the speed from which to stop, as in speed = "980 rpm".')
        if self.speed is not None and self.final_speed >= self.speed:
            raise InputError("final_speed is not below speed: lower it, or leave it out for a stop to rest.")
        return Shaft(**{name: value for name, value in stated(self).items() if name != "kind"})


class DutyTable(Section):
    stops_per_hour: Annotated[float | None, measured("ratio")] = None
    ambient: Annotated[float, measured("temperature", _AMBIENT)] = STANDARD_AMBIENT

    def build(self) -> Duty:
        return Duty(_SECONDS_PER_HOUR / self.stops_per_hour if self.stops_per_hour else None, self.ambient)


def read_cases(load: object, duty: object, faults: Faults) -> tuple[Case, ...]:
    load_table, duty_table = parse(ShaftTable, load, "load", faults), parse(DutyTable, duty, "duty", faults)
    with faults.caught("load"):
        if load_table and duty_table:
            return (Case("", load_table.build(), duty_table.build()),)
    return ()
