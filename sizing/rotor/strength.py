"""A rotor's stress from spinning, torque, the shoes and a hot ring on a cool web; and a drum's ovalling.

All is linear elasticity of thin rings, plates and shells, as nominal stresses with no allowance for notches. The
heated face itself is left out: it yields in compression on every real brake, which ranks the risk of cracks and is no
pass mark. Spinning discs follow Hearn, Mechanics of Materials 2, ch. 4; the rest is derived.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from sizing.arrays import Array
from sizing.rotor.material import Rotor
from sizing.rotor.shape import HUB_TO_SHAFT, RotorBody

BURST_FACTOR = 10.0  # strength ÷ spin stress. It gives 54 m/s for an iron ring and 83 for a steel disc, as in practice.
# Thermal stress is a strain. A ductile part stands a range of twice its yield, and grey iron is assumed to stretch
# twice as far as its modulus says before it breaks.
THERMAL_ALLOWANCE = 2.0
BENDING_ALLOWANCE = 1.5  # a wall bears this much more in bending than in tension, as its whole thickness comes to work
# A thin ring under two opposite shoes of 110°, each with the resultant P.
_OVALLING, _BENDING = 0.080, 0.127  # change of diameter ÷ (P R³/EI), and largest moment ÷ (P R)
SHOE_ARC, SHOE_PRESSURE = np.radians(110), 0.8  # the mean pressure, as a share of the peak
_RESULTANT = 2 * np.sin(SHOE_ARC / 2) * SHOE_PRESSURE  # P ÷ (peak pressure × b r)
_HINGED_EDGE, _HELD_MIDDLE = (2.0, 0.322), (8.0, 0.25)  # a long shell's stiffness ÷ β³D, and its moment × β ÷ force
# These five were set against the finite elements, by benchmarks/rotor.py.
_JOINT = 2.0  # a ring gives at its joint with a hat as much as this many more thicknesses of the wall would
_SQUEEZE = 0.35  # of the lining's pressure × b r: the force that crosses a drum's web, for each hub radius
_DISH = 0.6  # a web's bending stress ÷ (E × the slope of its edge × its thickness ÷ its radius)
_DIP = 0.7  # of a narrow dip in temperature at a bore, that becomes hoop stress
_LAG_REACH = 0.7  # of the heat's reach in a whole stop, as the lag is greatest before its end

# At each: direct stress [Pa], thermal stress ÷ Eα [K], and perhaps a wall's bending. The first is the web at the hub.
Places = list[tuple[Array, ...]]


@dataclass(frozen=True)
class Heating:
    """A `rise` [K] of the ring's mean, and how it is spread. `web`, `sag` and `edge` are shares of it."""

    rise: Array
    web: Array  # the web's mean
    sag: Array  # by how much the ring is cooler at the web
    edge: Array  # and hotter at its far edge
    decay: Array  # 1/m, along the web
    reach: Array  # m that the heat has had time to travel
    dip: Array = 0.0  # by which a wheel's hub cools the web's bore


def top_rim_speed(material: Rotor, *, solid: bool) -> float:
    """[m/s] A free ring has the hoop stress ρv². A `solid` disc has (3 + ν)/4 of that at a small bore."""
    assert material.strength
    shape = (3 + material.poisson_ratio) / 4 if solid else 1.0
    return float(np.sqrt(material.strength / (BURST_FACTOR * shape * material.density)))


def _mouth_share(body: RotorBody, poisson_ratio: float) -> Array:
    """How far the mouth of a drum with its web at one edge gives, as a share of what a free ring would.

    By least energy, for a wall that ovals without stretching: it bends and twists, and it bends the web's edge.
    """
    ring, web = body.ring, body.web
    wall, slenderness = ring.outer - ring.inner, ring.inner / ring.length
    twist = 1.5 * (1 - poisson_ratio) * slenderness**2
    held = (5 + poisson_ratio) / 3 * web.fill * (web.thickness / wall * slenderness) ** 3
    return 1.5 / (1 + twist + held)


def ovalling(body: RotorBody, material: Rotor, pressure: Array) -> Array:
    """The change of a drum's diameter [m] in the middle of the lining, under two shoes at this peak pressure.

    With the web in its middle, each half of the rim is a short cantilever, which gives far less.
    """
    assert material.modulus
    ring = body.ring
    wall = ring.outer - ring.inner
    stiffness = material.modulus * wall**3 / 12
    if ring.form == "outside":
        return 2 * pressure * ring.span**4 / (20 * stiffness)  # the mean deflection, on both sides
    free = _OVALLING * _RESULTANT * pressure * ring.inner * (ring.inner + wall / 2) ** 3 / stiffness
    return free * _mouth_share(body, material.poisson_ratio) / 2


