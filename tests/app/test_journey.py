"""The form in a real Chromium. Every test also fails on a script's error or a request to any other address."""

import re
import tomllib
from pathlib import Path

import ezdxf
import openpyxl
import pytest
import tomli_w
from helpers import car, given, read_rows, wanted
from playwright.sync_api import expect
from served import Server, entry, field, pick, report, size

import sizing
from sizing.brakes import TYPES
from sizing.files.examples import examples
from sizing.loads import LOADS

MARKUP = '<img class="injected" src=x>"A" & </textarea><b class="injected">'
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
QUICK = """\
# My mixer
[load]
inertia = "4 kg*m^2"   # from the drawing
speed = "950 rpm"

[brake]
type = "disc"
lining = "resin_pad"

[limits]
stop_time = { max = "2 s" }  # the customer's wish

[search]
designs = 6
"""
expect.set_options(timeout=30_000)


@pytest.fixture
def visit(browser, server):
    faults, pages = [], []

    def open_page(at=server, **device):
        page = browser.new_page(**{"viewport": {"width": 1366, "height": 768}, **device})
        pages.append(page)
        own = (at.origin, "data:", "blob:")
        # A refusal by the server is logged too, and is the page's to explain.
        page.on(
            "console", lambda said: said.type != "error" or "Failed to load" in said.text or faults.append(said.text)
        )
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
        page.goto(at.origin)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


def upload(page, button, name, content):
    with page.expect_file_chooser() as chooser:
        button.click()
    data = content.encode() if isinstance(content, str) else content
    chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})


def opened(page, problem=QUICK):
    upload(page, page.locator("#open"), "mixer.toml", problem if isinstance(problem, str) else tomli_w.dumps(problem))
    page.wait_for_selector(".field")
    return page


def download(page, label):
    page.click("#downloads summary")
    with page.expect_download() as saving:
        page.locator("#downloads").get_by_role("button", name=label).click()
    saving.value.save_as(saving.value.suggested_filename)
    return Path(saving.value.suggested_filename)


def problem(page):
    page.evaluate("refresh()")
    return tomllib.loads(page.input_value("#text"))


def find(page, words):
    page.fill("#find", words)
    page.keyboard.press("Enter")


def tile(holder, name):
    return holder.locator(".tiles div").filter(has_text=re.compile(f"^{name}")).locator("dd").first


def tab_to(page, selector, key="Tab"):
    for _ in range(120):
        page.keyboard.press(key)
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
    pytest.fail(f"{selector} cannot be reached with {key}")


def test_from_an_example_to_a_hand_over_by_mouse(visit, command):
    page = visit()
    pick(page, "Conveyor drive")
    expect(page.locator(".field:visible")).to_have_count(10)
    entry(page, "load.inertia").fill("200 lb*ft^2")
    page.locator(".section", has_text="Search").locator("summary").first.click()
    entry(page, "search.designs").fill("8")
    frame = size(page)
    expect(frame.locator("#table tbody tr")).to_have_count(8)
    frame.locator("#table tbody tr", has=frame.get_by_role("rowheader", name="3")).click()
    expect(page.locator("#showing")).to_have_text("Design 3 of 8")

    file, table = download(page, "Problem file"), download(page, "Designs (.csv)")
    assert 'inertia = "200 lb*ft^2"        # everything that turns' in file.read_text()
    assert command("size", file, "-o", "again").status == 0
    assert table.read_bytes() == Path("again/designs.csv").read_bytes()
    assert download(page, "Report").read_bytes() == Path("again/report.html").read_bytes()
    assert ";" in download(page, "decimal commas").read_text().splitlines()[0]
    assert openpyxl.load_workbook(download(page, "Workbook")).worksheets[0].max_row > 8
    assert command("export", file, "--designs", table, "--design", 3, "-o", "third.html").status == 0
    mass = re.compile(r"[\d.]+ kg\b")
    assert mass.findall(download(page, "sheet").read_text()) == mass.findall(Path("third.html").read_text())
    assert len(ezdxf.readfile(download(page, "CAD")).modelspace()) > 10

    page.click("#change")
    checked, third = page.locator("#checked"), read_rows(table)[2]
    expect(tile(checked, "mass")).to_contain_text(f"{float(third['mass [kg]']):.3g} kg")
    drawing = checked.locator("img").get_attribute("src")
    entry(page, "brake.rotor_thickness").fill("3 mm")
    expect(page.locator("#status")).to_contain_text("warnings")
    entry(page, "brake.actuation_force").fill("1 kN")
    expect(checked.locator("li.fails").first).to_be_visible()
    expect(page.locator("#status")).to_contain_text("NOT feasible")
    assert checked.locator("img").get_attribute("src") != drawing
    changed = download(page, "Problem file")
    assert command("check", changed).status == 1
    expect(tile(checked, "mass")).to_contain_text(f"{sizing.check(changed)['mass']:.3g} kg")
    assert "3 mm" in download(page, "sheet").read_text()
    page.click("#back")
    expect(report(page).locator("#design-view h3").first).to_have_text("Design 3")
    page.click("#change")
    expect(entry(page, "brake.rotor_thickness")).to_have_value("3 mm")


