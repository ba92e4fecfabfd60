"""Progress on stderr: a bar in a terminal, and a line now and then in a log."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console

_SECONDS_BETWEEN_LINES = 3.0


@contextmanager
def show_progress(err: Console) -> Iterator[Callable[[str, int, int], None]]:
    """Gives a function to call with the stage, the tasks done and the tasks in all."""
    if err.is_terminal:
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

        columns = (
            TextColumn("{task.description}", markup=False),
            BarColumn(),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
        )
        bar = Progress(*columns, console=err, transient=True)
        task = bar.add_task("Starting", total=None)

        def advance(stage: str, done: int, total: int) -> None:
            bar.update(task, description=stage, completed=done, total=total)
            bar.tasks[0].finished_time = None  # the clock runs on through the stages
            bar.start()  # only now, as its thread would keep the workers from being forked

        try:
            yield advance
        finally:
            bar.stop()
        return
    last = time.monotonic()

    def log(stage: str, done: int, total: int) -> None:
        nonlocal last
        if time.monotonic() - last > _SECONDS_BETWEEN_LINES:
            last = time.monotonic()
            err.print(f"{stage}: {done} of {total}")

    yield log
