"""Keys that give a pad or its pistons as a parts list does, turned into the brake's own variables."""

import math
from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from sizing.brakes.actuators import piston_area
from sizing.brakes.disc import pad
from sizing.errors import InputError
from sizing.problem import Span
from sizing.quantities import quantity
from sizing.reader.fields import Section, measured, read_list, read_measure, span_fields
from sizing.units import format_value

_MOST_STAGGERED = 4  # bores behind one pad
_AGREE = 0.02  # between figures that say the same thing, as parts lists round them


def _read_bores(value: object) -> tuple[float, ...]:
    of = quantity("piston_diameter")
    return tuple(read_measure(item, of.kind, of.domain) for item in read_list(value))


PISTON_FIELDS: dict[str, Any] = {
    "piston_set": (Annotated[tuple[float, ...], _read_bores, "all the bores behind one pad"], ()),
    **span_fields(["piston_area"]),
}
PAD_FIELDS: dict[str, Any] = {name: (Annotated[float | None, measured(quantity(name).kind)], None) for name in pad.KEYS}


def with_pistons(section: Section, spans: Mapping[str, Span], where: str) -> dict[str, Span]:
    """The `spans` with a set or an area as equal pistons of the same area."""
    spans, bores = dict(spans), getattr(section, "piston_set", ())
    given = [name for name in ("piston_set", "piston_area", "piston_diameter") if getattr(section, name, None)]
    if len(given) > 1 or (given and given[0] != "piston_diameter" and "pistons" in spans):
        other = given[1] if len(given) > 1 else "pistons"
        raise InputError(f"{where}: {given[0]} stands for all the pistons behind one pad. Remove it or {other}.")
    if bores:
        spans |= {"piston_diameter": Span.of(math.hypot(*bores) / len(bores) ** 0.5), "pistons": Span.of(len(bores))}
    if area := spans.pop("piston_area", None):
        low, high, *listed = (x and math.sqrt(x / piston_area(1.0)) for x in (area.low, area.high, *area.choices))
        spans["piston_diameter"] = Span(low, high, tuple(bore for bore in listed if bore))
    return spans


def piston_traps(section: Section, where: str, *, on_a_disc: bool) -> Iterator[str]:
    """A sentence for each way of writing that is easily meant otherwise."""
    bores, counts = (getattr(section, name, None) or Span() for name in ("piston_diameter", "pistons"))
    if 1 < bores.listed <= _MOST_STAGGERED:
        yield (
            f"{where}.piston_diameter lists {bores.listed} bores, of which one is picked. If they all stand behind "
            "one pad, give them as piston_set."
        )
    if on_a_disc and counts.fixed and (count := counts.choices[0]) > 2 and count % 2 == 0:
        yield (
            f"{where}.pistons = {count:g} counts those behind one pad, so the caliper has {2 * count:g}. A "
            f"{count:g}-piston caliper has pistons = {count / 2:g}, and half the torque. piston_set leaves no doubt."
        )


def with_pad(section: Section, spans: Mapping[str, Span], where: str) -> tuple[dict[str, Span], dict[str, float]]:
    """The `spans` with what the pad's figures fix, and those figures that are left to tie free dimensions."""
    given = {name: value for name in pad.KEYS if (value := getattr(section, name))}
    if "effective_radius" in given and getattr(section, "pressure_model", None) == "uniform_pressure":
        raise InputError(f"{where}.effective_radius is that of a run-in pad: remove it, or pressure_model.")
    fixed = {name: span.choices[0] for name, span in spans.items() if span.fixed}
    if not (given and (found := pad.dimensions(fixed | given))):
        return dict(spans), given
    if not 0 < found["inner_radius"] < found["outer_radius"] or found.get("pad_angle", 0) > 2 * math.pi:
        raise InputError(
            f"{where}: with this {' and '.join(given)} the pad does not lie on the disc. Check the figures."
        )
    own = pad.figures(found["outer_radius"], found["inner_radius"], (fixed | found).get("pad_angle", math.nan))
    radii = fixed.keys() & {"outer_radius", "inner_radius"}
    for name, value in given.items():
        if abs(own[name] / value - 1) > _AGREE and not (name == "pad_height" and len(radii) == 1):
            shown = (format_value(each, quantity(name).kind, "si") for each in (value, own[name]))
            raise InputError(
                "{}.{} = {}: the other dimensions give {}. Remove one of them.".format(where, name, *shown)
            )
    for name, value in found.items():
        if not spans.get(name, Span()).allows(value):
            raise InputError(f"{where}.{name}: {' and '.join(given)} put it outside its range. Remove one of them.")
    return {**spans, **{name: Span.of(value) for name, value in found.items()}}, {}
