"""The equations of heat and wear."""

import math

from sizing.brakes.view import RotorTerms
from sizing.drafting.working import Figure, Working
from sizing.heat import slab
from sizing.heat.cooling import EMISSIVITY
from sizing.heat.sink import HeatSink
from sizing.materials import Lining
from sizing.model.physics.fade import fading_linings
from sizing.model.physics.heating import Episode
from sizing.model.physics.laps import LapEpisode
from sizing.model.physics.wear import WEARABLE, wear_rate
from sizing.report.sheet.nominal import BrakeState
from sizing.rotor.material import Rotor

_MODES = (
    "The ring and its web as two coupled lumps that gain γ η_h P and shed heat all the while, by convection and by "
    f"radiation with an emissivity of {EMISSIVITY:g}: the highest mean of the ring, from the heat that it then holds."
)
_SURFACE = (
    "The ring's mean, plus the gradient through a slab of its depth under the flux γ η_h q, plus what conduction along "
    "the ring has not evened out: the highest while it rubs."
)


def _material(w: Working, mark: str, owner: str, material: Lining | Rotor) -> None:
    for symbol, key in (("k", "conductivity"), ("ρ", "density"), ("c", "specific_heat")):
        w.let(**{symbol + mark: Figure(f"{owner}'s {key}", getattr(material, key), key)})


def _effusivity(material: Lining | Rotor) -> float:
    return float(slab.effusivity(material.conductivity, material.density, material.specific_heat))


def heat_sink(w: Working, state: BrakeState, sink: HeatSink, terms: RotorTerms) -> None:
    """What is the same in every case. It follows the rotor's block, whose symbols it uses."""
    brake = state.brake
    w.begin(state.view.titled("The rotor as a heat sink"))
    _material(w, "_r", "rotor", brake.rotor)
    share = Figure("rotor_heat_share", sink.share)
    if brake.linings:
        lining = min(brake.linings, key=_effusivity)
        _material(w, "_l", "lining", lining)
        which = f"With {lining.name}, which takes less heat." if len(brake.linings) > 1 else ""
        ratio = Figure("ratio of effusivities", _effusivity(lining) / _effusivity(brake.rotor))
        w.step("ε = sqrt(k_l*ρ_l*c_l/(k_r*ρ_r*c_r))", ratio, which)
        w.step("γ = A_r/(A_r + ε*A_l)", share)
    else:
        w.step("γ", share, "With no lining named, the rotor takes all the heat.")
    depth = Figure("depth of the ring", sink.body.depth, "length")
    if terms.depth:
        w.step(f"L_r = {terms.depth}", depth, "The metal behind a face.")
    else:
        w.step("L_r", depth, "The wall's thickness, or less if the wall holds less metal than a flat slab would.")
    body = sink.body
    w.step("H", Figure("heat capacity of the ring", sink.capacity, "heat_capacity"), "Its volume × ρ c.")
    w.step(
        "A_c",
        Figure("ring's free area", body.cooling_area + body.fin_area, "area"),
        "With any fins, which add no radiation.",
    )
    w.step("A_w", Figure("free area of web and hub", sink.web_area, "area"), "They store and shed heat as a fin does.")
    if hot := brake.rotor.hot_specific_heat:
        w.step("c_h", Figure("rotor's specific heat at 500 °C", hot, "specific_heat"), "It rises evenly from 100 °C.")
    if sink.on_a_wheel:
        wheel = Figure("heat capacity of the wheel's hub", sink.wheel_capacity, "heat_capacity")
        w.step("H_w", wheel, "Assumed from the shaft's diameter, at the web's far end.")
    if sink.cooling_factor != 1:
        w.step("f_c", "cooling_factor", "As given. It multiplies all that the rotor sheds.")


