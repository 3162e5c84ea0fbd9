// From the user's files to their roles, and to the report of how the table is read. Each value here follows from those before it.

import { computed } from "@preact/signals";

import { reader } from "../engine/engine.ts";
import type { HeldFile, Job, Pairs, Part, Recognised } from "../engine/messages.ts";
import { type Role, type UserFile, files, heldAlone, isAResult, isTakingFiles, matrix } from "../files/files.ts";
import { textOfTheSheet, written } from "../files/written.ts";
import {
  ALL_OPTIONS,
  type EditedSheet,
  type OptionName,
  REPEATED_OPTIONS,
  choices,
  entriesIn,
  linesIn,
  setting,
} from "../settings/choices.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { Task } from "./task.ts";

/** A job takes one file of each of these roles, under the option of the same name. */
const SINGLE_ROLES = ["sample-sheet", "gene-table", "groups", "font"] as const;
/** These options need the side files, or have no bearing on how the table is read. */
const AFTER_READING: OptionName[] = ["label-column", "group-column", "merge-by"];

/** A result of the command takes only the options of a redraw. */
export function isAvailable(name: OptionName): boolean {
  return !isAResult.value || OPTIONS[name].stage === "look" || "isOfTheView" in OPTIONS[name];
}

export function settingsWhere(isWanted: (name: OptionName) => boolean): Pairs {
  const pairs: Pairs = [];
  for (const name of ALL_OPTIONS.filter((one) => isWanted(one) && isAvailable(one))) {
    const texts = REPEATED_OPTIONS.includes(name) ? linesIn(name) : [setting(name).trim()];
    if (name === "mark") texts[0] = entriesIn(texts[0]).join(",");
    for (const text of texts.filter((one) => one !== "")) pairs.push([name, text]);
  }
  return pairs;
}

export function isOfReading(name: OptionName): boolean {
  return OPTIONS[name].stage === "reading" && !AFTER_READING.includes(name);
}

export function settingsOfReading(): Pairs {
  return settingsWhere(isOfReading);
}

export const filesWithoutRoles = computed(() => files.value.filter((file) => file.role === undefined));

interface RequestForRoles extends Job {
  paths: string[];
}

/** The matrix is read with no other file, and each of the others is held against it. */
export const requestForRoles = computed<RequestForRoles | null>(() => {
  const others = filesWithoutRoles.value.map(heldAlone);
  if (!matrix.value || others.length === 0) return null;
  return {
    files: [...matrix.value.files, ...others],
    settings: [["matrix", matrix.value.path], ...settingsOfReading()],
    isOfAResult: isAResult.value,
    paths: others.map((file) => file.path),
  };
});

export function askForRoles(request: RequestForRoles): Promise<Recognised[]> {
  return reader.call("roles", request.files, request.settings, request.isOfAResult, request.paths);
}

export const recognition = new Task(
  computed(() => (isTakingFiles.value ? null : requestForRoles.value)),
  askForRoles,
);

export interface FileInUse {
  file: UserFile;
  /** It is undefined while the matrix is lacking or unread. */
  role: Role | undefined;
  reason: Part[];
}

export const filesWithRoles = computed<FileInUse[]>(() => {
  const all = files.value.map((file): FileInUse => {
    const recognised = recognition.result.value?.[filesWithoutRoles.value.indexOf(file)];
    return { file, role: file.role ?? recognised?.role, reason: recognised?.reason ?? [] };
  });

  for (const role of SINGLE_ROLES) {
    const rivals = all.filter((one) => one.role === role);
    const winner = rivals.findLast((one) => one.file.isStated) ?? rivals.at(-1);
    for (const rival of rivals.filter((one) => one !== winner)) {
      Object.assign(rival, { role: "unused", reason: [`${winner?.file.name} is used in its place`] });
    }
  }
  return all;
});

export const usedFiles = computed<UserFile[]>(() => {
  const used = filesWithRoles.value.filter(({ role }) => role !== undefined && role !== "unused");
  return used.map(({ file, role }) => ({ ...file, role }));
});

export function filesOfRole(role: Role): UserFile[] {
  return usedFiles.value.filter((file) => file.role === role);
}

export const basisOfTheSheet = computed(() => filesOfRole("sample-sheet")[0]?.id ?? "");

export const editedSheet = computed<EditedSheet | null>(() => {
  const sheet = choices.value.editedSheet;
  return sheet?.basis === basisOfTheSheet.value ? sheet : null;
});

/** Each file with the option that names it. */
export type NamedFiles = [OptionName, HeldFile][];

export function sideFiles(): NamedFiles {
  const named = SINGLE_ROLES.flatMap((role) => filesOfRole(role).map((file) => [role, heldAlone(file)] as const));
  const byOption = new Map<OptionName, HeldFile>(named);
  if (editedSheet.value) {
    byOption.set("sample-sheet", written("edited-sample-sheet.tsv", textOfTheSheet(editedSheet.value), files.value));
  }
  return [...byOption];
}

export function jobWith(named: NamedFiles, settings: Pairs): Job | null {
  if (!matrix.value || isTakingFiles.value || recognition.isPending.value) return null;
  const paths = named.map(([option, file]): [string, string] => [option, file.path]);
  return {
    files: [...matrix.value.files, ...named.map(([, file]) => file)],
    settings: [
      ["matrix", matrix.value.path],
      ...paths,
      ...settings.filter(([name]) => name === "beside" || !named.some(([one]) => one === name)),
    ],
    isOfAResult: isAResult.value,
  };
}

export function bearsOnTheCheck(name: OptionName): boolean {
  return isOfReading(name) || ["auto", "conditions-from-names", "values", "log", "group-column"].includes(name);
}

const jobOfTheCheck = computed(() => jobWith(sideFiles(), settingsWhere(bearsOnTheCheck)));

export const inspection = new Task(jobOfTheCheck, (job) =>
  reader.call("inspect", job.files, job.settings, job.isOfAResult),
);

/** A task's latest result, unless that was of another matrix. Every job names its matrix first. */
export function lastOfThisMatrix<Request extends Job, Result>(task: Task<Request, Result>): Result | null {
  const last = task.last.value;
  return last && last.request.settings[0][1] === matrix.value?.path ? last.result : null;
}

/** How this matrix was last read. It stays while a change is worked out or refused, so that the user can take it back. */
export const table = computed(() => lastOfThisMatrix(inspection));
