// How the search went. It is drawn only when it is opened.
function startCourse(course) {
  const legend = { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", itemclick: false, itemdoubleclick: false };
  const plot = (id, traces, xaxis, yaxis) =>
    Plotly.react(byId(id), traces, plotLayout({ xaxis, yaxis, legend, showlegend: true }), PLOT_CONFIG);
  const returned = course.refined ? "refined" : "returned";
  const draw = () => {
    const [across, up] = byId("course-axes").value.split(",").map((index) => course.axes[index]);
    const points = (key, name, marker) => ({ name, x: across[key], y: up[key], mode: "markers", hoverinfo: "x+y", marker });
    const fronts = [
      points("evolved", course.algorithm, { symbol: "circle-open", color: COLOURS.orange }),
      points("returned", returned, { color: COLOURS.blue }),
    ];
    plot("course-fronts", fronts, plotAxis(across.label), plotAxis(up.label));
    const ends = [course.generations[0], course.generations.at(-1)];
    const lines = [
      chartTrace({ name: course.algorithm, x: course.generations, y: course.hypervolumes, colour: "orange", style: "solid" }),
      chartTrace({ name: returned, x: ends, y: [1, 1], colour: "blue", style: "dash" }),
    ];
    plot("course-hypervolume", lines, plotAxis("generation"), plotAxis("share of the hypervolume", { rangemode: "tozero" }));
  };
  byId("course").addEventListener("toggle", draw);
  byId("course-axes").addEventListener("change", draw);
}
