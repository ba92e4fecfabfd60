"""The equations of a vehicle's stop."""

from sizing.drafting.working import GRAVITY_FIGURE, Figure, Working
from sizing.loads.base import Slip
from sizing.loads.vehicle import Vehicle
from sizing.loads.vehicle.body import AIR_DENSITY
from sizing.quantities import AXLES

_MARKS = "fr"
_UNLOADED = 1e-6  # N; what rounding leaves on an axle that lifts


def _times(count: float, symbol: str) -> str:
    return f"{count:g}*{symbol}" if count > 1 else symbol


def _resistances(w: Working, load: Vehicle) -> tuple[list[str], list[str]]:
    """The terms that slow it besides the brakes, and the expression of each axle's load with the brakes off."""
    weight, (drag, *downs) = "m*g*cos(α)" if load.grade else "m*g", load.air_forces(load.speed)
    terms, loads = ["m*g*sin(α)"] * bool(load.grade), [f"{weight}*(L - a)/L", f"{weight}*a/L"]
    w.let(ρ=Figure("density of the air", AIR_DENSITY, "density"))
    if load.drag_area:
        w.step("F_d = ρ*A_d*v_0**2/2", Figure("drag", drag, "force"), "At the first speed, as is all that follows.")
        terms.append("F_d")
    if load.downforce_area:
        share = "x_d" if load.front_downforce_share is not None else "((L - a)/L)"
        w.step(f"F_zf = {share}*ρ*A_z*v_0**2/2", Figure("downforce on the front", downs[0], "force"))
        w.step("F_zr = ρ*A_z*v_0**2/2 - F_zf", Figure("downforce on the rear", downs[1], "force"))
        weight, loads = f"({weight} + F_zf + F_zr)", [f"{loads[0]} + F_zf", f"{loads[1]} + F_zr"]
    if load.rolling_resistance:
        road = load.road(load.speed)
        rolling = load.rolling_resistance * (road.front_load + road.rear_load)
        w.step(f"F_o = f*{weight}", Figure("resistance to rolling", rolling, "force"))
        terms.append("F_o")
    return terms, loads


def _forces_in_words(w: Working, load: Vehicle) -> None:
    """Where they are solved together, with no formula that is short enough to check by eye."""
    how = {
        "The driver eases to this.": load.eased,
        "A retarder gives the first part of it.": load.eased and load.has_retarder,
        "It ends where the first axle would lock.": load.no_wheel_locked,
        "Part of it slows the wheels themselves, and takes no grip.": load.wheel_inertia,
    }
    w.step("F_b", "braking_force", " ".join(text for text, holds in how.items() if holds))
    for mark, axle in zip(_MARKS, AXLES, strict=True):
        w.step(f"N_{mark}", axle + "axle_load", "With the load that the force at the road moves forward.")
        if axle + "adhesion_use" in w.results:
            w.step(f"u_{mark}", axle + "adhesion_use", "Its force at the road ÷ its grip × its load.")


def _parked(w: Working, load: Vehicle) -> None:
    axle, mark = load.fit.parking_axle, _MARKS[load.fit.parking_axle]
    w.step("N_r = max(m*g*(a*cos(α) + h*sin(α))/L, 0)", "rear_axle_load")
    w.step("N_f = max(m*g*cos(α) - N_r, 0)", "front_axle_load")
    grip = f"μ_r{mark}" if f"{AXLES[axle]}road_friction" in load.stated else "μ_r"
    holds = f"min({_times(load.acting[axle], 'T_' + mark)}/R, {grip}*N_{mark})"
    w.step(f"S_h = {holds}/abs(m*g*sin(α))", "holding_factor", "The brakes or the tyres, whichever slip first.")


def _forces(w: Working, load: Vehicle, mass: str, resisting: list[str], loads: list[str]) -> None:
    fit, lifts = load.fit, min(w.results[axle + "axle_load"] for axle in AXLES) < _UNLOADED
    asks = {axle: f"{_times(load.acting[axle], 'T_' + _MARKS[axle])}/R" for axle in fit.braked if load.acting[axle]}
    plain = not (load.ebd or load.no_wheel_locked or (load.eased and "valve_pressure" in w.results))
    half = "0.5*" * (load.failed == "diagonal")
    grips = [
        half + (f"μ_r{x}" if f"{y}road_friction" in load.stated else "μ_r") for x, y in zip(_MARKS, AXLES, strict=True)
    ]
    if len(asks) == 2 and plain:
        w.step(f"Φ = ({asks[0]})/({asks[0]} + {asks[1]})", "front_brake_share")
    elif len(asks) == 2:
        w.step(
            "Φ", "front_brake_share", "With the rear held back by its valve, or by electronics to its share of load."
        )
        asks[1] = f"{asks[0]}*(1 - Φ)/Φ"
    w.let(N_f="front_axle_load", N_r="rear_axle_load")
    if load.wheel_inertia or load.no_wheel_locked or (load.eased and load.has_retarder):
        _forces_in_words(w, load)
        return
    if load.eased:
        force = " - ".join([f"{mass}*d_0" if load.deceleration else "0*m*g", *resisting]).removeprefix("0*m*g ")
        w.step(
            f"F_b = max({force}, 0)" if resisting else f"F_b = {force}", "braking_force", "The driver eases to this."
        )
        asks = {0: "Φ*F_b", 1: "(1 - Φ)*F_b"} if len(asks) == 2 else dict.fromkeys(asks, "F_b")
    elif lifts:
        w.step("F_b", "braking_force", "As much as leaves no load on the axle that would lift.")
    else:
        held = " + ".join(f"min({each}, {grips[axle]}*N_{_MARKS[axle]})" for axle, each in asks.items())
        w.step(f"F_b = {held}", "braking_force", "Solved together with the two axle loads that follow.")
    moved = f"{'(F_b + F_o)' if load.rolling_resistance else 'F_b'}*h/L"
    for axle, sign in enumerate("-+" if load.direction == "reverse" else "+-"):
        name = AXLES[axle] + "axle_load"
        if w.results[name] > _UNLOADED:
            w.step(f"N_{_MARKS[axle]} = {loads[axle]} {sign} {moved}", name)
        else:
            w.step(f"N_{_MARKS[axle]}", name, "This axle is about to lift, and so has no grip to use.")
            asks.pop(axle, "")
    for axle, each in asks.items():
        w.step(f"u_{_MARKS[axle]} = {each}/({grips[axle]}*N_{_MARKS[axle]})", AXLES[axle] + "adhesion_use")
    w.step("T = F_b*R", "torque")


