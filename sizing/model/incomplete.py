"""A brake that is given in part: whatever comes out the same however it is completed."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.brakes.disc import pad
from sizing.dimensions import Variable
from sizing.model.design import Design, Verdict, tabulate
from sizing.problem import STATED, Layout, Problem
from sizing.quantities import declared_name, find

_COMPLETIONS = 12
_SAME = 1e-9  # what rounding leaves of a dimension that cancels out
_ANY_SIZE, _ANY_DRIVE = (0.02, 2.0), (10.0, 1e6)  # SI; for what has no proportions
_NAMED = 6  # results in one sentence
_TOLD_FIRST = ("torque", "actuation_force", "peak_pressure", "stop_time", "surface_temperature", "mass")


def _size_range(layout: Layout, name: str, given: Mapping[str, float]) -> tuple[float, float]:
    """One that suits a dimension which is given and goes with the size."""
    for brake in layout.brakes:
        for each in brake.variables:
            value = given.get(brake.prefix + each.name, 0)
            if each.of and brake.prefix + each.of == name and value > 0 and (each.low or 0) > 0 and each.high:
                return value / each.high, value / (each.low or 1)
    return _ANY_SIZE if name.endswith("radius") else _ANY_DRIVE


def _between(layout: Layout, name: str, variable: Variable, share: Array, values: Mapping[str, Array]) -> Array:
    if variable.choices:
        return np.take(variable.choices, np.round(share * (len(variable.choices) - 1)).astype(int))
    if variable.low is None or variable.high is None:
        low, high = _size_range(layout, name, {key: each for key, each in values.items() if np.ndim(each) == 0})
        return low * (high / low) ** share
    of = values[name.removesuffix(variable.name) + variable.of] if variable.of else 1.0
    return of * (variable.low + share * (variable.high - variable.low))


def _completed(layout: Layout, given: Mapping[str, float], missing: Sequence[str]) -> dict[str, Array]:
    """Brakes that differ in all that is missing, over its sane proportions; then as many for each key alone."""
    shuffle, steps = np.random.default_rng(0).permutation, np.linspace(0, 1, _COMPLETIONS)
    values: dict[str, Array] = dict(given)
    alone = np.repeat(["", *missing], _COMPLETIONS)
    for name in missing:
        share = np.concatenate([shuffle(steps), *(steps for _ in missing)])
        share = np.where((alone == name) | (alone == ""), share, 0.5)
        values[name] = _between(layout, name, layout.variables[name], share, values)
    for brake in (brake for brake in layout.brakes if brake.ties):
        guess = {each.name: values[brake.prefix + each.name] for each in brake.type.variables}
        free = [name for name in guess if brake.prefix + name in missing]
        values |= {brake.prefix + name: each for name, each in pad.tied(guess, free, brake.ties).items()}
    return values


def typical(layout: Layout) -> dict[str, float]:
    """A brake in the middle of its proportions."""
    values: dict[str, Array] = {}
    for name, variable in layout.variables.items():
        usual = variable.default if variable.low is None else None
        values[name] = _between(layout, name, variable, 0.5, values) if usual is None else usual
    return {name: float(value) for name, value in values.items()}


def _varies(figures: Sequence[float], block: int) -> bool:
    own = np.array(figures[block * _COMPLETIONS :][:_COMPLETIONS])
    return not np.allclose(own, own[0], rtol=_SAME, atol=0, equal_nan=True)


def _needs(figures: Sequence[float], missing: Sequence[str]) -> tuple[str, ...]:
    """The missing keys that these figures depend on."""
    if not _varies(figures, 0):
        return ()
    return tuple(name for block, name in enumerate(missing, 1) if _varies(figures, block)) or tuple(missing)


def _listed(names: Sequence[str]) -> str:
    names = list(dict.fromkeys(names))
    *others, last = names if len(names) <= _NAMED + 1 else [*names[:_NAMED], f"{len(names) - _NAMED} more"]
    return f"{', '.join(others)} and {last}" if others else last


def _open_points(
    layout: Layout, results: Mapping[str, tuple[str, ...]], verdicts: Sequence[tuple[Verdict, tuple[str, ...]]]
) -> Iterator[str]:
    limits = [(verdict.name, needs) for verdict, needs in verdicts if verdict.role in ("limit", "demand")]
    for needs in sorted({*results.values(), *(needs for _, needs in limits)}, key=lambda keys: (len(keys), keys)):
        names = [name for name, own in results.items() if own == needs and "." not in name and find(name)]
        names.sort(key=lambda name: declared_name(name) not in _TOLD_FIRST)
        checks = [name for name, own in limits if own == needs]
        parts = [f"work out {_listed(names)}"] if names else []
        parts += [f"check {', '.join(dict.fromkeys(checks))}"] if checks else []
        if parts:
            yield f"Give {_listed([layout.key(name) for name in needs])} to {', and to '.join(parts)}."
    if any(verdict.role in ("fit", "strength") for verdict, _ in verdicts):
        yield "Whether the parts go together and hold was checked only as far as they are given."


def as_far_as_given(problem: Problem, layout: Layout, given: Mapping[str, float], missing: Sequence[str]) -> Design:
    """`missing` names the other variables, in the layout's order."""
    table = tabulate(problem, layout, _completed(layout, given, missing))
    needs = {name: keys for name, column in table.figures.items() if (keys := _needs(column, missing))}
    figures = {name: math.nan if name in needs else column[0] for name, column in table.figures.items()}
    verdicts, unjudged = [], []
    for column in table.verdicts:
        verdict = column[0]
        if keys := _needs([each.margin for each in column], missing):
            fault = verdict.fault.partition(" (needs ")[0]
            verdict = replace(verdict, margin=math.nan, value=math.nan, case="", fault=fault)
            unjudged.append((verdict, keys))
        verdicts.append(verdict)
    results = {name: keys for name, keys in needs.items() if name not in missing}
    notes = [*_open_points(layout, results, unjudged), *table.skipped]
    undecided = [each.name for each, _ in unjudged if each.limit and each.limit.source == STATED]
    design = Design(problem, layout, figures, verdicts, notes, missing=missing, undecided=undecided)
    design.completions = table.designs(_COMPLETIONS)
    return design
