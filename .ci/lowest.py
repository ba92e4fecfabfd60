"""Prints the lowest versions that pyproject.toml declares for users, as constraints for pip."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))["project"]
extras = [each for name, group in project["optional-dependencies"].items() if name != "dev" for each in group]
for requirement in project["dependencies"] + extras:
    bound = re.fullmatch(r"([\w.-]+)(?:\[.+\])?>=([\d.]+)(?:,.+)?", requirement)
    if not bound:
        raise SystemExit(f"pyproject.toml: write {requirement!r} as NAME>=VERSION, so that its lowest can be tried.")
    print(f"{bound[1]}=={bound[2]}")
