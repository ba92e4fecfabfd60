"""The equations of each kind of load but the vehicle.

Each leaves for the heat the symbols ω_1 and ω_f of the rubbing speed and t_b of its time, and returns the expression
for the highest speed of the shaft.
"""

import math

from sizing.arrays import GRAVITY
from sizing.loads.base import Load, Slip
from sizing.loads.clutch import Clutch
from sizing.loads.drag import Drag
from sizing.loads.hoist import Hoist, Hold
from sizing.loads.shaft import Shaft
from sizing.report.sheet.inputs import load_figures
from sizing.report.sheet.working import Figure, Working

GRAVITY_FIGURE = Figure("gravity", GRAVITY, "acceleration")


def declare(w: Working, load: Load, **symbols: str) -> None:
    figures = load_figures(load)
    w.let(**{symbol: figures[key] for symbol, key in symbols.items() if key in figures}, I_r="rotor_inertia")


def _stop(w: Working, slip: Slip, includes_rotor: bool, driven: bool) -> str:
    inertia = "I" if includes_rotor else "(I + n*I_r)"
    speed = Figure("speed as rubbing begins", slip.speed, "shaft_speed")
    w.let(ω_f=Figure("final_speed", slip.end_speed, "shaft_speed"))
    if slip.runaway:
        w.step(f"ω_1 = ω_0 + T_d*t_d/{inertia}", speed, "The load gains speed during the delay.")
    else:
        w.step("ω_1 = ω_0", speed)
    net = "(n*T - T_d)" if driven else "(n*T)"
    w.step(f"t_b = {inertia}*(ω_1 - ω_f)/{net}", Figure("time spent rubbing", slip.time, "time"))
    w.step("t_s = t_d + t_b", "stop_time")
    delayed = "(ω_0 + ω_1)*t_d + " if slip.delay else ""
    w.step(f"n_s = ({delayed}(ω_1 + ω_f)*t_b)/(4*π)", "stop_turns")
    w.step("E = T*t_b*((ω_1 + ω_f)/2)", "stop_energy")
    return "ω_1"


def shaft(w: Working, load: Shaft, slip: Slip | None) -> str:
    declare(w, load, I="inertia", ω_0="speed", ω_1="speed", T_d="driving_torque", n="brakes", t_d="delay")
    if slip is None:
        return "ω_1" if load.speed else ""
    return _stop(w, slip, load.includes_rotor, bool(load.driving_torque))


def hoist(w: Working, load: Hoist, slip: Slip | None) -> str:
    declare(w, load, m="mass", r_d="drum_radius", v_0="lowering_speed", i="gear_ratio", η="efficiency")
    declare(w, load, I_0="inertia", n="brakes", t_d="delay")
    w.let(g=GRAVITY_FIGURE)
    lowered = load.lowered
    w.step("T_d = η*m*g*r_d/i", Figure("torque of the load", lowered.driving_torque, "torque"))
    w.step("S_h = n*T/T_d", "holding_factor")
    if slip is None:
        return ""
    w.step("I = I_0 + η*m*(r_d/i)**2", Figure("inertia at the brake", lowered.inertia or 0.0, "inertia"))
    w.step("ω_0 = v_0*i/r_d", Figure("speed of the brake", lowered.speed or 0.0, "shaft_speed"))
    fastest = _stop(w, slip, load.includes_rotor, True)
    w.step("s_s = 2*π*r_d*n_s/i", "stop_distance")
    return fastest


def hold(w: Working, load: Hold, slip: Slip | None) -> str:
    declare(w, load, T_d="torque", n="brakes")
    w.step("S_h = n*T/T_d", "holding_factor")
    return ""


def drag(w: Working, load: Drag, slip: Slip) -> str:
    declare(w, load, T_d="torque", n="brakes", ω_1="speed", t_b="duration")
    w.step("T_b = T_d/n", Figure("torque that it rubs at", slip.torque, "torque"), "The force is trimmed to give it.")
    w.step("S_f = T/T_b", "service_factor")
    return "ω_1"


def clutch(w: Working, load: Clutch, slip: Slip) -> str:
    declare(w, load, ω_a="speed", ω_b="driven_speed", ω_top="top_speed", I_a="driver_inertia", I_b="driven_inertia")
    declare(w, load, T_a="driver_torque", T_l="load_torque")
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
