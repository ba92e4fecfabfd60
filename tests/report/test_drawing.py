"""The drawings, measured in the files that are written: the SVG in its pixels and the DXF in its units."""

import io
import math
import re
from cmath import phase, rect
from functools import cache
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import matplotlib
import numpy as np
import pytest
from helpers import ALL_GEOMETRY, brake, car, given
from pytest import approx

import sizing
from sizing.brakes import TYPES
from sizing.model.design import describe
from sizing.quantities import quantity
from sizing.report.drawing import drawings, dxf_bytes
from sizing.units import format_value

SUBSCRIPTS = str.maketrans("12", "₁₂")


def checked(kind, units="si", **changes):
    return sizing.check({"units": units, "brake": brake(kind, **{"friction": 0.3, "torque": "300 N*m", **changes})})


class Picture:
    """An SVG in metres, with y upwards and the origin at the centre of the rotor, whose outer radius sets the scale."""

    def __init__(self, design):
        self.root = ElementTree.fromstring(drawings(design)[0].svg)
        self.texts = ["".join(text.itertext()) for text in self.root.findall(".//{*}text")]
        self.origin, self.scale = 0j, 1.0
        if self.circles("rotor"):
            self.origin, radius = max(self.circles("rotor"), key=lambda circle: circle[1])
            self.scale = design["outer_diameter"] / 2 / radius

    def _point(self, x, y):
        return (complex(float(x), -float(y)) - self.origin) * self.scale

    def _all(self, layer, tag):
        return self.root.findall(f".//{{*}}g[@data-layer='{layer}']/{{*}}{tag}")

    def circles(self, layer):
        found = self._all(layer, "circle")
        return [(self._point(each.get("cx"), each.get("cy")), float(each.get("r")) * self.scale) for each in found]

    def paths(self, layer, closed):
        """The corners of each outline, or of each open line."""
        parts = [part for path in self._all(layer, "path") for part in path.get("d").split("M")[1:]]
        plain = [re.sub(r"A(\S+ ){5}|[LZ]", " ", part).split() for part in parts if part.endswith("Z") == closed]
        return [[self._point(*pair) for pair in zip(each[::2], each[1::2], strict=True)] for each in plain]

    def arrows(self, layer):
        """The tip and the direction of each."""
        return [(tip, rect(1, phase(2 * tip - a - b))) for tip, a, b in self.paths(layer, True)]

    def turning(self):
        """1 if anticlockwise."""
        ((tip, way),) = self.arrows("rotation")
        return np.sign(cross(tip, way))

    def pressures(self):
        """For each diagram on a drum, its feet and its heights."""
        halves = [np.split(np.array(corners), 2) for corners in self.paths("pressure", True)]
        return [(feet[::-1], np.abs(tips - feet[::-1])) for tips, feet in halves]


def cross(a, b):
    return (np.conj(a) * b).imag


def read_dxf(design):
    return ezdxf.read(io.StringIO(dxf_bytes(design).decode()))


@pytest.mark.parametrize("kind", TYPES)
def test_every_variable_is_shown_and_the_dxf_measures_it(kind):
    units = "inch" if len(kind) % 2 else "si"
    design = checked(kind, units)
    texts, document = Picture(design).texts, read_dxf(design)
    audit = document.audit()
    assert not audit.errors and not audit.fixes
    assert document.header["$INSUNITS"] == {"si": 4, "inch": 1}[units]
    assert {"ROTOR", "LINING", "STEEL", "PRESSURE", "ROTATION"} <= {each.dxf.layer for each in document.modelspace()}
    measured = {each.dxf.text.split()[0]: each.get_measurement() for each in document.query("DIMENSION")}
    for name in ALL_GEOMETRY[kind].keys() - {"faces"}:
        of = quantity(name)
        assert f"{of.symbol.translate(SUBSCRIPTS)} {format_value(design[name], of.kind, units, 6)}" in texts
        unit = math.radians(1) if of.kind == "angle" else {"si": 1e-3, "inch": 0.0254}[units]
        assert measured[of.symbol] * unit == approx(abs(design[name]))
    for name in ("peak_pressure", "actuation_force")[: 1 if kind == "band_backstop" else 2]:
        assert any(text.endswith(format_value(design[name], quantity(name).kind, units, 3)) for text in texts)


