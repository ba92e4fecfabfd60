"""The equations of a vehicle's stop."""

from sizing.drafting.working import GRAVITY_FIGURE, Figure, Working
from sizing.loads.base import Slip
from sizing.loads.vehicle import Vehicle


def equations(w: Working, load: Vehicle, front: Slip, rear: Slip) -> str:
    """As the other loads do, from the brakes' torques T_f and T_r. It also leaves their rubbing torques."""
    load.declare(w, m="mass", L="wheelbase", a="cg_to_front_axle", h="cg_height", R="tyre_radius", α="grade")
    load.declare(w, v_0="speed", v_f="final_speed", v_top="top_speed", μ_r="road_friction", t_r="reaction_time")
    load.declare(w, d_0="deceleration")
    w.let(g=GRAVITY_FIGURE, I_f="front_rotor_inertia", I_r="rear_rotor_inertia")
    mass = "m" if load.includes_rotor else "(m + 2*(I_f + I_r)/R**2)"
    weight, uphill = ("m*g*cos(α)", "m*g*sin(α)") if load.grade else ("m*g", "")
    gains, loses = "-+" if load.direction == "reverse" else "+-"
    eased = load.deceleration is not None

    w.step("Φ = T_f/(T_f + T_r)", "front_brake_share")
    if eased:
        force = f"max({mass}*d_0 - {uphill}, 0)" if uphill else f"{mass}*d_0"
        w.step(f"F_b = {force}", "braking_force", "The driver eases the pedal to give the stated deceleration.")
        uses, held = ("Φ*F_b/(μ_r*N_f)", "(1 - Φ)*F_b/(μ_r*N_r)"), "max(min(Φ*F_b, μ_r*N_f), F_b - μ_r*N_r)"
    else:
        w.let(N_f="front_axle_load", N_r="rear_axle_load")
        together = "Solved together with the two axle loads that follow."
        w.step("F_b = min(2*T_f/R, μ_r*N_f) + min(2*T_r/R, μ_r*N_r)", "braking_force", together)
        uses, held = ("2*T_f/(R*μ_r*N_f)", "2*T_r/(R*μ_r*N_r)"), "min(2*T_f/R, μ_r*N_f)"
    w.step(f"N_f = ({weight}*(L - a) {gains} F_b*h)/L", "front_axle_load")
    w.step(f"N_r = ({weight}*a {loses} F_b*h)/L", "rear_axle_load")
    w.step(f"u_f = {uses[0]}", "front_adhesion_use")
    w.step(f"u_r = {uses[1]}", "rear_adhesion_use")
    if load.direction != "reverse":
        w.step("λ_o = (1 - Φ)*L/(a - μ_r*h)", "lock_order_ratio")
    w.step("T = F_b*R", "torque")
    w.step(f"d = (F_b{uphill and ' + ' + uphill})/{mass}", "deceleration")
    if load.build_up_time:
        how = "With a braking force that rises linearly over the build-up time."
        w.step("t_s", "stop_time", how)
        w.step("s_s", "stop_distance", how)
        w.step("t_b", Figure("equivalent rubbing time", front.time, "time"), "At the force reached, for the same work.")
        w.step("ω_1", Figure("highest speed of the wheels", front.speed, "shaft_speed"), how)
    else:
        w.step("t_b = (v_0 - v_f)/d", "stop_time")
        w.step("s_s = (v_0**2 - v_f**2)/(2*d)", "stop_distance")
        w.step("ω_1 = v_0/R", Figure("speed of the wheels", front.speed, "shaft_speed"))
    w.step("s_t = s_s + v_0*t_r", "total_stop_distance")
    w.step("ω_f = v_f/R", Figure("their final speed", front.end_speed, "shaft_speed"))
    w.step(f"T_bf = R/2*{held}", Figure("torque that a front brake rubs at", front.torque, "torque"))
    w.step("T_br = F_b*R/2 - T_bf", Figure("torque that a rear brake rubs at", rear.torque, "torque"))
    w.step("E_f = T_bf*t_b*((ω_1 + ω_f)/2)", "front_stop_energy")
    w.step("E_r = T_br*t_b*((ω_1 + ω_f)/2)", "rear_stop_energy")
    return "(v_top/R)" if load.top_speed else "ω_1"
