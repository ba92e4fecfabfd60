"""The `brakesize` command. Each subcommand imports its work only when it runs, so that --help is quick."""

import gc
import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from sizing.cli.exits import BAD_INPUT, CRASHED, FEASIBLE, INFEASIBLE, run_and_exit

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)


class Units(StrEnum):
    si = "si"
    inch = "inch"


class Picture(StrEnum):
    png = "png"
    svg = "svg"


RowOption = Annotated[str | None, typer.Option("--design", help="The row of that table [the recommended one].")]
CommaOption = Annotated[bool, typer.Option("--decimal-comma", help="Write CSV with semicolons and decimal commas.")]
FolderOption = Annotated[Path | None, typer.Option("--output", "-o", help="Folder for the results [NAME-results].")]
WorkersOption = Annotated[int | None, typer.Option(min=1, max=256, help="Processes; the result is the same.")]
ForceOption = Annotated[bool, typer.Option("--force", help="Replace a file that exists.")]
FemOption = Annotated[bool, typer.Option("--fem", help="Also solve the rotor by finite elements, and compare.")]
UnitsOption = Annotated[
    Units | None, typer.Option(help="Units of the output, in place of the file's.", case_sensitive=False)
]


def _show_version(wanted: bool) -> None:
    if wanted:
        import sizing

        print(f"brakesize {sizing.__version__}")
        raise typer.Exit


@app.callback()
def brakesize(
    version: Annotated[bool, typer.Option("--version", help="Show the version.", callback=_show_version)] = False,
) -> None:
    """Size friction brakes from requirements. Start with `brakesize serve`, or `brakesize new`.

    Exit status: 0 feasible, 1 a limit fails or nothing fits, 2 bad input, 3 the program failed.
    """


@app.command()
def serve(
    file: Annotated[Path | None, typer.Argument(help="A problem file to begin with.", readable=False)] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="On this machine [8642, or the next free].")
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the page.")] = True,
) -> None:
    """Size and check brakes in a form in the browser."""
    from sizing.cli.serve import run

    run(file, port, browser)


@app.command()
def size(
    file: Annotated[Path, typer.Argument(help="The problem file.", readable=False)],
    output: FolderOption = None,
    units: UnitsOption = None,
    workers: WorkersOption = None,
    report: Annotated[bool, typer.Option(help="Write report.html.")] = True,
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Also write a workbook, designs.xlsx.")] = False,
    plot: Annotated[list[Picture] | None, typer.Option(help="Also write the front as a picture.")] = None,
    decimal_comma: CommaOption = False,
) -> None:
    """Search for the brakes that meet a problem's limits."""
    from sizing.cli.size import run
    from sizing.report.outputs import Outputs

    outputs = Outputs(report, xlsx, tuple(map(str, plot or ())), decimal_comma)
    raise typer.Exit(FEASIBLE if run(file, output, units, workers, outputs) else INFEASIBLE)


@app.command()
def batch(
    base: Annotated[Path, typer.Argument(help="The problem file that the rows vary.", readable=False)],
    cases: Annotated[Path, typer.Argument(help="CSV or .xlsx: a row per machine, a column per key.", readable=False)],
    output: FolderOption = None,
    units: UnitsOption = None,
    workers: WorkersOption = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    report: Annotated[bool, typer.Option(help="Write report.html for each row.")] = False,
    decimal_comma: CommaOption = False,
) -> None:
    """Size a brake for each row of a table. Run it again to resume."""
    from sizing.batch import work
    from sizing.cli.batch import run
    from sizing.report.outputs import Outputs

    statuses = run(base, cases, output, units, workers, scheduler, Outputs(report, decimal_comma=decimal_comma))
    exits = {work.FEASIBLE: FEASIBLE, work.INFEASIBLE: INFEASIBLE, work.BAD_INPUT: BAD_INPUT, work.FAILED: CRASHED}
    raise typer.Exit(max((exits[status] for status in statuses), default=FEASIBLE))


@app.command()
def check(
    files: Annotated[list[Path], typer.Argument(help="Problem files that each fix one brake.", readable=False)],
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line, in coherent SI.")] = False,
    designs: Annotated[Path | None, typer.Option(help="Check each row of this table instead.", readable=False)] = None,
    design: RowOption = None,
    report: Annotated[Path | None, typer.Option(help="Write a calculation sheet to this .html file.")] = None,
    force: ForceOption = False,
    units: UnitsOption = None,
    fem: FemOption = False,
) -> None:
    """Evaluate given brakes against their limits."""
    from sizing.cli.check import Options, run

    options = Options(as_json, designs, design, report, units, force, fem)
    raise typer.Exit(FEASIBLE if run(files, options) else INFEASIBLE)


@app.command()
def select(
    file: Annotated[Path, typer.Argument(help="The problem file.", readable=False)],
    catalogue: Annotated[Path, typer.Argument(help="CSV or .xlsx: a row per brake, with its torque.", readable=False)],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write every verdict to this .csv.")] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="NAME=HEADER", help="Read this column as that figure. Can be repeated.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line, in coherent SI.")] = False,
    force: ForceOption = False,
    units: UnitsOption = None,
    decimal_comma: CommaOption = False,
) -> None:
    """Rank the brakes of a maker's catalogue that meet a problem's limits."""
    from sizing.cli.select import run

    raise typer.Exit(
        FEASIBLE if run(file, catalogue, column or [], output, units, force, decimal_comma, as_json) else INFEASIBLE
    )


@app.command()
def fit(
    file: Annotated[Path, typer.Argument(help="A problem file with one brake and its log.", readable=False)],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the fitted problem to this .toml.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(help="Write the plot to this .png or .svg [beside that file].")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object, in coherent SI.")] = False,
    force: ForceOption = False,
    units: UnitsOption = None,
) -> None:
    """Fit the model of heat to a log's measured temperatures."""
    from sizing.cli.fit import run

    run(file, output, plot, as_json, units, force)


@app.command()
def export(
    file: Annotated[Path, typer.Argument(help="The problem file.", readable=False)],
    output: Annotated[list[Path], typer.Option("--output", "-o", help="NAME.toml, .dxf, .svg or .html; repeatable.")],
    designs: Annotated[Path | None, typer.Option(help="Take the design from this table.", readable=False)] = None,
    design: RowOption = None,
    force: ForceOption = False,
    units: UnitsOption = None,
    fem: FemOption = False,
) -> None:
    """Write one design as a fixed problem file, a DXF outline, a drawing or a calculation sheet."""
    from sizing.cli.export import run

    raise typer.Exit(FEASIBLE if run(file, output, designs, design, units, force, fem) else INFEASIBLE)


@app.command()
def new(
    template: Annotated[str | None, typer.Argument(help="Leave out to list the templates.")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="File to write [TEMPLATE.*].")] = None,
) -> None:
    """Write a problem file to start from."""
    from sizing.cli.templates import run

    run(template, output)


@app.command()
def materials(units: UnitsOption = None) -> None:
    """Print the linings, rotor materials and standard sizes."""
    from sizing.cli.materials import run

    run("inch" if units == Units.inch else "si")


_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # Python's 700 would scan all that is imported, over and over
_HEAP_TO_KEEP = 24 << 20  # bytes


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix here is large enough, and threads prevent a fork
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    bytes(_HEAP_TO_KEEP)  # once glibc has freed so large a block, it stops handing back smaller ones
    run_and_exit(lambda: app(prog_name="brakesize"))
