// The samples' conditions, in a sheet that can be typed and pasted into.

import type { JSX, TargetedClipboardEvent, TargetedKeyboardEvent } from "preact";
import { useRef } from "preact/hooks";

import { counted } from "#explorer/numbers.js";
import type { Inspection } from "../engine/messages.ts";
import { Help } from "../parts/fields.tsx";
import { Skippable } from "../parts/skippable.tsx";
import { useTyping } from "../parts/typing.ts";
import { type EditedSheet, choose } from "../settings/choices.ts";
import { basisOfTheSheet, editedSheet, filesOfRole, table } from "../work/jobs.ts";

type Sheet = Omit<EditedSheet, "basis">;

/** What the library has read, with the user's edits laid over it. It always has a column to type into. */
function presentSheet(): Sheet {
  const [samples, edited] = [table.value?.sample_names ?? [], editedSheet.value];
  const columns = new Map<string, string[]>();
  for (const { name, values } of edited?.columns ?? []) {
    // Names may repeat, so a sample that is still in its place keeps its own text.
    const placeOf = (sample: string, at: number) =>
      edited?.samples[at] === sample ? at : edited?.samples.indexOf(sample);
    columns.set(
      name,
      samples.map((sample, at) => values[placeOf(sample, at) ?? -1] ?? ""),
    );
  }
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
    const levels = table.value?.sample_annotations.find((one) => one.name === name)?.levels ?? [];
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

function keep(sheet: Sheet): void {
  const rows = rowsInOrderOfLevels(sheet);
  const inOrder = (texts: string[]) => rows.map((row) => texts[row]);
  const columns = sheet.columns.map(({ name, values }) => ({ name, values: inOrder(values) }));
  choose({ editedSheet: { basis: basisOfTheSheet.value, samples: inOrder(sheet.samples), columns } });
}

/** Puts a block of cells into the sheet, with its first cell in this place. */
function fill(row: number, column: number, block: string[][]): void {
  const sheet = presentSheet();
  for (const [down, cells] of block.slice(0, sheet.samples.length - row).entries()) {
    for (const [across, text] of cells.slice(0, sheet.columns.length - column).entries()) {
      sheet.columns[column + across].values[row + down] = text;
    }
  }
  keep(sheet);
}

function addColumn(name: string): void {
  const sheet = presentSheet();
  if (name === "" || sheet.columns.some((column) => column.name === name)) return;
  keep({ ...sheet, columns: [...sheet.columns, { name, values: sheet.samples.map(() => "") }] });
}

function originOf(read: Inspection): string {
  const file = filesOfRole("sample-sheet")[0];
  if (editedSheet.value) return "This sheet has your edits.";
  if (file) return `This is what ${file.name} says of the samples. You can edit it.`;
  if (read.messages.some((message) => message.code === "conditions-from-names")) {
    return "These conditions are proposed from the samples' names. Correct any that are wrong.";
  }
  if (read.sample_annotations.length > 0) return "This is what the table itself says of the samples. You can edit it.";
  return "The names do not show the conditions. Type them, paste a column from a spreadsheet, or drop a sample sheet.";
}

export function SampleSheet({ read }: { read: Inspection }): JSX.Element {
  if (!read.has_few_samples) {
    const names = read.sample_annotations.map(({ name }) => name).join(", ") || "nothing";
    const text = `What is known of them: ${names}. To add to that, drop a sample sheet.`;
    return (
      <section class="judgement">
        <h3>Conditions</h3>
        <Help text={`The ${counted(read.samples_read, "sample")} are too many to edit here. ${text}`} />
      </section>
    );
  }

  const { samples, columns } = presentSheet();
  return (
    <section class="judgement" aria-label="Conditions">
      <h3>Conditions</h3>
      <p class="reason">
        {originOf(read)}{" "}
        {editedSheet.value && (
          <button class="link" onClick={() => choose({ editedSheet: null })}>
            Undo all my edits
          </button>
        )}
      </p>
      <Skippable what="the sheet">
        <div class="sheet">
          <table>
            <thead>
              <tr>
                <th scope="col">Sample</th>
                {columns.map(({ name }) => (
                  <th key={name} scope="col">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {samples.map((sample, row) => (
                <tr key={row}>
                  <th scope="row">{sample}</th>
                  {columns.map(({ name, values }, column) => (
                    <Cell key={name} label={`${name} of ${sample}`} text={values[row]} row={row} column={column} />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </Skippable>
      <NewColumn />
    </section>
  );
}

function Cell({ label, text, row, column }: { label: string; text: string; row: number; column: number }): JSX.Element {
  const typing = useTyping(text, (typed) => fill(row, column, [[typed]]));

  function pasteABlock(event: TargetedClipboardEvent<HTMLInputElement>): void {
    const pasted = (event.clipboardData?.getData("text/plain") ?? "").replace(/[\r\n]+$/, "");
    if (!/[\t\r\n]/.test(pasted)) return;
    event.preventDefault();
    fill(
      row,
      column,
      pasted.split(/\r\n?|\n/).map((line) => line.split("\t")),
    );
  }

  function moveUpOrDown(event: TargetedKeyboardEvent<HTMLInputElement>): void {
    const rows = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!rows) return;
    event.preventDefault();
    const next = event.currentTarget.closest("tbody")?.rows[row + rows]?.querySelectorAll("input")[column];
    next?.focus();
    next?.select();
  }

  return (
    <td>
      <input aria-label={label} spellcheck={false} {...typing} onPaste={pasteABlock} onKeyDown={moveUpOrDown} />
    </td>
  );
}

function NewColumn(): JSX.Element {
  const field = useRef<HTMLInputElement>(null);

  function add(): void {
    if (!field.current) return;
    addColumn(field.current.value.trim());
    field.current.value = "";
  }

  return (
    <div class="buttons">
      <input
        ref={field}
        aria-label="Name of a new column"
        placeholder="batch, sex, label"
        onKeyDown={(event) => event.key === "Enter" && add()}
      />
      <button onClick={add}>Add a column</button>
    </div>
  );
}
