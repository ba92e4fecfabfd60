"""Times report.html, as it is built and in a browser, and prints that table of docs/reference/benchmarks.md.

python benchmarks/page.py
"""

import shutil
import statistics
import tempfile
import time
from pathlib import Path

from commands import stock_run
from playwright.sync_api import sync_playwright
from search import car, conveyor

import sizing

_ROUNDS = 3
_DRAWN = "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


def timed(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def in_browser(browser, file):
    """Seconds to open the page, to filter it, to show another design, and to sort."""
    page = browser.new_page(viewport={"width": 1366, "height": 900})

    def step(script, until):
        def action():
            page.evaluate(script)
            page.wait_for_selector(until, state="attached")
            page.evaluate(_DRAWN)

        return timed(action)

    times = [
        timed(lambda: (page.goto(file.as_uri()), page.wait_for_selector("#design-view .plot svg"))),
        step("update({ ranges: new Map([['mass', [0, 2 * columns.get('mass').low]]]) })", "#table"),
        step("update({ selected: 7 })", "#design-view h3:text-is('Design 8')"),
        step("byId('sort-mass').click()", "#table"),
    ]
    page.close()
    return times


def main():
    problems = {"One type": conveyor("drum_simplex", 1), "A car": car(1)}
    problems["One type, 1000 designs"] = conveyor("drum_simplex", 1, 1000)
    unit = statistics.median(stock_run() for _ in range(_ROUNDS))
    print("| `report.html` | File | To build | To open | To filter | To show a design | To sort |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser, file = (
            playwright.chromium.launch(executable_path=shutil.which("chromium")),
            Path(folder, "report.html"),
        )
        for name, document in problems.items():
            result = sizing.size(document, workers=1)
            rounds = [[timed(lambda r=result: r.to_html(file)), *in_browser(browser, file)] for _ in range(_ROUNDS)]
            figures = " | ".join(f"{statistics.median(each) / unit:.2f}" for each in zip(*rounds, strict=True))
            print(f"| {name} | {file.stat().st_size / 1e6:.1f} MB | {figures} |", flush=True)


if __name__ == "__main__":
    main()
