"""The finite elements against closed forms, against themselves on a finer mesh, and against running every cycle."""

import math

import numpy as np
import pytest
from helpers import LOAD, given
from pytest import approx
from scipy.optimize import brentq
from scipy.special import i0, i1

import sizing
from sizing.fem import series
from sizing.fem.conduction import Air, Conduction, Phase
from sizing.fem.elasticity import Elasticity, Loads
from sizing.fem.section import Section
from sizing.heat.cycle import Film
from sizing.heat.sink import HeatSink
from sizing.model.afterwards.reference import Reference
from sizing.rotor.material import Rotor
from sizing.rotor.shape import Ring, RotorBody, Web

STEEL = Rotor("steel", 7800, 480, 50, modulus=200e9, poisson_ratio=0.3, expansion=12e-6, strength=400e6)
SPACE = Air(1.0, lambda speed: Film(0.0, 0.0))  # so cold that small rises radiate nothing
FORMS = {
    "disc": given(),
    "vented hat": given(rotor_style="vented", rotor_thickness="22 mm", mounting="hat"),
    "drilled on spokes": given(open_area=0.2, mounting="spokes", pressure_model="uniform_pressure"),
    "one pad": given(faces=1),
    "pack": given("plate"),
    "cone": given("cone"),
    "finned drum": given("drum_simplex", rotor_style="finned"),
    "drum on a flange": given("drum_simplex", mounting="hat"),
    "open drum": given("band_simple"),
}


def plain_disc(bore=0.028, inner=0.1, outer=0.125, thickness=0.004, mounting="web"):
    """Ring, web and hub are equally thick."""
    web, faces = Web(mounting, thickness, 1.6 * bore, inner, 0.0, 1.0, 2, thickness), 2 * np.pi * (outer**2 - inner**2)
    ring = Ring("flat", inner, outer, thickness)
    return RotorBody(ring, web, 2 * bore, STEEL.density, outer, 2 * outer, faces, thickness / 2, faces)


def conduction(body, skin=np.inf):
    return Conduction(Section(body, skin), HeatSink(body, STEEL, 1.0, 1.0))


def stresses(body, loads, rise=lambda radius: 0 * radius):
    section = Section(body, refinement=3)
    return section, Elasticity(section, STEEL).nominal_stress(loads, rise(section.basis.doflocs[0])[None])[0]


@pytest.mark.parametrize("form", FORMS)
def test_the_mesh_holds_the_rotors_metal_and_its_swept_area(form):
    design = sizing.check(FORMS[form])
    reference, metal = Reference(design), design.layout.brakes[0].rotor
    assert reference.conduction.capacities.sum() == approx(design["rotor_mass"] * metal.specific_heat, rel=2e-3)
    section = reference.section
    plates = section.fill[section.mesh.f2t[0, section.rubbed[0]]]
    assert section.areas(section.rubbed).sum() * plates == approx(design["swept_area"])


def test_a_brief_stop_heats_the_face_as_that_of_a_thick_wall():
    body, time = plain_disc(thickness=0.04, inner=0.06), 0.2
    model = conduction(body, math.sqrt(50 / (7800 * 480) * time))
    trace = model.run([Phase(time, 1.0, 0.0, 1e3)], SPACE, model.uniform(0))
    rise = 4 / 3 * 1e3 / body.swept_area * math.sqrt(time / (2 * math.pi * 50 * 7800 * 480))
    assert model.surface(trace.fields).max() == approx(rise, rel=0.005)


def test_a_steady_web_is_a_fin_of_bessel_functions():
    model, decay = conduction(plain_disc(bore=0.001)), math.sqrt(2 * 40 / (50 * 0.004))
    field = model.run([Phase(1e6, 1.0, 1.0, 1.0)], Air(1.0, lambda speed: Film(0.0, 40.0)), model.uniform(0)).fields[-1]
    root = 1 / (50 * 2 * np.pi * 0.1 * 0.004 * decay * i1(decay * 0.1) / i0(decay * 0.1))
    radius = model.section.basis.doflocs[0]
    assert field[radius < 0.09] == approx(root * i0(decay * radius[radius < 0.09]) / i0(decay * 0.1), rel=0.005)


def test_an_even_rotor_radiates_as_one_lump():
    body = plain_disc()
    model = Conduction(Section(body), HeatSink(body, Rotor("ideal", 7800, 480, 1e6), 1.0, 1.0))
    field = model.run([Phase(600, 0.0, 0.0)], SPACE, model.uniform(999)).fields[-1]
    area, capacity = 2 * np.pi * (0.125**2 - 0.028**2), body.mass * 480
    assert 1 + model.bulk(field) == approx(
        (1000**-3 + 3 * 0.55 * 5.670e-8 * area * 600 / capacity) ** (-1 / 3), rel=0.002
    )


