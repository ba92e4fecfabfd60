"""Writing results so that a failure never leaves half a file, and CSV that spreadsheets open as meant."""

import csv
import errno
import io
import math
import os
import re
import shutil
import stat
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from sizing.errors import InputError
from sizing.units.display import format_number
from sizing.units.numbers import unambiguous

FORMULA_STARTS = ("=", "+", "-", "@")

_NEGATIVE_NUMBER = re.compile(r"-\d+([.,]\d+)?([eE][+-]?\d+)?")
_NO_ROOM = "Free some space or write somewhere else."
_NOT_ALLOWED = "Close it if it is open in another program, or write somewhere else."
_REMEDIES = {errno.ENOSPC: _NO_ROOM, errno.EDQUOT: _NO_ROOM, errno.EACCES: _NOT_ALLOWED, errno.EBUSY: _NOT_ALLOWED}

AnyPath = TypeVar("AnyPath", bound=str | Path)


def refuse_taken(paths: Iterable[Path], force: bool) -> None:
    if not force and (taken := [path for path in paths if path.exists()]):
        raise InputError(*(f"{x} exists already and was left as it is. Add --force to replace it." for x in taken))


def write_file(path: str | Path, content: str | bytes) -> None:
    """Write one file whole or not at all. Text is saved as UTF-8."""
    write_files({path: content})


def write_files(contents: Mapping[AnyPath, str | bytes]) -> None:
    """Write several files, replacing none until all have been written out. Errors start with the path."""
    staged: list[tuple[AnyPath, Path, Path]] = []
    try:
        for path, content in contents.items():
            with _explained(path):
                target = Path(os.path.realpath(Path(path)))  # write through a link, not over it
                exists = _check_replaceable(target)
                target.parent.mkdir(parents=True, exist_ok=True)
                temporary = _temporary_in(target.parent)
                staged.append((path, temporary, target))
                _create(temporary, content.encode(errors="replace") if isinstance(content, str) else content)
                if exists:
                    with suppress(OSError):  # not every file system has permissions
                        shutil.copymode(target, temporary)
        try:
            _put_in_place(staged)
        except KeyboardInterrupt:  # stopping now would leave old and new files mixed
            _put_in_place(each for each in staged if each[1].exists())
            raise
    finally:
        for _, temporary, _ in staged:
            with suppress(OSError):
                temporary.unlink()


def _temporary_in(folder: Path) -> Path:
    """Not by `tempfile`: on Windows before Python 3.13, it tries name after name in a forbidden folder."""
    return folder / f".{uuid.uuid4().hex}.tmp"


def _create(path: Path, content: bytes) -> None:
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())  # some file systems report a full disk only now


def _put_in_place(staged: Iterable[tuple[AnyPath, Path, Path]]) -> None:
    for path, temporary, target in staged:
        with _explained(path):
            temporary.replace(target)


def check_writable(folder: Path, names: Iterable[str]) -> None:
    """Refuse now what `write_files` would refuse after a long calculation. Leaves nothing behind."""
    with _explained(folder):
        whole = Path(os.path.realpath(folder))
        nearest = next(each for each in (whole, *whole.parents) if each.exists())
        if not nearest.is_dir():
            raise InputError(f"{nearest.name} is a file. Name a folder to write to.")
        probe = _temporary_in(nearest)
        try:
            _create(probe, b"0")
        finally:
            with suppress(OSError):
                probe.unlink()
    for name in names:
        with _explained(folder / name):
            _check_replaceable(folder / name)


def _check_replaceable(target: Path) -> bool:
    """Refuse what a rename would wrongly overwrite, and say whether the target exists."""
    if not target.exists():
        return False
    if not target.is_file():
        raise InputError(f"this is a {'folder' if target.is_dir() else 'device or pipe'}. Name a file to write.")
    if not target.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
        raise InputError("the file is read-only. Make it writable or choose another name.")
    target.open("r+b").close()  # finds a spreadsheet's lock before any file is replaced
    return True


@contextmanager
def _explained(path: str | Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.within(str(path)) from None
    except (OSError, ValueError) as error:  # ValueError: a null in the name
        cause = getattr(error, "strerror", None) or error
        remedy = _REMEDIES.get(getattr(error, "errno", 0), "Check the name and the folder.")
        raise InputError(f"{path}: cannot be written ({cause}). {remedy}") from None


def csv_text(header: Iterable[str], rows: Iterable[Iterable[object]], *, decimal_comma: bool = False) -> str:
    """A table as CSV, led by the byte-order mark that tells Excel it is UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if decimal_comma else ",", lineterminator="\n")
    writer.writerows([_field(cell, decimal_comma) for cell in row] for row in (header, *rows))
    return "\ufeff" + text.getvalue()


def _field(cell: object, decimal_comma: bool) -> str:
    if hasattr(cell, "item"):  # a numpy scalar
        cell = cell.item()
    if cell is None or (isinstance(cell, float) and math.isnan(cell)):
        return ""
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float) and math.isfinite(cell):
        number = format_number(cell)
        return unambiguous(number.replace(".", ",")) if decimal_comma else number
    text = re.sub(r"\r\n?", "\n", str(cell))
    # Text that already starts with an apostrophe gets another, since reading removes one.
    is_risky = text.lstrip("' \t\n").startswith(FORMULA_STARTS) and not _NEGATIVE_NUMBER.fullmatch(text)
    return "'" + text if is_risky else text
