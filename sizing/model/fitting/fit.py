"""Which readings belong to which brake, and the fit of each. Import it late, as scipy is slow to."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

from sizing.errors import InputError, Place, quote
from sizing.keys import entries_of
from sizing.model.afterwards.history import nominal_episodes
from sizing.model.design import Design
from sizing.model.fitting.estimate import Estimate, estimate
from sizing.model.fitting.replay import Replay
from sizing.model.physics.laps import LapEpisode
from sizing.problem import Brake
from sizing.quantities import FACTORS

_FEWEST_READINGS = 12
_BELIEVABLE = 173.0, 1773.0  # K, of a reading


class Fitted(NamedTuple):
    brake: Brake
    estimate: Estimate


@dataclass(frozen=True)
class Fit:
    design: Design  # as the problem gave it
    brakes: list[Fitted]

    def entries(self) -> Iterator[tuple[Place, float]]:
        """What to write into the problem, and where."""
        for brake, found in self.brakes:
            listed = isinstance(entries_of(self.design.problem.document).get(brake.section), list)
            for name, factor, spread in zip(FACTORS, found.factors, found.spreads, strict=True):
                if np.isfinite(spread):
                    yield (brake.section, *[0] * listed, name), float(f"{factor:.3g}")


def _repeats(replay: Replay, others: list[Replay]) -> bool:
    """Cases that inherit the duty all have its log, but only one of them was tested."""
    twin = next((each for each in others if np.array_equal(each.measured, replay.measured)), None)
    if twin and not np.allclose(twin.conditions, replay.conditions, rtol=1e-3):
        raise InputError(
            f"the cases {quote(twin.case)} and {quote(replay.case)} have the same readings under different loads. "
            "Move duty.columns into the case that was tested."
        )
    return twin is not None


def _replays(design: Design) -> dict[str, list[Replay]]:
    """By the brake's prefix."""
    prefixes, found = [brake.prefix for brake in design.layout.brakes], dict[str, list[Replay]]()
    channels = {prefix + "temperature": prefix for prefix in prefixes}
    known = channels | ({"temperature": prefixes[0]} if len(prefixes) == 1 else {})
    line = "columns = { " + ", ".join(f'{name} = "its header"' for name in channels) + " }"
    (episodes,) = nominal_episodes([design])
    for case in design.problem.cases:
        for name, (time, measured) in case.duty.course.trace.measured.items() if case.duty.course else ():
            if name not in known:
                raise InputError(f"duty.columns.{name} is not that of one of these brakes. Write {line}.")
            if len(time) < _FEWEST_READINGS:
                raise InputError(
                    f"duty.columns.{name}: {len(time)} readings a second or more apart are too few. "
                    f"Give a log with at least {_FEWEST_READINGS}, and the cooling that follows."
                )
            if not _BELIEVABLE[0] < np.median(measured) < _BELIEVABLE[1]:
                raise InputError(
                    f"duty.columns.{name}: it reads about {np.median(measured):.0f} K, which no rotor does. "
                    f'Name another column, or give its unit: column_units = {{ {name} = "degC" }}.'
                )
            episode, sound = episodes[case.name, known[name]], (measured > _BELIEVABLE[0]) & (measured < _BELIEVABLE[1])
            assert isinstance(episode, LapEpisode)
            if not 0 < episode.share < np.inf:
                raise InputError(f"duty.columns.{name}: that brake locks or does no work here. Run check to see why.")
            replay, others = Replay(case.name, episode, time[sound], measured[sound]), found.setdefault(known[name], [])
            others += [] if _repeats(replay, others) else [replay]
    if not found:
        raise InputError(
            f'there are no measured temperatures to fit. Under [duty], give trace = "your log" and {line}.'
        )
    return found


def fit(design: Design) -> Fit:
    design.refuse_incomplete("a fit")
    with threadpool_limits(1):  # the matrices are so small that threads only wait for each other
        try:
            if np.isnan([design.figures.get(x.prefix + "rotor_mass", np.nan) for x in design.layout.brakes]).any():
                raise InputError("rotor_thickness is missing. Add it, as the temperatures depend on it.")
            replays = _replays(design)
        except InputError as error:
            raise error.within(design.problem.origin) from None
        brakes = [
            Fitted(brake, estimate(replays[brake.prefix], np.array([design.get(brake.prefix + x, 1) for x in FACTORS])))
            for brake in design.layout.brakes
            if brake.prefix in replays
        ]
    return Fit(design, brakes)
