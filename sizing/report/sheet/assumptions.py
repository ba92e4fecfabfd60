"""What the equations take for granted, as far as it bears on one design."""

from collections.abc import Iterator

from sizing.problem.definition import Brake
from sizing.problem.design import Design

_TEXTBOOK = " After Abasolo et al., Diseño de Máquinas, ch. 13."
_TYPES = {
    ("band_simple", "band_differential"): "The band is perfectly flexible and slips over its whole wrap." + _TEXTBOOK,
    ("band_backstop",): "The band is perfectly flexible. It locks by itself going forward, and holds without slipping.",
    ("block",): "The block is short: its pressure is uniform, and its forces act at its middle.",
    ("block_pivoted",): "Each shoe is hinged where its friction has no moment, so its pressure follows the cosine of "
    "the angle from its middle. Each arm turns about a point in line with the drag.",
    ("shoe_external", "shoe_external_double", "drum_simplex", "drum_duplex"): "The pressure on a shoe follows the sine "
    "of the angle from the line to its pivot." + _TEXTBOOK,
    ("drum_sliding", "drum_sliding_duplex"): "The pressure on a sliding shoe is uniform. That needs a tilted abutment, "
    "and is exact for one friction and one direction only.",
    ("drum_duo_servo",): "The shoes rest on parallel abutments and shift without turning, so their pressure is a "
    "sinusoid. Where that would be negative, the lining lifts off.",
    ("disc", "plate", "cone"): "Each face gets the whole axial force. New faces have uniform pressure, and run-in "
    "ones uniform wear." + _TEXTBOOK,
}
_LOADS = {
    "shaft": "After any delay the whole torque comes at once, and stays constant. Equal brakes share the load equally. "
    "The inertia includes any parts of the drive train, referred to the brake's shaft.",
    "hoist": "The rope is rigid and the gears' losses help the brake. After any delay the whole torque comes at once.",
    "hold": "Static friction is no higher than sliding friction.",
    "drag": "In a drag the force is trimmed to hold the stated torque, so the heat does not depend on the friction.",
    "clutch": "The clutch's force comes on at once, and the driver's and the load's torques are constant.",
    "vehicle": "The vehicle brakes in a straight line, with no air or rolling drag, engine braking, suspension or "
    "pressure-limiting valve. An axle that would lock is held at the tyres' limit.",
}


def _of_brake(brake: Brake) -> Iterator[str]:
    yield next(text for names, text in _TYPES.items() if brake.type.name in names)
    if brake.actuator and brake.actuator.kind == "cam":
        yield "The cam moves both shoes alike, and their linings are equally stiff."
    if brake.rotor_style == "vented":
        yield "A vented disc has 0.75 of the metal of a solid one, and twice its forced convection."
    if brake.rotor_style == "finned":
        yield "Fins double the convecting area of the drum's outside. They store no heat and add no radiation."


def assumptions(design: Design) -> list[str]:
    problem = design.problem
    texts = [
        "Parts are rigid, and the friction is the same all over a lining. Return springs and the parts' own weight "
        "are left out.",
        *(text for brake in design.layout.brakes for text in _of_brake(brake)),
        *(_LOADS[case.load.kind] for case in problem.cases if case.load.makes_heat or case.load.kind != "shaft"),
    ]
    if any(case.load.makes_heat for case in problem.cases):
        texts += [
            "Only the rubbing ring stores and sheds heat, as a flat slab with constant properties. Rotor and lining "
            "share the heat by their effusivities and areas. Hot spots are left out.",
            "A lining loses the same volume for each joule, whatever its temperature.",
        ]
    texts += [
        "Mass is an estimate from plain shapes, for comparing designs. Travel leaves out flexing and wear.",
        "No safety factor is added to the limits, and the sheet certifies compliance with no standard or law.",
    ]
    return list(dict.fromkeys(texts))
