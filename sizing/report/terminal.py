"""What the commands print."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import astuple
from io import StringIO
from itertools import zip_longest
from typing import Any, TextIO

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table

from sizing.advice.outcome import Outcome
from sizing.model.design import Design
from sizing.quantities import find, label, rank
from sizing.report import brief, naming, words
from sizing.report.clauses import HEADER, TITLE, ClauseTable, clause_table
from sizing.units import format_value

_SAMPLE = 6
_WIDTH_IN_A_PIPE = 120


def console(*, stderr: bool = False, file: TextIO | None = None) -> Console:
    """The user's own text is printed as it is, never read as markup."""
    made = Console(stderr=stderr, file=file, markup=False, highlight=False, emoji=False)
    if not made.is_terminal:
        made.width = _WIDTH_IN_A_PIPE
    return made


def as_text(show: Callable[[Console, Any], None], subject: object) -> str:
    text = StringIO()
    show(console(file=text), subject)
    return text.getvalue()


def cell(value: object) -> str:
    """A table's cell that is in its final units already."""
    return format_value(value, "ratio", "si") if isinstance(value, float) else str(value or "")


def print_table(out: Console, header: Sequence[str] | None, rows: Iterable[Sequence[str]]) -> None:
    table = Table(box=box.SIMPLE_HEAD if header else None, show_header=bool(header), show_edge=False, pad_edge=False)
    rows = list(rows)
    for title in header or [""] * len(rows[0]):
        table.add_column(title, overflow="fold")
    for row in rows:
        table.add_row(*row)
    out.print(Padding(table, (0, 0, 0, 2), expand=False))


def _print_pairs(out: Console, left: Sequence[tuple[str, str]], right: Sequence[tuple[str, str]]) -> None:
    print_table(out, None, ((*a, " ", *b) for a, b in zip_longest(left, right, fillvalue=("", ""))))


def _print_indented(out: Console, lines: Sequence[str]) -> None:
    for line in lines:
        out.print(Padding(line, (0, 0, 0, 2), expand=False))


def print_lines(out: Console, title: str, lines: Sequence[str]) -> None:
    if lines:
        out.print(f"\n{title}", style="bold")
        _print_indented(out, lines)


def print_clauses(out: Console, table: ClauseTable | None) -> None:
    if table:
        print_lines(out, TITLE, [table.note])
        print_table(out, HEADER, table.rows)


def print_check(out: Console, design: Design) -> None:
    """The verdicts first, and what must be read with them; then every figure."""
    out.print(f"{design.problem.title}: {words.identity(design)}: {words.feasibility(design)}", style="bold")
    caveats = words.caveats(design)
    for title in ("Fails", "Warnings"):
        print_lines(out, title, caveats.pop(title))
    print_lines(out, "What it does", list(filter(None, [brief.what_it_does(design)])))
    print_clauses(out, clause_table(design.findings, design.problem.units))
    if design.limits:
        out.print()
        print_table(out, words.LIMIT_HEADER, map(astuple, words.limit_rows(design)))
    for title, lines in caveats.items():
        print_lines(out, title, lines)
    several = " (one that names no case is that of the first case that has it)" * (len(design.problem.cases) > 1)
    out.print(f"\nAll figures by key, at nominal friction{several}", style="bold")
    results = sorted((name for name in design.figures if name not in design.layout.variables and find(name)), key=rank)
    pairs = [*words.dimensions(design), *((x, naming.shown(x, design[x], design.problem.units, 4)) for x in results)]
    half = (len(pairs) + 1) // 2
    _print_pairs(out, pairs[:half], pairs[half:])


def print_checked_rows(out: Console, rows: Sequence[tuple[str, Design]]) -> None:
    print_table(
        out,
        ("design", "brake", "torque", "verdict"),
        (
            (
                name,
                words.identity(design),
                naming.figure(design, "torque"),
                "; ".join(words.failures(design)) or ("ok" if design["feasible"] else words.feasibility(design)),
            )
            for name, design in rows
        ),
    )
    if solved := list(dict.fromkeys(key for _, design in rows for key in design if "fem_" in key and "." not in key)):
        out.print()
        pairs = ((name, *(naming.figure(design, key) for key in solved)) for name, design in rows)
        print_table(out, ("design", *solved), pairs)
    idle = rows[0][1].problem.warnings
    own = [f"design {name}: {naming.spoken(x, text)}" for name, x in rows for text in x.warnings if text not in idle]
    print_lines(out, "Warnings", [*idle, *own])
    said = [words.caveats(design) for _, design in rows]
    for title in (words.LOGS, "Assumed", "Not checked"):
        print_lines(out, title, list(dict.fromkeys(text for each in said for text in each[title])))
    out.print(f"\n{sum(design['feasible'] for _, design in rows)} of {len(rows)} designs are feasible.", style="bold")


