"""The model's own objects for one design, and their figures in the nominal corner."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from sizing.brakes.view import BrakeView
from sizing.loads.base import Slip
from sizing.model.afterwards.history import nominal_episodes
from sizing.model.design import Design, evaluate_by_layout
from sizing.model.physics.corners import plain
from sizing.model.physics.forces import Built
from sizing.model.physics.heating import Episode
from sizing.problem import Brake, Case
from sizing.report.drawing import view_of


@dataclass(frozen=True)
class BrakeState:
    """One brake, cold and at full force."""

    brake: Brake
    view: BrakeView
    built: Built


@dataclass(frozen=True)
class CaseState:
    case: Case
    results: Mapping[str, float]
    episodes: Mapping[str, Episode]  # by the brake's prefix
    slips: tuple[Slip, ...]  # of the load's own stop


def states(design: Design) -> tuple[list[BrakeState], list[CaseState]]:
    ((_, evaluation),), (episodes,) = evaluate_by_layout([design], None), nominal_episodes([design])
    brakes = []
    for brake, built in zip(design.layout.brakes, evaluation.built, strict=True):
        view, size = view_of(design, brake), {name: float(plain(value)) for name, value in vars(built.size).items()}
        frictions = [plain(friction) for friction in built.applied.contact.frictions]
        brakes.append(BrakeState(brake, replace(view, figures={**size, **view.figures}, frictions=frictions), built))
    cases = [
        CaseState(
            run.case,
            design.figures | {name: plain(figure) for name, figure in (run.figures | run.prescribed).items()},
            {prefix: episodes[run.case.name, prefix] for prefix in run.episodes},
            plain(run.answer.own_slips),
        )
        for run in evaluation.runs
    ]
    return brakes, cases
