"""The equations of the duo-servo."""

import numpy as np

from sizing.brakes.common.shoe_equations import centred_pair, integrals, places, totals
from sizing.brakes.duo_servo import contact_phase, shoe_lining
from sizing.brakes.view import BrakeView
from sizing.drafting.working import Figure, Working


def equations(w: Working, view: BrakeView) -> None:
    w.let(a="actuator_distance", c="abutment_distance")
    roles, (one, two) = (", the primary", ", the secondary"), ("_2", "_1") if view.reverse else ("_1", "_2")
    digs = False
    for place in places(w, view, (roles[view.reverse], roles[not view.reverse]), θ="contact_angle"):
        n, lining = place.mark, shoe_lining(place.size, place.friction)
        start, end = map(float, contact_phase(place.size.contact_angle, place.friction))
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
        integrals(w, "ψ_1", "ψ_2")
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
    if not view.locks:
        w.step(f"F = Q{one}*(c - t{one})/(a + c)", "actuation_force")
        w.step(f"F_l = Q{one}*(a + t{one})/(a + c)", "link_force", "What the primary passes on.")
        w.step(
            f"F_l = Q{two}*(a - t{two})/(a + c)", "link_force", "The secondary needs the same, which sets its share."
        )
        w.step(f"R = max(F_l, Q{two}*(c + t{two})/(a + c))", "pivot_reaction")
    totals(w, view)
    centred_pair(w, "", "δ*(a + c)/c")
