"""From a set's clauses to cases and limits of one problem."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

from sizing.errors import Faults, InputError, quote
from sizing.keys import canonical, entries_of
from sizing.loads.base import Load
from sizing.problem import Case, Clause, Limit, Problem
from sizing.quantities import find
from sizing.reader import fields
from sizing.reader.fields import Section, parse
from sizing.reader.requirements.facts import base_case, look_up
from sizing.reader.requirements.formulas import Lacking, worked_out
from sizing.reader.requirements.sets import KEY, ClauseTable, RequirementSet, listed, set_of
from sizing.reader.sections.cases import FORCES, CaseTable, DutyTable, merged, read_variant
from sizing.reader.sections.fitting import fitted
from sizing.reader.sections.goals import read_limits
from sizing.reader.sections.loads import TABLES

_MOST_CASES = 60
_OF_THE_AIR = ("ambient", "air_speed", "exposure", "cooling_coefficient")  # all that a clause takes from [duty]

LookUp = Callable[[str], Any]


def _value(written: Any, kind: str, names: LookUp) -> Any:
    is_formula = isinstance(written, str) and written.startswith("=")
    return worked_out(written[1:], names, kind) if is_formula else written


def _worked(model: type[Section], table: Mapping[str, Any], names: LookUp) -> dict[str, Any]:
    kinds = {
        key: getattr(getattr(model.entries.get(model.name_of(key)), "read", None), "kind", "count") for key in table
    }
    return {key: _value(each, kinds[key], names) for key, each in table.items()}


def _variants(load: Mapping[str, Any]) -> Iterator[tuple[list[str], dict[str, Any]]]:
    """A list of values makes a case of each. With the words that tell them apart."""
    lists = {key: x for key, x in load.items() if isinstance(x, list) and not any(isinstance(y, Mapping) for y in x)}
    for values in product(*lists.values()):
        yield (
            [str(each).replace("-", "down ").replace("%", "percent") for each in values],
            {**load, **dict(zip(lists, values, strict=True))},
        )


def fits(rules: RequirementSet, problem: Problem) -> bool:
    """Whether the set is for such a load, and some clause of it that is modelled too."""
    load = base_case(problem, "laden").load

    def applies(table: Any) -> bool:
        with suppress(Lacking):
            holds = not table.when or worked_out(table.when, partial(look_up, problem, load))
            return bool(holds)
        return table is not rules.head

    suits = (x for x in rules.clauses if x.modelled and load.kind in (x.kinds or [load.kind]))
    return load.kind in (rules.head.kinds or [load.kind]) and applies(rules.head) and any(map(applies, suits))


class _Builder:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.cases = {case.name or "stated": replace(case, name=case.name or "stated") for case in problem.cases}
        self._alike: dict[str, str] = {}  # the case that was made of the same tables, for clauses to share
        self._named: dict[str, str] = {}  # by the name that the set gives it
        duty = entries_of(problem.document.get("duty"))
        self._air = {key: each for key, each in duty.items() if DutyTable.name_of(key) in _OF_THE_AIR}

    def _names(self, load: Load) -> LookUp:
        return partial(look_up, self.problem, load)

    def _case(self, clause: ClauseTable, words: list[str], base: Case, load: Mapping[str, Any], rule: str) -> Case:
        model, names = TABLES[type(base.load)], self._names(base.load)
        kept = {key: x for key, x in base.written.items() if model.name_of(key) not in base.load.of_the_event}
        given = {key: each for key in ("effort", *FORCES) if (each := getattr(clause, key)) is not None}
        if given.keys() & FORCES[:2] and "pedal_force" not in self.problem.layouts[0].variables:
            raise Lacking("hydraulics.pedal_ratio")
        if entries_of(load).get("parked") and not self.problem.layouts[0].parking:
            raise Lacking("parking.hand_force")
        own, faults = re.sub(r"\W+", "_", canonical(" ".join(words))).strip("_"), Faults()
        table = parse(CaseTable, {"name": "any", **_worked(CaseTable, given, names)}, (), faults)
        faults.raise_any()
        assert table
        name = next(
            x
            for x in (own, f"{re.sub(r'[^a-z0-9]+', '_', rule.lower())}_{own}", f"{own}_{len(self.cases)}")
            if x not in self.cases
        )
        table = table.changed({"name": name, "load": _worked(model, load, names)})
        duty = dict(entries_of(clause.duty))
        if any(str(each).startswith("=") for each in duty.values()):  # its formulas are of the clause's own load
            duty = _worked(DutyTable, duty, self._names(read_variant(table, kept, {}, [])[0].load))
        duty |= {"after": self._named.get(canonical(duty["after"]), duty["after"])} if "after" in duty else {}
        if (tables := repr((kept, table.load, duty, table.forces, table.effort, clause.heat))) not in self._alike:
            for case in read_variant(table.changed({"duty": duty}), kept, self._air, list(self.cases.values())):
                heat = clause.heat is not False or bool(case.duty.period or case.duty.after)
                self.cases[case.name] = replace(fitted(case, self.problem.layouts[0]), of_a_rule=True, heat=heat)
            self._alike[tables] = name
        if len(self.cases) > _MOST_CASES:
            raise InputError(f"the sets make over {_MOST_CASES} cases. Leave out clauses that never govern.")
        self._named[own] = self._alike[tables]
        return self.cases[self._alike[tables]]

    def _limits(self, clause: ClauseTable, case: Case, source: str) -> list[Limit]:
        def worked(name: str, ends: object) -> object:
            kind = of.kind if (of := find(canonical(name))) else "ratio"
            return (
                {side: _value(x, kind, self._names(case.load)) for side, x in ends.items()}
                if isinstance(ends, Mapping)
                else ends
            )

        faults, table = Faults(), fields.entries(clause.limits, ("limits",))
        read = read_limits({name: worked(name, ends) for name, ends in table.items()}, ("limits",), faults)
        faults.raise_any()
        limits = [replace(each, source=source, adjustable=False, case=case.name, of_a_rule=True) for each in read]
        self.cases[case.name] = replace(case, limits=(*case.limits, *limits))
        return limits

    def clause(self, rules: RequirementSet, own: ClauseTable) -> Clause:
        head = rules.head
        shared = {
            key: getattr(head, key) for key in head.given & ClauseTable.entries.keys() - own.given - {"when", "kinds"}
        }
        laden = base_case(self.problem, "laden").load
        tables = {
            key: merged(model, *(fields.entries(getattr(each, key), (key,)) for each in (head, own)))
            for key, model in (("load", TABLES[type(laden)]), ("duty", DutyTable))
        }
        table = own.changed(shared | tables)
        seen = {True: "seen", False: "second-hand"}.get(table.seen, "")
        made = Clause(head.title, table.id, table.asks, "; ".join(filter(None, (table.source, table.edition, seen))))
        cases, limits, needs = list[str](), list[Limit](), ""
        try:
            if laden.kind not in (table.kinds or [laden.kind]) or (
                table.when and not worked_out(table.when, self._names(laden))
            ):
                return replace(made, verdict="does not apply")
            if not table.modelled:
                return replace(made, verdict="not modelled")
            if table.met_if:
                return replace(made, verdict="passes" if worked_out(table.met_if, self._names(laden)) else "fails")
        except Lacking as lack:
            return replace(made, verdict="undecided", needs=str(lack))
        for base, (words, load) in product(bases := table.of or ("laden",), _variants(table.load)):
            try:
                words = [table.name or f"clause {table.id}", *words, *[base] * (len(bases) > 1)]
                case = self._case(table, words, base_case(self.problem, base), load, head.title)
                cases.append(case.name)
                limits += self._limits(table, case, f"{head.title}, {table.id}")
            except Lacking as lack:
                needs = needs or str(lack)
        return replace(made, needs=needs, cases=tuple(cases), limits=tuple(limits), if_known=table.if_known)


def with_requirements(problem: Problem, items: object) -> Problem:
    """With the cases of each set, which do not count among the user's."""
    builder, clauses, faults = _Builder(problem), list[Clause](), Faults()
    with faults.caught((KEY,)):
        for item in dict.fromkeys(x if isinstance(x, str) else quote(x) for x in listed(items)):
            with faults.caught((KEY,), item.partition("\n")[0]):
                rules = set_of(item)
                if not fits(rules, problem):
                    raise InputError(f"it is for {rules.head.scope or 'another kind of load'}. Remove it.")
                for table in rules.clauses:
                    try:
                        clauses.append(builder.clause(rules, table))
                    except InputError as error:
                        raise InputError(*(f"clause {table.id}: {each}" for each in error.faults)) from None
    faults.raise_any()
    added = len(builder.cases) > len(problem.cases)
    return replace(problem, clauses=tuple(clauses), cases=tuple(builder.cases.values()) if added else problem.cases)
