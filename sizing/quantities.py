"""The vocabulary: every quantity, declared once.

A name here is a key of the problem file, a limit, an objective, a CSV column and a JSON key.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

WORST = "_worst"
CASE = "_case"  # after a limit's name: the load case in which it is tightest
AXLES = ("front_", "rear_")  # before the name of something of one wheel's brake
# A dear step of the model, which runs only for a result that needs it.
Step = Literal["", "sensitivity", "fasteners", "driver", "rate", "wear"]


@dataclass(frozen=True)
class Domain:
    """The values of a quantity that make physical sense as an input."""

    low: float
    high: float
    words: str  # with "{}" for its ends, if they are of a `kind` that has units
    low_included: bool = False
    kind: str = ""

    def __contains__(self, value: float) -> bool:
        above = value >= self.low if self.low_included else value > self.low
        return above and value <= self.high * (1 + 1e-12)


POSITIVE = Domain(0, math.inf, "above zero")
NOT_NEGATIVE = Domain(0, math.inf, "of zero or more", low_included=True)
SIGNED = Domain(-math.inf, math.inf, "of either sign")
SHARE = Domain(0, 1, "above 0 and at most 1 (100 %)")
ANY_SHARE = Domain(0, 1, "from 0 to 1 (100 %)", low_included=True)
FRICTION = Domain(0, 1.5, "above 0 and at most 1.5")
CORRECTION = Domain(0.05, 20, "from 0.05 to 20", low_included=True)
FACTORS = ("cooling_factor", "heat_factor")  # that correct the model of heat
HALF_TURN = Domain(0, math.pi, "from 0 to 180 deg", low_included=True)
SHOE_ARC = Domain(0, math.pi, "above 0 and at most 180 deg")
FULL_TURN = Domain(0, 2 * math.pi, "above 0 and at most 360 deg")
RIGHT_ANGLE_EITHER_WAY = Domain(-math.pi / 2, math.pi / 2, "between -90 and 90 deg")


class Alias(NamedTuple):
    """Another name under which a key may be written."""

    name: str
    factor: float = 1.0  # the key's value for one of this
    meaning: str = ""  # where it is not the key's


def round_thing(thing: str) -> tuple[Alias, Alias]:
    """The aliases of a radius."""
    return Alias(f"{thing}_radius"), Alias(f"{thing}_diameter", 0.5)


@dataclass(frozen=True)
class Quantity:
    name: str
    kind: str  # of unit: see sizing.units
    symbol: str
    meaning: str
    domain: Domain = POSITIVE
    step: float | None = None  # of a drawing, in the unit shown, where the usual one is too coarse
    also: tuple[Alias, ...] = ()
    label: str = ""  # for people, where its name in words will not do; {rotor} is "disc", "drum" or the like
    needs: Step = ""
    digits: int = 0  # the most that it deserves, if it is rougher than most


_Q = Quantity
VARIABLES = (
    _Q("radius", "length", "r", "radius of the drum's rubbing surface", label="drum radius"),
    _Q("width", "length", "b", "width of the lining", label="lining width"),
    _Q("inner_radius", "length", "ri", "inner radius of the rubbing track"),
    _Q("outer_radius", "length", "ro", "outer radius of the rubbing track"),
    _Q("rotor_thickness", "length", "e", "thickness of a drum's wall, or of a whole disc or plate",
       label="{rotor} thickness"),
    _Q("web_thickness", "length", "ew", "thickness of the web, hat or spokes"),
    _Q("lining_thickness", "length", "el", "thickness of the new lining"),
    _Q("open_area", "fraction", "o", "share of a disc's ring that is drilled or slotted",
       Domain(0, 0.6, "from 0 to 0.6 (60 %)", low_included=True)),
    _Q("wrap_angle", "angle", "θ", "arc of the drum that the band covers", Domain(0, 6 * math.pi, "up to 3 turns")),
    _Q("start_angle", "angle", "θ1", "angle at the drum centre from the pivot to the lining's start", HALF_TURN),
    _Q("end_angle", "angle", "θ2", "angle at the drum centre from the pivot to the lining's end", HALF_TURN),
    _Q("second_start_angle", "angle", "θ1'", "start of the second shoe's lining, if it differs", HALF_TURN),
    _Q("second_end_angle", "angle", "θ2'", "end of the second shoe's lining, if it differs", HALF_TURN),
    _Q("contact_angle", "angle", "θ", "arc of the lining of a block or a sliding shoe", SHOE_ARC),
    _Q("second_contact_angle", "angle", "θ'", "arc of the second shoe's lining, if it differs", SHOE_ARC),
    _Q("cone_angle", "angle", "α", "half-angle of the cone", Domain(0, math.pi / 2, "above 0 and at most 90 deg"),
       0.01),
    _Q("pad_angle", "angle", "θ", "arc of one pad", FULL_TURN),
    _Q("pivot_distance", "length", "a", "distance from the drum centre to the shoe's pivot"),
    _Q("lever_arm", "length", "l", "distance from the pivot or fulcrum to the line of the actuation force"),
    _Q("actuator_distance", "length", "a", "distance from the drum centre to the line of the actuation force"),
    _Q("abutment_distance", "length", "c", "distance from the drum centre to the abutment or a duo-servo's link"),
    _Q("normal_arm", "length", "ln", "arm of the block's normal force about the lever's pivot"),
    _Q("friction_arm", "length", "lf", "arm of the block's friction about the lever's pivot", NOT_NEGATIVE),
    _Q("lever_ratio", "ratio", "i", "normal force on a hinged shoe ÷ actuation force"),
    _Q("slack_arm", "length", "ls", "arm about the fulcrum of the band end that is slack going forward"),
    _Q("tight_arm", "length", "lt", "arm about the fulcrum of the tight end; negative if it resists the lever",
       SIGNED),
    _Q("force_angle", "angle", "φ", "tilt of the actuation force from the normal to the pivot line",
       RIGHT_ANGLE_EITHER_WAY),
    _Q("faces", "count", "n", "number of rubbing faces: pads of a disc, faces of a plate pack or cone",
       also=(Alias("calipers", 2, "number of calipers on one disc, each with two pads"),), label="rubbing faces"),
    _Q("clearance", "length", "δ", "gap between lining and rotor with the brake released"),
    _Q("cooling_factor", "ratio", "fc", "multiplies the heat that the rotor sheds; 1 unless a test says otherwise",
       CORRECTION),
    _Q("heat_factor", "ratio", "fh", "multiplies the heat that enters the rotor; 1 unless a test says otherwise",
       CORRECTION),
    _Q("actuation_force", "force", "F", "force on each shoe or pad, or on the lever; the mean of the two under a cam"),
    _Q("second_force_ratio", "ratio", "F2/F", "force on the second shoe ÷ actuation force",
       label="force ratio of the shoes"),
    _Q("piston_diameter", "length", "d", "bore of the cylinder that applies the brake", label="piston bore"),
    _Q("compliance", "compliance", "Cv", "fluid that one brake and its hose take in for each unit of pressure",
       NOT_NEGATIVE),
    _Q("pistons", "count", "np", "number of pistons behind one pad or shoe"),
    _Q("actuator_ratio", "ratio", "ia", "ratio of the linkage from the hand, spring or cylinder to the brake"),
    _Q("cam_radius", "length", "rc", "arm of each shoe's force about the cam's axis"),
    _Q("slack_length", "length", "lk", "length of the slack adjuster, from the camshaft to the chamber's rod",
       label="slack adjuster length"),
    _Q("efficiency", "fraction", "η", "share of the actuator's force that friction leaves", SHARE),
    _Q("hand_force", "force", "Fh", "force on the hand lever or pedal"),
    _Q("spring_force", "force", "Fs", "force of the spring with the brake applied"),
    _Q("spring_rate", "stiffness", "ks", "force that the springs lose for each unit of travel"),
    _Q("wear_allowance", "length", "sw", "travel that wear adds at the springs before the brake is adjusted"),
    _Q("line_pressure", "fluid_pressure", "pc", "gauge pressure of the oil or air"),
    _Q("cam_torque", "torque", "Tc", "torque on the camshaft"),
    _Q("pedal_force", "force", "Fp", "force of the driver's foot, or of the hand on a two-wheeler's front lever"),
    _Q("pedal_ratio", "ratio", "ip", "force on the push rod ÷ force of the foot"),
    _Q("boost_ratio", "ratio", "ib", "gain of the brake booster", Domain(1, math.inf, "of 1 or more", True),
       label="booster gain"),
    _Q("boost_limit", "force", "Fk", "pedal force beyond which the booster adds no more", label="booster's knee"),
    _Q("master_diameter", "length", "dm", "bore of the master cylinder; of the front one if there are two",
       label="master cylinder bore"),
    _Q("rear_master_diameter", "length", "dmr", "bore of a second master cylinder, for the rear axle",
       label="rear master cylinder bore"),
    _Q("balance_bar", "fraction", "x", "share of the push rod's force that goes to the front master cylinder",
       Domain(0.05, 0.95, "from 5 % to 95 %", low_included=True)),
    _Q("rear_pedal_force", "force", "Fpr", "force on a pedal or lever that works the rear brake alone"),
    _Q("rear_pedal_ratio", "ratio", "ipr", "force on its push rod ÷ that force"),
    _Q("valve_pressure", "fluid_pressure", "pv", "pressure above which a valve holds the rear line back"),
    _Q("valve_slope", "ratio", "kv", "rise of the rear pressure ÷ rise of the master's, above that", SHARE),
)  # fmt: skip

RESULTS = (
    _Q("torque", "torque", "T", "braking torque of one brake; of a vehicle, what all its tyres pass on"),
    _Q("torque_new", "torque", "Tn", "torque at the same force with new faces, under uniform pressure",
       label="torque when new"),
    _Q("torque_run_in", "torque", "Tw", "torque at the same force once run in, under uniform wear",
       label="torque when run in"),
    _Q("torque_worn", "torque", "Ta", "torque once wear has used up its allowance", label="torque when worn"),
    _Q("torque_retained", "ratio", "Th/T", "torque that fade leaves ÷ the cold torque at the same force",
       label="share of torque left by fade"),
    _Q("rating_torque", "torque", "Tr", "torque to hold against a standard size's rating: nominal, or at the rating's "
       "friction if that is higher"),
    _Q("peak_pressure", "pressure", "p", "highest pressure on the lining", label="lining pressure"),
    _Q("self_locking_ratio", "ratio", "λ", "moment that helps the actuator ÷ moment that resists it; locks at 1",
       NOT_NEGATIVE, label="self-locking ratio"),
    _Q("overrun_ratio", "ratio", "λr", "self-locking ratio of a back-stop in the direction in which it runs free"),
    _Q("wedging_ratio", "ratio", "λw", "friction ÷ tangent of the cone angle; above 1 the cone sticks"),
    _Q("brake_factor", "ratio", "C*", "friction force at the rubbing radius ÷ actuation force"),
    _Q("friction_sensitivity", "ratio", "dC*/dμ", "change of the brake factor with friction", needs="sensitivity"),
    _Q("friction", "ratio", "μ", "nominal coefficient of friction", FRICTION),
    _Q("friction_min", "ratio", "μmin", "lowest friction at which limits are judged", FRICTION,
       label="lowest friction"),
    _Q("friction_max", "ratio", "μmax", "highest friction at which limits are judged", FRICTION,
       label="highest friction"),
    _Q("tight_tension", "force", "T1", "tension at the band's tight end"),
    _Q("slack_tension", "force", "T2", "tension at the band's slack end"),
    _Q("band_thickness", "length", "eb", "thickness of the band's steel strip"),
    _Q("band_stress", "stress", "σ", "tensile stress in the strip under its highest tension"),
    _Q("normal_moment", "torque", "Mn", "moment of the pressure about the pivot of the more heavily loaded shoe"),
    _Q("friction_moment", "torque", "Mf", "moment of the friction about that pivot", NOT_NEGATIVE),
    _Q("leading_pressure", "pressure", "pl", "peak pressure on a leading (self-energising) shoe"),
    _Q("trailing_pressure", "pressure", "pt", "peak pressure on a trailing shoe"),
    _Q("leading_pivot_reaction", "force", "Rl", "force on the pivot or abutment of a leading shoe"),
    _Q("trailing_pivot_reaction", "force", "Rt", "force on the pivot or abutment of a trailing shoe"),
    _Q("pivot_reaction", "force", "R", "force on the most heavily loaded pivot, fulcrum or abutment"),
    _Q("leading_abutment_angle", "angle", "βl", "tilt of a leading shoe's abutment that makes the pressure uniform"),
    _Q("trailing_abutment_angle", "angle", "βt", "tilt of a trailing shoe's abutment that makes the pressure uniform"),
    _Q("link_force", "force", "Fl", "force that a duo-servo's primary shoe passes to the secondary"),
    _Q("normal_force", "force", "N", "resultant of the pressure on a block"),
    _Q("first_shoe_pressure", "pressure", "p1", "peak pressure on the first shoe, which leads going forward"),
    _Q("second_shoe_pressure", "pressure", "p2", "peak pressure on the second shoe"),
    _Q("first_shoe_force", "force", "F1", "force that applies the first shoe"),
    _Q("second_shoe_force", "force", "F2", "force that applies the second shoe"),
    _Q("wear_imbalance", "ratio", "w", "difference ÷ sum of the two shoes' peak rates of wear", NOT_NEGATIVE),
    _Q("pin_diameter", "length", "dp", "smallest metric pin that holds the highest pivot reaction", needs="fasteners"),
    _Q("pin_safety_factor", "ratio", "Sp", "safety factor of the pivot's pin, in shear or in bearing",
       needs="fasteners"),
    _Q("bolt_diameter", "length", "db", "smallest metric bolts that hold the pivot's bracket", needs="fasteners"),
    _Q("bolt_safety_factor", "ratio", "Sb", "safety factor of the pivot's bolts against yield, preload included",
       needs="fasteners"),
    _Q("bolt_load_factor", "ratio", "Sl", "multiple of the reaction at which the bolts reach proof load or gape",
       needs="fasteners"),
    _Q("effective_radius", "length", "re", "radius at which the friction of a face acts"),
    _Q("pad_height", "length", "hp", "radial height of a pad"),
    _Q("pad_area", "area", "Ap", "rubbing area of one pad"),
    _Q("piston_area", "area", "Ac", "area of all the pistons behind one pad or shoe, or of an air chamber"),
    _Q("pressure_centre_radius", "length", "rp", "radius of a pad's centre of pressure, where the piston belongs"),
    _Q("drag_centre_radius", "length", "rd", "radius of the line along which a pad's drag acts"),
    _Q("lever_travel", "length", "s", "travel at the actuation force to take up the clearance, all shoes together"),
    _Q("actuator_travel", "length", "sa", "travel of the hand, spring or piston to take up the clearance"),
    _Q("fluid_volume", "volume", "V", "oil or air swept in taking up the clearance"),
    _Q("cam_angle", "angle", "ψ", "turn of the cam to take up the clearance"),
    _Q("pack_length", "length", "lp", "axial length of the plates and linings"),
    _Q("lining_area", "area", "Al", "rubbing area of all the linings"),
    _Q("swept_area", "area", "Ar", "area of the rotor that the linings sweep"),
    _Q("shaft_diameter", "length", "ds", "your shaft, or a solid steel one for the highest torque; it sets the hub"),
    _Q("outer_diameter", "length", "D", "outside diameter of the drum, disc or plates"),
    _Q("envelope_diameter", "length", "De", "circle about the shaft that holds the whole brake, levers included",
       label="overall diameter"),
    _Q("mass", "mass", "m", "estimate for the whole brake: rotor, linings, their carriers, actuator and housing"),
    _Q("actuator_mass", "mass", "ma", "the part of the mass that applies, releases and houses the brake"),
    _Q("rotor_mass", "mass", "mr", "rubbing ring, web and hub"),
    _Q("rotor_inertia", "inertia", "Ir", "moment of inertia of the rotor"),
    _Q("rotor_stress", "stress", "σr", "highest stress in the rotor from spinning, torque, the shoes and a hot ring",
       label="{rotor} stress"),
    _Q("rotor_safety_factor", "ratio", "Sr", "rotor's strength ÷ that stress, of which the thermal part counts half",
       label="{rotor} safety factor"),
    _Q("drum_ovalling", "length", "δo", "change of the drum's diameter under the highest pressure"),
    _Q("shaft_side_load", "force", "Rs", "force of the linings across the shaft", NOT_NEGATIVE),
    _Q("rubbing_speed", "speed", "v", "highest sliding speed at the lining"),
    _Q("shaft_speed", "shaft_speed", "ω", "highest speed of the rotor"),
    _Q("rim_speed", "speed", "vr", "highest speed of the rotor's rim"),
    _Q("stop_time", "time", "ts", "time from the command to brake until the final speed"),
    _Q("stop_energy", "energy", "E", "heat released in one brake in one stop", label="heat of one stop"),
    _Q("trace_energy", "energy", "Et", "heat released in one brake in one lap of a trace", label="heat of one lap"),
    _Q("stop_turns", "ratio", "ns", "turns of the brake's shaft in a stop"),
    _Q("stop_angle", "angle", "φs", "turn in a stop of the part at which it is measured, or of its drum or screw"),
    _Q("stop_distance", "distance", "ss", "travel of a load or a moving part in a stop, or of a vehicle as it brakes"),
    _Q("total_stop_distance", "distance", "st", "a vehicle's stop distance plus its travel in the reaction time"),
    _Q("holding_factor", "ratio", "Sh", "torque of all the brakes ÷ torque to be held", NOT_NEGATIVE),
    _Q("service_factor", "ratio", "Sf", "torque ÷ a drag's, or ÷ the larger of a clutch's driver and load torque"),
    _Q("slip_time", "time", "tc", "time until a clutch's two sides turn together"),
    _Q("slip_energy", "energy", "Ec", "heat released while a clutch slips"),
    _Q("sync_speed", "shaft_speed", "ωc", "speed at which a clutch's two sides meet", label="speed at lock-up"),
    _Q("deceleration", "acceleration", "d", "deceleration of a vehicle, load or moving part, once the torque is on"),
    _Q("braking_force", "force", "Fb", "braking force of all the tyres on the road"),
    _Q("front_axle_load", "force", "Nf", "load on the front axle while braking"),
    _Q("rear_axle_load", "force", "Nr", "load on the rear axle while braking"),
    _Q("front_brake_share", "ratio", "Φ", "front axle's share of the brakes' torque", label="front bias"),
    _Q("front_adhesion_use", "ratio", "uf", "force that the front brakes ask of the tyres ÷ their grip; locks at 1",
       label="use of the front grip"),
    _Q("rear_adhesion_use", "ratio", "ur", "force that the rear brakes ask of the tyres ÷ their grip; locks at 1",
       label="use of the rear grip"),
    _Q("lock_order_ratio", "ratio", "λo", "rear's share of braking ÷ its share of load at full grip; below 1 the "
       "front locks first", NOT_NEGATIVE),
    _Q("best_front_brake_share", "ratio", "Φb", "front_brake_share at which both axles lock together",
       label="ideal front bias"),
    _Q("best_balance_bar", "fraction", "xb", "setting of the balance bar that gives that share", SHARE,
       label="ideal balance bar"),
    _Q("pedal_force_needed", "force", "Fn", "pedal force for the stated deceleration or descent, at the first speed",
       needs="driver"),
    _Q("line_pressure_needed", "fluid_pressure", "pn", "the higher line pressure at that force", needs="driver"),
    _Q("pedal_force_to_lock", "force", "Fl", "pedal force at which the first axle locks or lifts; or a named axle",
       needs="driver"),
    _Q("line_pressure_most", "fluid_pressure", "pm", "line pressure at the most force that the pedal's limit allows",
       label="line pressure at the hardest push"),
    _Q("pedal_travel", "length", "sp", "travel of the foot to take up all clearances"),
    _Q("pedal_travel_applied", "length", "sf", "travel of the foot at the full pedal force, flexing included",
       label="pedal travel when applied"),
    _Q("master_stroke", "length", "sm", "longest stroke of a master cylinder at that force",
       label="master cylinder stroke"),
    _Q("rotor_heat_share", "ratio", "γ", "share of the heat that enters the rotor"),
    _Q("heating_rate", "heating_rate", "θ'", "peak surface rise ÷ stop time, in one stop of the stated load alone",
       needs="rate"),
    _Q("heat_power", "power", "P", "mean power while the brake rubs"),
    _Q("heat_flux", "heat_flux", "q", "power per swept area at the start of the stop, at the hottest radius"),
    _Q("surface_temperature", "temperature", "θs", "peak of the rubbing surface in the hottest stop",
       label="{rotor} surface temperature"),
    _Q("bulk_temperature", "temperature", "θb", "peak of the rubbing ring's mean in the hottest stop",
       label="{rotor} temperature"),
    _Q("fem_surface_temperature", "temperature", "θs,f", "surface_temperature by finite elements, with `check --fem`",
       label="surface temperature by finite elements"),
    _Q("fem_bulk_temperature", "temperature", "θb,f", "bulk_temperature by finite elements",
       label="mean temperature by finite elements"),
    _Q("fem_rotor_stress", "stress", "σr,f", "rotor_stress by finite elements", label="stress by finite elements"),
    _Q("lining_heat_flux", "heat_flux", "ql", "mean power per area of lining", needs="wear"),
    _Q("pv", "pv", "pv", "peak of pressure × rubbing speed", label="pressure × speed", needs="wear"),
    _Q("lining_life", "ratio", "L", "stops or laps until the lining is worn; rough unless you give wear_rate",
       label="lining life in stops", needs="wear", digits=2),
    _Q("lining_hours", "long_time", "Lh", "time spent dragging or lapping until the lining is worn",
       label="rubbing time until worn", needs="wear", digits=2),
    _Q("service_life", "long_time", "Ls", "time of the stated duty until the lining is spent; of all cases, the least",
       needs="wear", digits=2),
    _Q("adjustment_stops", "ratio", "La", "stops or laps until a spring-applied brake must be adjusted for wear",
       label="stops between adjustments", needs="wear", digits=2),
    _Q("adjustment_interval", "long_time", "Lt", "time of the stated duty until then; of all cases, the least",
       label="time between adjustments", needs="wear", digits=2),
)  # fmt: skip

QUANTITIES = {quantity.name: quantity for quantity in (*VARIABLES, *RESULTS)}
_RANKS = {name: index for index, name in enumerate(QUANTITIES)}


def _split(name: str) -> tuple[str, str, str]:
    """A column name as its case, its axle and the declared name."""
    case, _, rest = name.removesuffix(WORST).rpartition(".")
    axle = "" if rest in QUANTITIES else next((axle for axle in AXLES if rest.startswith(axle)), "")
    return case, axle, rest.removeprefix(axle)


@lru_cache(maxsize=4096)
def find(name: str) -> Quantity | None:
    """The quantity behind a column name such as `torque`, `front_torque_worst` or `emergency.stop_time`."""
    found = QUANTITIES.get(_split(name)[2])
    return replace(found, name=name) if found else None


def quantity(name: str) -> Quantity:
    """Like `find`, for a name that is known to exist."""
    found = find(name)
    if found is None:
        raise KeyError(name)
    return found


def declared_name(name: str) -> str:
    """A column name without its case and axle."""
    return _split(name)[2]


@lru_cache(maxsize=4096)
def label(name: str, rotor: str = "rotor") -> str:
    """For people, as in "front disc temperature, endurance". It takes a rule's name too."""
    case, axle, declared = _split(name)
    words = (QUANTITIES[declared].label if declared in QUANTITIES else "").format(rotor=rotor) or declared
    return (axle + words + " at worst" * name.endswith(WORST) + f", {case}" * bool(case)).replace("_", " ")


def rank(name: str) -> tuple[str, str, int]:
    """A key that sorts names by case and axle, and then as they are declared."""
    case, axle, declared = _split(name)
    return case, axle, _RANKS[declared]
