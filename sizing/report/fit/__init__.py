"""What is said of a fit to measured temperatures: its table, its warnings and its record."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from rich.console import Console

from sizing.model.fitting.fit import Fit, Fitted
from sizing.quantities import FACTORS, label
from sizing.report.terminal import print_lines, print_table
from sizing.units import System, format_value

HEADLINE = "The model of heat, fitted to the measured temperatures"
NOTES = (
    "The readings are taken as the mean temperature of the rubbing ring.",
    "A range is two standard uncertainties from the misses. It leaves out errors in the inputs and in the sensor.",
    "The factors carry over to a brake of about this size and kind, in the same flow of air.",
)
_VAGUE = 0.15  # a standard uncertainty of ln(factor)
_ENTANGLED = 0.9  # their correlation
_PLAUSIBLE = 2.0  # times, either way; the laws of convection are good to less
_ASTRAY = 0.1  # of the range of the readings
_INPUTS = {
    "cooling_factor": "the rotor's size, the ambient, the air's speed",
    "heat_factor": "the rotor's thickness, the mass or inertia, the drag, this brake's share of the braking",
}


def _kelvins(rise: float, system: System) -> str:
    return format_value(rise, "temperature_rise", system, 2)


def _warnings(fitted: Fitted, system: System) -> Iterator[str]:
    found, rotor = fitted.estimate, fitted.brake.rotor_name
    factors = list(zip(FACTORS, found.factors, found.spreads, strict=True))
    if found.spreads.max() > _VAGUE:
        vague = " and ".join(label(name) for name, _, spread in factors if spread > _VAGUE)
        entangled = abs(found.correlation) > _ENTANGLED
        why = "cannot tell cooling and heat apart" if entangled else f"says little about the {vague}"
        kept = "".join(f" The {label(name)} was left at {x:g}." for name, x, spread in factors if np.isinf(spread))
        yield f"For the {rotor}, this log {why}.{kept} Log hard stops from cold, and some minutes of cooling."
    far = [name for name, x, spread in factors if np.isfinite(spread) and not 1 / _PLAUSIBLE <= x <= _PLAUSIBLE]
    if far:
        both = np.isfinite(found.spreads).all() and np.ptp(np.log(found.factors)) < np.log(_PLAUSIBLE)
        alike = " Both are off alike, as when the rotor's mass is wrong." * bool(both)
        what = " and ".join(map(label, far)) + (" are" if len(far) > 1 else " is")
        yield (
            f"The {rotor}'s {what} so far from 1 that an input or the sensor is the likelier cause. Before you size "
            f"on it, check {_INPUTS[far[-1]]}, and the sensor's unit, place and emissivity.{alike}"
        )
    if (worst := max(found.error_after, found.error_left_out)) > _ASTRAY * found.span:
        yield (
            f"Even fitted, the model misses the {rotor}'s readings by {_kelvins(worst, system)}, in a range of "
            f"{_kelvins(found.span, system)}. See in the plot whether the column and its times are the right ones."
        )


def warnings(fit: Fit) -> list[str]:
    return [line for each in fit.brakes for line in _warnings(each, fit.design.problem.units)]


def table(fit: Fit) -> tuple[list[str], list[list[str]]]:
    """Its header and its rows, with a column for each brake."""
    system = fit.design.problem.units

    def factor(value: float, spread: float) -> str:
        if np.isinf(spread):
            return f"not found; left at {value:g}"
        return f"{value:.2f} ({value * np.exp(-2 * spread):.2f} to {value * np.exp(2 * spread):.2f})"

    columns = [
        [
            *map(factor, x.factors, x.spreads),
            f"{x.lag:.1f} s",
            *(_kelvins(each, system) for each in (x.error_before, x.error_after, x.error_left_out)),
        ]
        for _, x in fit.brakes
    ]
    names = [
        *map(label, FACTORS),
        "the sensor's lag",
        "rms miss before",
        "rms miss after",
        "on the last third, if fitted to the rest",
    ]
    return ["", *(brake.rotor_name for brake, _ in fit.brakes)], list(map(list, zip(names, *columns, strict=True)))


def record(fit: Fit) -> dict[str, Any]:
    """In SI. The uncertainty of a factor that was not found is None."""
    figures: dict[str, Any] = {}
    for brake, found in fit.brakes:
        for name, value, spread in zip(FACTORS, found.factors.tolist(), found.spreads.tolist(), strict=True):
            figures[brake.prefix + name] = value
            figures[f"{brake.prefix}{name}_uncertainty"] = None if np.isinf(spread) else value * spread
        figures[brake.prefix + "sensor_lag"] = found.lag
        for name in ("error_before", "error_after", "error_left_out"):
            figures[brake.prefix + name] = getattr(found, name)
    return figures | {"warnings": warnings(fit)}


def print_fit(out: Console, fit: Fit) -> None:
    out.print(f"{fit.design.problem.title}\n{HEADLINE}\n", style="bold")
    print_table(out, *table(fit))
    print_lines(out, "Warnings", warnings(fit))
    print_lines(out, "Notes", NOTES)
