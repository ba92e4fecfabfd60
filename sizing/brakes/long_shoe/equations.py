"""The equations of pivoted long shoes."""

import numpy as np

from sizing.brakes.common.shoe_equations import NEVER_HELPS, integrals, pair, places
from sizing.brakes.long_shoe.shoe import long_shoe
from sizing.brakes.view import BrakeView
from sizing.drafting.working import Figure, Working


def equations(w: Working, view: BrakeView) -> None:
    w.let(a="pivot_distance", l="lever_arm", φ="force_angle")
    internal, arm = view.type.internal, "abs(r*(cos(θ_1) - cos(θ_2)) - a*B)"
    for place in places(w, view, θ_1="start_angle", θ_2="end_angle"):
        n, size = place.mark, place.size
        shoe = long_shoe(size, place.friction, place.leads, internal=internal)
        torque, force, locking, reaction = place.results(shoe)
        normal, friction = (shoe.moments[name] * place.pressure for name in ("normal_moment", "friction_moment"))
        peak = Figure("largest sine on the lining", shoe.stiffness)
        if size.start_angle <= np.pi / 2 <= size.end_angle:
            w.step(f"k{n}", peak, "The lining reaches across 90°, where the pressure peaks.")
        else:
            w.step(f"k{n} = max(sin(θ_1), sin(θ_2))", peak)
        integrals(w, "θ_1", "θ_2")
        per_radian = normal / (size.pivot_distance * w.symbols["C"].value)  # read back from the model's moment
        w.step(f"N = p{n}*b*r/k{n}", Figure("force per radian at 90°", per_radian, "force"))
        w.step(f"T{n} = μ*N*r*(cos(θ_1) - cos(θ_2))", torque)
        w.step("M_n = N*a*C", Figure("moment of the pressure", normal, "torque"))
        w.step(f"M_f = μ*N*{arm}", Figure("moment of the friction", friction, "torque"))
        w.step(f"F{n} = (M_n {'-' if place.leads else '+'} M_f)/l", force)
        w.step(f"λ{n} = μ*{arm}/(a*C)" if place.leads else f"λ{n}", locking, "" if place.leads else NEVER_HELPS)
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
    if view.type.per_shoe:
        ratio = pair(w, view, "*k_2/k_1")
        w.step("A_l = (θ_2 - θ_1 + θ_2ʹ - θ_1ʹ)*r*b", "lining_area")
        w.step(f"s = δ*l/a*(1/k_1 + {ratio or 1}/k_2)", "lever_travel")
    else:
        w.step("R_s = N*sqrt((B**2 + C**2)*(1 + μ**2))", "shaft_side_load")
        w.step("A_l = (θ_2 - θ_1)*r*b", "lining_area")
        w.step("s = δ*l/(a*k)", "lever_travel")
