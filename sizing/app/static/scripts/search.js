// Starting, following and cancelling a search. The draft keeps the last one and the one before, to set them side by side.
const POLL_MILLISECONDS = 100;
let news = null; // of the search that is running for the draft on show
let starting = false;

function finish(mine, { state, summary, placed: faults }) {
  const { run, text } = mine.running;
  if (state === "done") {
    if (mine.last && mine.last.text !== text) mine.before = mine.last.summary;
    mine.last = { run, text, summary, selected: summary.recommended ?? 0 };
  }
  Object.assign(mine, { running: null, failed: state === "failed" ? { text, faults } : null });
  keep(mine);
}

// It ends when another draft is shown, and begins again with this one.
async function follow(mine) {
  while (mine === draft && mine.running) {
    const { run } = mine.running;
    const heard = await ask("news", { run }).catch((error) =>
      error.status ? { state: "cancelled" } : { state: "running", stage: error.message });
    if (mine !== draft || mine.running?.run !== run) return;
    news = heard;
    if (news.state !== "running") finish(mine, news);
    drawStatus();
    drawResults();
    if (news.state === "failed") await refresh().then(showFirstFault);
    await pause(POLL_MILLISECONDS);
  }
}

async function size() {
  if (starting) return;
  starting = true;
  try {
    document.activeElement.dispatchEvent(new Event("change")); // a field that was emptied and not yet left
    lastTyped = -Infinity;
    draft.failed = null;
    await refresh();
    if (unread) throw new Refusal([unread], 0);
    if (reading.faults.length) return showFirstFault();
    if (reading.checked?.whole) return;
    const mine = draft;
    const { text } = mine;
    await cancel();
    mine.running = { text, run: (await ask("size", problemOf(mine))).run };
    keep(mine);
    news = null;
    draw();
    byId("results").scrollIntoView({ block: "start" });
    follow(mine);
  } finally {
    starting = false;
  }
}

async function cancel() {
  const mine = draft;
  if (!mine.running) return;
  const { run } = mine.running;
  finish(mine, { state: "cancelled" });
  draw();
  await ask("cancel", { run }).catch(() => {}); // a server that has gone runs nothing
}

async function changeDesign() {
  const { id, last } = draft;
  const text = await (await ask("export", { form: ".toml", run: last.run, design: last.selected })).text();
  resume({ name: `${stem()}-${last.selected + 1}.toml`, text, parent: id, design: last.selected + 1 });
}

async function applyRemedy({ label, edits }) {
  await restructure(edits, [`Changed: ${label}.`]);
  await size();
}
