"""`brakesize check`."""

import json
from pathlib import Path

from sizing.errors import InputError
from sizing.problem.design import Design
from sizing.problem.fields import Faults
from sizing.problem.given import check_problem, check_table
from sizing.problem.reader import load_file


def _print_json(design: Design, /, **leading: object) -> None:
    print(json.dumps({**leading, **design}, allow_nan=False))


def run(files: list[Path], as_json: bool, table: Path | None, units: str | None) -> bool:
    """A bad file does not hide the results of the others."""
    if table:
        if len(files) > 1:
            raise InputError("--designs goes with one problem file: the one that the table was made from.")
        return _run_table(files[0], as_json, table, units)
    faults, designs = Faults(), []
    for file in files:
        with faults.caught():
            designs.append(check_problem(load_file(file, units)))
    for number, design in enumerate(designs):
        if as_json:
            _print_json(design, file=design.problem.origin)
        else:
            from sizing.report import terminal

            print(end="\n" if number else "")
            terminal.print_check(terminal.console(), design)
    faults.raise_any()
    return all(design["feasible"] for design in designs)


def _run_table(file: Path, as_json: bool, table: Path, units: str | None) -> bool:
    rows = check_table(load_file(file, units), table)
    if as_json:
        for name, design in rows:
            _print_json(design, design=int(name) if name.isascii() and name.isdigit() and len(name) < 10 else name)
    else:
        from sizing.report import terminal

        terminal.print_checked_rows(terminal.console(), rows)
    return all(design["feasible"] for _, design in rows)
