"""The equations of a hold."""

from sizing.drafting.working import Figure, Working
from sizing.loads.hold import Hold


def equations(w: Working, load: Hold) -> str:
    load.declare(w, T_d="torque", n="brakes", P_m="power", ω_0="speed", F_l="force", r_d="drum_radius")
    load.declare(w, T_l="torque", i="gear_ratio", η="efficiency")
    if load.geared or not load.torque:
        torque = "P_m/ω_0" if load.power else "F_l*r_d" if load.force else "T_l"
        held = Figure("torque to be held at the brake", load.held, "torque")
        w.step(f"T_d = η*{torque}/i" if load.geared else f"T_d = {torque}", held)
    w.step("S_h = n*T/T_d", "holding_factor")
    return "ω_0" if load.speed else ""
