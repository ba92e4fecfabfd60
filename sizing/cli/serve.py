"""`brakesize serve`."""

import errno
import os
import socket
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

import uvicorn

from sizing.app.guard import LOOPBACK
from sizing.app.routes import application
from sizing.app.uploads import opened
from sizing.errors import InputError

USUAL_PORT, _SPARE_PORTS = 8642, 20  # always the same if it can be, as the browser keeps typed work by address
_SECONDS_TO_FINISH = 2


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
    with _listen(port) as listener:
        port = listener.getsockname()[1]
        address = f"http://{LOOPBACK}:{port}/"
        settings = {"log_level": "error", "ws": "none", "proxy_headers": False, "server_header": False}
        config = uvicorn.Config(application(port, problem), timeout_graceful_shutdown=_SECONDS_TO_FINISH, **settings)  # type: ignore[arg-type]
        print(f"brakesize is at {address}  (Ctrl-C stops it; the browser keeps what you typed)", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])
