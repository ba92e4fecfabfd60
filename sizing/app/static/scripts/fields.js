// One field: its label, its control, what it means and what is wrong with it.
const TYPING_MILLISECONDS = 700; // a value that is half typed is not yet a mistake
const SPAN_HELP = "One value fixes it; “200 to 300 mm” or “200; 250 mm” leaves a choice.";
let fieldCount = 0;
let lastTyped = -Infinity;

const stillTyping = () => performance.now() - lastTyped < TYPING_MILLISECONDS;

function showFaults(list, lines) {
  redraw(list, String(lines), () => list.replaceChildren(...lines.map((line) => element("li", {}, line))));
  list.hidden = !lines.length;
}

// A number with no unit is never guessed at, but the likely unit is one click away.
function unitOffer(node, { unit, errors }) {
  const input = [...node.querySelectorAll("input:not([type])")].find((each) => isBareNumber(each.value));
  if (!input || !unit || !errors.length) return "";
  const text = withUnit(input.value.trim(), unit);
  const onclick = () => {
    input.focus();
    input.value = text;
    input.dispatchEvent(new Event("input"));
  };
  return element("button", { type: "button", class: "chip", onclick }, `Use ${text}`);
}

function fieldView(first) {
  const id = `field-${++fieldCount}`;
  const control = (CONTROLS[first.control] ?? typedControl)(first, id);
  const symbol = element("var");
  const meaning = element("small", { id: `${id}-about` });
  const faults = element("ul", { id: `${id}-faults`, class: "faults" });
  const offer = element("div", { class: "offer" });
  const node = element("div", { class: `field ${first.control}`, "data-place": first.place.join("."), "data-name": first.name || first.place.at(-1) },
    element("label", { for: id }, first.label, " ", symbol), element("div", { class: "control" }, ...control.nodes),
    meaning, first.control === "span" ? element("small", { class: "help" }, SPAN_HELP) : "", faults, offer);
  const inputs = node.querySelectorAll(".control :is(input, select, summary, .button)");
  inputs.forEach((input) => input.setAttribute("aria-describedby", `${meaning.id} ${faults.id}`));

  function show(field) {
    control.show(field);
    if (!field.errors.length || !stillTyping()) redraw(node, JSON.stringify(field), () => explain(field));
  }

  function explain(field) {
    symbol.textContent = field.symbol;
    meaning.textContent = field.meaning + (field.unit && !field.stated ? ` (${field.unit})` : "");
    showFaults(faults, field.errors);
    inputs.forEach((input) => input.setAttribute("aria-invalid", field.errors.length > 0));
    const remove = () => element("button", { type: "button", class: "chip", onclick: () => removeFields([field]) }, "Remove it");
    offer.replaceChildren(field.surplus && field.errors.length ? remove() : unitOffer(node, field));
  }
  return { node, show };
}
