"""Runs a batch. Each row's folder is written as soon as it is done, so a batch that is run again resumes."""

import hashlib
import json
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Executor, Future, wait
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from sizing.batch.cases import Family, Machine
from sizing.batch.work import FAILED, Finding, Work, refusal, size_row
from sizing.errors import InputError
from sizing.files import csv_text
from sizing.problem.definition import Problem
from sizing.problem.writer import resolved_problem
from sizing.report import table
from sizing.report.folder import is_whole, read_record, write_folder
from sizing.report.outputs import Outputs, versions
from sizing.units import System

SUMMARY = "summary.csv"
_QUEUED_PER_SLOT = 2  # enough to keep every worker busy, and few enough to keep memory flat

Listener = Callable[[Machine, Finding, list[str]], None]  # told of each row, and of any older files that were kept


@dataclass
class Batch:
    family: Family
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

    def _settle(self, machine: Machine, finding: Finding, work: Work | None = None, **record: Any) -> None:
        folder, kept = self.folder / machine.folder, []
        if work and work.files:
            kept = write_folder(folder, work.files, {**work.record, **record, "summary": asdict(finding)})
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

    def _to_do(self) -> Iterator[tuple[Machine, Problem, str]]:
        for machine in self.family.machines:
            try:
                problem = self.family.problem(machine)
            except InputError as error:
                self._settle(machine, refusal(error))
                continue
            self.units, fingerprint = problem.units, self._fingerprint(problem)
            if earlier := self._earlier_finding(machine, fingerprint):
                self.resumed += 1
                self._settle(machine, earlier)
            else:
                yield machine, problem, fingerprint

    def _collect(self, running: dict[Future[Work], tuple[Machine, str]]) -> None:
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            machine, fingerprint = running.pop(future)
            try:
                work = future.result()
            except (BrokenExecutor, CancelledError):
                raise
            except Exception as error:  # whatever one row runs into must not cost the others
                self._settle(machine, Finding(FAILED, f"{type(error).__name__}: {error}", {}))
            else:
                self._settle(machine, work.finding, work, fingerprint=fingerprint)

    def run(self, executor: Executor, slots: int) -> None:
        running: dict[Future[Work], tuple[Machine, str]] = {}
        try:
            for machine, problem, fingerprint in self._to_do():
                running[executor.submit(size_row, problem, self.outputs)] = machine, fingerprint
                if len(running) >= _QUEUED_PER_SLOT * slots:
                    self._collect(running)
            while running:
                self._collect(running)
        except (BrokenExecutor, CancelledError):
            raise InputError("The workers were lost. Finished rows are kept: run the same command to resume.") from None

    def write_summary(self) -> list[str]:
        """A row per machine, in the table's order. Returns a sentence for each older file that was kept."""
        given = [*self.family.remarks, *self.family.columns]
        names = table.merged_columns(list(self.findings[each.folder].cells) for each in self.family.machines)
        header = ["name", "status", *(column.header for column in given)]
        header += [*(table.heading(name, self.units) for name in names), "message", "folder"]

        def row(machine: Machine) -> list[Any]:
            finding = self.findings[machine.folder]
            inputs = (machine.row.as_shown(column.name) for column in given)
            folder = machine.folder if finding.sized else ""
            return [machine.name, finding.status, *inputs, *map(finding.cells.get, names), finding.message, folder]

        summary = csv_text(header, map(row, self.family.machines), decimal_comma=self.outputs.decimal_comma)
        return write_folder(self.folder, {SUMMARY: summary}, {"versions": versions()})
