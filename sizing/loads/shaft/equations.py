"""The equations of a shaft: its parts as an inertia and a torque at the brake, and its stop."""

from sizing.drafting.working import GRAVITY_FIGURE, Figure, Working
from sizing.loads.base import Slip
from sizing.loads.equations import stop_steps, travel_steps
from sizing.loads.motion import Stop
from sizing.loads.shaft import Shaft
from sizing.loads.shaft.parts import Part

_SYMBOLS = {
    "count": "n", "inertia": "I", "mass": "m", "radius_of_gyration": "k", "radius": "r", "inner_radius": "q",
    "thickness": "e", "density": "ρ", "drum_radius": "r", "lead": "l", "grade": "α", "rolling_resistance": "f",
    "linear_speed": "v", "gear_ratio": "i", "speed": "ω",
}  # fmt: skip


def _own_inertia(part: Part) -> str:
    """With # for the part's mark."""
    if not part.radius:
        return "m#*k#**2" if part.radius_of_gyration else "I#"
    if part.inner_radius:
        return f"{'m#' if part.mass else 'ρ#*π*(r#**2 - q#**2)*e#'}*(r#**2 + q#**2)/2"
    return "m#*r#**2/2" if part.mass else "ρ#*π*r#**4*e#/2"


def _part(w: Working, part: Part, number: int, speed: float, gives_speed: Part | None) -> None:
    """Leaves its inertia J, and of a moving mass its arm a and any torque T, each marked with p and its number."""
    name, mark = part.name or f"part {number}", f"_p{number}"
    for key, of in part.declared().items():
        if key in _SYMBOLS and (value := getattr(part, key)):
            w.let(**{_SYMBOLS[key] + mark: Figure(f"{name}: {key}", value, of.kind)})

    def step(equation: str, meaning: str, value: float, kind: str) -> None:
        w.step(equation.replace("#", mark), Figure(f"{name}: {meaning}", value, kind))

    if part is gives_speed:
        w.step(f"ω_0 = v{mark}*i{mark}/r{mark}", Figure("speed of the brake", part.brake_speed or 0.0, "shaft_speed"))
    if part.speed:
        step("i# = ω_p/ω#", "gear ratio", part.ratio(speed), "ratio")
    count, geared = "n#*" * (part.count > 1), part.ratio(speed) != 1
    inertia = _own_inertia(part) + "/i#**2" * geared
    if part.travels:
        arm = ("l#/(2*π)" if part.lead else "r#") + "/i#" * geared if part.turns else "v#/ω_p"
        step(f"a# = {arm}", "travel per radian of the brake", part.arm(speed), "length")
        inertia = "m#*a#**2"
    step(f"J# = {count}{inertia}", "inertia at the brake", part.at_brake(speed), "inertia")
    if part.grade or part.rolling_resistance:
        terms = ["sin(α#)"] * bool(part.grade) + ["f#" + "*cos(α#)" * bool(part.grade)] * bool(part.rolling_resistance)
        step(f"T# = -{count}m#*g*({' + '.join(terms)})*a#", "torque at the brake", part.pull(speed), "torque")


def _train(w: Working, load: Shaft, stop: Stop, rotor_inertia: float) -> None:
    load.declare(w, I_0="inertia", T_0="driving_torque", η="efficiency")
    w.let(g=GRAVITY_FIGURE, ω_p=Figure("brake's speed for the parts' speeds", load.geared_at, "shaft_speed"))
    numbered = list(enumerate(load.parts, 1))
    gives_speed = None if "speed" in load.stated else next((x for x in load.parts if x.brake_speed), None)
    for number, part in numbered:
        _part(w, part, number, load.geared_at, gives_speed)
    driven = load.gear_factor(w.symbols["T"].value, rotor_inertia) > 1

    def through_gears(terms: list[str]) -> list[str]:
        if load.efficiency == 1 or not terms:
            return terms
        return [f"({' + '.join(terms)}){'/' if driven else '*'}η"]

    direct, geared = ([f"J_p{n}" for n, part in numbered if part.geared == which] for which in (False, True))
    inertia = Figure("inertia at the brake", stop.inertia - load.brakes * rotor_inertia, "inertia")
    how = "The weights slow the parts faster than the brake would, so the losses divide." if driven else ""
    w.step(f"I = {' + '.join(['I_0'] * bool(load.inertia) + direct + through_gears(geared))}", inertia, how)
    if pulls := [f"T_p{n}" for n, part in numbered if part.grade or part.rolling_resistance]:
        terms = ["T_0"] * bool(load.driving_torque) + through_gears(pulls)
        w.step(f"T_d = {' + '.join(terms)}", Figure("torque that drives the brake", stop.driving, "torque"))


def _holding(w: Working, load: Shaft) -> None:
    sloping = ((f"_p{n}", part) for n, part in enumerate(load.parts, 1) if part.grade)
    terms = [f"{'n#*' * (part.count > 1)}m#*sin(α#)*a#".replace("#", mark) for mark, part in sloping]
    weight = Figure("torque of the weights at rest", load.efficiency * load.weight, "torque")
    w.step(f"T_w = -η*g*({' + '.join(terms)})", weight, "Rolling resistance is not trusted to hold the load.")
    held = "max(T_w + T_0, -T_w)" if load.driving_torque > 0 else "abs(T_w)"
    w.step(f"T_h = {held}", Figure("torque to be held", load.held_torque, "torque"))
    w.step("S_h = n*T/T_h", "holding_factor")


def equations(w: Working, load: Shaft, slip: Slip | None = None) -> str:
    load.declare(w, I="inertia", ω_0="speed", ω_1="speed", T_d="driving_torque", n="brakes", t_d="delay")
    if slip is None:
        return "ω_1" if load.speed else ""
    rotor_inertia = load.own_rotor(w)
    stop = load.stop(w.symbols["T"].value, rotor_inertia)
    if load.parts:
        _train(w, load, stop, rotor_inertia)
    fastest = stop_steps(w, stop, load.includes_rotor, load.brakes)
    part = load.measured
    mark = next((f"_p{n}" for n, each in enumerate(load.parts, 1) if each is part), "")
    if part.turns:
        w.step(f"φ_s = 2*π*n_s{f'/i{mark}' if part.ratio(load.geared_at) != 1 else ''}", "stop_angle")
    if part.travels:
        travel_steps(w, stop, load.includes_rotor, f"a{mark}")
    if load.held_torque:
        _holding(w, load)
    return fastest
