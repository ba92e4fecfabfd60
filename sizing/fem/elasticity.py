"""A rotor's nominal stress, by linear elasticity of a body of revolution.

Spin, heat, torque and the mean pressure are the same all round. What two opposite shoes add is solved on the same mesh
as waves round the rotor: cos nθ in the radial and the axial displacement, and sin nθ in the tangential one.

Nominal means made linear along each cut through a wall, which leaves out the peaks at sharp corners. The ring is taken
at its mean temperature through its thickness, which leaves out the compression of the heated face.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis

from sizing.arrays import Array
from sizing.fem.section import AXIAL, RADIAL, Section
from sizing.rotor.material import Rotor

_WAVES = (2, 4, 6)  # a ring's bending moment falls as the cube of the number
_ANGLES = np.radians(np.arange(0, 91, 15))  # from the middle of a shoe
_SLACK = 1e-7  # the stiffness of spokes and splines against the ring's growth, as a share of the metal's
# The components are radial, axial, hoop and their shear in the section; then the two shears round the rotor.
_IN_SECTION, _HOOP = 4, 2


@dataclass(frozen=True)
class Loads:
    speed: float = 0.0
    torque: float = 0.0
    pressure: float = 0.0  # under the linings
    arc: float = np.pi  # of each of two opposite linings, so that π is all round


class _Points:
    """A basis's quadrature points, with the matrices that give a nodal field's value and slopes there."""

    def __init__(self, section: Section, basis: Basis) -> None:
        self.places = np.reshape(basis.global_coordinates(), (2, -1))
        self.areas, count = basis.dx.ravel(), basis.dx.shape[1]
        self.part, self.fill, self.mass_fill, self.across = (
            np.repeat(each, count) for each in (section.part, section.fill, section.mass_fill, section.across)
        )
        rows, columns = np.tile(np.arange(len(self.areas)), basis.Nbfun), np.repeat(basis.element_dofs, count)
        tables = zip(*((np.asarray(shape), *shape.grad) for (shape,) in basis.basis), strict=True)
        self.value, self._radial, self._axial = (sparse.csr_array((np.ravel(each), (rows, columns))) for each in tables)
        # The points of one cut share a wall and a place along it. Fins go with the wall under them.
        self.depth, along = (np.choose(axis, self.places) for axis in (self.across, 1 - self.across))
        walls = np.unique(np.where(self.part == "fins", "ring", self.part), return_inverse=True)[1]
        keys = np.round(along / section.tolerance * 10 + np.pi), self.across, walls  # π keeps off the ties
        self.cut = np.unique(keys, axis=1, return_inverse=True)[1].ravel()

    def strains(self, wave: int) -> Array:
        """From the radial, axial and tangential displacements, one after the other."""
        radial, axial, bent = self._radial, self._axial, sparse.diags_array(1 / self.places[RADIAL]) @ self.value
        rows = [
            [radial, None, None],
            [None, axial, None],
            [bent, None, wave * bent],
            [axial, radial, None],
            [-wave * bent, None, radial - bent],
            [None, -wave * bent, axial],
        ]
        return sparse.block_array(rows, format="csr")

    def mean(self, weights: Array) -> Array:
        """The matrix that gives each point the weighted mean over its cut."""
        cuts = sparse.csr_array((np.ones(len(self.cut)), (self.cut, np.arange(len(self.cut)))))
        return cuts.T @ sparse.diags_array(1 / (cuts @ weights)) @ cuts @ sparse.diags_array(weights)

    @cached_property
    def heating(self) -> Array:
        """From a field to the temperature that strains each point."""
        in_ring = np.isin(self.part, ("ring", "fins")) * 1.0
        evened = sparse.diags_array(in_ring) @ self.mean(self.areas * self.fill * self.places[RADIAL])
        return (evened + sparse.diags_array(1 - in_ring)) @ self.value


class Elasticity:
    def __init__(self, section: Section, material: Rotor) -> None:
        assert material.modulus
        self.section, self._material, nu = section, material, material.poisson_ratio
        shear = material.modulus / (2 * (1 + nu))
        self._hooke = np.diag([2 * shear] * 3 + [shear] * 3)
        self._hooke[:3, :3] += 2 * shear * nu / (1 - 2 * nu)
        self._per_kelvin = np.array([1, 1, 1, 0, 0, 0]) * material.stress_per_kelvin / (1 - 2 * nu)
        # Stresses are most accurate at 2 × 2 Gauss points, but the stiffness needs more.
        self._full = _Points(section, section.basis)
        self._read = _Points(section, Basis(section.mesh, section.basis.elem, intorder=3))
        self._volumes = section.volumes.ravel()
        self._face = section.areas(section.rubbed)
        self._solvers: dict[int, Callable[[Array], Array]] = {}

    def _carrying(self, points: _Points, wave: int) -> Array:
        """For each component and point, the share of the metal's stiffness that acts."""
        body, shares = self.section.body, np.ones((6, len(points.part)))
        if not wave and (body.web.mounting == "spokes" or body.ring.form == "stack"):
            shares[:_IN_SECTION, np.isin(points.part, ("web", "hub"))] = _SLACK
        return shares

    def _held(self, wave: int) -> Array:
        """The shaft holds a hub's bore, or bolts hold a hat's flange flat. Neither keeps it from growing."""
        section, (radius, height) = self.section, self.section.basis.doflocs
        bolted = section.body.web.mounting == "hat"
        gripped = radius <= (section.hub_radius if bolted else radius.min()) + 2 * section.tolerance
        seated = gripped & (height <= height[gripped].min() + section.tolerance)
        return np.concatenate([gripped & bool(wave), gripped if wave else seated, gripped])

    def _displacements(self, wave: int, forces: Array) -> Array:
        free = np.flatnonzero(~self._held(wave))
        if wave not in self._solvers:
            strains = self._full.strains(wave)[:, free]
            weights = sparse.diags_array((self._carrying(self._full, wave) * self._volumes * self._full.fill).ravel())
            hooke = sparse.kron(self._hooke, sparse.eye_array(len(self._volumes)), format="csr")
            self._solvers[wave] = splu((strains.T @ weights @ hooke @ strains).tocsc(), "MMD_AT_PLUS_A", 0.0).solve
        found = np.zeros_like(forces)
        found[free] = self._solvers[wave](forces[free])
        return found

    def _pressing(self, pressure: float) -> Array:
        """Nodal forces. A disc with one pad is taken to be backed, so it is not bent."""
        section, body = self.section, self.section.body
        forces = np.zeros((3, len(self._face)))
        if not body.ring.is_flat:
            forces[RADIAL] = self._face * (1 if body.ring.form == "inside" else -1)
        elif len(section.levels) == 2:
            forces[AXIAL] = -np.sign(section.basis.doflocs[AXIAL]) * self._face
        return forces * pressure * body.swept_area / self._face.sum()

    def _even(self, loads: Loads, fields: Array) -> Array:
        """The stresses that are the same all round, by component, point and field."""
        full, read, radius = self._full, self._read, self.section.basis.doflocs[RADIAL]
        carrying, spin = self._carrying(full, 0) * self._volumes, self._material.density * loads.speed**2
        forces = self._pressing(loads.pressure * loads.arc / np.pi)
        forces[RADIAL] += full.value.T @ (spin * full.places[RADIAL] * full.mass_fill * carrying[RADIAL])
        forces[-1] = loads.torque * self._face / (self._face @ radius)
        swelling = (self._per_kelvin[:, None] * carrying * full.fill)[:, :, None] * (full.heating @ fields.T)
        moved = self._displacements(0, forces.reshape(-1, 1) + full.strains(0).T @ swelling.reshape(-1, len(fields)))
        stresses = self._stresses(0, moved) - self._per_kelvin[:, None, None] * (read.heating @ fields.T)
        return stresses * self._carrying(read, 0)[:, :, None]

    def _stresses(self, wave: int, moved: Array) -> Array:
        return np.tensordot(self._hooke, (self._read.strains(wave) @ moved).reshape(6, -1, moved.shape[1]), 1)

    def _waves(self, loads: Loads) -> dict[int, Array]:
        """The displacements under each term of the pressure's Fourier series."""
        sizes = {wave: 4 * np.sin(wave * loads.arc / 2) / (np.pi * wave) for wave in _WAVES if loads.arc < np.pi}
        pressing = self._pressing(loads.pressure).reshape(-1, 1)
        return {wave: self._displacements(wave, size * pressing) for wave, size in sizes.items()}

    def ovalling(self, loads: Loads) -> float:
        """[m] How far the shoes move the diameter under them from its mean, over the lining's width."""
        moved = sum((each[: len(self._face), 0] for each in self._waves(loads).values()), 0 * self._face)
        return float(2 * abs(moved @ self._face) / self._face.sum())

    def nominal_stress(self, loads: Loads, fields: Array) -> Array:
        """Von Mises' stress [Pa] at the worse face of each cut and the worst angle, by field and element."""
        read = self._read
        # Fins carry their share, but a wall is judged at its own faces.
        mean = read.mean(read.areas * np.where(read.part == "fins", _SLACK, 1))
        arm = (read.depth - mean @ read.depth)[:, None]
        spread = mean @ arm**2
        bends = np.zeros((6, len(arm), 1))  # only the stresses along a wall do
        bends[_HOOP], bends[1 - read.across, np.arange(len(arm))] = 1, 1

        def at_faces(stresses: Array) -> Array:
            membrane = np.array([mean @ each for each in stresses])
            bending = bends * np.array([mean @ (arm * each) for each in stresses]) * np.sqrt(3 / spread)
            return np.stack([membrane - bending, membrane + bending], axis=1)

        even = at_faces(self._even(loads, fields))
        waves = {wave: at_faces(self._stresses(wave, moved)) for wave, moved in self._waves(loads).items()}
        highest = np.zeros(even.shape[2:])
        for angle in np.append(_ANGLES, -_ANGLES[1:-1]) if waves else (0.0,):
            total = even.copy()
            for wave, stresses in waves.items():
                total[:_IN_SECTION] += np.cos(wave * angle) * stresses[:_IN_SECTION]
                total[_IN_SECTION:] += np.sin(wave * angle) * stresses[_IN_SECTION:]
            highest = np.maximum(highest, _von_mises(total).max(axis=0))
        highest[np.isin(read.part, ("fins", "joint"))] = np.nan
        return highest.T.reshape(len(fields), self.section.mesh.nelements, -1).max(axis=-1)


def _von_mises(stresses: Array) -> Array:
    normal, shear = stresses[:3], stresses[3:]
    return np.sqrt(((normal - np.roll(normal, 1, axis=0)) ** 2).sum(axis=0) / 2 + 3 * (shear**2).sum(axis=0))
