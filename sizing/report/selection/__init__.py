"""A judged catalogue as records, CSV, a DataFrame and a summary for the terminal."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from rich.console import Console

from sizing.files import csv_text
from sizing.model.judging.selection import Candidate, Selection
from sizing.quantities import WORST
from sizing.reader.attachments.catalogue_columns import FIGURES
from sizing.report.clauses import ClauseTable, clause_table, in_a_cell
from sizing.report.naming import percent
from sizing.report.selection import sentences as said
from sizing.report.terminal import print_clauses, print_lines, print_table
from sizing.units import display_unit, format_value, si_unit

if TYPE_CHECKING:
    import pandas as pd

_DIGITS = 6
_RESULTS = {"torque_setting": "torque", "service_life": "long_time"}
_RANKED_COLUMNS = ("torque", "torque_setting", "holding_torque", "mass", "price", "service_life")
_SENTENCES = ("fails", "not_checked", "assumed", "warnings")


def _worst(candidate: Candidate) -> dict[str, tuple[str, float]]:
    """By column, the kind and value of each limited figure where its margin is least."""
    verdicts = [each for each in candidate.verdicts if each.limit]
    least_margin_last = sorted(verdicts, key=lambda each: (each.fails, -each.margin))
    worst = {each.key: (said.kind_of(each), each.value) for each in least_margin_last}
    return {each.key + WORST: worst[each.key] for each in verdicts}


def _kinds(selection: Selection) -> dict[str, str]:
    worst = {name: kind for each in selection.candidates for name, (kind, _) in _worst(each).items()}
    return {name: figure.kind for name, figure in FIGURES.items()} | _RESULTS | worst


def records(selection: Selection) -> list[dict[str, Any]]:
    """A dict per brake, in SI, all with the same keys. None is a figure that is not given or does not exist."""
    problem, rows = selection.problem, []
    results = dict.fromkeys(name for name in _kinds(selection) if name.endswith(WORST))
    for place, each in enumerate(selection.candidates, 1):
        tightest = each.tightest
        row = {
            "name": each.product.name,
            "passes": each.passes,
            "rank": place if each.passes else None,
            **asdict(each.product),
            **{name: getattr(each, name) for name in _RESULTS},
            "margin": tightest.margin if tightest else None,
            "limited_by": said.label(tightest) if tightest else "",
            **results,
            **{name: value for name, (_, value) in _worst(each).items()},
            **({"requirements": [x.record for x in each.findings]} if problem.clauses else {}),
            "fails": said.failures(each, problem),
            "not_checked": said.not_checked(each, selection),
            "assumed": said.assumed(each, problem),
            "warnings": [*warnings(selection), *said.short_life(each, problem)],
        }
        rows.append({k: None if isinstance(v, float) and not math.isfinite(v) else v for k, v in row.items()})
    return rows


def _flat_records(selection: Selection) -> list[dict[str, Any]]:
    rows = [row | {name: " | ".join(row[name]) for name in _SENTENCES} for row in records(selection)]
    cells = ({"requirements": in_a_cell(each.findings)} if each.findings else {} for each in selection.candidates)
    return [row | cell for row, cell in zip(rows, cells, strict=True)]


def best_clauses(selection: Selection) -> ClauseTable | None:
    """Of the first brake of the ranking."""
    best = selection.candidates[0]
    table = clause_table(best.findings, selection.problem.units)
    return table and table._replace(note=f"For {best.product.name}. {table.note}")


def selection_csv(selection: Selection, decimal_comma: bool = False) -> str:
    """Without the columns that are empty in every row."""
    rows = _flat_records(selection)
    units = {name: display_unit(kind, selection.problem.units) for name, kind in _kinds(selection).items()}
    names = [name for name in rows[0] if name == "rank" or any(row[name] is not None for row in rows)]
    labels = {name: unit.text for name, unit in units.items()} | {"price": selection.catalogue.currency}

    def cell(name: str, value: Any) -> Any:
        if not isinstance(value, float) or name == "price":
            return value
        return float(f"{units[name].from_si(value) if name in units else value:.{_DIGITS}g}")

    header = [f"{name} [{labels[name]}]" if labels.get(name) else name for name in names]
    return csv_text(header, ([cell(name, row[name]) for name in names] for row in rows), decimal_comma=decimal_comma)


def data_frame(selection: Selection) -> "pd.DataFrame":
    import pandas as pd

    kinds = _kinds(selection)
    numbers = dict.fromkeys((*kinds, "tolerance_minus", "tolerance_plus", "margin"), "float64")
    frame = pd.DataFrame(_flat_records(selection)).astype({**numbers, "rank": "Int64"})
    frame.attrs["units"] = {name: si_unit(kind) for name, kind in kinds.items()}
    frame.attrs["units"]["price"] = selection.catalogue.currency
    return frame


def warnings(selection: Selection) -> list[str]:
    """About the table, and the load, which is all of the problem that is used. They come before the ranking."""
    idle = (text for text in selection.problem.idle_keys if text.place[0] in ("load", "duty", "case"))
    return [*selection.catalogue.cautions, *selection.problem.cautions, *idle]


def notes(selection: Selection, rows: Sequence[Mapping[str, Any]]) -> dict[str, list[str]]:
    """By heading: each sentence once, with the brakes that it is about unless that is all of them."""
    said_first = warnings(selection)
    shown, found = [row for row in rows if row["passes"]] or rows, {}
    for title, key in (("Short life", "warnings"), ("Assumed", "assumed"), ("Not checked", "not_checked")):
        about: dict[str, list[str]] = {}
        for row in shown:
            for sentence in (each for each in row[key] if each not in said_first):
                about.setdefault(sentence, []).append(row["name"])
        found[title] = [text if len(of) == len(shown) else f"{text} ({', '.join(of)})" for text, of in about.items()]
    return {title: lines for title, lines in found.items() if lines}


def ranked_table(selection: Selection, rows: Sequence[Mapping[str, Any]]) -> tuple[list[str], list[list[str]]]:
    """The header, and a row for each of the `records` that passes."""
    passing, system = [row for row in rows if row["passes"]], selection.problem.units
    kinds = _kinds(selection)
    shown = [name for name in _RANKED_COLUMNS if any(row[name] is not None for row in passing)]

    def cells(row: Mapping[str, Any]) -> list[str]:
        figures = (
            format_value(row[name], kinds[name], system, {"price": 9, "service_life": 2}.get(name, 4)) for name in shown
        )
        margin = "-" if row["margin"] is None else percent(row["margin"])
        return [str(row["rank"]), row["name"], *figures, margin, row["limited_by"]]

    return ["rank", "name", *(name.replace("_", " ") for name in shown), "least margin", "on"], list(
        map(cells, passing)
    )


def print_selection(out: Console, selection: Selection) -> None:
    rows = records(selection)
    out.print(said.headline(selection), style="bold")
    print_lines(out, "Warnings", warnings(selection))
    if selection.passing:
        out.print(f"{said.ranking(selection)}\n")
        print_table(out, *ranked_table(selection, rows))
    print_clauses(out, best_clauses(selection))
    if failing := [(row["name"], "\n".join(row["fails"])) for row in rows if not row["passes"]]:
        out.print("\nDo not pass", style="bold")
        print_table(out, None, failing)
    for title, lines in notes(selection, rows).items():
        print_lines(out, title, lines)
