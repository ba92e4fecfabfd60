"""The front as a matplotlib picture."""

from io import BytesIO
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from sizing.advice.outcome import Outcome
from sizing.errors import InputError, suggest
from sizing.quantities import find, quantity
from sizing.report.naming import type_name
from sizing.report.words import axis_label, default_axes
from sizing.units import display_unit

_DPI = 150
_MARKERS = "os^Dv<>pPXh8dH"


def _plain_log_ticks(axis: Any) -> None:
    axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def plot_front(outcome: Outcome, x: str | None = None, y: str | None = None, axes: Any = None) -> Figure:
    """Marked by type and shaded by mass. With the default axes, the line is the front of those two alone."""
    designs, system = outcome.designs, outcome.problem.units
    if outcome.recommended is None:
        raise InputError("There is no front to plot: no brake meets every limit.")
    names = (x or default_axes(outcome)[0], y or default_axes(outcome)[1], "mass")
    known = {name for design in designs for name in design if find(name)}
    for name in set(names) - known:
        raise InputError(f'"{name}" is not a column of these designs. {suggest(name, known)}')
    across, up, mass = (
        display_unit(quantity(name).kind, system).from_si(np.array([design.get(name, np.nan) for design in designs]))
        for name in names
    )
    axes = axes or Figure(figsize=(8, 5), layout="constrained").subplots()
    if edge := outcome.edges.get((names[0], names[1])) or outcome.edges.get((names[1], names[0])):
        axes.plot(across[edge], up[edge], color="0.55", linewidth=1, zorder=1)
    types = np.array([type_name(design.layout) for design in designs])
    wide = mass.max() > 5 * mass.min()
    shade = (LogNorm if wide else Normalize)(mass.min() / 1.001, mass.max() * 1.001)
    for name, marker in zip(dict.fromkeys(types), cycle(_MARKERS)):
        mine = types == name
        dots = axes.scatter(
            across[mine], up[mine], c=mass[mine], norm=shade, cmap="viridis_r", marker=marker, edgecolors="0.2", lw=0.4
        )
        axes.scatter([], [], color="0.5", marker=marker, label=name)
    chosen = outcome.recommended
    axes.scatter(across[chosen], up[chosen], s=220, facecolors="none", edgecolors="crimson", label="recommended")
    for values, axis, set_scale in ((across, axes.xaxis, axes.set_xscale), (up, axes.yaxis, axes.set_yscale)):
        if np.nanmin(values) > 0 and np.nanmax(values) > 5 * np.nanmin(values):
            set_scale("log")
            _plain_log_ticks(axis)
    axes.set(xlabel=axis_label(names[0], system), ylabel=axis_label(names[1], system))
    axes.set_title(outcome.problem.title, parse_math=False)
    axes.grid(alpha=0.25)
    axes.legend(fontsize="small")
    bar = axes.figure.colorbar(dots, ax=axes, label=axis_label("mass", system), format="%g")
    if wide:
        _plain_log_ticks(bar.ax.yaxis)
    return axes.figure


def picture(figure: Figure, form: str) -> bytes:
    """`form` is "png" or "svg". The same figure gives the same bytes."""
    content = BytesIO()
    with rc_context({"svg.hashsalt": "brakesize"}):
        figure.savefig(content, format=form, dpi=_DPI, metadata={"Date": None} if form == "svg" else {})
    return content.getvalue()
