"""The server's addresses. Whatever a request names is looked up in a table, and never on the disk."""

import json
from collections.abc import Awaitable, Callable
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

from sizing.advice.outcome import Outcome
from sizing.app import answers, pickers
from sizing.app.guard import Guard
from sizing.app.requests import Body, read_body
from sizing.app.runs import Busy, Run, Runs
from sizing.app.sketches import sketch_of
from sizing.errors import InputError, as_remark
from sizing.faults import explain
from sizing.files.reading import LARGEST_FILE, MEGABYTE
from sizing.model.design import Design
from sizing.model.given import check_problem
from sizing.report.export import FORMS, design_files
from sizing.report.page.assets import asset
from sizing.report.table import designs_csv

LARGEST_REQUEST, _LARGEST_UPLOAD = 8 * MEGABYTE, (LARGEST_FILE + MEGABYTE // 2) * 4 // 3  # a file comes as base64
_SCRIPTS = (
    "notice drafts server controls fields sketches form blocked finder files pickers fit search results start main"
)
_GONE = "The server no longer has that search. Press Size again."


@cache
def _static() -> dict[str, tuple[str, str]]:
    def own(name: str) -> str:
        return files(__package__).joinpath(f"static/{name}").read_text("utf-8")

    script = "\n".join(
        ['"use strict";', asset("scripts/common.js"), *(own(f"scripts/{name}.js") for name in _SCRIPTS.split())]
    )
    return {
        "/": (own("index.html"), "text/html"),
        "/app.css": (asset("style.css") + own("app.css"), "text/css"),
        "/icon.svg": (own("icon.svg"), "image/svg+xml"),
        "/app.js": (script, "text/javascript"),
    }


def _json(content: object, status: int = 200) -> Response:
    return Response(json.dumps(content, default=vars), status, media_type="application/json")


def _post(answer: Callable[[Body], Any], most: int = LARGEST_REQUEST) -> Callable[[Request], Awaitable[Response]]:
    async def endpoint(request: Request) -> Response:
        try:
            made = await run_in_threadpool(answer, await read_body(request, most))
        except HTTPException as error:
            return _json({"faults": [error.detail]}, error.status_code)
        except InputError as error:
            return _json({"faults": error.faults}, 429 if isinstance(error, Busy) else 422)
        except Exception as error:
            return _json({"faults": [explain(error)]}, 500)
        return Response(made, media_type="application/octet-stream") if isinstance(made, str | bytes) else _json(made)

    return endpoint


class _Searches:
    def __init__(self, runs: Runs) -> None:
        self.runs = runs

    def _run(self, name: str) -> Run:
        if run := self.runs.get(name):
            return run
        raise HTTPException(404, _GONE)

    def _outcome(self, body: Body) -> Outcome:
        if outcome := self._run(body.get("run", str)).outcome:
            return outcome
        raise HTTPException(404, _GONE)

    def start(self, body: Body) -> dict[str, str]:
        answers.problem_of(body)
        return {"run": self.runs.start(body.text, body.name)}

    def news(self, body: Body) -> dict[str, Any]:
        run = self._run(body.get("run", str))
        news = {name: getattr(run, name) for name in ("state", "stage", "lightest", "faults", "summary")}
        return news | {"placed": [vars(as_remark(each)) for each in run.faults]}

    def cancel(self, body: Body) -> dict[str, Any]:
        self._run(body.get("run", str)).cancel()
        return self.news(body)

    def report(self, request: Request) -> Response:
        run = self._run(request.path_params["run"])
        return HTMLResponse(run.report, headers={"Content-Security-Policy": "frame-ancestors 'self'"})  # it has its own

    def _design(self, body: Body) -> Design:
        """One of a search's, or else the one that the text gives."""
        if body.get("run", str, None) is None:
            return check_problem(answers.problem_of(body))
        designs, number = self._outcome(body).designs, body.get("design", int, 0)
        if not 0 <= number < len(designs):
            raise HTTPException(404, _GONE)
        return designs[number]

    def export(self, body: Body) -> str | bytes:
        form = body.get("form", str)
        if form in FORMS:
            return next(iter(design_files(self._design(body), Path("brake" + form)).values()))
        outcome = self._outcome(body)
        if form == "report":
            return self._run(body.get("run", str)).report
        if form == "workbook":
            from sizing.report.workbook import workbook

            return workbook(outcome)
        return designs_csv(outcome.designs, outcome.recommended, outcome.problem.units, form == "csv with commas")


def _page(request: Request) -> Response:
    content, kind = _static()[request.url.path]
    return Response(content, media_type=kind)


def _sketch(request: Request) -> Response:
    if sketch := sketch_of(request.path_params["name"]):
        return Response(sketch, media_type="image/svg+xml")
    raise HTTPException(404)


def application(port: int, runs: Runs, opened: dict[str, str] | None = None) -> ASGIApp:
    """`opened` is the name and the text of a problem to begin with."""
    searches = _Searches(runs)
    posts = {
        "start": _post(lambda _: answers.start(opened)),
        "form": _post(answers.form),
        "upload": _post(answers.upload, _LARGEST_UPLOAD),
        "log": _post(pickers.log, _LARGEST_UPLOAD),
        "columns": _post(pickers.catalogue_columns),
        "catalogue": _post(answers.catalogue),
        "fit": _post(answers.fit),
        "size": _post(searches.start),
        "news": _post(searches.news),
        "cancel": _post(searches.cancel),
        "export": _post(searches.export),
    }
    routes = [
        *(Route(path, _page) for path in _static()),
        *(Route(f"/api/{name}", endpoint, methods=["POST"]) for name, endpoint in posts.items()),
        Route("/report/{run}", searches.report),
        Route("/sketch/{name}", _sketch),
    ]
    return Guard(Starlette(routes=routes), port)
