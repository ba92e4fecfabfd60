"""The model's own objects for one design, and their figures in the nominal corner."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from sizing.arrays import Array
from sizing.brakes.base import Dimensions
from sizing.problem import corners
from sizing.problem.definition import Brake, Case
from sizing.problem.design import Design
from sizing.problem.heating import Episode
from sizing.problem.history import nominal_episodes
from sizing.problem.loading import Built, Loading, brake_sizes


def plain(figure: Array) -> float:
    return float(np.ravel(corners.nominal(figure))[0])


@dataclass(frozen=True)
class BrakeState:
    """One brake, cold and at full force. Its `results` have no prefix."""

    brake: Brake
    size: Dimensions
    built: Built
    results: Mapping[str, float]

    @property
    def reverse(self) -> bool:
        return bool(plain(self.built.applied.contact.reverse))

    @property
    def new(self) -> bool:
        return bool(plain(self.built.applied.contact.new))

    @property
    def cam(self) -> bool:
        return self.built.applied.contact.equal_travel

    @property
    def frictions(self) -> list[float]:
        return [plain(friction) for friction in self.built.applied.contact.frictions]

    @property
    def locked(self) -> bool:
        return not self.brake.type.self_acting and plain(self.built.applied.mechanics.force) <= 0

    def titled(self, title: str) -> str:
        return f"{self.brake.section.capitalize()} brake: {title[0].lower()}{title[1:]}" if self.brake.prefix else title


@dataclass(frozen=True)
class CaseState:
    case: Case
    results: Mapping[str, float]
    episodes: Mapping[str, Episode]  # by the brake's prefix


def states(design: Design) -> tuple[list[BrakeState], list[CaseState]]:
    """A design keeps only its results, so the model is run again for what lies between them."""
    problem, layout = design.problem, design.layout
    values = {name: design.figures.get(name, math.nan) for name in layout.variables}
    sizes = [vars(size) for size in brake_sizes(layout, values)]
    loading = Loading(problem, layout, sensitivity=False, wear=True, rated_cases={case.name for case in problem.cases})
    built, runs = loading.run([Dimensions(**{name: np.array([x]) for name, x in size.items()}) for size in sizes])
    (episodes,) = nominal_episodes([design])

    brakes = []
    for brake, size, each in zip(layout.brakes, sizes, built, strict=True):
        own = {
            name.removeprefix(brake.prefix): x for name, x in design.figures.items() if name.startswith(brake.prefix)
        }
        brakes.append(BrakeState(brake, Dimensions(**size), each, size | own))
    cases = [
        CaseState(
            run.case,
            design.figures | {name: plain(figure) for name, figure in (run.figures | run.prescribed).items()},
            {prefix: episodes[run.case.name, prefix] for prefix in run.episodes},
        )
        for run in runs
    ]
    return brakes, cases
