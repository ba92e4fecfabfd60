"""The equations of a brake's parts: clearance, rotor, mass, pin and bolts."""

import math

import numpy as np

from sizing.brakes import fasteners
from sizing.brakes.common import structure
from sizing.brakes.view import RotorTerms
from sizing.dimensions import Dimensions
from sizing.drafting.working import Figure, Working
from sizing.problem import Brake, Fastening
from sizing.report.sheet.nominal import BrakeState, plain
from sizing.rotor.strength import BENDING_ALLOWANCE, THERMAL_ALLOWANCE

_SHAPES = "Plain shapes at a working stress, under the highest loads of any friction and direction."


def clearance(w: Working, state: BrakeState) -> None:
    if "clearance" in vars(state.view.size):
        w.let(δ="clearance")
    elif state.brake.type.flat:
        w.step("δ", "clearance", "Assumed, at each face.")
    else:
        w.let(δ_0=Figure("least clearance", structure.drum_clearance(Dimensions(radius=0.0)), "length"))
        w.step(f"δ = δ_0 + {structure.CLEARANCE_PER_RADIUS}*r", "clearance", "Assumed.")
    if "drum_ovalling" in w.results:
        w.let(δ_c="clearance")
        w.step("δ_o", "drum_ovalling", "A thin ring under two shoes at the highest pressure, held round by its web.")
        closed = Figure("gap to close", w.results["clearance"] + w.results["drum_ovalling"] / 2, "length")
        w.step("δ = δ_c + δ_o/2", closed, "From here on, as the shoes must follow the drum.")


def drum_terms(brake: Brake) -> RotorTerms:
    walls = brake.type.internal + (brake.rotor_style == "finned")  # fins stand as high as the wall is thick
    return RotorTerms("2*π*r*b", ("2*r", "2*(r + e)", "2*(r + 2*e)")[walls])


def rotor(w: Working, state: BrakeState, terms: RotorTerms) -> None:
    radius = "r_o" if state.brake.type.flat else "r"
    w.begin(state.view.titled("Rotor, lining and mass"))
    w.let(e="rotor_thickness", e_0=Figure("least thickness of a lining", structure.usual_lining(0.0), "length"))
    if math.isnan(vars(state.built.size).get("lining_thickness", [math.nan])[0]):
        w.step(f"e_l = e_0 + {structure.LINING_PER_RADIUS}*{radius}", "lining_thickness", "Assumed.")
    else:
        w.step("e_l", "lining_thickness", "As in the inputs.")
    w.step(f"A_r = {terms.swept_area}", "swept_area")
    w.step(f"D = {terms.diameter}", "outer_diameter")
    w.step("D_e", "envelope_diameter", "The circle about the shaft that holds the whole brake.")
    w.step("d_s", "shaft_diameter", "As given, or else a solid steel shaft under the highest torque. It sets the hub.")
    w.step("e_w", "web_thickness", "As given, or else assumed from the radius.")
    w.step("m_r", "rotor_mass", "The sum of the rubbing ring and what carries it, each a hollow cylinder.")
    w.step("I_r", "rotor_inertia", "The sum for the same parts.")
    if "actuator_mass" in w.results:
        w.step("m_a", "actuator_mass", "What applies, releases and houses it, scaled from makers' catalogues.")
    w.step("m", "mass", f"Rotor, linings, their carriers, levers, bracket and any actuator. {_SHAPES}")


def strength(w: Working) -> None:
    how = "The highest nominal stress from spinning, the torque, the shoes, and the hot ring's pull on what carries it."
    w.step("σ_r", "rotor_stress", how)
    allowed = f"with the thermal part ÷ {THERMAL_ALLOWANCE:g} and that from ovalling ÷ {BENDING_ALLOWANCE:g}"
    w.step("S_r", "rotor_safety_factor", f"Its strength ÷ that stress, {allowed}.")


def pin_and_bolts(w: Working, state: BrakeState, fastening: Fastening) -> None:
    if "pivot_reaction" not in state.built.loads:
        return
    strength = fasteners.property_classes()[fastening.property_class]
    w.begin(
        state.view.titled("Pin and bolts of the pivot"), f"Property class {fastening.property_class}. A static check."
    )
    w.let(
        S_y=Figure("yield stress", strength.yield_, "stress"),
        S_p=Figure("proof stress", strength.proof, "stress"),
        S_e=Figure("yield stress of the eye", fasteners.EYE_YIELD, "stress"),
        z=Figure("bolts", fastening.bolts, "count"),
    )
    reaction = Figure("highest pivot_reaction", plain(state.built.loads["pivot_reaction"]), "force")
    smallest = f"The smallest metric size that holds {fastening.safety_factor:g} times that reaction."
    w.step("R_max", reaction, "The reaction above, at the worst friction and direction at which it does not lock.")
    w.step("d_p", "pin_diameter", smallest)
    pin = "n_pin = min(π*S_y/(2*sqrt(3)), S_e)*(d_p**2/R_max)"
    w.step(pin, "pin_safety_factor", "In double shear, or bearing on an eye as thick as the pin.")
    w.step("d_b", "bolt_diameter", smallest)
    diameter = w.symbols["d_b"].value
    pitch = float(np.interp(diameter, *fasteners.threads()))
    w.let(P=Figure("pitch of the thread", pitch, "length"))
    area, preload = Figure("stress area", fasteners.stress_area(diameter, pitch), "area"), fasteners.PRELOAD
    w.step(f"A_t = π/4*(d_b - {fasteners.STRESS_DIAMETER_PITCHES}*P)**2", area)
    share = Figure("bolt's share of the pull", fasteners.joint_stiffness())
    w.step("K", share, "From the stiffness of a plain shank and of two pressure cones in steel parts.")
    load = f"n_load = z*A_t*S_p/R_max*min({1 - preload}/K, {preload}/(1 - K))"
    w.step(
        load, "bolt_load_factor", f"Preloaded to {preload} of proof load: until that is reached, or the joint opens."
    )
    w.step(f"n_bolt = S_y*A_t/({preload}*S_p*A_t + K*R_max/z)", "bolt_safety_factor")
