"""The process of one search. It loads the solver, waits for a problem, and sends its news down a pipe."""

import gc
from contextlib import suppress
from importlib import import_module
from typing import Any

from sizing.app import views
from sizing.errors import InputError
from sizing.faults import explain
from sizing.reader.problem_file import load_alone, parse_text
from sizing.report.outputs import Outputs, preparations

_pipes: list[Any] = []


def prepare(pipe: Any) -> None:
    _pipes.append(pipe)
    import_module("sizing.advice.answer")
    for step in preparations(Outputs()):
        step()
    gc.freeze()


def run(text: str, name: str) -> None:
    from sizing.advice.run import search
    from sizing.report.page import report_html

    def tell(**news: Any) -> None:
        _pipes[0].send(news)

    with suppress(BrokenPipeError):  # the server has gone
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
