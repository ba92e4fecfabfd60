"""The [brake] tables, and the combinations of type and materials that they allow."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product
from typing import Annotated, Any

from pydantic import create_model

from sizing.brakes import TYPES
from sizing.brakes.base import BrakeType
from sizing.errors import InputError, quote
from sizing.materials import Lining, rotors
from sizing.problem.definition import DRIVES, Brake, Span
from sizing.problem.fields import Section, choice, choices, measured, span, stated
from sizing.problem.geometry import refuse_impossible
from sizing.quantities import FRICTION, QUANTITIES
from sizing.standards import Size, standard_sizes

DEFAULT_ROTOR = "cast_iron"
DIRECTIONS = ("forward", "reverse", "both")
PRESSURE_MODELS = ("uniform_wear", "uniform_pressure")
_OF_EVERY_TYPE = ("clearance", *DRIVES)


def _standards() -> dict[str, tuple[Size, ...]]:
    """Each series by its name, and each single size by its own."""
    series = standard_sizes()
    return {**series, **{size.name: (size,) for sizes in series.values() for size in sizes}}


class BrakeSettings(Section):
    type: Annotated[tuple[str, ...], choices(lambda _: TYPES)] = ()
    lining: Annotated[tuple[str, ...], choices(lambda context: context["linings"])] = ()
    rotor: Annotated[tuple[str, ...], choices(lambda _: rotors())] = (DEFAULT_ROTOR,)
    standard: Annotated[tuple[str, ...], choices(lambda _: _standards())] = ()
    friction: Annotated[float | None, measured("ratio", FRICTION)] = None
    direction: Annotated[str, choice(*DIRECTIONS)] = "forward"
    pressure_model: Annotated[str | None, choice(*PRESSURE_MODELS)] = None


def _keys(brake_type: BrakeType) -> list[str]:
    return [*(variable.name for variable in brake_type.variables), *_OF_EVERY_TYPE]


_SPANS: dict[str, Any] = {
    name: (Annotated[Span | None, span(QUANTITIES[name])], None) for each in TYPES.values() for name in _keys(each)
}
BrakeTable: type[BrakeSettings] = create_model("BrakeTable", __base__=BrakeSettings, **_SPANS)


def _pairs(table: BrakeSettings, known: Mapping[str, Lining]) -> Iterator[tuple[BrakeType, Lining]]:
    """Each type with the linings that suit it. A named type keeps the named linings even if none does."""
    named = [known[name] for name in table.lining]
    for brake_type in (TYPES[name] for name in table.type or TYPES):
        suited = [each for each in named or known.values() if brake_type.family in each.suits]
        if table.type and not suited:
            suited = named
        yield from ((brake_type, lining) for lining in suited if named or not lining.wet)


def _in_standard_sizes(brakes: list[Brake], table: BrakeSettings, where: str) -> Iterator[Brake]:
    """Each brake in each size that it can have. A named type that has none of them keeps its free dimensions."""
    sizes = {size.name: size for name in table.standard for size in _standards()[name]}.values()
    used = False
    for brake in brakes:
        own = [size for size in sizes if size.values.keys() <= {*_keys(brake.type)}]
        if table.type and not own:
            yield brake
        for size in own:
            if all(brake.spans.get(name, Span()).allows(value) for name, value in size.values.items()):
                used = True
                fixed = {name: Span.of(value) for name, value in size.values.items()}
                yield replace(brake, standard=size.name, spans={**brake.spans, **fixed})
    if not used:
        raise InputError(
            f"{where}.standard = {quote(list(table.standard))}: none of these sizes suits the listed types and "
            "dimensions. Widen the ranges or choose another series; `brakesize materials` lists them."
        )


def read_brakes(table: BrakeSettings, known: Mapping[str, Lining], where: str) -> list[Brake]:
    spans = {name: value for name, value in stated(table).items() if isinstance(value, Span)}
    drives = [name for name in DRIVES if name in spans]
    if len(drives) > 1:
        raise InputError(f"{where}: {' and '.join(drives)} follow from each other. Keep one; put the rest in [limits].")
    pairs = list(_pairs(table, known))
    if not pairs:
        raise InputError(f"{where}.lining: no type suits {', '.join(table.lining)}. Name a type or another lining.")
    types = list(dict.fromkeys(brake_type for brake_type, _ in pairs))
    strays = [name for name in spans if not any(name in _keys(each) for each in types)]
    if table.pressure_model and not any(each.flat for each in types):
        strays.append("pressure_model")
    if strays:
        remedy = f"Remove it. {types[0].name} has: {', '.join(_keys(types[0]))}."
        raise InputError(*(f"{where}.{name}: no listed type has this key. {remedy}" for name in strays))
    brakes = [
        Brake(
            type=brake_type,
            lining=lining,
            lining_named=bool(table.lining),
            rotor=rotors()[rotor],
            friction=table.friction,
            direction=table.direction,
            pressure_model=table.pressure_model if brake_type.flat else None,
            drive=(drives or DRIVES)[0],
            spans={name: value for name, value in spans.items() if name in _keys(brake_type)},
        )
        for (brake_type, lining), rotor in product(pairs, table.rotor)
    ]
    for brake in {brake.type.name: brake for brake in brakes}.values():
        refuse_impossible(brake, where)
    return list(_in_standard_sizes(brakes, table, where)) if table.standard else brakes
