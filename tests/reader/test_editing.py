import copy
import random
import re
import tomllib
from contextlib import suppress

import pytest

from sizing.errors import InputError
from sizing.files import data_folder
from sizing.reader.editing.edits import Edit, edited

TEXT = """\
# Head
[Load]  # what turns
"Tire Radius" = "0.3 m"   # measured
speed = "9 rpm"

[[case]]
name = "a"
limits.mass = { max = "9 kg" }  # for the crane
"""


def change(text, place, value):
    return edited(text, [Edit(place, value)], "problem.toml")


def test_a_value_changes_in_place_however_its_key_is_spelt():
    assert change(TEXT, ("load", "tyre_radius"), "1 ft") == TEXT.replace("0.3 m", "1 ft")
    assert change(TEXT, ("case", 0, "limits", "mass", "max"), "8 kg") == TEXT.replace("9 kg", "8 kg")


def test_a_removed_key_takes_only_its_own_line():
    assert change(TEXT, ("load", "speed"), None) == TEXT.replace('speed = "9 rpm"\n', "")
    assert tomllib.loads(change(TEXT, ("case", 0, "limits", "mass", "max"), None))["case"] == [{"name": "a"}]


@pytest.mark.parametrize(
    ("place", "value", "table", "wanted"),
    [
        (("title",), 'say "x"\\', "title", 'say "x"\\'),
        (("duty", "trace"), "time [s]\n0\n", "duty", {"trace": "time [s]\n0\n"}),
        (("case", 99), {"name": "b"}, "case", [{"name": "a", "limits": {"mass": {"max": "9 kg"}}}, {"name": "b"}]),
        (("linings", "HD 4.0"), {"friction": 0.4}, "linings", {"HD 4.0": {"friction": 0.4}}),
    ],
)
def test_an_addition_keeps_every_line(place, value, table, wanted):
    changed = change(TEXT, place, value)
    assert tomllib.loads(changed)[table] == wanted
    assert set(TEXT.splitlines()) <= set(changed.splitlines())


def test_a_place_that_is_no_longer_there_is_refused():
    with pytest.raises(InputError, match="no longer there"):
        change(TEXT, ("case", "name"), "b")


LIST = 'x = [  # head\n  "a",  # A\n  # above b\n  "b",  # B\n  "c"  # C\n]  # tail\n'


@pytest.mark.parametrize(
    ("text", "place", "value", "wanted"),
    [
        (LIST, "x", ["a", "c"], LIST.replace('  "b",  # B\n', "")),
        (LIST, "x", ["a", "z", "c"], LIST.replace('"b"', '"z"')),
        (LIST, "x", ["a", "b", "c", "d"], LIST.replace('"c"  # C\n', '"c",  # C\n  "d"\n')),
        (LIST, "x", ["c", "a", "b"], LIST.replace('  "c"  # C\n', "").replace("head\n", 'head\n  "c",  # C\n')),
        (LIST, "x", "a", '# head\n# A\n  # above b\n# B\n# C\nx = "a"  # tail\n'),
        ("x = [ 1_0,'b' ]", "x", [10, "b", 3], "x = [ 1_0,'b', 3 ]"),
        ("x = { a=1, b = 2 }\n", "x.b", None, "x = { a=1 }\n"),
        ("x = { a=1, b = 2 }\n", "x.a", None, "x = { b = 2 }\n"),
        ("[a]\nx = 1\n\n# of b\n[b]\n", "a.x", None, "\n# of b\n[b]\n"),
        ("[a]  # of a\nx = 1  # of x\n", "a.x", None, "# of a\n"),
        ("[a]\nx = 1\n# of b\n[b]\n", "a.y", 2, "[a]\nx = 1\ny = 2\n# of b\n[b]\n"),
        ("# Head\n\n# of a\n[a]\n", "title", "t", '# Head\ntitle = "t"\n\n# of a\n[a]\n'),
        ("load.x = 1\n[b]\n", "load.parts.9", {"y": 2}, "load.x = 1\nload.parts = [{ y = 2 }]\n[b]\n"),
        ("a.r.min = 1  # why\na.r.max = 2\n", "a.r", 3, "a.r = 3  # why\n"),
        ("[case]  # one\nx = 1\n", "case.9", {}, "[[case]]  # one\nx = 1\n\n[[case]]\n"),
        ("[[case]]\n\n[[case]]\nx = 1\n\n# of b\n[b]\n", "case.1", None, "[[case]]\n\n# of b\n[b]\n"),
        ('a = "1\u00a0m"\r\nb = 1', "c", "2\u00a0m", 'a = "1\u00a0m"\r\nb = 1\r\nc = "2 m"'),
        ("", "a.x", 1, "[a]\nx = 1\n"),
    ],
)
def test_the_text_after_an_edit(text, place, value, wanted):
    assert change(text, tuple(int(key) if key.isdigit() else key for key in place.split(".")), value) == wanted


