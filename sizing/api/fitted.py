"""What `sizing.fit` returns."""

from typing import TYPE_CHECKING, Any

from sizing.model.fitting.fit import Fit
from sizing.report import terminal
from sizing.report.fit import print_fit, record

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


class Fitted(dict[str, Any]):
    """The names and SI values of `fit --json`. `print` gives what the command does."""

    def __init__(self, fit: Fit) -> None:
        super().__init__(record(fit))
        self._fit = fit

    def __str__(self) -> str:
        return terminal.as_text(print_fit, self._fit)

    @property
    def temperatures(self) -> "pd.DataFrame":
        """A row for each reading, in SI: `brake`, `case`, `time`, `measured`, `before` and `after`."""
        import pandas as pd

        tables = (
            pd.DataFrame(
                {
                    "brake": brake.section,
                    "case": x.case,
                    "time": x.time,
                    "measured": x.measured,
                    "before": a,
                    "after": b,
                }
            )
            for brake, found in self._fit.brakes
            for x, a, b in zip(found.replays, found.before, found.after, strict=True)
        )
        return pd.concat(tables, ignore_index=True)

    def plot(self) -> "Figure":
        """Measured and computed temperatures, before and after."""
        from sizing.report.fit.plot import plot_fit

        return plot_fit(self._fit)
