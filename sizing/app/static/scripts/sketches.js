// A section's sketch, in which the dimension being typed lights up.
const sketchTexts = new Map();

async function loadSketch(name) {
  if (!sketchTexts.has(name)) sketchTexts.set(name, await (await fetch(`/sketch/${name}`)).text());
  return new DOMParser().parseFromString(sketchTexts.get(name), "image/svg+xml").documentElement;
}

function sketchView() {
  const picture = element("div");
  const chooser = element("select", { "aria-label": "Sketch of", onchange: () => put(chooser.value) });
  const node = element("figure", { class: "sketch" }, picture, chooser);
  let shown = "";

  async function put(name) {
    const svg = await loadSketch(name).catch(() => null);
    if (!svg) shown = ""; // to be tried again
    else if (name === chooser.value) picture.replaceChildren(svg);
  }

  function show(names) {
    node.hidden = !names.length;
    if (shown === String(names)) return;
    shown = String(names);
    chooser.replaceChildren(...names.map((name) => new Option(spoken(name), name)));
    chooser.hidden = names.length < 2;
    if (names.length) put(names[0]);
  }

  // True if the sketch has that dimension.
  function mark(svg, field) {
    const key = field?.dataset.name.replace("diameter", "radius");
    const symbol = field?.querySelector("var").textContent.replace(/^2/, "");
    const meant = (part) => part.dataset.keys?.replaceAll("diameter", "radius").split(" ").includes(key)
      ?? part.textContent.normalize("NFKC").trim() === symbol;
    return [...svg.querySelectorAll("[data-keys], text")].filter((part) => part.classList.toggle("lit", meant(part))).length > 0;
  }

  // Where several types compete, it turns to one that has the dimension.
  async function light(field) {
    if (mark(picture, field) || !field?.matches(".span")) return;
    for (const { value } of chooser.options) {
      const svg = await loadSketch(value).catch(() => null);
      if (!field.matches(":focus-within")) return;
      if (!svg || !mark(svg, field)) continue;
      chooser.value = value;
      return picture.replaceChildren(svg);
    }
  }
  return { node, show, light };
}
