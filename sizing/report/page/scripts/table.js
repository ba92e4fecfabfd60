// The kept designs as a sortable table, a page at a time.
const PAGE_LENGTH = 10;
const listing = { by: "design", descending: false, page: 0, followed: null };

function tableColumns() {
  if (byId("all-columns").checked) return [...columns.values()];
  const labels = [...columns.keys()].filter((name) => /^(front_|rear_)?(type|lining|standard)$/.test(name));
  const telling = labels.filter((name) => name === "type" || new Set(columns.get(name).values).size > 1);
  return ["design", ...telling, ...state.axes, "limited_by"].map((name) => columns.get(name));
}

// Designs that lack the figure come last, whichever way the table is sorted.
function sortedDesigns() {
  const { values } = columns.get(listing.by);
  const order = (a, b) => (typeof a === "string" ? a.localeCompare(b) : a - b) * (listing.descending ? -1 : 1);
  const known = state.kept.filter((design) => values[design] !== null);
  return [...known.sort((a, b) => order(values[a], values[b])), ...state.kept.filter((design) => values[design] === null)];
}

function headerCell(column) {
  const sorted = listing.by === column.name;
  const onclick = () => turnTable({ by: column.name, descending: sorted && !listing.descending, page: 0 });
  const button = element("button", { type: "button", id: `sort-${column.name}`, title: column.meaning, onclick }, column.title, element("small", {}, column.unit));
  const direction = sorted ? (listing.descending ? "descending" : "ascending") : "none";
  return element("th", { scope: "col", class: column.numeric ? "number" : "", "aria-sort": direction }, button);
}

function tableRow(design, shown) {
  const pick = element("button", { type: "button", id: `pick-${design}`, "aria-label": `Select design ${design + 1}`, "aria-pressed": design === state.selected },
    element("i", { style: `color: ${shades[design]}` }, markerOf(data.facets.type[design]).glyph), ` ${design + 1}`);
  const tag = design === data.recommended ? element("span", { class: "tag on-the-front" }, "recommended") : "";
  const onclick = (event) => {
    event.stopPropagation();
    update({ compared: state.compared === design ? null : design });
  };
  const compare = element("button", { type: "button", id: `compare-${design}`, class: "chip", onclick, "aria-label": `Compare with design ${design + 1}`, "aria-pressed": design === state.compared }, "compare");
  const cells = shown.slice(1).map((column) => {
    const text = column.name === "limited_by" ? column.values[design].split(" ").map(labelOf).join("; ") : cellText(column, design);
    if (column.name === "limited_by") return element("td", { class: "clipped", title: text }, text);
    return element("td", { class: column.numeric ? "number" : "" }, text);
  });
  return element("tr", { class: design === state.selected ? "selected" : "", onclick: () => update({ selected: design }) },
    element("th", { scope: "row" }, pick, tag), ...cells, element("td", {}, design === state.selected ? "" : compare));
}

function drawTable() {
  const [table, shown, order, focused] = [byId("table"), tableColumns(), sortedDesigns(), document.activeElement?.id];
  if (listing.followed !== state.selected && order.includes(state.selected)) {
    listing.page = Math.floor(order.indexOf(state.selected) / PAGE_LENGTH);
  }
  const last = Math.max(Math.ceil(order.length / PAGE_LENGTH) - 1, 0);
  Object.assign(listing, { followed: state.selected, page: clamp(listing.page, 0, last) });
  const first = listing.page * PAGE_LENGTH;
  const rows = order.slice(first, first + PAGE_LENGTH).map((design) => tableRow(design, shown));
  const none = element("tr", {}, element("td", { colspan: shown.length + 1 }, "No design passes the filter. Widen a range, or press Reset."));
  table.tHead.replaceChildren(element("tr", {}, ...shown.map(headerCell), element("td")));
  table.tBodies[0].replaceChildren(...(rows.length ? rows : [none]));
  byId("page").textContent = rows.length ? `${first + 1}–${first + rows.length} of ${order.length}` : "0 of 0";
  byId("previous").disabled = listing.page === 0;
  byId("next").disabled = listing.page === last;
  if (focused && table.contains(byId(focused))) byId(focused).focus({ preventScroll: true });
}

function turnTable(changes) {
  Object.assign(listing, changes);
  drawTable();
}

function startTable() {
  byId("previous").onclick = () => turnTable({ page: listing.page - 1 });
  byId("next").onclick = () => turnTable({ page: listing.page + 1 });
  byId("all-columns").onchange = drawTable;
  views.push(drawTable);
}
