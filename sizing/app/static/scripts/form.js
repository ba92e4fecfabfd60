// The form's sections. They are changed in place, and a field stays where it first appeared, so that typing is not disturbed.
const END_OF_LIST = 1_000_000;
const sectionViews = new Map();
let limitsOnOffer = [];

function resetForm() {
  sectionViews.clear();
  byId("sections").replaceChildren();
}

function focusOn(node) {
  for (let fold = node.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  node.scrollIntoView({ block: "center" });
  (node.querySelector("[id^=field-]:is(input:not([id$=min]), select, summary, button)") ?? node).focus({ preventScroll: true });
}

const sectionAt = (place) => [...sectionViews.values()].find((view) => samePlace(view.place, place));

// Adds a table to a list of them, and goes to it.
async function addTables(place, tables, said) {
  await restructure(tables.map((value) => ({ place: [...place, END_OF_LIST], value })), [said]);
  const added = reading.sections.findLast((each) => samePlace(each.place.slice(0, -1), place));
  if (added) focusOn(sectionAt(added.place).node.querySelector(".field"));
}

function limitAdder(add) {
  const options = (usual) => limitsOnOffer.filter((each) => each.first === usual)
    .map((each) => new Option(usual ? each.label : `${each.label}: ${each.meaning}`.slice(0, 90), each.place[0]));
  const select = element("select", { "aria-label": "Another limit" }, new Option("Another limit…", ""),
    element("optgroup", { label: "Usual" }, ...options(true)), element("optgroup", { label: "All others" }, ...options(false)));
  const onclick = () => {
    const chosen = limitsOnOffer.find((each) => each.place[0] === select.value);
    select.value = "";
    return chosen ? add(chosen) : select.focus();
  };
  return element("div", { class: "row" }, select, element("button", { type: "button", class: "button", onclick }, "Add limit"));
}

function sectionView(first) {
  const views = new Map(); // by place
  const [title, gist, faults, sketch] = [element("h2"), element("small"), element("ul", { class: "faults" }), sketchView()];
  const [asked, rest, count] = [element("div"), element("div"), element("summary")];
  const fold = element("details", { class: "more" }, count, rest);
  const isCase = first.limits?.length > 1;
  const lists = first.lists.flatMap(([place, name, meaning]) => [
    element("button", { type: "button", class: "button", onclick: () => addTables(place, [{}], `A ${name} was added.`) }, `Add a ${name}`),
    element("small", {}, meaning),
  ]);
  const remove = () => restructure([{ place: first.place, value: null }], [`${title.textContent} was removed.`]);
  const onfocusin = ({ target }) => sketch.light(target.closest(".field"));

  function viewOf(field) {
    const key = JSON.stringify([field.place, field.control]);
    if (!views.has(key)) views.set(key, fieldView(field));
    return views.get(key);
  }

  function addLimit(offered) {
    const field = { ...offered, place: [...first.limits, ...offered.place] };
    const view = Object.assign(viewOf(field), { blank: field });
    if (!view.node.isConnected) view.show(field);
    asked.append(view.node);
    focusOn(view.node);
  }

  const adders = element("div", {}, first.limits ? limitAdder(addLimit) : "", element("div", { class: "row" }, ...lists));
  if (isCase) fold.append(adders);
  const node = element("details", { class: "section", onfocusin, onfocusout: () => sketch.light(null) },
    element("summary", {}, title, gist), faults, sketch.node, asked, isCase ? "" : adders, fold,
    first.removable ? element("button", { type: "button", class: "quiet remove", onclick: remove }, "Remove") : "");
  node.open = !first.folded;

  function show(section) {
    title.textContent = section.title;
    gist.textContent = section.fields.filter((each) => each.stated && typeof each.value === "string" && each.control !== "text")
      .map(({ label, value }) => `${label.toLowerCase()} ${spoken(value)}`).join(", ");
    if (!stillTyping() || !section.errors.length) showFaults(faults, section.errors);
    const current = new Set();
    const late = (field) => reading.checked?.whole && field.control !== "span"; // as in drawForm
    for (const field of section.fields.toSorted((a, b) => late(a) - late(b))) {
      const view = viewOf(field);
      const needed = (field.first && !field.stated) || (field.errors.length && !stillTyping());
      const early = field.first || first.folded;
      if (!view.node.parentNode) (early ? asked : rest).append(view.node);
      else if (needed && !fold.open && view.node.parentNode === rest) asked.append(view.node);
      view.show(field);
      current.add(view);
    }
    for (const [key, view] of views) {
      if (current.has(view)) continue;
      if (view.blank) view.show(view.blank);
      else if (!view.node.contains(document.activeElement)) views.delete(key), view.node.remove();
    }
    node.open ||= Boolean(node.querySelector(".faults:not([hidden])"));
    const more = rest.children.length;
    count.textContent = first.limits && !isCase ? `${more} that hold unless you change them` : `${more} more`;
    fold.hidden = !more;
    sketch.show(section.sketches);
  }
  return { node, show, addLimit, reveal: (field) => focusOn(viewOf(field).node), place: first.place };
}

function drawForm() {
  const sections = reading.sections ?? [];
  // A brake that is given whole is changed by its dimensions, so they come first.
  const early = (section) => !sectionViews.size && reading.checked?.whole && section.hardware && !section.folded;
  const ordered = [...sections.filter(early), ...sections.filter((each) => !early(each))];
  const keys = ordered.map((section) => JSON.stringify(section.place));
  for (const [key, view] of sectionViews) if (!keys.includes(key)) sectionViews.delete(key), view.node.remove();
  ordered.forEach((section, at) => {
    if (!sectionViews.has(keys[at])) {
      const { node } = sectionViews.set(keys[at], sectionView(section)).get(keys[at]);
      if (at) sectionViews.get(keys[at - 1]).node.after(node);
      else byId("sections").prepend(node);
    }
    sectionViews.get(keys[at]).show(section);
  });
}

function addCase() {
  const names = reading.sections.filter(({ place }) => place.length === 2 && place[0] === "case").map(({ fields }) => fields.find(({ place }) => place[2] === "name")?.value);
  const wanted = names.length ? [] : ["service"]; // the load as it stands becomes the first
  let number = 2;
  while (names.includes(`case_${number}`)) number++;
  return addTables(["case"], [...wanted, `case_${number}`].map((name) => ({ name })), "A load case was added.");
}

async function addLining() {
  const name = byId("lining-name").value.trim() || "my_lining";
  const place = ["linings", name];
  if (!sectionAt(place)) await restructure([{ place, value: {} }], [`The lining ${name} was added. Tick it under the brake's Lining to try it.`]);
  byId("lining-name").value = "";
  if (sectionAt(place)) focusOn(sectionAt(place).node.querySelector(".field"));
}
