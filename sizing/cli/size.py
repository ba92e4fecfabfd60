"""`brakesize size`."""

from pathlib import Path

from sizing.cli.progress import show_progress
from sizing.problem.reader import load_file
from sizing.report import terminal
from sizing.report.folder import write_folder
from sizing.report.table import designs_csv


def run(file: Path, output: Path | None, units: str | None, workers: int | None) -> bool:
    problem = load_file(file, units)
    folder = output or Path(f"{file.stem}-results")
    with show_progress() as progress:
        from sizing.search.run import search  # scipy and pymoo load only for a file that is sound

        outcome = search(problem, workers, progress)
    terminal.print_outcome(terminal.console(), outcome)
    files = {"designs.csv": designs_csv(outcome.designs, outcome.recommended, problem.units)} if outcome.designs else {}
    messages = write_folder(folder, files, problem.search.seed)
    err = terminal.console(stderr=True)
    err.print("", *messages, f"Wrote {', '.join(files) or 'no designs'} to {folder}", sep="\n", soft_wrap=True)
    return bool(outcome.designs)
