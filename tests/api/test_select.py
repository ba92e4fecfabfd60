"""Choosing from a catalogue, against figures worked by hand."""

import io
import json
import math
from pathlib import Path

import openpyxl
import pytest
from typer.testing import CliRunner

import sizing
from sizing.cli import app
from sizing.model.judging.catalogue import repeated_stop_energy
from sizing.reader.attachments.catalogue import read_catalogue

PROBLEMS = Path(__file__).parents[2] / "problems"
SHAFT = {"inertia": "2 kg*m^2", "speed": "100 rad/s"}  # 200 N·m·s and 10 kJ


def judged(table, load=SHAFT, **tables):
    return sizing.select({"load": load, **tables}, table.encode()).set_index("name")


def test_both_ends_of_the_tolerance_are_judged_and_inertia_never_helps():
    table = "name,torque [Nm],tolerance,inertia [kg m2]\nA,100,-20/+25 %,0.4"
    slow = judged(table, limits={"stop_time": {"max": "2.9 s"}}).loc["A"]
    fast = judged(table, limits={"stop_time": {"min": "1.7 s"}}).loc["A"]
    assert (slow.stop_time_worst, fast.stop_time_worst) == pytest.approx((240 / 80, 200 / 125))
    assert not slow.passes and not fast.passes
    assert slow.fails == "stop_time is 3 s, max 2.9 s (your limit)"


def test_delays_add_and_the_load_runs_away_meanwhile():
    load = SHAFT | {"driving_torque": "40 N*m", "delay": "0.2 s"}
    table = "name,torque Nm,delay ms,max. speed [rad/s]\nA,140,300,109\nB,140,300,111\nweak,40,0,200"
    rows = judged(table, load, limits={"stop_time": {"max": "3 s"}})
    assert rows.passes.to_dict() == {"B": True, "A": False, "weak": False}
    assert (rows.shaft_speed_worst["B"], rows.stop_time_worst["B"]) == pytest.approx((110, 0.5 + 220 / 100))
    assert "cannot stop" in rows.fails["weak"] and rows.limited_by["weak"] == "stops_load"


def test_holding_torque_holds_and_dynamic_torque_stops():
    hoist = {"kind": "hoist", "mass": "100 kg", "drum_radius": "0.1 m", "lowering_speed": "1 m/s"}
    table = "name,torque [Nm],static torque [Nm]\nA,120,200\nB,120,\nC,90,200"
    rows = judged(table, hoist, limits={"stop_time": {"max": "1 s"}})
    assert rows.passes.to_dict() == {"A": True, "B": False, "C": False}
    assert list(rows.holding_factor_worst[["A", "B"]]) == pytest.approx([200 / 98.0665, 120 / 98.0665])
    assert rows.stop_time_worst["A"] == pytest.approx(10 / (120 - 98.0665))
    assert "set load.inertia" in rows.assumed["A"] and "taken as exact" in rows.assumed["A"]


def test_energy_follows_the_makers_rule():
    # At 30 stops an hour: 15·(1 − 1/e) = 9.48 kJ, and 16·(1 − 1/e) = 10.11 kJ.
    table = "name,torque [Nm],energy per stop [kJ],energy per hour [kJ]\nA,99,15,450\nB,99,16,480\nC,99,,299\nD,99,9,"
    rows = judged(table, duty={"stops_per_hour": 30})
    assert list(rows.index[rows.passes]) == ["B"]
    assert "max 9.482 kJ" in rows.fails["A"] and "no energy_per_hour" in rows.not_checked["D"]
    assert repeated_stop_energy(15, 1, 15, 2) * (1 + 1 / math.e) == pytest.approx(15)


def test_a_drag_is_judged_by_its_power():
    drag = {"kind": "drag", "speed": "10 rad/s", "torque": "20 N*m"}
    rows = judged("name,torque [Nm],heat dissipation [W]\nA,30,190\nB,30,210\nC,19,210", drag)
    assert list(rows.index[rows.passes]) == ["B"]


def test_bore_ranking_and_what_is_left_unchecked():
    table = "Model;Torque (Nm);Bore [mm];Weight kg;Price €;Voltage\nA;50;20-30;2,5;90;24\nB;60;30;;80;\nC;70;26-40;1;5;"
    limits = {"mass": {"max": "3 kg"}, "surface_temperature": {"max": "200 degC"}}
    rows = judged(table, SHAFT | {"shaft_diameter": "25 mm"}, limits=limits)
    assert list(rows.index[rows.passes]) == ["A"] and rows.fails["B"].startswith("undecided: your limit on mass")
    assert list(judged(table, SHAFT | {"shaft_diameter": "25 mm"}).query("passes").index) == ["B", "A"]
    assert "no mass" in rows.not_checked["B"] and "no mass" not in rows.not_checked["A"]
    assert "surface_temperature" in rows.not_checked["A"] and "Voltage" in rows.not_checked["A"]


