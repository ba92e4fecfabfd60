// Two designs' figures side by side, with those that differ marked.
function differenceRow(column, pair) {
  const [first, second] = pair.map((design) => column.values[design]);
  const texts = pair.map((design) => cellText(column, design));
  const differs = texts[0] !== texts[1];
  const measurable = differs && column.numeric && first !== null && second !== null;
  const change = measurable ? `${second > first ? "+" : "−"}${rounded(Math.abs(second - first), 3)}` : differs ? "≠" : "";
  return element("tr", { class: differs ? "differs" : "" },
    element("th", { scope: "row", title: column.meaning }, column.title, " ", element("small", {}, column.unit)),
    ...[...texts, change].map((text) => element("td", { class: "number" }, text)));
}

function differenceTable(title, shown, pair) {
  const heads = [title, ...pair.map((design) => `Design ${design + 1}`), "change"];
  const head = heads.map((text, at) => element("th", { scope: "col", class: at ? "number" : "" }, text));
  const rows = shown.map((column) => differenceRow(column, pair));
  return element("table", {}, element("thead", {}, element("tr", {}, ...head)), element("tbody", {}, ...rows));
}

function differences(pair) {
  const known = [...columns.values()].filter(({ values }) => pair.some((design) => values[design] !== null));
  const made = known.filter(({ name, group }) => group === "Dimensions" || /^(front_|rear_)?(type|lining|second_lining|rotor|rotor_style|standard)$/.test(name));
  const results = known.filter((column) => column.numeric && !made.includes(column));
  const main = results.filter(({ name }) => data.headline.includes(name) || state.axes.includes(name));
  const rest = differenceTable("Other results", results.filter((column) => !main.includes(column)), pair);
  return element("div", { id: "differences" },
    differenceTable("Dimensions", made, pair),
    element("div", {}, differenceTable("Results", main, pair), element("details", {}, element("summary", {}, "Every other result"), rest)));
}