def test_the_same_by_keyboard(visit, command):
    page = visit()
    page.wait_for_selector("#examples button")
    tab_to(page, "#examples button")
    page.keyboard.press("Enter")
    page.wait_for_selector(".field")
    tab_to(page, '[data-place="load.speed"] input')
    page.keyboard.type("700 rpm")
    tab_to(page, '[data-place="brake.type"] summary')
    page.keyboard.press("Enter")
    tab_to(page, "[value=disc]")
    page.keyboard.press("Space")
    page.keyboard.press("Escape")
    expect(field(page, "brake.type").locator("summary")).to_be_focused()
    tab_to(page, "#find", "Shift+Tab")
    page.keyboard.type("designs\n")
    page.keyboard.type("4\n")
    expect(report(page).locator("#table tbody tr")).to_have_count(4)
    tab_to(page, "#change")
    page.keyboard.press("Enter")
    page.wait_for_selector("#checked .tiles")
    before = tile(page.locator("#checked"), "torque").inner_text()
    tab_to(page, '[data-place="brake.actuation_force"] input')
    page.keyboard.press("Shift+ArrowUp")
    expect(tile(page.locator("#checked"), "torque")).not_to_have_text(before)
    tab_to(page, "#downloads summary")
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    with page.expect_download() as saving:
        page.keyboard.press("Enter")
    saved = tomllib.loads(Path(saving.value.path()).read_text())
    assert (saved["load"]["speed"], saved["brake"]["type"]) == ("700 rpm", "disc")


def test_every_input_has_a_name(visit):
    page = visit()
    pick(page, "Passenger car")
    nameless = "all => all.filter(each => !each.labels.length && !each.ariaLabel).map(each => each.outerHTML)"
    assert page.locator("#problem :is(input, select, textarea)").evaluate_all(nameless) == []


def test_a_mistake_shows_beside_its_field_and_stops_the_search(visit):
    page = opened(visit())
    entry(page, "load.speed").fill("1450")
    page.click("#size")
    expect(field(page, "load.speed").locator(".faults")).to_have_text('The unit is missing. Write it like "1450 rpm".')
    expect(entry(page, "load.speed")).to_be_focused()
    expect(page.locator("#running")).to_be_hidden()
    page.get_by_role("button", name="Use 1450 rpm").click()
    expect(page.locator(".faults:visible")).to_have_count(0)
    assert problem(page)["load"]["speed"] == "1450 rpm"


