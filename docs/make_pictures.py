"""Take the manual's pictures of the form, and run the notebooks so that they hold their outputs.

python docs/make_pictures.py
"""

import shutil
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).parents[1]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
PICTURES = ROOT / "docs" / "pictures"


def executed(path: Path) -> nbformat.NotebookNode:
    notebook = nbformat.read(path, as_version=4)
    return NotebookClient(notebook, timeout=300, record_timing=False).execute()


def follow_the_guide() -> None:
    sys.path.insert(0, str(ROOT / "tests"))
    from served import Server, entry, pick, size

    with Server() as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1400, "height": 880})
        page.goto(server.origin)
        pick(page, "Conveyor drive")
        size(page)
        page.mouse.move(0, 0)
        page.screenshot(path=PICTURES / "form.png")
        page.fill("#find", "delay")
        page.keyboard.type("\n0.3 s")
        size(page).locator(".front").screenshot(path=PICTURES / "front.png")
        page.click("#change")
        entry(page, "brake.actuation_force").fill("3.4 kN")
        expect(page.locator("#checked .limits")).to_contain_text("3400 N")
        page.screenshot(path=PICTURES / "check.png")


def main() -> None:
    follow_the_guide()
    for path in NOTEBOOKS:
        nbformat.write(executed(path), path)


if __name__ == "__main__":
    main()
