"""The one brake that a problem file gives, in full or in part."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

from sizing.errors import Faults, InputError, Remark
from sizing.model.design import Design, describe
from sizing.model.incomplete import as_far_as_given
from sizing.problem import DRIVES, Brake, Layout, Limit, Problem
from sizing.quantities import declared_name, quantity
from sizing.units.kinds import System, how_to_write

_WORTH_SHOWING = ("torque", "peak_pressure", "brake_factor", "line_pressure")
_OTHER_WAYS = "To search, use `brakesize size`; for a design that it found, add --designs designs.csv."


def check_problem(problem: Problem) -> Design:
    """The one brake that the problem fixes."""
    try:
        layout = _only_layout(problem)
        values = _fixed_values(problem, layout)
        if missing := [name for name in layout.variables if name not in values]:
            design = as_far_as_given(problem, layout, values, missing)
            if not (layout.spans and any(declared_name(name) in _WORTH_SHOWING for name in design.figures)):
                raise InputError(*(_ask_for(layout, name, problem.units) for name in missing), _OTHER_WAYS)
        else:
            (design,) = describe(problem, layout, values)
        _refuse_idle_limits(design.completions or [design])
    except InputError as error:
        raise error.within(problem.origin) from None
    return design


def gives_one_brake(problem: Problem, *, whole: bool) -> bool:
    """Whether it leaves no choice and fixes that brake's size; or, for `whole`, leaves nothing to search."""
    try:
        layout = _only_layout(problem)
        values = _fixed_values(problem, layout)
    except InputError:
        return False
    sizes = [brake.prefix + brake.type.size_variable for brake in layout.brakes]
    return values.keys() >= set(layout.variables if whole else sizes)


def _only_layout(problem: Problem) -> Layout:
    """With a pinned friction and no lining named, the brake has none: only its mechanics can be given."""
    layouts = [replace(layout, brakes=tuple(map(_unlined, layout.brakes))) for layout in problem.described]
    varied = [key for key in layouts[0].labels if len({layout.labels.get(key) for layout in layouts}) > 1]
    if varied or any(layout != layouts[0] for layout in layouts):
        what = " and ".join(varied) or "[brake] table"
        remedy = " (or friction = ... for the mechanics alone)" if "lining" in what else ""
        raise InputError(f"check needs one brake: give a single {what}{remedy}. {_OTHER_WAYS}")
    return layouts[0]


def _unlined(brake: Brake) -> Brake:
    if brake.friction is None or brake.lining_named:
        return brake
    if brake.second_lining:
        raise InputError("second_lining is named but lining is not: name both, or give second_friction instead.")
    return replace(brake, lining=None)


def _fixed_values(problem: Problem, layout: Layout) -> dict[str, float]:
    needs_rotor = any(case.load.makes_heat and not case.load.includes_rotor for case in problem.cases)
    values, faults = {}, Faults()
    for name, variable in layout.variables.items():
        span = layout.spans.get(name)
        if span and span.fixed:
            values[name] = span.choices[0]
        elif span:
            several = " For the bores behind one pad, write piston_set." * (variable.name == "piston_diameter")
            faults.append(Remark.that(layout.place(name), f"is a range or a list: give one value.{several}"))
        elif variable.default is not None:
            values[name] = variable.default
        elif variable.optional or (variable.name == "rotor_thickness" and not needs_rotor):
            values[name] = math.nan
    if faults:
        raise InputError(*faults, _OTHER_WAYS)
    return values


def _ask_for(layout: Layout, name: str, system: System) -> str:
    if layout.variables[name].name in DRIVES:
        drives = [*DRIVES, *(f"actuator.{b.actuator.effort}" for b in layout.brakes if b.actuator)]
        return Remark.that(layout.place(name), f"is missing: give exactly one of {', '.join(drives)}.")
    of = quantity(name)
    return Remark.that(layout.place(name), f"is missing: add the {of.meaning}. {how_to_write(of.kind, system)}")


def _refuse_idle_limits(designs: Sequence[Design]) -> None:
    judged = {
        each.limit for design in designs for each in design.verdicts if design.failures or not math.isnan(each.margin)
    }
    if idle := idle_limits(designs[0].problem, judged):
        raise idle


def idle_limits(problem: Problem, judged: Collection[Limit | None]) -> InputError | None:
    """An error for the stated limits that nothing was judged against, unless every case has replaced them."""
    in_force = {limit for case in problem.cases for limit in problem.limits_in(case)}
    remedy = "Add what it is worked out from (a load, a rotor_thickness, a type that has it), or remove the limit."
    idle = {limit.key: limit for limit in problem.limits if limit in in_force and limit not in judged}
    said = f"cannot be checked: there is no such result here. {remedy}"
    faults: list[str] = [Remark.that(problem.place_of(limit), said) for limit in idle.values()]
    if "radius" in idle:
        faults.append("A limit on radius or diameter is for drums. outer_diameter limits the size of any type.")
    return InputError(*faults) if faults else None
