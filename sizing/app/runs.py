"""The searches, each in a process of its own, so that the page stays alive and a search can be stopped."""

import multiprocessing
import secrets
import threading
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from sizing.advice.outcome import Outcome
from sizing.app import worker
from sizing.errors import InputError
from sizing.processes import process_pool

MOST_AT_ONCE, _MOST_KEPT = 2, 8
_DIED = "The search's process died, for want of memory perhaps. Ask for fewer designs, and try again."


class Busy(InputError):
    pass


class _Worker:
    """A pool of one, and the pipe that brings its news."""

    def __init__(self) -> None:
        self._stack, self._lock = ExitStack(), threading.Lock()
        self.news, sender = multiprocessing.Pipe(duplex=False)
        with sender:  # closed here, so that the news end when the process does
            pool = process_pool(1, may_fork=False, prepare=partial(worker.prepare, sender))
            self.executor = self._stack.enter_context(pool)

    @property
    def has_died(self) -> bool:
        """For one that is waiting: it has nothing to tell, so only its end can be read."""
        try:
            return self.news.poll()
        except OSError:  # as on Windows
            return True

    def stop(self) -> None:
        with self._lock:
            self._stack.close()


@dataclass
class Run:
    worker: _Worker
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
            self.worker.stop()


class Runs:
    """One worker is kept waiting, so that a search begins at once."""

    def __init__(self) -> None:
        self._runs: dict[str, Run] = {}
        self._lock, self._closed = threading.Lock(), False
        self._waiting: _Worker | None = _Worker()

    def get(self, name: str) -> Run | None:
        return self._runs.get(name)

    def start(self, text: str, origin: str) -> str:
        with self._lock:
            if sum(run.state == "running" for run in self._runs.values()) >= MOST_AT_ONCE:
                raise Busy(f"{MOST_AT_ONCE} searches are running already. Wait for one to end, or cancel it.")
            ready, self._waiting = self._waiting, None
            name, run = secrets.token_urlsafe(), Run(ready if ready and not ready.has_died else _Worker())
            ended = [key for key, each in self._runs.items() if each.state != "running"]
            self._runs = {key: each for key, each in self._runs.items() if key not in ended[:-_MOST_KEPT]} | {name: run}
        threading.Thread(target=self._follow, args=(run, (text, origin)), daemon=True).start()
        return name

    def _follow(self, run: Run, problem: tuple[str, str]) -> None:
        with suppress(EOFError, OSError, BrokenExecutor, RuntimeError), run.worker.news as pipe:
            run.worker.executor.submit(worker.run, *problem)  # a RuntimeError if it is cancelled already
            while run.state == "running" and (news := pipe.recv()) and run.state == "running":
                vars(run).update(news)
        run.worker.stop()
        if run.state == "running":
            run.faults, run.state = (_DIED,), "failed"
        with self._lock:
            if not (self._closed or self._waiting):
                self._waiting = _Worker()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for run in self._runs.values():
                run.cancel()
                run.worker.stop()
            if self._waiting:
                self._waiting.stop()
