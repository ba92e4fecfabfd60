import os
import shutil
import sys
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright
from served import Server

from sizing.cli import main


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs `brakesize` in an empty folder. A crash fails the test, unless it is expected."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, may_crash=False):
        monkeypatch.setattr(sys, "argv", ["brakesize", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        out, err = capsys.readouterr()
        assert may_crash or "fault of the program" not in out + err, err
        return SimpleNamespace(status=stop.value.code or 0, out=out, err=err)

    return run


@pytest.fixture(scope="module")
def browser():
    name = os.environ.get("BRAKESIZE_CHROMIUM")
    path = next(filter(None, map(shutil.which, [name] if name else ["chromium", "chromium-browser"])), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("BRAKESIZE_REQUIRE_BROWSER") == "1" else pytest.skip
        give_up(f"no browser: {name or 'chromium'} was not found. Install it, or set BRAKESIZE_CHROMIUM to its path.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """`brakesize serve`, in an empty `folder`."""
    folder = tmp_path_factory.mktemp("served")
    with Server(folder=folder) as served:
        served.folder = folder
        yield served
