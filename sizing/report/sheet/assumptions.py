"""What the equations take for granted, as far as it bears on one design."""

from collections.abc import Iterator

from sizing.model.design import Design
from sizing.problem import Brake
from sizing.report.naming import percent
from sizing.rotor.shape import VENTED_BOOST, VENTED_FILL


def _of_brake(brake: Brake) -> Iterator[str]:
    yield brake.type.assumption
    if brake.actuator and brake.actuator.turns_cam:
        yield "The cam moves both shoes alike, and their linings are equally stiff."
    if brake.rotor_style == "vented":
        yield f"A vented disc has {VENTED_FILL} of a solid one's metal, and {VENTED_BOOST:g} times its convection."
    if brake.rotor_style == "finned":
        yield "Fins double the convecting area of the drum's outside. They add no radiation."


def assumptions(design: Design) -> list[str]:
    problem = design.problem
    texts = [
        "Parts are rigid, and the friction is the same all over a lining. Return springs and the parts' own weight "
        "are left out.",
        *(text for brake in design.layout.brakes for text in _of_brake(brake)),
        *(case.load.assumption for case in problem.cases if case.load.makes_heat or case.load.holds),
    ]
    if any(case.load.makes_heat for case in problem.cases):
        texts += [
            "Ring, web and hub store and shed heat, with a specific heat that rises as they warm. So do a caliper and "
            "a wheel's hub, of assumed sizes; a machine's shaft takes none. Rotor and lining "
            "share the heat by their effusivities and areas. Hot spots are left out.",
            "A lining loses a volume for each joule, at the rate for the hottest moment of its case.",
        ]
    reserve = "No safety factor is added to the limits"
    if margin := problem.search.margin:
        reserve = f"Your limits and the materials' keep a margin of {percent(margin)}. No other safety factor is added"
    texts += [
        "Mass is an estimate from plain shapes, for comparing designs. Travel leaves out flexing and wear.",
        f"{reserve}, and the sheet certifies compliance with no standard or law.",
    ]
    return list(dict.fromkeys(texts))
