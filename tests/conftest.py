import sys
from types import SimpleNamespace

import pytest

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
