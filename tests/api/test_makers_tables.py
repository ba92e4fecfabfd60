"""Catalogues in the shapes that makers print, and what they sell."""

from pathlib import Path

import pytest
from helpers import LOAD, write_problem
from pytest import approx

import sizing
from sizing.reader.attachments.catalogue import read_catalogue

STOP = {"load": LOAD, "limits": {"stop_time": {"max": "4 s"}}}  # 400 N·m·s, so at least 100 N·m
HOLD = {"load": {"kind": "hold", "torque": "100 N*m"}}


def judged(problem, table, **more):
    return sizing.select(problem, table.encode(), **more).set_index("name")


def passing(problem, table, **more):
    rows = judged(problem, table, **more)
    return sorted(rows.index[rows["passes"]])


@pytest.mark.parametrize(
    "table",
    [
        "Size,Rated torque,Weight\n,N•m,kg\nA,80,2\nB,120,3\n* At 20 °C,,\n",
        "Size,Torque,,Weight\n,rated,residual,\n,M2 / Nm,Nm,[kg]\nSmall ones\nA,80,1,2\nB,120*,1,3\n",
        "Size;A;B\nTorque [N・m];80;120\nMass [kg];2,0;3,0\n",
        "Model,Dynamic Torque lb-ft (Nm),Approx. weight lb (kg)\nA,59 (80),4.4 (2)\nB,88.51 (120),6.614 (3)\n",
        "Model,Torque [Nm],Torque [lbf ft],Mass mB [kg]\nA,80,59,1.5–2\nB,120,88.5,2.5〜3\n",
        "Frame,Braking torque MB [Nm],Mass [kg]\nA,8×10¹,~2\nB,1.2×10^2 1),~3\n",
    ],
)
def test_a_table_is_read_as_it_is_printed(table):
    first, second = read_catalogue(table.encode()).products
    assert (first.name, second.name, second.torque, second.mass) == ("A", "B", approx(120, 1e-3), approx(3, 1e-3))


def test_a_range_counts_at_its_worse_end():
    table = "type,torque [Nm],Brake delay time (sec),Max. speed [rpm]\n"
    table += "A,120,0.1-0.9,2000\nB,120,0.1,900 – 2000\nC,120,0.1-0.2,2000\n"
    assert passing(STOP, table) == ["C"]


def test_a_row_without_a_torque_is_undecided():
    rows = judged(STOP, "name,torque [Nm],mass [kg]\nA,-,2\nB,120,3\n")
    assert list(rows["passes"]) == [True, False] and "gives no torque" in rows.loc["A", "fails"]


def test_two_figures_that_disagree_are_refused():
    with pytest.raises(sizing.InputError, match="not one in two units"):
        read_catalogue(b"name,torque [Nm]\nA,120 (60)\n")


def test_a_column_that_may_bear_is_said_first_and_can_be_named(command):
    Path("c.csv").write_text("name,torque [Nm],t1 [ms],Coil voltage [V]\nA,120,900,24\n")
    unread = command("select", write_problem(STOP), "c.csv")
    assert unread.out.index('"t1 [ms]" was not read') < unread.out.index("Ranked") and unread.status == 0
    assert command("select", "problem.toml", "c.csv", "--column", "delay=t1").status == 1
    assert "no column has that header" in command("select", "problem.toml", "c.csv", "--column", "delay=t2").err
    assert passing(STOP, "Art,Mb\nA,120\n", columns={"name": 1, "torque": "Mb [Nm]"}) == ["A"]


@pytest.mark.parametrize("least", [3.0, 3.97])
def test_an_adjustable_brake_gets_a_setting_that_passes(least):
    problem = STOP | {"limits": {"stop_time": {"min": f"{least} s", "max": "4 s"}}}
    rows = judged(problem, "name,min_torque [Nm],max_torque [Nm]\nA,20,400\nB,150,400\nC,5,90\n")
    assert list(rows["passes"]) == [True, False, False]
    assert 100 <= rows.loc["A", "torque_setting"] <= 400 / least


def test_a_static_torque_is_enough_only_for_a_hold():
    table = "name,static torque [Nm]\nA,140\nB,160\n"
    assert (passing(HOLD, table), passing(STOP, table)) == (["B"], [])


def test_a_caliper_acts_on_the_problems_disc():
    disc = {"type": "disc", "lining": "resin_pad", "outer_diameter": "300 mm", "inner_diameter": "200 mm"}
    low = sizing.load_problem(HOLD | {"brake": disc}).linings["resin_pad"].friction_min
    rows = judged(HOLD | {"brake": disc}, "name,Clamping force\nA,2 - 3 kN\n")
    assert rows.loc["A", "holding_factor_worst"] == approx(2 * low * 0.125 * 2000 / 100)
    with pytest.raises(sizing.InputError, match="needs the disc"):
        judged(HOLD, "name,Clamping force\nA,2 kN\n")


def test_total_work_gives_the_service_life():
    problem, table = STOP | {"duty": {"stops_per_hour": 10}}, "name,torque [Nm],total work [MJ]\nA,120,100\nB,120,\n"
    rows = judged(problem, table)
    assert rows.loc["A", "service_life"] == approx(500 * 3600) and "wears out" in rows.loc["A", "warnings"]
    assert passing(problem | {"limits": {"service_life": {"min": "400 h"}}}, table) == ["A"]
