"""The equations of the disc."""

from sizing.brakes.common.face_equations import annulus_steps
from sizing.brakes.view import BrakeView, RotorTerms
from sizing.drafting.working import Working
from sizing.rotor.shape import VENTED_FILL


def equations(w: Working, view: BrakeView) -> RotorTerms:
    w.let(θ="pad_angle")
    annulus_steps(w, view, "θ")
    w.step("r_p = r_e*(2*sin(θ/2)/θ)", "pressure_centre_radius")
    w.step("r_d = r_e*(θ/(2*sin(θ/2)))", "drag_centre_radius")
    if view.size.faces <= 2:
        w.step("R_s = T/r_d", "shaft_side_load")
    else:
        w.step("R_s", "shaft_side_load", "Calipers spaced evenly round the disc cancel each other's drag.")
    w.step("h_p = r_o - r_i", "pad_height")
    w.step("A_p = θ*h_p*(r_o + r_i)/2", "pad_area")
    w.let(o="open_area")
    closed = "*(1 - o)" if "open_area" in w.results else ""
    metal = f"{VENTED_FILL}*e" if view.rotor_style == "vented" else "e"
    return RotorTerms(f"min(n, 2)*π*(r_o**2 - r_i**2){closed}", "2*r_o", f"{metal}/min(n, 2)")
