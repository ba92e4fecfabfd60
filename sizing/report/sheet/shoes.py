"""The equations of blocks and shoes, one at a time and in pairs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from sizing.brakes import duo_servo, pivoted_block
from sizing.brakes.base import SECOND, Dimensions
from sizing.brakes.long_shoe import long_shoe
from sizing.brakes.shoe_pair import Shoe, each_shoe
from sizing.brakes.sliding_shoes import sliding_shoe
from sizing.report.sheet.nominal import BrakeState
from sizing.report.sheet.working import Figure, Working

_NEVER_HELPS = "Its friction does not help to apply it."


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


def _places(w: Working, state: BrakeState, roles: tuple[str, str] | None = None, **angles: str) -> Iterator[_Place]:
    """Begins a block for each shoe of a pair, in which μ and the `angles` are that shoe's own."""
    w.let(**angles)
    if not state.brake.type.per_shoe:
        yield _Place("", "", state.size, state.frictions[0], w.symbols["p"].value, not state.reverse)
        return
    leading = (not state.reverse, state.brake.type.symmetric == state.reverse)
    for index, (place, size) in enumerate(zip(("first", "second"), each_shoe(state.size), strict=True)):
        mark, role = f"_{index + 1}", roles[index] if roles else ", leading" if leading[index] else ", trailing"
        w.begin(state.titled(f"{place.capitalize()} shoe{role}"))
        own = {
            symbol: SECOND + name if index and SECOND + name in w.results else name for symbol, name in angles.items()
        }
        friction = Figure(f"friction of the {place} shoe", state.frictions[index])
        w.let(**own, μ=friction, **{"μ" + mark: friction})
        if index:
            w.let(**{key + "ʹ": replace(w.symbols[key], name=SECOND + angles[key]) for key in own})
        w.step("p" + mark, f"{place}_shoe_pressure", "Its share of the load, as set out under “Both shoes”.")
        yield _Place(mark, place, size, friction.value, w.symbols["p" + mark].value, leading[index])
    w.let(**angles)
    w.begin(state.titled("Both shoes"))


def _totals(w: Working, state: BrakeState) -> None:
    w.step("T = T_1 + T_2", "torque")
    w.step("p = max(p_1, p_2)", "peak_pressure")
    rates = [lining.wear_rate for lining in state.brake.linings if lining.wear_rate]
    first, second = "μ_1*p_1", "μ_2*p_2"
    if len(rates) == 2:
        w.let(κ_1=Figure("wear_rate", rates[0], "wear_rate"), κ_2=Figure("second wear_rate", rates[1], "wear_rate"))
        first, second = f"κ_1*{first}", f"κ_2*{second}"
    w.step(f"w = abs({first} - {second})/({first} + {second})", "wear_imbalance")


def _pair(w: Working, state: BrakeState, stiffness: str = "") -> str:
    """How two shoes share the work. Returns the factor of the second one's force and travel."""
    w.let(j="second_force_ratio")
    ratio = "j" if "second_force_ratio" in w.results else ""
    if state.cam:
        w.step(f"p_2 = p_1{stiffness}", "second_shoe_pressure", "A cam moves both shoes alike.")
        if not state.locked:
            w.step("F = (F_1 + F_2)/2", "actuation_force")
    elif not state.locked:
        w.step("F = F_1", "actuation_force")
        w.step(f"F_2 = {'j*F' if ratio else 'F'}", "second_shoe_force", "The shoes share the force.")
    _totals(w, state)
    w.step("λ = max(λ_1, λ_2)", "self_locking_ratio")
    w.step("R = max(R_1, R_2)", "pivot_reaction")
    return ratio


def _integrals(w: Working, start: str, end: str) -> None:
    along, across = duo_servo.resultant(w.symbols[start].value, w.symbols[end].value)
    w.step(f"B = (sin({end})**2 - sin({start})**2)/2", Figure("∫ sin · cos over the lining", along))
    w.step(f"C = ({end} - {start})/2 - (sin(2*{end}) - sin(2*{start}))/4", Figure("∫ sin² over the lining", across))


