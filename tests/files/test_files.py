"""Files read the same however they were saved, and a failed write harms nothing."""

import datetime
import errno
import math
import os
import zipfile

import numpy as np
import openpyxl
import pytest
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

from sizing.errors import InputError
from sizing.files import (
    Column,
    csv_text,
    data_folder,
    grids,
    read_table,
    read_text,
    reading,
    tables,
    workbooks,
    write_files,
)

NAMES = {"name", "mass", "duty.speed", "grade"}
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and links")


def read(path):
    return read_table(path, is_column=NAMES.__contains__)


@pytest.fixture
def table(tmp_path):
    def from_text(text):
        (tmp_path / "in.csv").write_bytes(text.encode())
        return read(tmp_path / "in.csv")

    return from_text


def workbook(path, *sheets, percent=()):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        for cell in percent:
            sheet[cell].number_format = "0%"
    book.save(path)
    return path


def test_data_folder_is_found_in_a_checkout():
    assert data_folder("materials").is_dir()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_text_in_any_encoding(tmp_path, encoding, newline):
    (tmp_path / "a").write_bytes(f"t = 20 °C{newline}m²{newline}".encode(encoding))
    assert read_text(tmp_path / "a") == "t = 20 °C\nm²\n"


@pytest.mark.parametrize(
    ("name", "words"), [("absent", "no such file"), (".", "folder"), ("image", "not a text file"), ("big", "larger")]
)
def test_unreadable_files(tmp_path, monkeypatch, name, words):
    monkeypatch.setattr(reading, "LARGEST_FILE", 100)
    (tmp_path / "image").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    (tmp_path / "big").write_bytes(b"a" * 101)
    with pytest.raises(InputError, match=words) as caught:
        read_text(tmp_path / name)
    assert str(caught.value).startswith(str(tmp_path))


@pytest.mark.parametrize(
    "text",
    [
        "name,mass [kg]\nNA,1200.5\n",
        "\ufeffName;Mass (kg)\r\nNA;1.200,5\r\n",
        "name\tmass [t]\nNA\t1,2005\n",
        "sep=|\nname|mass\nNA|1200.5 kg\n",
        'Hoists, 2 of them\n\n,name,,mass [lb],\n,,,,\n,NA,,"1,200.5 kg",\n',
    ],
)
def test_tables_in_any_dialect(table, text):
    (row,) = table(text).rows
    assert (row.line, row.text("name")) == (text.count("\n"), "NA")
    assert row.value("mass", "mass") == pytest.approx(1200.5)
    assert (row.text("grade"), row.value("grade", "grade")) == ("", None)


def test_columns(table):
    assert table(" Duty.Speed [1/min],Heat-transfer rate (W/(m2 K)),name []\n").columns == [
        Column("duty.speed", "1/min", "Duty.Speed [1/min]"),
        Column("heat_transfer_rate", "W/(m2 K)", "Heat-transfer rate (W/(m2 K))"),
        Column("name", None, "name []"),
    ]


def test_a_missing_unit_points_to_the_header(table):
    with pytest.raises(InputError, match=r'header like "mass \[kg\]"'):
        table("mass\n5\n").rows[0].value("mass", "mass")


def test_a_code_fence_is_no_row(table):
    assert [row.text("name") for row in table("```csv\nname\na\n```\n").rows] == ["a"]


def test_names_stay_as_written(table):
    assert [row.text("name") for row in table("name\n007\n1E5\nGG #25\n").rows] == ["007", "1E5", "GG #25"]


