"""The form as the server makes it, with no browser."""

import base64
import random
import tomllib
from xml.etree import ElementTree

import pytest
import tomli_w
from helpers import HOIST, LOAD, car, given, wanted

import sizing
from sizing.advice.run import search
from sizing.app import answers
from sizing.app.remedies import remedies
from sizing.app.requests import Body
from sizing.app.sketches import sketch_of
from sizing.app.typed import meant, shown
from sizing.brakes import TYPES
from sizing.brakes.actuators import ACTUATORS
from sizing.files.examples import examples
from sizing.loads import LOADS
from sizing.reader.editing import schema
from sizing.reader.fields import Entry, Measure, section_class
from sizing.reader.sections.cases import DutyTable
from sizing.reader.sections.layouts import WheelTable

EXAMPLES = {name: path.read_text("utf-8") for name, path in examples().items() if path.suffix == ".toml"}


def form(problem, *edits):
    text = problem if isinstance(problem, str) else tomli_w.dumps(problem)
    answer = answers.form(Body({"text": text, "edits": list(edits)}))
    return answer | {"fields": {each.place: each for section in answer["sections"] for each in section.fields}}


@pytest.mark.parametrize(
    ("typed", "control", "value"),
    [
        (" 980 rpm ", "value", "980 rpm"),
        ("20", "value", 20),
        ("0.35", "value", 0.35),
        ("1.000", "value", "1.000"),  # a thousand to some, which the reader says
        ("0,35", "value", "0,35"),
        ("", "value", None),
        ("20", "text", "20"),
        ("200 to 300 mm", "span", {"min": "200 mm", "max": "300 mm"}),
        ("8 in – 0.3 m", "span", {"min": "8 in", "max": "0.3 m"}),
        ("60-80 mm", "span", {"min": "60 mm", "max": "80 mm"}),
        ("1-13/16 in", "span", "1-13/16 in"),
        ("1e-3 m", "span", "1e-3 m"),
        ("-20 mm", "span", "-20 mm"),
        ("up to 90 deg", "span", {"max": "90 deg"}),
        ("at least 2", "span", {"min": 2}),
        ("200; 250 mm", "span", ["200 mm", "250 mm"]),
        ("none", "value", []),
        ("{ torque = 2, mass = 1 }", "value", {"torque": 2, "mass": 1}),
    ],
)
def test_what_is_typed(typed, control, value):
    assert meant(typed, control) == value
    assert meant(shown(value), control) == value


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_shown_whole_and_retyping_it_changes_nothing(name):
    shown = form(EXAMPLES[name])
    assert shown["faults"] == []
    stated = [each for each in shown["fields"].values() if each.stated]
    assert all(each.first for each in stated)
    typed = [each for each in stated if each.control in ("value", "span", "text", "choice")]
    edits = [{"place": list(each.place), "typed": each.value, "control": each.control} for each in typed]
    retyped, written = (tomllib.loads(text) for text in (form(EXAMPLES[name], *edits)["text"], EXAMPLES[name]))
    assert (
        sizing.load_problem(retyped).search == sizing.load_problem(written).search
    )  # a list of one loses its brackets
    assert retyped | {"search": {}} == written | {"search": {}}
    emptied = form(EXAMPLES[name], *({"place": list(each.place), "value": None} for each in stated))
    assert [line for line in emptied["text"].splitlines() if "=" in line.partition("#")[0] and "{}" not in line] == []


def every_field():
    problems = [{"load": {"kind": kind, "parts": [{}]}, "case": [{}]} for kind in LOADS]
    problems += [{"actuator": {"kind": kind}} for kind in ACTUATORS] + [{"linings": {"a": {}}, "rotors": {"b": {}}}]
    return [each for problem in problems for each in form(problem)["fields"].values() if not each.stated]


def test_every_key_says_what_it_means_and_every_key_of_a_brake_can_be_reached():
    fields = every_field()
    assert [each.place for each in fields if not each.meaning] == []
    assert WheelTable.entries.keys() - {each.place[-1] for each in fields} == set()


