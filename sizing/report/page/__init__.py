"""report.html: the answer, the front and every design, with templates, styles, scripts and data all inlined."""

import base64
import hashlib
import json
import zlib
from collections.abc import Sequence
from importlib.metadata import distribution, version
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from sizing.forking import in_halves
from sizing.model.design import Design
from sizing.report import brief, words
from sizing.report.page.braking import braking_panels
from sizing.report.page.explorer import explorer_data
from sizing.report.page.facts import facts
from sizing.report.page.friction import friction_panel
from sizing.report.page.requirements import requirements
from sizing.report.page.temperatures import temperature_panels
from sizing.search.outcome import Outcome

_SCRIPTS = ("common", "state", "toolbar", "front", "parallel", "table", "charts", "differences", "detail", "main")


def report_html(outcome: Outcome, *, decimal_comma: bool = False, share: bool = False) -> str:
    """The same outcome always gives the same text. `decimal_comma` is for the CSV that the page hands out.

    With `share`, a second process may help.
    """
    templates = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    designs = outcome.designs or ([outcome.nearest_miss] if outcome.nearest_miss else [])
    detail = templates.get_template("detail.html")

    def pack(numbered: Sequence[tuple[int, Design]]) -> list[str]:
        every = zip(numbered, _panels([design for _, design in numbered]), strict=True)
        return [
            _packed({"html": detail.render(design=facts(design), number=number, panels=panels), "panels": panels})
            for (number, design), panels in every
        ]

    details = in_halves(pack, list(enumerate(designs, start=1)), share=share)
    scripts = [_plotly(), "\n".join(['"use strict";', *(_asset(f"scripts/{name}.js") for name in _SCRIPTS)])]
    return templates.get_template("report.html").render(
        outcome=outcome,
        words=words,
        asks=brief.load_asks(designs[outcome.recommended or 0]) if designs else [],
        others=brief.other_types(outcome) if outcome.designs else [],
        answer=facts(designs[outcome.recommended or 0]) if designs else None,
        requirements=requirements(outcome.problem.document),
        version=version("brake-sizing"),
        explorer=explorer_data(outcome, decimal_comma) if outcome.designs else None,
        details=details,
        style=_asset("style.css"),
        scripts=scripts,
        digests=[base64.b64encode(hashlib.sha256(script.encode()).digest()).decode() for script in scripts],
    )


def _panels(designs: Sequence[Design]) -> list[list[dict[str, Any]]]:
    found = zip(temperature_panels(designs), map(friction_panel, designs), braking_panels(designs), strict=True)
    return [[panel for panel in panels if panel["charts"]] for panels in found]


def _packed(content: object) -> str:
    """Compressed, so that a thousand designs can be mailed, and the browser reads only those that are opened."""
    return base64.b64encode(zlib.compress(json.dumps(content, allow_nan=False).encode())).decode()


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _plotly() -> str:
    """Read as a file: the Python side of plotly is slow to import and not needed."""
    return Path(str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js"))).read_text("utf-8")
