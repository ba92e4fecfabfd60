"""The equations of a hoist."""

from sizing.drafting.working import GRAVITY_FIGURE, Figure, Working
from sizing.loads.base import Slip
from sizing.loads.equations import stop_steps, travel_steps
from sizing.loads.hoist import Hoist


def equations(w: Working, load: Hoist, slip: Slip | None = None) -> str:
    load.declare(w, m="mass", m_c="counterweight", r_d="drum_radius", v_0="lowering_speed", i="gear_ratio")
    load.declare(w, i_r="reeving", η="efficiency", I_0="inertia", n="brakes", t_d="delay")
    w.let(g=GRAVITY_FIGURE)
    weighs, moves = ("abs(m - m_c)", "(m + m_c)") if load.counterweight else ("m", "m")
    way = "The counterweight is the heavier, so it pulls the load up." if load.counterweight > load.mass else ""
    w.step("a = r_d/(i*i_r)", Figure("travel of the load per radian of the brake", load.arm, "length"))
    w.step(f"T_d = η*{weighs}*g*a", Figure("torque of the load", load.held.held if load.held else 0.0, "torque"), way)
    if load.held:
        w.step("S_h = n*T/T_d", "holding_factor")
    if slip is None:
        return ""
    torque, rotor_inertia = w.symbols["T"].value, load.own_rotor(w)
    stop, bare = (load.lowered.stop(torque, inertia) for inertia in (rotor_inertia, 0.0))
    w.step(f"I = I_0 + η*{moves}*a**2", Figure("inertia at the brake", bare.inertia, "inertia"))
    if load.speed:
        load.declare(w, ω_0="speed")
        w.step("v_0 = ω_0*a", Figure("speed of the load", load.speed * load.arm, "speed"))
    else:
        w.step("ω_0 = v_0/a", Figure("speed of the brake", stop.speed, "shaft_speed"))
    fastest = stop_steps(w, stop, load.includes_rotor, load.brakes)
    travel_steps(w, stop, load.includes_rotor, "a")
    sharper = load.raised.stop(torque, rotor_inertia, coasts=True).deceleration * load.arm
    how = "The same with the heavier side going up, when gravity helps the brake."
    w.step("d_u", Figure("deceleration the other way", sharper, "acceleration"), how)
    return fastest
