"""One brake with every figure worked out, and the verdict on each of its limits."""

import copy
import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError
from sizing.model.assumed import assumed
from sizing.model.demands import closed_window
from sizing.model.evaluation import Evaluation, Model
from sizing.model.limits import mechanics_only
from sizing.model.omissions import skipped_limits, unchecked
from sizing.model.verdicts import TOLERANCE, Check, Role
from sizing.problem import Layout, Limit, Problem
from sizing.quantities import CASE, WORST
from sizing.units import System, format_value

if TYPE_CHECKING:
    from sizing.model.fem_check import Solved

ON_LIMIT = 0.02  # a margin this small is what rounding leaves of a limit that governs


@dataclass(frozen=True)
class Verdict:
    """A check of one brake, in its worst corner. `margin` is NaN where the brake locks and has no such figure."""

    name: str
    role: Role
    margin: float  # 1 − demand ÷ limit
    fault: str
    limit: Limit | None
    value: float
    case: str
    quiet: bool = False
    reserve: float = 0.0  # the least margin that passes

    @property
    def key(self) -> str:
        return f"{self.case}.{self.name}" if self.case else self.name

    @property
    def fails(self) -> bool:
        return self.margin < self.reserve - TOLERANCE

    @property
    def lacks_only_reserve(self) -> bool:
        return self.fails and self.margin >= -TOLERANCE

    @property
    def governs(self) -> bool:
        return self.role != "proportion" and not self.quiet and -TOLERANCE <= self.margin - self.reserve < ON_LIMIT


