"""report.html: the answer, the front and every design, with templates, styles, scripts and data all inlined."""

import base64
import json
import zlib
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

from sizing.advice.outcome import Outcome
from sizing.model.design import Design
from sizing.processes import can_fork, process_pool
from sizing.report import brief, naming, words
from sizing.report.page.assets import TEMPLATES, asset, report_scripts
from sizing.report.page.braking import braking_panels
from sizing.report.page.course import search_course
from sizing.report.page.explorer import explorer_data
from sizing.report.page.facts import facts
from sizing.report.page.friction import friction_panel
from sizing.report.page.requirements import requirements
from sizing.report.page.temperatures import temperature_panels
from sizing.report.table import Listing

_BRISK_LEVEL = 3  # of zlib's: half the time of the usual one, for a few percent of the file
_WORTH_A_WORKER = 24  # designs


def report_html(outcome: Outcome, *, listing: Listing | None = None, share: bool = False) -> str:
    """The same outcome always gives the same text. `listing` is its table, if that is at hand.

    With `share`, a second process may help.
    """
    designs = outcome.designs or ([outcome.nearest_miss] if outcome.nearest_miss else [])
    return TEMPLATES.get_template("report.html").render(
        outcome=outcome,
        words=words,
        naming=naming,
        brief=brief,
        asks=brief.load_asks(designs[outcome.recommended or 0]) if designs else [],
        others=brief.other_types(outcome) if outcome.designs else [],
        answer=facts(designs[outcome.recommended or 0]) if designs else None,
        requirements=requirements(outcome.problem.document),
        version=version("brake-sizing"),
        explorer=explorer_data(outcome, listing or Listing(designs, outcome.recommended, outcome.problem.units))
        if outcome.designs
        else None,
        course=search_course(outcome),
        details=_details(designs, share=share),
        style=asset("style.css"),
        scripts=report_scripts(),
    )


def _details(designs: Sequence[Design], *, share: bool) -> list[str]:
    """Always in the same halves, so that no digit depends on who works them out."""
    numbered, half = list(enumerate(designs, start=1)), len(designs) // 2
    if len(designs) < _WORTH_A_WORKER:
        return _pack(numbered)
    if not (share and can_fork()):
        return _pack(numbered[:half]) + _pack(numbered[half:])
    with process_pool(1) as pool:
        later = pool.submit(_pack, numbered[half:])
        return _pack(numbered[:half]) + list(later.result())


def _pack(numbered: Sequence[tuple[int, Design]]) -> list[str]:
    detail = TEMPLATES.get_template("detail.html")
    return [
        _packed({"html": detail.render(design=facts(design), number=number, panels=panels), "panels": panels})
        for (number, design), panels in zip(numbered, _panels([design for _, design in numbered]), strict=True)
    ]


def _panels(designs: Sequence[Design]) -> list[list[dict[str, Any]]]:
    found = zip(temperature_panels(designs), map(friction_panel, designs), braking_panels(designs), strict=True)
    return [[panel for panel in panels if panel["charts"]] for panels in found]


def _packed(content: object) -> str:
    """Compressed, so that a thousand designs can be mailed, and the browser reads only those that are opened."""
    return base64.b64encode(zlib.compress(json.dumps(content, allow_nan=False).encode(), _BRISK_LEVEL)).decode()
