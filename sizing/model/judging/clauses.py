"""The verdict on each clause of a problem's sets of requirements."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sizing.model.judging.verdicts import Verdict
from sizing.problem import Clause, Problem


@dataclass(frozen=True)
class Finding:
    """One limit of a clause, in the case where it is tightest; or a clause that has none."""

    clause: Clause
    verdict: str  # "passes", "fails", "undecided", "not checked" or "not modelled"
    of: Verdict | None = None
    needs: str = ""

    @property
    def record(self) -> dict[str, Any]:
        """For JSON, in SI."""
        clause, of = self.clause, self.of
        figures = (of.value, of.limit.bound if of.limit else math.nan, of.margin) if of else (math.nan,) * 3
        return {
            "set": clause.rule,
            "clause": clause.id,
            "asks": clause.asks,
            "verdict": self.verdict,
            "case": of.case if of else None,
            "name": of.name if of else None,
            "side": of.limit.side if of and of.limit else None,
            **{k: x if math.isfinite(x) else None for k, x in zip(("figure", "bound", "margin"), figures, strict=True)},
            "needs": self.needs or None,
            "source": clause.source,
        }


def _of_clause(clause: Clause, verdicts: Sequence[Verdict]) -> Iterator[Finding]:
    if clause.verdict or not clause.cases:
        yield Finding(clause, clause.verdict or "undecided", needs=clause.needs)
        return
    demands = [x for x in verdicts if x.role == "demand" and x.case in clause.cases and not math.isnan(x.margin)]
    by_limit: dict[tuple[str, str], list[Verdict]] = {(limit.name, limit.side): [] for limit in clause.limits}
    for each in verdicts:
        if each.limit and each.limit in clause.limits:
            by_limit[each.limit.name, each.limit.side].append(each)
    groups = [(name, group) for (name, _), group in by_limit.items()]
    if not groups or any(each.fails for each in demands):
        groups.append(("", demands))
    for name, group in groups:
        tightest = min((x for x in group if not math.isnan(x.margin)), key=lambda x: x.margin, default=None)
        found = Finding(clause, "fails" if tightest and tightest.fails else "passes", tightest)
        if found.verdict == "fails":
            yield found
        elif clause.needs or any(each.undecided for each in group):
            yield replace(found, verdict="undecided", needs=clause.needs or "the whole brake")
        elif name and not tightest:
            needs = f"what {name} is worked out from"
            yield (
                replace(found, verdict="not checked", needs=clause.if_known)
                if clause.if_known or group
                else replace(found, verdict="undecided", needs=needs)
            )
        else:
            yield found


def findings(problem: Problem, verdicts: Sequence[Verdict]) -> list[Finding]:
    """Clauses that do not apply to this machine are left out."""
    own = [each for each in verdicts if each.role == "demand" or (each.limit and each.limit.of_a_rule)]
    return [
        each for clause in problem.clauses if clause.verdict != "does not apply" for each in _of_clause(clause, own)
    ]