@pytest.mark.parametrize("direction", ["forward", "reverse"])
@pytest.mark.parametrize(
    ("kind", "changes"),
    [
        ("drum_simplex", {"force_angle": "20 deg", "second_end_angle": "110 deg", "second_force_ratio": 1.5}),
        ("drum_duplex", {}),
        ("shoe_external", {}),
        ("shoe_external", {"pivot_distance": "500 mm", "lever_arm": "800 mm", "end_angle": "60 deg"}),  # r A < a B
        ("shoe_external_double", {"force_angle": "-15 deg"}),
        ("block", {"contact_angle": "20 deg"}),
    ],
)
def test_each_shoe_is_in_balance_about_its_pivot_as_drawn(kind, changes, direction):
    """From the picture alone: the pressure diagram, the rotation arrow, the force's arrow and the pivot."""
    design = checked(kind, direction=direction, **changes)
    picture, torque = Picture(design), 0.0
    outwards = -1 if TYPES[kind].internal else 1
    forces = [design.get(f"{place}_shoe_force", design["actuation_force"]) for place in ("first", "second")]
    highest = max(heights.max() for _, heights in picture.pressures())
    shoes = zip(picture.pressures(), picture.circles("pivot"), picture.arrows("force"), forces, strict=False)
    for (feet, heights), (pivot, _), (tip, way), force in shoes:
        normals, step = feet / np.abs(feet), abs(phase(feet[-1] / feet[0]) / (len(feet) - 1))
        load = design["peak_pressure"] * heights / highest * 0.06 * 0.15
        on_shoe = load * normals * (outwards + 0.3j * picture.turning())
        moment = np.trapezoid(cross(0.15 * normals - pivot, on_shoe), dx=step)
        assert abs(cross(tip - pivot, way)) == approx(design["lever_arm"], rel=0.005)
        assert moment == approx(-force * cross(tip - pivot, way), rel=0.03)
        assert abs(pivot) == approx(design.get("pivot_distance", math.hypot(0.2, 0.15 - 0.04)), rel=0.005)
        torque += 0.3 * 0.15 * np.trapezoid(load, dx=step)
    assert torque == approx(300, rel=0.03)


@pytest.mark.parametrize("direction", ["forward", "reverse"])
@pytest.mark.parametrize("tight_arm", [20, -40])
def test_a_band_s_lever_is_in_balance_as_drawn(tight_arm, direction):
    arms = {"wrap_angle": "220 deg", "slack_arm": "100 mm", "tight_arm": f"{tight_arm} mm"}
    design = checked("band_differential", direction=direction, **arms)
    picture = Picture(design)
    ((fulcrum, _),), ((tip, way),), ((feet, heights),) = (
        picture.circles("pivot"), picture.arrows("force"), picture.pressures()
    )  # fmt: skip
    # The drum drags the band away from its tight end, where the pressure is highest.
    assert heights[0] / heights[-1] == approx(math.exp(0.3 * math.radians(220)), rel=0.04)
    assert np.sign(phase(feet[1] / feet[0])) == picture.turning()
    ends = sorted(picture.paths("band", False), key=lambda end: abs(end[0] - feet[0]))
    # The model has each end on the tangent to the rubbing surface.
    arms = [cross(pin - fulcrum, rect(1, phase(rect(0.15, phase(leaves)) - pin))) for leaves, pin in ends]
    assert sorted(map(abs, arms)) == approx([abs(tight_arm) / 1000, 0.1], abs=5e-4)
    moment = design["tight_tension"] * arms[0] + design["slack_tension"] * arms[1]
    assert moment == approx(-design["actuation_force"] * cross(tip - fulcrum, way), rel=0.02)


@pytest.mark.parametrize("direction", ["forward", "reverse"])
@pytest.mark.parametrize("kind", ["drum_sliding", "drum_sliding_duplex"])
def test_a_sliding_shoe_that_is_dragged_to_its_abutment_leads(kind, direction):
    design = checked(kind, direction=direction)
    picture = Picture(design)
    highest = max(heights.max() for _, heights in picture.pressures())
    for (feet, heights), stop, (tip, _) in zip(
        picture.pressures(), picture.paths("pivot", True), picture.arrows("force"), strict=True
    ):
        leads = np.sign(cross(feet.mean(), np.mean(stop))) == picture.turning()
        expected = design["leading_pressure" if leads else "trailing_pressure"]
        assert design["peak_pressure"] * heights.mean() / highest == approx(expected, rel=0.03)
        assert (abs(tip.imag), abs(np.mean(stop).imag)) == approx((0.11, 0.125), abs=3e-4)


