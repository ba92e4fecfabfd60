"""`brakesize select`."""

import json
import sys
from pathlib import Path

from sizing.errors import InputError, quote
from sizing.files import write_file
from sizing.files.writing import refuse_taken
from sizing.model.judging.selection import select
from sizing.reader.attachments.catalogue import read_catalogue
from sizing.reader.problem_file import load_file
from sizing.report.selection import print_selection, records, selection_csv
from sizing.report.terminal import console


def _refuse_output(output: Path, inputs: tuple[Path, ...], force: bool) -> None:
    if output.suffix.lower() != ".csv":
        raise InputError(f"-o {output}: the table is written as CSV. End its name with .csv.")
    if output.exists() and any(output.samefile(each) for each in inputs):
        raise InputError(f"-o {output}: this file is the input. Choose another name.")
    refuse_taken([output], force)


def _columns(options: list[str]) -> dict[str, str]:
    if wrong := [each for each in options if "=" not in each]:
        raise InputError(f'--column {quote(wrong[0])}: write NAME=HEADER, as in --column "torque=Mb".')
    return {name: header for name, _, header in (each.partition("=") for each in options)}


def run(
    file: Path,
    catalogue: Path,
    columns: list[str],
    output: Path | None,
    units: str | None,
    force: bool,
    comma: bool,
    as_json: bool,
) -> bool:
    if comma and not output:
        raise InputError("--decimal-comma is for the CSV: add -o NAME.csv.")
    selection = select(load_file(file, units), read_catalogue(catalogue, columns=_columns(columns)))
    if output:
        _refuse_output(output, (file, catalogue), force)
        write_file(output, selection_csv(selection, comma))
    if as_json:
        for record in records(selection):
            print(json.dumps(record, allow_nan=False))
    else:
        print_selection(console(), selection)
    if output:
        print(f"Wrote {output}", file=sys.stderr)
    return bool(selection.passing)
