"""The equations of a hoist."""

from sizing.drafting.working import GRAVITY_FIGURE, Figure, Working
from sizing.loads.base import Slip
from sizing.loads.hoist import Hoist
from sizing.loads.shaft.equations import stop_steps


def equations(w: Working, load: Hoist, slip: Slip | None = None) -> str:
    load.declare(w, m="mass", r_d="drum_radius", v_0="lowering_speed", i="gear_ratio", η="efficiency")
    load.declare(w, I_0="inertia", n="brakes", t_d="delay")
    w.let(g=GRAVITY_FIGURE)
    lowered = load.lowered
    w.step("T_d = η*m*g*r_d/i", Figure("torque of the load", lowered.driving_torque, "torque"))
    w.step("S_h = n*T/T_d", "holding_factor")
    if slip is None:
        return ""
    w.step("I = I_0 + η*m*(r_d/i)**2", Figure("inertia at the brake", lowered.inertia or 0.0, "inertia"))
    w.step("ω_0 = v_0*i/r_d", Figure("speed of the brake", lowered.speed or 0.0, "shaft_speed"))
    fastest = stop_steps(w, slip, load.includes_rotor, True)
    w.step("s_s = 2*π*r_d*n_s/i", "stop_distance")
    return fastest