def test_form_and_text_are_one_problem(visit):
    page = opened(visit())
    entry(page, "limits.stop_time").fill("3 s")
    page.click("#as-text")
    expect(page.locator("#text")).to_have_value(QUICK.replace('"2 s"', '"3 s"'))
    page.fill("#text", QUICK.replace('"950 rpm"', "950 rpm"))
    expect(page.locator("#general")).to_contain_text("not valid TOML")
    page.click("#as-form")
    expect(page.locator("#text")).to_be_visible()
    page.fill("#text", QUICK.replace("950", "500"))
    expect(page.locator("#general")).to_be_hidden()
    page.click("#as-form")
    expect(entry(page, "load.speed")).to_have_value("500 rpm")


def test_a_sketch_lights_the_dimension_being_typed(visit):
    page = opened(visit(), wanted(brake={"type": ["drum_simplex", "disc"]}))
    page.wait_for_selector(".sketch [data-layer]")
    find(page, "inner radius")
    expect(page.locator(".sketch .lit")).to_have_text("ri")


def test_limits_cases_and_linings_can_be_added_and_taken_back(visit):
    page = opened(visit())
    page.get_by_label("Another limit").select_option("mass")
    page.get_by_role("button", name="Add limit").click()
    page.keyboard.type("30 kg")
    page.get_by_text("Add a case, a lining").click()
    page.click("#add-case")
    expect(entry(page, "case.1.name")).to_be_focused()
    page.fill("#lining-name", "HD 40")
    page.click("#add-lining")
    field(page, "linings.HD 40.based_on").locator("select").select_option("moulded")
    expect(field(page, "brake.lining").locator('[value="HD 40"]')).to_be_attached()
    whole = problem(page)
    assert whole["limits"]["mass"] == {"max": "30 kg"}
    assert whole["linings"] == {"HD 40": {"based_on": "moulded"}}
    page.locator(".section", has_text="Case 1").get_by_role("button", name="Remove").click()
    expect(page.locator("#notice")).to_contain_text("was removed")
    assert problem(page)["case"] == [{"name": "case_2"}]
    page.get_by_role("button", name="Undo").click()
    assert problem(page) == whole
    page.click("#add-case")
    entry(page, "case.2.name").fill("typed since")
    expect(page.get_by_role("button", name="Undo")).to_be_hidden()


def test_a_part_of_a_case_is_added_to_those_of_the_load(visit):
    page = visit()
    pick(page, "Press brake, single strokes")
    page.get_by_text("Add a case, a lining").click()
    page.click("#add-case")
    case = page.locator(".section", has_text="Case 2")
    case.locator(".more > summary").click()
    case.get_by_role("button", name="Add a part").click()
    entry(page, "case.1.load.added_parts.0.inertia").fill("2 kg*m^2")
    assert problem(page)["case"][1]["load"] == {"added_parts": [{"inertia": "2 kg*m^2"}]}


def test_a_key_in_the_answer_leads_to_its_field(visit):
    page = opened(visit(), given())
    page.locator("#checked a.key", has_text="duty.stops_per_hour").click()
    expect(entry(page, "duty.stops_per_hour")).to_be_focused()
    page = opened(visit(), wanted())
    size(page).locator("#answer a.key", has_text="load.delay").click()
    expect(entry(page, "load.delay")).to_be_focused()


def test_no_label_of_a_sketch_is_cut_off(visit):
    page = opened(visit(), given())
    cut_off = """async (name) => {
        const svg = document.body.appendChild(await loadSketch(name));
        svg.style = `width: ${svg.viewBox.baseVal.width}px; height: ${svg.viewBox.baseVal.height}px`;
        const frame = svg.getBoundingClientRect();
        const outside = ({ left, right, top, bottom }) =>
            left < frame.left || right > frame.right || top < frame.top - 1 || bottom > frame.bottom + 1;
        const texts = [...svg.querySelectorAll("text")];
        return texts.filter((each) => outside(each.getBoundingClientRect())).map((each) => each.textContent);
    }"""
    assert {name: page.evaluate(cut_off, name) for name in (*LOADS, *TYPES)} == {name: [] for name in (*LOADS, *TYPES)}