@pytest.mark.parametrize(("direction", "friction"), [("forward", 0.1), ("forward", 0.4), ("reverse", 0.4)])
def test_a_duo_servo_s_shoes_push_on_the_drum_parallel_to_the_force(direction, friction):
    picture = Picture(checked("drum_duo_servo", direction=direction, friction=friction))
    ((tip, way),), diagrams = picture.arrows("force"), picture.pressures()
    primary, secondary = sorted(diagrams, key=lambda diagram: abs(diagram[0].mean() - tip))
    assert primary[1].max() < secondary[1].max()
    assert np.sign(cross(tip, way)) == picture.turning()
    for feet, heights in diagrams:
        whole = np.trapezoid(heights * feet * (-1 + 1j * friction * picture.turning()))
        assert cross(way, whole) / abs(whole) == approx(0, abs=0.03)


def test_hinged_shoes_have_their_hinges_and_leverage():
    picture = Picture(checked("block_pivoted", contact_angle="90 deg", lever_ratio=2))
    hinge = 4 * 0.15 * math.sqrt(0.5) / (math.pi / 2 + 1)
    assert [at for at, _ in picture.circles("pin")] == approx([-hinge, hinge], abs=3e-4)
    for (pivot, _), (tip, way) in zip(picture.circles("pivot"), picture.arrows("force"), strict=True):
        assert (tip - pivot).imag / -pivot.imag == approx(2, rel=0.005)
        assert way.real * pivot.real < 0


@pytest.mark.parametrize(("faces", "in_face", "in_section"), [(1, 1, 1), (2, 1, 2), (4, 2, 2)])
def test_a_disc_has_its_pads(faces, in_face, in_section):
    picture = Picture(checked("disc", faces=faces))
    linings = picture.paths("lining", True)
    assert (len(linings), len(picture.arrows("force"))) == (in_face + in_section, in_section)
    for pad in linings[:in_face]:
        assert np.abs(pad[:4]) == approx([0.1, 0.1, 0.15, 0.15], abs=2e-4)
        assert phase(pad[1] / pad[0]) == approx(math.radians(60), abs=0.005)


@pytest.mark.parametrize(("model", "fall"), [("uniform_wear", 110 / 150), ("uniform_pressure", 1)])
def test_a_plate_pack_has_its_faces_and_its_pressure(model, fall):
    design = checked("plate", faces=6, pressure_model=model)
    picture = Picture(design)
    linings = np.array(picture.paths("lining", True))
    scale = 0.3 / np.ptp(linings.imag)
    assert len(linings) == 2 * 6
    assert np.ptp(linings.real) * scale == approx(design["pack_length"] - 0.012, rel=0.005)  # less the end plates
    ((_, heights),) = picture.pressures()
    assert heights[-1] / heights[0] == approx(fall, abs=0.01)


def test_a_cone_has_its_angle():
    small, large, *_ = Picture(checked("cone")).paths("lining", True)[0]
    assert phase(large - small) == approx(math.radians(30), abs=0.005)


def test_fins_and_vents_are_drawn():
    finned = checked("drum_simplex", rotor_style="finned")
    picture = Picture(finned)
    assert max(radius for _, radius in picture.circles("web")) / picture.circles("rotor")[0][1] == approx(
        174 / 162, rel=0.003
    )
    solid, vented = (Picture(checked("disc", rotor_style=style)) for style in ("solid", "vented"))
    assert len(vented.paths("bore", True)) == len(solid.paths("bore", True)) + 2


def test_a_dxf_has_true_circles_and_arcs():
    space = read_dxf(checked("drum_simplex", "inch")).modelspace()
    assert {round(each.dxf.radius * 25.4, 6) for each in space.query("CIRCLE[layer=='ROTOR']")} > {150, 162}
    rubbing = [each for each in space.query("ARC[layer=='LINING']") if each.dxf.radius == approx(150 / 25.4)]
    ends = [angle % 360 for each in rubbing for angle in (each.dxf.start_angle, each.dxf.end_angle)]
    assert ends == approx([270 - 130, 270 - 20, 270 + 20, 130 - 90])
    assert all(each.dxf.center.magnitude < 1e-9 for each in rubbing)
    assert [each.dxf.center.y * 25.4 for each in space.query("CIRCLE[layer=='PIVOT']")] == approx([-120, -120])


