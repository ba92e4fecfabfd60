"""Where a batch's rows are sized: on local processes or on a Dask cluster, behind one interface."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

from sizing.errors import InputError, quote
from sizing.search.crew import process_pool

_CONNECT_SECONDS = 10
_LEAST_CLUSTER_SLOTS = 4  # so that a cluster that is still starting has work waiting


@contextmanager
def _on_cluster(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask. In a clone of the project, run: pip install ".[dask]"') from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError):
        remedy = "Check that it runs, and give its address as in tcp://HOST:8786."
        raise InputError(f"--scheduler {quote(address)}: no Dask scheduler answers there. {remedy}") from None
    with client:
        # Dask gives the tasks of a lost worker to another by itself.
        yield client.get_executor(pure=False), max(sum(client.nthreads().values()), _LEAST_CLUSTER_SLOTS)


@contextmanager
def executor(workers: int | None, scheduler: str | None) -> Iterator[tuple[Executor, int]]:
    """An executor, and how many tasks it runs at once."""
    if scheduler:
        with _on_cluster(scheduler) as cluster:
            yield cluster
    else:
        from loky import cpu_count

        count = workers or cpu_count()
        with process_pool(count) as pool:
            yield pool, count
