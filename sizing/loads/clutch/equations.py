"""The equations of a clutch."""

import math

from sizing.drafting.working import Figure, Working
from sizing.loads.base import Slip
from sizing.loads.clutch import Clutch


def equations(w: Working, load: Clutch, slip: Slip) -> str:
    load.declare(w, ω_a="speed", ω_b="driven_speed", ω_top="top_speed", I_a="driver_inertia", I_b="driven_inertia")
    load.declare(w, T_a="driver_torque", T_l="load_torque")
    w.let(ω_f=Figure("slip speed at the end", slip.end_speed, "shaft_speed"))
    gain = f"(T - T_l)/{'I_b' if load.includes_rotor else '(I_b + I_r)'}"
    loss = "(T - T_a)/I_a + " if math.isfinite(load.driver_inertia) else ""
    w.step("ω_1 = ω_a - ω_b", Figure("slip speed at the start", slip.speed, "shaft_speed"))
    w.step(f"t_b = ω_1/({loss}{gain})", "slip_time")
    w.step("E = T*ω_1*t_b/2", "slip_energy")
    w.step(f"ω_c = ω_b + {gain}*t_b", "sync_speed")
    if load.driver_torque or load.load_torque:
        w.step("S_f = T/max(abs(T_a), abs(T_l))", "service_factor")
    return f"max(ω_a, ω_c{', ω_top' if load.top_speed else ''})"
