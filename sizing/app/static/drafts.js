// The problems being worked on. They live in this browser, so that neither a reload nor a restart loses them.
// A draft has an id, a name, its text, the edits that the server has yet to make in it, and what its searches gave.
const DRAFT_KEY = "brakesize:";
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

// Opening the same file again goes on with a draft of it that was not changed; `resume` with one that was, too.
function draftOf({ name, text, title = name, parent = null }, resume = false) {
  const same = (each) => each.name === name && each.original === text && (resume || isUntouched(each));
  const fresh = { id: crypto.randomUUID(), name, title, text, original: text, edits: [], parent, changed: Date.now() };
  return storedDrafts().find(same) ?? fresh;
}
