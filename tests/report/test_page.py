"""report.html in a real Chromium. Every test also fails on a console error or a request for anything but the file."""

import shutil
from functools import cache
from pathlib import Path

import pytest
from helpers import car, read_rows, wanted, write_problem
from playwright.sync_api import expect

import sizing
from sizing.advice.run import search
from sizing.report.outputs import Outputs, result_files
from sizing.report.page import report_html
from sizing.report.table import designs_csv

MARKUP = '</script><b class="injected">"A" & <a href="x">b</a></b><!--'
LINING = '<i>pad</i>,"x"</script>'
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
PROBLEMS = {
    "front": wanted(brake={"type": ["disc", "band_simple"], "lining": "moulded"}, search={"designs": 12}),
    "markup": wanted(
        title=MARKUP,
        brake={"type": "disc", "lining": LINING},
        linings={LINING: {"based_on": "resin_pad"}},
        search={"designs": 3, "maximize": ["torque"], "minimize": ["mass"]},
    ),
    "nothing": wanted(limits={"stop_time": {"max": "2 s"}, "mass": {"max": "0.5 kg"}}),
    "holding": wanted(
        load={"kind": "hold", "torque": "200 N*m"}, limits={}, search={"maximize": [], "minimize": ["mass"]}
    ),
    "vehicle": car(
        hydraulics={"pedal_force": {"min": "100 N", "max": "400 N"}},
        front={"rotor_thickness": {"min": "10 mm", "max": "14 mm"}},
        case=[{"name": "empty"}, {"name": "laden", "load": {"mass": "1500 kg"}}],
        duty={"start_temperature": "100 degC"},
        limits={"deceleration": {"min": "5 m/s^2"}},
        search={"designs": 3, "maximize": ["deceleration"], "minimize": ["pedal_force"]},
    ),
}


@cache
def outcome(name):
    return search(sizing.load_problem(PROBLEMS[name]), workers=1)


@pytest.fixture
def opened(browser, tmp_path):
    faults, pages = [], []

    def open_report(name, decimal_comma=False, **device):
        file = tmp_path / "report.html"
        file.write_text(
            result_files(outcome(name), Outputs(decimal_comma=decimal_comma))["report.html"], encoding="utf-8"
        )
        page = browser.new_page(**{"viewport": {"width": 1366, "height": 900}, **device})
        pages.append(page)
        own = (file.as_uri(), "data:", "blob:")
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
        page.goto(file.as_uri())
        page.wait_for_selector("#design-view .plot svg")
        return page

    yield open_report
    for page in pages:
        page.close()
    assert faults == []


def rail(page, name):
    """The box of an axis of the parallel coordinates, between its ends."""
    page.locator(f'.axis[data-name="{name}"] .handle').first.evaluate("node => node.scrollIntoView({block: 'center'})")
    return page.locator(f'.axis[data-name="{name}"] .rail').evaluate("node => node.getBoundingClientRect().toJSON()")


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def within_brush(page, name):
    """The numbers of the designs between an axis's handles, by the model's figures. A handle shows four digits."""
    handles = page.locator(f'.axis.active[data-name="{name}"] .handle')
    expect(handles).to_have_count(2)
    page.evaluate("new Promise(requestAnimationFrame)")
    low, high = (float(handle.get_attribute("aria-valuenow")) for handle in handles.all())
    designs = outcome("front").designs
    kept = [n for n, design in enumerate(designs, 1) if low * 0.9995 <= design[name] <= high * 1.0005]
    assert 0 < len(kept) < len(designs)
    return kept


def expect_kept(page, numbers):
    expect(page.locator("#count")).to_have_text(f"{len(numbers)} of {len(outcome('front').designs)} designs")
    expect(page.locator("#parallel .lines path:not(.dropped)")).to_have_count(len(numbers))
    assert page.evaluate("byId('front').data.find(t => t.name === 'kept').customdata") == [n - 1 for n in numbers]


def listed(page):
    return [int(text.split()[-1]) for text in page.locator("#table tbody th button").all_inner_texts()]


def downloaded(page):
    with page.expect_download() as download:
        page.click("#download")
    return Path(download.value.path())


def test_brushing_filters_every_view_and_the_download_can_be_checked(opened, command):
    page, found = opened("front"), outcome("front")
    box = rail(page, "mass")
    drag(page, (box["x"], box["y"] + 0.45 * box["height"]), (box["x"], box["bottom"] + 5))
    kept = within_brush(page, "mass")
    expect_kept(page, kept)
    assert listed(page) == kept[:10]

    file = shutil.copy(downloaded(page), "kept.csv")
    lines = designs_csv(found.designs, found.recommended, "si").encode().splitlines(keepends=True)
    assert Path(file).read_bytes() == b"".join(lines[n] for n in (0, *kept))
    checked = command("check", write_problem(PROBLEMS["front"]), "--designs", file)
    assert checked.status == 0
    assert f"{len(kept)} of {len(kept)} designs are feasible" in checked.out

    page.click("#reset")
    expect_kept(page, range(1, len(found.designs) + 1))
    page.get_by_role("slider", name="highest torque").press("PageDown")
    expect_kept(page, within_brush(page, "torque"))

    page.click("#reset")
    page.locator("#facets").get_by_role("button", name="disc").click()
    expect_kept(page, [n for n, design in enumerate(found.designs, 1) if design["type"] != "disc"])


