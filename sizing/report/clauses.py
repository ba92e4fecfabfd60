"""The table by clause, as every output shows it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from sizing.model.judging.clauses import Finding
from sizing.quantities import label
from sizing.report.naming import percent, plain, shown
from sizing.units import System

TITLE = "Requirements"
HEADER = ("clause", "what it asks", "bound", "our figure", "margin", "verdict")


class ClauseTable(NamedTuple):
    rows: list[tuple[str, ...]]  # under the HEADER
    note: str
    header: tuple[str, ...] = HEADER  # for the templates


def _row(finding: Finding, system: System, several: bool) -> tuple[str, ...]:
    clause, of, asks, bound, figure = finding.clause, finding.of, finding.clause.asks, "", ""
    if of and of.limit:
        asks += f": {label(of.name)}"
        bound = f"{of.limit.side} {shown(of.name, of.limit.bound, system, 3)}"
        figure = shown(of.name, of.value, system, 4 if of.fails else 3) if math.isfinite(of.value) else "unbounded"
        figure += f" ({plain(of.case)})" * (len(clause.cases) > 1)
    elif of and of.fails:
        figure = of.fault
    verdict = finding.verdict + f": give {finding.needs}" * bool(finding.needs)
    name = f"{clause.rule}, {clause.id}" if several else clause.id
    return name, asks, bound, figure, percent(of.margin) if of else "", verdict


def clause_table(findings: Sequence[Finding], system: System) -> ClauseTable | None:
    if not findings:
        return None
    sources = {each.clause.rule: dict[str, None]() for each in findings}
    for each in findings:
        sources[each.clause.rule][each.clause.source] = None
    cited = ((rule, " / ".join(filter(None, own))) for rule, own in sources.items())
    named = " ".join(f"{rule} ({said})." if said else f"{rule}." for rule, said in cited)
    note = "This is a calculation at the worst friction against each rule's figures. It does not show compliance."
    return ClauseTable([_row(each, system, len(sources) > 1) for each in findings], f"{named} {note}")


def in_a_cell(findings: Sequence[Finding]) -> str:
    """As in "passes: S7.5, S7.10; undecided: S7.12". A clause stands under each verdict that a part of it has."""
    by_verdict: dict[str, dict[str, None]] = {}
    for each in findings:
        by_verdict.setdefault(each.verdict, {})[each.clause.id] = None
    return "; ".join(f"{verdict}: {', '.join(ids)}" for verdict, ids in by_verdict.items())
