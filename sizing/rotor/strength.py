"""A rotor's stress from spinning, torque, the shoes and a hot ring on a cool web; and a drum's ovalling.

All is linear elasticity of thin rings, plates and shells, as nominal stresses with no allowance for notches. The
heated face itself is left out: it yields in compression on every real brake, which ranks the risk of cracks and is no
pass mark. Spinning discs follow Hearn, Mechanics of Materials 2, ch. 4; the rest is derived.
"""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from sizing.arrays import Array
from sizing.rotor.material import Rotor
from sizing.rotor.shape import HUB_TO_SHAFT, RotorBody

BURST_FACTOR = 10.0  # strength ÷ spin stress. It gives 54 m/s for an iron ring and 83 for a steel disc, as in practice.
SHAKEDOWN = 2.0  # a ductile part stands a range of thermal stress of twice its yield
# A thin ring under two opposite shoes of 110°, each with the resultant P.
_OVALLING, _BENDING = 0.080, 0.127  # change of diameter ÷ (P R³/EI), and largest moment ÷ (P R)
SHOE_ARC, SHOE_PRESSURE = np.radians(110), 0.8  # the mean pressure, as a share of the peak
_RESULTANT = 2 * np.sin(SHOE_ARC / 2) * SHOE_PRESSURE  # P ÷ (peak pressure × b r)
_HINGED_EDGE, _HELD_MIDDLE = (2.0, 0.322), (8.0, 0.25)  # a long shell's stiffness ÷ β³D, and its moment × β ÷ force


class Heating(NamedTuple):
    """A rise [K] of the ring, which dies away in the web at `decay` [1/m]; the web's mean has `share` of it."""

    rise: Array
    decay: Array
    share: Array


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


def _flat(body: RotorBody, material: Rotor, spin: Array, heatings: Sequence[Heating]) -> list[tuple[Array, Array]]:
    """Pairs of mechanical and thermal stress. `spin` is ρω²."""
    ring, web, nu, per_kelvin = body.ring, body.web, material.poisson_ratio, material.stress_per_kelvin
    outer, inner = ring.outer**2, ring.inner**2
    free_ring = spin * ((3 + nu) * outer + (1 - nu) * inner) / 4
    if web.mounting == "spokes" or ring.form == "stack":  # spokes, bobbins and splines let the ring grow
        return [(free_ring, 0.0)]
    if web.mounting == "hat":
        # The hat's edge follows the ring, less the more of the hat is warm too. The disc cones rather than bend it.
        beta = _shell_decay(web.outer, web.thickness, nu)
        forced = sum(rise * m**2 / ((m + beta) ** 2 + beta**2) for rise, m, _ in heatings)
        return [(free_ring, per_kelvin * forced)]
    # Ring and web would grow by different amounts, so they pull on each other: `pull` is the web's share of that.
    lame = (outer + inner) / (outer - inner)
    pull = 1 / (1 - nu + web.thickness / (ring.fill * ring.length) * (lame + nu))
    spinning = pull * (free_ring - spin * (1 - nu) * inner / 4) + spin * (3 + nu) * inner / 8
    thermal = per_kelvin * sum(rise * (1 - share) * (pull + share / 2) for rise, _, share in heatings)
    return [(spinning * (notch := _at_the_hub(body, nu)), thermal * notch)]


def _drum(
    body: RotorBody, material: Rotor, spin: Array, pressure: Array, heatings: Sequence[Heating]
) -> list[tuple[Array, Array]]:
    """As `_flat`: in the web, where the rim meets it, and round the rim."""
    ring, web, nu = body.ring, body.web, material.poisson_ratio
    wall, radius = ring.outer - ring.inner, (ring.outer + ring.inner) / 2
    hoop = spin * radius**2
    if ring.form == "inside":
        bending = 6 * _BENDING * _RESULTANT * pressure * (radius / wall) ** 2 * _mouth_share(body, nu)
        rim, root = hoop + pressure * radius / wall + bending, 0.0
    else:
        rim, root = hoop, 3 * pressure * (ring.span / wall) ** 2
    if web.mounting == "spokes":
        return [(rim, 0.0), (root, 0.0)]
    beta = _shell_decay(radius, wall, nu)
    stiffness, arm = _HINGED_EDGE if ring.form == "inside" else _HELD_MIDDLE
    shell = np.minimum(stiffness * beta**3 * wall**3 / (12 * (1 - nu**2)), ring.length * wall / radius**2)  # ÷ E
    force = radius / (1 / shell + web.outer * (1 - nu) / web.thickness)  # per length, for each pascal of misfit
    misfit = material.stress_per_kelvin * sum(rise * (1 - share) for rise, _, share in heatings)
    own = material.stress_per_kelvin * sum(rise * (1 - share) * share / 2 for rise, _, share in heatings)
    in_web, in_rim = force / web.thickness, 6 * force * np.minimum(arm / beta, ring.span / 4) / wall**2
    notch = _at_the_hub(body, nu)
    spinning = hoop * in_web + spin * (3 + nu) * web.outer**2 / 8
    return [(notch * spinning, notch * (misfit * in_web + own)), (root + hoop * in_rim, misfit * in_rim), (rim, 0.0)]


def stress_and_safety(
    body: RotorBody, material: Rotor, speed: Array, torque: Array, pressure: Array, heatings: Sequence[Heating]
) -> tuple[Array, Array]:
    """The highest stress [Pa], and the least safety factor, at a shaft speed [rad/s], a torque and a lining's pressure.

    The torque's shear where the web meets the hub joins the web's stress by von Mises' rule.
    """
    assert material.strength
    web, spin = body.web, material.density * speed**2
    places = (
        _flat(body, material, spin, heatings) if body.ring.is_flat else _drum(body, material, spin, pressure, heatings)
    )
    shear = torque / (2 * np.pi * body.hub_radius**2 * web.thickness * web.fill)

    def highest(thermal_weight: float) -> Array:
        first, *others = (mechanical + thermal_weight * thermal for mechanical, thermal in places)
        return reduce(np.maximum, others, np.sqrt(first**2 + 3 * shear**2))

    stress = highest(1.0)
    return stress, material.strength / (highest(1 / SHAKEDOWN) if material.ductile else stress)
