"""The equations of a hold."""

from sizing.drafting.working import Figure, Working
from sizing.loads.hold import Hold


def equations(w: Working, load: Hold) -> str:
    load.declare(w, T_d="torque", n="brakes", P_m="power", ω_0="speed", F_l="force", r_d="drum_radius")
    if not load.torque:
        w.step(f"T_d = {'P_m/ω_0' if load.power else 'F_l*r_d'}", Figure("torque to be held", load.held, "torque"))
    w.step("S_h = n*T/T_d", "holding_factor")
    return "ω_0" if load.speed else ""
