// The problems being worked on. They live in this browser, so that neither a reload nor a restart loses them.
// A draft has an id, a name, its text, the edits that the server has yet to make in it, and what its searches gave.
const DRAFT_KEY = "brakesize:";
const UNTOUCHED_MILLISECONDS = 7 * 24 * 3600_000; // for which one that was only looked at is kept
let draft = null; // the one on show

function storedDraft(id) {
  try {
    return JSON.parse(localStorage.getItem(DRAFT_KEY + id));
  } catch {
    return null; // storage is switched off; keep() says so
  }
}

function storedDrafts() {
  try {
    const ids = Object.keys(localStorage).filter((key) => key.startsWith(DRAFT_KEY)).map((key) => key.slice(DRAFT_KEY.length));
    return ids.map(storedDraft).filter(Boolean).sort((a, b) => b.changed - a.changed);
  } catch {
    return [];
  }
}

const store = (each) => localStorage.setItem(DRAFT_KEY + each.id, JSON.stringify(each));
const withoutResults = ({ last, before, ...rest }) => rest;

function keep(which = draft) {
  try {
    store(which);
  } catch {
    try {
      // Results can be had again, and typed work cannot.
      [...storedDrafts(), which].map(withoutResults).forEach(store);
    } catch {
      notify(["This browser has no room to keep your work. Download the problem file before you leave."], { bad: true });
    }
  }
}

const forget = ({ id }) => localStorage.removeItem(DRAFT_KEY + id);

const isUntouched = (each) => each.text === each.original && !each.edits.length;

const titleOf = ({ title, design }) => (design ? `${title}, design ${design}` : title);

// `parent` and `design` say from which search it was taken.
function newDraft({ name, text, title = name, parent = null, design = null }) {
  storedDrafts().filter((each) => isUntouched(each) && Date.now() - each.changed > UNTOUCHED_MILLISECONDS).forEach(forget);
  return { id: crypto.randomUUID(), name, title, text, original: text, edits: [], parent, design, changed: Date.now() };
}

// Goes on with what was made of this very file, if anything was.
function resume(file) {
  const begun = storedDrafts().find((each) => each.name === file.name && each.original === file.text);
  goTo(begun ?? newDraft(file));
  if (!isUntouched(draft)) notify(["Your earlier changes are still here."], { actions: { "Start afresh": () => goTo(newDraft(file)) } });
}
