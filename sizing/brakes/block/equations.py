"""The equations of the short block."""

from sizing.brakes.common.shoe_equations import NEVER_HELPS
from sizing.brakes.view import BrakeView
from sizing.drafting.working import Working


def equations(w: Working, view: BrakeView) -> None:
    w.let(θ="contact_angle", l="lever_arm", l_n="normal_arm", l_f="friction_arm")
    w.step("N = 2*p*b*r*sin(θ/2)", "normal_force")
    w.step("T = μ*N*r", "torque")
    w.step(f"F = N*(l_n {'+' if view.reverse else '-'} μ*l_f)/l", "actuation_force")
    w.step("λ" if view.reverse else "λ = μ*l_f/l_n", "self_locking_ratio", NEVER_HELPS if view.reverse else "")
    w.step("R = sqrt((N - F)**2 + (μ*N)**2)", "pivot_reaction")
    w.step("R_s = N*sqrt(1 + μ**2)", "shaft_side_load")
    w.step("A_l = θ*r*b", "lining_area")
    w.step("s = δ*l/l_n", "lever_travel")
