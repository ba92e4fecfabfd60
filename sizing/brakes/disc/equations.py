"""The equations of the disc."""

from sizing.brakes.common.face_equations import annulus_steps
from sizing.brakes.view import BrakeView, RotorTerms
from sizing.drafting.working import Working
from sizing.rotor import VENTED_FILL


def equations(w: Working, view: BrakeView) -> RotorTerms:
    w.let(θ="pad_angle")
    annulus_steps(w, view, "θ")
    w.step("r_p = r_e*(2*sin(θ/2)/θ)", "pressure_centre_radius")
    w.step("r_d = r_e*(θ/(2*sin(θ/2)))", "drag_centre_radius")
    metal = f"{VENTED_FILL}*e" if view.rotor_style == "vented" else "e"
    return RotorTerms("min(n, 2)*π*(r_o**2 - r_i**2)", "2*r_o", f"{metal}/min(n, 2)")
