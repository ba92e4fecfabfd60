"""The equations of a stop, which several kinds of load share.

Each load leaves for the heat the symbols ω_1 and ω_f of the rubbing speed and t_b of its time, and T_b if it rubs
at another torque than T. It returns the expression for the highest speed of the shaft.
"""

from sizing.drafting.working import Figure, Working
from sizing.loads.motion import Stop

_EQUIVALENT = "For the heat: a stop from that speed, at the torque reached, that does the same work."


def rising_torque(w: Working, stop: Stop, inertia: str, brakes: int, time: str, energy: str) -> None:
    """From the speed ω_d, under the driving torque T_d. `time` and `energy` name the results."""
    n, slip = "n*" * (brakes > 1), stop.slip(brakes)
    pace = stop.inertia * (stop.waiting.end_speed - stop.full.end_speed) / w.symbols["t_u"].value
    w.step(f"T_u = {inertia}*(ω_d - ω_f)/t_u", Figure("net torque that stops it in the build-up time", pace, "torque"))
    w.step(
        f"t_r = t_u*min(1, 2*T_u/(sqrt(T_d**2 + 2*{n}T*T_u) - T_d))",
        Figure("time while the torque rises", stop.rising.time, "time"),
        "Less than the build-up time if the stop is over by then.",
    )
    w.step("T_b = T*t_r/t_u", Figure("torque reached", slip.torque, "torque"))
    speed, whole = Figure("speed by then", stop.rising.end_speed, "shaft_speed"), stop.full.time > 0
    w.step(f"ω_u = ω_d + (T_d - {n}T_b/2)*t_r/{inertia}" if whole else "ω_u = ω_f", speed)
    w.step(f"t_c = {inertia}*(ω_u - ω_f)/({n}T - T_d)", Figure("time at full torque", stop.full.time, "time"))
    w.step(f"t_s = {'t_d + ' * bool(stop.waiting.time)}t_r + t_c", time)
    w.step(f"E = T_b*t_r*(ω_d/2 + (T_d/3 - {n}T_b/8)*t_r/{inertia}) + T*t_c*(ω_u + ω_f)/2", energy)
    gain = f" + T_d**2*t_u/(2*{n}T*{inertia})" if w.symbols["T_d"].value > 0 else ""
    w.step(f"ω_1 = ω_d{gain}", Figure("highest speed while rubbing", slip.speed, "shaft_speed"))
    w.step("t_b = 2*E/(T_b*(ω_1 + ω_f))", Figure("equivalent rubbing time", slip.time, "time"), _EQUIVALENT)


def stop_steps(w: Working, stop: Stop, includes_rotor: bool, brakes: int) -> str:
    """From the load's inertia I, its torque T_d and its speed ω_0."""
    inertia, rises = "I" if includes_rotor else "(I + n*I_r)", bool(stop.rising.time)
    first, speed = "ω_d" if rises else "ω_1", Figure("speed as rubbing begins", stop.waiting.end_speed, "shaft_speed")
    w.let(ω_f=Figure("final_speed", stop.full.end_speed, "shaft_speed"))
    if stop.waiting.end_speed > stop.speed:
        w.step(f"{first} = ω_0 + T_d*t_d/{inertia}", speed, "The load gains speed during the delay.")
    else:
        w.step(f"{first} = ω_0", speed)
    delayed = f"(ω_0 + {first})*t_d + " if stop.waiting.time else ""
    if rises:
        rising_torque(w, stop, inertia, brakes, "stop_time", "stop_energy")
        turned = f"2*ω_d*t_r + (T_d - n*T_b/3)*t_r**2/{inertia} + (ω_u + ω_f)*t_c"
        w.step(f"n_s = ({delayed}{turned})/(4*π)", "stop_turns")
        return "ω_1"
    net = "(n*T - T_d)" if w.symbols["T_d"].value else "(n*T)"
    w.step(f"t_b = {inertia}*(ω_1 - ω_f)/{net}", Figure("time spent rubbing", stop.full.time, "time"))
    w.step("t_s = t_d + t_b", "stop_time")
    w.step(f"n_s = ({delayed}(ω_1 + ω_f)*t_b)/(4*π)", "stop_turns")
    w.step("E = T*t_b*((ω_1 + ω_f)/2)", "stop_energy")
    return "ω_1"


def travel_steps(w: Working, stop: Stop, includes_rotor: bool, arm: str) -> None:
    """Of a mass that moves by `arm` for each radian of the brake's shaft. It follows `stop_steps`."""
    inertia, torque = "I" if includes_rotor else "(I + n*I_r)", "T_b" if stop.rising.time else "T"
    w.step(f"s_s = 2*π*n_s*{arm}", "stop_distance")
    w.step(f"d = {arm}*(n*{torque} - T_d)/{inertia}", "deceleration")