def test_from_the_drum_of_the_example_to_a_disc_of_ones_own(visit):
    page = visit()
    pick(page, "Mixer drum brake")
    for key, old, new in (("type", "drum_simplex", "disc"), ("lining", "rigid_lining", "resin_pad")):
        field(page, f"brake.{key}").locator("summary").click()
        field(page, f"brake.{key}").locator(f"[value={new}]").check()
        field(page, f"brake.{key}").locator(f"[value={old}]").uncheck()
        page.keyboard.press("Escape")
    page.locator("#blocked").get_by_role("button", name="Remove diameter, width").click()
    for key, value in {"outer_radius": "150 mm", "inner_radius": "100 mm", "pad_angle": "60 deg"}.items():
        entry(page, f"brake.{key}").fill(value)
    expect(page.locator("#checked .lead")).to_contain_text("disc brake, 300 × 12 mm")
    expect(page.locator("#size")).to_be_hidden()


def test_a_late_answer_does_not_take_back_a_choice(visit):
    page, held = opened(visit()), []
    page.route("**/api/form", lambda route: held.append(route))
    types, kind = field(page, "brake.type"), field(page, "load.kind").locator("select")
    types.locator("summary").click()
    types.locator("[value=cone]").check()
    types.locator("[value=plate]").check()
    kind.select_option("shaft")
    with page.expect_request("**/api/form"):  # the next, after the first answer is drawn
        held.pop().continue_()
    assert types.locator("[value=plate]").is_checked()
    assert kind.input_value() == "shaft"


def test_a_download_is_of_the_brake_on_show(visit, command):
    page = opened(visit(), wanted(brake={"type": "disc", "lining": "resin_pad", "outer_radius": "150 mm"}))
    size(page)
    entry(page, "brake.outer_radius").fill("177 mm")
    expect(page.locator("#finished")).to_be_hidden()
    assert "177 mm" in download(page, "sheet").read_text()


def test_an_emptied_diameter_stays_a_diameter(visit):
    page = visit()
    pick(page, "Crane hoist, 16 t")
    entry(page, "load.drum_diameter").fill("")
    page.keyboard.press("Tab")
    expect(field(page, "load.drum_diameter").locator(".faults")).to_contain_text("missing")
    entry(page, "load.drum_diameter").fill("400 mm")
    assert problem(page)["load"]["drum_diameter"] == "400 mm"


def test_nothing_fits_then_a_remedy_beside_the_runs_before(visit):
    page = opened(visit(), wanted(limits={"stop_time": {"max": "2 s"}, "mass": {"max": "0.5 kg"}}))
    expect(size(page).get_by_text("Do not build this")).to_be_visible()
    expect(page.locator("#change")).to_be_hidden()
    page.get_by_role("button", name="Allow mass up to").click()
    expect(page.locator("#change")).to_be_visible()
    expect(page.locator("#compared tr", has_text="recommended")).to_contain_text("Nothing fits")
    first = tile(report(page), "mass").inner_text().strip()

    entry(page, "limits.stop_time").fill("4 s")
    expect(page.locator("#stale")).to_be_in_viewport()
    expect(page.locator("#change")).to_be_hidden()  # it would bring back the old limit
    page.click("#downloads summary")
    expect(page.locator("#downloads")).to_contain_text("before your changes")
    frame = size(page)
    expect(page.locator("#compared .asked td")).to_have_text(["2 s", "4 s"])
    masses = page.locator("#compared tr", has=page.get_by_role("rowheader", name="mass", exact=True)).locator("td")
    expect(masses).to_have_text([first, tile(frame, "mass").inner_text().strip()])
    expect(frame.locator("#earlier-key")).to_be_visible()