def long_shoes(w: Working, state: BrakeState) -> None:
    w.let(a="pivot_distance", l="lever_arm", φ="force_angle")
    internal, arm = state.brake.type.internal, "abs(r*(cos(θ_1) - cos(θ_2)) - a*B)"
    for place in _places(w, state, θ_1="start_angle", θ_2="end_angle"):
        n, size = place.mark, place.size
        shoe = long_shoe(size, place.friction, place.leads, internal=internal)
        torque, force, locking, reaction = place.results(shoe)
        normal, friction = (shoe.moments[name] * place.pressure for name in ("normal_moment", "friction_moment"))
        peak = Figure("largest sine on the lining", shoe.stiffness)
        if size.start_angle <= np.pi / 2 <= size.end_angle:
            w.step(f"k{n}", peak, "The lining reaches across 90°, where the pressure peaks.")
        else:
            w.step(f"k{n} = max(sin(θ_1), sin(θ_2))", peak)
        _integrals(w, "θ_1", "θ_2")
        per_radian = normal / (size.pivot_distance * w.symbols["C"].value)  # read back from the model's moment
        w.step(f"N = p{n}*b*r/k{n}", Figure("force per radian at 90°", per_radian, "force"))
        w.step(f"T{n} = μ*N*r*(cos(θ_1) - cos(θ_2))", torque)
        w.step("M_n = N*a*C", Figure("moment of the pressure", normal, "torque"))
        w.step(f"M_f = μ*N*{arm}", Figure("moment of the friction", friction, "torque"))
        w.step(f"F{n} = (M_n {'-' if place.leads else '+'} M_f)/l", force)
        w.step(f"λ{n} = μ*{arm}/(a*C)" if place.leads else f"λ{n}", locking, "" if place.leads else _NEVER_HELPS)
        # A pivot that is far out turns the friction's moment round, and with it the drag on a leading shoe.
        near = (
            size.radius * (np.cos(size.start_angle) - np.cos(size.end_angle))
            >= size.pivot_distance * w.symbols["B"].value
        )
        minus, plus = "-+" if place.leads == near else "+-"
        along, across = f"N*(B {minus} μ*C)", f"N*(C {plus} μ*B) - F{n}"
        if size.force_angle:
            along, across = f"{along} {'-' if internal else '+'} F{n}*sin(φ)", f"{across}*cos(φ)"
        w.step(f"R{n} = sqrt(({along})**2 + ({across})**2)", reaction)
    if state.brake.type.per_shoe:
        ratio = _pair(w, state, "*k_2/k_1")
        w.step("A_l = (θ_2 - θ_1 + θ_2ʹ - θ_1ʹ)*r*b", "lining_area")
        w.step(f"s = δ*l/a*(1/k_1 + {ratio or 1}/k_2)", "lever_travel")
    else:
        w.step("A_l = (θ_2 - θ_1)*r*b", "lining_area")
        w.step("s = δ*l/(a*k)", "lever_travel")


def _centred_pair(w: Working, ratio: str, travel: str) -> None:
    w.step("A_l = (θ + θʹ)*r*b", "lining_area")
    w.step(f"s = {'(1 + j)' if ratio else 2}*{travel}", "lever_travel")


def sliding_shoes(w: Working, state: BrakeState) -> None:
    w.let(a="actuator_distance", c="abutment_distance")
    normal, arm = "2*p{}*b*r*sin(θ/2)", "r*θ/(2*sin(θ/2))"
    for place in _places(w, state, θ="contact_angle"):
        n, shoe = place.mark, sliding_shoe(place.size, place.friction, place.leads)
        torque, force, locking, reaction = place.results(shoe)
        # Without friction, actuator and abutment take the normal force between them.
        smooth = sliding_shoe(place.size, 0.0, False)
        w.step(
            f"N = {normal.format(n)}",
            Figure("normal force", (smooth.force + smooth.reaction) * place.pressure, "force"),
        )
        w.step(f"T{n} = μ*N*({arm})", torque)
        w.step(f"F{n} = (N*c {'-' if place.leads else '+'} T{n})/(a + c)", force)
        w.step(f"λ{n} = μ/c*({arm})" if place.leads else f"λ{n}", locking, "" if place.leads else _NEVER_HELPS)
        w.step(f"R{n} = sqrt((N - F{n})**2 + (μ*N)**2)", reaction)
        if place.pressure > 0:
            role = "leading" if place.leads else "trailing"
            name = f"{role}_abutment_angle" if state.brake.type.symmetric else "tilt of its abutment"
            tilt = Figure(name, shoe.angles["abutment_angle"], "angle")
            w.step(f"β = π/2 - atan((N - F{n})/(μ*N))", tilt, "The tilt that makes the pressure uniform.")
    _centred_pair(w, _pair(w, state), "δ*(a + c)/c")


