"""The guards of a server that these tests start themselves."""

import base64
import http.client
import importlib
import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
import tomllib

import psutil
import pytest
import tomli_w
from helpers import given, wanted
from served import Server

from sizing.app.routes import LARGEST_REQUEST
from sizing.app.runs import MOST_AT_ONCE

SLOW = tomli_w.dumps(wanted(brake={}, search={"designs": 1000}))


def test_it_listens_on_loopback_only(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert [each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN] == ["127.0.0.1"]


@pytest.mark.parametrize(("host", "status"), [("localhost:{}", 200), ("brakes.example:{}", 403), ("127.0.0.1:1", 403)])
def test_host(server, host, status):
    assert server.request("GET", "/", Host=host.format(server.port)).status == status


@pytest.mark.parametrize(
    "origin", [{}, {"Origin": "null"}, {"Origin": "http://brakes.example"}, {"Origin": "http://127.0.0.1:1"}]
)
def test_only_the_page_itself_may_post(server, origin):
    assert server.request("POST", "/api/start", "{}", **origin).status == 403


def test_another_site_may_link_to_the_page_but_not_read_or_frame_it(server):
    page = server.request("GET", "/", Sec_Fetch_Site="cross-site")
    assert page.status == 200
    assert "frame-ancestors 'self'" in page.headers["Content-Security-Policy"]
    assert server.request("GET", "/app.js", Sec_Fetch_Site="cross-site").status == 403


@pytest.mark.parametrize(
    "path", ["/mine.csv", "/../mine.csv", "/sketch/..%2Fmine.csv", "/sketch/mine.csv", "/report/mine.csv"]
)
def test_no_address_is_a_file(server, path):
    (server.folder / "mine.csv").write_text("private")
    assert server.request("GET", path).status == 404


@pytest.mark.parametrize("absolute", [False, True])
@pytest.mark.parametrize("key", ["lining_table", "trace"])
def test_a_file_that_a_problem_names_is_asked_for_and_not_opened(server, key, absolute):
    tables = {"lining_table": "name,friction\nprivate,0.4\n", "trace": "time [s],speed [rpm]\n0,900\n5,0\n60,0\n"}
    (server.folder / "mine.csv").write_text(tables[key])
    path = str(server.folder / "mine.csv") if absolute else "mine.csv"
    text = tomli_w.dumps(given() | ({"duty": {key: path}} if key == "trace" else {key: path}))
    form = server.ask("form", text=text, name=str(server.folder / "problem.toml"))
    (asked,) = (each for section in form["sections"] for each in section["fields"] if each["errors"])
    assert (asked["place"][-1], asked["control"]) == (key, "upload")
    assert "private" not in json.dumps(form)
    table = {"name": "c.csv", "file": base64.b64encode(b"name,torque [N*m]\na,900\n").decode()}
    for what in ("size", "export", "catalogue"):
        assert server.post(what, text=text, form=".html", catalogue=table).status == 422


def test_sizes_are_limited(server):
    assert server.post("form", text=" " * LARGEST_REQUEST).status == 413
    assert "at most 1000000 characters" in server.ask("form", text="#" * 1_000_001)["general"][0]


@pytest.mark.parametrize(
    "body",
    [
        "", "[]", "[" * 100_000, '{"text": 1}', '{"text": "", "edits": [1]}', '{"text": "", "edits": [{"place": []}]}',
        '{"text": "", "edits": [{"place": [-1]}]}', '{"text": "", "edits": [{"place": ["a"], "value": [null]}]}',
    ],
    ids=lambda body: body[:50],
)  # fmt: skip
def test_a_malformed_request_is_refused(server, body):
    assert server.request("POST", "/api/form", body, Origin=server.origin).status == 400


def test_searches_are_limited_and_leave_the_page_alive(server):
    runs = [server.ask("size", text=SLOW)["run"] for _ in range(MOST_AT_ONCE)]
    refused = server.post("size", text=SLOW)
    assert (refused.status, b"cancel it" in refused.body) == (429, True)
    assert server.ask("form", text=tomli_w.dumps(given()))["checked"]["tone"] != "bad"
    assert [server.ask("cancel", run=run)["state"] for run in runs] == ["cancelled"] * MOST_AT_ONCE
    assert server.size(tomli_w.dumps(wanted()))[1]["summary"]["designs"] == 6


def alive(processes):
    _, left = psutil.wait_procs(processes, timeout=0.1)
    return [each for each in left if each.status() != psutil.STATUS_ZOMBIE]


def searching(server):
    run = server.ask("size", text=SLOW)["run"]
    while not (news := server.ask("news", run=run))["lightest"]:
        assert news["state"] == "running", news
        time.sleep(0.05)
    return run


def test_a_worker_that_dies_is_reported_and_none_outlives_the_server():
    with Server() as server:
        run = searching(server)
        family = server.family()
        next(each for each in family if "popen_loky" in " ".join(each.cmdline())).kill()
        while (news := server.ask("news", run=run))["state"] == "running":
            time.sleep(0.05)
        assert "died" in news["faults"][0]
        searching(server)
        family += server.family()
    for _ in range(100):
        family = alive(family)
    assert family == []


NEVER_READ = """
import threading, sizing.app.answers, sizing.cli
def upload(body):
    print("reading", flush=True)
    threading.Event().wait()
sizing.app.answers.upload = upload
sizing.cli.main()
"""


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_ctrl_c_waits_for_no_upload():
    command = [sys.executable, "-c", NEVER_READ, "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            host = re.search(r"127\.0\.0\.1:\d+", process.stdout.readline())[0]
            half_sent, whole = uploads = [http.client.HTTPConnection(host) for _ in range(2)]
            half_sent.request("POST", "/api/upload", "{", {"Origin": f"http://{host}", "Content-Length": "99"})
            whole.request("POST", "/api/upload", "{}", {"Origin": f"http://{host}"})
            assert process.stdout.readline() == "reading\n"
            family = psutil.Process(process.pid).children()
            process.send_signal(signal.SIGINT)
            assert (*process.communicate(timeout=120), process.returncode) == ("", "", 0)
            assert family
            for _ in range(100):
                family = alive(family)
            assert family == []
            for each in uploads:
                each.close()
        finally:
            process.kill()


def test_a_port_in_use(command, monkeypatch, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        refused = command("serve", "--port", port, "--no-browser")
        assert refused.status == 2
        assert f"port {port} is in use. Choose another with --port" in " ".join(refused.err.split())
        serve = importlib.import_module("sizing.cli.serve")
        monkeypatch.setattr(serve, "USUAL_PORT", port)
        with serve._listen(None) as other:
            assert f"so this is {other.getsockname()[1]}" in capsys.readouterr().out


def test_a_missing_file_is_refused(command):
    refused = command("serve", "absent.toml", "--no-browser")
    assert (refused.status, "absent.toml" in refused.err) == (2, True)


def test_a_fault_that_only_the_search_finds_is_told(server):
    _, news = server.size(tomli_w.dumps({"brake": {"type": "disc"}}))
    assert news["state"] == "failed"
    assert "[load]" in news["faults"][0]


def test_an_uploaded_problem_may_be_in_any_encoding_that_a_file_may(server):
    file = base64.b64encode('title = "Förderband"\r\n'.encode("utf-16")).decode()
    assert tomllib.loads(server.ask("upload", kind="problem", file=file)["text"]) == {"title": "Förderband"}
