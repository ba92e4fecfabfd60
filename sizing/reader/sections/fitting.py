"""A case joined to the brakes that must meet it. All of a problem's layouts agree in what matters here."""

from dataclasses import replace

from sizing.errors import InputError, Remark
from sizing.loads.bench import Bench
from sizing.loads.vehicle import Vehicle
from sizing.loads.vehicle.body import SIDES
from sizing.loads.vehicle.fit import Fit
from sizing.problem import Case, Layout, Span
from sizing.quantities import AXLES


def is_boosted(layout: Layout) -> bool:
    return (layout.pedal_spans.get("boost_ratio", Span()).high or 1) > 1


def _why_it_cannot_fail(car: Vehicle, layout: Layout) -> str:
    if car.failed in ("booster", "ebd"):
        has, key = (is_boosted(layout), "boost_ratio") if car.failed == "booster" else (layout.ebd, "ebd")
        return "" if has else f"there is none. Give hydraulics.{key}"
    if (car.failed == "diagonal") != (layout.split == "diagonal"):
        return f'no circuit fails so with hydraulics.split = "{layout.split}". Change one of them'
    return "" if all(car.fit.counts) else "only one axle has a brake. Remove it"


def fitted(case: Case, layout: Layout) -> Case:
    """A vehicle is told which brakes it has."""
    load, named = case.load, f'case "{case.name}": ' * bool(case.name)
    if case.forces and not (
        load.on_wheels and (case.forces.keys() <= {"hand_force"} or "pedal_force" in layout.variables)
    ):
        raise InputError(f"{named}{next(iter(case.forces))} is for a vehicle with a pedal. Give effort in its place.")
    if not isinstance(load, Vehicle | Bench):
        return case
    counts, axle = (
        {brake.prefix: brake.count for brake in layout.brakes},
        layout.parking.axle if layout.parking else "rear",
    )
    fit = Fit(
        tuple(counts.get(x, 0) for x in AXLES), layout.ebd, "rear_pedal_force" in layout.variables, SIDES.index(axle)
    )
    load = replace(load, fit=fit)
    if isinstance(load, Vehicle) and load.failed and (why := _why_it_cannot_fail(load, layout)):
        raise InputError(f'{named}load.failed = "{load.failed}": {why}.')
    if isinstance(load, Vehicle) and load.parked and not layout.parking:
        raise InputError(
            Remark.that(("parking", "hand_force"), "is missing: a parked vehicle needs it, and actuator_ratio.")
        )
    return replace(case, load=load)