def _film(w: Working, episode: Episode) -> None:
    cycle, duty = episode.modes.cycle, episode.duty
    air = f" and {episode.exposure} to the moving air" if duty.air_speed or episode.slip.wind_per_radian else ""
    laws = f"Limpert's laws for a disc at its typical speed{air}, joined with still air."
    laws += " With what passes through the pads." * bool(episode.sink.pads)
    laws += " The rotor's own draught comes on top." * episode.stands_free
    given = duty.cooling_coefficient is not None
    w.step(
        "h_c",
        Figure("film coefficient while rubbing", cycle.rubbing.ring, "heat_transfer"),
        "As given." if given else laws,
    )
    if cycle.count > 1 and not given:
        between = Figure("film coefficient between stops", cycle.pausing.ring, "heat_transfer")
        w.step("h_0", between, "Likewise, as the mean over standing and running.")


def _start(w: Working, episode: Episode) -> None:
    duty, modes = episode.duty, episode.modes
    if duty.course:
        how = "What all earlier events have left. The peaks below are the highest of any event."
    elif duty.period is not None:
        until = "until the cycle repeats itself" if math.isinf(duty.stops) else f"{duty.stops:g} times"
        how = f"The rotor is heated and cools in turn {until}. This is the ring just before the hottest time."
    elif duty.after:
        how = f"As the case {duty.after} left it{', less what it sheds in the pause' if duty.rests else ''}."
    else:
        how = "As given." if duty.start_temperature else "The ambient."
    w.step(
        "θ_0", Figure("temperature at the start", duty.ambient + float(modes.true(modes.before)), "temperature"), how
    )


def _temperatures(w: Working, episode: Episode, energy: str) -> None:
    sink, slip = episode.sink, episode.slip
    how = [f"{100 * slip.tyre_slip:.1f} % goes into the tyre as it slips."] * bool(slip.tyre_slip)
    how += [f"Times the heat factor of {sink.heat_factor:g}."] * bool(sink.heat_factor != 1)
    w.step("η_h", Figure("share of the work that heats the brake", episode.entering), " ".join(how) or "All of it.")
    if not episode.steady:
        w.let(H=Figure("heat capacity of the ring", sink.capacity, "heat_capacity"))
        heat = sink.share * episode.entering * slip.energy
        alone = Figure("rise of the ring alone", heat / sink.capacity, "temperature_rise")
        w.step(f"Δ_b = γ*η_h*{energy}/H", alone, "If it kept all its heat: an upper bound for this stop's part.")
    _film(w, episode)
    _start(w, episode)
    w.step("θ_b", "bulk_temperature", _MODES)
    w.step("θ_s", "surface_temperature", _SURFACE)
    if not episode.steady:
        w.step("θʹ", "heating_rate", "The slab's peak rise ÷ the rubbing time, without the rotor's own inertia.")
    elif math.isfinite(slip.time):
        w.step("θʹ", "heating_rate", "The surface's rise in one drag from cold ÷ its duration.")


def speeds(w: Working, state: BrakeState, fastest: str) -> None:
    """`fastest` is the expression for the shaft's highest speed; empty if a trace may run faster than the stop."""
    w.let(r="outer_radius" if state.brake.type.flat else "radius", D="outer_diameter")
    w.step(f"ω = {fastest}" if fastest else "ω", "shaft_speed", "" if fastest else "The load's or the trace's highest.")
    if not fastest:
        w.step("v", "rubbing_speed", "At the highest speed of the stop or the trace.")
    elif "ω_1" in w.symbols:
        w.step("v = ω_1*r", "rubbing_speed")
    w.step("v_r = ω*(D/2)", "rim_speed")


