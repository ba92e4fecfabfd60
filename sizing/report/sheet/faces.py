"""The equations of flat and conical faces: disc, plate and cone."""

from sizing.report.sheet.nominal import BrakeState
from sizing.report.sheet.working import Working


def _annulus(w: Working, state: BrakeState, angle: str, wedge: str = "") -> None:
    w.let(r_i="inner_radius", n="faces")
    if state.new:
        force = "p*π*(r_o**2 - r_i**2)" if angle == "2*π" else f"p*{angle}*(r_o**2 - r_i**2)/2"
        w.step(f"F = {force}", "actuation_force", "New faces: the pressure is uniform.")
        w.step("r_e = 2*(r_o**3 - r_i**3)/(3*(r_o**2 - r_i**2))", "effective_radius")
    else:
        w.step(f"F = {angle}*p*r_i*(r_o - r_i)", "actuation_force", "Run in: the pressure peaks at the inner edge.")
        w.step("r_e = (r_o + r_i)/2", "effective_radius")
    w.step(f"T = n*μ*F*r_e{wedge}", "torque")
    w.step(f"A_l = n*{'π' if angle == '2*π' else angle + '/2'}*(r_o**2 - r_i**2){wedge}", "lining_area")
    w.step(f"s = n*δ{wedge}", "lever_travel")


def disc(w: Working, state: BrakeState) -> None:
    w.let(θ="pad_angle")
    _annulus(w, state, "θ")
    w.step("r_p = r_e*(2*sin(θ/2)/θ)", "pressure_centre_radius")
    w.step("r_d = r_e*(θ/(2*sin(θ/2)))", "drag_centre_radius")


def plate(w: Working, state: BrakeState) -> None:
    _annulus(w, state, "2*π")


def cone(w: Working, state: BrakeState) -> None:
    w.let(α="cone_angle")
    _annulus(w, state, "2*π", "/sin(α)")
    w.step("b = (r_o - r_i)/sin(α)", "width")
    w.step("λ_w = μ/tan(α)", "wedging_ratio")
