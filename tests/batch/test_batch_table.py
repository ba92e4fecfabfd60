"""How the cells of a batch's table change the base problem. Nothing is sized here."""

from pathlib import Path

import openpyxl
import pytest
from helpers import wanted

import sizing
from sizing.batch.machines import MOST_MACHINES, read_machines
from sizing.errors import InputError
from sizing.reader.problem_file import read_document

DISC, DRUM = {"type": "disc", "lining": "resin_pad"}, {"type": "drum_simplex", "lining": "moulded"}
SERVICE, RUNAWAY = {"name": "service"}, {"name": "Run away", "load": {"speed": "150 rad/s"}}


@pytest.fixture
def family(tmp_path):
    def read(text, **tables):
        (tmp_path / "t.csv").write_text(text, encoding="utf-8")
        return read_machines(wanted(**tables), Path("base.toml"), tmp_path / "t.csv")

    return read


def meanings(problems):
    return [(each.cases, each.layouts, set(each.limits), each.search) for each in problems]


def assert_rows_are(family, *changes):
    """Each row means what the base does with these tables written out by hand."""
    by_hand = [sizing.load_problem({**family.base, **each}) for each in changes]
    assert meanings(map(family.problem, family.machines)) == meanings(by_hand)


def load(inertia):
    return {"load": {"inertia": inertia, "speed": "100 rad/s"}}


@pytest.mark.parametrize(
    ("text", "changed"),
    [
        ("load.inertia [kg*m^2]\n2.5", load("2.5 kg*m^2")),
        ("name;Load.Inertia (kgm2)\na;2,5", load("2.5 kg*m^2")),
        ("load.inertia [kg*m^2]\n60 lb*ft^2", load("60 lb*ft^2")),
        ("name,duty.ambient [°C]\na,-20", {"duty": {"ambient": "-20 degC"}}),
        ("limits.stop_time.min [s]\n1", {"limits": {"stop_time": {"min": "1 s", "max": "2 s"}}}),
        ("limits.Stop time.maximum [s]\n3", {"limits": {"stop_time": {"max": "3 s"}}}),
        ("brake.lining\nresin_pad | Molded", {"brake": DISC | {"lining": ["resin_pad", "moulded"]}}),
        ("name;brake.outer_radius [mm]\na;100,5|120", {"brake": DISC | {"outer_radius": ["100.5 mm", "120 mm"]}}),
        ("load.inertia kg m2\n2.5", load("2.5 kg*m^2")),
        ("load.inertia [kg*m^2]\n1.450", load("1.45 kg*m^2")),
        (
            "duty.stops per hour,limits.stop time.max min\n6,1",
            {"duty": {"stops_per_hour": 6}, "limits": {"stop_time": {"max": "60 s"}}},
        ),
        ("duty.stops_per_hour [-]\n6", {"duty": {"stops_per_hour": 6}}),
        ("load.speed [rpm];load.inertia\n1.450;2,5 kg m2", {"load": {"inertia": "2.5 kg*m^2", "speed": "1450 rpm"}}),
        (",search.seed,assumed,not_checked\n0,1,delay,fade", {}),
        ("search.seed,search.minimize\n7,mass", {"search": {"designs": 6, "seed": 7, "minimize": "mass"}}),
        ("name,load.speed [rpm],note,# supplier,Remarks\na,,soon,Acme,none", {}),
    ],
)
def test_a_cell_replaces_its_key(family, text, changed):
    assert_rows_are(family(text), changed)


def test_a_row_leaves_nothing_behind_for_the_next(family):
    assert_rows_are(family("name,load.inertia [kg*m^2]\na,9\nb,"), load("9 kg*m^2"), {})


def test_a_diameter_replaces_its_radius(family):
    read = family("brake.outer_diameter [mm]\n300", brake=DISC | {"outer_radius": "100 mm"})
    assert_rows_are(read, {"brake": DISC | {"outer_radius": "150 mm"}})