@pytest.mark.parametrize(
    ("text", "mass"),
    [
        ("mass [kg];grade\n1,200;2,5\n", 1.2),
        ("mass [kg];grade\n1.200;2,5\n", 1200),
        ('mass [kg],grade\n"1,200",2.5\n', 1200),
        ("mass [kg],grade\n1.200,2\n", 1.2),
        ("mass [kg]\n1,5\n", 1.5),
        ("mass [kg];grade\n1,200;2\n", None),
        ("mass [kg];grade\n1.200;2\n", None),
        ("mass [kg];name\n1,200;1.1\n", None),
        ("mass [kg]\tgrade\n1.200\t2,5\n1.5\t2\n", None),
    ],
)
def test_decimal_mark_comes_from_the_file(table, text, mass):
    row = table(text).rows[0]
    if mass is None:
        with pytest.raises(InputError, match=r'line 2, column "mass \[kg\]" = "1.200": ambiguous'):
            row.value("mass", "mass")
    else:
        assert row.value("mass", "mass") == pytest.approx(mass)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no row names"),
        ("a,b\n1,2\n", "no row names"),
        ("mass [kg],Mass [lb]\n", "two columns"),
        ("name,mass\na,1,5\n", "line 2: more cells"),
        ('name,mass\n"a,1\nb,2\n', "line 2: .* quotation"),
        ("name\na\nb\nc\n", "more than 2 rows"),
        ("name" + ",a" * grids.MOST_COLUMNS, "columns"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_tables(table, monkeypatch, text, words):
    monkeypatch.setattr(tables, "MOST_ROWS", 2)
    with pytest.raises(InputError, match=words):
        table(text)


def test_workbook(tmp_path):
    rows = [
        ["Hoists"],
        [],
        [None, "Name", "Duty.Speed [rpm]", "Grade [%]"],
        [None, 7, 1.125, 0.08],
        [None, True, "1 Hz", 8],
        [None, "c", "=C4*2", datetime.date(2020, 1, 2)],
    ]
    first, second, third = read(workbook(tmp_path / "a.xlsx", [["Cover"]], rows, percent=["D4"])).rows
    assert (first.line, first.text("name"), second.text("name")) == (4, "7", "true")
    assert first.value("duty.speed", "shaft_speed") == pytest.approx(1.125 * math.tau / 60)
    assert second.value("duty.speed", "shaft_speed") == pytest.approx(math.tau)
    assert [row.value("grade", "grade") for row in (first, second)] == pytest.approx([math.atan(0.08)] * 2)
    with pytest.raises(InputError, match="formula"):
        third.value("duty.speed", "shaft_speed")
    with pytest.raises(InputError, match="line 6"):
        third.value("grade", "grade")


def test_a_merged_cell_fills_what_it_covers(tmp_path):
    book = openpyxl.Workbook()
    rows = (
        ["Hoists"],
        ["name", "mass [kg]", "grade [%]", "duty.speed [rpm]"],
        [],
        ["a", 90, 5],
        ["b"],
        ["c", None, 7, 8],
    )
    for row in rows:
        book.active.append(row)
    for cells in ("A1:F1", "A2:A3", "B4:B5", "C4:F5"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "a.xlsx")
    found = [
        [row.text(name) for name in ("name", "mass", "grade", "duty.speed")] for row in read(tmp_path / "a.xlsx").rows
    ]
    assert found == [["a", "90", "5", "5"], ["b", "90", "5", "5"], ["c", "", "7", "8"]]


@pytest.mark.parametrize("header", ["Mass t", "mass_t", "mass in t", "mass / t", "mass, t", "MASS tonnes"])
def test_a_unit_without_brackets(table, header):
    assert table(f"name;{header}\na;2\n").rows[0].value("mass", "mass") == 2000


@pytest.mark.parametrize("header", ["mass old", "mass 1", "mass sum", "mass.1"])
def test_another_word_after_a_name_is_no_unit(table, header):
    assert table(f"name;{header}\na;2\n").rows[0].value("mass", "mass") is None


def test_values_without_a_name_are_reported(table, tmp_path, caplog):
    table("Unnamed: 0,name,,,mass [kg]\n0,a,,,1\n1,b,31.77,,2\n")
    read(workbook(tmp_path / "a.xlsx", [["name"], {1: "a", 28: "late"}]))
    said = ['A was skipped (line 2 holds "0")', 'C was skipped (line 3 holds "31.77")', "AB was skipped"]
    assert all(words in message for words, message in zip(said, caplog.messages, strict=True))


def test_formulas_give_their_saved_results(tmp_path):
    path = workbook(tmp_path / "a.xlsx", [["mass [kg]"], [1], ["=A2*2"]])
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as saved:
        for name in source.namelist():
            saved.writestr(name, source.read(name).replace(b"<v />", b"<v>2</v>").replace(b"<v></v>", b"<v>2</v>"))
    assert [row.value("mass", "mass") for row in read(tmp_path / "b.xlsx").rows] == [1, 2]


def test_bad_workbooks(tmp_path, monkeypatch):
    path = workbook(tmp_path / "a.xlsx", [["name"]])
    for content, words in ((path.read_bytes()[:500], "not a readable"), (b"\xd0\xcf\x11\xe0", r"\.xls or")):
        (tmp_path / "b.xlsx").write_bytes(content)
        with pytest.raises(InputError, match=words):
            read(tmp_path / "b.xlsx")
    with pytest.raises(InputError, match="columns"):
        read(workbook(tmp_path / "c.xlsx", [["name"], {grids.MOST_COLUMNS + 50: 1}]))
    monkeypatch.setattr(workbooks, "_LARGEST_UNPACKED", 100)
    with pytest.raises(InputError, match="unpacks"):
        read(path)


def padded(tmp_path, part, before, padding, encoding="utf-8"):
    """A table of one row, with `padding` put into one part of its workbook."""
    strings = f'<Override PartName="/xl/texts.xml" ContentType="{SHARED_STRINGS}"/></Types>'
    with zipfile.ZipFile(workbook(tmp_path / "a.xlsx", [["mass [kg]"], [1]])) as source:
        parts = {name: source.read(name).decode() for name in source.namelist()}
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace("</Types>", strings)
    parts["xl/sharedStrings.xml"] = parts.get("xl/sharedStrings.xml", f'<sst xmlns="{SHEET_MAIN_NS}"></sst>')
    parts |= {"xl/texts.xml": parts["xl/sharedStrings.xml"], "xl/pivot.xml": "<records></records>"}
    assert before in parts[part]
    parts[part] = parts[part].replace(before, padding + before).encode(encoding)
    with zipfile.ZipFile(tmp_path / "b.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as saved:
        for name, content in parts.items():
            saved.writestr(name, content)
    return tmp_path / "b.xlsx"


SHEET = "xl/worksheets/sheet2.xml"


@pytest.mark.parametrize(
    ("part", "before", "item", "encoding"),
    [
        (SHEET, "</row></sheetData>", "<c/>", "utf-8"),
        (SHEET, "</row></sheetData>", "<c/>", "utf-16"),
        (SHEET, "</worksheet>", "<mergeCell/>", "utf-8"),
        ("xl/styles.xml", "</cellXfs>", "<xf/>", "utf-8"),
        ("xl/workbook.xml", "</sheets>", "<sheet/>", "utf-8"),
        ("xl/texts.xml", "</sst>", "<r/>", "utf-8"),
    ],
)
def test_too_much_in_one_piece_is_refused_before_it_is_parsed(tmp_path, part, before, item, encoding):
    unparsable = item * 600_000 + "<"
    with pytest.raises(InputError, match=f"too large: .*{part}.* as CSV"):
        read(padded(tmp_path, part, before, unparsable, encoding))


@pytest.mark.parametrize(
    ("part", "before", "item"),
    [
        (SHEET, "</sheetData>", "<row><c/></row>"),
        (SHEET, "</sheetData>", '<row ht="9"/>'),
        ("xl/texts.xml", "</sst>", "<si><t>a</t></si>"),
    ],
)
def test_many_small_pieces_are_read_up_to_a_total(tmp_path, monkeypatch, part, before, item):
    monkeypatch.setattr(workbooks, "_CHUNK", 1000)
    monkeypatch.setattr(workbooks, "_MOST_AT_ONCE", 1000)
    monkeypatch.setattr(workbooks, "_MOST_ITEMS", 6000)
    assert len(read(padded(tmp_path, part, before, item * 2000)).rows) == 1
    with pytest.raises(InputError, match="too large: over 6000 cells"):
        read(padded(tmp_path, part, before, item * 6000 + "<"))


def test_what_is_not_read_may_be_large(tmp_path):
    assert len(read(padded(tmp_path, "xl/pivot.xml", "</records>", "<r/>" * 600_000)).rows) == 1


def test_a_chart_or_a_hidden_sheet_before_the_table_is_passed_over(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["grade"])
    book.active.sheet_state = "hidden"
    book.create_chartsheet().add_chart(openpyxl.chart.BarChart())
    sheet = book.create_sheet()
    for row in (["name", "mass [kg]"], ["a", 9], ["b"]):
        sheet.append(row)
    sheet.merge_cells("B2:B3")
    sheet.print_area = "A1:B3"
    book.save(tmp_path / "a.xlsx")
    assert [row.text("mass") for row in read(tmp_path / "a.xlsx").rows] == ["9", "9"]


def test_csv_text():
    row = [None, math.nan, np.bool_(True), np.float64(0.1) + 0.2, -2, -1.5e-5, "-3", "=1+1", "a,b"]
    assert csv_text(["°C"], [row]) == '\ufeff°C\n,,true,0.3,-2,-0.000015,-3,\'=1+1,"a,b"\n'
    assert csv_text(["a", "b"], [[1.5, "v1.5"]], decimal_comma=True) == "\ufeffa;b\n1,5;v1.5\n"


@pytest.mark.parametrize("decimal_comma", [False, True])
def test_csv_reads_back(table, decimal_comma):
    names = ["=A1", "+x", "-x", "@x", "'=x", "'x", 'a;"b",\nc']
    rows = table(csv_text(["name", "mass [kg]"], [[name, 1.125] for name in names], decimal_comma=decimal_comma)).rows
    assert [(row.text("name"), row.value("mass", "mass")) for row in rows] == [(name, 1.125) for name in names]


def test_write_creates_folders(tmp_path):
    write_files({tmp_path / "new/a": "°\n", tmp_path / "new/b": b"\0"})
    assert {path.name: path.read_bytes() for path in (tmp_path / "new").iterdir()} == {"a": b"\xc2\xb0\n", "b": b"\0"}


@pytest.mark.parametrize(
    ("failure", "raised"), [(OSError(errno.ENOSPC, "No space"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)]
)
def test_failed_write_leaves_earlier_files(tmp_path, monkeypatch, failure, raised):
    (tmp_path / "a").write_text("old")
    synced = []

    def fail_on_the_second(descriptor):
        if synced:
            raise failure
        synced.append(descriptor)

    monkeypatch.setattr(os, "fsync", fail_on_the_second)
    with pytest.raises(raised):
        write_files({tmp_path / "a": "new", tmp_path / "b": "new"})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "old"}


@pytest.mark.parametrize(("name", "words"), [("a", "read-only"), (".", "folder"), ("a/b", "cannot be written")])
def test_unwritable_targets(tmp_path, name, words):
    (tmp_path / "a").write_text("old")
    (tmp_path / "a").chmod(0o444)
    with pytest.raises(InputError, match=words):
        write_files({tmp_path / name: "new"})
    assert (tmp_path / "a").read_text() == "old"


@posix_only
def test_write_keeps_links_and_permissions(tmp_path):
    for name in ("ordinary", "private"):
        (tmp_path / name).touch()
    (tmp_path / "private").chmod(0o600)
    (tmp_path / "link").symlink_to("private")
    write_files({tmp_path / "link": "new", tmp_path / "fresh": "new"})
    assert (tmp_path / "private").read_text() == "new"
    assert (tmp_path / "private").stat().st_mode & 0o777 == 0o600
    assert (tmp_path / "fresh").stat().st_mode == (tmp_path / "ordinary").stat().st_mode
