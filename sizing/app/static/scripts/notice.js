// One message at a time, at the foot of the page, with a button if something can be done about it.
const NOTICE_MILLISECONDS = 12_000;
let noticeTimer;

function closeNotice() {
  byId("notice").hidden = true;
}

function notify(lines, { bad = false, actions = {} } = {}) {
  const button = (label, act) => element("button", { type: "button", onclick: () => (closeNotice(), act?.()) }, label);
  const notice = byId("notice");
  const words = element("div", {}, ...lines.map((line) => element("p", {}, line)));
  notice.replaceChildren(words, ...Object.entries(actions).map((each) => button(...each)), button("Close"));
  notice.className = bad ? "bad" : "";
  notice.hidden = false;
  clearTimeout(noticeTimer);
  if (!bad && lines.length === 1) noticeTimer = setTimeout(closeNotice, NOTICE_MILLISECONDS);
}

// For an event's handler: a refusal by the server becomes a message.
const reporting = (act) => async (...given) => {
  try {
    await act(...given);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    notify(error.faults, { bad: true });
  }
};

// Rebuilds a part of the page only when what it shows has changed, which keeps the focus and the time to answer.
function redraw(node, key, make) {
  if (node.drawnFor === key) return;
  node.drawnFor = key;
  make(node);
}

// Only for markup from the server's templates, which escape the user's text.
const showMarkup = (node, html) => redraw(node, html, () => (node.innerHTML = html));

const cardButton = (label, onclick, more = "") => element("button", { type: "button", class: `button ${more}`.trim(), onclick }, label);
