"""`brakesize size`."""

from pathlib import Path

from sizing.cli.progress import show_progress
from sizing.files import check_writable
from sizing.model.design import Design
from sizing.reader.problem_file import load_file
from sizing.report import brief, naming, terminal
from sizing.report.folder import RECORD, write_folder
from sizing.report.outputs import Outputs, preparations, record_of, result_files


def run(file: Path, output: Path | None, units: str | None, workers: int | None, outputs: Outputs) -> bool:
    problem = load_file(file, units)
    folder = output or Path(f"{file.stem}-results")
    check_writable(folder, [*outputs.names, RECORD])
    err = terminal.console(stderr=True)

    def announce(design: Design) -> None:
        mass = naming.figure(design, "mass")
        err.print(f"Lightest brake: {brief.what_it_is(design)}; {mass}. Now for the rest of the front.", soft_wrap=True)

    with show_progress(err) as progress:
        from sizing.advice.run import search

        outcome = search(problem, workers, progress, announce, preparations(outputs))
    files = result_files(outcome, outputs, share=workers != 1)
    try:
        kept = write_folder(folder, files, record_of(outcome))
    finally:  # a full disk must not cost the summary, nor a closed pipe the files
        terminal.print_outcome(terminal.console(), outcome)
    err.print("", *kept, f"Wrote {', '.join(files)} to {folder}", sep="\n", soft_wrap=True)
    return bool(outcome.designs)
