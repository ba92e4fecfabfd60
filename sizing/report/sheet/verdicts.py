"""The verdicts on a design's limits and rules, as rows."""

import math
from dataclasses import dataclass, replace

from sizing.model.design import Design
from sizing.model.judging.verdicts import Verdict
from sizing.report import naming, words

_NOT_JUDGED = "not judged"


@dataclass(frozen=True)
class RuleRow:
    name: str
    fault: str
    margin: str
    verdict: str


def limits(design: Design) -> list[tuple[words.LimitRow, str]]:
    """Each limit with its governing case: the tightest first, and last those that have no figure to judge."""
    pairs = zip(words.limit_rows(design), design.own_limits, strict=True)
    rows = [(replace(row, name=verdict.name), verdict.case) for row, verdict in pairs]
    for verdict in design.verdicts:
        if (limit := verdict.limit) and math.isnan(verdict.margin):
            bound = f"{limit.side} {naming.shown(verdict.name, limit.bound, design.problem.units)}"
            rows.append(
                (
                    words.LimitRow(verdict.name, "-", bound, "-", _NOT_JUDGED, naming.spoken(design, limit.source)),
                    limit.case,
                )
            )
    return rows


def _word(design: Design, verdict: Verdict) -> str:
    if math.isnan(verdict.margin):
        return _NOT_JUDGED
    if verdict.undecided:
        return "undecided"
    if verdict.fails:
        return "fails" if verdict in design.failures else "warning"
    return "governs" if verdict.governs else "ok"


def rules(design: Design, *roles: str) -> list[RuleRow]:
    """A rule with several parts, such as the two ends of a range, shows its tightest."""
    tightest: dict[str, Verdict] = {}
    for verdict in design.verdicts:
        if verdict.role in roles and (verdict.key not in tightest or verdict.margin < tightest[verdict.key].margin):
            tightest[verdict.key] = verdict
    return [RuleRow(key, x.fault, naming.percent(x.margin), _word(design, x)) for key, x in tightest.items()]
