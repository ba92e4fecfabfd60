// Which screen is on show, and what the buttons do. The address's fragment names the draft.
let asText = false;
let typingTimer;
let formScroll = 0; // where the form was left, on a screen so narrow that the results stand below it

function showFirstFault() {
  const list = byId("problem").querySelector(".faults:not([hidden], .mild)");
  if (asText || !reading?.sections) byId("text").focus();
  else if (list) focusOn(list.closest(".field") ?? Object.assign(list, { tabIndex: -1 }));
}

function drawStatus() {
  const count = stillTyping() ? 0 : (reading?.faults.length ?? 0);
  const { checked } = reading ?? {};
  const searched = (designs) => (designs ? [`${designs} design${designs > 1 ? "s" : ""} found.`, "good"] : ["Nothing fits.", "bad"]);
  const [words, tone] =
    unread ? [unread, "bad"]
    : draft.running ? [`${news?.stage ?? "Starting"}…`, ""]
    : count ? [`${count} ${count > 1 ? "things" : "thing"} to mend`, "bad"]
    : showsRun() && !isStale() ? searched(draft.last.summary.designs)
    : checked ? [checked.status, checked.tone]
    : [showsRun() ? "Changed since the last search." : "", ""];
  redraw(byId("status"), words, (node) =>
    node.replaceChildren(count && !unread ? element("button", { type: "button", class: "quiet", onclick: showFirstFault }, words) : words));
  byId("status").className = tone;
  if (reading && !reading.faults.length) byId("size").hidden = byId("work").classList.toggle("given", Boolean(checked?.whole));
  byId("cancel").hidden = !draft.running;
  byId("down").hidden = !(showsRun() || checked);
}

function draw() {
  document.title = `${titleOf(draft)} · brakesize`;
  byId("title").textContent = titleOf(draft);
  if (reading ? !reading.sections : unread && unread !== UNREACHABLE) asText = true; // it can be mended only there
  byId("as-form").setAttribute("aria-pressed", !asText);
  byId("as-text").setAttribute("aria-pressed", asText);
  byId("form").hidden = byId("finder").hidden = asText || !reading;
  byId("text").hidden = !asText;
  if (byId("text").value !== draft.text.replace(/\r\n?/g, "\n")) byId("text").value = draft.text;
  const faults = (asText ? reading?.faults : reading?.general) ?? [];
  if (!stillTyping() || !faults.length) showFaults(byId("general"), faults);
  showFaults(byId("warnings"), reading?.warnings ?? []);
  if (reading && !asText) drawForm();
  drawResults();
  drawBlocked();
  drawStatus();
}

function show(chosen) {
  [draft, reading, news, catalogue, fitted, asText, unread] = [chosen, null, null, null, null, false, ""];
  resetForm();
  emptied.clear();
  closeNotice();
  showMarkup(byId("checked"), "");
  byId("frame").drawnFor = null;
  byId("start").hidden = Boolean(draft);
  byId("work").hidden = byId("home").hidden = !draft;
  scrollTo(0, (formScroll = 0));
  if (!draft) {
    document.title = "brakesize";
    byId("title").textContent = "";
    return drawDrafts();
  }
  byId("size").hidden = false;
  byId("back").href = `#${draft.parent}`;
  byId("back").hidden = !(draft.parent && storedDraft(draft.parent));
  byId("entries").scrollTop = 0;
  draw();
  byId("as-form").focus({ preventScroll: true });
  refresh();
  follow(draft);
}

function goTo(chosen) {
  history.pushState(null, "", `#${chosen.id}`);
  show(chosen);
  keep();
}

function closeMenu(menu) {
  if (menu.contains(document.activeElement)) menu.firstElementChild.focus();
  menu.open = false;
}

function listen() {
  const openMenus = () => [...document.querySelectorAll(".menu[open]")];
  const switchTo = (text) => () => ((asText = text), resetForm(), draw());
  addEventListener("hashchange", () => show(storedDraft(location.hash.slice(1))));
  addEventListener("storage", ({ key }) => { // the same draft in another tab
    const newer = draft && key === DRAFT_KEY + draft.id && storedDraft(draft.id);
    if (newer && newer.text !== draft.text && !newer.edits.length) Object.assign(draft, { text: newer.text }), refresh();
  });
  for (const type of ["pointerdown", "focusin", "blur"]) {
    addEventListener(type, ({ target }) => openMenus().forEach((menu) => (menu.open = target instanceof Node && menu.contains(target))));
  }
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") openMenus().forEach(closeMenu);
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && draft) reporting(size)();
  });
  byId("entries").addEventListener("input", () => {
    lastTyped = performance.now();
    clearTimeout(typingTimer);
    typingTimer = setTimeout(() => ((lastTyped = -Infinity), draft && draw()), TYPING_MILLISECONDS);
  });
  byId("entries").addEventListener("focusin", () => (formScroll = scrollY));
  byId("problem").onsubmit = (event) => (event.preventDefault(), reporting(size)());
  byId("text").oninput = ({ target }) => change({ text: target.value });
  byId("lining-name").onkeydown = (event) => void (event.key === "Enter" && (event.preventDefault(), addLining()));
  byId("parts").onclick = ({ target }) => byId("frame").firstChild?.contentDocument.getElementById(target.value)?.scrollIntoView();
  byId("results").addEventListener("click", followKey);
  startFinder();
  byId("downloads").firstElementChild.onclick = drawDownloads;
  const actions = {
    open: openProblem,
    "as-form": switchTo(false),
    "as-text": switchTo(true),
    "add-case": addCase,
    "add-lining": addLining,
    "add-linings": () => uploadTable(["lining_table"]),
    "add-catalogue": async () => judgeCatalogue(await pickFile(TABLES)),
    cancel: () => (byId("size").focus(), cancel()),
    change: changeDesign,
    fit: fitHeat,
    down: () => byId("results").scrollIntoView(),
    up: () => scrollTo(0, formScroll),
  };
  for (const [id, act] of Object.entries(actions)) byId(id).onclick = reporting(act);
}

reporting(async () => {
  const { groups, opened, limits, labels: names } = await ask("start");
  [limitsOnOffer, labels] = [limits, new Map(Object.entries(names))];
  listen();
  drawExamples(groups);
  const named = storedDraft(location.hash.slice(1));
  if (opened && !named) resume(opened);
  else show(named);
})();
