"""Times the form in a browser, and prints that table of docs/reference/benchmarks.md.

python benchmarks/form.py
"""

import shutil
import statistics
import sys
import time
from pathlib import Path

from commands import stock_run
from playwright.sync_api import sync_playwright

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from served import Server, entry, pick, report

_MACHINES = {
    "Conveyor drive": "brake.rotor_thickness",
    "Crane hoist, 16 t": "brake.contact_angle",
    "Passenger car": "front.outer_radius",
    "Student racing car": "front.outer_radius",
}
_KEYSTROKES = 20
_READING_SECONDS = 3  # a person's, in which the server readies a worker
# From a key until the frame after the new drawing is decoded, in milliseconds.
_NUDGE = """(input) => new Promise((done) => {
  const start = performance.now();
  new MutationObserver(async (_, observer) => {
    observer.disconnect();
    await Promise.all([...checked.querySelectorAll("img")].map((image) => image.decode()));
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
  }).observe(checked, { childList: true });
  input.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" }));
})"""


def main():
    unit = statistics.median(stock_run() for _ in range(3))
    print(f"A stock run took {unit:.1f} s.\n")
    print("| The form | Size, to the lightest brake | To the front | A changed dimension, median | Slowest |")
    print("|---|--:|--:|--:|--:|")
    with Server() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for title, place in _MACHINES.items():
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(server.origin)
            pick(page, title)
            time.sleep(_READING_SECONDS)
            start = time.perf_counter()
            page.click("#size")
            page.wait_for_function("() => early.firstChild || frame.firstChild", timeout=120_000)
            lightest = time.perf_counter() - start
            report(page)
            front = time.perf_counter() - start
            page.click("#change")
            entry(page, place).focus()
            times = [entry(page, place).evaluate(_NUDGE) for _ in range(_KEYSTROKES)]
            follows = f"{statistics.median(times):.0f} ms | {max(times):.0f} ms"
            print(f"| {title} | {lightest / unit:.2f} | {front / unit:.2f} | {follows} |", flush=True)
            page.close()


if __name__ == "__main__":
    main()
