"""A supplier's table of linings gives what the same figures typed into the problem do."""

from pathlib import Path

import openpyxl
import pytest
from helpers import given, write_problem
from pytest import approx

import sizing
from sizing.materials import LINING_KEYS, LINING_KINDS, linings

HEADER = "name,friction,max_pressure [MPa],max_temperature [°C],suits,wet\n"
TABLE = HEADER + "Bremsö 1,0.42,1.5,350,disc shoe,no\n"
GERMAN = "Preisliste\n\nWet;µ;Material;Max pressure (bar);max_temperature;Suits;Remarks;# Preis\n;;;;\n"


def load(**tables):
    return sizing.load_problem(write_problem({**given(lining="BREMSÖ-1"), "lining_table": "own.csv", **tables}))


def assert_as_listed(lining):
    assert (lining.friction, lining.max_pressure, lining.max_temperature) == approx((0.42, 1.5e6, 623.15))
    assert (lining.suits, lining.wet) == ({"disc", "shoe"}, False)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "content",
    [
        TABLE.encode(),
        TABLE.replace(",", "\t").encode("utf-16"),
        TABLE.replace("ö ", "o\u0308\u00a0").encode(),
        (GERMAN + "FALSCH;0,42;Bremsö 1;15;662 °F;Disk, Shoe;neu;12\r\n").encode("cp1252"),
        (
            ",name,mu,max pressure MPa,max_temperature_C,suits,description\n0,Bremsö 1,0.42,1.5,350,disc shoe,new"
        ).encode(),
    ],
    ids=["plain", "tabs in UTF-16", "separate accent and no-break space", "German spreadsheet", "index and bare units"],
)
def test_a_table_as_saved(content):
    Path("own.csv").write_bytes(content)
    assert_as_listed(load().layouts[0].brakes[0].lining)


def test_a_workbook_is_found_beside_the_problem_file():
    Path("job").mkdir()
    book = openpyxl.Workbook()
    for row in (["Data sheet"], HEADER.strip().split(","), ["Own", 0.42, 1.5, 350, "disc shoe", False]):
        book.active.append(row)
    book.save("job/own.xlsx")
    problem = sizing.load_problem(write_problem({**given(lining="own"), "lining_table": "own.xlsx"}, "job/a.toml"))
    assert_as_listed(problem.linings["Own"])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TABLE.replace("max_pressure", "max_presure"), 'Did you mean "max_pressure"'),
        (TABLE.replace(" [MPa]", ""), "line 2.*unit is missing"),
        (TABLE + "Total,0.42,1.5,350\n", "line 3.*summary"),
        (TABLE + "Bremsö 1,0.3\n", "line 3.*repeated"),
        (TABLE + "Woven,0.3\n", "Woven.*taken"),
        (HEADER + "".join(f"L{number},0.3\n" for number in range(201)), "1 to 200"),
        ("name;friction;max_pressure [MPa]\nHD 40;0,42;1.250", 'line 2.*"1.250": "HD 40".*no real material'),
        ("name;max_pressure [MPa];based_on\n7,5;1.250;woven", "ambiguous"),
    ],
    ids=[
        "misspelt limit",
        "no unit",
        "totals",
        "name twice",
        "listed name",
        "too many",
        "unreal",
        "a name settles no mark",
    ],
)
def test_a_fault_is_named(text, words):
    Path("own.csv").write_text(text, encoding="utf-8")
    with pytest.raises(sizing.InputError, match=words):
        load()


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("friction_min", 0.0003),
        ("max_pressure", "1.2 kPa"),
        ("max_temperature", "250 K"),
        ("max_bulk_temperature", "25000 degC"),
        ("max_speed", "5000 m/s"),
        ("max_power_density", "600 W/mm^2"),
        ("density", "2.1 kg/m^3"),
        ("specific_heat", "1100 kJ/(kg*K)"),
        ("conductivity", "9 W/(mm*K)"),
        ("wear_rate", "0.04 cm^3/J"),
        ("fade", [["100 degC", 0.4], ["4000 degC", 0.3]]),
    ],
)
def test_an_unreal_figure_is_refused(key, value):
    with pytest.raises(sizing.InputError, match=f"linings.own.{key}.*no real material"):
        sizing.load_problem({**given(), "linings": {"own": {"friction": 0.4, key: value}}})


def test_every_figure_has_a_range_that_holds_the_listed_linings():
    figures = [(key, getattr(lining, key)) for key in LINING_KINDS for lining in linings().values()]
    assert [(key, value) for key, value in figures if value and value not in LINING_KEYS[key][0]] == []


def test_the_faults_of_table_and_problem_come_together():
    Path("own.csv").write_text(TABLE.replace("0.42", "n/a").replace("wet", "wett"), encoding="utf-8")
    with pytest.raises(sizing.InputError) as caught:
        load(duty={"ambient": 20})
    assert len(caught.value.faults) == 3
    assert all(word in str(caught.value) for word in ("wett", "n/a", "duty.ambient"))