AWKWARD = {
    "dotted": """\
# Head
title = 'a # b'  # 1
load . kind = "shaft"  # 2
front.brake.type = "disc"  # 3
# 4
  load."a.b=]".min = 1979-05-27 07:32:00  # 5
linings.mine.friction = nan
case.name = "only"  # 6
load.parts = [  # 7
    { mass = 1, at.x = 2, at.y = [] },  # 8

    # 9
    {mass=2}, {}  # 10
]
rear = { brake.type = "disc", brake.lining = [ "a", # 11
  "b" ], x = {} }  # 12
list = [ 1  # 13
       , [2, [3]]  # 14
       , "]" ,]
# 15""",
    "scattered": """\
# 1
[ load.limits . mass ]  # 2
max = 1
# 3
[[case]]
trace = '''
[brake]
x = 1''''  # 4
[brake]
text = \"\"\"a \\\"\"\" \\
  b\"\"\"\"\"

# 5
[[case.load.parts]]  # 6
\tmass = 1
# 7

[load]
kind = "\\\\"
[[case]]
[linings."HD 4.0"]
[case.duty]
x = true
[front.brake]
type = "disc"
[[load.parts]]
[rotors]
mine.density = 1
[rotors.mine.more]
# 8
""",
}
TEXTS = AWKWARD | {f"{name}, CRLF": text.replace("\n", "\r\n") for name, text in AWKWARD.items()}
TEXTS |= {path.name: path.read_text("utf-8") for path in sorted(data_folder("problems").glob("*.toml"))}
REMARK = re.compile(r" *# \d")  # on a line of its own, within brackets
VALUES = [
    "1 m",
    2,
    "a\n'b\"\n",
    [],
    ["b", "a"],
    [["x", 1]],
    {"min": 1, "max": 2},
    {},
    [{"mass": 1}, {}, {"at": {"x": 1}}],
]


def places(value, place=()):
    yield place, value
    for key, each in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        yield from places(each, (*place, key))


def edits_of(document, choose):
    for place, old in places(document):
        if place:
            yield Edit(place, None)
            if isinstance(place[-1], str):
                yield from (Edit(place, value) for value in VALUES)
        if isinstance(old, dict):
            for new in (("new",), ("new", "inner", "max"), ("parts", 99), ("linings", "HD 5"), ("case", 99)):
                yield Edit((*place, *new), {} if new[-1] in (99, "HD 5") else choose.choice(VALUES))
        if isinstance(old, list):
            yield Edit((*place, 99), {"name": "new"})
            yield Edit(place, choose.sample([*old, "new", "newer"], choose.randint(1, len(old) + 2)))


def expected(holder, place, value, above=()):
    """The same edit, on plain values."""
    key, *rest = place
    if isinstance(key, int):
        holder = holder if isinstance(holder, list) else [holder] if isinstance(holder, dict) else []
        old = holder[key] if key < len(holder) else None
    else:
        holder = holder if isinstance(holder, dict) else {}
        old = holder.get(key)
    here = (*above, key)
    new = expected(old, rest, value, here) if rest else value
    stays = isinstance(key, int) or here in (("front",), ("rear",)) or above in (("linings",), ("rotors",))
    gone = new is None or (rest and not new and not stays)
    if isinstance(key, int):
        return holder[:key] + [new] * (not gone) + holder[key + 1 :]
    return {name: each for name, each in (holder | {key: new}).items() if name != key or not gone}


def flat(document):
    return {place: type(each) if isinstance(each, dict | list) else repr(each) for place, each in places(document)}


def statements(text):
    """The lines of each, and the places that it brings into being. Only tomllib is asked."""
    found, done, lines, known = [], "", [], {()}
    for line in text.splitlines(keepends=True):
        lines.append(line)
        with suppress(tomllib.TOMLDecodeError):
            now = set(flat(tomllib.loads(done + "".join(lines))))
            if lines[0].startswith("[") and now == known:  # a header below those of its own tables
                found.append((lines, set(flat(tomllib.loads(line))) - {()}))
            else:
                found.append((lines, now - known))
            done, lines, known = done + "".join(lines), [], now
    return found


def holds_in_order(lines, some):
    rest = iter(lines)
    return all(line in rest for line in some)


@pytest.mark.parametrize("name", TEXTS)
def test_any_edit_changes_only_its_own_lines(name):
    text, choose = TEXTS[name], random.Random(name)
    document, written = tomllib.loads(text), statements(text)
    edits = list(edits_of(document, choose))
    for place, value in edits if name in AWKWARD else choose.sample(edits, min(len(edits), 60)):
        changed = change(text, place, copy.deepcopy(value))
        before, after = flat(document), flat(expected(document, place, value))
        assert flat(tomllib.loads(changed)) == after, (place, value)
        # A table that goes, or becomes a list, is part of the edit.
        above = [place[:depth] for depth in range(1, len(place))]
        own = next((each for each in above if each in before and before[each] != after.get(each)), place)
        kept, lost_headers = [], 0
        for lines, made in written:
            header = lines[0].startswith("[")
            touched = any(each[: len(own)] == own for each in made)
            bracketed = not header and any(each in made for each in above) and any(x in lines[0] for x in "[{")
            lost_headers += header and touched  # each may take a blank line along
            kept += [line.rstrip("\r\n") for line in lines if REMARK.match(line) or not (touched or bracketed)]
        assert holds_in_order(changed.splitlines(), filter(None, kept)), (place, value)
        assert changed.splitlines().count("") >= kept.count("") - lost_headers, (place, value)
        assert changed.count("\r\n") == changed.count("\n") * ("\r" in text), (place, value)
        if place not in before or not isinstance(value, dict | list | None):
            assert all(remark in changed for remark in re.findall(r"(?<=  )# .*\S", text)), (place, value)
