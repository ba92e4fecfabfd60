"""The equations of sliding shoes."""

from sizing.brakes.common.shoe_equations import NEVER_HELPS, centred_pair, pair, places
from sizing.brakes.sliding_shoe import sliding_shoe
from sizing.brakes.view import BrakeView
from sizing.drafting.working import Figure, Working


def equations(w: Working, view: BrakeView) -> None:
    w.let(a="actuator_distance", c="abutment_distance")
    normal, arm = "2*p{}*b*r*sin(θ/2)", "r*θ/(2*sin(θ/2))"
    for place in places(w, view, θ="contact_angle"):
        n, shoe = place.mark, sliding_shoe(place.size, place.friction, place.leads)
        torque, force, locking, reaction = place.results(shoe)
        # Without friction, actuator and abutment take the normal force between them.
        smooth = sliding_shoe(place.size, 0.0, False)
        w.step(
            f"N = {normal.format(n)}",
            Figure("normal force", (smooth.force + smooth.reaction) * place.pressure, "force"),
        )
        w.step(f"T{n} = μ*N*({arm})", torque)
        w.step(f"F{n} = (N*c {'-' if place.leads else '+'} T{n})/(a + c)", force)
        w.step(f"λ{n} = μ/c*({arm})" if place.leads else f"λ{n}", locking, "" if place.leads else NEVER_HELPS)
        w.step(f"R{n} = sqrt((N - F{n})**2 + (μ*N)**2)", reaction)
        if place.pressure > 0:
            role = "leading" if place.leads else "trailing"
            name = f"{role}_abutment_angle" if view.type.symmetric else "tilt of its abutment"
            tilt = Figure(name, shoe.angles["abutment_angle"], "angle")
            w.step(f"β = π/2 - atan((N - F{n})/(μ*N))", tilt, "The tilt that makes the pressure uniform.")
    centred_pair(w, pair(w, view), "δ*(a + c)/c")
