// Draws the charts of chart.py. In a comparison, like charts share their axes and their choice of case.
const tint = (colour) => `${COLOURS[colour]}22`;

function chartTrace({ name, x, y, colour, style }) {
  const trace = { name: plain(name), x, y, mode: "lines", hoverinfo: "x+y" };
  if (style === "point") return { ...trace, mode: "markers", marker: { color: COLOURS[colour], size: 10, line: { color: "white", width: 1.5 } } };
  if (style === "area") return { ...trace, fill: "toself", fillcolor: tint(colour), line: { width: 0 }, hoverinfo: "skip" };
  return { ...trace, line: { color: COLOURS[colour], dash: style, width: 2 } };
}

const chartBand = ({ name, x: [x0, x1], colour }) => ({
  type: "rect", x0, x1, yref: "paper", y0: 0, y1: 1, layer: "below", fillcolor: tint(colour), line: { width: 0 },
  name: plain(name), showlegend: true,
});

function sharedRanges(charts) {
  const values = (chart, axis) => chart.lines.flatMap((line) => line[axis]).filter((value) => value !== null);
  const xs = charts.flatMap((chart) => [...values(chart, "x"), ...chart.bands.flatMap((band) => band.x)]);
  const ys = charts.flatMap((chart) => values(chart, "y").map((y) => Math.min(y, chart.cap ?? y)));
  const [low, high] = [Math.min(...ys), Math.max(...ys)];
  const room = 0.06 * (high - low || high);
  const bottom = low > high / 2 ? low - room : Math.min(low, 0); // from zero, unless that would flatten the lines
  return [[0, Math.max(0, ...xs) * 1.02], [bottom, high + room]];
}

// `alike` holds, for each design shown, a panel and its <figure>.
function drawPanels(alike, name = alike[0].panel.first) {
  const charts = alike.map(({ panel }) => panel.charts.find((chart) => chart.name === name) ?? panel.charts[0]);
  const [across, up] = sharedRanges(charts);
  alike.forEach(({ panel, figure }, at) => {
    const [chart, choice] = [charts[at], figure.querySelector("select")];
    const layout = plotLayout({
      xaxis: plotAxis(chart.titles[0], { range: across, hoverformat: ".4~r" }),
      yaxis: plotAxis(chart.titles[1], { range: up, hoverformat: ".4~r" }),
      shapes: chart.bands.map(chartBand),
      showlegend: true,
      legend: { orientation: "h", traceorder: "normal", x: 0, y: 1.02, yanchor: "bottom", itemclick: false, itemdoubleclick: false },
    });
    Plotly.react(figure.querySelector(".plot"), chart.lines.map(chartTrace), layout, PLOT_CONFIG);
    figure.querySelector("figcaption").textContent = chart.note;
    if (!choice) return;
    choice.selectedIndex = panel.charts.indexOf(chart);
    choice.onchange = () => drawPanels(alike, panel.charts[choice.selectedIndex].name);
  });
}
