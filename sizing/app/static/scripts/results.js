// The right-hand side: a search under way, its report in a frame, the run before, or the one brake that is given.
let lostRun = null; // one that the server no longer has

const isStale = () => (draft.running ?? draft.last).text !== draft.text;

// Only one thing is on show, so that it is plain what a download is of. A brake being checked displaces an older search.
function showsRun() {
  if (!draft.last || draft.last.run === lostRun || draft.running) return false;
  return !(byId("checked").drawnFor && isStale());
}

async function loadReport(holder, mine) {
  const { last } = mine;
  const { run } = last;
  holder.replaceChildren();
  const known = await ask("news", { run }).then(() => true, () => false);
  if (holder.drawnFor !== run) return;
  if (!known) return (lostRun = run), draw();
  const onload = ({ target: frame }) => {
    const { body } = frame.contentDocument;
    body.addEventListener("click", followKey);
    new ResizeObserver(() => (frame.style.height = `${body.offsetHeight}px`)).observe(body);
    frame.contentWindow.addEventListener("selected", ({ detail }) => {
      if (last.selected === detail) return;
      last.selected = detail;
      keep(mine);
      drawBar();
    });
    frame.contentWindow.dispatchEvent(new CustomEvent("restore", { detail: { earlier: mine.before?.front ?? {}, selected: last.selected } }));
  };
  holder.append(element("iframe", { src: `/report/${run}?framed`, title: "The report of this search", onload }));
}

function drawNoFit(card, { conflict, remedies }) {
  const remedy = (each) => element("li", {}, element(each.edits.length ? "button" : "p",
    each.edits.length ? { type: "button", onclick: reporting(() => applyRemedy(each)) } : {},
    element("b", {}, each.label), element("small", {}, `met by ${each.gives}`)));
  card.replaceChildren(
    element("p", { class: "eyebrow" }, "Nothing fits"),
    element("h2", { class: "verdict" }, "No brake meets every limit"),
    ...conflict.map((line) => element("p", { class: "lead" }, line)),
    element("h3", {}, remedies.length ? "Any one of these would fit. Pick one to size again." : "No single change was found that fits. Ease several of the limits that the nearest miss fails."),
    element("ul", { class: "remedies" }, ...remedies.map(remedy)),
  );
}

function drawComparison(holder, before, now) {
  const row = (name, cells) => element("tr", { class: cells[0] === cells[1] ? "" : "differs" },
    element("th", { scope: "row" }, name), ...cells.map((cell) => element("td", {}, cell ?? "–")));
  const rows = (part) => [...new Set([before, now].flatMap((each) => Object.keys(each[part] ?? {})))]
    .map((name) => [name, [before[part]?.[name], now[part]?.[name]]]);
  const changed = rows("asked").filter(([, [old, value]]) => old !== value);
  const table = element("table", {},
    element("thead", {}, element("tr", {}, element("td"), ...["Before", "Now"].map((word) => element("th", { scope: "col" }, word)))),
    element("tbody", { class: "asked" }, ...changed.map((each) => row(...each))),
    element("tbody", {}, row("recommended", [before.what, now.what]), ...(before.designs && now.designs ? rows("figures") : []).map((each) => row(...each))));
  const pictures = (before.drawings ?? []).slice(0, 1).map(([title, src]) =>
    element("figure", {}, element("img", { src, alt: `Before: ${title}` }), element("figcaption", { class: "hint" }, "Before")));
  holder.replaceChildren(table, ...pictures);
}

function drawRun() {
  const { last, before } = draft;
  byId("no-fit").hidden = last.summary.designs > 0;
  byId("no-fit").inert = isStale(); // its edits are for the text that was sized
  byId("compared").hidden = !before;
  redraw(byId("frame"), last.run, (holder) => {
    if (!last.summary.designs) drawNoFit(byId("no-fit"), last.summary);
    if (before) drawComparison(byId("compared").lastElementChild, before, last.summary);
    loadReport(holder, draft);
  });
}

function drawCatalogue(card) {
  const verdict = element("div");
  verdict.innerHTML = catalogue.html;
  card.replaceChildren(
    element("div", { class: "heading" }, element("p", { class: "eyebrow" }, catalogue.file.name), cardButton("Close", () => ((catalogue = null), draw()))),
    catalogue.text === draft.text ? "" : element("p", { class: "caution" }, "The problem has changed since. ", cardButton("Judge again", reporting(() => judgeCatalogue(catalogue.file, catalogue.named)))),
    catalogue.faults ? element("ul", { class: "faults" }, ...catalogue.faults.map((line) => element("li", {}, line))) : verdict,
    columnPicker(catalogue),
  );
}

function drawGallery() {
  const names = [...new Set((reading?.sections ?? []).filter((each) => each.hardware).flatMap((each) => each.sketches))];
  const picture = (name) => element("figure", {}, element("img", { src: `/sketch/${name}`, alt: "" }), element("figcaption", {}, spoken(name)));
  redraw(byId("gallery"), String(names), (node) =>
    node.replaceChildren(names.length ? element("h3", {}, "What will be tried") : "", ...names.map(picture)));
}

function drawBar() {
  if (!draft) return;
  const designs = showsRun() && draft.last.summary.designs;
  const stale = (showsRun() || Boolean(draft.running)) && isStale();
  byId("stale").hidden = !byId("results").classList.toggle("stale", stale);
  byId("parts").hidden = !designs;
  byId("change").hidden = !designs || stale;
  const given = !showsRun() && !draft.running && !byId("checked").hidden;
  byId("showing").textContent = stale ? "" : designs ? `Design ${draft.last.selected + 1} of ${designs}` : given ? "Follows as you type" : "";
}

function drawResults() {
  const [running, checked] = [Boolean(draft.running), byId("checked")];
  byId("running").hidden = !running;
  byId("stage").textContent = `${news?.stage ?? "Starting"}…`;
  showMarkup(byId("early"), (running && news?.lightest) || "");
  // While there is a fault the last verdict stays, faded, so that the page does not jump.
  const outdated = Boolean(unread || reading?.faults.length);
  if (reading && (reading.checked || !outdated)) showMarkup(checked, reading.checked?.html ?? "");
  checked.hidden = running || !checked.drawnFor || showsRun();
  checked.classList.toggle("outdated", outdated);
  if (reading?.checked) checked.dataset.tone = reading.checked.tone;
  byId("finished").hidden = !showsRun();
  if (showsRun()) drawRun();
  drawFit();
  byId("catalogue").hidden = !catalogue;
  if (catalogue) redraw(byId("catalogue"), JSON.stringify([catalogue.html, catalogue.faults, catalogue.named, catalogue.text === draft.text]), drawCatalogue);
  byId("waiting").hidden = !reading || running || !checked.hidden || showsRun() || Boolean(catalogue);
  if (!byId("waiting").hidden) drawGallery();
  drawBar();
}
