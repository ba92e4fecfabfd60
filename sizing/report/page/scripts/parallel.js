// Parallel coordinates in plain SVG, so that they need no WebGL. Where upright axes would be cramped, they lie flat.
const LEAST_AXIS_GAP = 125; // px
const LABEL_WIDTH = 44; // px
const LEAST_DRAG = 4; // px; less is a tap
const KEY_STEPS = { ArrowUp: 0.02, ArrowRight: 0.02, ArrowDown: -0.02, ArrowLeft: -0.02, PageUp: 0.2, PageDown: -0.2, End: 1, Home: -1 };

// `point` gives the place of a share of an axis, and `share` the share that the pointer is at.
function parallelFrame(svg) {
  const { width } = svg.getBoundingClientRect();
  const count = state.axes.length;
  const upright = width / count >= LEAST_AXIS_GAP;
  const [start, length] = upright ? [312, -232] : [14, width - 28];
  const across = (axis) => (upright ? ((axis + 0.5) * width) / count : 36 + 76 * axis);
  return {
    upright,
    length: Math.abs(length),
    height: upright ? 336 : 76 * count,
    point: (axis, share) => (upright ? [across(axis), start + share * length] : [start + share * length, across(axis)]),
    share(event) {
      const { left, top } = svg.getBoundingClientRect();
      return clamp(((upright ? event.clientY - top : event.clientX - left) - start) / length, 0, 1);
    },
  };
}

const brushOf = (column) =>
  state.ranges.get(column.name)?.map((value) => clamp(shareOf(column, value), 0, 1)) ?? [0, 1];

function setBrush(column, ...ends) {
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (low <= 0 && high >= 1) state.ranges.delete(column.name);
  else state.ranges.set(column.name, [valueAt(column, low), valueAt(column, high)]);
  update();
}

// From a handle, a drag moves that end. From anywhere else it marks a new range.
function startBrush(event, column, frame) {
  const [group, from, end] = [event.currentTarget, frame.share(event), event.target.dataset.end];
  const anchor = end ? brushOf(column)[1 - end] : from;
  let dragged = false;
  group.setPointerCapture(event.pointerId);
  group.onpointermove = (move) => {
    dragged ||= Math.abs(frame.share(move) - from) * frame.length > LEAST_DRAG;
    if (dragged) setBrush(column, anchor, frame.share(move));
  };
  group.onpointerup = group.onpointercancel = ({ type }) => {
    group.onpointermove = group.onpointerup = group.onpointercancel = null;
    if (type === "pointerup" && !dragged && !end) setBrush(column, 0, 1);
  };
}

function brushHandle(column, end) {
  const onkeydown = (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    const ends = brushOf(column);
    ends[end] = clamp(ends[end] + KEY_STEPS[event.key], end ? ends[0] : 0, end ? 1 : ends[1]);
    setBrush(column, ...ends);
  };
  return shape("circle", {
    class: "handle", r: 6, "data-end": end, tabindex: 0, role: "slider", onkeydown,
    "aria-label": `${end ? "highest" : "lowest"} ${column.label}`, "aria-valuemin": column.low, "aria-valuemax": column.high,
  });
}

function axisTitle(column, axis, frame) {
  const [x, y] = frame.point(axis, frame.upright ? 1 : 0);
  const remove = () => {
    state.ranges.delete(column.name);
    update({ axes: state.axes.filter((name) => name !== column.name) });
  };
  const unit = element("span", { class: "hint" }, [column.unit, column.log ? "log" : ""].filter(Boolean).join(", "));
  const button = element("button", { type: "button", "aria-label": `Remove the axis ${column.title}`, onclick: remove }, "×");
  const title = element("div", { title: column.meaning }, element("b", {}, column.title), " ", unit, state.axes.length > 2 ? button : "");
  const box = frame.upright
    ? { x: x - LEAST_AXIS_GAP / 2, y: 0, width: LEAST_AXIS_GAP, height: y - 18 }
    : { x: 0, y: y - 34, width: frame.length, height: 24 };
  return shape("foreignObject", box, title);
}

// Returns the axis, and a function that moves its brush to the present filter.
function parallelAxis(column, axis, frame) {
  const span = (low, high) => `M${frame.point(axis, low)}L${frame.point(axis, high)}`;
  const brush = shape("path", { class: "brush" });
  const handles = [0, 1].map((end) => brushHandle(column, end));
  const labels = [0, 1].map((end) => shape("text", { "text-anchor": end || frame.upright ? "start" : "end" }));
  const grip = shape(
    "g", { class: "axis", "data-name": column.name, onpointerdown: (event) => startBrush(event, column, frame) },
    shape("path", { class: "grip", d: span(0, 1) }), shape("path", { class: "rail", d: span(0, 1) }), brush, ...labels, ...handles,
  );
  const draw = () => {
    const ends = brushOf(column);
    grip.classList.toggle("active", state.ranges.has(column.name));
    brush.setAttribute("d", span(...ends));
    ends.forEach((share, end) => {
      const [cx, cy] = frame.point(axis, share);
      const value = rounded(valueAt(column, share));
      filled(handles[end], { cx, cy, "aria-valuenow": value }, []);
      const inView = clamp(cx, LABEL_WIDTH, frame.length + 28 - LABEL_WIDTH);
      const place = frame.upright ? { x: cx + 11, y: cy + (end ? -3 : 14) } : { x: inView + (end ? 3 : -3), y: cy + 22 };
      filled(labels[end], place, []).textContent = value;
    });
  };
  return { node: shape("g", {}, axisTitle(column, axis, frame), grip), draw };
}

// Returns a function that shows the present filter and selection.
function buildParallel(svg) {
  const frame = parallelFrame(svg);
  const shown = state.axes.map((name) => columns.get(name));
  const route = (design) => {
    const points = shown.map((column, axis) => column.values[design] === null ? null : frame.point(axis, shareOf(column, column.values[design])));
    return points.map((point, axis) => (point ? `${points[axis - 1] ? "L" : "M"}${point}` : "")).join("");
  };
  const lines = designs.map((design) => shape("path", { d: route(design), stroke: shades[design], onclick: () => update({ selected: design }) }));
  const marks = ["compared", "selected"].map((role) => [role, shape("path", { class: role })]);
  const axes = shown.map((column, axis) => parallelAxis(column, axis, frame));
  filled(svg, { height: frame.height, class: frame.upright ? "upright" : "flat" }, []);
  const bundle = shape("g", { class: designs.length > 300 ? "lines dense" : "lines" }, ...lines);
  svg.replaceChildren(bundle, ...marks.map(([, mark]) => mark), ...axes.map(({ node }) => node));
  return () => {
    lines.forEach((line, design) => line.classList.toggle("dropped", !passes(design)));
    for (const [role, mark] of marks) mark.setAttribute("d", state[role] === null ? "" : route(state[role]));
    axes.forEach(({ draw }) => draw());
  };
}

function startParallel() {
  const [svg, adder] = [byId("parallel"), byId("add-axis")];
  adder.append(new Option("Add an axis…", ""), ...columnOptions());
  adder.onchange = () => {
    update({ axes: [...new Set([...state.axes, adder.value])] });
    adder.value = "";
  };
  let built, draw;
  views.push(() => {
    const wanted = `${svg.getBoundingClientRect().width} ${state.axes}`;
    if (wanted !== built) [built, draw] = [wanted, buildParallel(svg)];
    draw();
  });
  addEventListener("resize", () => update());
}
