"""The manual's links lead somewhere, and its guide can be followed."""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_guide_gives_the_brake_that_it_says(command):
    guide = (ROOT / "docs" / "guide.md").read_text("utf-8")
    new, *rest = (shlex.split(line, comments=True)[1:] for line in re.findall(r"^brakesize .*", guide, re.MULTILINE))
    command(*new)
    file = Path("conveyor.toml")
    file.write_text(file.read_text().replace("[load]", '[load]\ndelay = "0.3 s"'))
    rest = rest[: rest.index(["new", "test_day"])]  # the vehicle's steps have tests of their own
    runs = [command(*arguments) for arguments in rest]
    assert [run.status for run in runs] == [0] * len(rest)
    assert f"is a {re.search(r'Recommended: simplex drum brake, (.*? mm)', runs[0].out)[1]} drum" in guide
