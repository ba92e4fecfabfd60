"""Runs a batch. Each row's folder is written as soon as it is done, so a batch that is run again resumes."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple

from sizing.batch.executors import Pool
from sizing.batch.machines import Machine, MachineTable
from sizing.batch.work import FAILED, Finding, Work, refusal, size_row
from sizing.errors import InputError
from sizing.faults import explain
from sizing.files import csv_text
from sizing.problem import Problem
from sizing.reader.writer import resolved_problem
from sizing.report.folder import is_whole, read_record, write_folder
from sizing.report.outputs import Outputs, versions
from sizing.report.table import heading, merged_columns
from sizing.units import System

SUMMARY = "summary.csv"
_QUEUED_PER_SLOT = 2  # enough to keep every worker busy, and few enough to keep memory flat

_SECONDS_BETWEEN_LOOKS = 5  # at a cluster, which may have grown or gone
_DIED = "Its process died each time, for want of memory perhaps. Try fewer workers, or fewer designs."

Listener = Callable[[Machine, Finding, list[str]], None]  # told of each row, and of any older files that were kept


class _Job(NamedTuple):
    machine: Machine
    problem: Problem
    fingerprint: str


@dataclass
class Batch:
    table: MachineTable
    folder: Path
    outputs: Outputs
    listener: Listener
    findings: dict[str, Finding] = field(default_factory=dict)  # by the machine's folder
    resumed: int = 0
    units: System = "si"

    def _fingerprint(self, problem: Problem) -> str:
        """All that the results depend on."""
        return hashlib.sha256(
            json.dumps([resolved_problem(problem), asdict(self.outputs), versions()]).encode()
        ).hexdigest()

    def _settle(self, machine: Machine, finding: Finding, work: Work | None = None, fingerprint: str = "") -> None:
        folder, kept = self.folder / machine.folder, []
        if work and work.files:
            kept = write_folder(
                folder, work.files, {**work.record, "fingerprint": fingerprint, "summary": asdict(finding)}
            )
        elif not finding.sized and read_record(folder):
            kept = write_folder(folder, {}, {})  # an earlier run's results are not this row's
        self.findings[machine.folder] = finding
        self.listener(machine, finding, kept)

    def _earlier_finding(self, machine: Machine, fingerprint: str) -> Finding | None:
        folder = self.folder / machine.folder
        record = read_record(folder)
        try:
            return Finding(**record["summary"]) if record["fingerprint"] == fingerprint and is_whole(folder) else None
        except (KeyError, TypeError):
            return None

    def _to_do(self) -> Iterator[_Job]:
        for machine in self.table.machines:
            try:
                problem = self.table.problem(machine)
                self.units, fingerprint = problem.units, self._fingerprint(problem)
            except InputError as error:
                self._settle(machine, refusal(error))
                continue
            except Exception as error:  # as in `_collect`
                self._settle(machine, Finding(FAILED, explain(error), {}))
                continue
            if earlier := self._earlier_finding(machine, fingerprint):
                self.resumed += 1
                self._settle(machine, earlier)
            else:
                yield _Job(machine, problem, fingerprint)

    def _collect(self, running: dict[Future[Work], _Job], lost: list[_Job]) -> None:
        for future in wait(running, _SECONDS_BETWEEN_LOOKS, return_when=FIRST_COMPLETED).done:
            job = running.pop(future)
            try:
                work = future.result()
            except CancelledError:
                raise
            except BrokenExecutor:
                lost.append(job)
            except Exception as error:  # whatever one row runs into must not cost the others
                self._settle(job.machine, Finding(FAILED, explain(error), {}))
            else:
                self._settle(job.machine, work.finding, work, job.fingerprint)

    def _attempt(self, jobs: Iterable[_Job], pool: Pool) -> list[_Job]:
        """Returns the jobs that were under way when a process died."""
        running: dict[Future[Work], _Job] = {}
        lost: list[_Job] = []
        for job in jobs:
            running[pool.submit(size_row, job.problem, self.outputs)] = job
            while len(running) >= _QUEUED_PER_SLOT * pool.slots():
                self._collect(running, lost)
        while running and pool.slots():
            self._collect(running, lost)
        return lost

    def run(self, pool: Pool) -> None:
        """A row that is lost twice is tried alone, so that only one that kills its own process fails."""
        lost = self._attempt(self._to_do(), pool)
        for job in self._attempt(lost, pool):
            if self._attempt([job], pool):
                self._settle(job.machine, Finding(FAILED, _DIED, {}))

    def write_summary(self) -> list[str]:
        """A row per machine, in the table's order. Returns a sentence for each older file that was kept."""
        given = [*self.table.remarks, *self.table.columns]
        names = merged_columns(list(self.findings[each.folder].cells) for each in self.table.machines)
        header = ["name", "status", *(column.header for column in given), "message", "folder"]
        header += [heading(name, self.units) for name in names]

        def row(machine: Machine) -> list[object]:
            finding = self.findings[machine.folder]
            inputs = (machine.row.as_shown(column.name) for column in given)
            folder = machine.folder if finding.sized else ""
            return [machine.name, finding.status, *inputs, finding.message, folder, *map(finding.cells.get, names)]

        summary = csv_text(header, map(row, self.table.machines), decimal_comma=self.outputs.decimal_comma)
        return write_folder(self.folder, {SUMMARY: summary}, {"versions": versions()})
