"""Geometry that cannot be computed at all, as against geometry that is merely odd."""

from collections.abc import Mapping

from sizing.dimensions import SECOND
from sizing.errors import InputError, Place, Remark, as_remark
from sizing.problem import Brake, Span
from sizing.quantities import quantity
from sizing.units import format_value

_ORDERED = (
    ("inner_radius", "outer_radius"),
    ("start_angle", "end_angle"),
    ("second_start_angle", "second_end_angle"),
    ("rotor_thickness", "radius"),
)
_ARCS = ("wrap_angle", "contact_angle", "second_contact_angle", "pad_angle")
_SLIVER = 1e-6  # of a radian or a radius: much less is lost in rounding, and the formulas then divide by zero


def _refuse_slivers(spans: Mapping[str, Span], where: Place) -> None:
    radius = spans.get("radius", Span()).low or 0.0
    for name, least in {**dict.fromkeys(_ARCS, _SLIVER), "rotor_thickness": _SLIVER * radius}.items():
        high = spans.get(name, Span()).high
        if high is not None and high < least:
            shown = format_value(high, quantity(name).kind)
            raise InputError(
                Remark.that((name,), f"({shown}) is too small a part of the drum or disc. Check its unit.")
            ).within(where)


def refuse_impossible(brake: Brake, where: Place) -> None:
    """Raise InputError if no value that the brake's spans allow makes sense."""
    spans = dict(brake.spans)
    _refuse_slivers(spans, where)
    for name in ("start_angle", "end_angle"):
        if name in spans:
            spans.setdefault(SECOND + name, spans[name])
    for smaller, larger in _ORDERED:
        low = spans[smaller].low if smaller in spans else None
        high = spans[larger].high if larger in spans else None
        if low is not None and high is not None and low >= high:
            shown = [format_value(value, quantity(smaller).kind) for value in (low, high)]
            said = f"({shown[0]}) is not below {larger} ({shown[1]}). Correct one of them."
            raise InputError(Remark.that((smaller,), said)).within(where)
    for variable in brake.variables:
        span = spans.get(variable.name)
        if span and not brake.has_automatic_range(variable.name) and None in (span.low, span.high):
            raise InputError(Remark.that((*where, variable.name), "has no automatic range: give both min and max."))
    if brake.type.impossible and (fault := brake.type.impossible({name: each.choices for name, each in spans.items()})):
        raise InputError(as_remark(fault).under(where))
