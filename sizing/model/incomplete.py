"""A brake that is given in part: whatever comes out the same however it is completed."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from sizing.arrays import Array
from sizing.brakes.disc import pad
from sizing.dimensions import Variable
from sizing.model.design import Design, tabulate
from sizing.model.judging.verdicts import Verdict
from sizing.problem import STATED, Layout, Problem
from sizing.quantities import declared_name, find

_COMPLETIONS = 12
_EXTREMES = 64  # further ones, with each key at one end of its range: a limit is at its worst among these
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
    """Brakes that differ in all that is missing, over its sane proportions; as many for each key alone; extremes."""
    random, steps = np.random.default_rng(0), np.linspace(0, 1, _COMPLETIONS)
    values: dict[str, Array] = dict(given)
    alone = np.repeat(["", *missing], _COMPLETIONS)
    for name in missing:
        share = np.concatenate([random.permutation(steps), *(steps for _ in missing)])
        share = np.where((alone == name) | (alone == ""), share, 0.5)
        share = np.append(share, random.integers(2, size=_EXTREMES))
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


def _bounds(layout: Layout, needs: Mapping[str, tuple[str, ...]]) -> Iterator[str]:
    for keys in dict.fromkeys(needs.values()):
        names = _listed([name for name, own in needs.items() if own == keys])
        given = _listed([layout.key(name) for name in keys])
        yield f"Give {given} for the exact worst case of {names}: the worst of the usual proportions was taken."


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


def _at_worst(column: Sequence[Verdict]) -> Verdict:
    """For a figure that is known, but whose worst case moves with the missing keys."""
    judged = [each for each in column if not math.isnan(each.margin)]
    worst = min(judged, key=lambda each: each.margin)
    return replace(worst, undecided=worst.fails and not all(each.fails for each in judged))


def _unjudged(column: Sequence[Verdict]) -> Verdict:
    """It leaves the brake undecided if the user asked, if the load may not be mastered, or if nothing usual passes."""
    first, fails = column[0], [each.fails for each in column if not math.isnan(each.margin)]
    asked = first.limit is not None and (first.limit.source == STATED or first.limit.of_a_rule)
    doubtful = any(fails) if first.role == "demand" else all(fails) and first.role != "proportion"
    fault = first.fault.partition(" (needs ")[0]
    return replace(first, margin=math.nan, value=math.nan, case="", fault=fault, undecided=asked or doubtful)


def as_far_as_given(problem: Problem, layout: Layout, given: Mapping[str, float], missing: Sequence[str]) -> Design:
    """`missing` names the other variables, in the layout's order."""
    table = tabulate(problem, layout, _completed(layout, given, missing))
    needs = {name: keys for name, column in table.figures.items() if (keys := _needs(column, missing))}
    figures = {name: math.nan if name in needs else column[0] for name, column in table.figures.items()}
    shown = {name.rpartition(".")[2] for name, figure in figures.items() if math.isfinite(figure)}
    torques_shown = all(brake.prefix + "torque" in shown for brake in layout.brakes)
    verdicts, unjudged, bounded = [], [], {}
    for column in table.verdicts:
        verdict = column[0]
        if keys := _needs([each.margin for each in column], missing):
            if verdict.name in shown if verdict.limit else verdict.role == "demand" and torques_shown:
                verdict = _at_worst(column)
                bounded[verdict.name] = keys
            else:
                verdict = _unjudged(column)
                unjudged.append((verdict, keys))
        verdicts.append(verdict)
    results = {name: keys for name, keys in needs.items() if name not in missing}
    notes = [*_bounds(layout, bounded), *_open_points(layout, results, unjudged), *table.skipped]
    design = Design(problem, layout, figures, verdicts, notes, missing=missing, prescribed=table.prescribed)
    design.completions = table.designs(_COMPLETIONS)
    return design
