"""The templates, styles and scripts that pages are made of."""

import base64
import hashlib
from functools import cache
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

_SCRIPTS = "common state toolbar front parallel table charts differences detail course main"
TEMPLATES = Environment(
    loader=PackageLoader(__package__), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
)


def compile_templates() -> None:
    for name in TEMPLATES.list_templates():
        TEMPLATES.get_template(name)


def asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


@cache
def report_scripts() -> dict[str, str]:
    """Each by its digest, which the page's security policy names.

    Plotly's is read as a file: its Python side is slow to import and not needed.
    """
    plotly = Path(str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js"))).read_text("utf-8")
    own = "\n".join(['"use strict";', *(asset(f"scripts/{name}.js") for name in _SCRIPTS.split())])
    return {base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(): script for script in (plotly, own)}
