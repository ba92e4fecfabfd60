// The faults, listed above the results too: the field at fault may be far from the one that was changed.
const MOST_LISTED = 4;

function removeFields(fields) {
  const edits = fields.map(({ place }) => ({ place, value: null }));
  return restructure(edits, [`Removed: ${fields.map(({ label }) => label).join(", ")}.`]);
}

function drawBlocked() {
  const wrong = (reading?.sections ?? []).flatMap((section) => section.fields.filter((field) => field.errors.length).map((field) => ({ section, field })));
  if (wrong.length && stillTyping()) return;
  byId("blocked").hidden = asText || !wrong.length;
  const surplus = wrong.map(({ field }) => field).filter((field) => field.surplus);
  const line = ({ section, field }) => element("li", {},
    element("button", { type: "button", class: "quiet", onclick: () => sectionAt(section.place).reveal(field) }, field.label), " ", field.errors[0]);
  const names = surplus.map(({ label }) => label.toLowerCase()).join(", ");
  redraw(byId("blocked"), JSON.stringify(wrong.map(({ field }) => [field.place, field.errors])), (card) => card.replaceChildren(
    element("ul", {}, ...wrong.slice(0, MOST_LISTED).map(line), wrong.length > MOST_LISTED ? element("li", {}, `and ${wrong.length - MOST_LISTED} more`) : ""),
    surplus.length ? element("button", { type: "button", class: "button", onclick: () => removeFields(surplus) }, `Remove ${names}`) : ""));
}