def test_a_new_key_needs_no_work_in_the_form(monkeypatch):
    new = Entry(Measure("length", None), 100.0, "height above the sea")
    monkeypatch.setattr(schema, "DutyTable", section_class("Duty", DutyTable, altitude=new))
    made = form(wanted())["fields"]["duty", "altitude"]
    assert (made.label, made.meaning, made.usual, made.unit) == ("Altitude", "height above the sea", "100000 mm", "mm")


def test_defaults_are_shown_in_the_problems_units():
    fields = form(wanted(units="inch"))["fields"]
    assert fields["duty", "ambient"].usual == "77 °F"
    assert fields["limits", "rotor_safety_factor"].usual == {"min": "1"}
    assert form(wanted(brake={}))["fields"]["limits", "rim_speed"].usual == {"max": "varies"}  # a drum's is lower


@pytest.mark.parametrize(
    ("problem", "place", "said"),
    [
        (wanted(load={"inertia": "4 kg", "speed": "9 rpm"}), ("load", "inertia"), "kg"),
        (wanted(load={"inertia": "4 kg*m^2"}), ("load", "speed"), "missing"),
        (wanted(load={**HOIST, "gear_ratio": -1}), ("load", "gear_ratio"), "above zero"),
        (wanted(load={"speed": "9 rpm", "parts": [LOAD, {"inertia": 3}]}), ("load", "parts", 1, "inertia"), "unit"),
        (wanted(limits={"stop_time": {"max": "2 kg"}}), ("limits", "stop_time"), "time"),
        (wanted(duty={"ambiant": "20 degC"}), ("duty", "ambiant"), "ambient"),
        (wanted(case=[{"name": "a"}, {"name": "b", "load": {"speed": "fast"}}]), ("case", 1, "load", "speed"), "rpm"),
        (wanted(brake={"type": "disk", "Outer Diameter": "3 s"}), ("brake", "outer_diameter"), "length"),
        (car(rear={"lining": "cheese"}), ("rear", "lining"), "road_pad"),
    ],
)  # fmt: skip
def test_a_fault_is_put_beside_its_field(problem, place, said):
    shown = form(problem)
    assert shown["general"] == []
    assert [at for at, each in shown["fields"].items() if each.errors] == [place]
    assert said in shown["fields"][place].errors[0]


def test_a_standard_size_that_no_longer_holds_can_be_removed():
    standard = form(given("block_pivoted", standard="DIN 250"))["fields"]["brake", "standard"]
    assert standard.errors
    assert standard.surplus


def test_whatever_is_typed_gives_a_form_and_no_fault_is_lost():
    pick = random.Random(3)
    for text in EXAMPLES.values():
        for field in pick.sample(list(form(text)["fields"].values()), 6):
            typed = pick.choice(["abc", "5", "-3 mm", "", "1e999 kg", "2 to 1 s", "{a=1}", "[[1]]", "3; 4 s", '"\\'])
            shown = form(text, {"place": list(field.place), "typed": typed, "control": field.control})
            holders = [*shown["sections"], *shown["fields"].values()]
            assert len(shown["general"]) + sum(len(each.errors) for each in holders) == len(shown["faults"])
            assert "fault of the program" not in " ".join(shown["faults"])


def test_a_brake_is_checked_as_soon_as_its_size_is_given():
    assert form(wanted())["checked"] is None
    assert form(given())["checked"]["whole"]
    partial = form(given(rotor_thickness=None))["checked"]
    assert not partial["whole"]
    assert "rotor_thickness" in partial["html"]


@pytest.mark.parametrize("name", [*TYPES, *LOADS])
def test_every_type_and_load_has_a_sketch_that_names_its_own_keys(name):
    named = {
        key for part in ElementTree.fromstring(sketch_of(name)).iter() for key in part.get("data-keys", "").split()
    }
    assert named <= (LOADS[name].declared().keys() if name in LOADS else set())
    assert " mm" not in sketch_of(name)


