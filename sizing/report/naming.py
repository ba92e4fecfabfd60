"""A design's names and figures as people read them. Files and programs keep the keys, and every digit."""

import math
import re
from collections.abc import Mapping
from fractions import Fraction

from sizing.brakes import TYPES
from sizing.drafting.subject import VARIABLE_DIGITS
from sizing.errors import Remark
from sizing.materials import Lining
from sizing.model.design import Design
from sizing.problem import Brake, Layout
from sizing.quantities import declared_name, find, label, quantity
from sizing.rotor.material import Rotor
from sizing.units import System, format_value
from sizing.units.display import ESTIMATE
from sizing.units.kinds import INCH

_KEY = re.compile(r"(?:\w+\.)?\w*_\w+|\w+\.\w+")
_BORES = ("master_diameter", "rear_master_diameter", "piston_diameter")  # sold by the inch the world over
_FINEST_FRACTION = 64


def plain(name: str) -> str:
    return name.replace("_", " ")


def labels(*materials: Mapping[str, Lining | Rotor]) -> dict[str, str]:
    """By key, of every type and of these materials."""
    return {name: each.label for table in (TYPES, *materials) for name, each in table.items()}


def named(design: Design, name: str) -> str:
    """A quantity or a rule, with this brake's word for its rotor."""
    own = (each for each in design.layout.brakes if name.rpartition(".")[2].startswith(each.prefix))
    rotors = {each.type.rotor_name for each in list(own) or design.layout.brakes}
    return label(name, rotors.pop() if len(rotors) == 1 else "rotor")


def spoken(design: Design, text: str) -> str:
    """A sentence of the model with names in place of its keys, but for those that the user must type."""
    problem, typed = design.problem, text.key if isinstance(text, Remark) else ""
    known = labels(problem.linings, problem.rotors)
    judged = {"", *(case.name for case in problem.cases)} - problem.document.keys()

    def name_for(key: str) -> str:
        case, _, name = key.rpartition(".")
        if key == typed or (case not in judged and key not in known):
            return key
        rule = any(each.name == name for each in design.verdicts)
        return known.get(key) or (named(design, key) if find(name) or rule or key in judged else key)

    said = _KEY.sub(lambda match: name_for(match[0]), text)
    said = said[:1].upper() + said[1:] if said.endswith(".") and not said.startswith(typed or "_") else said
    return Remark(said, text.place, key=typed) if isinstance(text, Remark) else said


def type_name(layout: Layout) -> str:
    return " + ".join(brake.type.label for brake in layout.brakes)


def lining_name(*brakes: Brake) -> str:
    return " and ".join(dict.fromkeys(lining.label for brake in brakes for lining in brake.linings))


def brake_name(design: Design, brake: Brake) -> str:
    """As in "front vented disc brake", or "double shoe brake (DIN 250)"."""
    device = "" if brake.type.self_acting else design.problem.cases[0].load.device
    words = brake.prefix[:-1], brake.labels["rotor_style"], brake.type.label, device
    return " ".join(filter(None, words)) + f" ({brake.standard})" * bool(brake.standard)


def shown(name: str, value: float | None, system: System, digits: int = ESTIMATE) -> str:
    return format_value(value, quantity(name).kind, system, min(digits, quantity(name).digits or digits))


def ordered(name: str, value: float | None, system: System) -> str:
    """A dimension as it was given, and a round one in inches as it is sold: "5/8 in", not 15.875 mm."""
    if value and quantity(name).kind == "length":
        inches = Fraction(round(value / INCH * _FINEST_FRACTION), _FINEST_FRACTION)
        if math.isclose(inches, value / INCH) and (system == "inch" or declared_name(name) in _BORES):
            whole, part = divmod(inches, 1)
            return "-".join(str(each) for each in (whole, part) if each) + " in"
    return shown(name, value, system, VARIABLE_DIGITS)


def figure(design: Design, name: str) -> str:
    return (ordered if name in design.layout.variables else shown)(name, design.get(name), design.problem.units)


def percent(share: float) -> str:
    if not math.isfinite(share):
        return "-"
    return f"{round(100 * share, 1) + 0:.1f} %" if abs(share) < 0.1 else f"{100 * share:.0f} %"