class Design(Mapping[str, Any]):
    """A brake and its results. As a mapping it is what `check --json` prints: each name with its SI value."""

    solved: Sequence["Solved"] = ()  # by finite elements, if that was asked for
    completions: Sequence["Design"] = ()  # of a brake that is given in part

    def __init__(
        self,
        problem: Problem,
        layout: Layout,
        figures: dict[str, float],
        verdicts: list[Verdict],
        skipped: list[str],
        *,
        missing: Sequence[str] = (),
        undecided: Sequence[str] = (),
    ) -> None:
        """`missing` are the variables that were not given, and `undecided` the user's limits that need them."""
        self.problem, self.layout = problem, layout
        self.missing, self.undecided = [layout.key(name) for name in missing], list(dict.fromkeys(undecided))
        self.figures = {name: value for name, value in figures.items() if _exists(name, value)}
        self.verdicts = verdicts
        self.exercise = all(mechanics_only(problem, brake) for brake in layout.brakes)
        binding = ("limit", "demand", "strength", *(() if self.exercise else ("fit",)))
        self.failures = [verdict for verdict in verdicts if verdict.fails and verdict.role in binding]
        oddities = [verdict for verdict in verdicts if verdict.fails and verdict.role not in binding]
        self.warnings = list(dict.fromkeys(f"{verdict.name}: {verdict.fault}" for verdict in oddities))
        self.warnings += [
            f"{name}: not among the values that the problem allows"
            for name, span in layout.spans.items()
            if name in self.figures and not span.allows(self.figures[name])
        ]
        self.warnings += [*(closed_window(problem) if self.failures else ()), *problem.idle_keys]
        self.assumed = assumed(problem, layout, self.figures, {each.name: each.margin for each in self.limits[::-1]})
        self.not_checked = [*skipped, *unchecked(problem, layout, figures)]
        self._items: dict[str, Any] = {
            **{key: text for key, text in layout.labels.items() if text},
            "feasible": not (self.failures or undecided),
            "violations": list(dict.fromkeys(verdict.name for verdict in self.failures)),
            **self.figures,
            **self._worst(),
            **{verdict.name + CASE: verdict.case for verdict in reversed(self.limits) if self._is_tightest(verdict)},
            **self._life_basis(),
            **({"missing": self.missing} if missing else {}),
            "limited_by": self._limited_by(),
            "warnings": self.warnings,
            "assumed": self.assumed,
            "not_checked": self.not_checked,
        }

    def with_reference(
        self, solved: Sequence["Solved"], figures: dict[str, float], warnings: list[str], not_checked: list[str]
    ) -> "Design":
        """A copy with what the finite elements add. They change no verdict."""
        new = copy.copy(self)
        new.solved, new.figures = solved, self.figures | figures
        new.warnings, new.not_checked = (
            list(dict.fromkeys(lines)) for lines in (self.warnings + warnings, self.not_checked + not_checked)
        )
        new._items = self._items | figures | {"warnings": new.warnings, "not_checked": new.not_checked}
        return new

    def refuse_incomplete(self, purpose: str) -> None:
        if not self.layout.brakes:
            raise InputError(f"{self.problem.origin}: {purpose} needs a brake. Add [front] or [rear].")
        if self.missing:
            raise InputError(f"{self.problem.origin}: {purpose} needs the whole brake. Add {', '.join(self.missing)}.")

    @property
    def values_of_variables(self) -> dict[str, float]:
        return {name: self.figures[name] for name in self.layout.variables if name in self.figures}

    @property
    def limits(self) -> list[Verdict]:
        """The verdicts on limits, tightest first."""
        judged = [verdict for verdict in self.verdicts if verdict.limit and not math.isnan(verdict.margin)]
        return sorted(judged, key=lambda verdict: verdict.margin)

    def _worst(self) -> dict[str, float]:
        worst = {verdict.name + WORST: verdict.value for verdict in reversed(self.limits)}
        return {name: worst[name] for name in sorted(worst) if math.isfinite(worst[name])}

    def _is_tightest(self, verdict: Verdict) -> bool:
        """Among the verdicts on its name, and for one case only."""
        rivals = (each.margin for each in self.verdicts if each.name == verdict.name)
        return bool(verdict.case) and not any(margin < verdict.margin for margin in rivals)

    def _life_basis(self) -> dict[str, str]:
        if not any(name.endswith(("lining_life", "lining_hours")) for name in self.figures):
            return {}
        linings = [lining for brake in self.layout.brakes for lining in brake.linings]
        known = "your wear_rate" if all("wear_rate" in lining.stated for lining in linings) else "listed wear_rate"
        return {"life_basis": known if all(lining.wear_rate for lining in linings) else "order of magnitude"}

    def _limited_by(self) -> list[str]:
        near = [verdict for verdict in self.verdicts if verdict.governs]
        names = [verdict.key for verdict in sorted(near, key=lambda verdict: (not verdict.limit, verdict.margin))]
        for name, span in self.layout.spans.items():
            ends = () if span.choices or name not in self.figures else (span.low, span.high)
            if any(end is not None and abs(self.figures[name] - end) <= ON_LIMIT / 4 * abs(end) for end in ends):
                names.append(name)
        return list(dict.fromkeys(names))

    def __getitem__(self, name: str) -> Any:
        return self._items[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        verdict = "fails " + ", ".join(self["violations"]) if self.failures else "feasible"
        return f"<Design {self.layout.type_name} {self.layout.lining_name}: {verdict}>"


def _exists(name: str, value: float) -> bool:
    """False for a figure that a locked brake lacks, and for that of a leading or trailing shoe where none is."""
    return math.isfinite(value) and not (value == 0 and ("leading_" in name or "trailing_" in name))


def _faults(check: Check, count: int, system: System) -> list[str]:
    """For each brake, what is wrong if the check fails, with the figures of the corner that falls furthest short."""
    if check.comparison is None:
        return [check.fault] * count
    kind, *sides = check.comparison
    needed, available = (side.reshape(-1, count) for side in np.broadcast_arrays(*sides, np.zeros(count))[:2])
    with np.errstate(invalid="ignore"):
        worst = np.nan_to_num(needed - available, nan=-np.inf).argmax(axis=0), range(count)

    def shown(figure: float) -> str:
        return "no end of it" if math.isinf(figure) else format_value(figure, kind, system, 3)

    return [
        check.fault if math.isnan(need - has) else f"{check.fault} (needs {shown(need)}, has {shown(has)})"
        for need, has in zip(needed[worst].tolist(), available[worst].tolist(), strict=True)
    ]


def _verdicts(check: Check, count: int, system: System) -> list[Verdict]:
    shape = np.broadcast_shapes(np.shape(check.excess), (1, count))
    excess = np.broadcast_to(check.excess, shape)
    value = np.broadcast_to(np.nan if check.value is None else check.value, shape)
    ranked = np.nan_to_num(excess, nan=-np.inf)
    rows = ranked.argmax(axis=0)
    cases = np.broadcast_to(check.cases, len(excess))
    # No case governs where another is just as bad.
    alone = ~((ranked == ranked.max(axis=0)) & (cases[:, None] != cases[rows])).any(axis=0)
    worst = zip(
        excess[rows, range(count)].tolist(),
        value[rows, range(count)].tolist(),
        np.where(alone, cases[rows], "").tolist(),
        _faults(check, count, system),
        strict=True,
    )
    return [
        Verdict(check.name, check.role, -over, fault, check.limit, figure, case, check.quiet, check.reserve)
        for over, figure, case, fault in worst
    ]


@dataclass(frozen=True)
class Tabulation:
    """Each figure and each verdict, with an entry for every brake."""

    problem: Problem
    layout: Layout
    figures: dict[str, list[float]]
    verdicts: list[list[Verdict]]
    skipped: list[str]

    def designs(self, count: int | None = None) -> list[Design]:
        """The first `count` of them, or all."""
        return [
            Design(
                self.problem,
                self.layout,
                {name: column[i] for name, column in self.figures.items()},
                [each[i] for each in self.verdicts],
                self.skipped,
            )
            for i in range(count or len(self.verdicts[0]))
        ]


def describe(problem: Problem, layout: Layout, values: Mapping[str, Array]) -> list[Design]:
    """Evaluate in full the brakes whose variables are `values`, each a number or a list."""
    return tabulate(problem, layout, values).designs()


def tabulate(problem: Problem, layout: Layout, values: Mapping[str, Array]) -> Tabulation:
    arrays = {name: np.atleast_1d(np.asarray(value, float)) for name, value in values.items()}
    count = max(map(len, arrays.values()))
    evaluation = Model(problem, layout)({name: np.broadcast_to(array, count) for name, array in arrays.items()})
    figures = {name: np.broadcast_to(evaluation.nominal(name), count).tolist() for name in evaluation.figures}
    skipped = list(dict.fromkeys(skipped_limits(problem, evaluation.checks)))
    verdicts = [_verdicts(check, count, problem.units) for check in evaluation.checks]
    return Tabulation(problem, layout, figures, verdicts, skipped)


def _groups(keys: Iterable[object]) -> Iterable[list[int]]:
    groups: dict[object, list[int]] = {}
    for index, key in enumerate(keys):
        groups.setdefault(key, []).append(index)
    return groups.values()


def describe_each(problem: Problem, brakes: Sequence[tuple[Layout, Mapping[str, float]]]) -> list[Design]:
    """The designs of these brakes, in order. Those that share one layout object are evaluated in one call."""
    designs: dict[int, Design] = {}
    for indices in _groups(id(layout) for layout, _ in brakes):
        layout = brakes[indices[0]][0]
        columns = {name: [brakes[index][1][name] for index in indices] for name in layout.variables}
        designs |= zip(indices, describe(problem, layout, columns), strict=True)
    return [designs[index] for index in range(len(brakes))]


def evaluate_by_layout(
    designs: Sequence[Design], wanted: Collection[str] | None = ()
) -> Iterator[tuple[list[int], Evaluation]]:
    """A design keeps only its results, so the model is run again for what lies between them, a layout at a time."""
    for numbers in _groups((id(design.problem), id(design.layout)) for design in designs):
        problem, layout = designs[numbers[0]].problem, designs[numbers[0]].layout
        values = {
            name: np.array([designs[n].figures.get(name, math.nan) for n in numbers]) for name in layout.variables
        }
        yield numbers, Model(problem, layout, wanted)(values)
