"""The equations of a shaft's stop.

Each load leaves for the heat the symbols ω_1 and ω_f of the rubbing speed and t_b of its time, and returns the
expression for the highest speed of the shaft.
"""

from sizing.drafting.working import Figure, Working
from sizing.loads.base import Slip
from sizing.loads.shaft import Shaft


def stop_steps(w: Working, slip: Slip, includes_rotor: bool, driven: bool) -> str:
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


def equations(w: Working, load: Shaft, slip: Slip | None = None) -> str:
    load.declare(w, I="inertia", ω_0="speed", ω_1="speed", T_d="driving_torque", n="brakes", t_d="delay")
    if slip is None:
        return "ω_1" if load.speed else ""
    return stop_steps(w, slip, load.includes_rotor, bool(load.driving_torque))
