"""Results as a notebook shows them: plain HTML that a code host's viewer also keeps."""

import base64
from collections.abc import Iterable, Sequence
from dataclasses import astuple
from html import escape

from sizing.advice.outcome import Outcome
from sizing.model.design import Design
from sizing.report import brief, naming, words
from sizing.report.clauses import HEADER, TITLE, clause_table
from sizing.report.drawing import drawings


def _table(rows: Iterable[Sequence[str]], header: Sequence[str] = ()) -> str:
    def line(cells: Sequence[str], tag: str) -> str:
        return "<tr>" + "".join(f'<{tag} style="text-align:left">{escape(cell)}</{tag}>' for cell in cells) + "</tr>"

    return "<table>" + line(header, "th") * bool(header) + "".join(line(row, "td") for row in rows) + "</table>"


def _list(title: str, items: Sequence[str]) -> str:
    listed = "".join(f"<li>{escape(item)}</li>" for item in items)
    return f"<p><b>{title}</b></p><ul>{listed}</ul>" if items else ""


def design_html(design: Design) -> str:
    pictures = "".join(
        f'<img width="440" alt="{escape(each.title)}" '
        f'src="data:image/svg+xml;base64,{base64.b64encode(each.svg.encode()).decode()}">'
        for each in drawings(design)
    )
    clauses = clause_table(design.findings, design.problem.units)
    figures = _table(words.labelled(design, [*words.dimensions(design), *words.headline_results(design)]))
    return (
        f"<p><b>{escape(words.identity(design))}</b>: {words.feasibility(design)}</p>"
        f'<div style="display:flex;flex-wrap:wrap;gap:2em;align-items:flex-start">{pictures}{figures}</div>'
        + _table(map(astuple, words.limit_rows(design)), words.LIMIT_HEADER)
        + (_list(TITLE, [clauses.note]) + _table(clauses.rows, HEADER) if clauses else "")
        + "".join(_list(*each) for each in words.caveats(design).items())
    )


def outcome_html(outcome: Outcome) -> str:
    head = f"<h4>{escape(words.headline(outcome))}</h4>"
    if outcome.recommended is None:
        assert outcome.nearest_miss is not None
        body = _list("Conflict", words.conflict(outcome))
        body += _list("What would fit (any one of these)", words.remedies(outcome))
        body += "<p>The nearest miss (do not build it):</p>" + design_html(outcome.nearest_miss)
    else:
        body = f"<p>Recommended: design {outcome.recommended + 1}, {escape(words.why_recommended(outcome))}.</p>"
        body += design_html(outcome.designs[outcome.recommended]) + _list("Why this size", words.reasons(outcome))
        body += _list("Asked on your behalf", brief.asked_for_you(outcome))
        body += _list("Its lining is metallic", brief.about_metal(outcome))
        body += _list("What the load asks of any brake", brief.load_asks(outcome.designs[outcome.recommended]))
    types = [f"{naming.type_name(each.design.layout)}: {words.type_sentence(each)}" for each in outcome.types]
    return head + body + _list("By type", types if len(types) > 1 else []) + _list("Notes", words.notes(outcome))