def test_a_conveyors_disc_is_as_hot_as_by_finite_volumes(monkeypatch):
    """183 and 190 °C, from a separate program with the same laws of cooling, and none through the pads."""
    monkeypatch.setattr("sizing.model.physics.heating.through_pads", lambda *_: 0.0)
    disc = {"outer_radius": "209.3 mm", "inner_radius": "174.3 mm", "pad_angle": "21.5 deg", "lining": "resin_pad"}
    disc |= {"type": "disc", "rotor_thickness": "10.5 mm", "web_thickness": "7.8 mm", "actuation_force": "4 kN"}
    load = {"inertia": "12 kg*m^2", "speed": "980 rpm"}
    found = sizing.check({"brake": disc, "load": load, "duty": {"stops_per_hour": 20}}, fem=True)
    assert (found["fem_bulk_temperature"], found["fem_surface_temperature"]) == approx((456.15, 463.15), abs=2)


@pytest.mark.parametrize(("count", "start"), [(40, 0), (150, 0), (60, 500), (math.inf, 0)])
def test_leaping_over_cycles_ends_where_running_them_all_does(count, start):
    model, air = conduction(plain_disc()), Air(300.0, lambda speed: Film(5 + speed / 3, 5 + speed / 3))
    lap = [Phase(2, 100, 20, 60), Phase(9, 20, 80), Phase(1, 80, 0, 90), Phase(8, 0, 100)]  # unequal stops
    field = model.uniform(start)
    leapt = list(series.repeat(model, lap, air, field, count))
    for _ in range(min(count, 150)):
        field = model.run(lap, air, field).fields[-1]
    assert len(leapt) < 25
    assert leapt[-1].fields[-1] == approx(field, rel=0.003)


def test_a_steady_drag_sheds_what_it_gains():
    body, air = plain_disc(), Air(300.0, lambda speed: Film(20.0, 20.0))
    model = Conduction(Section(body), HeatSink(body, Rotor("ideal", 7800, 480, 1e6), 1.0, 1.0))
    drag = Phase(series.settling_time(model, 100, 20, air), 100, 100, 20)
    trace = model.run([drag], air, model.uniform(0))
    area = 2 * np.pi * (0.125**2 - 0.028**2)
    rise = brentq(lambda x: area * (20 * x + 0.55 * 5.670e-8 * ((300 + x) ** 4 - 300**4)) - 2000, 0, 2000)
    assert model.bulk(trace.fields).max() == approx(rise, rel=0.002)


def test_a_spinning_annulus_has_hearns_stress():
    assert stresses(plain_disc(), Loads(speed=1466))[1].max() == approx(218.4e6, rel=0.01)


def test_a_disc_that_is_hotter_outwards_has_the_stress_of_plane_elasticity():
    """The bore's hoop stress is Eα × (the mean temperature − its own), and the rim's likewise."""
    found = stresses(plain_disc(inner=0.124), Loads(), lambda radius: 1e4 * radius**2)[1]
    assert found.max() == approx(200e9 * 12e-6 * 1e4 * (0.125**2 - 0.028**2) / 2, rel=0.01)


@pytest.mark.parametrize(
    ("mounting", "rise"), [("web", lambda r: 300 + 0 * r), ("spokes", lambda r: 300.0 * (r > 0.09))]
)
def test_what_is_free_to_grow_has_no_stress(mounting, rise):
    assert stresses(plain_disc(mounting=mounting), Loads(), rise)[1].max() < 1e4


def test_torque_shears_the_bore():
    shear = 500 / (2 * np.pi * 0.028**2 * 0.004)
    assert stresses(plain_disc(), Loads(torque=500))[1].max() == approx(math.sqrt(3) * shear, rel=0.02)


def test_two_shoes_oval_a_free_ring_as_beam_theory_says():
    """Under shoes of 110° the diameter changes by 0.080 P R³/EI, and the largest moment is 0.127 P R."""
    radius, wall, width = 0.2, 0.004, 0.004
    ring, area = Ring("outside", radius - wall / 2, radius + wall / 2, width), 2 * np.pi * (radius + wall / 2) * width
    web = Web("spokes", 0.002, 0.016, ring.inner, 0.0, 1e-9, 2, 0.0)
    section = Section(RotorBody(ring, web, 0.02, 7800, ring.outer, 2 * ring.outer, area, wall, area))
    model, loads = Elasticity(section, STEEL), Loads(pressure=1e4, arc=np.radians(110))
    resultant = 1e4 * width * 2 * ring.outer * np.sin(np.radians(55))
    stress = model.nominal_stress(loads, np.zeros((1, section.basis.N)))[0, section.part == "ring"].max()
    assert stress == approx(6 * 0.127 * resultant * radius / (width * wall**2), rel=0.04)
    assert model.ovalling(loads) == approx(0.080 * resultant * radius**3 / (200e9 * width * wall**3 / 12), rel=0.04)


@pytest.mark.parametrize("form", FORMS)
def test_halving_the_elements_and_the_steps_changes_little(form):
    design = sizing.check(FORMS[form] | {"load": LOAD, "duty": {"interval": "40 s", "stops": 3}})
    (case,), both = design.problem.cases, [Reference(design, refinement=each) for each in (1, 2)]
    assert np.max(both[0].rises(case), axis=1) == approx(np.max(both[1].rises(case), axis=1), rel=0.005)
    assert np.nanmax(both[0].stress(case)) == approx(np.nanmax(both[1].stress(case)), rel=0.05)
