// The samples' conditions, in a sheet that can be typed and pasted into.

import { signal } from "@preact/signals";
import type { JSX, TargetedClipboardEvent, TargetedKeyboardEvent } from "preact";
import { useRef } from "preact/hooks";

import { counted } from "#explorer/numbers.js";
import type { Inspection, Message } from "../engine/messages.ts";
import { Help } from "../parts/fields.tsx";
import { Notes, Warnings } from "../parts/messages.tsx";
import { Skippable } from "../parts/skippable.tsx";
import { finishTyping, useTyping } from "../parts/typing.ts";
import { Failure } from "../parts/words.tsx";
import { type EditedSheet, choose } from "../settings/choices.ts";
import { addColumn, pasteAt, presentSheet, setCell } from "../settings/sheet.ts";
import { handleOfSample, leftOutSamples, setLeftOut } from "../work/health.ts";
import { editedSheet, filesOfRole } from "../work/jobs.ts";

/** How the last paste was read, or why it was refused. It is shown while the sheet is as the paste left it. */
const lastPaste = signal<{ outcome: Message[] | Error; sheet: EditedSheet | null } | null>(null);

function originOf(read: Inspection): string {
  const file = filesOfRole("sample-sheet")[0];
  if (editedSheet.value) return "This sheet has your edits.";
  if (file) return `This is what ${file.name} says of the samples. You can edit it.`;
  if (read.messages.some((message) => message.code === "conditions-from-names")) {
    return "These conditions are proposed from the samples' names. Correct any that are wrong.";
  }
  if (read.sample_annotations.length > 0) return "This is what the table itself says of the samples. You can edit it.";
  return "The names do not show the conditions. Type them, paste cells from a spreadsheet, or drop a sample sheet.";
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
                <th scope="col">Use</th>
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
                  <Use sample={sample} handle={handleOfSample(row)} />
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
      <OutcomeOfThePaste />
      <NewColumn />
    </section>
  );
}

function Use({ sample, handle }: { sample: string; handle: string }): JSX.Element {
  const isUsed = !leftOutSamples.value.includes(handle);
  return (
    <td class="use">
      <input
        type="checkbox"
        aria-label={`Use ${sample}`}
        checked={isUsed}
        onChange={() => setLeftOut(handle, isUsed)}
      />
    </td>
  );
}

function OutcomeOfThePaste(): JSX.Element | null {
  if (lastPaste.value?.sheet !== editedSheet.value) return null;
  const { outcome } = lastPaste.value;
  if (outcome instanceof Error) return <Failure failure={outcome} />;
  return (
    <output>
      <Warnings messages={outcome} />
      <Notes messages={outcome} />
    </output>
  );
}

function Cell({ label, text, row, column }: { label: string; text: string; row: number; column: number }): JSX.Element {
  const typing = useTyping(text, (typed) => setCell(row, column, typed));

  async function pasteABlock(event: TargetedClipboardEvent<HTMLInputElement>): Promise<void> {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\r\n]/.test(pasted.replace(/[\r\n]+$/, ""))) return;
    event.preventDefault();
    finishTyping();
    const outcome = await pasteAt(row, column, pasted).catch((failure: Error) => failure);
    lastPaste.value = { outcome, sheet: editedSheet.value };
  }

  function moveUpOrDown(event: TargetedKeyboardEvent<HTMLInputElement>): void {
    const rows = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!rows) return;
    event.preventDefault();
    const next = event.currentTarget
      .closest("tbody")
      ?.rows[row + rows]?.querySelectorAll<HTMLInputElement>("input:not([type])")[column];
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
