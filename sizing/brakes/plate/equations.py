"""The equations of the plate."""

from sizing.brakes.common.face_equations import annulus_steps
from sizing.brakes.view import BrakeView, RotorTerms
from sizing.drafting.working import Working


def equations(w: Working, view: BrakeView) -> RotorTerms:
    annulus_steps(w, view, "2*π")
    return RotorTerms("A_l", "2*r_o", "e/min(n, 2)")