def test_the_lightest_brake_comes_first_and_the_rest_can_be_cancelled(visit, server):
    page = opened(visit(), wanted(search={"designs": 1000}))
    page.click("#size")
    expect(page.locator("#early img")).to_be_visible()
    page.reload()
    expect(page.locator("#early")).to_contain_text("resin pad")
    with page.expect_response("**/api/cancel") as answer:
        page.click("#cancel")
    assert answer.value.json()["state"] == "cancelled"
    expect(page.locator("#waiting")).to_be_visible()


def test_uploads_become_part_of_the_problem(visit, command):
    page = opened(visit())
    page.get_by_text("Add a case, a lining").click()
    linings = "name,friction,max_pressure [MPa],max_temperature [°C]\nHD 40,0.42,1.5,350\n"
    upload(page, page.locator("#add-linings"), "supplier.csv", linings.encode("cp1252"))
    expect(page.locator("#notice")).to_contain_text("HD 40")
    find(page, "trace")
    upload(page, field(page, "duty.trace").locator(".button"), "bad.csv", "no table\n")
    expect(page.locator("#notice.bad")).to_contain_text("bad.csv")
    upload(page, field(page, "duty.trace").locator(".button"), "day.csv", "time [s],n\n0,0\n9,950\n12,0\n99,0\n")
    expect(page.locator("#log .faults")).to_contain_text("no column gives the speed")
    page.select_option("#log-speed", "2")
    expect(page.locator("#log .faults")).to_contain_text("the unit is missing")
    for name, typed, said in (("speed-unit", "rpm", "lasts 99 s"), ("max", "90", "lasts 90 s")):
        page.fill(f"#log-{name}", typed)
        page.keyboard.press("Enter")
        expect(page.locator("#log .said")).to_contain_text(said)
    expect(page.locator("#log svg rect")).to_have_count(1)
    page.click("#log-use")
    expect(field(page, "duty.trace")).to_contain_text("rows")
    file = download(page, "Problem file")
    saved = tomllib.loads(file.read_text())
    assert "# the customer's wish" in file.read_text()
    assert saved["linings"]["HD 40"]["max_pressure"] == "1500 kPa"
    assert "9,99.48" in saved["duty"]["trace"]  # 950 rpm in rad/s
    assert command("size", file).status == 0


def test_a_set_is_a_tick_box_where_it_fits_and_can_be_uploaded(visit):
    page = opened(visit(), car({"top_speed": "150 km/h"}))
    boxes = field(page, "requirements")
    expect(boxes.get_by_role("checkbox")).to_have_count(1)
    boxes.get_by_label("FMVSS 135").check()
    expect(page.locator("#checked .clauses")).to_contain_text("give parking.hand_force")
    own = 'title = "<b>Ours"\n[[clause]]\nid = "1"\nasks = "Light"\nlimits.mass = { max = "1 kg" }\n'
    upload(page, boxes.get_by_role("button"), "ours.toml", own)
    expect(page.locator("#checked .clauses tr", has_text="<b>Ours, 1")).to_contain_text("fails")
    assert tomllib.loads(download(page, "Problem file").read_text())["requirements"] == ["fmvss_135", own]


def test_a_catalogues_columns_can_be_picked(visit):
    page = visit()
    pick(page, "Vertical servo axis")
    page.get_by_text("Add a case, a lining").click()
    upload(page, page.locator("#add-catalogue"), "brakes.csv", "Type,Mb [Nm]\nsmall,2\nright,25\n")
    expect(page.locator("#catalogue .faults")).to_contain_text("no column gives the torque")
    page.select_option("#column-torque", "2")
    expect(page.locator("#catalogue h2")).to_contain_text("1 of 2 passes")


