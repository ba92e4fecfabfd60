// Uploads and downloads. The server gets a file's bytes, and never its path.
const TABLES = ".csv,.txt,.tsv,.xlsx";
const LARGEST_UPLOAD = 64 * 2 ** 20; // the server says what it takes; this only spares the browser

// Resolves with the name and the content in base64; never, if the dialog is dismissed.
function pickFile(accept) {
  const input = Object.assign(byId("file"), { accept, value: "" });
  input.click();
  return new Promise((resolve, reject) => {
    input.onchange = () => {
      const [file] = input.files;
      if (!file) return;
      if (file.size > LARGEST_UPLOAD) return reject(new Refusal([`${file.name} is too large. Cut it down to the rows that matter.`], 413));
      const onload = ({ target }) => resolve({ name: file.name, file: file.size ? target.result.slice(target.result.lastIndexOf(",") + 1) : "" });
      const onerror = () => reject(new Refusal([`${file.name} could not be read. Close it in other programs, and try again.`], 400));
      Object.assign(new FileReader(), { onload, onerror }).readAsDataURL(file);
    };
  });
}

async function openProblem() {
  const file = await pickFile(".toml,.txt");
  const { text } = await ask("upload", { kind: "problem", ...file });
  goTo(newDraft({ name: file.name, text }));
}

async function uploadTable(place) {
  if (place.at(-1) === "trace") return uploadLog(place);
  const file = await pickFile(TABLES);
  const { edits, said, warnings } = await ask("upload", { kind: place.at(-1), ...file });
  await restructure(edits, [said, ...warnings]);
}

let catalogue = null; // the file, the text that it was judged against, and the verdict

// `named` are the columns that the user has picked.
async function judgeCatalogue(file, named = {}) {
  await refresh();
  const mine = draft;
  const { text } = mine;
  const question = { ...problemOf(mine), catalogue: file, columns: named };
  const choices = await ask("columns", question);
  const verdict = await ask("catalogue", question).catch(({ faults }) => ({ faults, html: "", warnings: [] }));
  if (mine !== draft) return;
  catalogue = { file, text, named, choices, ...verdict };
  if (verdict.warnings.length) notify(verdict.warnings);
  draw();
  byId("catalogue").scrollIntoView({ block: "start" });
}

const stem = () => draft.name.replace(/\.[^.]*$/, "");

async function downloadProblem() {
  await refresh();
  if (draft.edits.length) throw new Refusal([unread || "Mend the text first: some edits are still to be made in it."], 0);
  saveAs(`${stem()}.toml`, draft.text);
}

// Each as a label, and what to do.
function downloads() {
  const exported = (label, form, ending, of) =>
    [label, async () => saveAs(stem() + ending, await ask("export", { form, ...(await of()) }))];
  const ofDesign = (suffix, of) => [
    exported("Calculation sheet (.html)", ".html", `${suffix}-sheet.html`, of),
    exported("Outline for CAD (.dxf)", ".dxf", `${suffix}.dxf`, of),
  ];
  const groups = { "The problem": [["Problem file (.toml)", downloadProblem]] };
  if (showsRun()) {
    const { run, selected, summary: { designs } } = draft.last;
    const of = () => ({ run, design: selected });
    const age = isStale() ? ", before your changes" : "";
    const tables = [
      exported("Workbook (.xlsx)", "workbook", "-designs.xlsx", of),
      exported("Designs (.csv)", "csv", "-designs.csv", of),
      exported("Designs, with decimal commas (.csv)", "csv with commas", "-designs-decimal-comma.csv", of),
    ];
    groups[`The search${age}`] = [exported("Report (.html)", "report", "-report.html", of), ...(designs ? tables : [])];
    if (designs) groups[`Design ${selected + 1}${age}`] = ofDesign(`-${selected + 1}`, of);
  } else if (reading?.checked) {
    groups["This brake"] = ofDesign("", async () => (await refresh(), problemOf(draft)));
  }
  if (catalogue?.csv) groups["The catalogue"] = [["Verdicts (.csv)", () => saveAs(`${stem()}-selection.csv`, catalogue.csv)]];
  return groups;
}

function drawDownloads() {
  const menu = byId("downloads");
  const item = ([label, act]) => {
    const onclick = reporting(() => (closeMenu(menu), act()));
    return element("button", { type: "button", onclick }, label);
  };
  const groups = Object.entries(downloads()).flatMap(([title, items]) => [element("p", { class: "eyebrow" }, title), ...items.map(item)]);
  menu.lastElementChild.replaceChildren(...groups);
}
