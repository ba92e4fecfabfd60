// Fitting the model of heat to the temperatures in a log.
let fitted = null; // the text that is or was fitted, and once it is done the answer

async function fitHeat() {
  await refresh();
  const mine = (fitted = { text: draft.text });
  draw();
  byId("fitted").scrollIntoView({ block: "nearest" });
  try {
    Object.assign(mine, await ask("fit", problemOf(draft)));
  } finally {
    if (fitted === mine && !mine.html) fitted = null;
    if (draft) draw();
  }
}

async function useFactors() {
  const { edits } = fitted;
  fitted = null;
  await restructure(edits, ["The factors are now part of the problem. To size on them, empty the brake's dimensions."]);
}

function drawFitted(card) {
  if (!fitted.html) return card.replaceChildren(element("p", {}, element("b", {}, "Fitting…")), element("progress", { "aria-label": "Fitting" }));
  const answer = element("div");
  answer.innerHTML = fitted.html;
  const next = fitted.text !== draft.text ? cardButton("The problem has changed: fit again", reporting(fitHeat))
    : fitted.edits.length ? cardButton("Use these factors", reporting(useFactors), "primary") : element("span");
  card.replaceChildren(element("div", { class: "heading" }, next, cardButton("Close", () => ((fitted = null), draw()))), answer);
}

function drawFit() {
  byId("fit").hidden = !reading?.measured || Boolean(fitted);
  byId("fitted").hidden = !fitted;
  if (fitted) redraw(byId("fitted"), JSON.stringify([fitted.html, fitted.text === draft.text]), drawFitted);
}
