"""The equations of actuators, and of a vehicle's pedal and master cylinders."""

from sizing.drafting.working import Working
from sizing.report.sheet.nominal import BrakeState

# By the name of the effort: its symbol, the force that it gives, and the effort that a force needs.
_EFFORTS = {
    "hand_force": ("F_h", "η*i_a*F_h", "F/(η*i_a)"),
    "spring_force": ("F_s", "η*i_a*F_s", "F/(η*i_a)"),
    "line_pressure": ("p_c", "η*i_a*p_c*n_p*(π*d**2/4)", "4*F/(η*i_a*n_p*π*d**2)"),
    "cam_torque": ("T_c", "η*T_c/(2*r_c)", "2*r_c*F/η"),
}


def _declare(w: Working) -> None:
    w.let(η="efficiency", i_a="actuator_ratio", d="piston_diameter", n_p="pistons", r_c="cam_radius")


def force_from_effort(w: Working, state: BrakeState) -> None:
    """Where the actuator's effort is what is given."""
    actuator = state.brake.actuator
    if actuator and state.brake.drive == actuator.effort:
        symbol, force, _ = _EFFORTS[actuator.effort]
        _declare(w)
        w.let(**{symbol: actuator.effort})
        w.step("F = p_c*n_p*(π*d**2/4)" if state.brake.prefix else f"F = {force}", "actuation_force")


def actuator(w: Working, state: BrakeState) -> None:
    """The effort, unless that is given, and the travel."""
    if (fitted := state.brake.actuator) is None:
        return
    w.begin(state.view.titled(f"Actuator ({fitted.kind})"))
    _declare(w)
    if state.brake.drive != fitted.effort:
        symbol, _, effort = _EFFORTS[fitted.effort]
        w.step(f"{symbol} = {effort}", fitted.effort)
    if state.view.cam:
        w.step("ψ = s/(2*r_c)", "cam_angle")
    else:
        w.step("s_a = i_a*s", "actuator_travel")
    if fitted.effort == "line_pressure":
        w.step("V = s_a*n_p*(π*d**2/4)", "fluid_volume")


def pedal(w: Working) -> None:
    w.begin("From the pedal to the lines")
    w.let(F_p="pedal_force", i_p="pedal_ratio", i_b="boost_ratio", η="efficiency")
    w.let(d_m="master_diameter", d_mr="rear_master_diameter", x="balance_bar")
    front, rear, bore = ("x*", "(1 - x)*", "d_mr") if "balance_bar" in w.results else ("", "", "d_m")
    w.step(f"p_f = 4*{front}F_p*i_p*i_b*η/(π*d_m**2)", "front_line_pressure")
    w.step(f"p_r = 4*{rear}F_p*i_p*i_b*η/(π*{bore}**2)", "rear_line_pressure")


def four_wheels(w: Working) -> None:
    """It follows `pedal`, whose symbols it uses."""
    w.begin("All four brakes")
    w.let(V_f="front_fluid_volume", V_r="rear_fluid_volume", m_f="front_mass", m_r="rear_mass")
    twin, single = "8*i_p/π*(x*V_f/d_m**2 + (1 - x)*V_r/d_mr**2)", "8*i_p*(V_f + V_r)/(π*d_m**2)"
    how = "Two wheels' fluid for each axle, over the master's area. It takes up the clearances alone."
    w.step(f"s_p = {twin if 'balance_bar' in w.results else single}", "pedal_travel", how)
    w.step("m = 2*(m_f + m_r)", "mass")
