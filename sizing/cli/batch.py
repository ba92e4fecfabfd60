"""`brakesize batch`."""

from collections import Counter
from functools import partial
from pathlib import Path

from loky import cpu_count

from sizing.batch.executors import cluster_pool, local_pool
from sizing.batch.machines import Machine, read_machines
from sizing.batch.run import SUMMARY, Batch
from sizing.batch.work import FEASIBLE, Finding
from sizing.cli.progress import show_progress
from sizing.errors import InputError
from sizing.reader.problem_file import read_document
from sizing.report import terminal
from sizing.report.outputs import Outputs
from sizing.report.table import heading

_MOST_ROWS_SHOWN = 40
_SHOWN = ("type", "lining", "front_type", "rear_type", "outer_diameter", "front_outer_diameter", "torque", "mass")


def _print_summary(batch: Batch) -> None:
    out, machines = terminal.console(), batch.table.machines[:_MOST_ROWS_SHOWN]
    findings = [batch.findings[machine.folder] for machine in machines]
    names = [name for name in _SHOWN if any(name in finding.cells for finding in findings)]
    rows = (
        (machine.name, finding.status, *(terminal.cell(finding.cells.get(name)) for name in names))
        for machine, finding in zip(machines, findings, strict=True)
    )
    terminal.print_table(out, ("name", "status", *(heading(name, batch.units) for name in names)), rows)
    total = len(batch.findings)
    if total > len(machines):
        out.print(f"\nThese are the first {len(machines)} rows. All are in {SUMMARY}.")
    counts = Counter(batch.findings[machine.folder].status for machine in batch.table.machines)
    resumed = f" Done already: {batch.resumed}." if batch.resumed else ""
    out.print(f"\nOf {total}: {', '.join(f'{n} {status}' for status, n in counts.items())}.{resumed}")
    if noted := sum(each.status == FEASIBLE and bool(each.message) for each in batch.findings.values()):
        out.print(f"Feasible with a warning or a note: {noted}. See the message column of {SUMMARY}.")
    if counts[FEASIBLE]:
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
    if workers and scheduler is not None:
        raise InputError("--workers is for local processes, and --scheduler for a cluster: give one of them.")
    if scheduler is not None and not scheduler.strip():
        raise InputError("--scheduler is empty. Give an address as in tcp://HOST:8786, or leave the option out.")
    table = read_machines(read_document(base, units), base, cases)
    err = terminal.console(stderr=True)
    say = partial(err.print, soft_wrap=True)
    place = cluster_pool(scheduler, say) if scheduler else local_pool(min(workers or cpu_count(), len(table.machines)))
    with show_progress(err) as progress, place as pool:

        def listen(machine: Machine, finding: Finding, kept: list[str]) -> None:
            for line in kept:
                say(line)
            if finding.status != FEASIBLE:
                say(f"{machine.name}: {finding.status}: {finding.message}")
            progress("Sizing", len(batch.findings), len(table.machines))

        batch = Batch(table, output or Path(f"{cases.stem}-results"), outputs, listen)
        batch.run(pool)
    kept = batch.write_summary()
    _print_summary(batch)
    say(*kept, f"Wrote {SUMMARY} and a folder for each sized row to {batch.folder}", sep="\n")
    return {finding.status for finding in batch.findings.values()}
