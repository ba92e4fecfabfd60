"""`brakesize check`."""

import json
from dataclasses import dataclass, replace
from pathlib import Path

from sizing.api import check
from sizing.errors import Faults, InputError
from sizing.model.design import Design
from sizing.reader.attachments.designs import check_table
from sizing.reader.problem_file import load_file

_LONGEST_NUMBER = 9  # digits of a design's name that JSON gives as a number


@dataclass(frozen=True)
class Options:
    as_json: bool
    table: Path | None
    row: str | None
    report: Path | None
    units: str | None
    force: bool
    fem: bool = False


def _show(design: Design, options: Options, leading: dict[str, object]) -> None:
    if options.as_json:
        print(json.dumps({**leading, **design}, allow_nan=False))
    else:
        from sizing.report import terminal

        terminal.print_check(terminal.console(), design)
    if options.report:
        from sizing.cli.export import write

        write(design, [options.report], options.force)


def _refuse_clashes(files: list[Path], options: Options) -> None:
    if len(files) > 1 and (options.table or options.report):
        raise InputError(f"{'--designs' if options.table else '--report'} goes with one problem file: give only one.")
    if options.row is not None and not options.table:
        raise InputError("--design picks a row of a table: add --designs TABLE.")
    if options.report and options.report.suffix.lower() != ".html":
        raise InputError(f"--report {options.report}: the sheet is a page. End its name with .html, and print that.")


def run(files: list[Path], options: Options) -> bool:
    """A bad file does not hide the results of the others."""
    _refuse_clashes(files, options)
    if options.table:
        return _run_table(files[0], options.table, options)
    faults, designs = Faults(), []
    for file in files:
        with faults.caught():
            designs.append(check(load_file(file, options.units), fem=options.fem))
    for number, design in enumerate(designs):
        print(end="\n" if number and not options.as_json else "")
        _show(design, options, {"file": design.problem.origin})
    faults.raise_any()
    return all(design["feasible"] for design in designs)


def _run_table(file: Path, table: Path, options: Options) -> bool:
    from sizing.cli.export import pick
    from sizing.report import terminal

    rows = check_table(load_file(file, options.units), table)
    single = options.row is not None or options.report
    if single:
        rows = [pick(rows, options.row, table)]
    if options.fem:
        rows = [replace(row, design=check(row.design, fem=True)) for row in rows]
    if single or options.as_json:
        for row in rows:
            numbered = row.name.isascii() and row.name.isdigit() and len(row.name) <= _LONGEST_NUMBER
            _show(row.design, options, {"design": int(row.name) if numbered else row.name})
    else:
        terminal.print_checked_rows(terminal.console(), [(row.name, row.design) for row in rows])
    if not options.as_json:
        print("Worked out afresh from the table's dimensions and force. An edit to a result column has no effect.")
    return all(row.design["feasible"] for row in rows)
