"""What `sizing.check` and `sizing.size` return. What they show or write with is imported only then."""

import os
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sizing.errors import InputError
from sizing.files import write_file
from sizing.model.design import Design

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from sizing.advice.outcome import Outcome


class Checked(Design):
    """A design that can show itself: `print` gives what the command does, and a notebook adds the drawing."""

    def __init__(self, design: Design) -> None:
        vars(self).update(vars(design))

    def __str__(self) -> str:
        from sizing.report import terminal

        return terminal.as_text(terminal.print_check, self)

    def _repr_html_(self) -> str:
        from sizing.report.notebook import design_html

        return design_html(self)


class Result:
    """The front of a problem. `print` it for the summary that the command gives."""

    def __init__(self, outcome: "Outcome") -> None:
        self._outcome = outcome

    @cached_property
    def designs(self) -> "pd.DataFrame":
        """A row per design, in SI, under the plain column names of designs.csv. Empty if nothing fits."""
        from sizing.report.table import data_frame

        return data_frame(self._outcome.designs, self._outcome.recommended)

    @property
    def recommended(self) -> "pd.Series | None":
        """The recommended row of `designs`; None if nothing fits."""
        return None if self._outcome.recommended is None else self.designs.iloc[self._outcome.recommended]

    @property
    def nearest_miss(self) -> Design | None:
        """If nothing fits, the brake that comes nearest."""
        return self._outcome.nearest_miss and Checked(self._outcome.nearest_miss)

    def design(self, number: int | None = None) -> Design:
        """The design of that number, or the recommended one, as `sizing.check` would return it."""
        designs, recommended = self._outcome.designs, self._outcome.recommended
        if recommended is None:
            raise InputError("There are no designs: no brake meets every limit. See nearest_miss.")
        if number is not None and not 1 <= number <= len(designs):
            raise InputError(f"There is no design {number}: choose from 1 to {len(designs)}.")
        return Checked(designs[recommended if number is None else int(number) - 1])

    def history(self, number: int | None = None, case: str | None = None) -> "pd.DataFrame":
        """That design's speed, torque and temperatures against time, as `sizing.history` gives them."""
        from sizing.model.afterwards.history import history

        return history(self.design(number), case)

    def to_csv(self, path: str | os.PathLike[str], *, decimal_comma: bool = False) -> None:
        """Write designs.csv, in the problem's units."""
        from sizing.report.table import designs_csv

        outcome = self._outcome
        write_file(Path(path), designs_csv(outcome.designs, outcome.recommended, outcome.problem.units, decimal_comma))

    def to_html(self, path: str | os.PathLike[str]) -> None:
        """Write report.html."""
        from sizing.report.page import report_html

        write_file(Path(path), report_html(self._outcome))

    def to_excel(self, path: str | os.PathLike[str]) -> None:
        """Write a workbook of the designs, the requirements and the materials."""
        from sizing.report.workbook import workbook

        write_file(Path(path), workbook(self._outcome))

    def plot(self, x: str | None = None, y: str | None = None, *, ax: Any = None) -> "Figure":
        """The front, by default in its first two objectives, on a new pyplot figure or on the axes `ax`."""
        from sizing.report.plots import plot_front

        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.subplots(figsize=(8, 5), layout="constrained")[1]
        return plot_front(self._outcome, x, y, ax)

    def __str__(self) -> str:
        from sizing.report import terminal

        return terminal.as_text(terminal.print_outcome, self._outcome)

    def _repr_html_(self) -> str:
        from sizing.report.notebook import outcome_html

        return outcome_html(self._outcome)

    def __repr__(self) -> str:
        return f"<Result {self._outcome.problem.title!r}: {len(self._outcome.designs)} designs>"
