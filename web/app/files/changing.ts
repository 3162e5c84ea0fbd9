// Changes to the list of files. Each matrix has its own settings, so that none made for one table can misread another.

import { batch } from "@preact/signals";

import { type Choices, choose, chooseGenes, choices, firstChoices } from "../settings/choices.ts";
import { filesOfRole } from "../work/jobs.ts";
import { type Role, type UserFile, files, isOfTheMatrix } from "./files.ts";

/** How things stood when each matrix gave way to another, by the name of its first file. */
const earlierMatrices = new Map<string, { choices: Choices; roles: Map<string, Role | undefined> }>();

function nameOfTheMatrixIn(list: UserFile[]): string | undefined {
  return list.find(isOfTheMatrix)?.name;
}

/** A matrix that comes back gets its settings and its side files back. A new content under an old name keeps them. */
export function replaceFiles(list: UserFile[]): void {
  const [before, now] = [nameOfTheMatrixIn(files.value), nameOfTheMatrixIn(list)];
  const keepsAPart = files.value.some((file) => file.role === "part" && list.includes(file));
  if (now === before || keepsAPart) {
    files.value = list;
    return;
  }

  const roles = new Map(files.value.map((file) => [file.id, file.role]));
  if (before) earlierMatrices.set(before, { choices: choices.value, roles });
  const earlier = earlierMatrices.get(now ?? "");
  const hadARole = (file: UserFile) => earlier?.roles.has(file.id) && !isOfTheMatrix(file);
  batch(() => {
    files.value = list.map((file) => (hadARole(file) ? { ...file, role: earlier?.roles.get(file.id) } : file));
    choices.value = earlier?.choices ?? firstChoices(choices.value.settings);
  });
}

/**
 * The files of `newMatrix` have their roles already, and all others are judged anew. The `oldSheets` are set aside,
 * since two experiments often give their samples the same names.
 */
export function changeMatrix(newMatrix: UserFile[], oldSheets: UserFile[]): void {
  const byId = new Map(newMatrix.map((file) => [file.id, file]));
  const roleOf = ({ id, role }: UserFile): Role | undefined => {
    if (oldSheets.some((sheet) => sheet.id === id)) return "unused";
    return role === "font" || role === "unused" ? role : undefined;
  };
  replaceFiles(files.value.map((file) => byId.get(file.id) ?? { ...file, role: roleOf(file) }));
}

export function giveRole(some: UserFile[], role: Role): void {
  const changed = some.map((file) => ({ ...file, role }));
  if (role === "matrix" || (role === "part" && files.value.some((file) => file.role === "matrix"))) {
    changeMatrix(changed, filesOfRole("sample-sheet"));
    return;
  }
  batch(() => {
    replaceFiles(files.value.map((file) => changed[some.indexOf(file)] ?? file));
    if (role === "genes") useTheListFiles();
  });
}

export function useTheListFiles(): void {
  if (choices.value.geneChoice !== "list") chooseGenes("list");
  choose({ typedGenes: "" });
}

/** If the matrix goes, the one that it had replaced comes back. */
export function removeFiles(some: UserFile[]): void {
  const left = files.value.filter((file) => !some.includes(file));
  const isLeft = (name: string) => left.some((file) => file.name === name);
  const earlier = earlierMatrices.get([...earlierMatrices.keys()].findLast(isLeft) ?? "");
  const comesBack = some.some(isOfTheMatrix) && !left.some(isOfTheMatrix) && earlier;
  replaceFiles(comesBack ? left.map((file) => ({ ...file, role: earlier.roles.get(file.id) })) : left);
}
