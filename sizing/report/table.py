"""The table of designs: its columns, and its forms as CSV and as a DataFrame."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from sizing.files import csv_text
from sizing.model.design import Design
from sizing.quantities import CASE, WORST, find, rank
from sizing.report.clauses import in_a_cell
from sizing.units import System, display_unit, si_unit

if TYPE_CHECKING:
    import pandas as pd

_RESULT_DIGITS = 6  # variables keep all of theirs, as the results are computed from them
_LEADING_LABELS = ("type", "lining", "rotor")


def columns(designs: Sequence[Design]) -> list[str]:
    """Labels, objectives, variables, other results, worst cases, and what limits each design."""
    labels = list(dict.fromkeys(key for design in designs for key in design.layout.labels if key in design))
    objectives = [objective.name for objective in designs[0].problem.search.objectives] if designs else []
    variables = sorted({name for design in designs for name in design.layout.variables}, key=rank)
    figures = sorted({name for design in designs for name in design if find(name)}, key=rank)
    order = (
        "design",
        *(label for label in labels if label.endswith(_LEADING_LABELS)),
        "recommended",
        *objectives,
        *variables,
        *labels,
        *(name for name in figures if not name.endswith(WORST)),
        *(["life_basis"] if any("life_basis" in design for design in designs) else []),
        *figures,
        *sorted({name for design in designs for name in design if name.endswith(CASE)}),
        *(["requirements"] if any(design.findings for design in designs) else []),
        "limited_by",
    )
    return list(dict.fromkeys(order))


def merged_columns(tables: Iterable[Sequence[str]]) -> list[str]:
    """Every name of several tables' columns, each after the one that it first follows."""
    merged: list[str] = []
    for names in dict.fromkeys(map(tuple, tables)):
        place = 0
        for name in names:
            if name not in merged:
                merged.insert(place, name)
            place = merged.index(name) + 1
    return merged


def records(designs: Sequence[Design], recommended: int | None) -> list[dict[str, Any]]:
    """A dict per design, in SI."""
    return [
        {
            **design,
            "design": index + 1,
            "recommended": index == recommended,
            "limited_by": " ".join(design["limited_by"]),
            **({"requirements": in_a_cell(design.findings)} if design.findings else {}),
        }
        for index, design in enumerate(designs)
    ]


def heading(name: str, system: System) -> str:
    of = find(name)
    unit = display_unit(of.kind, system).text if of else ""
    return f"{name} [{unit}]" if unit else name


def shown_table(
    designs: Sequence[Design], recommended: int | None, system: System
) -> tuple[list[str], list[list[Any]]]:
    """Column names, and rows in the units of `system` with None where a cell does not apply."""
    names = columns(designs)
    units = {name: display_unit(of.kind, system) for name in names if (of := find(name))}
    rows = []
    for design, record in zip(designs, records(designs, recommended), strict=True):
        variables = design.layout.variables
        for name in units.keys() & record.keys():
            record[name] = float(f"{units[name].from_si(record[name]):.{12 if name in variables else _RESULT_DIGITS}g}")
        rows.append([record.get(name) for name in names])
    return names, rows


class Listing:
    """The table as it is shown, and as CSV. It is worked out once for all the files that hold it."""

    def __init__(
        self, designs: Sequence[Design], recommended: int | None, system: System, decimal_comma: bool = False
    ) -> None:
        self.names, self.rows = shown_table(designs, recommended, system)
        self.csv = csv_text([heading(name, system) for name in self.names], self.rows, decimal_comma=decimal_comma)


def designs_csv(designs: Sequence[Design], recommended: int | None, system: System, decimal_comma: bool = False) -> str:
    return Listing(designs, recommended, system, decimal_comma).csv


def data_frame(designs: Sequence[Design], recommended: int | None) -> "pd.DataFrame":
    """Plain names and SI values; `attrs["units"]` names each column's unit."""
    import pandas as pd

    frame = pd.DataFrame(records(designs, recommended), columns=columns(designs))
    frame.attrs["units"] = {name: si_unit(of.kind) for name in frame.columns if (of := find(name))}
    return frame
