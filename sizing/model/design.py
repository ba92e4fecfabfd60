"""One brake with every figure worked out, and the verdict on each of its limits."""

import copy
import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sizing.arrays import Array
from sizing.errors import InputError
from sizing.model.afterwards.solved import Solved
from sizing.model.evaluation import Evaluation, Model
from sizing.model.judging.advice import shortfalls
from sizing.model.judging.assumed import assumed
from sizing.model.judging.clauses import findings
from sizing.model.judging.demands import closed_window
from sizing.model.judging.omissions import skipped_limits, unchecked
from sizing.model.judging.verdicts import ON_LIMIT, Verdict, verdicts_of
from sizing.problem import Layout, Problem
from sizing.quantities import CASE, WORST


class Design(Mapping[str, Any]):
    """A brake and its results. As a mapping it is what `check --json` prints: each name with its SI value."""

    solved: Sequence[Solved] = ()  # by finite elements, if that was asked for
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
        prescribed: Collection[str] = (),
    ) -> None:
        """`missing` are the variables that were not given, and `prescribed` the figures that a case itself fixes."""
        self.problem, self.layout, self.prescribed = problem, layout, prescribed
        self.missing = [layout.key(name) for name in missing]
        self.undecided = list(dict.fromkeys(verdict.name for verdict in verdicts if verdict.undecided))
        self.sound = not (
            self.undecided or any(x.fails and x.role != "proportion" for x in verdicts)
        )  # as a search asks
        self.findings = findings(problem, verdicts) if problem.clauses else []
        self.open_clauses = [each for each in self.findings if each.verdict == "undecided"]
        self.broken_clauses = [each.clause for each in self.findings if each.clause.verdict == "fails"]
        self.figures = {name: value for name, value in figures.items() if _exists(name, value)}
        self.verdicts = verdicts
        self.failures = [verdict for verdict in verdicts if verdict.fails and verdict.role != "proportion"]
        oddities = [verdict for verdict in verdicts if verdict.fails and verdict.role == "proportion"]
        self.warnings = [*problem.cautions, *dict.fromkeys(f"{each.name}: {each.fault}" for each in oddities)]
        self.warnings += [
            f"{name}: not among the values that the problem allows"
            for name, span in layout.spans.items()
            if name in self.figures and not span.allows(self.figures[name])
        ]
        self.warnings += [
            *shortfalls(problem, layout, self.figures),
            *(closed_window(problem) if self.failures else ()),
            *problem.idle_keys,
        ]
        self.assumed = assumed(
            problem, layout, self.figures, {each.name: each.margin for each in self.own_limits[::-1]}
        )
        self.not_checked = [*skipped, *unchecked(problem, layout, figures)]
        undecided = list(dict.fromkeys([*self.undecided, *(each.clause.id for each in self.open_clauses)]))
        self._items: dict[str, Any] = {
            **{key: text for key, text in layout.labels.items() if text},
            "feasible": self.sound and not (self.open_clauses or self.broken_clauses),
            "violations": list(dict.fromkeys([*(x.name for x in self.failures), *(x.id for x in self.broken_clauses)])),
            **self.figures,
            **self._worst(),
            **{verdict.name + CASE: verdict.case for verdict in reversed(self.limits) if self._is_tightest(verdict)},
            **self._life_basis(),
            **({"missing": self.missing} if missing else {}),
            **({"undecided": undecided} if missing or undecided else {}),
            **({"requirements": [each.record for each in self.findings]} if self.findings else {}),
            "limited_by": self._limited_by(),
            "warnings": self.warnings,
            "assumed": self.assumed,
            "not_checked": self.not_checked,
            **({"traces": problem.traces} if problem.traces else {}),
        }

    def with_reference(
        self, solved: Sequence[Solved], figures: dict[str, float], warnings: list[str], not_checked: list[str]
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

    @property
    def own_limits(self) -> list[Verdict]:
        """Less those of clauses, which have their own table."""
        return [each for each in self.limits if each.limit and not each.limit.of_a_rule]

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
        return {
            "life_basis": "your wear_rate"
            if all(lining.known_wear_rate for lining in linings)
            else "order of magnitude"
        }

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
        verdict = "fails " + ", ".join(self["violations"]) if self["violations"] else "feasible"
        verdict = "undecided" if self.get("undecided") and not self["violations"] else verdict
        return f"<Design {self.layout.type_name} {self.layout.lining_name}: {verdict}>"


def _exists(name: str, value: float) -> bool:
    """False for a figure that a locked brake lacks, and for that of a leading or trailing shoe where none is."""
    return math.isfinite(value) and not (value == 0 and ("leading_" in name or "trailing_" in name))


@dataclass(frozen=True)
class Tabulation:
    """Each figure and each verdict, with an entry for every brake."""

    problem: Problem
    layout: Layout
    figures: dict[str, list[float]]
    verdicts: list[list[Verdict]]
    skipped: list[str]
    prescribed: frozenset[str]

    def designs(self, count: int | None = None) -> list[Design]:
        """The first `count` of them, or all."""
        return [
            Design(
                self.problem,
                self.layout,
                {name: column[i] for name, column in self.figures.items()},
                [each[i] for each in self.verdicts],
                self.skipped,
                prescribed=self.prescribed,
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
    verdicts = [verdicts_of(check, count, problem.units) for check in evaluation.checks]
    prescribed = frozenset(f"{run.case.name}.{name}" for run in evaluation.runs for name in run.prescribed)
    return Tabulation(problem, layout, figures, verdicts, skipped, prescribed)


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
