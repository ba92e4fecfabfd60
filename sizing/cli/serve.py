"""`brakesize serve`."""

import errno
import os
import socket
import threading
import webbrowser
from contextlib import closing, suppress
from pathlib import Path
from types import FrameType

import uvicorn

from sizing.app.guard import LOOPBACK
from sizing.app.routes import application
from sizing.app.runs import Runs
from sizing.errors import InputError
from sizing.reader.editing.inlining import opened

USUAL_PORT, _SPARE_PORTS = 8642, 20  # always the same if it can be, as the browser keeps typed work by address


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, runs: Runs) -> None:
        super().__init__(config)
        self._runs = runs

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """Stops the searches, and waits for no request: none writes anything, and a thread cannot be interrupted."""
        if not self.should_exit:  # a second Ctrl-C would wait for the first one's lock
            self.should_exit = True
            self._runs.close()
            os._exit(0)


def _listen(port: int | None) -> socket.socket:
    for each in range(USUAL_PORT, USUAL_PORT + _SPARE_PORTS) if port is None else [port]:
        try:
            listener = socket.create_server((LOOPBACK, each))
        except OSError as error:
            cause = (
                "is in use" if error.errno == errno.EADDRINUSE else f"cannot be had ({os.strerror(error.errno or 0)})"
            )
            continue
        if port is None and each != USUAL_PORT:
            print(f"Port {USUAL_PORT} {cause}, so this is {each}. Work typed at the other address stays there.")
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each answer waits 40 ms for its last packet
        return listener
    raise InputError(f"port {each} {cause}. Choose another with --port, or stop the program that has it.")


def run(file: Path | None, port: int | None, browser: bool) -> None:
    problem = {"name": file.name, "text": opened(file)} if file else None
    # Python clears up after a search that is stopped, and need not say so.
    os.environ.setdefault("PYTHONWARNINGS", "ignore:resource_tracker")
    with _listen(port) as listener, closing(Runs()) as runs:
        port = listener.getsockname()[1]
        address = f"http://{LOOPBACK}:{port}/"
        settings = {"log_level": "error", "ws": "none", "proxy_headers": False, "server_header": False}
        config = uvicorn.Config(application(port, runs, problem), **settings)  # type: ignore[arg-type]
        print(f"brakesize is at {address}  (Ctrl-C stops it; the browser keeps what you typed)", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        with suppress(KeyboardInterrupt):
            _Server(config, runs).run([listener])
