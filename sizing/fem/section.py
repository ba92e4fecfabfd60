"""Half a rotor's section as rectangles in radius and height, and their mesh of quadratic elements."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from skfem import Basis, ElementQuad2, MeshQuad

from sizing.arrays import Array
from sizing.rotor.shape import FIN_FILL, VENTED_FILL, RotorBody

RADIAL, AXIAL = 0, 1
_CHEEK = 1 / 3  # of a vented disc's thickness
_WIDEST_HUB = 0.99  # of the ring's bore, so that a rotor whose hub does not fit can still be solved
_JOINT_MASS = 1e-3  # RotorBody counts no metal in a drum's corner, so it only conducts and carries
_GROWTH = 0.8  # an element's size grows by this share of its distance from where the mesh is finest
_AT_JOINTS, _AT_BORES = 1 / 8, 1 / 40  # an element's size there, in the thinner wall's thicknesses and in radii
_SAME_PLACE = 1e-6  # of the outer diameter
_SIZE_SAMPLES = 400

Span = tuple[float, float]


@dataclass(frozen=True)
class Block:
    """`fill` scales its mass, conduction and stiffness. Its thickness lies along the axis `across`."""

    part: str  # ring, fins, joint, web or hub
    radii: Span
    heights: Span
    fill: float = 1.0
    across: int = AXIAL


def _centred(length: float, middle: float = 0.0) -> Span:
    return middle - length / 2, middle + length / 2


def _ring_length(body: RotorBody) -> float:
    """One plate stands for all those of a stack."""
    return min(body.ring.length, 2 * body.depth) if body.ring.form == "stack" else body.ring.length


def _ring(body: RotorBody) -> Iterator[Block]:
    ring, length = body.ring, _ring_length(body)
    radii, heights = (ring.inner, ring.outer), _centred(length)
    if ring.vented:
        gap, closed = _centred((1 - 2 * _CHEEK) * length), ring.fill / VENTED_FILL
        yield Block("ring", radii, gap, closed * (VENTED_FILL - 2 * _CHEEK) / (1 - 2 * _CHEEK))
        yield from (Block("ring", radii, cheek, closed) for cheek in ((heights[0], gap[0]), (gap[1], heights[1])))
    else:
        yield Block("ring", radii, heights, ring.fill * ring.length / length, AXIAL if ring.is_flat else RADIAL)
    if ring.fins:
        yield Block("fins", (ring.outer, ring.outer + ring.fins), heights, FIN_FILL, RADIAL)


def _carrier(body: RotorBody, hub_radius: float) -> Iterator[Block]:
    ring, web, edge = body.ring, body.web, -_ring_length(body) / 2
    shrunk, middle = hub_radius / body.hub_radius, 0.0
    if ring.form == "inside":
        middle = edge - web.thickness / 2
        yield Block("joint", (ring.inner, ring.outer), _centred(web.thickness, middle))
    elif web.offset:
        brim = edge + min(web.thickness, ring.length)
        middle = brim - web.offset - web.thickness / 2
        bore = max(web.outer - web.thickness, shrunk * web.inner)
        yield Block("web", (bore, web.outer), (brim - web.offset, brim), across=RADIAL)
    yield Block("web", (shrunk * web.inner, web.outer), _centred(web.thickness, middle), web.fill)
    if web.hub_length:
        yield Block("hub", (shrunk * body.shaft_diameter / 2, hub_radius), _centred(web.hub_length, middle))


def _grid(breaks: Sequence[float], finest: Sequence[Span], refinement: float, tolerance: float) -> Array:
    """Lines through all `breaks`. `finest` has places, each with the size of an element there."""
    ordered = np.sort(breaks)
    ordered = ordered[np.append(True, np.diff(ordered) > tolerance)]
    lines = [ordered[:1]]
    for low, high in pairwise(ordered):
        x = low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, _SIZE_SAMPLES))) / 2
        density = refinement / np.min([size + _GROWTH * np.abs(x - place) for place, size in finest], axis=0)
        count = np.append(0, np.cumsum(np.diff(x) * (density[1:] + density[:-1]) / 2))
        lines.append(np.interp(np.linspace(0, count[-1], int(np.ceil(count[-1])) + 1)[1:], count, x))
    return np.concatenate(lines)


class Section:
    """`skin` [m] is how deep the heat gets in the briefest stop. `refinement` divides the size of every element."""

    def __init__(self, body: RotorBody, skin: float = np.inf, refinement: float = 1.0) -> None:
        self.body, ring = body, body.ring
        self.hub_radius = min(body.hub_radius, _WIDEST_HUB * ring.inner)
        self.tolerance = _SAME_PLACE * body.outer_diameter
        blocks = [*_ring(body), *_carrier(body, self.hub_radius)]
        # The rubbed faces lie at `levels` on the axis `normal`, and reach over `track` on the other.
        self.normal = AXIAL if ring.is_flat else RADIAL
        if ring.is_flat:
            self.track, length = (ring.inner, ring.outer), _ring_length(body)
            both = body.depth < 0.6 * length  # it is at most half the length then, and at least 3/4 of it otherwise
            self.levels = _centred(length)[0 if both else 1 :]
        else:
            self.levels = (ring.inner if ring.form == "inside" else ring.outer,)
            self.track = _centred(min(body.swept_area / (2 * np.pi * self.levels[0]), ring.length))

        whole = MeshQuad.init_tensor(*(self._lines(axis, blocks, skin, refinement) for axis in (RADIAL, AXIAL)))
        self.mesh = whole.restrict(np.flatnonzero(_owners(whole, blocks) >= 0))
        self.basis = Basis(self.mesh, ElementQuad2(), intorder=5)
        owners = [blocks[index] for index in _owners(self.mesh, blocks)]
        # For each element:
        self.part, self.fill, self.across = (
            np.array([getattr(block, name) for block in owners]) for name in ("part", "fill", "across")
        )
        self.mass_fill = np.where(self.part == "joint", _JOINT_MASS, self.fill)

        self._free = self.mesh.boundary_facets()
        self._middles = self.mesh.p[:, self.mesh.facets[:, self._free]].mean(axis=1)
        along = self._middles[1 - self.normal]
        self.rubbed = self._free[self._at(self.normal, self.levels) & (along > self.track[0]) & (along < self.track[1])]

    def _lines(self, axis: int, blocks: Sequence[Block], skin: float, refinement: float) -> Array:
        body, web = self.body, self.body.web
        breaks = [end for block in blocks for end in (block.radii, block.heights)[axis]]
        at_joints = min(web.thickness, 2 * body.depth, 2 * skin) * _AT_JOINTS
        if axis == self.normal:
            finest = [(level, min(skin, body.depth) / 2) for level in self.levels]
        else:
            breaks += self.track
            finest = [(end, min(body.depth, skin) / 2) for end in self.track]
        if axis == RADIAL:
            breaks.append(self.hub_radius)
            finest += [(web.outer, at_joints), *((each, _AT_BORES * each) for each in (self.hub_radius, min(breaks)))]
        else:
            finest += [(end, 2 * at_joints) for block in blocks if block.part == "web" for end in block.heights]
        return _grid(breaks, finest, refinement, self.tolerance)

    def _at(self, axis: int, levels: Sequence[float]) -> Array:
        return np.abs(np.subtract.outer(self._middles[axis], levels)).min(axis=1) <= 2 * self.tolerance

    def exposed(self, *parts: str) -> Array:
        """The facets of these parts that meet the air. A closed drum's inside does not, nor a bore on the shaft."""
        covered = [self.mesh.p[RADIAL].min()]
        if self.body.ring.form != "outside" and "ring" in parts:
            covered.append(self.body.ring.inner)
        return self._free[np.isin(self.part[self.mesh.f2t[0, self._free]], parts) & ~self._at(RADIAL, covered)]

    @property
    def bore(self) -> Array:
        return self._free[self._at(RADIAL, [self.mesh.p[RADIAL].min()])]

    def areas(self, facets: Array) -> Array:
        """Each node's share [m²] of the surface that these facets sweep, for which Simpson's rule is exact."""
        ends = self.mesh.facets[:, facets]
        nodes = np.vstack([self.basis.nodal_dofs[0, ends], self.basis.facet_dofs[0, facets]])
        lengths = np.hypot(*(self.mesh.p[:, ends[1]] - self.mesh.p[:, ends[0]]))
        shares = np.outer([1, 1, 4], lengths / 6) * 2 * np.pi * self.basis.doflocs[RADIAL, nodes]
        return np.bincount(nodes.ravel(), shares.ravel(), self.basis.N)

    @property
    def boxes(self) -> Array:
        """For each element its least radius and height, then its greatest."""
        corners = self.mesh.p[:, self.mesh.t]
        return np.vstack([corners.min(axis=1), corners.max(axis=1)]).T

    def tiles(self, field: Array, count: int) -> tuple[Array, Array]:
        """The `boxes` of each element cut into `count` × `count`, and the field's value in the middle of each."""
        middles = (np.indices((count, count)).reshape(2, -1) + 0.5) / count
        basis = Basis(self.mesh, self.basis.elem, quadrature=(middles, np.ones(count**2)))
        places, half = (
            np.moveaxis(basis.global_coordinates(), 0, -1),
            np.diff(self.boxes.reshape(-1, 2, 2), axis=1) / (2 * count),
        )
        return np.dstack([places - half, places + half]).reshape(-1, 4), np.ravel(basis.interpolate(field))

    @property
    def volumes(self) -> Array:
        """[m³] of each element's quadrature points, if it were solid."""
        return 2 * np.pi * self.basis.global_coordinates()[RADIAL] * self.basis.dx


def _owners(mesh: MeshQuad, blocks: Sequence[Block]) -> Array:
    """For each element the index of the block that it lies in, or −1."""
    radius, height = mesh.p[:, mesh.t].mean(axis=1)
    owners = np.full(mesh.nelements, -1)
    for index, block in enumerate(blocks):
        (inner, outer), (low, high) = block.radii, block.heights
        owners[(inner < radius) & (radius < outer) & (low < height) & (height < high)] = index
    return owners