def _at_the_hub(body: RotorBody, poisson_ratio: float) -> Array:
    """The highest stress round the hub ÷ the even stress in the web. It is 2 where the hub is no thicker."""
    web, inverse = body.web, HUB_TO_SHAFT**-2
    if web.mounting != "web":
        return 2.0
    thinner, lame = web.thickness / web.hub_length, (1 + inverse) / (1 - inverse)
    radial = 2 / (1 + poisson_ratio + thinner * (lame - poisson_ratio))
    return np.maximum(np.maximum(radial, 2 - radial), radial * thinner * (lame + 1))


def _shell_decay(radius: Array, thickness: Array, poisson_ratio: float) -> Array:
    """β [1/m], at which bending dies away along a cylindrical shell."""
    return (3 * (1 - poisson_ratio**2)) ** 0.25 / np.sqrt(radius * thickness)


def _von_mises(first: Array, second: Array) -> Array:
    return np.sqrt(first * (first - second) + second * second)


def _forced(decay: Array) -> Array:
    """The share of its free growth that a shell's edge is denied, if that dies away at `decay` × β."""
    return decay * decay / (decay * (decay + 2) + 2)


def _differences(heatings: Sequence[Heating]) -> tuple[Array, Array]:
    """By how much [K] the ring's mean is hotter than the web's, and than its own root."""
    return sum(each.rise * (1 - each.web) for each in heatings), sum(each.rise * each.sag for each in heatings)


def _at_the_centre(heatings: Sequence[Heating]) -> Array:
    """[K] Half of what the web's mean is hotter than its centre, which that stretches, and what a cool hub adds."""
    return sum(each.rise * ((1 - each.sag - each.web) * each.web / 2 + _DIP * each.dip) for each in heatings)


def _hat(body: RotorBody, nu: float, heatings: Sequence[Heating]) -> tuple[Array, Array]:
    """Thermal stress ÷ Eα where the hat's wall meets the ring, and where it meets the plate."""
    ring, web = body.ring, body.web
    beta, sag = _shell_decay(web.outer, web.thickness, nu), _differences(heatings)[1]
    # The wall's edge follows the ring. It is bent too, as far as the ring resists coning.
    against_coning = ring.fill * ring.length**3 * np.log(ring.outer / ring.inner) / ring.inner
    in_wall = 2 * beta * web.thickness**3 / (1 - nu**2)
    joint = (1 + _JOINT * beta * web.thickness / ring.fill) ** 2
    held = 1 / (joint + in_wall / against_coning * (1 + beta * ring.length / 2) ** 2)
    hoop = bending = sag
    corner = 0.0
    for each in heatings:
        root, steepness = each.rise * (1 - each.sag), each.decay / beta
        forced = root * _forced(steepness)
        hoop, bending = hoop + forced, bending + forced * (1 + 2 / steepness)
        corner = corner + root * np.exp(-each.decay * web.offset) * (1 - 1 / np.hypot(1, each.decay * web.outer / 2))
    bending = bending * held * np.sqrt(3 / (1 - nu**2))
    yielding = 1 + in_wall * (beta * ring.inner) ** 2 / (12 * ring.fill * ring.length * ring.span)  # a slight ring's
    return _von_mises(-bending, hoop - nu * bending) / yielding, corner


def _flat(body: RotorBody, material: Rotor, spin: Array, heatings: Sequence[Heating]) -> Places:
    """`spin` is ρω²."""
    ring, web, nu = body.ring, body.web, material.poisson_ratio
    outer, inner = ring.outer**2, ring.inner**2
    free_ring = spin * ((3 + nu) * outer + (1 - nu) * inner) / 4
    misfit, sag = _differences(heatings)
    if web.mounting == "spokes" or ring.form == "stack":  # spokes, bobbins and splines let the ring grow
        return [(0.0, 0.0), (free_ring, sag)]
    if web.mounting == "hat":
        at_ring, at_plate = _hat(body, nu, heatings)
        at_bore = _at_the_centre(heatings) if any(np.any(each.dip) for each in heatings) else 0.0
        return [(0.0, np.maximum(at_plate, at_bore)), (free_ring, at_ring)]
    # Ring and web would grow by different amounts, so they pull on each other: `pull` is the web's share of that.
    lame, thinner = (outer + inner) / (outer - inner), web.thickness / (ring.fill * ring.length)
    pull, notch = 1 / (1 - nu + thinner * (lame + nu)), _at_the_hub(body, nu)
    spinning = pull * (free_ring - spin * (1 - nu) * inner / 4)
    radial, edge = pull * misfit, sum(each.rise * each.edge for each in heatings)
    return [
        (notch * (spinning + spin * (3 + nu) * inner / 8), notch * (radial + _at_the_centre(heatings))),
        (spinning, _von_mises(radial, radial + sag - misfit)),
        (0.0, radial * thinner * lame + edge),
    ]


