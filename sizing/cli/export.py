"""`brakesize export`, and the writing of one design for `check --report`."""

import sys
from collections.abc import Sequence
from pathlib import Path

from sizing.api import check
from sizing.errors import InputError, quote
from sizing.files import write_files
from sizing.files.writing import refuse_taken
from sizing.model.design import Design
from sizing.reader.attachments.designs import CheckedRow, check_table
from sizing.reader.problem_file import load_file
from sizing.report import words
from sizing.report.export import design_files


def pick(rows: Sequence[CheckedRow], name: str | None, table: Path) -> CheckedRow:
    """The row of that name; else the only one, or the one marked as recommended."""
    if name is not None:
        matching = [row for row in rows if row.name == name.strip()]
        fault = f"{len(matching)} rows are design {quote(name)}. They run from {rows[0].name} to {rows[-1].name}."
    else:
        matching = [row for row in rows if row.recommended or len(rows) == 1]
        fault = f"{len(matching)} rows are marked as recommended. Choose one with --design NUMBER."
    if len(matching) != 1:
        raise InputError(f"{table}: {fault}")
    return matching[0]


def write(design: Design, paths: Sequence[Path], force: bool) -> None:
    files = {name: content for path in paths for name, content in design_files(design, path).items()}
    refuse_taken(files, force)
    write_files(files)
    print(f"Wrote {', '.join(map(str, files))}", file=sys.stderr)


def run(
    file: Path, outputs: list[Path], table: Path | None, name: str | None, units: str | None, force: bool, fem: bool
) -> bool:
    problem = load_file(file, units)
    if name is not None and table is None:
        raise InputError("--design picks a row of a table: add --designs TABLE.")
    if fem and not any(path.suffix.lower() == ".html" for path in outputs):
        raise InputError("--fem adds to the calculation sheet: add -o NAME.html.")
    design = check(pick(check_table(problem, table), name, table).design if table else problem, fem=fem)
    write(design, outputs, force)
    for failure in words.failures(design):
        print(f"This brake is not feasible: {failure}", file=sys.stderr)
    return bool(design["feasible"])
