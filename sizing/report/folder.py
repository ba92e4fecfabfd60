"""A folder of results. It never loses a file that someone has edited."""

import hashlib
import json
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any

from sizing.files import write_files

RECORD = "run.json"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _present(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError:  # locked: writing it will fail too, with the proper message
        return None


def read_record(folder: Path) -> dict[str, Any]:
    """The record of the run that wrote the folder; empty if there is none."""
    try:
        record = json.loads(_present(folder / RECORD) or "")
        return record if isinstance(record["files"], dict) else {}
    except (ValueError, KeyError, TypeError, RecursionError):
        return {}


def is_whole(folder: Path) -> bool:
    """Whether every file that the record names is there as it was written."""
    return all(
        _digest(_present(folder / name) or b"") == digest for name, digest in read_record(folder)["files"].items()
    )


def _spare_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.earlier{number if number > 1 else ''}{path.suffix}") for number in count(1))
    return next(name for name in names if not name.exists())


def write_folder(folder: Path, files: Mapping[str, str | bytes], record: Mapping[str, Any]) -> list[str]:
    """Write `files` and the record of the run, all or none. Returns a sentence for each older file that was kept.

    A file that the last run wrote and nobody changed is replaced. Any other in the way, and any left over from the
    last run, is kept under another name, so that nothing stale passes for part of these results.
    """
    contents = {name: each.encode() if isinstance(each, str) else each for name, each in files.items()}
    earlier = read_record(folder)
    recorded = earlier.get("files", {})
    stale = [name for name in recorded if name not in contents and name == Path(name).name]
    kept: dict[Path, bytes] = {}
    messages = []
    for name in [*contents, *stale, *([] if earlier else [RECORD])]:
        old = _present(folder / name)
        if old is not None and (name in stale or (old != contents.get(name) and _digest(old) != recorded.get(name))):
            kept[spare := _spare_name(folder / name)] = old
            messages.append(f"Kept the earlier {name} as {spare}.")
    digests = {name: _digest(content) for name, content in contents.items()}
    contents[RECORD] = (json.dumps({**record, "files": digests}, indent=2) + "\n").encode()
    write_files({**kept, **{folder / name: content for name, content in contents.items()}})
    for name in stale:
        if _present(folder / name) is not None:
            (folder / name).unlink()
    return messages
