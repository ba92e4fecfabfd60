"""A rotor's field of temperature through any list of phases. A field holds each node's rise [K] above the ambient.

It has the heat share, the free areas and the laws of cooling of the formulas, and none of their steps in time or space.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import cho_solve_banded, cholesky_banded, eigh
from scipy.sparse import diags, triu
from scipy.sparse.csgraph import reverse_cuthill_mckee
from skfem import BilinearForm
from skfem.helpers import dot, grad

from sizing.arrays import Array
from sizing.fem.section import RADIAL, Section
from sizing.heat.cooling import EMISSIVITY, STEFAN_BOLTZMANN, radiation_coefficient
from sizing.heat.cycle import Film, heated
from sizing.heat.sink import HeatSink

_STEPS_RUBBING, _STEPS_FREE = 50, 20
_STAGE = 1 - np.sqrt(0.5)  # of Alexander's two-stage implicit Runge-Kutta method, which is L-stable
_LARGEST_STEP = 0.1  # of the absolute temperature; radiation is linear within a step
_SLOW_MODES = 80


@dataclass(frozen=True)
class Phase:
    """A stretch of constant torque in which the speed changes steadily."""

    duration: float
    speed: float
    end_speed: float
    torque: float | None = None  # None while the brake is off
    fineness: float = 1.0  # of its steps in time, as a share of the usual
    entering: float = 1.0  # the share of torque × speed that becomes heat here

    def speed_at(self, time: Array) -> Array:
        return self.speed + (self.end_speed - self.speed) * time / self.duration

    def power_at(self, time: Array) -> Array:
        return self.entering * (self.torque or 0.0) * self.speed_at(time)


@dataclass(frozen=True)
class Air:
    ambient: float
    film: Callable[[float], Film]  # at a speed of the rotor


@dataclass(frozen=True)
class Trace:
    """A row for each moment. Where phases meet, two rows share a time. Heat [J] is counted from the first row."""

    time: Array
    speed: Array
    torque: Array
    rubbing: Array
    heat_in: Array
    heat_shed: Array
    fields: Array
    conductance: Array  # each node's further loss per further kelvin [W/K], as a mean over the time


class Conduction:
    def __init__(self, section: Section, sink: HeatSink, refinement: float = 1.0) -> None:
        """`refinement` divides the steps in time."""
        self.section, self._sink, self._refinement = section, sink, refinement
        basis, body = section.basis, sink.body
        storing = BilinearForm(lambda u, v, w: 2 * np.pi * w.x[RADIAL] * w.factor * u * v)
        conducting = BilinearForm(lambda u, v, w: 2 * np.pi * w.x[RADIAL] * w.factor * dot(grad(u), grad(v)))
        capacity = sink.heat_capacity * section.mass_fill[:, None]
        bore = _shares(section.areas(section.bore))  # a wheel's hub is a lump there
        self.storage = (storing.assemble(basis, factor=capacity) + diags(sink.wheel_capacity * bore)).tocsr()
        self.conduction = conducting.assemble(basis, factor=sink.material.conductivity * section.fill[:, None])
        ones, in_ring = np.ones(basis.N), np.isin(section.part, ("ring", "fins"))[:, None]
        self.capacities = self.storage @ ones  # J/K
        self._ring = _shares(storing.assemble(basis, factor=capacity * in_ring) @ ones)

        face = section.areas(section.rubbed)
        self._face = np.unique(basis.get_dofs(section.rubbed).all())
        along = basis.doflocs[1 - section.normal]
        outwards = (along - (middle := along @ _shares(face))) / (section.track[1] - middle)
        self._source = sink.share * _shares(face * (1 + (sink.flux_peak - 1) * outwards))

        def spread(area: float, *parts: str) -> Array:
            facets = section.exposed(*parts)
            return sink.loss_share * area * _shares(section.areas(facets)) if area and len(facets) else 0 * ones

        # Fins stand on the outer face and double it. Their tips, sides and roots lie all through their layer.
        fins = storing.assemble(basis, factor=(section.part == "fins")[:, None] * 1.0) @ ones
        fins = sink.loss_share * body.fin_area * _shares(fins) if body.fin_area else fins
        ring = spread(body.cooling_area - body.fin_area, "ring") + fins
        web = spread(sink.web_area - sink.hub_area, "web") + spread(sink.hub_area, "hub")
        web = web + sink.loss_share * sink.wheel_area * bore
        self._convecting, self._radiating = np.array([ring + fins, web]), ring + web

        self._order = reverse_cuthill_mckee(self.storage, symmetric_mode=True)
        self._bands = _banded([matrix[self._order][:, self._order] for matrix in (self.storage, self.conduction)])
        self._rows = self._order[np.minimum(np.indices(self._bands[0].shape).sum(axis=0), basis.N - 1)]  # of each entry

    def uniform(self, rise: float) -> Array:
        return np.full(len(self.capacities), rise, float)

    def surface(self, fields: Array) -> Array:
        """The hottest place of the rubbed faces."""
        return fields[..., self._face].max(axis=-1)

    def bulk(self, fields: Array) -> Array:
        """The ring's mean."""
        return fields @ self._ring

    def held(self, fields: Array, ambient: float) -> Array:
        """The heat [J] above the ambient."""
        return self._sink.material.cold_rise(fields, ambient) @ self.capacities

    def heat_ratio(self, field: Array, ambient: float) -> float:
        """The specific heat ÷ that when cold, where most of the heat is."""
        weights = self.capacities * np.abs(field) + np.finfo(float).tiny
        return float(self._sink.material.heat_ratio(ambient + field) @ _shares(weights))

    def run(self, phases: Sequence[Phase], air: Air, field: Array) -> Trace:
        rows, fields, clock, heat_in, shed, conductance = [], [], 0.0, 0.0, 0.0, 0 * field
        for phase in phases:
            usual = _STEPS_FREE if phase.torque is None else _STEPS_RUBBING
            steps = max(round(self._refinement * phase.fineness * usual), 1)
            # Closest at first, where the surface changes as the root of time.
            times, torque = phase.duration * np.linspace(0, 1, steps + 1) ** 2, phase.torque or 0.0
            for before, time in zip(np.append(0, times), times, strict=False):
                if time:
                    field, lost, losing = self._step(phase, air, field, before, time - before)
                    heat_in += self._sink.share * phase.power_at((before + time) / 2) * (time - before)
                    shed, conductance = shed + lost, conductance + losing
                rows.append((clock + time, phase.speed_at(time), torque, phase.torque is not None, heat_in, shed))
                fields.append(field)
            clock += phase.duration
        time, speed, torques, rubbing, gains, losses = np.transpose(rows)
        return Trace(time, speed, torques, rubbing > 0, gains, losses, np.array(fields), conductance / clock)

    def _step(self, phase: Phase, air: Air, field: Array, time: float, step: float) -> tuple[Array, float, Array]:
        """The field after it, the heat shed, and the nodes' conductance × the step."""
        hot, material, film = air.ambient + field, self._sink.material, air.film(phase.speed_at(time + step / 2))
        convection = heated(film, self.bulk(field), self._sink.body.outer_diameter, air.ambient) @ self._convecting
        loss = (convection + radiation_coefficient(hot, air.ambient) * self._radiating) * field
        conductance = convection + 4 * EMISSIVITY * STEFAN_BOLTZMANN * hot * hot * hot * self._radiating
        root = np.sqrt(material.heat_ratio(hot))  # on both sides of the storage, which keeps that symmetric
        bands = self._bands[0] * root[self._rows] * root[self._order] / (_STAGE * step) + self._bands[1]
        bands[0] += conductance[self._order]
        factors = cholesky_banded(bands, lower=True, check_finite=False), True
        outflow = self.conduction @ field + loss

        def change(share: float, stored: Array) -> Array:
            gain = phase.power_at(time + share * step) * self._source - outflow + stored
            found = np.empty_like(field)
            found[self._order] = cho_solve_banded(factors, gain[self._order], check_finite=False)
            return found

        first = change(_STAGE, 0.0)
        whole = change(1.0, root * (self.storage @ (root * first)) * ((1 - _STAGE) / (_STAGE**2 * step)))
        if np.any(np.abs(whole) > _LARGEST_STEP * np.abs(hot)):
            halfway, shed, losing = self._step(phase, air, field, time, step / 2)
            field, more_shed, more_losing = self._step(phase, air, halfway, time + step / 2, step / 2)
            return field, shed + more_shed, losing + more_losing
        shed = step * (loss.sum() + conductance @ ((1 - _STAGE) * first + _STAGE * whole))
        # The step is taken in heat rather than in temperature, so none is made or lost as the specific heat changes.
        gained = root * root * whole
        gained += (root @ (self.storage @ (root * whole)) - self.capacities @ gained) / self.capacities.sum()
        field = material.true_rise(material.cold_rise(field, air.ambient) + gained, air.ambient)
        return field, shed, step * conductance

    @cached_property
    def _insulated_modes(self) -> tuple[Array, Array]:
        slowest = 0, min(_SLOW_MODES, len(self.capacities)) - 1
        return eigh(self.conduction.toarray(), self.storage.toarray(), subset_by_index=slowest)

    def slow_modes(self, conductance: Array) -> tuple[Array, Array]:
        """The rates [1/s] and, in columns, the shapes in which a cold rotor's disturbance dies most slowly."""
        rates, shapes = self._insulated_modes
        rates, mixes = eigh(np.diag(np.append(0, rates[1:])) + shapes.T @ (conductance[:, None] * shapes))
        return rates, shapes @ mixes


def _shares(amounts: Array) -> Array:
    return amounts / amounts.sum()


def _banded(matrices: Sequence[Array]) -> Array:
    """Symmetric matrices in LAPACK's lower band storage."""
    halves = [triu(matrix).tocoo() for matrix in matrices]
    bands = np.zeros((len(halves), 1 + max((half.col - half.row).max() for half in halves), halves[0].shape[0]))
    for band, half in zip(bands, halves, strict=True):
        band[half.col - half.row, half.row] = half.data
    return bands
