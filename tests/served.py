"""`brakesize serve` as a process of its own, and what a user does on its page."""

import http.client
import json
import re
import subprocess
import sys
import time

import psutil


class Server:
    def __init__(self, *arguments, port=0, folder=None):
        command = [sys.executable, "-m", "sizing", "serve", "--no-browser", "--port", str(port), *map(str, arguments)]
        self.process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True)
        self.port = int(re.search(r"127\.0\.0\.1:(\d+)", self.process.stdout.readline())[1])
        self.origin = f"http://127.0.0.1:{self.port}"

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.stop()

    def stop(self):
        with self.process:
            self.process.terminate()

    def family(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def request(self, method, path, body=None, **headers):
        """The response, with its `body` read."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request(method, path, body, {name.replace("_", "-"): each for name, each in headers.items()})
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response

    def post(self, what, **question):
        return self.request("POST", f"/api/{what}", json.dumps(question), Origin=self.origin)

    def ask(self, what, **question):
        response = self.post(what, **question)
        assert response.status == 200, response.body
        return json.loads(response.body)

    def size(self, text, name="problem.toml"):
        """The search's name and its last news."""
        run = self.ask("size", text=text, name=name)["run"]
        while (news := self.ask("news", run=run))["state"] == "running":
            time.sleep(0.05)
        return run, news


def pick(page, title):
    page.locator("#examples button", has=page.get_by_text(title, exact=True)).click()
    page.wait_for_selector(".field")


def field(page, place):
    return page.locator(f'[data-place="{place}"]')


def entry(page, place):
    """The field's input; of a limit, that of its maximum."""
    return field(page, place).locator("input").last


def report(page):
    """The report in its frame, once the search has ended and it is drawn."""
    frame = page.frame_locator("#frame iframe")
    frame.locator("#design-view .plot svg").first.wait_for(timeout=120_000)
    return frame


def size(page):
    with page.expect_request("**/report/*", timeout=120_000):
        page.click("#size")
    return report(page)
