// Picking the columns of a log, in a dialog that shows what is read; and those of a catalogue.
const LOGS = `${TABLES},.log,.msl,.vbo,.gpx,.dat`;
const USUAL_CHANNELS = ["time", "speed"];
const PLOT = { width: 720, height: 190, left: 44, right: 10, top: 16, bottom: 22 };

function logPlot({ time, speed, unit, braking }) {
  const [start, end, top] = [time[0], time.at(-1), Math.max(...speed) || 1];
  const x = (at) => PLOT.left + ((at - start) / (end - start)) * (PLOT.width - PLOT.left - PLOT.right);
  const y = (value) => PLOT.top + (1 - value / top) * (PLOT.height - PLOT.top - PLOT.bottom);
  const text = (words, across, down, anchor) => shape("text", { x: across, y: down, "text-anchor": anchor }, words);
  const band = ([from, to]) => shape("rect", { x: x(from), width: Math.max(x(to) - x(from), 0.6), y: y(top), height: y(0) - y(top) });
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((share) => start + share * (end - start));
  return shape("svg", { viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: "img", "aria-label": "Speed against time, with the braking shaded" },
    ...braking.map(band), shape("path", { d: `M${x(start)},${y(top)}V${y(0)}H${x(end)}` }),
    shape("polyline", { points: time.map((at, index) => `${x(at).toFixed(1)},${y(speed[index]).toFixed(1)}`).join(" ") }),
    text(`${unit}; braking is shaded`, PLOT.left, PLOT.top - 5, "start"),
    ...[0, top].map((value) => text(rounded(value, 3), PLOT.left - 4, y(value) + 4, "end")),
    ...ticks.map((at, index) => text(`${rounded(at, 3)} s`, x(at), PLOT.height - 6, index === 4 ? "end" : "middle")));
}

function drawLog(dialog, answer, pick, use) {
  const { channels, columns, read, settings, faults, said, plot } = answer;
  const titled = (at) => columns[at].title && columns.filter(({ title }) => title === columns[at].title).length === 1;
  const set = (key, name, value) => {
    const { [name]: _, ...others } = settings[key] ?? {};
    pick({ ...settings, [key]: value ? { ...others, [name]: value } : others });
  };
  const row = (name) => {
    const given = settings.columns?.[name];
    const number = read[name]?.number ?? (typeof given === "number" ? given : columns.findIndex(({ title }) => title && title === given) + 1);
    const options = columns.map(({ title, sample }, at) => new Option(`${title || `column ${at + 1}`}: ${sample}`.slice(0, 70), at + 1, false, at + 1 === number));
    const onchange = ({ target: { value } }) => set("columns", name, value && (titled(value - 1) ? columns[value - 1].title : Number(value)));
    const unit = { "aria-label": `Unit of ${spoken(name)}`, placeholder: read[name]?.unit || "unit", value: settings.column_units?.[name] ?? "" };
    return element("div", { class: "picked" }, element("label", { for: `log-${name}` }, spoken(name)),
      element("select", { id: `log-${name}`, onchange }, new Option("not chosen", ""), ...options),
      name === "brake" ? "" : element("input", { ...unit, id: `log-${name}-unit`, onchange: ({ target }) => set("column_units", name, target.value.trim()) }));
  };
  const ends = Array.isArray(settings.between) ? { min: settings.between[0], max: settings.between[1] } : (settings.between ?? {});
  const end = (side, words) => element("input", { id: `log-${side}`, "aria-label": `Use the log ${words}`, placeholder: `${words}, in s`, value: ends[side] ?? "",
    onchange: ({ target: { value } }) => {
      const between = { ...ends, [side]: isBareNumber(value) ? `${value.trim()} s` : value.trim() };
      pick({ ...settings, between: Object.fromEntries(Object.entries(between).filter(([, each]) => each)) });
    } });
  const [first, focused] = [(name) => USUAL_CHANNELS.includes(name) || read[name] || settings.columns?.[name], document.activeElement.id];
  const more = element("details", { class: "more" }, element("summary", {}, "Pedal, hills and temperatures"), ...channels.filter((name) => !first(name)).map(row));
  more.open = Boolean(dialog.querySelector("details")?.open);
  dialog.replaceChildren(
    dialog.firstChild, plot ? logPlot(plot) : "",
    element("ul", { class: faults.length ? "faults" : "said" }, ...(said ?? faults).map((line) => element("li", {}, line))),
    ...channels.filter(first).map(row), more,
    element("div", { class: "picked stretch" }, element("label", { for: "log-min" }, "stretch to use"), end("min", "from"), end("max", "until")),
    element("div", { class: "row" }, faults.length ? "" : element("button", { id: "log-use", type: "button", class: "button primary", onclick: use }, "Use this log"),
      cardButton("Cancel", () => dialog.close())));
  if (focused.startsWith("log-")) byId(focused)?.focus();
}

async function uploadLog(place) {
  const log = await pickFile(LOGS);
  await refresh();
  const dialog = byId("log");
  let asked; // only the answer to the latest pick counts
  const use = reporting(async () => {
    const { edits } = await asked;
    if (!edits) return;
    dialog.close();
    await restructure(edits, [`${log.name} is now part of the problem.`]);
  });
  async function pick(settings) {
    const mine = (asked = ask("log", { ...problemOf(draft), log, place, settings }));
    const answer = await mine;
    if (mine === asked) drawLog(dialog, answer, reporting(pick), use);
  }
  dialog.replaceChildren(element("h2", { id: "log-title" }, log.name));
  await pick(null);
  dialog.showModal();
}

function columnPicker({ file, named, choices: { keys, columns, read }, faults }) {
  const row = (key) => {
    const onchange = reporting(({ target }) => judgeCatalogue(file, { ...named, [key]: target.value }));
    const options = columns.map(({ number, title }) => new Option(title || `column ${number}`, number, false, number === read[key]));
    return element("div", { class: "picked" }, element("label", { for: `column-${key}` }, spoken(key)),
      element("select", { id: `column-${key}`, onchange }, new Option("not read", ""), ...options));
  };
  const picker = element("details", { class: "picker" }, element("summary", {}, "Which column is which"), ...keys.map(row));
  picker.open = Boolean(faults || Object.keys(named).length);
  return picker;
}
