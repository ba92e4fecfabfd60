"""The equations of heat and wear."""

import math

from sizing.brakes.view import RotorTerms
from sizing.drafting.working import Figure, Working
from sizing.heat import slab
from sizing.heat.cooling import EMISSIVITY, convection_coefficient, radiation_coefficient
from sizing.materials import Lining
from sizing.model.fade import fading_linings
from sizing.model.heating import ASSUMED_WEAR_RATE, WEARABLE, Episode, HeatSink
from sizing.report.sheet.nominal import BrakeState
from sizing.rotor.material import Rotor

_SLAB = (
    "Conduction into a slab of the ring's depth with an insulated back, under the flux γ q, which falls with the "
    "speed: the highest value of its Fourier series during the stop."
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
    depth = Figure("depth of the ring", sink.depth, "length")
    if terms.depth:
        w.step(f"L_r = {terms.depth}", depth, "The metal behind a face.")
    else:
        w.step("L_r", depth, "The wall's thickness, or less if the wall holds less metal than a flat slab would.")
    free = "The ring's surface that meets the air"
    w.step("A_c", Figure("convecting area", sink.convecting_area, "area"), f"{free}, with any fins.")
    w.step("A_e", Figure("radiating area", sink.radiating_area, "area"), f"{free}, without fins.")


def _film(w: Working, episode: Episode) -> None:
    sink, own = episode.sink, episode.duty.cooling_coefficient
    if own is not None:
        w.step("h_c", Figure("cooling_coefficient", own, "heat_transfer"), "As given.")
        return
    turning = convection_coefficient(episode.slip.speed, sink.diameter, sink.boost)
    laws = "Limpert's laws for a turning disc, at the speed at which it begins to rub, joined with still air."
    w.step("h_c", Figure("film coefficient at speed", turning, "heat_transfer"), laws)
    if episode.duty.period is not None:
        still = convection_coefficient(0.0, sink.diameter, sink.boost)
        w.step("h_0", Figure("film coefficient at rest", still, "heat_transfer"), "Still air.")


def _start(w: Working, episode: Episode) -> None:
    duty = episode.duty
    if duty.period is not None:
        until = "until the cycle repeats itself" if math.isinf(duty.stops) else f"{duty.stops:g} times"
        how = (
            f"The ring, as one lump, is heated and cools in turn {until}: by convection at the cycle's speeds, and by "
            f"radiation with an emissivity of {EMISSIVITY:g}. This is just before the hottest time."
        )
    elif duty.after:
        cooled = ", less what the ring convects and radiates in the pause" if duty.rests else ""
        how = f"As the case {duty.after} left it{cooled}."
    else:
        how = "As given." if duty.start_temperature else "The ambient."
    before = duty.ambient + float(episode.rise_before_hottest_stop())
    w.step("θ_0", Figure("temperature at the start", before, "temperature"), how)


def _stop(w: Working, episode: Episode, energy: str, includes_rotor: bool) -> None:
    w.step(f"Δ_b = γ*{energy}/(ρ_r*c_r*A_r*L_r)", Figure("rise of the ring", episode.stop_rise, "temperature_rise"))
    w.step("Δ_s", Figure("peak rise of the surface", episode.sink.peak_rise(episode.slip), "temperature_rise"), _SLAB)
    if episode.duty.period is not None:
        _film(w, episode)
    _start(w, episode)
    w.step("θ_b = θ_0 + Δ_b", "bulk_temperature")
    w.step("θ_s = θ_0 + max(Δ_s, Δ_b)", "surface_temperature")
    if includes_rotor:
        w.step("θʹ = Δ_s/t_b", "heating_rate")
    else:
        w.step("θʹ", "heating_rate", "Peak rise ÷ rubbing time, for the same stop without the rotor's own inertia.")


def _drag(w: Working, episode: Episode) -> None:
    sink, ambient, bulk = episode.sink, episode.duty.ambient, w.results["bulk_temperature"]
    _film(w, episode)
    _start(w, episode)
    if math.isinf(episode.slip.time) and bulk > w.symbols["θ_0"].value:
        radiation = Figure("radiation coefficient", radiation_coefficient(bulk, ambient), "heat_transfer")
        w.let(θ_a=Figure("ambient", ambient, "temperature"))
        w.let(A_c=Figure("convecting area", sink.convecting_area, "area"))
        w.let(A_e=Figure("radiating area", sink.radiating_area, "area"))
        w.step("h_e", radiation, f"A grey body of emissivity {EMISSIVITY:g}, solved together with the next step.")
        w.step("θ_b = θ_a + γ*P/(h_c*A_c + h_e*A_e)", "bulk_temperature", "Settled: it sheds what it gains.")
    else:
        lump = "The ring, as one lump, gains γ P while it convects and radiates: its highest during the drag."
        w.step("θ_b", "bulk_temperature", lump)
    uneven = " With new faces, the rise is also scaled to the flux at the outer edge." if sink.flux_peak > 1 else ""
    w.step("θ_s", "surface_temperature", f"The ring's mean plus the slab's gradient under the flux γ q.{uneven}")
    if math.isfinite(episode.slip.time):
        w.step("θʹ", "heating_rate", "The surface's rise in one drag from cold ÷ its duration.")


def speeds(w: Working, state: BrakeState, fastest: str) -> None:
    w.let(r="outer_radius" if state.brake.type.flat else "radius", D="outer_diameter")
    w.step("v = ω_1*r", "rubbing_speed")
    w.step(f"v_r = {fastest}*(D/2)", "rim_speed")


def heat(w: Working, state: BrakeState, episode: Episode, torque: str, energy: str, includes_rotor: bool) -> None:
    """`torque` and `energy` are the load's symbols for what this brake rubs at, and for its heat."""
    _material(w, "_r", "rotor", state.brake.rotor)
    w.let(γ="rotor_heat_share", A_r="swept_area", r_e="effective_radius")
    w.let(L_r=Figure("depth of the ring", episode.sink.depth, "length"))
    w.step(f"P = {torque}*{'ω_1' if episode.steady else '((ω_1 + ω_f)/2)'}", "heat_power")
    w.step(f"q = {torque}*ω_1/A_r{'*(r/r_e)' if state.view.new else ''}", "heat_flux")
    if episode.steady:
        _drag(w, episode)
    else:
        _stop(w, episode, energy, includes_rotor)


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
    rate = max(lining.wear_rate or ASSUMED_WEAR_RATE for lining in brake.linings)
    given = any(lining.wear_rate == rate for lining in brake.linings)
    w.let(κ=Figure("wear_rate" if given else "assumed wear_rate", rate, "wear_rate"))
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
    if episode.steady:
        w.step(f"L_h{hours}", "lining_hours", how)
    if not episode.steady or math.isfinite(episode.slip.time):
        w.step(f"N_l{stops}", "lining_life", f"In stops of this case. {how}")
