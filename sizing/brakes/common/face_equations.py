"""What the equations of flat and conical faces share."""

from sizing.brakes.view import BrakeView
from sizing.drafting.working import Working


def annulus_steps(w: Working, view: BrakeView, angle: str, wedge: str = "") -> None:
    w.let(r_i="inner_radius", n="faces")
    if view.new:
        force = "p*π*(r_o**2 - r_i**2)" if angle == "2*π" else f"p*{angle}*(r_o**2 - r_i**2)/2"
        w.step(f"F = {force}", "actuation_force", "New faces: the pressure is uniform.")
        w.step("r_e = 2*(r_o**3 - r_i**3)/(3*(r_o**2 - r_i**2))", "effective_radius")
    else:
        w.step(f"F = {angle}*p*r_i*(r_o - r_i)", "actuation_force", "Run in: the pressure peaks at the inner edge.")
        w.step("r_e = (r_o + r_i)/2", "effective_radius")
    w.step(f"T = n*μ*F*r_e{wedge}", "torque")
    w.step(f"A_l = n*{'π' if angle == '2*π' else angle + '/2'}*(r_o**2 - r_i**2){wedge}", "lining_area")
    w.step(f"s = n*δ{wedge}", "lever_travel")