def hottest_event(w: Working, episode: LapEpisode, axle: str) -> None:
    """It leaves the symbols that a load does, for the event of the trace that is likeliest to be the hottest."""
    course, slip = episode.course, episode.slip
    count, start = len(course.events.start), course.peaks[episode.peak].event.start
    w.step("E_t", "trace_energy", f"Its share of the {count} braking events of one lap, less drag and rolling.")
    w.step("ω_1", Figure("first speed", slip.speed, "shaft_speed"), f"Of the event {start:.4g} s into the last lap.")
    w.step("ω_f", Figure("last speed", slip.end_speed, "shaft_speed"), "Likewise.")
    w.step("t_b", Figure("time spent rubbing", slip.time, "time"), "Likewise.")
    w.step(f"T_b{axle}", Figure("torque that it rubs at", slip.torque, "torque"), "Likewise.")
    energy = f"E_{axle}" if axle else "E"
    w.step(f"{energy} = T_b{axle}*t_b*((ω_1 + ω_f)/2)", Figure("heat of that event", slip.energy, "energy"))


def heat(w: Working, state: BrakeState, episode: Episode, torque: str, energy: str) -> None:
    """`torque` and `energy` are the load's symbols for what this brake rubs at, and for its heat."""
    w.let(γ="rotor_heat_share", A_r="swept_area", r_e="effective_radius")
    w.step(f"P = {torque}*{'ω_1' if episode.steady else '((ω_1 + ω_f)/2)'}", "heat_power")
    w.step(f"q = {torque}*ω_1/A_r{'*(r/r_e)' if state.view.new else ''}", "heat_flux")
    _temperatures(w, episode, energy)


def wear(w: Working, state: BrakeState, episode: Episode, torque: str) -> None:
    """It follows `heat`, whose symbols it uses."""
    brake = state.brake
    w.let(A_l="lining_area", e_l="lining_thickness", r_i="inner_radius")
    w.let(p=Figure("peak_pressure in this case", w.results["peak_pressure"], "pressure"))
    w.let(T=Figure("torque of this brake in this case", w.results["torque"], "torque"))
    radius = "r_i" if brake.type.flat and not state.view.new else "r"
    w.step(f"pv = p*{radius}*ω_1{'' if torque == 'T' else f'*({torque}/T)'}", "pv")
    w.step("q_l = P/A_l", "lining_heat_flux")
    if not brake.linings:
        return
    rate, given = max((wear_rate(x, w.results["surface_temperature"]), bool(x.known_wear_rate)) for x in brake.linings)
    rate_figure = Figure("wear_rate" if given else "assumed wear_rate", float(rate), "wear_rate")
    w.step("κ", rate_figure, "The lining's, at the peak temperature of the surface.")
    how = f"Until {100 * WEARABLE:g} % of the lining has gone where it wears fastest."
    how += "" if given else " An order of magnitude."
    unlike = brake.second_lining or brake.second_friction is not None
    if unlike and fading_linings(brake)[1]:  # the second shoe's faded friction is not among the results
        how += f" As {WEARABLE} × its thickness ÷ (wear rate × the higher friction × the mean of pv)."
        hours = stops = ""
    else:
        friction = max(w.results["friction"], state.view.frictions[1]) if unlike else w.results["friction"]
        w.let(μ=Figure("the higher friction" if unlike else "friction", friction))
        hours = f" = {WEARABLE}*e_l/(κ*μ*pv)"
        stops = " = L_h/t_b" if episode.steady else f" = {WEARABLE}*e_l/(κ*μ*pv*t_b)*(2*ω_1/(ω_1 + ω_f))"
    if episode.duty.course:
        w.step("N_l", "lining_life", f"In laps. {how}")
        w.step("L_h", "lining_hours", "The time that those laps take.")
    elif episode.steady:
        w.step(f"L_h{hours}", "lining_hours", how)
    if not episode.duty.course and (not episode.steady or math.isfinite(episode.slip.time)):
        w.step(f"N_l{stops}", "lining_life", f"In stops of this case. {how}")
    if "service_life" in w.results:
        w.let(t_p=Figure("interval", episode.duty.period or 0.0, "time"))
        w.step("L_s = N_l*t_p" if episode.duty.period else "L_s = L_h", "service_life")
    for symbol, name in (("N_a", "adjustment_stops"), ("L_a", "adjustment_interval")):
        if name in w.results:
            w.step(symbol, name, "The share of that life in which wear adds its allowance to the springs' travel.")