def test_a_catalogue_in_which_nothing_passes_says_why():
    table = {"name": "weak.csv", "file": base64.b64encode(b"name,torque [N*m]\nweak,1\n").decode()}
    html = answers.catalogue(Body({"text": tomli_w.dumps(wanted()), "catalogue": table}))["html"]
    assert "Why they do not pass" in html
    assert "stop_time" in html


STOP = {"stop_time": {"max": "2 s"}}
DRUM = {"type": "drum_simplex", "lining": "moulded"}
FEW = {"designs": 2}


@pytest.mark.parametrize(
    "problem",
    [
        wanted(limits=STOP | {"outer_diameter": {"max": "3 in"}}, units="inch", search=FEW),
        wanted(brake=DRUM | {"diameter": "80 mm"}, search=FEW),
        wanted(brake=DRUM, limits=STOP | {"diameter": {"max": "80 mm"}}, search=FEW),
        wanted(case=[{"name": "Slow"}, {"name": "Full Speed", "limits": {"mass": {"max": "1 kg"}}}], search=FEW),
        wanted(brake=DRUM | {"lining": "woven"}, limits=STOP | {"diameter": {"max": "140 mm"}}, search=FEW),
    ],
    ids=["a limit", "a fixed diameter", "a limit on a diameter", "a case's limit", "a material"],
)  # fmt: skip
def test_each_remedy_makes_something_fit(problem):
    offered = remedies(search(sizing.load_problem(problem), workers=1))
    assert offered
    for remedy in offered:
        changed = form(problem, *({"place": list(each["place"]), "value": each["value"]} for each in remedy["edits"]))
        assert search(sizing.load_problem(tomllib.loads(changed["text"])), workers=1).designs, remedy["label"]


def test_a_remedy_speaks_of_a_diameter_where_the_user_did():
    problem = wanted(brake=DRUM, limits=STOP | {"diameter": {"max": "80 mm"}}, search=FEW)
    (remedy,) = (each for each in remedies(search(sizing.load_problem(problem), workers=1)) if "80 mm" in each["label"])
    assert remedy["label"].startswith(f"Allow diameter up to {remedy['edits'][0]['value']}")


def test_a_case_adds_to_the_parts_and_one_that_replaces_them_still_opens_whole():
    part = {"inertia": "1 kg*m^2"}
    cases = [{"name": "old", "load": {"parts": [part], "added_parts": [part]}}, {"name": "new"}]
    problem = wanted(load=LOAD | {"parts": [part]}, case=cases)
    offered = [place for section in form(problem)["sections"] for place, *_ in section.lists]
    assert offered == [("load", "parts"), *(("case", n, "load", "added_parts") for n in (0, 1))]
    shown = form(problem, {"place": [*offered[-1], 99], "value": {"mass": "1 s"}})
    assert shown["fields"][*offered[-1], 0, "mass"].errors and shown["general"] == []
    assert [each.title for each in shown["sections"] if each.place[:3] == ("case", 0, "load")] == [
        "Case 1: old, Part 1",
        "Case 1: old, Added part 1",
    ]


def test_an_alias_is_shown_and_edited_in_place_of_its_key():
    problem = car({"tyre_radius": None, "wheel_radius": "0.3 m"}, {"brakes": 1, "calipers": 1}, case=[{"name": "a"}])
    shown = form(problem, {"place": ["front", "calipers"], "typed": "2", "control": "span"})
    fields = shown["fields"]
    assert shown["faults"] == [] and not fields.keys() & {("load", "tyre_radius"), ("front", "faces")}
    assert (fields["front", "calipers"].value, fields["front", "calipers"].usual) == ("2", "1")
    assert fields["load", "wheel_radius"].meaning == "rolling radius of the tyres"
    assert fields["case", 0, "load", "tyre_radius"].usual == "0.3 m, as above"
    emptied = [{"place": ["load", "wheel_radius"], "typed": "", "control": "value"}]
    answer = answers.form(Body({"text": tomli_w.dumps(problem), "edits": emptied, "emptied": emptied}))
    assert [each.place for section in answer["sections"] for each in section.fields if each.errors] == [
        ("load", "wheel_radius")
    ]
