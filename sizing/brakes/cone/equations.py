"""The equations of the cone."""

from sizing.brakes.common.face_equations import annulus_steps
from sizing.brakes.view import BrakeView, RotorTerms
from sizing.drafting.working import Working


def equations(w: Working, view: BrakeView) -> RotorTerms:
    w.let(α="cone_angle")
    annulus_steps(w, view, "2*π", "/sin(α)")
    w.step("b = (r_o - r_i)/sin(α)", "width")
    w.step("λ_w = μ/tan(α)", "wedging_ratio")
    return RotorTerms("A_l", "2*(r_o + e*cos(α))")
