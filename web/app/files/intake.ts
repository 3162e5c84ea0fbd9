// Takes in new files: they go with the matrix that is there, bring a new one, or are a saved result.

import { signal } from "@preact/signals";

import { Interruption, Refusal, reader } from "../engine/engine.ts";
import type { Job, NamedContent } from "../engine/messages.ts";
import { sentencesIn } from "../parts/words.tsx";
import { goTo } from "../settings/places.ts";
import { filesWithoutRoles, isTakingFiles, recognition, requestForRoles, usedFiles } from "../work/jobs.ts";
import { changeMatrix, replaceFiles, useTheListFiles } from "./changing.ts";
import { DATA_FOLDER, type Role, type UserFile, files, heldAlone, matrix, newId } from "./files.ts";
import { ownCopiesOf } from "./gathering.ts";
import { openIfAResult } from "./saved-result.ts";

/** Why the last files could not be taken, if they could not. */
export const intakeFailure = signal<Error | null>(null);

let queue = Promise.resolve();

/** `afterwards` runs before anything is drawn from the new files. */
export function takeFiles(given: Promise<NamedContent[]> | NamedContent[], afterwards?: () => void): void {
  goTo("data");
  queue = queue.then(async () => {
    const before = usedFiles.value;
    intakeFailure.value = null;
    isTakingFiles.value = true;
    try {
      const copies = await ownCopiesOf(await given);
      if (copies.length === 0) throw new Error("There is no file here that could hold a table.");
      if (!(await openIfAResult(copies))) await addFiles(copies.map(asUserFile), before);
      afterwards?.();
    } catch (failure) {
      intakeFailure.value = failure as Error;
    }
    isTakingFiles.value = false;
  });
}

function asUserFile(copy: NamedContent): UserFile {
  return { ...copy, id: newId(), role: /\.(ttf|otf)$/i.test(copy.name) ? "font" : undefined };
}

/** `before` has the files that were in use, with their roles. */
async function addFiles(added: UserFile[], before: UserFile[]): Promise<void> {
  const fresh = putAmongTheFiles(added);
  let roles = await rolesOfTheOthers();

  const hasNoRole = (file: UserFile) => (roles.get(file.id) ?? "unused") === "unused";
  if (fresh.some(hasNoRole)) {
    const newMatrix = await matrixAmong(matrix.value ? added.filter((file) => !file.role) : filesWithoutRoles.value);
    if (isAnotherMatrix(newMatrix)) {
      changeMatrix(
        newMatrix,
        before.filter((file) => file.role === "sample-sheet"),
      );
      roles = await rolesOfTheOthers();
    }
  }

  // Whoever brings a list wants to see its genes.
  const isANewList = (file: UserFile) =>
    (file.role ?? roles.get(file.id)) === "genes" && !before.some(({ id }) => id === file.id);
  if (files.value.some(isANewList)) useTheListFiles();
}

function isAnotherMatrix(found: UserFile[]): boolean {
  return found.some(({ id }) => !matrix.value?.files.some((file) => file.id === id));
}

/**
 * A file takes the place and the role of an earlier one of its name, and a folder takes the place of all that the earlier
 * one held. Returns the files that have no role yet.
 */
function putAmongTheFiles(added: UserFile[]): UserFile[] {
  const byName = new Map(files.value.map((file) => [file.name, file]));
  const fresh: UserFile[] = [];
  for (const file of added) {
    const earlierRole = byName.get(file.name)?.role;
    const role = file.role ?? (earlierRole === "unused" ? undefined : earlierRole);
    byName.set(file.name, { ...file, role });
    if (role === undefined) fresh.push(file);
  }
  const folderOf = (file: UserFile) => file.name.slice(0, file.name.indexOf("/") + 1);
  const [folders, ids] = [new Set(added.map(folderOf)), new Set(added.map((file) => file.id))];
  const isLeftOver = (file: UserFile) => folderOf(file) !== "" && folders.has(folderOf(file)) && !ids.has(file.id);
  replaceFiles([...byName.values()].filter((file) => !isLeftOver(file)));
  return fresh;
}

/** The role that each file without one has beside the matrix, by its id. It is empty if no matrix can be read. */
async function rolesOfTheOthers(): Promise<Map<string, Role>> {
  const [request, others] = [requestForRoles.value, filesWithoutRoles.value];
  const found = request && (await reader.call("roles", request).catch(passingOverRefusals(null)));
  if (!request || !found) return new Map();

  // To find the roles again would read the whole matrix again.
  recognition.adopt(request, found);
  return new Map(found.map(({ role }, at) => [others[at].id, role]));
}

/** The files that make a matrix, with their roles. To find none is a fault only if there is no other matrix. */
async function matrixAmong(some: UserFile[]): Promise<UserFile[]> {
  const held = some.map(heldAlone);
  const finding = reader.call("findMatrix", { files: held, folder: DATA_FOLDER });
  const path = await finding.catch(matrix.value ? passingOverRefusals(null) : explainTheLack);
  if (path !== DATA_FOLDER) {
    return some.filter((_, at) => held[at].path === path).map((file) => ({ ...file, role: "matrix" }));
  }

  // A folder keeps its logs and other leftovers, since they show a sample whose run has failed.
  const job: Job = { files: held, settings: [["matrix", path]] };
  const roles = await reader
    .call("roles", { job, paths: held.map((file) => file.path) })
    .catch(passingOverRefusals([]));
  const isBesideTheMatrix = (at: number) => roles[at] && !["matrix", "unused"].includes(roles[at].role);
  const depthOf = (file: UserFile) => file.name.split("/").length;
  const top = Math.min(...some.map(depthOf));
  const isAPart = (file: UserFile, at: number) => !isBesideTheMatrix(at) || depthOf(file) > top;
  return some.filter(isAPart).map((file) => ({ ...file, role: "part" }));
}

function passingOverRefusals<Fallback>(fallback: Fallback): (failure: Error) => Fallback {
  return (failure) => {
    if (failure instanceof Interruption) throw failure;
    return fallback;
  };
}

function explainTheLack(failure: Error): never {
  if (failure instanceof Interruption) throw failure;
  const lines = [
    "There is no table of values among these files yet.",
    "Add the table of genes by samples, or the other samples' files. A sample sheet, a list or a GMT is recognised then.",
    "This is why the largest file is not taken for the table: ",
  ].join("\n");
  const [cause] = sentencesIn(failure instanceof Refusal ? failure.told.parts : [failure.message]);
  throw new Refusal(lines + failure.message, { parts: [lines, ...cause], messages: [] });
}
