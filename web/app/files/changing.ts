// Changes to the list of files. Each matrix has its own settings, so that none made for one table can misread another.

import { batch, computed, signal } from "@preact/signals";

import { type Choices, choose, choices, firstChoices } from "../settings/choices.ts";
import { chooseGenes } from "../settings/ways.ts";
import { type Role, type UserFile, files, isOfTheMatrix } from "./files.ts";

/** How things stood when a matrix gave way to another. */
export interface EarlierTable {
  /** The id of its first file. */
  id: string;
  choices: Choices;
  files: UserFile[];
}

export const earlierTables = signal<EarlierTable[]>([]);

/** The file of the table that would come back if the present one went. */
export const displacedTable = computed(() => firstFileOf(tableToComeBack(files.value), files.value));

function tableToComeBack(list: UserFile[]): EarlierTable | undefined {
  return earlierTables.value.findLast((table) => {
    const file = firstFileOf(table, list);
    return file && !file.isStated && !isOfTheMatrix(file);
  });
}

function firstFileOf(table: EarlierTable | undefined, list: UserFile[]): UserFile | undefined {
  return list.find((file) => file.id === table?.id);
}

/** The files with the roles that they had beside an earlier table, unless the user has given them others since. */
function withRolesAsIn(earlier: EarlierTable, list: UserFile[]): UserFile[] {
  const before = new Map(earlier.files.map((file) => [file.id, file]));
  return list.map((file) => (file.isStated || isOfTheMatrix(file) ? file : (before.get(file.id) ?? file)));
}

/** A matrix that comes back gets its settings and its side files back. A new content under an old name keeps them. */
export function replaceFiles(list: UserFile[]): void {
  const [before, now] = [files.value.find(isOfTheMatrix), list.find(isOfTheMatrix)];
  const namesBefore = new Set(files.value.filter(isOfTheMatrix).map((file) => file.name));
  if ((!before && !now) || list.some((file) => isOfTheMatrix(file) && namesBefore.has(file.name))) {
    files.value = list;
    return;
  }

  const earlier = now ? earlierTables.value.findLast(({ id }) => id === now.id) : tableToComeBack(list);
  const others = earlierTables.value.filter((table) => table !== earlier);
  batch(() => {
    earlierTables.value = before ? [...others, { id: before.id, choices: choices.value, files: files.value }] : others;
    files.value = earlier ? withRolesAsIn(earlier, list) : list;
    choices.value = earlier?.choices ?? firstChoices(choices.value.settings);
  });
}

/**
 * The files of `newMatrix` have their roles already, and the others are judged anew unless the user has stated theirs.
 * The `oldSheets` are set aside, since two experiments often give their samples the same names.
 */
export function changeMatrix(newMatrix: UserFile[], oldSheets: UserFile[]): void {
  const byId = new Map(newMatrix.map((file) => [file.id, file]));
  function beside(file: UserFile): UserFile {
    // One by one, the files of a folder could pass for lists of genes.
    const isSetAside =
      ["part", "result", "input"].includes(file.role ?? "") || oldSheets.some(({ id }) => id === file.id);
    if (isSetAside) return { ...file, role: "unused", isStated: false };
    const keepsItsRole = file.role === "font" || file.role === "unused" || (file.isStated && file.role !== "matrix");
    return keepsItsRole ? file : { ...file, role: undefined, isStated: false };
  }
  replaceFiles(files.value.map((file) => byId.get(file.id) ?? beside(file)));
}

/** `sheets` are the sample sheets that are in use. */
export function giveRole(some: UserFile[], role: Role, sheets: UserFile[]): void {
  const changed = some.map((file) => ({ ...file, role, isStated: true }));
  const joinsTheParts = role === "part" && files.value.some((file) => file.role === "part");
  if (isOfTheMatrix(changed[0]) && !joinsTheParts) {
    const guessed = sheets.filter((sheet) => !sheet.isStated);
    changeMatrix(changed, guessed);
    return;
  }
  batch(() => {
    replaceFiles(files.value.map((file) => changed.find(({ id }) => id === file.id) ?? file));
    if (role === "genes") useTheListFiles();
  });
}

export function useTheListFiles(): void {
  if (choices.value.geneChoice !== "list") chooseGenes("list");
  choose({ typedGenes: "", selection: null });
}

export function removeFiles(some: UserFile[]): void {
  replaceFiles(files.value.filter((file) => !some.some(({ id }) => id === file.id)));
}

/** Takes the place of all that is on the page, as a saved result does. */
export function replaceTheWork(list: UserFile[], chosen: Choices): void {
  batch(() => {
    [files.value, choices.value, earlierTables.value] = [list, chosen, []];
  });
}
