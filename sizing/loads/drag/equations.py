"""The equations of a drag."""

from sizing.drafting.working import Figure, Working
from sizing.loads.base import Slip
from sizing.loads.drag import Drag


def equations(w: Working, load: Drag, slip: Slip) -> str:
    load.declare(w, T_d="torque", n="brakes", ω_1="speed", t_b="duration")
    load.declare(w, P_d="power", F_l="force", v_l="linear_speed", r_d="drum_radius")
    if not load.speed:
        w.step("ω_1 = v_l/r_d", Figure("speed of the brake", load.shaft_speed, "shaft_speed"))
    if not load.torque:
        w.step(f"T_d = {'P_d/ω_1' if load.power else 'F_l*r_d'}", Figure("torque to absorb", load.absorbed, "torque"))
    w.step("T_b = T_d/n", Figure("torque that it rubs at", slip.torque, "torque"), "The force is trimmed to give it.")
    w.step("S_f = T/T_b", "service_factor")
    return "ω_1"
