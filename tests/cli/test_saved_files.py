"""Problems and tables as people type and save them, and results that survive a failed run."""

import errno
import os
from pathlib import Path

import numpy as np
import pint
import pytest
from helpers import LOAD, car, given, json_lines, loaded, read_rows, wanted, write_problem, write_rows
from pytest import approx

import sizing
from sizing.files import data_folder, write_files
from sizing.reader.writer import resolved_problem

Q = pint.UnitRegistry().Quantity
EXAMPLES = sorted(data_folder("problems").glob("*.toml"))


def read_back(problem, folder):
    (folder / "resolved.toml").write_text(resolved_problem(problem), encoding="utf-8")
    return sizing.load_problem(folder / "resolved.toml")


def faults_of(problem):
    with pytest.raises(sizing.InputError) as caught:
        sizing.load_problem(problem)
    return str(caught.value)


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_problem_file_from_windows(tmp_path, encoding):
    path = write_problem(given(), tmp_path / "a.toml")
    path.write_text('title\u00a0= "Förderband"\n' + path.read_text(), encoding=encoding, newline="\r\n")
    assert dict(sizing.check(path)) == dict(sizing.check(given()))
    assert sizing.load_problem(path).title == "Förderband"


def test_mixed_encodings_are_refused_with_the_line(tmp_path):
    (tmp_path / "a.toml").write_bytes("# 20 °C\n".encode() + "# Förderband\n".encode("cp1252"))
    assert "line 2" in faults_of(tmp_path / "a.toml")


def test_names_in_any_case_and_spelling_and_diameters_for_radii():
    assert dict(sizing.check(given(type="DISK", lining="Molded"))) == dict(sizing.check(given()))
    assert dict(sizing.check(car(load={"tyre_radius": None, "Tire Diameter": "0.6 m"}))) == dict(sizing.check(car()))
    problem = sizing.load_problem(
        {
            **loaded({"speed": "900 rpm", "parts": [{"mass": "8 kg", "diameter": "1 m"}]}, "drum_simplex"),
            "actuator": {"kind": "cam", "cam_diameter": "24 mm"},
            "limits": {"effective_diameter": {"max": "1 m"}},
            "search": {"minimize": ["Diameter"]},
        }
    )
    assert problem.cases[0].load.whole_inertia == approx(1)
    assert problem.layouts[0].spans["cam_radius"].choices == approx((0.012,))
    assert (problem.limits[0].name, problem.limits[0].bound) == ("effective_radius", 0.5)
    assert problem.search.objectives[-1].name == "radius"


def test_no_fault_hides_those_of_another_table():
    case = {"name": "1st", "effort": 2, "load": {"speed": 3}, "duty": {"stops": 0}, "limits": {"mas": {}}}
    others = {"actuator": {"kind": "x"}, "fasteners": 5, "linings": {"own": 1}, "search": {"seed": -1}}
    text = faults_of({**given(width="1 kg"), "title": 1, "duty": 2, "case": [case], **others})
    places = ["title", "duty = 2", "brake.width", "actuator.kind", "fasteners", "linings.own", "search.seed"]
    places += [f"case[1].{key}" for key in ("name", "effort", "load.speed", "duty.stops", "limits.mas")]
    assert [place for place in places if place not in text] == []


def test_a_key_given_twice_is_refused_with_cases_too():
    assert "already gives" in faults_of({**given(), "load": {**LOAD, "Speed": "9 rpm"}, "case": [{"name": "a"}]})


def test_pint_quantities_are_read_anywhere_and_written_back(tmp_path):
    problem = sizing.load_problem(
        {
            "load": {"inertia": Q(1, "ton*ft**2"), "speed": Q(1.125, "1/min"), "brakes": Q(2), "delay": Q(9, "ms")},
            "duty": {"ambient": Q(77, "degF"), "running": Q(50, "%"), "interval": Q(1, "fortnight")},
            "brake": {"type": "block", "width": Q(np.array([40, 50]), "mm"), "diameter": {"max": Q(9000, "thou")}},
            "limits": {"torque": {"min": Q(3, "J")}, "heating_rate": {"max": Q(90, "delta_degF/s")}},
            "linings": {"own": {"fade": [[Q(100, "degC"), Q(0.4)], [Q(400, "degC"), 0.3]]}},
        }
    )
    for each in (problem, read_back(problem, tmp_path)):
        load, duty, spans = each.cases[0].load, each.cases[0].duty, each.layouts[0].spans
        assert (load.inertia, load.speed, load.brakes, load.delay) == approx((84.28022, 0.1178097, 2, 0.009))
        assert (duty.ambient, duty.running, duty.period) == approx((298.15, 0.5, 14 * 86400))
        assert (*spans["width"].choices, spans["radius"].high) == approx((0.04, 0.05, 0.1143))
        assert [limit.bound for limit in each.limits] == approx([3, 50])
        assert each.linings["own"].fade[0] == approx((373.15, 0.4))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_is_the_same_problem_once_resolved(path, tmp_path):
    problem = sizing.load_problem(path)
    again = read_back(problem, tmp_path)
    for part in ("title", "units", "cases", "layouts", "limits", "search", "fastening", "linings"):
        assert repr(getattr(again, part)) == repr(getattr(problem, part))


