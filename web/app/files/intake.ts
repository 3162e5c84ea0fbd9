// Takes in new files: they go with the matrix that is there, bring a new one, or are a saved result.

import { signal } from "@preact/signals";

import { reader } from "../engine/engine.ts";
import type { NamedContent } from "../engine/messages.ts";
import { finishTyping } from "../parts/typing.ts";
import { goTo } from "../settings/places.ts";
import { chooseGenes } from "../settings/ways.ts";
import { askForRoles, filesWithoutRoles, recognition, requestForRoles, table, usedFiles } from "../work/jobs.ts";
import { changeMatrix, replaceFiles, useTheListFiles } from "./changing.ts";
import { withInputsOfTheResult, withResultsSetAside } from "./command-result.ts";
import { type Role, type UserFile, files, isLoose, isOfTheMatrix, isTakingFiles, matrix, newId } from "./files.ts";
import { furtherSamplesAmong, matrixAmong, passingOverRefusals } from "./finding.ts";
import { ownCopiesOf } from "./gathering.ts";
import { openAnyResult } from "./opening.ts";
import { withTheFiles, withoutClashes } from "./same-names.ts";

/** Only these hold the types of their cells, and a table of text need not be read once more to find that out. */
const MAY_HOLD_CELL_TYPES = /\.(h5ad|rds|rda|rdata)(\.gz)?$/i;

/** Why the last files could not be taken, if they could not. */
export const intakeFailure = signal<Error | null>(null);

let queue = Promise.resolve();

/** Nothing is drawn while `change` runs, and all that it does is one step of the history. It gets the files that were in use. */
function inOneStep(change: (before: UserFile[]) => Promise<void>): void {
  finishTyping();
  queue = queue.then(async () => {
    const before = usedFiles.value;
    intakeFailure.value = null;
    isTakingFiles.value = true;
    try {
      await change(before);
    } catch (failure) {
      intakeFailure.value = failure as Error;
    }
    isTakingFiles.value = false;
  });
}

/** `afterwards` runs before anything is drawn from the new files. */
export function takeFiles(given: Promise<NamedContent[]> | NamedContent[], afterwards?: () => void): void {
  goTo("data");
  inOneStep(async (before) => {
    const copies = await ownCopiesOf(await given);
    if (copies.length === 0) throw new Error("There is no file here that could hold a table.");
    const besideAResult = await openAnyResult(copies);
    const others = besideAResult ?? copies;
    if (others.length > 0) await addFiles(others.map(asUserFile), besideAResult ? files.value : before);
    afterwards?.();
  });
}

/** Removes files or changes their roles. If that leaves no matrix, one is sought among the others. */
export function changeFiles(change: (before: UserFile[]) => void): void {
  inOneStep(async (before) => {
    change(before);
    if (matrix.value || filesWithoutRoles.value.length === 0) return;
    changeMatrix(await matrixAmong(filesWithoutRoles.value), sheetsAmong(before));
  });
}

export function sheetsAmong(some: UserFile[]): UserFile[] {
  return some.filter((file) => file.role === "sample-sheet");
}

function asUserFile(copy: NamedContent): UserFile {
  return { ...copy, id: newId(), role: /\.(ttf|otf)$/i.test(copy.name) ? "font" : undefined };
}

/** `before` has the files that were in use, with their roles. */
async function addFiles(given: UserFile[], before: UserFile[]): Promise<void> {
  const added = await withoutClashes(await withInputsOfTheResult(withResultsSetAside(given)));
  replaceFiles(withTheFiles(added));
  const fresh = filesWithoutRoles.value.filter((file) => added.some(({ id }) => id === file.id));
  let roles = await rolesOfTheOthers();

  const unplaced = fresh.filter((file) => (roles.get(file.id) ?? "unused") === "unused");
  if (unplaced.length > 0) {
    if (!(await addAsFurtherSamples(unplaced))) await seekAnotherMatrix(added, sheetsAmong(before));
    roles = await rolesOfTheOthers();
  }

  // Whoever brings a list wants to see its genes.
  const isANewList = (file: UserFile) =>
    (file.role ?? roles.get(file.id)) === "genes" && !before.some(({ id }) => id === file.id);
  if (files.value.some(isANewList)) useTheListFiles();
}

/** Returns whether any of the files has joined those of the matrix. */
async function addAsFurtherSamples(unplaced: UserFile[]): Promise<boolean> {
  const parts = files.value.filter(isOfTheMatrix);
  const hasAFileForEachSample = parts[0]?.role === "part" || table.value?.samples_read === 1;
  if (!hasAFileForEachSample || !unplaced.every(isLoose)) return false;

  const further = await furtherSamplesAmong(unplaced, parts);
  if (further.length === 0) return false;
  replaceFiles(files.value.map((file) => ([...parts, ...further].includes(file) ? { ...file, role: "part" } : file)));
  return true;
}

async function seekAnotherMatrix(added: UserFile[], oldSheets: UserFile[]): Promise<void> {
  const found = await matrixAmong(matrix.value ? added.filter((file) => !file.role) : filesWithoutRoles.value);
  if (found.every(({ id }) => matrix.value?.files.some((file) => file.id === id))) return;
  changeMatrix(found, oldSheets);
  await startOnMarkers();
}

/** The most variable genes of thousands of cells show next to nothing, and the markers of their types show much. */
async function startOnMarkers(): Promise<void> {
  if (!matrix.value || !MAY_HOLD_CELL_TYPES.test(matrix.value.path)) return;
  const asking = reader.call("annotationOfCellTypes", matrix.value.files, [["matrix", matrix.value.path]]);
  const markers = await asking.catch(passingOverRefusals(undefined));
  if (markers) chooseGenes("markers", { markers });
}

/** The role that each file without one has beside the matrix, by its id. It is empty if no matrix can be read. */
async function rolesOfTheOthers(): Promise<Map<string, Role>> {
  const request = requestForRoles.value;
  if (!request) return new Map();
  const isKnown = JSON.stringify(recognition.last.value?.request) === JSON.stringify(request);
  const roles = isKnown ? recognition.last.value?.result : await askForRoles(request).catch(passingOverRefusals(null));
  if (!roles) return new Map();
  recognition.adopt(request, roles);
  return new Map(filesWithoutRoles.value.map((file, at) => [file.id, roles[at].role]));
}
