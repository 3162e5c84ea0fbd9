// Opens a result: a zip of this page, packed or unpacked, or a folder that the command wrote.

import type { NamedContent } from "../engine/messages.ts";
import type { Choices, EditedSheet } from "../settings/choices.ts";
import { goTo } from "../settings/places.ts";
import { startFrom } from "../work/figure.ts";
import { replaceTheWork } from "./changing.ts";
import { openResultOfTheCommand } from "./command-result.ts";
import { DATA_FOLDER, type UserFile, freeName, newId, topOf } from "./files.ts";
import { RESULT_FOLDER, STATE_FILE, type SavedState, stateIn } from "./saved-state.ts";
import { pathOfWritten, textOfTheSheet, textOfTypedGenes } from "./written.ts";

/** Returns the files that came beside the result, or null if there is no result among them. */
export async function openAnyResult(given: NamedContent[]): Promise<NamedContent[] | null> {
  const names = new Set(given.map(({ name }) => name));
  const tops = [...new Set(given.map((file) => `${topOf(file)}/`))];
  const folders = ["", ...tops, ...tops.map((top) => `${top}${RESULT_FOLDER}/`)];
  const has = (...wanted: string[]) => folders.find((folder) => wanted.every((name) => names.has(folder + name)));

  const hasItsData = (folder: string) => given.some(({ name }) => name.startsWith(`${folder}${DATA_FOLDER}/`));
  const ofThePage =
    has(STATE_FILE, "report.json") ?? folders.find((one) => names.has(one + STATE_FILE) && hasItsData(one));
  const ofTheCommand = has("report.json", "order.tsv");
  if (ofThePage === undefined && ofTheCommand === undefined) return null;

  const others = await (ofThePage === undefined
    ? openResultOfTheCommand(given, ofTheCommand ?? "")
    : openZip(given, ofThePage));
  goTo(others.length > 0 ? "data" : "figure");
  return others;
}

async function openZip(given: NamedContent[], folder: string): Promise<NamedContent[]> {
  const contents = new Map(given.map(({ name, content }) => [name, content]));
  const state = stateIn((await contents.get(folder + STATE_FILE)?.text()) ?? "");

  // A worker takes a file of a known id for unchanged, and so each opening gives new ones.
  const newIds = new Map(state.files.map(({ id }) => [id, newId()]));
  const opened = state.files.map(({ path, id, ...file }): UserFile => {
    const content = contents.get(folder + path);
    if (!content) throw new Error(`This result lacks its input ${path}.\nOpen the zip as it was saved.`);
    return { ...file, id: newIds.get(id) ?? id, content };
  });
  const rebased = (sheet: EditedSheet | null) => sheet && { ...sheet, basis: newIds.get(sheet.basis) ?? sheet.basis };
  const { editedSheet, otherSide } = state.choices;
  const chosen = { ...state.choices, editedSheet: rebased(editedSheet) };
  chosen.otherSide = { ...otherSide, editedSheet: rebased(otherSide.editedSheet) };

  const work = await withLaterEdits(state, opened, chosen, (path) => contents.get(folder + path));
  replaceTheWork(work.files, work.choices);
  startFrom(state.storedOrder);
  return given.filter(({ name }) => !name.startsWith(folder));
}

/** If the user has edited the page's own sheet or list inside the zip, that file takes the place of what was typed. */
async function withLaterEdits(
  state: SavedState,
  opened: UserFile[],
  choices: Choices,
  contentAt: (path: string) => Blob | undefined,
): Promise<{ files: UserFile[]; choices: Choices }> {
  const usual = {
    "sample-sheet": pathOfWritten("edited-sample-sheet.tsv", []),
    genes: pathOfWritten("typed-genes.txt", []),
  };
  const asSaved = {
    "sample-sheet": choices.editedSheet && textOfTheSheet(choices.editedSheet),
    genes: choices.typedGenes && textOfTypedGenes(choices.typedGenes),
  };

  let files = opened;
  for (const role of ["sample-sheet", "genes"] as const) {
    const path = (state.written ?? usual)[role] ?? "";
    const content = state.files.some((file) => file.path === path) ? undefined : contentAt(path);
    if (!content || !asSaved[role] || (await content.text()) === asSaved[role]) continue;

    files = files.map((file) => (file.role === role ? { ...file, role: "unused" } : file));
    files.push({ id: newId(), name: freeName(path.slice(DATA_FOLDER.length + 1), files), content, role });
    choices = role === "genes" ? { ...choices, typedGenes: "" } : { ...choices, editedSheet: null };
  }
  return { files, choices };
}
