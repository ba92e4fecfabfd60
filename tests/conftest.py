import sys
from types import SimpleNamespace

import pytest

from sizing.cli import main


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs `brakesize` in an empty folder. An exception that would be a traceback fails the test."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["brakesize", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        out, err = capsys.readouterr()
        return SimpleNamespace(status=stop.value.code or 0, out=out, err=err)

    return run