def _margin_lag(margin: Array, beta: Array, heatings: Sequence[Heating]) -> Array:
    """[K] The unrubbed margin of a rim lags behind the rest, which stretches it as far as the shell does not give."""
    return sum(
        each.rise
        * margin
        / np.hypot(margin, _LAG_REACH * each.reach)
        * _forced(1 / (beta * _LAG_REACH * (margin / 2 + each.reach)))
        for each in heatings
    )


def _drum(
    body: RotorBody, material: Rotor, spin: Array, pressure: Array, shoes: bool, heatings: Sequence[Heating]
) -> Places:
    ring, web, nu = body.ring, body.web, material.poisson_ratio
    wall, radius = ring.outer - ring.inner, (ring.outer + ring.inner) / 2
    hoop, beta = spin * radius**2, _shell_decay(radius, wall, nu)
    lined = body.swept_area / (2 * np.pi * body.rubbing_radius * ring.length) if shoes else 1.0
    mouth, root, bent = hoop, 0.0, 0.0
    if ring.form == "outside":
        root = 3 * pressure * (ring.span / wall) ** 2
    elif shoes:
        # The less the mouth gives by bending, the more it stretches: up to 1.5 times as much as a free ring.
        share, slender = _mouth_share(body, nu), radius / wall
        bending, stretching = 6 * _BENDING * _RESULTANT * slender * share, 1.5 / (1 + 2 * share)
        mouth, bent = hoop + lined * pressure * slender * stretching, lined * pressure * slender * bending
    else:
        mouth = hoop + pressure * radius / wall
    lag = _margin_lag(ring.length * (1 - lined) / 2, beta, heatings) / lined if shoes else 0.0
    misfit, sag = _differences(heatings)
    # What the shoes press out of round reaches the hub.
    squeezed = (
        _SQUEEZE * pressure * ring.length * radius / (body.hub_radius * web.thickness * web.fill) if shoes else 0.0
    )
    if web.mounting == "spokes":
        return [(squeezed, 0.0), (mouth, lag, bent), (root, sag)]
    stiffness, arm = _HINGED_EDGE if ring.form == "inside" else _HELD_MIDDLE
    short = ring.length * wall / radius**2 / (4 if ring.form == "inside" else 1)  # pulled at one edge, it turns too
    shell = np.minimum(stiffness * beta**3 * wall**3 / (12 * (1 - nu**2)), short)  # ÷ E
    force = radius / (1 / shell + web.outer * (1 - nu) / web.thickness)  # per length, for each pascal of misfit
    in_web, in_rim = force / web.thickness, 6 * force * np.minimum(arm / beta, ring.span / 4) / wall**2
    notch, held_in = _at_the_hub(body, nu), force / (radius * shell)
    # A rim that is held at one edge flares, which dishes the web.
    dished = held_in * web.thickness * np.maximum(beta, 1.5 / ring.length) * _DISH if ring.form == "inside" else 0.0
    spinning, radial = hoop * in_web + spin * (3 + nu) * web.outer**2 / 8, misfit * in_web
    return [
        (notch * spinning + squeezed, notch * (radial + _at_the_centre(heatings)) + misfit * dished),
        (hoop * in_web, _von_mises(radial, radial + sag - misfit) + misfit * dished),
        (root + hoop * in_rim, _von_mises(misfit * in_rim, misfit * (nu * in_rim - held_in) + sag)),
        (mouth, lag, bent),
    ]


def stress_and_safety(
    body: RotorBody,
    material: Rotor,
    speed: Array,
    torque: Array,
    pressure: Array,
    heatings: Sequence[Heating],
    *,
    shoes: bool,
) -> tuple[Array, Array]:
    """The highest stress [Pa], and the least safety factor, at a shaft speed [rad/s], a torque and a lining's pressure.

    `shoes` press on part of a drum, unlike a cone. The torque's shear joins the stress at the hub by von Mises' rule.
    """
    assert material.strength
    web, spin = body.web, material.density * speed**2
    places = (
        _flat(body, material, spin, heatings)
        if body.ring.is_flat
        else _drum(body, material, spin, pressure, shoes, heatings)
    )
    shear = torque / (2 * np.pi * body.hub_radius**2 * web.thickness * web.fill)

    def highest(per_kelvin: float, bending: float = 1.0) -> Array:
        first, *others = (direct + per_kelvin * thermal + bending * sum(bent) for direct, thermal, *bent in places)
        return reduce(np.maximum, others, np.sqrt(first**2 + 3 * shear**2))

    per_kelvin = material.stress_per_kelvin
    return highest(per_kelvin), material.strength / highest(per_kelvin / THERMAL_ALLOWANCE, 1 / BENDING_ALLOWANCE)
