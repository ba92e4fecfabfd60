"""Measured and computed temperatures, before and after a fit."""

from matplotlib.figure import Figure

from sizing.model.fitting.estimate import LEFT_OUT
from sizing.model.fitting.fit import Fit
from sizing.units import display_unit


def plot_fit(fit: Fit) -> Figure:
    """A panel for each sensor."""
    unit = display_unit("temperature", fit.design.problem.units)
    panels = [
        (each.brake.rotor_name, *curves)
        for each in fit.brakes
        for curves in zip(each.estimate.replays, each.estimate.before, each.estimate.after, strict=True)
    ]
    figure = Figure(figsize=(8, 1 + 2.6 * len(panels)), layout="constrained")
    for axes, (rotor, replay, before, after) in zip(
        figure.subplots(len(panels), squeeze=False)[:, 0], panels, strict=True
    ):
        time = replay.time
        axes.plot(time, unit.from_si(replay.measured), ".", color="0.25", markersize=3, label="measured")
        axes.plot(time, unit.from_si(before), "--", color="tab:orange", linewidth=1, label="before")
        axes.plot(time, unit.from_si(after), color="tab:blue", linewidth=1.3, label="fitted")
        axes.axvspan(time[round((1 - LEFT_OUT) * len(time))], time[-1], color="0.93", zorder=0, label="last third")
        axes.set_title(", ".join(filter(None, (rotor.capitalize(), replay.case))), parse_math=False, loc="left")
        axes.set(xlabel="time [s]", ylabel=f"temperature [{unit.label}]")
        axes.grid(alpha=0.25)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper right", ncols=4, frameon=False)
    return figure
