// Asking the server, and keeping the draft in step with its answers.
const UNREACHABLE = "brakesize does not answer. Your work is kept here: start `brakesize serve` again.";
const RETRY_MILLISECONDS = 1500;

class Refusal extends Error {
  constructor(faults, status) {
    super(faults.join(" "));
    Object.assign(this, { faults, status }); // status 0: there was no answer
  }
}

async function ask(what, question = {}) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(question) };
  let response, answer;
  try {
    response = await fetch(`/api/${what}`, request);
    answer = await (response.headers.get("Content-Type") === "application/json" ? response.json() : response.blob());
  } catch {
    throw new Refusal([UNREACHABLE], 0);
  }
  if (!response.ok) throw new Refusal(answer.faults ?? [await answer.text()], response.status);
  return answer;
}

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const problemOf = ({ name, text }) => ({ name, text });

let reading = null; // the server's last word on the draft: its form, its faults and its verdict
let unread = ""; // why there is no newer one
const emptied = new Map(); // the edits that emptied a field of the form on show
let inFlight = null;
let overtaken = false;
let retryTimer;

async function readDraft() {
  const [mine, text, edits] = [draft, draft.text, [...draft.edits]];
  const faults = mine.failed?.text === text && !edits.length ? mine.failed.faults : [];
  const answer = await ask("form", { ...problemOf(mine), edits, faults, emptied: [...emptied.values()] });
  if (mine.text !== text) return;
  // Edits wait while the text cannot be parsed.
  if (answer.sections) mine.edits = mine.edits.filter((edit) => !edits.includes(edit));
  Object.assign(mine, { text: answer.text, title: answer.title ?? mine.title });
  keep(mine);
  if (mine === draft) reading = answer;
}

// One question at a time, so that edits are made in order. It resolves when the page shows them all.
function refresh() {
  overtaken = true;
  inFlight ??= (async () => {
    while (overtaken && draft) {
      overtaken = false;
      clearTimeout(retryTimer);
      try {
        await readDraft();
        unread = "";
      } catch (error) {
        unread = error.message;
        if (error.status === 0) retryTimer = setTimeout(refresh, RETRY_MILLISECONDS);
      }
      if (draft) draw();
    }
  })().finally(() => (inFlight = null));
  return inFlight;
}

const samePlace = (a, b) => JSON.stringify(a) === JSON.stringify(b);

function change(changes) {
  closeNotice(); // its Undo would take this change back too
  Object.assign(draft, changes, { changed: Date.now() });
  keep();
  return refresh();
}

function edit(...edits) {
  const retyped = (old) => "typed" in old && edits.some((each) => samePlace(each.place, old.place));
  for (const each of edits) if (each.typed?.trim() === "") emptied.set(String(each.place), each);
  return change({ edits: [...draft.edits.filter((old) => !retyped(old)), ...edits] });
}

// For a change that is more than typing: the form is laid out afresh, and the change can be undone.
async function restructure(edits, lines) {
  await refresh();
  const mine = draft;
  const { text } = mine;
  const afresh = async (changing) => {
    await changing;
    if (mine !== draft) return;
    resetForm();
    draw();
  };
  await afresh(edit(...edits));
  if (mine === draft) notify(lines, { actions: { Undo: () => afresh(change({ text, edits: [] })) } });
}
