// The user's edits to the samples' conditions.

import { reader } from "../engine/engine.ts";
import type { Message, Sheet } from "../engine/messages.ts";
import { annotationNamed } from "../work/annotations.ts";
import { basisOfTheSheet, editedSheet, table } from "../work/jobs.ts";
import { choose } from "./choices.ts";

/** What the library has read, with the user's edits laid over it. It always has a column to type into. */
export function presentSheet(): Sheet {
  const [samples, edited] = [table.value?.sample_names ?? [], editedSheet.value];
  // Names may repeat, so a sample that is still in its place keeps its own text.
  const rows = samples.map((sample, at) =>
    edited?.samples[at] === sample ? at : (edited?.samples.indexOf(sample) ?? -1),
  );

  const columns = new Map<string, string[]>();
  for (const { name, values } of edited?.columns ?? [])
    columns.set(
      name,
      rows.map((row) => values[row] ?? ""),
    );
  for (const { name, values } of table.value?.sample_annotations ?? []) {
    if (!columns.has(name)) columns.set(name, [...(values ?? [])]);
  }
  if (columns.size === 0)
    columns.set(
      "condition",
      samples.map(() => ""),
    );
  return { samples, columns: [...columns].map(([name, values]) => ({ name, values })) };
}

/**
 * A sheet's levels come in the order in which its rows first name them, and the first one is the usual control. The
 * rows are therefore kept in an order that names the levels as they were read.
 */
function rowsInOrderOfLevels({ samples, columns }: Sheet): number[] {
  const unnamed = columns.map(({ name, values }) => {
    const levels = annotationNamed(name)?.levels ?? [];
    // A column that names each sample has no levels to speak of.
    return levels.length < samples.length ? levels.filter((level) => values.includes(level)) : [];
  });
  const skipsNoLevel = (row: number) => columns.every(({ values }, at) => unnamed[at].indexOf(values[row]) <= 0);

  const [left, rows] = [[...samples.keys()], [] as number[]];
  while (left.length > 0) {
    const [row] = left.splice(Math.max(left.findIndex(skipsNoLevel), 0), 1);
    rows.push(row);
    for (const [at, { values }] of columns.entries())
      unnamed[at] = unnamed[at].filter((level) => level !== values[row]);
  }
  return rows;
}

/** The row of a column that is no sample for now stays at the end, in case the user takes it back. */
function keep(sheet: Sheet): void {
  const [rows, earlier] = [rowsInOrderOfLevels(sheet), editedSheet.value];
  const absent = [...(earlier?.samples.keys() ?? [])].filter(
    (row) => !sheet.samples.includes(earlier?.samples[row] ?? ""),
  );
  const joined = (texts: string[], earlierTexts?: string[]) => [
    ...rows.map((row) => texts[row]),
    ...absent.map((row) => earlierTexts?.[row] ?? ""),
  ];

  const columns = sheet.columns.map(({ name, values }) => {
    return { name, values: joined(values, earlier?.columns.find((column) => column.name === name)?.values) };
  });
  choose({ editedSheet: { basis: basisOfTheSheet.value, samples: joined(sheet.samples, earlier?.samples), columns } });
}

export function setCell(row: number, column: number, text: string): void {
  const sheet = presentSheet();
  if (sheet.columns[column].values[row] === text) return;
  sheet.columns[column].values[row] = text;
  keep(sheet);
}

export function addColumn(name: string): void {
  const sheet = presentSheet();
  if (name === "" || sheet.columns.some((column) => column.name === name)) return;
  keep({ ...sheet, columns: [...sheet.columns, { name, values: sheet.samples.map(() => "") }] });
}

/** Returns the messages that tell how the library has read the cells. */
export async function pasteAt(row: number, column: number, text: string): Promise<Message[]> {
  const ofSamples = table.value?.sample_files ?? [];
  const { sheet, messages } = await reader.call("paste", null, presentSheet(), text, [row, column], ofSamples);
  keep(sheet);
  return messages;
}