def test_a_case_is_picked_by_name_or_number(family):
    read = family("case.run away.load.speed [rad/s],case.1.effort [%]\n170,\n,80", case=[SERVICE, RUNAWAY])
    faster = RUNAWAY | {"load": {"speed": "170 rad/s"}}
    assert_rows_are(read, {"case": [SERVICE, faster]}, {"case": [SERVICE | {"effort": 0.8}, RUNAWAY]})


def test_a_value_for_one_brake_wins_over_one_for_all(family):
    read = family("brake.2.lining,brake.lining\nwoven,rigid_lining", brake=[DISC, DRUM])
    assert_rows_are(read, {"brake": [DISC | {"lining": "rigid_lining"}, DRUM | {"lining": "woven"}]})


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Our range"], [], ["Name", "load.inertia [kg*m^2]", "search.seed"], [400, 1.125, 3]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    read = read_machines(wanted(), Path("base.toml"), tmp_path / "t.xlsx")
    assert read.machines[0].name == "400"
    assert_rows_are(read, load("1.125 kg*m^2") | {"search": {"designs": 6, "seed": 3}})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("brake.outer_radius [mm],brake.outer_diameter [mm]\n100,300", "set the same thing"),
        ("brake.outer_radius.max [mm],brake.outer_radius [mm]\n100,300", "set the same thing"),
        ("load.inertai [kg*m^2]\n3", 'Did you mean "inertia"'),
        ("load.inertia\n3", "unit"),
        ('load.speed [rpm]\n"1,200"', "1200"),
        ("name,load.speed [rpm]\na,1.450", "1450 rpm"),
        ("name,load.speed\na,1.450 rpm", "1450 rpm"),
        ("load.speed [rpm],load.inertia [kg*m^2]\n1.450,2.5", "1450 rpm"),
        ("load.speed [rpm];load.inertia [kg*m^2]\n1,450;2,5", "1450 rpm"),
        ("name,duty.stops\na,10.000", "10000"),
        ("name;load.inertia [kg*m^2]\n1.1;1.450", "ambiguous"),
        ("name;title;load.inertia [kg*m^2]\n7,5 kW;7,5;1.450", "ambiguous"),
        ("fasteners.property_class;load.inertia [kg*m^2]\n8.8;1.450", "ambiguous"),
        ("brake.outer_radius [100 mm]\n2", "not a unit"),
        ("case.3.effort\n0.5", "unknown key"),
    ],
)
def test_a_bad_row_is_refused_with_its_line(family, text, words):
    read = family(text, case=[SERVICE, RUNAWAY])
    with pytest.raises(InputError, match=f"line 2.*{words}"):
        read.problem(read.machines[0])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,laod.inertia\na,3", 'Did you mean "load"'),
        ("name,limits.mass [kg]\na,3", "Write limits.mass.max"),
        ("name,load.inertia\n", "0 rows"),
        ("name,title,note\na,b,3", "no column changes"),
        pytest.param("name\n" + "a\n" * (MOST_MACHINES + 1), f"from 1 to {MOST_MACHINES}", id="too long"),
    ],
)
def test_a_bad_table_is_refused_whole(family, text, words):
    with pytest.raises(InputError, match=words):
        family(text)


def test_any_name_gets_a_folder_of_its_own(family):
    names = ["A 1", "a/1", "A 1", "../up", "CON", "???", "", "Größe", "x" * 300, "a\tb"]
    read = family("name,search.seed\n" + "".join(f"{name},1\n" for name in names))
    folders = ["a-1", "a-1.2", "a-1.3", "up", "con", "6", "7", "grösse", "x" * 60, "a-b"]
    assert [machine.folder for machine in read.machines] == [f"case-{each}" for each in folders]
    assert all(read.problem(machine).title.isprintable() for machine in read.machines)


def test_new_writes_the_example_family(command):
    assert "conveyor_family" in command("new").out
    assert "brakesize batch conveyor.toml conveyor_family.csv" in command("new", "conveyor_family").err
    command("new", "conveyor")
    base = Path("conveyor.toml")
    read = read_machines(read_document(base), base, Path("conveyor_family.csv"))
    assert [read.problem(machine).cases[0].load.inertia for machine in read.machines] == [3, 6, 12, 18, 18, 30]