def test_sorting_clicking_and_comparing(opened):
    page, found = opened("front"), outcome("front")
    expect(page.locator("#answer")).to_contain_text(f"design {found.recommended + 1} of")
    expect(page.locator("#answer .caution").last).to_contain_text("Never checked")
    by_mass = sorted(range(1, len(found.designs) + 1), key=lambda n: -found.designs[n - 1]["mass"])
    page.click("#sort-mass")
    page.keyboard.press("Enter")
    assert listed(page) == by_mass[:10]

    page.locator("#front").scroll_into_view_if_needed()
    point = page.locator("#front .trace:has(.point) >> nth=0").locator(".point").last.bounding_box()
    page.mouse.click(point["x"] + point["width"] / 2, point["y"] + point["height"] / 2)
    last = found.designs[-1]
    expect(page.locator("#design-view header h3")).to_have_text(f"Design {len(found.designs)}")
    expect(page.locator("#design-view .limits li")).to_have_count(len(last.limits))
    expect(page.locator("#table .selected th button")).to_contain_text(str(len(found.designs)))
    assert page.locator("#design-view img").evaluate("image => image.decode().then(() => image.clientHeight)") > 100

    other = next(n for n in listed(page) if n != len(found.designs))
    page.click(f"#compare-{other - 1}")
    expect(page.locator("#design-view header h3")).to_have_text([f"Design {len(found.designs)}", f"Design {other}"])
    change = page.locator("#differences .differs", has_text="mass kg").first.locator("td").last.inner_text()
    assert float(change.replace("−", "-")) == pytest.approx(found.designs[other - 1]["mass"] - last["mass"], rel=0.01)
    expect(page.locator("#differences tr:not(.differs)", has_text="cast iron")).to_have_count(1)

    page.select_option("#x-name", "mass")
    page.select_option("#y-name", "stop_time")
    page.uncheck("#x-log")
    expect(page.locator("#front .ytitle")).to_have_text("stop time [s]")
    expect(page.locator("#edge-key")).to_be_hidden()
    page.locator("#front").scroll_into_view_if_needed()
    area = page.locator("#front .nsewdrag").bounding_box()
    drag(page, (area["x"] + 2, area["y"] + 2), (area["x"] + area["width"] / 2, area["y"] + area["height"] - 2))
    expect_kept(page, within_brush(page, "mass"))


def test_on_a_phone_a_finger_brushes_and_nothing_overflows(opened):
    page = opened("front", **PHONE)
    box, touch = rail(page, "mass"), page.context.new_cdp_session(page)
    for kind, share in (("touchStart", 0.6), ("touchMove", 0.3), ("touchMove", -0.02), ("touchEnd", None)):
        points = [] if share is None else [{"x": box["x"] + share * box["width"], "y": box["y"]}]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect_kept(page, within_brush(page, "mass"))
    page.select_option("#compared", index=len(outcome("front").designs))
    page.click("#differences summary")
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_markup_stays_text(opened):
    page = opened("markup", decimal_comma=True)
    found = outcome("markup")
    lining = found.designs[0]["lining"]
    assert "<i>" in lining
    assert page.title() == f"{MARKUP} · brakesize"
    expect(page.locator("h1")).to_have_text(MARKUP)
    page.select_option("#compared", index=len(found.designs))
    for place in ("#answer", "#facets", "#peek", "#design-view .limits >> nth=0", "#differences", "#requirements"):
        expect(page.locator(place)).to_contain_text(lining)
    page.locator("#front .trace:has(.point) >> nth=0").locator(".point").first.hover(force=True)
    expect(page.locator("#front .hovertext")).to_contain_text(lining)
    expect(page.locator(".injected, a[href=x]")).to_have_count(0)
    assert downloaded(page).read_bytes() == designs_csv(found.designs, found.recommended, "si", True).encode()


def test_when_nothing_fits(opened):
    page = opened("nothing")
    expect(page.locator("#answer h2")).to_have_text("No brake meets every limit")
    expect(page.locator("#answer .stop")).to_contain_text("Do not build this")
    expect(page.locator("#answer .remedy")).to_contain_text("mass 0.5 ->")
    expect(page.locator("#design-view .limits li.fails")).to_have_count(
        sum(v.fails for v in outcome("nothing").nearest_miss.limits)
    )
    expect(page.locator("#download")).to_have_count(0)


def test_one_design_without_heat(opened):
    page = opened("holding")
    expect(page.locator("#count")).to_have_text("1 of 1 design")
    expect(page.locator("#design-view .panel h3")).to_have_text(["Torque against friction"])
    expect(page.locator("#answer")).to_contain_text("Heat was not checked")
    assert [row["design"] for row in read_rows(downloaded(page))] == ["1"]


def test_a_vehicle_has_two_drawings_and_a_braking_diagram_for_each_case(opened):
    page = opened("vehicle")
    expect(page.locator("#answer img")).to_have_count(2)
    expect(page.locator('[data-part="Temperature against time"] select')).to_have_value("laden")
    panel = page.locator('[data-part="Front and rear braking"]')
    limit = "plot => plot.data.find(line => line.name === 'front locks').x[1]"
    empty = panel.locator(".plot").evaluate(limit)
    panel.locator("select").select_option("laden")
    assert panel.locator(".plot").evaluate(limit) / empty == pytest.approx(1500 / 1200, rel=1e-3)


def test_the_same_problem_gives_the_same_bytes():
    page = report_html(outcome("holding"))
    assert page == report_html(outcome.__wrapped__("holding"))
    assert '<meta name="generator" content="brakesize">' in page[:200]
