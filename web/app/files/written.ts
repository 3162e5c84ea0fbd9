// The files that the page writes itself, from what the user has typed or selected.

import { tsvLine } from "#explorer/files.js";
import type { HeldFile, Sheet } from "../engine/messages.ts";
import { entriesIn } from "../settings/choices.ts";
import { type UserFile, freeName, pathOf } from "./files.ts";

/** What messages call each of these files, by its usual name. */
export const WRITTEN_FILES = {
  "edited-sample-sheet.tsv": "your conditions",
  "typed-genes.txt": "your list",
  "selected-genes.txt": "your selection",
  "selected-samples.txt": "your selection",
};

export type WrittenName = keyof typeof WRITTEN_FILES;

/** A file of the user's own may have the usual name. */
export function pathOfWritten(name: WrittenName, own: UserFile[]): string {
  return pathOf(freeName(name, own));
}

/** Its text serves as its id. */
export function written(name: WrittenName, text: string, own: UserFile[]): HeldFile {
  return { path: pathOfWritten(name, own), id: text, content: new Blob([text]) };
}

export function textOfTheSheet({ samples, columns }: Sheet): string {
  const rows = samples.map((sample, at) => [sample, ...columns.map((column) => column.values[at])]);
  const header = ["sample", ...columns.map((column) => column.name)];
  return [header, ...rows].map(tsvLine).join("");
}

/** The quotes keep the file to one column, whatever separators its lines have. */
export function textOfGenes(entries: string[]): string {
  const quoted = (entry: string) => (/^[\w.-]+$/.test(entry) ? entry : `"${entry.replaceAll('"', '""')}"`);
  return `${["gene", ...entries].map(quoted).join("\n")}\n`;
}

export function textOfTypedGenes(typed: string): string {
  return textOfGenes(entriesIn(typed));
}
