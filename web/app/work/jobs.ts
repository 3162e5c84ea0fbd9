// From the user's files and choices to the jobs that the library runs. Each value here follows from those before it.

import { computed, signal } from "@preact/signals";

import { tsvLine } from "#explorer/files.js";
import { Interruption, reader } from "../engine/engine.ts";
import type { HeldFile, Job, Part } from "../engine/messages.ts";
import { DATA_FOLDER, type Role, type UserFile, files, heldAlone, matrix } from "../files/files.ts";
import { type EditedSheet, type OptionName, choices, entriesIn, setting } from "../settings/choices.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { Task } from "./task.ts";

/** A job takes one file of each of these roles, under the option of the same name. */
const SINGLE_ROLES = ["sample-sheet", "gene-table", "groups", "font"] as const;
/** These options need the side files, or have no bearing on how the table is read. */
const AFTER_READING: OptionName[] = ["label-column", "group-column", "merge-by"];
/** The field of such an option has a line for each time that its flag is given. */
export const REPEATED_OPTIONS: OptionName[] = ["levels", "annotation-colours", "contrast", "where", "rename", "beside"];

/** While this is true, the files' roles are not settled, and nothing is read or drawn. */
export const isTakingFiles = signal(false);

function settingsWhere(isWanted: (name: OptionName) => boolean): [string, string][] {
  const pairs: [string, string][] = [];
  for (const name of (Object.keys(OPTIONS) as OptionName[]).filter(isWanted)) {
    const texts = REPEATED_OPTIONS.includes(name) ? setting(name).split("\n") : [setting(name)];
    if (name === "mark") texts[0] = entriesIn(texts[0]).join(",");
    for (const text of texts.filter((one) => one.trim() !== "")) pairs.push([name, text.trim()]);
  }
  return pairs;
}

function isOfReading(name: OptionName): boolean {
  return OPTIONS[name].stage === "reading" && !AFTER_READING.includes(name);
}

export const filesWithoutRoles = computed(() => files.value.filter((file) => file.role === undefined));

/** The matrix is read with no other file, and each of the others is held against it. */
export const requestForRoles = computed(() => {
  const others = filesWithoutRoles.value.map(heldAlone);
  if (!matrix.value || others.length === 0) return null;
  const settings: Job["settings"] = [["matrix", matrix.value.path], ...settingsWhere(isOfReading)];
  return { job: { files: [...matrix.value.files, ...others], settings }, paths: others.map((file) => file.path) };
});

export const recognition = new Task(
  computed(() => (isTakingFiles.value ? null : requestForRoles.value)),
  (request) => reader.call("roles", request),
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
    const winner = rivals.findLast((one) => one.file.role === role) ?? rivals.at(-1);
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

/** A file that the page writes itself. Its text serves as its id. */
function written(name: string, text: string): HeldFile {
  return { path: `${DATA_FOLDER}/${name}`, id: text, content: new Blob([text]) };
}

function fileOfTheSheet({ samples, columns }: EditedSheet): HeldFile {
  const rows = samples.map((sample, at) => [sample, ...columns.map((column) => column.values[at])]);
  const header = ["sample", ...columns.map((column) => column.name)];
  return written("edited-sample-sheet.tsv", [header, ...rows].map(tsvLine).join(""));
}

/** The quotes keep the file to one column, whatever separators its lines have. */
function fileOfTypedGenes(entries: string[]): HeldFile {
  const quoted = (entry: string) => (/^[\w.-]+$/.test(entry) ? entry : `"${entry.replaceAll('"', '""')}"`);
  return written("typed-genes.txt", `${["gene", ...entries].map(quoted).join("\n")}\n`);
}

function sideFiles(): [string, HeldFile][] {
  const named = SINGLE_ROLES.flatMap((role) => filesOfRole(role).map((file) => [role, heldAlone(file)] as const));
  const byOption = new Map<string, HeldFile>(named);
  if (editedSheet.value) byOption.set("sample-sheet", fileOfTheSheet(editedSheet.value));
  return [...byOption, ...filesOfRole("beside").map((file): [string, HeldFile] => ["beside", heldAlone(file)])];
}

function geneLists(): [string, HeldFile][] {
  if (choices.value.geneChoice !== "list") return [];
  const [lists, typed] = [filesOfRole("genes").map(heldAlone), entriesIn(choices.value.typedGenes)];
  // What is typed in the field takes the place of the files, as the field says.
  if (typed.length > 0) return [["genes", fileOfTypedGenes(typed)]];
  return lists.map((list) => ["genes", list]);
}

function jobWith(named: [string, HeldFile][], settings: [string, string][]): Job | null {
  if (!matrix.value || isTakingFiles.value || recognition.isPending.value) return null;
  const paths = named.map(([option, file]): [string, string] => [option, file.path]);
  return {
    files: [...matrix.value.files, ...named.map(([, file]) => file)],
    settings: [
      ["matrix", matrix.value.path],
      ...paths,
      ...settings.filter(([name]) => name === "beside" || !named.some(([one]) => one === name)),
    ],
  };
}

const jobOfTheCheck = computed(() => {
  const bearsOnTheCheck = (name: OptionName) =>
    isOfReading(name) || ["auto", "conditions-from-names", "values", "log", "group-column"].includes(name);
  return jobWith(sideFiles(), settingsWhere(bearsOnTheCheck));
});

export const inspection = new Task(jobOfTheCheck, (job) => reader.call("inspect", job));

/** A task's latest result, unless that was of another matrix. Every job names its matrix first. */
export function lastOfThisMatrix<Result>(task: Task<Job, Result>): Result | null {
  const last = task.last.value;
  return last && last.request.settings[0][1] === matrix.value?.path ? last.result : null;
}

/** How this matrix was last read. It stays while a change is worked out or refused, so that the user can take it back. */
export const table = computed(() => lastOfThisMatrix(inspection));

/** What the chosen way of choosing genes still needs. Until it has that, no figure would show what was asked for. */
export const lackOfTheFigure = computed<string | null>(() => {
  const way = choices.value.geneChoice;
  if (way === "list" && geneLists().length === 0 && !setting("gene-set")) {
    const isWaiting = isTakingFiles.value || recognition.isPending.value;
    return isWaiting ? null : "The figure waits for your list, in the step Genes and order.";
  }
  const lacksACondition = (way === "differ" && !setting("test")) || (way === "markers" && !setting("markers"));
  return lacksACondition ? "The figure waits for the conditions to compare, in the step Genes and order." : null;
});

export const jobOfTheFigure = computed<Job | null>(() => {
  // Without the side files, the figure would be another than the one that was asked for.
  if (lackOfTheFigure.value || recognition.failure.value instanceof Interruption) return null;
  const hasAnEffect = (name: OptionName) => name !== "top-by" || setting("top") !== "" || setting("markers") !== "";
  return jobWith([...sideFiles(), ...geneLists()], settingsWhere(hasAnEffect));
});