@pytest.mark.parametrize(
    ("header", "cell", "figures"),
    [
        ("tolerance", "20 %", {"tolerance_minus": 0.2, "tolerance_plus": 0.2}),
        ("tolerance", "+/-12,5%", {"tolerance_minus": 0.125, "tolerance_plus": 0.125}),
        ("Tolerance [%]", "+30 / −10", {"tolerance_minus": 0.1, "tolerance_plus": 0.3}),
        ("tolerance", "0/+40 %", {"tolerance_minus": 0, "tolerance_plus": 0.4}),
        ("Tolerance - [%];Tolerance + [%]", "-10;30", {"tolerance_minus": 0.1, "tolerance_plus": 0.3}),
        ("Moment of inertia [10⁻⁴ kg·m²]", "4,5", {"inertia": 4.5e-4}),
        ("energy per hour kJ/h", "360", {"energy_per_hour": 100}),
        ("List price", "$120.50", {"price": 120.5}),
        ("mass [kg]", "n/a", {"mass": None}),
    ],
)
def test_cells_as_makers_write_them(header, cell, figures):
    (product,) = read_catalogue(f"name;torque [Nm];{header}\nA;5;{cell}".encode()).products
    assert {key: getattr(product, key) for key in figures} == pytest.approx(figures)


@pytest.mark.parametrize(
    ("header", "cell"),
    [("tolerance", "20"), ("tolerance", "+5/+9 %"), ("delay [s]", "28"), ("mass [kg]", "-1"), ("mass", "3")],
)
def test_absurd_figures_are_refused(header, cell):
    with pytest.raises(sizing.InputError, match="catalogue: line 2, column"):
        read_catalogue(f"name,torque [Nm],{header}\nA,5,{cell}".encode())


def test_a_workbook_with_a_cell_formatted_as_a_percentage():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Size", "Rated torque M2 [Nm]", "Tolerance [%]"])
    book.active.append([6, 4.5, 0.2])
    book.active["C2"].number_format = "0%"
    book.save(content)
    (product,) = read_catalogue(content.getvalue()).products
    assert (product.name, product.torque, product.tolerance_minus) == ("6", 4.5, 0.2)


def test_a_vehicle_is_refused():
    with pytest.raises(sizing.InputError, match="a vehicle's brakes"):
        sizing.select(PROBLEMS / "passenger_car.toml", PROBLEMS / "servo_axis_catalogue.csv")


def test_the_command(tmp_path):
    def run(catalogue, *options):
        arguments = ["select", PROBLEMS / "servo_axis.toml", catalogue, *options]
        return CliRunner().invoke(app, [str(each) for each in arguments])

    rows = map(json.loads, run(PROBLEMS / "servo_axis_catalogue.csv", "--json").stdout.splitlines())
    assert [row["torque"] for row in rows if row["passes"]] == [32]  # 26 N·m holds with 55, over the limit of 40
    first_lines = run(PROBLEMS / "servo_axis_catalogue.csv").stdout.partition("Ranked")[0]
    assert "outer_diameter" in first_lines
    table, output = tmp_path / "in.csv", tmp_path / "out.csv"
    table.write_text("name,torque [Nm]\n=1+1,4.5")
    assert run(table, "-o", output, "--decimal-comma").exit_code == 1
    assert "\n'=1+1;false;;4,5;" in output.read_text(encoding="utf-8")
    assert "--force" in str(run(table, "-o", output).exception)
    assert "is the input" in str(run(table, "-o", table, "--force").exception)


def test_a_margin_is_kept_on_the_limits_and_the_ratings():
    table = "name,torque [Nm],energy per stop [kJ]\nslow,105,20\nhot,150,10.5\ngood,150,20"
    rows = judged(table, limits={"stop_time": {"max": "2 s"}}, search={"margin": "10 %"})
    assert rows.passes.to_dict() == {"good": True, "slow": False, "hot": False}
    assert "reserve" in rows.fails["slow"]


def test_a_key_of_the_load_that_changes_nothing_is_named(command):
    Path("p.toml").write_text('[load]\nkind = "hold"\ntorque = "5 N*m"\n[duty]\nstops_per_hour = 9\n')
    Path("c.csv").write_text("name,torque [Nm]\nA,20\n")
    assert "duty.stops_per_hour changes nothing" in command("select", "p.toml", "c.csv").out


def test_the_static_torque_counts_against_a_greatest_torque_and_deceleration():
    table = "name,torque [Nm],static torque [Nm]\nA,100,120\nB,100,200"
    rows = judged(table, limits={"torque": {"min": "90 N*m", "max": "150 N*m"}})
    assert rows.passes.to_dict() == {"A": True, "B": False} and rows.torque_worst["B"] == 200
    trolley = {"speed": "10 rad/s", "parts": [{"mass": "1000 kg", "drum_radius": "0.1 m"}]}
    rows = judged(table, trolley, limits={"deceleration": {"max": "1.5 m/s^2"}})
    assert rows.deceleration_worst.to_dict() == pytest.approx({"A": 1.2, "B": 2.0})


def test_a_margin_holds_for_the_energy_of_an_hour():
    table = "name,torque [Nm],energy per hour [kJ]\nA,99,310\nB,99,340"
    rows = judged(table, duty={"stops_per_hour": 30}, search={"margin": "10 %"})
    assert rows.passes.to_dict() == {"B": True, "A": False}
