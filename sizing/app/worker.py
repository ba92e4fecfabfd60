"""The process of one search. It loads the solver, waits for a problem on stdin, and answers in pickles on stdout."""

import gc
import os
import pickle
import sys
from contextlib import suppress
from typing import Any

from sizing.app import views
from sizing.errors import InputError
from sizing.faults import explain
from sizing.reader.problem_file import load_alone, parse_text
from sizing.report.outputs import Outputs, preparations
from sizing.report.page import report_html
from sizing.search import answer  # noqa: F401  # before it is wanted
from sizing.search.run import search


def main() -> None:
    pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb", buffering=0)
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a library's print must not get among the pickles

    def tell(**news: Any) -> None:
        data = memoryview(pickle.dumps(news))
        while data:
            data = data[pipe.write(data) :]

    for step in preparations(Outputs()):
        step()
    gc.freeze()
    with suppress(EOFError, BrokenPipeError):  # the server has gone
        text, name = pickle.load(sys.stdin.buffer)
        try:
            outcome = search(
                load_alone(parse_text(text, name), name),
                progress=lambda stage, done, total: tell(stage=f"{stage}, {done} of {total}" if total > 2 else stage),
                announce=lambda design: tell(lightest=views.lightest(design)),
            )
            tell(stage="Drawing")
            report = report_html(outcome, share=True)
            tell(outcome=outcome, report=report, summary=views.summary(outcome), state="done")
        except InputError as error:
            tell(faults=error.faults, state="failed")
        except Exception as error:
            tell(faults=(explain(error),), state="failed")
