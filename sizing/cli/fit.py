"""`brakesize fit`."""

import json
import sys
from pathlib import Path

from sizing.errors import InputError
from sizing.files import read_text, write_files
from sizing.files.writing import refuse_taken
from sizing.model.fitting.fit import fit
from sizing.model.given import check_problem
from sizing.reader.editing.edits import Edit, edited
from sizing.reader.editing.inlining import standing_alone
from sizing.reader.problem_file import load_file
from sizing.report.fit import print_fit, record
from sizing.report.terminal import console


def run(file: Path, output: Path | None, plot: Path | None, as_json: bool, units: str | None, force: bool) -> None:
    if output and output.suffix.lower() != ".toml":
        raise InputError(f"-o {output}: this is the fitted problem file. End its name with .toml.")
    plot = plot or (output and output.with_suffix(".png"))
    if plot and plot.suffix.lower() not in (".png", ".svg"):
        raise InputError(f"--plot {plot}: end its name with .png or .svg.")
    refuse_taken(filter(None, (output, plot)), force)
    found, files = fit(check_problem(load_file(file, units))), dict[Path, str | bytes]()
    if output:
        moved = output.resolve().parent != file.absolute().parent.resolve()  # away from the files that it names
        text = standing_alone(file) if moved else read_text(file)
        files[output] = edited(text, [Edit(*each) for each in found.entries()], str(file))
    if plot:
        from sizing.report.fit.plot import plot_fit
        from sizing.report.plots import picture

        files[plot] = picture(plot_fit(found), plot.suffix.lower()[1:])
    if as_json:
        print(json.dumps({"file": str(file), **record(found)}, allow_nan=False))
    else:
        print_fit(console(), found)
    write_files(files)
    hint = "Add -o FITTED.toml for the problem with these factors in it, and a plot."
    print(f"Wrote {', '.join(map(str, files))}" if files else hint, file=sys.stderr)