def _print_details(out: Console, design: Design) -> None:
    out.print()
    _print_pairs(out, *(words.labelled(design, x(design)) for x in (words.dimensions, words.headline_results)))
    out.print()
    print_table(out, words.LIMIT_HEADER, map(astuple, words.limit_rows(design)))


def _print_answer(out: Console, outcome: Outcome) -> None:
    """What most readers need comes first, and fits one screen."""
    design = outcome.designs[outcome.recommended or 0]
    caveats = words.caveats(design)
    out.print(f"\nRecommended: {brief.what_it_is(design)}", style="bold")
    chosen = f"This is design {(outcome.recommended or 0) + 1}, {words.why_recommended(outcome)}."
    _print_indented(
        out,
        [
            x
            for x in (chosen, brief.how_it_is_applied(design), brief.what_it_does(design), brief.fails_safe(design))
            if x
        ],
    )
    print_lines(out, "Warnings", caveats.pop("Warnings"))
    print_lines(out, words.LOGS, caveats.pop(words.LOGS))
    print_lines(out, "Why this size", words.reasons(outcome))
    print_clauses(out, clause_table(design.findings, design.problem.units))
    print_lines(out, "Asked on your behalf", brief.asked_for_you(outcome))
    print_lines(out, "Its lining is metallic", brief.about_metal(outcome))
    print_lines(out, "The best of the other types", brief.other_types(outcome))
    print_lines(out, "What the load asks of any brake", brief.load_asks(design))
    print_lines(out, "Assumed", caveats.pop("Assumed"))
    out.print(f"\nIn detail: {words.identity(design)}", style="bold")
    _print_details(out, design)
    for title, lines in caveats.items():
        print_lines(out, title, lines)


def _print_no_answer(out: Console, outcome: Outcome) -> None:
    print_lines(out, "Conflict", words.conflict(outcome))
    print_lines(out, "What would fit (any one of these)", words.remedies(outcome))
    if miss := outcome.nearest_miss:
        print_lines(out, "What the load asks of any brake", brief.load_asks(miss))
        out.print(f"\nThe nearest miss (do not build it)\n{words.identity(miss)}", style="bold")
        _print_details(out, miss)
        print_clauses(out, clause_table(miss.findings, miss.problem.units))
        for title, lines in words.caveats(miss).items():
            print_lines(out, title, lines)


def _print_sample(out: Console, outcome: Outcome) -> None:
    """The best in each objective, and others at equal steps along the table."""
    designs, objectives = outcome.designs, outcome.problem.search.objectives
    numbers = range(len(designs))
    best = [
        (max if goal.maximize else min)(numbers, key=[d[goal.name] for d in designs].__getitem__) for goal in objectives
    ]
    steps = (round(step * len(designs) / (_SAMPLE - 1)) for step in range(1, _SAMPLE - 1))
    picked = sorted({*best, *steps, outcome.recommended or 0} & {*numbers})
    names = [objective.name for objective in objectives]
    out.print("\nAcross the front", style="bold")
    rows = (
        (
            str(i + 1),
            naming.type_name(designs[i].layout),
            naming.lining_name(*designs[i].layout.brakes),
            *(naming.figure(designs[i], n) for n in names),
        )
        for i in picked
    )
    print_table(out, ("design", "type", "lining", *map(label, names)), rows)


def print_outcome(out: Console, outcome: Outcome) -> None:
    out.print(words.headline(outcome), style="bold")
    if outcome.recommended is None:
        _print_no_answer(out, outcome)
    else:
        _print_answer(out, outcome)
        if len(outcome.designs) > 1:
            _print_sample(out, outcome)
    if len(outcome.types) > 1:
        out.print("\nBy type", style="bold")
        print_table(
            out, None, ((naming.type_name(each.design.layout), words.type_sentence(each)) for each in outcome.types)
        )
    print_lines(out, "Notes", words.notes(outcome))
