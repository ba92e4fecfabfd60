// The selected design in full, alone or beside another. Each is unpacked only when it is shown.
const packedDetails = JSON.parse(byId("detail-data").textContent);

async function unpackDetail(design) {
  const bytes = Uint8Array.from(atob(packedDetails[design]), (character) => character.charCodeAt(0));
  const { html, panels } = await new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).json();
  const holder = element("template");
  holder.innerHTML = html; // escaped when the report was written
  const parts = [...document.importNode(holder.content, true).children];
  return { design, panels, parts: new Map(parts.map((part) => [part.dataset.part, part])) };
}

function drawPeek({ design, parts }) {
  const figures = state.axes.slice(0, 5).map((name) => columns.get(name)).map((column) =>
    element("div", {}, element("dt", {}, column.title), element("dd", {}, withUnit(cellText(column, design), column.unit))));
  byId("peek").replaceChildren(
    parts.get("name").cloneNode(true),
    parts.get("drawing").querySelector("img")?.cloneNode() ?? "",
    element("dl", { class: "figures" }, ...figures),
    element("a", { href: "#detail" }, "Limits, curves and comparison ↓"),
  );
}

function viewParts(shown) {
  if (shown.length === 1) return [...shown[0].parts.values()];
  return [...new Set(shown.flatMap(({ parts }) => [...parts.keys()]))].flatMap((name) => {
    if (name === "figures") return differences(shown.map(({ design }) => design));
    return shown.map(({ design, parts }) => filled(parts.get(name) ?? element("div"), { "data-design": `Design ${design + 1}` }, []));
  });
}

let wantedDetail;

async function drawDetail() {
  const chosen = [state.selected, state.compared].filter((design) => design !== null);
  if (wantedDetail === String(chosen)) return;
  wantedDetail = String(chosen);
  const shown = await Promise.all(chosen.map(unpackDetail));
  if (wantedDetail !== String(chosen)) return; // overtaken by a later click
  const view = byId("design-view");
  if (byId("peek")) drawPeek(shown[0]);
  view.querySelectorAll(".plot").forEach((plot) => Plotly.purge(plot));
  view.classList.toggle("two", shown.length > 1);
  view.replaceChildren(...viewParts(shown));
  for (const title of new Set(shown.flatMap(({ panels }) => panels.map((panel) => panel.title)))) {
    const alike = shown.map(({ panels, parts }) => ({ panel: panels.find((each) => each.title === title), figure: parts.get(title) }));
    drawPanels(alike.filter(({ panel }) => panel));
  }
}

function startChoosers() {
  const options = () => designs.map((design) => new Option(`${design + 1}: ${data.identities[design]}`, design));
  byId("compared").append(new Option("none", ""));
  for (const role of ["selected", "compared"]) {
    const chooser = byId(role);
    chooser.append(...options());
    chooser.onchange = () => update({ [role]: chooser.value === "" ? null : Number(chooser.value) });
    views.push(() => (chooser.value = state[role] ?? ""));
  }
  byId("open-answer").onclick = () => update({ selected: data.recommended, compared: null });
}
