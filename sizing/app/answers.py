"""What the server makes of a problem's text. Nothing here is remembered, and nothing touches the disk."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from sizing.app import views
from sizing.app.form import limits_on_offer, sections
from sizing.app.placing import place_faults, without_origin
from sizing.app.requests import Body
from sizing.errors import InputError
from sizing.faults import explain
from sizing.files import read_text
from sizing.files.examples import examples, grouped
from sizing.files.logs.channels import Settings
from sizing.files.reading import decode, not_too_large
from sizing.materials import linings
from sizing.model.design import Design
from sizing.model.given import check_problem, gives_one_brake
from sizing.model.judging.selection import select
from sizing.problem import Problem
from sizing.reader.attachments.catalogue import read_catalogue
from sizing.reader.attachments.trace import reduced_text
from sizing.reader.editing.edits import Edit, edited
from sizing.reader.editing.inlining import lining_edits
from sizing.reader.problem_file import load_alone, parse_text
from sizing.reader.requirements.sets import read_set
from sizing.report.naming import labels
from sizing.report.selection import selection_csv
from sizing.rotor.material import rotors


@contextmanager
def _warnings() -> Iterator[list[str]]:
    """What the command would print, such as that a column was skipped."""
    heard, thread = list[str](), threading.get_ident()

    class Listener(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.thread == thread:
                heard.append(record.getMessage())

    logger, listener = logging.getLogger("sizing"), Listener()
    logger.addHandler(listener)
    try:
        yield heard
    finally:
        logger.removeHandler(listener)


def start(opened: dict[str, str] | None) -> dict[str, Any]:
    """The examples by kind of machine, and the file that the command line named."""
    paths, groups = examples(), []
    for group, lines in grouped().items():
        texts = {name: read_text(paths[name]) for name in lines if paths[name].suffix == ".toml"}
        titles = {name: parse_text(text, name).get("title", name.capitalize()) for name, text in texts.items()}
        cards = [{"name": paths[x].name, "title": titles[x], "about": lines[x], "text": texts[x]} for x in texts]
        groups.append({"title": group, "examples": cards})
    return {"groups": groups, "opened": opened, "limits": limits_on_offer(), "labels": labels(linings(), rotors())}


def problem_of(body: Body) -> Problem:
    return load_alone(parse_text(body.text, body.name), body.name)


def _checked(problem: Problem) -> Design | None:
    """The brake that the problem gives, if it gives its size."""
    if gives_one_brake(problem, whole=True):
        return check_problem(problem)
    with suppress(InputError):
        return check_problem(problem) if gives_one_brake(problem, whole=False) else None
    return None


def form(body: Body) -> dict[str, Any]:
    """The text with its edits made, its form, and the verdict if it is one brake. `faults` are a search's, to place."""
    name, text, problem, design = body.name, body.text, None, None
    faults = body.faults
    try:
        text = edited(text, body.edits("edits"), name)
    except InputError as error:
        faults += error.faults
    try:
        document = parse_text(text, name)
    except InputError as error:
        general = without_origin(error.faults, name)
        return {"text": text, "sections": None, "faults": general, "general": general}
    try:
        problem = load_alone(document, name)
        design = _checked(problem)
    except InputError as error:
        faults += error.faults
    except Exception as error:  # the form must stay, or the value that did this could not be taken back
        faults.append(explain(error))
    found = sections(document, problem, [edit.place for edit in body.edits("emptied")])
    placed = without_origin(faults, name)
    return {
        "text": text,
        "title": problem and problem.title,
        "sections": found,
        "general": place_faults(placed, found),
        "faults": placed,
        "warnings": problem.warnings if problem else [],
        "measured": bool(problem and any(x.duty.course and x.duty.course.trace.measured for x in problem.cases)),
        "checked": design and views.checked(design),
    }


def upload(body: Body) -> dict[str, Any]:
    """A problem's or a trace's `text`, or the `edits` that write a table's linings into the problem."""
    kind, name, content = body.get("kind", str), body.name, body.file
    with _warnings() as heard:
        if kind == "lining_table":
            edits = lining_edits(name, content)
            names = ", ".join(str(edit.place[-1]) for edit in edits[1:])
            said = f"Read from {name}: {names}. Where a brake names its linings, tick these too to try them."
            return {"edits": [edit._asdict() for edit in edits], "said": said, "warnings": heard}
        try:
            content = not_too_large(content)
            text = reduced_text(content, Settings(), "") if kind == "trace" else decode(content)
            text = text.rstrip() + "\n" if kind == "requirements" and read_set(text) else text
        except InputError as error:
            raise error.within(name) from None
        return {"text": text, "said": f"{name} is now part of the problem.", "warnings": heard}


def fit(body: Body) -> dict[str, Any]:
    """With the `edits` that write the factors into the problem."""
    from sizing.model.fitting.fit import fit

    found = fit(check_problem(problem_of(body)))
    return {"html": views.fit(found), "edits": [Edit(*each)._asdict() for each in found.entries()]}


def catalogue(body: Body) -> dict[str, Any]:
    file = Body(body.get("catalogue", dict))
    with _warnings() as heard:
        selection = select(problem_of(body), read_catalogue(file.file, file.name, body.get("columns", dict, None)))
    return {"html": views.catalogue(selection), "csv": selection_csv(selection), "warnings": heard}
