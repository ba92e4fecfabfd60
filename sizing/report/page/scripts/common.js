// What the other scripts share: elements, numbers as text, and the look of a plot.
const byId = (id) => document.getElementById(id);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const COLOURS = { blue: "#0b63a5", orange: "#c8500a", green: "#00866a", grey: "#56616e", ink: "#18222e" };

// Children that are strings become text, never markup.
function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}
const element = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const shape = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function saveAs(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000); // a browser may first ask where to save it
}

const rounded = (value, digits = 4) => String(Number(value.toPrecision(digits)));
const withUnit = (text, unit) => text + (unit && unit !== "°" ? " " : "") + unit;

// Plotly reads some tags in any text that it is given.
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

const PLOT_CONFIG = { displayModeBar: false, responsive: true, showTips: false, doubleClick: false };

const plotAxis = (title, more) => ({
  title: { text: plain(title), standoff: 8 },
  gridcolor: "#e9edf1",
  linecolor: "#aab3bd",
  zeroline: false,
  automargin: true,
  exponentformat: "none",
  ...more,
});

const plotLayout = (more) => ({
  font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: COLOURS.grey },
  margin: { l: 52, r: 12, t: 8, b: 44 },
  separators: ".\u2009",
  hovermode: "closest",
  hoverlabel: { bgcolor: COLOURS.ink, bordercolor: COLOURS.ink, font: { color: "white" }, align: "left" },
  dragmode: false,
  ...more,
});
