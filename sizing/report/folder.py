"""A folder of results. It never loses a file that someone has edited."""

import hashlib
import json
import platform
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.metadata import version
from itertools import count
from pathlib import Path

from sizing.files import write_files
from sizing.report.table import designs_csv
from sizing.search.outcome import Outcome

RECORD = "run.json"
_LIBRARIES = ("brake-sizing", "numpy", "scipy", "pymoo", "moocore", "pint")


@dataclass(frozen=True)
class Outputs:
    """What to write besides designs.csv."""

    report: bool = True
    workbook: bool = False
    pictures: tuple[str, ...] = ()  # "png", "svg"


def _result_files(outcome: Outcome, outputs: Outputs) -> dict[str, str | bytes]:
    """Each writer is imported only if it is wanted: together they would take over a second."""
    files: dict[str, str | bytes] = {}
    if outcome.designs:
        files["designs.csv"] = designs_csv(outcome.designs, outcome.recommended, outcome.problem.units)
    if outputs.report:
        from sizing.report.page import report_html

        files["report.html"] = report_html(outcome)
    if outputs.workbook:
        from sizing.report.workbook import workbook

        files["designs.xlsx"] = workbook(outcome)
    if outputs.pictures and outcome.designs:
        from sizing.report.plots import front_picture

        files |= {f"front.{form}": front_picture(outcome, form) for form in outputs.pictures}
    return files


def write_results(folder: Path, outcome: Outcome, outputs: Outputs) -> list[str]:
    """Returns what to tell the user."""
    files = _result_files(outcome, outputs)
    kept = write_folder(folder, files, outcome.problem.search.seed)
    return [*kept, f"Wrote {', '.join(files) or 'no designs'} to {folder}"]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _recorded(folder: Path) -> Mapping[str, object]:
    try:
        return dict(json.loads((folder / RECORD).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def _present(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError:  # locked: writing it will fail too, with the proper message
        return None


def _spare_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.earlier{number if number > 1 else ''}{path.suffix}") for number in count(1))
    return next(name for name in names if not name.exists())


def write_folder(folder: Path, files: Mapping[str, str | bytes], seed: int) -> list[str]:
    """Write `files` and the record of the run, all or none. Returns a sentence for each older file that was kept.

    A file that the last run wrote and nobody changed is replaced. Any other in the way, and any left over from the
    last run, is kept under another name, so that nothing stale passes for part of these results.
    """
    contents = {name: each.encode() if isinstance(each, str) else each for name, each in files.items()}
    record = {
        "seed": seed,
        "versions": {"python": platform.python_version(), **{name: version(name) for name in _LIBRARIES}},
        "files": {name: _digest(content) for name, content in contents.items()},
    }
    recorded = _recorded(folder)
    stale = [name for name in recorded if name not in contents and name == Path(name).name]
    kept: dict[Path, bytes] = {}
    messages = []
    for name in [*contents, *stale, *([] if recorded else [RECORD])]:
        old = _present(folder / name)
        if old is not None and (name in stale or (old != contents.get(name) and _digest(old) != recorded.get(name))):
            kept[spare := _spare_name(folder / name)] = old
            messages.append(f"Kept the earlier {name} as {spare}.")
    contents[RECORD] = (json.dumps(record, indent=2) + "\n").encode()
    write_files({**kept, **{folder / name: content for name, content in contents.items()}})
    for name in stale:
        if _present(folder / name) is not None:
            (folder / name).unlink()
    return messages
