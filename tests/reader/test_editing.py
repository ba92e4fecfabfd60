import tomllib

import pytest

from sizing.errors import InputError
from sizing.reader.editing import Edit, edited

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
