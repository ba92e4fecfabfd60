"""A folder of results. It never loses a file that someone has edited."""

import hashlib
import json
import platform
from collections.abc import Mapping
from importlib.metadata import version
from itertools import count
from pathlib import Path

from sizing.files import write_files

RECORD = "run.json"
_LIBRARIES = ("brake-sizing", "numpy", "scipy", "pymoo", "moocore", "pint")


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
