"""`brakesize size`."""

from pathlib import Path

from sizing.cli.progress import show_progress
from sizing.problem.reader import load_file
from sizing.report import terminal
from sizing.report.folder import Outputs, write_results


def run(file: Path, output: Path | None, units: str | None, workers: int | None, outputs: Outputs) -> bool:
    problem = load_file(file, units)
    folder = output or Path(f"{file.stem}-results")
    with show_progress() as progress:
        from sizing.search.run import search  # scipy and pymoo load only for a file that is sound

        outcome = search(problem, workers, progress)
    terminal.print_outcome(terminal.console(), outcome)
    terminal.console(stderr=True).print("", *write_results(folder, outcome, outputs), sep="\n", soft_wrap=True)
    return bool(outcome.designs)