def servo_shoes(w: Working, state: BrakeState) -> None:
    w.let(a="actuator_distance", c="abutment_distance")
    roles, (one, two) = (", the primary", ", the secondary"), ("_2", "_1") if state.reverse else ("_1", "_2")
    digs = False
    for place in _places(w, state, (roles[state.reverse], roles[not state.reverse]), θ="contact_angle"):
        n, lining = place.mark, duo_servo.shoe_lining(place.size, place.friction)
        start, end = map(float, duo_servo.contact_phase(place.size.contact_angle, place.friction))
        pushed, other = (
            Figure("phase at the pushed end", start, "angle"),
            Figure("phase at the other end", end, "angle"),
        )
        if start > 0:
            w.step("ψ_1 = π/2 - atan(μ*(θ + sin(θ))/(θ - sin(θ))) - θ/2", pushed, "The pressure follows sin ψ.")
            w.step("ψ_2 = ψ_1 + θ", other)
        else:
            w.step("ψ_1", pushed, "The pressure follows sin ψ, and the pushed end of the lining lifts off.")
            w.step("ψ_2", other, "Found so that the pressure's resultant lies arctan μ from the lining's middle.")
        _integrals(w, "ψ_1", "ψ_2")
        resultant, force = "sqrt((B**2 + C**2)*(1 + μ**2))", place.pressure / lining.peak_pressure
        w.step(
            f"t{n} = μ*r*(cos(ψ_1) - cos(ψ_2))/{resultant}",
            Figure(f"{place.name} shoe's torque arm", lining.torque, "length"),
        )
        peak = "" if end >= np.pi / 2 else "/sin(ψ_2)"
        w.step(f"Q{n} = p{n}*b*r*{resultant}{peak}", Figure(f"{place.name} shoe's force on the drum", force, "force"))
        w.step(f"T{n} = Q{n}*t{n}", Figure(f"{place.name} shoe's torque", force * lining.torque, "torque"))
        digs |= lining.digging >= 1
    if digs:
        w.step("λ", "self_locking_ratio", "The friction angle exceeds half a lining's arc, so that shoe digs in.")
    else:
        w.step(f"λ = max(t{one}/c, t{two}/a)", "self_locking_ratio")
    if not state.locked:
        w.step(f"F = Q{one}*(c - t{one})/(a + c)", "actuation_force")
        w.step(f"F_l = Q{one}*(a + t{one})/(a + c)", "link_force", "What the primary passes on.")
        w.step(
            f"F_l = Q{two}*(a - t{two})/(a + c)", "link_force", "The secondary needs the same, which sets its share."
        )
        w.step(f"R = max(F_l, Q{two}*(c + t{two})/(a + c))", "pivot_reaction")
    _totals(w, state)
    _centred_pair(w, "", "δ*(a + c)/c")


def hinged_shoes(w: Working, state: BrakeState) -> None:
    w.let(i="lever_ratio")
    for place in _places(w, state, ("", ""), θ="contact_angle"):
        n, shoe = place.mark, pivoted_block.hinged_shoe(place.size, place.friction, True)
        torque, force, locking, reaction = place.results(shoe)
        hinge = pivoted_block.hinge_distance(place.size.radius, place.size.contact_angle)
        normal = shoe.moments["normal_force"] * place.pressure
        w.step("a = 4*r*sin(θ/2)/(θ + sin(θ))", Figure("distance to its hinge", hinge, "length"))
        w.step(f"N = p{n}*b*r*(θ + sin(θ))/2", Figure("normal force", normal, "force"))
        w.step(f"T{n} = μ*N*a", torque)
        w.step(f"F{n} = N/i", force)
        w.step(f"λ{n}", locking, _NEVER_HELPS)
        w.step(f"R{n} = N*sqrt(1 + μ**2)", reaction)
    _centred_pair(w, _pair(w, state), "δ*i")


def block(w: Working, state: BrakeState) -> None:
    w.let(θ="contact_angle", l="lever_arm", l_n="normal_arm", l_f="friction_arm")
    w.step("N = 2*p*b*r*sin(θ/2)", "normal_force")
    w.step("T = μ*N*r", "torque")
    w.step(f"F = N*(l_n {'+' if state.reverse else '-'} μ*l_f)/l", "actuation_force")
    w.step("λ" if state.reverse else "λ = μ*l_f/l_n", "self_locking_ratio", _NEVER_HELPS if state.reverse else "")
    w.step("R = sqrt((N - F)**2 + (μ*N)**2)", "pivot_reaction")
    w.step("A_l = θ*r*b", "lining_area")
    w.step("s = δ*l/l_n", "lever_travel")
