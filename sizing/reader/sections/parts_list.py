"""Keys that give a pad or its pistons as a parts list does, turned into the brake's own variables."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from sizing.brakes.actuators import piston_area
from sizing.brakes.disc import pad
from sizing.errors import InputError, Place, Remark
from sizing.problem import Span
from sizing.quantities import quantity
from sizing.reader.fields import Section, entry, measured, read_list, read_measure, span_fields
from sizing.units import format_value

_MOST_STAGGERED = 4  # bores behind one pad
_AGREE = 0.02  # between figures that say the same thing, as parts lists round them


def _read_bores(value: object) -> tuple[float, ...]:
    of = quantity("piston_diameter")
    return tuple(read_measure(item, of.kind, of.domain) for item in read_list(value))


PISTON_FIELDS: dict[str, Any] = {
    "piston_set": entry(_read_bores, (), "all the bores behind one pad"),
    **span_fields(["piston_area"]),
}
PAD_FIELDS: dict[str, Any] = {name: entry(measured(quantity(name).kind), None) for name in pad.KEYS}


def with_pistons(section: Section, spans: Mapping[str, Span], where: Place) -> dict[str, Span]:
    """The `spans` with a set or an area as equal pistons of the same area."""
    spans, bores = dict(spans), getattr(section, "piston_set", ())
    given = [name for name in ("piston_set", "piston_area", "piston_diameter") if getattr(section, name, None)]
    if len(given) > 1 or (given and given[0] != "piston_diameter" and "pistons" in spans):
        other = given[1] if len(given) > 1 else "pistons"
        raise InputError(
            Remark.that((given[0],), f"stands for all the pistons behind one pad. Remove it or {other}.")
        ).within(where)
    if bores:
        spans |= {"piston_diameter": Span.of(math.hypot(*bores) / len(bores) ** 0.5), "pistons": Span.of(len(bores))}
    if area := spans.pop("piston_area", None):
        low, high, *listed = (x and math.sqrt(x / piston_area(1.0)) for x in (area.low, area.high, *area.choices))
        spans["piston_diameter"] = Span(low, high, tuple(bore for bore in listed if bore))
    return spans


def piston_traps(section: Section, where: Place, *, on_a_disc: bool) -> Iterator[Remark]:
    """A sentence for each way of writing that is easily meant otherwise."""
    bores, counts = (getattr(section, name, None) or Span() for name in ("piston_diameter", "pistons"))
    if 1 < bores.listed <= _MOST_STAGGERED:
        said = f"lists {bores.listed} bores, of which one is picked. If they all stand behind one pad, give them as"
        yield Remark.that((*where, "piston_diameter"), f"{said} piston_set.")
    if on_a_disc and counts.fixed and (count := counts.choices[0]) > 2 and count % 2 == 0:
        said = f"= {count:g} counts those behind one pad, so the caliper has {2 * count:g}. A {count:g}-piston caliper"
        said += f" has pistons = {count / 2:g}, and half the torque. piston_set leaves no doubt."
        yield Remark.that((*where, "pistons"), said)


def with_pad(section: Section, spans: Mapping[str, Span], where: Place) -> tuple[dict[str, Span], dict[str, float]]:
    """The `spans` with what the pad's figures fix, and those figures that are left to tie free dimensions."""
    given = {name: value for name in pad.KEYS if (value := getattr(section, name))}
    if "effective_radius" in given and getattr(section, "pressure_model", None) == "uniform_pressure":
        raise InputError(
            Remark.that((*where, "effective_radius"), "is that of a run-in pad: remove it, or pressure_model.")
        )
    fixed = {name: span.choices[0] for name, span in spans.items() if span.fixed}
    if not (given and (found := pad.dimensions(fixed | given))):
        return dict(spans), given
    if not 0 < found["inner_radius"] < found["outer_radius"] or found.get("pad_angle", 0) > 2 * math.pi:
        said = f"with this {' and '.join(given)} the pad does not lie on the disc. Check the figures."
        raise InputError(Remark.at(where, said))
    own = pad.figures(found["outer_radius"], found["inner_radius"], (fixed | found).get("pad_angle", math.nan))
    radii = fixed.keys() & {"outer_radius", "inner_radius"}
    for name, value in given.items():
        if abs(own[name] / value - 1) > _AGREE and not (name == "pad_height" and len(radii) == 1):
            shown = (format_value(each, quantity(name).kind) for each in (value, own[name]))
            said = "= {}: the other dimensions give {}. Remove one of them.".format(*shown)
            raise InputError(Remark.that((*where, name), said))
    for name, value in found.items():
        if not spans.get(name, Span()).allows(value):
            said = f"{' and '.join(given)} put it outside its range. Remove one of them."
            raise InputError(Remark.at((*where, name), said))
    return {**spans, **{name: Span.of(value) for name, value in found.items()}}, {}
