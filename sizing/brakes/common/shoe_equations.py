"""What the equations of blocks and shoes share, one at a time and in pairs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sizing.brakes.common import shoe_pair
from sizing.brakes.common.shoe_pair import Shoe, each_shoe
from sizing.brakes.view import BrakeView
from sizing.dimensions import SECOND, Dimensions
from sizing.drafting.working import Figure, Working

NEVER_HELPS = "Its friction does not help to apply it."


@dataclass(frozen=True)
class _Place:
    """One shoe of a brake."""

    mark: str  # the subscript of its symbols
    name: str
    size: Dimensions
    friction: float
    pressure: float
    leads: bool

    def results(self, shoe: Shoe) -> tuple[Figure, Figure, Figure, Figure]:
        """Its torque, force, self-locking ratio and reaction."""
        names = [f"{self.name} shoe's {word}" for word in ("torque", "force", "self-locking", "reaction")]
        if not self.mark:
            names = ["torque", "actuation_force", "self_locking_ratio", "pivot_reaction"]
        return (
            Figure(names[0], shoe.torque * self.pressure, "torque"),
            Figure(names[1], shoe.force * self.pressure, "force"),
            Figure(names[2], shoe.self_locking_ratio * self.leads),
            Figure(names[3], shoe.reaction * self.pressure, "force"),
        )


def places(w: Working, view: BrakeView, roles: tuple[str, str] | None = None, **angles: str) -> Iterator[_Place]:
    """Begins a block for each shoe of a pair, in which μ and the `angles` are that shoe's own."""
    w.let(**angles)
    if not view.type.per_shoe:
        yield _Place("", "", view.size, view.frictions[0], w.symbols["p"].value, not view.reverse)
        return
    leading = (not view.reverse, view.type.symmetric == view.reverse)
    for index, (place, size) in enumerate(zip(("first", "second"), each_shoe(view.size), strict=True)):
        mark, role = f"_{index + 1}", roles[index] if roles else ", leading" if leading[index] else ", trailing"
        w.begin(view.titled(f"{place.capitalize()} shoe{role}"))
        own = {
            symbol: SECOND + name if index and SECOND + name in w.results else name for symbol, name in angles.items()
        }
        friction = Figure(f"friction of the {place} shoe", view.frictions[index])
        w.let(**own, μ=friction, **{"μ" + mark: friction})
        if index:
            w.let(**{key + "ʹ": replace(w.symbols[key], name=SECOND + angles[key]) for key in own})
        w.step("p" + mark, f"{place}_shoe_pressure", "Its share of the load, as set out under “Both shoes”.")
        yield _Place(mark, place, size, friction.value, w.symbols["p" + mark].value, leading[index])
    w.let(**angles)
    w.begin(view.titled("Both shoes"))


def totals(w: Working, view: BrakeView) -> None:
    w.step("T = T_1 + T_2", "torque")
    w.step("p = max(p_1, p_2)", "peak_pressure")
    w.step("R_s", "shaft_side_load", "The two shoes' pressure and friction on the drum, added as vectors.")
    rates = view.wear_rates
    first, second = "μ_1*p_1", "μ_2*p_2"
    if len(rates) == 2:
        w.let(κ_1=Figure("wear_rate", rates[0], "wear_rate"), κ_2=Figure("second wear_rate", rates[1], "wear_rate"))
        first, second = f"κ_1*{first}", f"κ_2*{second}"
    w.step(f"w = abs({first} - {second})/({first} + {second})", "wear_imbalance")


def pair(w: Working, view: BrakeView, stiffness: str = "") -> str:
    """How two shoes share the work. Returns the factor of the second one's force and travel."""
    w.let(j="second_force_ratio")
    ratio = "j" if "second_force_ratio" in w.results else ""
    if view.cam:
        w.step(f"p_2 = p_1{stiffness}", "second_shoe_pressure", "A cam moves both shoes alike.")
        if not view.locks:
            w.step("F = (F_1 + F_2)/2", "actuation_force")
    elif not view.locks:
        w.step("F = F_1", "actuation_force")
        w.step(f"F_2 = {'j*F' if ratio else 'F'}", "second_shoe_force", "The shoes share the force.")
    totals(w, view)
    w.step("λ = max(λ_1, λ_2)", "self_locking_ratio")
    w.step("R = max(R_1, R_2)", "pivot_reaction")
    return ratio


def integrals(w: Working, start: str, end: str) -> None:
    along, across = shoe_pair.resultant(w.symbols[start].value, w.symbols[end].value)
    w.step(f"B = (sin({end})**2 - sin({start})**2)/2", Figure("∫ sin · cos over the lining", along))
    w.step(f"C = ({end} - {start})/2 - (sin(2*{end}) - sin(2*{start}))/4", Figure("∫ sin² over the lining", across))


def centred_pair(w: Working, ratio: str, travel: str) -> None:
    w.step("A_l = (θ + θʹ)*r*b", "lining_area")
    w.step(f"s = {'(1 + j)' if ratio else 2}*{travel}", "lever_travel")
