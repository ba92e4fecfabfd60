"""Wording for a failure that is not the user's to put right."""

import platform
import re
import traceback
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from importlib import metadata
from pathlib import Path

_PACKAGE = Path(__file__).parent
_FRAME = re.compile(r'^ *File "(.+)", line (\d+)', re.MULTILINE)
_MOST_PLACES = 4
_LONGEST_CAUSE = 300
_USE_LESS = "Try fewer workers, or fewer designs."


def explain(error: BaseException) -> str:
    """What went wrong, on one line, with what is needed to report a fault."""
    if isinstance(error, MemoryError):
        return f"The program ran out of memory. {_USE_LESS}"
    if isinstance(error, BrokenExecutor):
        return f"A worker process died, for want of memory perhaps. {_USE_LESS} If that fails: {_details(error)}"
    return f"This is a fault of the program, and says nothing of the brake. {_details(error)}"


def _details(error: BaseException) -> str:
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:_LONGEST_CAUSE]
    return f"Please report it with your input files and this: {cause} [{', '.join(_places(error))}] [{_versions()}]"


def _places(error: BaseException) -> list[str]:
    """The line that raised the error, then the last of ours that led there."""
    # A worker's traceback arrives as the text of the cause.
    trail = "".join(traceback.format_tb(error.__traceback__)) + str(error.__cause__ or "")
    frames = [(Path(file), line) for file, line in reversed(_FRAME.findall(trail))]
    telling = frames[:1] + [(file, line) for file, line in frames[1:] if file.is_relative_to(_PACKAGE)]
    return [f"{file.parent.name}/{file.name}:{line}" for file, line in telling[:_MOST_PLACES]]


def _versions() -> str:
    """Read from the installation, since it may be an import that failed."""
    found, names = [f"Python {platform.python_version()} on {platform.system()}"], ["brake-sizing"]
    with suppress(metadata.PackageNotFoundError):
        names += [re.split(r"[^\w.-]", each)[0] for each in metadata.requires(names[0]) or () if "extra" not in each]
    for name in names:
        try:
            found.append(f"{name} {metadata.version(name)}")
        except metadata.PackageNotFoundError:
            found.append(f"{name} missing")
    return ", ".join(found)
