// The first screen: the examples, and the work that this browser has kept.
function drawExamples(groups) {
  const card = (example) => element("li", {}, element("button", { type: "button", onclick: () => goTo(newDraft(example)) },
    element("b", {}, example.title), element("small", {}, example.about)));
  const group = ({ title, examples }) => element("div", { class: "group" }, element("h3", {}, title), element("ul", {}, ...examples.map(card)));
  byId("examples").replaceChildren(...groups.map(group));
}

function drawDrafts() {
  const card = (each) => {
    const when = new Date(each.changed).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
    const onclick = () => {
      forget(each);
      drawDrafts();
      notify([`${each.title} was removed.`], { actions: { Undo: () => (keep(each), drawDrafts()) } });
    };
    return element("li", {},
      element("a", { href: `#${each.id}` }, element("b", {}, titleOf(each)), element("small", {}, `${each.name}, ${when}`)),
      element("button", { type: "button", class: "quiet", "aria-label": `Remove ${each.title}`, onclick }, "✕"));
  };
  const drafts = storedDrafts().filter((each, at, all) =>
    !isUntouched(each) || (each.last && at === all.findIndex((other) => other.last && other.text === each.text)));
  byId("yours").hidden = !drafts.length;
  byId("yours").lastElementChild.replaceChildren(...drafts.map(card));
}
