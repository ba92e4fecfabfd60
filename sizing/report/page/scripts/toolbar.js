// The count, reset, download, and the switches for types and linings.
function downloadKept() {
  const text = data.csv.header + state.kept.map((design) => data.csv.lines[design]).join("");
  saveAs("designs-filtered.csv", text);
}

function facetSwitch(facet, value) {
  const hidden = state.hidden[facet];
  const onclick = () => {
    if (!hidden.delete(value)) hidden.add(value);
    update();
  };
  const name = facet === "type" ? `${markerOf(value).glyph} ${value}` : value;
  const count = element("small", {}, data.facets[facet].filter((each) => each === value).length);
  const button = element("button", { type: "button", class: "chip", onclick }, name, " ", count);
  views.push(() => button.setAttribute("aria-pressed", !hidden.has(value)));
  return button;
}

function startToolbar() {
  for (const facet of Object.keys(state.hidden)) {
    const switches = [...new Set(data.facets[facet])].filter(Boolean).map((value) => facetSwitch(facet, value));
    const title = element("span", { class: "hint" }, facet);
    if (switches.length) byId("facets")?.append(element("div", { role: "group", "aria-label": facet }, title, ...switches));
  }
  byId("download").onclick = downloadKept;
  byId("reset").onclick = () => {
    Object.values(state.hidden).forEach((hidden) => hidden.clear());
    update({ ranges: new Map(), selected: data.recommended, compared: null });
  };
  views.push(() => {
    byId("count").value = `${state.kept.length} of ${designs.length} design${designs.length > 1 ? "s" : ""}`;
    byId("download").disabled = !state.kept.length;
  });
}
