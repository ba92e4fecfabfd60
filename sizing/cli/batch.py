"""`brakesize batch`."""

from collections import Counter
from pathlib import Path

from sizing.batch.cases import Machine, read_family
from sizing.batch.executors import executor
from sizing.batch.run import SUMMARY, Batch
from sizing.batch.work import FEASIBLE, Finding
from sizing.cli.progress import show_progress
from sizing.errors import InputError
from sizing.problem.reader import read_document
from sizing.report import terminal
from sizing.report.outputs import Outputs
from sizing.report.table import heading

_MOST_ROWS_SHOWN = 40
_SHOWN = ("type", "lining", "front_type", "rear_type", "outer_diameter", "front_outer_diameter", "torque", "mass")


def _print_summary(batch: Batch) -> None:
    out, machines = terminal.console(), batch.family.machines[:_MOST_ROWS_SHOWN]
    findings = [batch.findings[machine.folder] for machine in machines]
    names = [name for name in _SHOWN if any(name in finding.cells for finding in findings)]
    rows = (
        (machine.name, finding.status, *(terminal.cell(finding.cells.get(name)) for name in names))
        for machine, finding in zip(machines, findings, strict=True)
    )
    terminal.print_table(out, ("name", "status", *(heading(name, batch.units) for name in names)), rows)
    counts = Counter(finding.status for finding in batch.findings.values())
    resumed = f" {batch.resumed} were done already." if batch.resumed else ""
    out.print(f"\n{len(batch.findings)} rows: {', '.join(f'{n} {status}' for status, n in counts.items())}.{resumed}")
    out.print(f"What was not checked is in the not_checked column of {SUMMARY}.")


def run(
    base: Path,
    cases: Path,
    output: Path | None,
    units: str | None,
    workers: int | None,
    scheduler: str | None,
    outputs: Outputs,
) -> set[str]:
    """Returns the statuses that occur."""
    if workers and scheduler:
        raise InputError("--workers is for local processes, and --scheduler for a cluster: give one of them.")
    family = read_family(read_document(base, units), base, cases)
    err = terminal.console(stderr=True)
    with show_progress(err) as progress, executor(workers, scheduler) as (pool, slots):

        def listen(machine: Machine, finding: Finding, kept: list[str]) -> None:
            for line in [
                *kept,
                *[f"{machine.name}: {finding.status}: {finding.message}"] * (finding.status != FEASIBLE),
            ]:
                err.print(line, soft_wrap=True)
            progress("Sizing", len(batch.findings), len(family.machines))

        batch = Batch(family, output or Path(f"{cases.stem}-results"), outputs, listen)
        batch.run(pool, slots)
    kept = batch.write_summary()
    _print_summary(batch)
    err.print(*kept, f"Wrote {SUMMARY} and a folder for each row to {batch.folder}", sep="\n", soft_wrap=True)
    return {finding.status for finding in batch.findings.values()}
