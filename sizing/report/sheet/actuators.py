"""The equations of actuators, and of a vehicle's pedal and master cylinders."""

from collections.abc import Sequence

from sizing.brakes.actuators import Actuator
from sizing.drafting.working import Working
from sizing.problem import Brake
from sizing.quantities import AXLES
from sizing.report.sheet.nominal import BrakeState

# By the name of the effort: its symbol, the force that it gives, and the effort that a force needs.
_EFFORTS = {
    "hand_force": ("F_h", "η*i_a*F_h", "F/(η*i_a)"),
    "spring_force": ("F_s", "η*i_a*F_s", "F/(η*i_a)"),
    "line_pressure": ("p_c", "η*i_a*p_c*n_p*(π*d**2/4)", "4*F/(η*i_a*n_p*π*d**2)"),
    "cam_torque": ("T_c", "η*T_c/(2*r_c)", "2*r_c*F/η"),
}
_AIR_CAM = ("p_c", "η*p_c*(π*d**2/4)*l_k/(2*r_c)", "8*r_c*F/(η*l_k*π*d**2)")


def _effort(actuator: Actuator) -> tuple[str, str, str]:
    return _AIR_CAM if actuator.kind == "air_cam" else _EFFORTS[actuator.effort]


def _declare(w: Working) -> None:
    w.let(η="efficiency", i_a="actuator_ratio", d="piston_diameter", n_p="pistons", r_c="cam_radius")
    w.let(l_k="slack_length")


def force_from_effort(w: Working, state: BrakeState) -> None:
    """Where the actuator's effort is what is given."""
    actuator = state.brake.actuator
    if actuator and state.brake.drive == actuator.effort:
        symbol, force, _ = _effort(actuator)
        _declare(w)
        w.let(**{symbol: actuator.effort})
        w.step(
            "F = p_c*n_p*(π*d**2/4)" if state.brake.prefix and not state.view.cam else f"F = {force}", "actuation_force"
        )


def actuator(w: Working, state: BrakeState) -> None:
    """The effort, unless that is given, and the travel."""
    if (fitted := state.brake.actuator) is None:
        return
    w.begin(state.view.titled(f"Actuator ({fitted.kind})"))
    _declare(w)
    if state.brake.drive != fitted.effort:
        symbol, _, effort = _effort(fitted)
        w.step(f"{symbol} = {effort}", fitted.effort)
    if "torque_worn" in w.results:
        w.let(k_s="spring_rate", s_w="wear_allowance", F_s="spring_force", T="torque")
        w.step("T_a = T*(1 - k_s*s_w/F_s)", "torque_worn", "Limits at the lowest friction are judged so worn.")
    if state.view.cam:
        w.step("ψ = s/(2*r_c)", "cam_angle")
    if fitted.effort != "cam_torque":
        w.step("s_a = ψ*l_k" if state.view.cam else "s_a = i_a*s", "actuator_travel")
    if fitted.effort == "line_pressure":
        w.step(f"A_k = {'' if state.view.cam else 'n_p*'}π*d**2/4", "piston_area")
        w.step("V = s_a*A_k", "fluid_volume")


def _per_force(w: Working) -> list[str]:
    """Each axle's pressure for a newton on its pedal, before booster, loss and valve."""
    if "rear_pedal_force" in w.results:
        return ["4*i_p/(π*d_m**2)", "4*i_pr/(π*d_mr**2)"]
    if "balance_bar" in w.results:
        return ["4*x*i_p/(π*d_m**2)", "4*(1 - x)*i_p/(π*d_mr**2)"]
    return ["4*i_p/(π*d_m**2)"] * 2


def pedal(w: Working) -> None:
    w.begin("From the pedal to the lines")
    w.let(F_p="pedal_force", i_p="pedal_ratio", i_b="boost_ratio", F_k="boost_limit", η="efficiency")
    w.let(d_m="master_diameter", d_mr="rear_master_diameter", x="balance_bar", p_0="line_pressure")
    w.let(F_pr="rear_pedal_force", i_pr="rear_pedal_ratio", p_v="valve_pressure", k_v="valve_slope")
    front = rear = "p_0"
    if "pedal_force" in w.results:
        force = "(F_p + (i_b - 1)*min(F_p, F_k))" if "boost_limit" in w.results else "F_p*i_b"
        forces = force, "F_pr" if "rear_pedal_force" in w.results else force
        front, rear = (f"{each}*η*{rate}" for each, rate in zip(forces, _per_force(w), strict=True))
    if "valve_pressure" in w.results:
        rear = f"min({rear}, p_v + k_v*({rear} - p_v))"
    shown = {axle: each for axle, each in zip(AXLES, (front, rear), strict=True) if axle + "line_pressure" in w.results}
    for axle, pressure in (shown or {"": front}).items():
        w.step(f"p_{axle[:1] or 'c'} = {pressure}", axle + "line_pressure")
    if "pedal_force" in w.results:
        w.step("p_m", "line_pressure_most", "The same, at the most force that the pedal's limit allows.")


def all_wheels(w: Working, brakes: Sequence[Brake]) -> None:
    """It follows `pedal`, whose symbols it uses."""
    w.begin("All the brakes")
    w.let(V_f="front_fluid_volume", V_r="rear_fluid_volume", m_f="front_mass", m_r="rear_mass")
    if "pedal_travel" in w.results:
        terms = [f"{each.count}*V_{each.prefix[0]}*{_per_force(w)[AXLES.index(each.prefix)]}" for each in brakes]
        travel = f"max({', '.join(terms)})" if "rear_pedal_force" in w.results else " + ".join(terms)
        how = "Each axle's fluid, over the master's area. It takes up the clearances alone."
        w.step(f"s_p = {travel}", "pedal_travel", how)
    if "pedal_travel_applied" in w.results:
        w.step(
            "s_f", "pedal_travel_applied", "The same, with each brake's compliance × its pressure added to its fluid."
        )
        w.step("s_m", "master_stroke", "That fluid ÷ the area of the cylinder that it comes from.")
    if brakes:
        w.step(f"m = {' + '.join(f'{each.count}*m_{each.prefix[0]}' for each in brakes)}", "mass")
