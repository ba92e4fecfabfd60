"""How the command ends. Status 1 is a verdict on the brake, so nothing else may end with it."""

import errno
import gc
import io
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

import typer

from sizing.errors import InputError

FEASIBLE, INFEASIBLE, BAD_INPUT, CRASHED = 0, 1, 2, 3
INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE

# Files explain their own faults, so these are the output's: a full disk, or on Windows a closed pipe (EINVAL).
_OUTPUT_FAULTS = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EBADF, errno.EINVAL}
_INTERRUPTED = "Interrupted. What was written before is whole, and a batch resumes if run again."


def run_and_exit(command: Callable[[], object]) -> NoReturn:
    _prepare_streams()
    try:
        status = _status_of(command)
        sys.stdout.flush()
        lines = [_INTERRUPTED] if status == INTERRUPTED else []
    except BaseException as error:
        status, lines = _ending(error)
    for stream, text in ((sys.stdout, ""), (sys.stderr, "".join(f"{line}\n" for line in lines))):
        try:
            stream.write(text)
            stream.flush()
        except OSError:
            with suppress(OSError):  # or Python would try again on exit, and change the status
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()  # or Python would go through every object once more on its way out
    sys.exit(status)


def _prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # the caller closed it, and wants only the status
            stream = os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")
            setattr(sys, name, stream)
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old code page lacks some of the symbols


def _status_of(command: Callable[[], object]) -> int:
    """typer and rich exit with 1 on a closed pipe or an EOFError. This raises what they caught."""
    try:
        command()
    except SystemExit as stop:
        status, caught = stop.code or FEASIBLE, stop.__context__
        if isinstance(status, int) and (status != INFEASIBLE or isinstance(caught, typer.Exit)):
            return status
        if isinstance(caught, typer.Abort):
            caught = caught.__context__
        if caught is None:
            raise
        raise caught from caught.__cause__
    return FEASIBLE


def _ending(error: BaseException) -> tuple[int, list[str]]:
    """The status, and the lines for standard error."""
    if isinstance(error, InputError):
        return BAD_INPUT, [f"error: {fault}" for fault in error.faults]
    if isinstance(error, KeyboardInterrupt):  # typer turns Ctrl-C into a status only once it has started
        return INTERRUPTED, [_INTERRUPTED]
    if isinstance(error, BrokenPipeError):
        return PIPE_CLOSED, []
    if isinstance(error, OSError) and error.errno in _OUTPUT_FAULTS:
        return BAD_INPUT, [f"error: {error.strerror}. Check where the output goes."]
    from sizing.faults import explain  # only now, so that --help is quick

    return CRASHED, [f"error: {explain(error)}"]
