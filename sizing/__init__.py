"""Size friction brakes from requirements. The names here are the public interface; see docs/reference/python.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from sizing.errors import InputError

if TYPE_CHECKING:
    from sizing.api import check, export, fit, history, lining_pressure, pymoo_problem, select, size
    from sizing.reader.problem_file import load_problem

__all__ = [
    "InputError",
    "check",
    "export",
    "fit",
    "history",
    "lining_pressure",
    "load_problem",
    "pymoo_problem",
    "select",
    "size",
]


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `brakesize --help` does not wait for numpy.
    if name == "__version__":
        return import_module("importlib.metadata").version("brake-sizing")
    if name in __all__:
        return getattr(import_module("sizing.api"), name)
    raise AttributeError(f"module 'sizing' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
