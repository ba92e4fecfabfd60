// The inputs of each kind of field. A control gives its nodes, and a function that shows a field's state in them.
const LEADING_NUMBER = /^-?\d+(?:\.(\d+)|,(\d\d?))?(?![\d.,eE]|[\s'/-]\d)/; // not one in groups, or a fraction
const isBareNumber = (text) => /^-?[\d.,]+$/.test(text.trim());
let labels = new Map(); // of the types and the materials
const spoken = (name) => labels.get(name) ?? name.replaceAll("_", " ");

// The arrow keys step the third figure of a number, or its last if that is coarser; with Shift, ten times as much.
function nudge(event) {
  const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
  const input = event.target;
  const [written, afterPoint, afterComma] = input.value.match(LEADING_NUMBER) ?? [];
  if (!way || !written || /\bto\b|;/.test(input.value)) return;
  event.preventDefault();
  const [number, decimals] = [Number(written.replace(",", ".")), afterPoint ?? afterComma ?? ""];
  const step = Math.max(10 ** -decimals.length, 10 ** Math.floor(Math.log10(Math.abs(number)) - 2)) * (event.shiftKey ? 10 : 1);
  input.value = (number + way * step).toFixed(decimals.length).replace(".", afterComma ? "," : ".") + input.value.slice(written.length);
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

// Emptying a field removes its key and that line's comment, so it waits until the field is left.
function textInput(attributes, send) {
  const oninput = ({ target }) => target.value.trim() && send();
  const onchange = ({ target }) => target.value.trim() || send();
  return element("input", { ...attributes, spellcheck: "false", autocapitalize: "off", oninput, onchange });
}

// An edit that the server has yet to answer is newer than what it last said.
const waitingEdit = (place) => draft.edits.findLast((each) => samePlace(each.place, place));

function showText(input, place, value, usual) {
  const text = waitingEdit(place)?.typed ?? value;
  if (input !== document.activeElement && input.value !== text) input.value = text;
  redraw(input, usual, () => (input.placeholder = input.title = usual ?? ""));
}

function typedControl({ place, control }, id) {
  const input = textInput({ id }, () => edit({ place, control, typed: input.value }));
  if (control !== "text") input.onkeydown = nudge;
  return { nodes: [input], show: (field) => showText(input, place, field.value, field.usual) };
}

function limitControl({ place, label }, id) {
  const sides = { min: "at least", max: "at most" };
  // The filled side goes first, or the limit would be removed and then written anew.
  const send = () => edit(...Object.keys(sides)
    .map((side) => ({ place: [...place, side], typed: inputs[side].value.trim() }))
    .sort((a, b) => !a.typed - !b.typed));
  const inputs = Object.fromEntries(Object.entries(sides).map(([side, words]) =>
    [side, textInput({ id: side === "max" ? id : `${id}-min`, "aria-label": `${label}, ${words}`, onkeydown: nudge }, send)]));
  const show = (field) => Object.entries(inputs).forEach(([side, input]) =>
    showText(input, [...place, side], field.value[side], field.usual[side]));
  const halves = Object.entries(sides).map(([side, words]) => element("span", { "data-side": words }, inputs[side]));
  return { nodes: halves, show };
}

function choiceControl({ place }, id) {
  const select = element("select", { id, onchange: () => edit({ place, typed: select.value }) });
  const show = ({ options, usual, value }) => {
    const wanted = [["", usual ? `${spoken(usual)} (usual)` : "none"], ...options];
    redraw(select, String(wanted), () => select.replaceChildren(...wanted.map(([key, words]) => new Option(spoken(words), key))));
    select.value = waitingEdit(place)?.typed ?? value;
    select.classList.toggle("usual", !select.value);
  };
  return { nodes: [select], show };
}

function choicesControl({ place, label }, id) {
  const summary = element("summary", { id });
  const list = element("div", { role: "group", "aria-label": label });
  const boxes = () => [...list.querySelectorAll("input")];
  let chosen = []; // in the order in which they were written
  list.onchange = ({ target }) => {
    chosen = [...chosen.filter((name) => name !== target.value), ...(target.checked ? [target.value] : [])];
    edit({ place, value: chosen.length > 1 ? chosen : (chosen[0] ?? null) });
  };
  const option = ([value, about]) => element("label", {},
    element("input", { type: "checkbox", value }), element("span", {}, spoken(value), element("small", {}, about)));
  const show = ({ options, usual, value }) => {
    redraw(list, String(options), () => list.replaceChildren(...options.map(option)));
    chosen = waitingEdit(place) ? [waitingEdit(place).value ?? []].flat() : value;
    boxes().forEach((box) => (box.checked = chosen.includes(box.value)));
    const words = chosen.map(spoken).join(", ") || spoken(usual || "none");
    redraw(summary, words, () => filled(summary, { title: words, "aria-label": `${label}: ${words}` }, []).replaceChildren(words));
    summary.classList.toggle("usual", !chosen.length);
  };
  const ontoggle = ({ target }) => {
    if (!target.open) return;
    list.prepend(...chosen.map((name) => boxes().find((box) => box.value === name)?.parentNode ?? ""));
    list.scrollIntoView({ block: "nearest" });
  };
  return { nodes: [element("details", { class: "menu choices", ontoggle }, summary, list)], show };
}

function uploadControl({ place, label }, id) {
  const onclick = reporting(() => uploadTable(place));
  const remove = () => restructure([{ place, value: null }], [`${label} removed.`]);
  const button = element("button", { id, type: "button", class: "button", onclick });
  const cross = element("button", { type: "button", class: "quiet", "aria-label": `Remove the ${label.toLowerCase()}`, onclick: remove }, "✕");
  const show = ({ value }) => {
    button.textContent = value || "Upload…";
    cross.hidden = !value;
  };
  return { nodes: [button, cross], show };
}

function setsControl({ place, label }, id) {
  const list = element("div", { role: "group", "aria-label": label, class: "sets" });
  let chosen = [];
  list.onchange = ({ target }) => {
    chosen = [...chosen.filter((item) => item !== target.item), ...(target.checked ? [target.item] : [])];
    edit({ place, value: chosen.length ? chosen : null });
  };
  const onclick = reporting(async () => {
    const file = await pickFile(".toml");
    const { text, said } = await ask("upload", { kind: "requirements", ...file });
    await restructure([{ place, value: [...chosen, text] }], [said]);
  });
  const option = ([item, words]) => element("label", {}, Object.assign(element("input", { type: "checkbox" }), { item }), words);
  const show = ({ options, value }) => {
    redraw(list, String(options), () => list.replaceChildren(...options.map(option)));
    chosen = waitingEdit(place) ? (waitingEdit(place).value ?? []) : value;
    list.querySelectorAll("input").forEach((box) => (box.checked = chosen.includes(box.item)));
  };
  return { nodes: [list, element("button", { id, type: "button", class: "button", onclick }, "Upload your own…")], show };
}

const CONTROLS = { sets: setsControl, limit: limitControl, choice: choiceControl, choices: choicesControl, upload: uploadControl };
