"""The equations of band brakes and the back-stop."""

import math

from sizing.brakes.band.strap import SIZED_TO, STRIP_PER_RADIUS, STRIP_STRESS, THICKEST_STRIP, strip_thickness
from sizing.brakes.view import BrakeView
from sizing.drafting.working import Figure, Working

_PULL = "sqrt(T_1**2 + T_2**2 - 2*T_1*T_2*cos(θ))"


def equations(w: Working, view: BrakeView) -> None:
    w.let(θ="wrap_angle", l_s="slack_arm", l_t="tight_arm")
    w.step("T_1 = p*b*r", "tight_tension")
    if view.type.self_acting:
        _backstop(w)
    else:
        _applied(w, view)
    w.step(f"R_s = {_PULL}", "shaft_side_load")
    stress = Figure("stress that a strip is sized to", SIZED_TO * STRIP_STRESS, "stress")
    w.let(e_0=Figure("least thickness of a strip", strip_thickness(0.0), "length"), σ_0=stress)
    highest = Figure(
        "highest tight_tension",
        w.results.get("band_stress", math.nan) * view.size.width * w.results["band_thickness"],
        "force",
    )
    w.step("T_max", highest, "At the worst friction and direction at which it does not lock.")
    w.step(f"e_b = max(e_0 + {STRIP_PER_RADIUS}*r, min(T_max/(b*σ_0), {THICKEST_STRIP}*r))", "band_thickness")
    w.step("σ = T_max/(b*e_b)", "band_stress")


def _locking(w: Working, symbol: str, name: str, reverse: bool) -> None:
    if w.results.get("tight_arm", 0) > 0:
        w.step(f"{symbol} = l_t/l_s*exp({'-(μ*θ)' if reverse else 'μ*θ'})", name)
    else:
        w.step(symbol, name, "Neither end of the band helps to apply it.")


def _applied(w: Working, view: BrakeView) -> None:
    w.let(l="lever_arm")
    on_slack_arm, on_tight_arm = ("T_1", "T_2") if view.reverse else ("T_2", "T_1")
    helping, take_up = (f" - {on_tight_arm}*l_t", "(l_s - l_t)") if "tight_arm" in w.results else ("", "l_s")
    w.step("T_2 = T_1*exp(-(μ*θ))", "slack_tension")
    w.step("T = (T_1 - T_2)*r", "torque")
    w.step(f"F = ({on_slack_arm}*l_s{helping})/l", "actuation_force")
    _locking(w, "λ", "self_locking_ratio", view.reverse)
    w.step(f"R = {_PULL} + abs(F)", "pivot_reaction", "An upper bound, as the lever may point any way.")
    w.step("A_l = θ*r*b", "lining_area")
    w.step(f"s = δ*θ*l/{take_up}", "lever_travel")


def _backstop(w: Working) -> None:
    w.step("T_2 = T_1*max(l_t/l_s, exp(-(μ*θ)))", "slack_tension", "Set by the rocker, unless the band slips.")
    w.step("T = (T_1 - T_2)*r", "torque")
    _locking(w, "λ", "self_locking_ratio", False)
    _locking(w, "λ_r", "overrun_ratio", True)
    w.step(f"R = {_PULL}", "pivot_reaction")
    w.step("A_l = θ*r*b", "lining_area")
