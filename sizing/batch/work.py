"""The work on one row. It runs on a worker, which need not share a disk with anyone, so it returns its files."""

from dataclasses import dataclass
from typing import Any

from sizing.advice.outcome import Outcome
from sizing.errors import InputError
from sizing.problem import Problem
from sizing.report import brief, table, words
from sizing.report.outputs import Outputs, record_of, result_files

FEASIBLE, INFEASIBLE, BAD_INPUT, FAILED = "feasible", "infeasible", "bad input", "failed"


@dataclass(frozen=True)
class Finding:
    """A row of the summary. `cells` is the recommended design, by column name, in the units of the output."""

    status: str
    message: str
    cells: dict[str, Any]

    @property
    def sized(self) -> bool:
        return self.status in (FEASIBLE, INFEASIBLE)


@dataclass(frozen=True)
class Work:
    finding: Finding
    files: dict[str, str | bytes]
    record: dict[str, Any]


def refusal(error: InputError) -> Finding:
    return Finding(BAD_INPUT, " ".join(error.faults), {})


def _finding(outcome: Outcome) -> Finding:
    if outcome.recommended is None:
        assert outcome.nearest_miss is not None
        misses, remedies = words.failures(outcome.nearest_miss), words.remedies(outcome)
        lead = "What would fit: " if outcome.relaxations or outcome.alternatives else ""
        sentences = [*words.conflict(outcome), f"At best {'; '.join(misses)}.", lead + " or ".join(remedies)]
        return Finding(INFEASIBLE, " ".join([*outcome.problem.warnings, *sentences]), {})
    design = outcome.designs[outcome.recommended]
    names, (row,) = table.shown_table([design], 0, outcome.problem.units)
    cells = {name: cell for name, cell in zip(names, row, strict=True) if name != "recommended"}
    cells |= {"design": outcome.recommended + 1, **{key: " ".join(design[key]) for key in ("assumed", "not_checked")}}
    cells |= {"traces": " ".join(outcome.problem.traces)} if outcome.problem.traces else {}
    cells["assumed"] = " ".join(
        filter(None, [*brief.asked_for_you(outcome), brief.fails_safe(design), cells["assumed"]])
    )
    cells["load_asks"] = " ".join(brief.load_asks(design))
    held_back = [end for end in outcome.range_ends if end.recommended]
    return Finding(
        FEASIBLE,
        " ".join([*design.warnings, *brief.about_metal(outcome), *words.range_notes(outcome, held_back)]),
        cells,
    )


def size_row(problem: Problem, outputs: Outputs) -> Work:
    from sizing.advice.run import search  # only a worker needs pymoo

    try:
        outcome = search(problem, workers=1)
    except InputError as error:
        return Work(refusal(error), {}, {})
    return Work(_finding(outcome), result_files(outcome, outputs), record_of(outcome))
