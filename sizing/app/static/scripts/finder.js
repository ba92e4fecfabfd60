// Finds a field by its label, its key or its meaning, wherever it is folded away.
const MOST_FOUND = 7;

function fieldsLike(typed) {
  const words = typed.toLowerCase().split(/[\s._]+/).filter(Boolean);
  const has = (text) => words.every((word) => text.toLowerCase().includes(word));
  const own = reading.sections.flatMap((section) => section.fields.map((field) =>
    ({ field, where: section.title, go: () => sectionAt(section.place).reveal(field) })));
  const newLimits = limitsOnOffer.filter(({ place }) => !own.some(({ field }) => samePlace(field.place, ["limits", ...place])))
    .map((field) => ({ field, where: "a new limit", go: () => sectionAt(["limits"]).addLimit(field) }));
  const tests = [({ place, label }) => has(`${place.at(-1)} ${label}`), ({ place, meaning }) => has(`${place.join(" ")} ${meaning}`)];
  return words.length ? [...new Set(tests.flatMap((test) => [...own, ...newLimits].filter(({ field }) => test(field))))] : [];
}

// A key that a result names leads to its field; that of a lining, to where one is added.
function followKey(event) {
  const link = event.target.closest("a.key");
  if (!link || !reading?.sections) return;
  event.preventDefault();
  if (asText) byId("as-form").click();
  const place = JSON.parse(link.dataset.place);
  const found = fieldsLike(String(place.at(-1))).find(({ field }) => samePlace(field.place, place) || samePlace(["limits", ...field.place], place));
  found ? found.go() : focusOn(sectionAt(place)?.node ?? byId("lining-name"));
}

function startFinder() {
  const [input, list] = [byId("find"), byId("found")];
  const item = ({ field, where, go }) => {
    const onclick = () => {
      input.value = "";
      list.replaceChildren();
      go();
    };
    return element("button", { type: "button", onclick }, `${field.label} `, element("small", {}, where));
  };
  input.oninput = () => {
    const items = fieldsLike(input.value).slice(0, MOST_FOUND).map(item);
    list.replaceChildren(...items, ...(input.value && !items.length ? [element("small", {}, "No field has such a name.")] : []));
  };
  list.onmousedown = (event) => event.preventDefault(); // Safari would take the focus away, and so close the list
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    list.querySelector("button")?.click();
  };
}
