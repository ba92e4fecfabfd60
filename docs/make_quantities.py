"""Write docs/reference/quantities.md from sizing/quantities.py. Run it after changing a quantity."""

import re
from collections.abc import Iterable
from pathlib import Path

from sizing.brakes import TYPES
from sizing.quantities import RESULTS, VARIABLES, Quantity, label
from sizing.units import display_unit

PAGE = Path(__file__).parent / "reference" / "quantities.md"
_HEAD = """\
<!-- Written by docs/make_quantities.py. Change sizing/quantities.py and run that. -->
# Quantities

A quantity has one name: as a key of the problem file, a limit, an objective, a CSV column and a JSON key.
Its plain name gives the nominal value. With `_worst` added, it gives the value by which its tightest limit was judged.
A brake has only the quantities that apply to its type and load. The units are those of metric and inch output;
JSON and Python have coherent SI, with radians, kelvin and seconds. A name in brackets is the one that results show.
"""


def _table(head: list[str], rows: Iterable[list[str]]) -> str:
    lines = (head, ["---"] * len(head), *rows)
    return "".join("| " + " | ".join(cell.replace("*", r"\*") for cell in line) + " |\n" for line in lines)


def _quantities(quantities: Iterable[Quantity]) -> str:
    def row(of: Quantity) -> list[str]:
        units = dict.fromkeys(display_unit(of.kind, system).label for system in ("si", "inch"))
        known = set(re.split(r"\W+|_", f"{of.name} {of.meaning}"))
        named = "" if known >= set(label(of.name).split()) else f" ({label(of.name)})"
        return [f"`{of.name}` {of.symbol}", of.meaning + named, ", ".join(units)]

    return _table(["Key and symbol", "Meaning", "Units"], map(row, quantities))


def page() -> str:
    types = (
        [f"`{each.name}`", each.label, each.description, ", ".join(f"`{variable.name}`" for variable in each.variables)]
        for each in TYPES.values()
    )
    sections = {
        "Brake types": _table(["Type", "Shown as", "What it is", "Dimensions"], types),
        "Variables": _quantities(VARIABLES),
        "Results": _quantities(RESULTS),
    }
    return _HEAD + "".join(f"\n## {title}\n\n{table}" for title, table in sections.items())


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
