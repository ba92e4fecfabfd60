"""The Python interface. Each function takes a Problem, or whatever `load_problem` takes."""

import os
from collections.abc import Mapping
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from sizing.api.results import Checked, Result
from sizing.errors import InputError
from sizing.files import write_files
from sizing.keys import canonical
from sizing.model.design import Design
from sizing.model.given import check_problem
from sizing.problem import Problem
from sizing.reader.problem_file import load_problem

if TYPE_CHECKING:
    import pandas as pd

    from sizing.api.fitted import Fitted
    from sizing.api.pymoo_adapter import BrakeProblem

_MOST_POINTS = 100_000
Source: TypeAlias = Problem | Mapping[str, Any] | str | os.PathLike[str]


def size(problem: Source, *, workers: int | None = None) -> Result:
    """Search for the Pareto set of feasible brakes. The result does not depend on the number of `workers`."""
    from sizing.advice.run import search

    return Result(search(load_problem(problem), workers))


def check(problem: Source | Design, *, fem: bool = False) -> Design:
    """Evaluate the one brake that the problem fixes. The result maps each name to its SI value.

    With `fem`, the rotor is also solved by finite elements.
    """
    design = problem if isinstance(problem, Design) else check_problem(load_problem(problem))
    if fem:
        from sizing.model.afterwards.fem_check import with_fem

        design = with_fem(design)
    return Checked(design)


def history(problem: Source | Design, case: str | None = None) -> "pd.DataFrame":
    """Speed, torque and temperatures against time, in SI, for a design or for the brake that a problem fixes."""

    from sizing.model.afterwards.history import history

    return history(check(problem), case)


def fit(problem: Source | Design) -> "Fitted":
    """Find `cooling_factor` and `heat_factor` from the temperatures in the log of a problem that fixes one brake."""
    from sizing.api.fitted import Fitted
    from sizing.model.fitting import fit as fitting

    return Fitted(fitting.fit(check(problem)))


def lining_pressure(problem: Source | Design, points: int = 37) -> "pd.DataFrame":
    """The pressure along each band or shoe, in SI: `points` rows of `lining`, `angle` and `pressure` for each."""
    import pandas as pd

    from sizing.model.afterwards.spread import spreads

    if not (isinstance(points, Integral) and 2 <= points <= _MOST_POINTS):
        raise InputError(f"points = {points!r}: give a whole number from 2 to {_MOST_POINTS}.")
    design = check(problem)
    if not (found := spreads(design, points)):
        design.refuse_incomplete("the pressure along the lining")
        raise InputError(f"{design.problem.origin}: this needs a band or a shoe that does not lock. See peak_pressure.")
    tables = (pd.DataFrame({"lining": x.lining, "angle": x.angles, "pressure": x.pressures}) for x in found)
    return pd.concat(tables, ignore_index=True)


def export(problem: Source | Design, path: str | os.PathLike[str]) -> None:
    """Write a design as a fixed problem (.toml), an outline (.dxf), a drawing (.svg) or a calculation sheet (.html)."""
    from sizing.report.export import design_files

    write_files(design_files(check(problem), Path(path)))


def select(
    problem: Source, catalogue: str | os.PathLike[str] | bytes, *, columns: Mapping[str, str | int] | None = None
) -> "pd.DataFrame":
    """Judge each brake of a maker's table, CSV or .xlsx. A row per brake, in SI: those that pass first, best first.

    `columns` gives the header or the number of any column that is not recognised, as in `{"torque": "Mb"}`.
    """
    from sizing.model.judging import selection
    from sizing.reader.attachments.catalogue import read_catalogue
    from sizing.report.selection import data_frame

    return data_frame(selection.select(load_problem(problem), read_catalogue(catalogue, columns=columns)))


def pymoo_problem(problem: Source, **choices: str) -> "BrakeProblem":
    """A vectorised pymoo Problem for one type and lining; pick them with `type=` and `lining=` if there are several."""
    from sizing.advice.run import subproblems_of
    from sizing.api.pymoo_adapter import BrakeProblem
    from sizing.model.judging.advice import advised

    whole = advised(load_problem(problem))
    if not any(key.endswith("rotor_style") for key in choices):
        whole = replace(whole, layouts=whole.described)
    subproblems = [
        subproblem
        for subproblem in subproblems_of(whole)
        if all(canonical(subproblem.layout.labels.get(key)) == canonical(name) for key, name in choices.items())
    ]
    if len(subproblems) != 1:
        options = {key: sorted({layout.labels[key] for layout in whole.layouts}) for key in whole.layouts[0].labels}
        listed = "; ".join(f"{key}= one of {', '.join(names)}" for key, names in options.items() if len(names) > 1)
        raise InputError(
            f"{whole.origin}: pymoo_problem needs one type and lining, and {len(subproblems)} match. "
            f"Pass {listed or 'no choices, with a single [brake] table'}."
        )
    return BrakeProblem(replace(whole, layouts=(subproblems[0].layout,)), subproblems[0])
