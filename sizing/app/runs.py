"""The searches, each in a process of its own, so that the page stays alive and a search can be stopped."""

import json
import pickle
import secrets
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import psutil

from sizing.errors import InputError
from sizing.search.outcome import Outcome

MOST_AT_ONCE, _MOST_KEPT = 2, 8
# It gets this process's path, and not the current folder, where a file of the user's could pass for a library.
_START = "import sys, json; sys.path[:] = json.loads(sys.argv[1]); from sizing.app.worker import main; main()"
_DIED = "The search's process died, for want of memory perhaps. Ask for fewer designs, and try again."


class Busy(InputError):
    pass


@dataclass
class Run:
    process: subprocess.Popen[bytes]
    state: str = "running"  # or "done", "failed" or "cancelled"
    stage: str = "Starting"
    lightest: str = ""
    faults: tuple[str, ...] = ()
    summary: dict[str, Any] | None = None
    outcome: Outcome | None = None
    report: str = ""

    def cancel(self) -> None:
        if self.state == "running":
            self.state = "cancelled"
            _kill(self.process)


def _kill(process: subprocess.Popen[bytes]) -> None:
    family: list[psutil.Process] = []
    with suppress(psutil.Error):
        family = psutil.Process(process.pid).children(recursive=True) if process.poll() is None else []
    for each in (process, *family):
        with suppress(psutil.Error, OSError):
            each.kill()


def _new_worker() -> subprocess.Popen[bytes]:
    command = [sys.executable, "-P", "-c", _START, json.dumps(sys.path)]
    # In a session of its own, Ctrl-C reaches only the server, which then stops it.
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)


class Runs:
    """One worker is kept waiting, so that a search begins at once."""

    def __init__(self) -> None:
        self._runs: dict[str, Run] = {}
        self._lock, self._closed = threading.Lock(), False
        self._waiting: subprocess.Popen[bytes] | None = _new_worker()

    def get(self, name: str) -> Run | None:
        return self._runs.get(name)

    def start(self, text: str, origin: str) -> str:
        with self._lock:
            if sum(run.state == "running" for run in self._runs.values()) >= MOST_AT_ONCE:
                raise Busy(f"{MOST_AT_ONCE} searches are running already. Wait for one to end, or cancel it.")
            ready, self._waiting = self._waiting, None
            name, run = secrets.token_urlsafe(), Run(ready if ready and ready.poll() is None else _new_worker())
            ended = [key for key, each in self._runs.items() if each.state != "running"]
            self._runs = {key: each for key, each in self._runs.items() if key not in ended[:-_MOST_KEPT]} | {name: run}
        threading.Thread(target=self._follow, args=(run, (text, origin)), daemon=True).start()
        return name

    def _follow(self, run: Run, problem: tuple[str, str]) -> None:
        with suppress(EOFError, OSError, pickle.UnpicklingError), run.process as process:
            assert process.stdin and process.stdout
            pickle.dump(problem, process.stdin)
            process.stdin.flush()
            while (news := pickle.load(process.stdout)) and run.state == "running":
                vars(run).update(news)
        if run.state == "running":
            run.faults, run.state = (_DIED,), "failed"
        with self._lock:
            if not (self._closed or self._waiting):
                self._waiting = _new_worker()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for run in self._runs.values():
                run.cancel()
            if self._waiting:
                with self._waiting as process:
                    _kill(process)