def test_a_vehicle_has_two_brakes_side_by_side():
    design = sizing.check(car(rear={"outer_radius": "130 mm"}))
    front, rear = drawings(design)
    assert (front.title, rear.title) == tuple(
        f"{axle} disc brake, sintered pad on cast iron" for axle in ("front", "rear")
    )
    assert "piston bore 28 mm" in rear.svg
    circles = {round(each.dxf.radius): each.dxf.center for each in read_dxf(design).modelspace().query("CIRCLE")}
    assert circles[150].magnitude == circles[130].y == 0
    assert circles[130].x > 150 + 130


def test_a_lining_s_name_stays_text():
    name = '<script>&"%%d\\P'
    lining = {"based_on": "moulded"}
    design = sizing.check(given(lining=name) | {"linings": {name: lining}})
    (drawing,) = drawings(design)
    assert name in drawing.title
    assert ElementTree.fromstring(drawing.svg).find("{*}title").text == drawing.title
    assert not re.search(r"<script|<style| id=", drawing.svg)
    assert any(
        "<script>" in each.plain_text() and "°" not in each.plain_text() for each in read_dxf(design).query("TEXT")
    )


def test_what_is_not_known_is_said_and_not_drawn():
    pushed = {"torque": None, "actuation_force": "500 N"}
    locked = Picture(checked("drum_duplex", friction=1.2, **pushed))
    assert not locked.pressures() and any("locks" in text for text in locked.texts)
    assert "rotor thickness not given" in drawings(checked("disc", rotor_thickness=None))[0].svg
    parallel = Picture(checked("band_simple", wrap_angle="180 deg")).texts
    assert any("No fulcrum" in text for text in parallel) and "ls 50 mm" not in parallel


@cache
def helvetica():
    """The published width of each letter, in ems. Arial has the same."""
    metrics = Path(matplotlib.get_data_path(), "fonts", "pdfcorefonts", "Helvetica.afm").read_text()
    return {chr(int(code)): int(width) / 1000 for code, width in re.findall(r"^C (\d+) ; WX (\d+)", metrics, re.M)}


def text_boxes(root):
    for group in root.findall("{*}g[@font-size]"):
        size = float(group.get("font-size"))
        for text in group:
            width = size * sum(helvetica().get(letter, 0.5) for letter in "".join(text.itertext()))
            start = -width / 2 if group.get("text-anchor") else 0
            if text.get("transform"):
                x, y, _ = map(float, re.findall(r"[-\d.]+", text.get("transform")))
                yield x - 0.8 * size, x + 0.2 * size, y + start, y - start
            else:
                x, y = float(text.get("x")), float(text.get("y"))
                yield x + start, x + start + width, y - 0.8 * size, y + 0.2 * size


def scattered(kind, count, wildness=0.0):
    """Designs at the corners of the search's proportions, or with each dimension up to e^wildness times off those."""
    random, sound = np.random.default_rng(1), checked(kind, "inch" if len(kind) % 2 else "si")
    values = {"torque": 10 ** random.uniform(0, 4, count)}
    for variable in TYPES[kind].variables:
        if variable.low is None:
            choices = variable.choices or ([0.02, 0.13, 0.9] if variable.default is None else [variable.default])
            values[variable.name] = random.choice(choices, count)
            continue
        value = random.choice([variable.low, variable.high], count) * values.get(variable.of, 1)
        value *= np.exp(random.uniform(-wildness, wildness, count))
        values[variable.name] = np.minimum(value, quantity(variable.name).domain.high)
    for low, high in (("inner_radius", "outer_radius"), ("start_angle", "end_angle"), ("rotor_thickness", "radius")):
        if high in values:
            values[low] = np.minimum(values[low], 0.99 * values[high])
    return describe(sound.problem, sound.layout, values)


@pytest.mark.parametrize("kind", TYPES)
def test_labels_are_whole_and_apart_for_extreme_and_for_absurd_geometry(kind):
    for index, design in enumerate([*scattered(kind, 5), *scattered(kind, 3, wildness=2.5)]):
        svg = drawings(design)[0].svg
        root = ElementTree.fromstring(svg)
        width, height = map(float, root.get("viewBox").split()[2:])
        assert not re.search(r"\b(nan|inf)\b", svg)
        assert index >= 5 or width < 560  # so that a label is 9 px high on a phone
        boxes = list(text_boxes(root))
        assert all(left >= 0 and right <= width and top >= 0 and bottom <= height for left, right, top, bottom in boxes)
        assert not any(a[0] < b[1] and b[0] < a[1] and a[2] < b[3] and b[2] < a[3] for a, b in combinations(boxes, 2))
