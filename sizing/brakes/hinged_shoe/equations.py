"""The equations of two hinged shoes."""

from sizing.brakes.common.shoe_equations import NEVER_HELPS, centred_pair, pair, places
from sizing.brakes.hinged_shoe import hinge_distance, hinged_shoe
from sizing.brakes.view import BrakeView
from sizing.drafting.working import Figure, Working


def equations(w: Working, view: BrakeView) -> None:
    w.let(i="lever_ratio")
    for place in places(w, view, ("", ""), θ="contact_angle"):
        n, shoe = place.mark, hinged_shoe(place.size, place.friction, True)
        torque, force, locking, reaction = place.results(shoe)
        hinge = hinge_distance(place.size.radius, place.size.contact_angle)
        normal = shoe.moments["normal_force"] * place.pressure
        w.step("a = 4*r*sin(θ/2)/(θ + sin(θ))", Figure("distance to its hinge", hinge, "length"))
        w.step(f"N = p{n}*b*r*(θ + sin(θ))/2", Figure("normal force", normal, "force"))
        w.step(f"T{n} = μ*N*a", torque)
        w.step(f"F{n} = N/i", force)
        w.step(f"λ{n}", locking, NEVER_HELPS)
        w.step(f"R{n} = N*sqrt(1 + μ**2)", reaction)
    centred_pair(w, pair(w, view), "δ*i")