def test_a_run_repeats_from_its_folder_alone_and_its_table_reads_back(command, caplog):
    Path("own.csv").write_text("name;friction;max_pressure [psi]\nOwn;0,4;250\n")
    problem = wanted(lining_table="own.csv", brake={"type": "disc", "lining": "own"}, search={"designs": 2, "seed": 7})
    options = ("--no-report", "--decimal-comma", "--workers", 1)
    assert command("size", write_problem(problem), "-o", "first", "--units", "inch", *options).status == 0
    Path("own.csv").unlink()
    assert command("size", "first/resolved.toml", "-o", "second", *options).status == 0
    assert contents("second") == contents("first")
    assert command("check", "first/resolved.toml", "--designs", "first/designs.csv").status == 0
    assert not caplog.messages


def check_rows(command, text):
    Path("rows.csv").write_text(text)
    return command("check", write_problem(given()), "--designs", "rows.csv", "--json")


def test_the_force_of_a_row_wins_over_the_torque_of_the_problem(command, caplog):
    (found,) = json_lines(check_rows(command, "design,outer diameter mm,actuation force N\n1,280,200").out)
    assert (found["outer_radius"], found["actuation_force"]) == approx((0.14, 200))
    assert not caplog.messages


@pytest.mark.parametrize("header", ["actuaton force [N]", "brake.pad_angle [deg]", "friction", "spring_force [N]", ""])
def test_a_column_without_effect_is_named(command, caplog, header):
    assert check_rows(command, f"{header},outer_radius [mm],notes,price\n0.31,150,new,").status == 0
    (message,) = caplog.messages
    assert header in message
    assert "0.31" in message


def test_a_summary_of_a_batch_opens_quietly(command, caplog):
    header = "name,status,machine,load.speed [rpm],message,folder,design,outer_radius [mm],mass [kg],a.mass [kg]"
    text = f"{header},mass_case,life_basis,limited_by,assumed,not_checked\na,feasible,b,9,,c,1,150,5,5,a,x,mass,y,z"
    assert check_rows(command, text).status == 0
    assert not caplog.messages


@pytest.mark.parametrize("text", ["design,mass [kg]\n1,5", "design,outer_radius [mm]\n1,", "type,size\ndisc,300"])
def test_a_table_that_sets_nothing_is_refused(command, text):
    assert "no column sets a variable" in check_rows(command, text).err


def test_a_table_of_linings_alone_is_checked(command):
    found = json_lines(check_rows(command, "lining\nmoulded\nresin_pad").out)
    assert [each["lining"] for each in found] == ["moulded", "resin_pad"]


def test_a_table_with_moved_columns_other_units_and_diameters(command):
    write_problem(given("drum_simplex"))
    row = {"Width (in)": "2", "design": "12.0", "diameter [cm]": "32", "type": "Drum Simplex"}
    (found,) = json_lines(command("check", "problem.toml", "--designs", write_rows([row], "a.csv"), "--json").out)
    assert (found["design"], found["radius"], found["width"]) == approx((12, 0.16, 0.0508))
    both = write_rows([{**read_rows("a.csv")[0], "radius [mm]": "150"}], "b.csv")
    assert "diameter is not twice radius" in command("check", "problem.toml", "--designs", both).err


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ("# " + "x" * 1_000_000, "at most 1000000"),
        ("a" + ".a" * 90_000 + " = 1", "more than 20 deep"),
        ("a = " + "[" * 21 + "]" * 21, "more than 20 deep"),
        ("a = " + "[" * 90_000, "more than 20 deep"),
        ({"limits": {f"key{number}": 1 for number in range(201)}}, "at most 200"),
        ({"brake": {"width": ["1 mm"] * 201}}, "1 to 200"),
        ({"case": [{"name": "a"}] * 13}, "1 to 12"),
        ({"brake": [{}] * 200}, "at most 1000"),
        ({"search": {"designs": 5001}}, "1 to 5000"),
    ],
    ids=["size", "dots", "brackets", "open brackets", "keys", "list", "cases", "combinations", "designs"],
)
def test_beyond_a_stated_limit(tmp_path, problem, words):
    if isinstance(problem, str):
        (tmp_path / "a.toml").write_text(problem)
    assert words in faults_of(tmp_path / "a.toml" if isinstance(problem, str) else problem)


@pytest.mark.parametrize("obstacle", ["read-only", "Free some space", "is a file", "Interrupted"])
def test_an_obstacle_is_one_line_before_the_search_and_costs_nothing(command, monkeypatch, obstacle):
    def fail(*_):
        raise KeyboardInterrupt if obstacle == "Interrupted" else OSError(errno.ENOSPC, "No space left on device")

    write_files({"out/designs.csv": "earlier"})
    monkeypatch.setattr("sizing.advice.run.search", lambda *_: pytest.fail("the search was started"))
    if obstacle == "read-only":
        Path("out/designs.csv").chmod(0o444)
    elif obstacle != "is a file":
        monkeypatch.setattr(os, "fsync", fail)
    run = command("size", write_problem(wanted()), "-o", "out/designs.csv/x" if obstacle == "is a file" else "out")
    (line,) = run.err.strip().splitlines()
    assert obstacle in line
    assert run.status == (130 if obstacle == "Interrupted" else 2)
    assert contents("out") == {"designs.csv": b"earlier"}


def test_ctrl_c_between_two_renames_does_not_mix_old_and_new(tmp_path, monkeypatch):
    def interrupted(source, target):
        monkeypatch.undo()
        source.replace(target)
        raise KeyboardInterrupt

    write_files({tmp_path / "a": "old", tmp_path / "b": "old"})
    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write_files({tmp_path / "a": "new", tmp_path / "b": "new"})
    assert contents(tmp_path) == {"a": b"new", "b": b"new"}
