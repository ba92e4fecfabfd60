// The designs, and the one filter and selection that every view shows. A design is known by its row.
const data = JSON.parse(byId("explorer-data").textContent); // null when nothing fits
const designs = (data?.rows ?? []).map((_, index) => index);

const columns = new Map(
  (data?.columns ?? []).map((column, at) => {
    const values = data.rows.map((row) => row[at]);
    const numbers = column.digits ? values.filter((value) => value !== null) : [];
    const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
    // Figures that span more than a factor of five are easier to read on a logarithmic scale.
    const log = column.has_zero && low > 0 && high > 5 * low;
    return [column.name, { ...column, values, low, high, log, numeric: numbers.length > 0 }];
  }),
);

const state = {
  ranges: new Map(), // a column's name -> the lowest and highest value kept
  hidden: { type: new Set(), lining: new Set() },
  axes: data?.axes ?? [],
  kept: designs,
  selected: data?.recommended ?? 0,
  compared: null,
  earlier: {}, // of the run before: a column's label -> its values
};

const views = [];

function passes(design) {
  const within = ([name, [low, high]]) => {
    const value = columns.get(name).values[design];
    return value !== null && value >= low && value <= high;
  };
  const shown = ([facet, hidden]) => !hidden.has(data.facets[facet][design]);
  return [...state.ranges].every(within) && Object.entries(state.hidden).every(shown);
}

let drawPending = false;

// Views are drawn once a frame, however fast the pointer moves.
function update(changes = {}) {
  Object.assign(state, changes);
  if (state.compared === state.selected) state.compared = null;
  state.kept = designs.filter(passes);
  if (drawPending) return;
  drawPending = true;
  requestAnimationFrame(() => {
    drawPending = false;
    views.forEach((draw) => draw());
  });
}

const labelOf = (key) => (Object.hasOwn(data.labels, key) ? data.labels[key] : String(key));

function cellText(column, design) {
  const value = column.values[design];
  if (value === null || value === "") return "–";
  if (typeof value === "boolean") return value ? "yes" : "no";
  return column.numeric ? rounded(value, column.digits) : labelOf(value);
}

// Where a value lies between a column's lowest (0) and highest (1), and back.
function shareOf({ low, high, log }, value) {
  if (low === high) return 0.5;
  return log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}
function valueAt({ low, high, log }, share) {
  if (share >= 1) return high;
  return log ? low * (high / low) ** share : low + (high - low) * share;
}

// Viridis without its palest end: it reads in grey and with any colour vision.
const SHADES = [[122, 209, 81], [34, 168, 132], [42, 120, 142], [65, 68, 135], [68, 1, 84]];
const shades = designs.map((design) => {
  const mass = columns.get("mass");
  const at = shareOf(mass, mass.values[design]) * (SHADES.length - 1);
  const below = Math.min(Math.floor(at), SHADES.length - 2);
  return `rgb(${SHADES[below].map((from, i) => Math.round(from + (SHADES[below + 1][i] - from) * (at - below)))})`;
});

const MARKERS = Object.entries({
  circle: "●", square: "■", "triangle-up": "▲", diamond: "◆", "triangle-down": "▼", cross: "✚", star: "★", x: "✖",
  "triangle-left": "◀", "triangle-right": "▶", pentagon: "⬟", "triangle-ne": "◥", "triangle-sw": "◣",
  "triangle-nw": "◤", "triangle-se": "◢",
});
const types = [...new Set(data?.facets.type)];

function markerOf(type) {
  const [symbol, glyph] = MARKERS[types.indexOf(type) % MARKERS.length];
  return { symbol, glyph: `${glyph}\ufe0e` }; // as text, not as an emoji
}

// Every numeric column, grouped, for a <select>.
function columnOptions() {
  const numeric = [...columns.values()].filter((column) => column.numeric);
  return ["Objectives", "Dimensions", "Results", "Worst cases"].map((label) => {
    const members = numeric.filter((column) => column.group === label);
    return element("optgroup", { label }, ...members.map((column) => new Option(column.title, column.name)));
  });
}
