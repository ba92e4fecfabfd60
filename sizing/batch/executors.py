"""Where a batch's rows are sized: on local processes or on a Dask cluster, behind one interface."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from sizing.errors import InputError, quote
from sizing.processes import process_pool

_CONNECT_SECONDS = 5
_LOST = (CancelledError, OSError)
_LEAST_CLUSTER_SLOTS = 4  # so that a cluster that is still starting has work waiting


@dataclass(frozen=True)
class Pool:
    submit: Callable[..., Future[Any]]
    slots: Callable[[], int]  # how many tasks it runs at once just now; raises if a cluster has gone


@contextmanager
def local_pool(workers: int) -> Iterator[Pool]:
    """The processes start with the first task, and again after one has died, which takes the others with it."""
    executor: Executor | None = None

    def submit(*task: Any) -> Future[Any]:
        nonlocal executor
        if executor:
            with suppress(BrokenExecutor):
                return executor.submit(*task)
        stack.close()
        executor = stack.enter_context(process_pool(workers, may_fork=False))
        return executor.submit(*task)

    with ExitStack() as stack:
        yield Pool(submit, lambda: workers)


@contextmanager
def cluster_pool(address: str, say: Callable[[str], None]) -> Iterator[Pool]:
    """Dask gives the tasks of a lost worker to another by itself."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask. In a clone of the project, run: pip install ".[dask]"') from None
    for name in ("distributed.client", "tornado.application"):  # they log a closed connection with tracebacks
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError, TypeError):
        remedy = "Check that it runs, and give its address as in tcp://HOST:8786."
        raise InputError(f"--scheduler {quote(address)}: no Dask scheduler answers there. {remedy}") from None

    def threads() -> int:
        return sum(client.nthreads().values())

    with client:
        try:
            if not threads():
                say("The cluster has no workers yet. Waiting for one; Ctrl-C stops.")
            yield Pool(client.get_executor(pure=False).submit, lambda: max(threads(), _LEAST_CLUSTER_SLOTS))
        except Exception as error:  # Dask has many errors for a scheduler that has gone
            if isinstance(error, InputError) or (client.status == "running" and not isinstance(error, _LOST)):
                raise
            remedy = "Finished rows are kept: run the same command to resume."
            raise InputError(f"--scheduler {quote(address)}: the cluster was lost. {remedy}") from None