def test_a_catalogue_is_judged_as_by_select(visit, command):
    page, files = visit(), examples()
    pick(page, "Vertical servo axis")
    page.get_by_text("Add a case, a lining").click()
    upload(page, page.locator("#add-catalogue"), "brakes.csv", files["servo_axis_catalogue"].read_bytes())
    expect(page.locator("#catalogue tbody tr").first).to_be_visible()
    command("select", files["servo_axis"], files["servo_axis_catalogue"], "-o", "chosen.csv")
    assert download(page, "Verdicts").read_bytes() == Path("chosen.csv").read_bytes()


def test_typed_work_outlives_a_reload_and_a_restart(visit):
    with Server() as first:
        page = opened(visit(first))
        entry(page, "load.inertia").fill("5 kg*m^2")
        size(page)
        page.reload()
        expect(entry(page, "load.inertia")).to_have_value("5 kg*m^2")
        report(page)
    entry(page, "load.speed").fill("600 rpm")
    expect(page.locator("#status")).to_contain_text("does not answer")
    page.goto("about:blank")
    with Server(port=first.port) as second:
        page.goto(second.origin)
        page.locator("#yours a").click()
        expect(entry(page, "load.speed")).to_have_value("600 rpm")
        expect(page.locator("#waiting")).to_be_visible()
        size(page)
        expect(page.locator("#compared .asked td")).to_have_text(["950 rpm", "600 rpm"])


def test_the_file_that_the_command_names_is_shown_and_never_changed(visit, tmp_path):
    text = 'lining_table = "mine.csv"\n' + QUICK.replace("resin_pad", "HD")
    (tmp_path / "mixer.toml").write_text(text)
    (tmp_path / "mine.csv").write_text("name,friction,max_pressure [MPa]\nHD,0.42,1.5\n")
    with Server(tmp_path / "mixer.toml") as server:
        page = visit(server)
        entry(page, "load.speed").fill("600 rpm")
        assert problem(page)["linings"]["HD"]["max_pressure"] == "1500 kPa"
        page.goto(server.origin)
        expect(entry(page, "load.speed")).to_have_value("600 rpm")
        expect(page.locator(".faults:visible")).to_have_count(0)
    assert (tmp_path / "mixer.toml").read_text() == text


def test_users_text_stays_text(visit):
    own = {"title": MARKUP, "linings": {MARKUP: {"based_on": "moulded"}}}
    page = opened(visit(), given(lining=MARKUP) | own)
    expect(page.locator("#title")).to_have_text(MARKUP)
    expect(page.locator("#checked .lead")).to_contain_text(MARKUP)
    entry(page, "load.speed").fill(MARKUP)
    expect(field(page, "load.speed").locator(".faults")).to_be_visible()
    assert page.locator(".injected").count() == 0
    page.click("#home")
    expect(page.locator("#yours")).to_contain_text(MARKUP)
    opened(page, wanted(brake={"type": "disc", "lining": MARKUP}) | own)
    page.get_by_text("Add a case, a lining").click()
    upload(
        page, page.locator("#add-catalogue"), "<b class=injected>.csv", "name,torque [N*m]\n<b class=injected>,900\n"
    )
    expect(page.locator("#catalogue table")).to_contain_text("<b class=injected>")
    assert size(page).locator(".injected").count() + page.locator(".injected").count() == 0


def test_a_phone_needs_no_sideways_scrolling(visit):
    page = opened(visit(**PHONE))
    expect(page.locator("#size")).to_be_in_viewport()
    expect(size(page).locator(".verdict")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.tap("#change")
    page.tap("#down")
    expect(page.locator("#checked .verdict")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_the_heat_is_fitted_and_the_factors_are_taken_over(visit):
    page = visit()
    pick(page, "Test day")
    page.click("#fit")
    expect(page.locator("#fitted img")).to_be_visible(timeout=90_000)
    page.get_by_role("button", name="Use these factors").click()
    expect(page.locator("#checked")).to_contain_text("times the model's heat")
    assert float(entry(page, "front.cooling_factor").input_value()) == pytest.approx(1.2, rel=0.1)
