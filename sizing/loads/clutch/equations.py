"""The equations of a clutch."""

import math

from sizing.drafting.working import Figure, Working
from sizing.loads.base import Slip
from sizing.loads.clutch import Clutch
from sizing.loads.equations import rising_torque


def _rising(w: Working, load: Clutch, driven: str) -> None:
    stop, free = load.stop(w.symbols["T"].value, load.own_rotor(w)), math.isfinite(load.driver_inertia)
    w.step("ω_d = ω_a - ω_b", Figure("slip speed at the start", stop.speed, "shaft_speed"))
    w.step(f"I = {f'1/(1/I_a + 1/{driven})' if free else driven}", Figure("reduced inertia", stop.inertia, "inertia"))
    driving = Figure("torque that keeps the sides apart", stop.driving, "torque")
    w.step(f"T_d = {f'I*(T_a/I_a + T_l/{driven})' if free else 'T_l'}", driving)
    rising_torque(w, stop, "I", 1, "slip_time", "slip_energy")
    w.step(f"ω_c = ω_b + (T_b*t_r/2 + T*t_c - T_l*t_s)/{driven}", "sync_speed")


def equations(w: Working, load: Clutch, slip: Slip | None = None) -> str:
    load.declare(w, ω_a="speed", ω_b="driven_speed", ω_top="top_speed", I_a="driver_inertia", I_b="driven_inertia")
    load.declare(w, T_a="driver_torque", T_l="load_torque", P_a="power")
    if load.power:
        w.step("T_a = P_a/ω_a", Figure("torque of the driver", load.driver_torque, "torque"))
    if load.driver_torque or load.load_torque:
        w.step("S_f = T/max(abs(T_a), abs(T_l))", "service_factor")
    if slip is None:
        return "max(ω_a, ω_top)" if load.top_speed else "ω_a"
    w.let(ω_f=Figure("slip speed at the end", slip.end_speed, "shaft_speed"))
    driven = "I_b" if load.includes_rotor else "(I_b + I_r)"
    gain = f"(T - T_l)/{driven}"
    loss = "(T - T_a)/I_a + " if math.isfinite(load.driver_inertia) else ""
    racing = ""
    if load.build_up_time:
        _rising(w, load, driven)
        racing = " + T_a**2*t_u/(2*T*I_a)" if loss and load.driver_torque > 0 else ""
    else:
        w.step("ω_1 = ω_a - ω_b", Figure("slip speed at the start", slip.speed, "shaft_speed"))
        w.step(f"t_b = ω_1/({loss}{gain})", "slip_time")
        w.step("E = T*ω_1*t_b/2", "slip_energy")
        w.step(f"ω_c = ω_b + {gain}*t_b", "sync_speed")
    return f"max(ω_a{racing}, ω_c{', ω_top' if load.top_speed else ''})"
