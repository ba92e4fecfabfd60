// The front: any result against any other, marked by type and shaded by mass.
const frontColumn = (axis) => columns.get(byId(`${axis}-name`).value);

function frontTraces(x, y) {
  const at = (some) => ({ x: some.map((i) => x.values[i]), y: some.map((i) => y.values[i]), customdata: some });
  const dots = (some, marker, more) => ({
    ...at(some), mode: "markers", hoverinfo: "skip", marker, unselected: { marker: { opacity: 1 } }, ...more,
  });
  const symbols = (some) => some.map((design) => markerOf(data.facets.type[design]).symbol);
  const figure = (column, design) => `${column.title}: ${withUnit(cellText(column, design), column.unit)}`;
  const hover = (design) => {
    const figures = [...new Set([y, x, columns.get("mass")])].map((column) => figure(column, design));
    return [`Design ${design + 1}`, data.identities[design], ...figures].map(plain).join("<br>");
  };
  const ring = (design, color) => dots(design === null ? [] : [design], { symbol: "circle-open", size: 21, color, line: { width: 2.5 } });
  const edge = x === y ? null : data.edges.find(({ names }) => names.includes(x.name) && names.includes(y.name));
  byId("edge-key").hidden = !edge;
  const dropped = designs.filter((design) => !passes(design));
  const size = designs.length > 300 || innerWidth < 600 ? 8 : 11;
  const before = { x: state.earlier[x.label], y: state.earlier[y.label] };
  byId("earlier-key").hidden = !(before.x && before.y);
  return [
    { ...at(edge?.designs ?? []), name: "edge", mode: "lines", hoverinfo: "skip", line: { color: "#8792a0", width: 1.5 } },
    dots(dropped, { symbol: symbols(dropped), size: size - 2, color: "#dde2e8" }),
    dots(
      state.kept,
      { symbol: symbols(state.kept), size, color: state.kept.map((i) => shades[i]), line: { color: "white", width: 0.7 } },
      { name: "kept", hoverinfo: "text", text: state.kept.map(hover) },
    ),
    ring(state.compared, COLOURS.ink),
    ring(state.selected, COLOURS.orange),
    dots([], { symbol: "circle-open", size: 6, color: COLOURS.grey }, { name: "earlier", ...(before.x && before.y ? before : {}) }),
  ];
}

// Round values, fewer to a decade the more decades there are. Over a short span plotly's own are as good.
function logTicks({ low, high }) {
  if (high < 3 * low) return undefined;
  const steps = high < 12 * low ? [1, 1.5, 2, 3, 5, 7] : high < 1000 * low ? [1, 2, 5] : [1];
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Array.from({ length: last - first + 1 }, (_, at) => first + at);
  return decades.flatMap((decade) => steps.map((step) => Number(`${step}e${decade}`)));
}

function frontLayout(x, y) {
  const isLog = (axis) => byId(`${axis}-log`).checked;
  const scale = (axis, column) =>
    plotAxis(column.label, isLog(axis) ? { type: "log", tickvals: logTicks(column) } : { type: "linear" });
  // Plotly places a note on a logarithmic axis by its logarithm.
  const place = (axis, column) => (isLog(axis) ? Math.log10 : Number)(column.values[data.recommended]);
  const inwards = (column) => (shareOf(column, column.values[data.recommended]) < 0.5 ? 1 : -1);
  const note = {
    x: place("x", x), y: place("y", y), text: "recommended", ax: 58 * inwards(x), ay: -38 * inwards(y),
    arrowhead: 0, arrowwidth: 1, standoff: 10, font: { color: COLOURS.ink, shadow: "0 0 3px white, 0 0 3px white" },
  };
  return plotLayout({
    xaxis: scale("x", x),
    yaxis: scale("y", y),
    annotations: [x, y].every((column) => column.values[data.recommended] !== null) ? [note] : [],
    showlegend: false,
    selections: [],
    dragmode: matchMedia("(pointer: fine)").matches ? "select" : false, // a finger must still scroll the page
  });
}

function drawFront() {
  const [x, y] = ["x", "y"].map(frontColumn);
  Plotly.react("front", frontTraces(x, y), frontLayout(x, y), PLOT_CONFIG);
}

function keepBox(event) {
  if (!event?.range) return;
  const names = ["x", "y"].map((axis) => {
    const { name } = frontColumn(axis);
    state.ranges.set(name, [Math.min(...event.range[axis]), Math.max(...event.range[axis])]);
    return name;
  });
  update({ axes: [...new Set([...state.axes, ...names])] }); // so that every filter can be seen and undone
}

function startFront() {
  ["x", "y"].forEach((axis, at) => {
    const [name, log] = [byId(`${axis}-name`), byId(`${axis}-log`)];
    const suitScale = () => Object.assign(log, { checked: frontColumn(axis).log, disabled: frontColumn(axis).low <= 0 });
    name.append(...columnOptions());
    name.value = data.front[at];
    suitScale();
    name.onchange = () => {
      suitScale();
      drawFront();
    };
    log.onchange = drawFront;
  });
  const mass = columns.get("mass");
  byId("lightest").textContent = rounded(mass.low, 3);
  byId("heaviest").textContent = withUnit(rounded(mass.high, 3), mass.unit);
  byId("shades").style.background = `linear-gradient(to right, ${SHADES.map((shade) => `rgb(${shade})`)})`;
  drawFront();
  byId("front").on("plotly_click", ({ points }) => update({ selected: points[0].customdata }));
  byId("front").on("plotly_selected", keepBox);
  views.push(drawFront);
}