def _driver(w: Working, load: Vehicle) -> None:
    def step(symbol: str, name: str, how: str) -> None:
        if name in w.results:
            w.step(symbol, name, how)

    step("Φ_b", "best_front_brake_share", "The front's share of the load when both axles are at their limit.")
    step("x_b", "best_balance_bar", "The setting that gives that share.")
    if load.linked and load.direction != "reverse":
        plain = (
            not (load.ebd or load.no_wheel_locked or "valve_pressure" in w.results)
            and w.results["best_front_brake_share"] < 0.999
        )
        how = "" if plain else "The rear's share of braking ÷ its share of load, at full grip."
        w.step("λ_o = (1 - Φ)/(1 - Φ_b)" if plain else "λ_o", "lock_order_ratio", how)
    for axle in load.fit.braked:
        step(f"F_l{_MARKS[axle]}", AXLES[axle] + "pedal_force_to_lock", "At which its use of the grip reaches 1.")
    if load.eased:
        step("F_n", "pedal_force_needed", "At which the pedal and the brakes above give that braking force.")
        step("p_n", "line_pressure_needed", "The higher pressure at that force.")


def _stop(w: Working, load: Vehicle, slip: Slip) -> None:
    if load.descent:
        w.step("t_b = s_d/v_0", Figure("time on the hill", slip.time, "time"))
    elif load.build_up_time or load.varies:
        how = "Integrated over the stop, as the forces change with the build-up or the speed."
        w.step("t_s", "stop_time", how)
        w.step("s_s", "stop_distance", how)
        w.step("t_b", Figure("equivalent rubbing time", slip.time, "time"), "At the highest force, for the same work.")
    else:
        w.step("t_b = (v_0 - v_f)/d", "stop_time")
        w.step("s_s = (v_0**2 - v_f**2)/(2*d)", "stop_distance")
    if not load.descent:
        w.step("s_t = s_s + v_0*t_r", "total_stop_distance")
    speed = Figure("speed of the wheels", slip.speed, "shaft_speed")
    w.step("ω_1" if slip.runaway else "ω_1 = v_0/R", speed, "The highest." if slip.runaway else "")
    w.step(f"ω_f = {'v_0' if load.descent else 'v_f'}/R", Figure("their final speed", slip.end_speed, "shaft_speed"))


def equations(w: Working, load: Vehicle, *slips: Slip) -> str:
    """As the other loads do, from the brakes' torques T_f and T_r. It also leaves their rubbing torques."""
    load.declare(w, m="mass", L="wheelbase", a="cg_to_front_axle", h="cg_height", R="tyre_radius", α="grade")
    load.declare(w, v_0="speed", v_f="final_speed", v_top="top_speed", μ_r="road_friction", t_r="reaction_time")
    load.declare(w, d_0="deceleration", s_d="descent", x_w="front_weight_share", f="rolling_resistance")
    load.declare(w, A_d="drag_area", A_z="downforce_area", x_d="front_downforce_share")
    load.declare(w, μ_rf="front_road_friction", μ_rr="rear_road_friction", I_w="wheel_inertia")
    w.let(g=GRAVITY_FIGURE, I_f="front_rotor_inertia", I_r="rear_rotor_inertia")
    if load.front_weight_share:
        w.step("a = (1 - x_w)*L", Figure("cg_to_front_axle", load.behind_front, "length"))
    if load.parked:
        _parked(w, load)
        return ""
    rotors = " + ".join(_times(load.fit.counts[axle], "I_" + _MARKS[axle]) for axle in load.fit.braked)
    turning = [rotors] * (not load.includes_rotor) + [f"{load.wheels}*I_w"] * bool(load.wheel_inertia)
    mass = f"(m + ({' + '.join(turning)})/R**2)" if turning else "m"
    resisting, loads = _resistances(w, load)
    _forces(w, load, mass, resisting, loads)
    _driver(w, load)
    if not load.descent:
        w.step(f"d = ({' + '.join(['F_b', *resisting])})/{mass}", "deceleration")
    _stop(w, load, slips[0])
    for axle, slip in zip(load.fit.braked, slips, strict=True):
        mark, where = _MARKS[axle], AXLES[axle].rstrip("_")
        how = "Its part of what the tyres pass on."
        w.step(f"T_b{mark}", Figure(f"torque that a {where} brake rubs at", slip.torque, "torque"), how)
        w.step(f"E_{mark} = T_b{mark}*t_b*((ω_1 + ω_f)/2)", AXLES[axle] + "stop_energy")
    return "(v_top/R)" if load.top_speed else "ω_1"
