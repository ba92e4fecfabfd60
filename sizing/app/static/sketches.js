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

  function light(field) {
    const key = field?.dataset.place.split(".").at(-1).replace("diameter", "radius");
    const symbol = field?.querySelector("var").textContent.replace(/^2/, "");
    for (const part of picture.querySelectorAll("[data-keys], text")) {
      const keys = part.dataset.keys?.replaceAll("diameter", "radius").split(" ");
      part.classList.toggle("lit", keys ? keys.includes(key) : part.textContent.normalize("NFKC").trim() === symbol);
    }
  }
  return { node, show, light };
}
