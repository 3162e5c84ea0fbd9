// Step 1: the files, and what each one is taken for.

import { useSignal } from "@preact/signals";
import type { JSX, TargetedEvent } from "preact";
import { useEffect, useRef } from "preact/hooks";

import { counted } from "#explorer/numbers.js";
import { displacedTable, giveRole, removeFiles } from "../files/changing.ts";
import { holdAResult } from "../files/command-result.ts";
import { openExample } from "../files/example.ts";
import { type Role, type UserFile, files, isLoose, matrix, topOf } from "../files/files.ts";
import { chosenIn } from "../files/gathering.ts";
import { changeFiles, intakeFailure, sheetsAmong, takeFiles } from "../files/intake.ts";
import type { Choice } from "../parts/fields.tsx";
import { Failure, type Text, Words, asAParagraph } from "../parts/words.tsx";
import { choices } from "../settings/choices.ts";
import { type FileInUse, editedSheet, filesWithRoles, inspection, table } from "../work/jobs.ts";
import { SheetOfASideFile } from "./source.tsx";

const ROLES: Record<Role, string> = {
  matrix: "Table of values",
  part: "Parts of the table of values",
  result: "A result of the command",
  input: "A file that the result was made from",
  "sample-sheet": "Sample sheet",
  genes: "List of genes, or a test's results",
  groups: "Gene groups or pathways",
  "gene-table": "Gene symbols or annotations",
  beside: "A second table or a list, drawn beside",
  font: "Font",
  unused: "Not used",
};

const SIDE_ROLES: Role[] = ["sample-sheet", "genes", "groups", "gene-table"];

export function DataStep(): JSX.Element {
  const hasFiles = files.value.length > 0;
  return (
    <>
      {hasFiles ? <FileList /> : <Welcome />}
      {intakeFailure.value && <Failure failure={intakeFailure.value} />}
      <DropZone hasFiles={hasFiles} />
    </>
  );
}

function Welcome(): JSX.Element {
  return (
    <p class="lead">
      geneorder turns a table of gene expression into a heatmap that is fit for a journal. It normalises the values, and
      puts similar genes side by side. Your data never leaves this computer, and this page works offline.{" "}
      {location.protocol === "https:" && (
        <a href="geneorder.html" download>
          Save it as a file.
        </a>
      )}
    </p>
  );
}

function takeChosen({ currentTarget: input }: TargetedEvent<HTMLInputElement>): void {
  takeFiles(chosenIn(input));
  // The same file can then be chosen again, after it has been mended.
  input.value = "";
}

export function takePasted(text: string): void {
  let number = 1;
  while (files.value.some((file) => file.name === `pasted-${number}.txt`)) number++;
  takeFiles([{ name: `pasted-${number}.txt`, content: new Blob([text]) }]);
}

function DropZone({ hasFiles }: { hasFiles: boolean }): JSX.Element {
  const [ofFiles, ofAFolder] = [useRef<HTMLInputElement>(null), useRef<HTMLInputElement>(null)];
  const isPasting = useSignal(false);
  return (
    <>
      <div class={hasFiles ? "drop-zone" : "drop-zone large"}>
        <p class="call">{matrix.value ? "Drop more files here" : "Drop your table here"}</p>
        <p class="help">
          {matrix.value
            ? "You can add a sample sheet, gene symbols, a list of genes or a GMT of pathways. Another table of values takes this one's place, or is drawn beside it."
            : "Raw counts are fine. It may be Excel, CSV, text, GCT, GEO, R's rds or RData, h5ad, 10x, a folder with a file for each sample, a zip that this page saved, or a result of the command."}
        </p>
        <div class="buttons">
          <button class={hasFiles ? "" : "main"} onClick={() => ofFiles.current?.click()}>
            Choose files
          </button>
          <button onClick={() => ofAFolder.current?.click()}>Choose a folder</button>
          <button aria-expanded={isPasting.value} onClick={() => (isPasting.value = !isPasting.value)}>
            Paste from a spreadsheet
          </button>
        </div>
        <input ref={ofFiles} type="file" multiple hidden onChange={takeChosen} />
        <input ref={ofAFolder} type="file" {...{ webkitdirectory: true }} hidden onChange={takeChosen} />
        {isPasting.value && <PasteBox close={() => (isPasting.value = false)} />}
      </div>
      <p class="example">
        No table at hand? <button onClick={openExample}>Open the yeast cell cycle example</button>
      </p>
    </>
  );
}

function PasteBox({ close }: { close(): void }): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  useEffect(() => box.current?.focus(), []);

  function take(text: string): void {
    if (text.trim() === "") return;
    takePasted(text);
    close();
  }

  return (
    <div class="field">
      <label for="paste">Copy the cells with their header row, and paste them here</label>
      <textarea
        id="paste"
        ref={box}
        rows={3}
        onPaste={(event) => {
          // A text field takes many seconds to show a genome.
          event.preventDefault();
          take(event.clipboardData?.getData("text/plain") ?? "");
        }}
      />
      <button onClick={() => take(box.current?.value ?? "")}>Read it</button>
    </div>
  );
}

/** The files of the matrix make one entry, and so do those of a folder of which nothing is used. */
function entriesOf(all: FileInUse[]): FileInUse[][] {
  const usedTops = new Set(all.filter(({ role }) => role !== "unused").map(({ file }) => topOf(file)));
  const entries = new Map<string, FileInUse[]>();
  for (const one of all) {
    let key = one.file.id;
    if (one.role === "part" || one.role === "result") key = one.role;
    else if (!isLoose(one.file) && !usedTops.has(topOf(one.file))) key = `${topOf(one.file)}/`;
    entries.set(key, [...(entries.get(key) ?? []), one]);
  }
  const rankOf = ([{ role }]: FileInUse[]) => Object.keys(ROLES).indexOf(role ?? "unused");
  return [...entries.values()].sort((a, b) => rankOf(a) - rankOf(b));
}

function FileList(): JSX.Element {
  const all = filesWithRoles.value;
  const unused = all.filter(({ role }) => role === "unused").map(({ file }) => file);
  return (
    <>
      <ul class="files">
        {entriesOf(all).map((entry) => (
          <FileEntry key={entry[0].file.id} entry={entry} />
        ))}
      </ul>
      {unused.length > 1 && (
        <button class="link" onClick={() => changeFiles(() => removeFiles(unused))}>
          Remove the files that are not used
        </button>
      )}
    </>
  );
}

function sizeOfTheTable(): string {
  if (inspection.failure.value) return "There is a fault in reading it. The step Check can help.";
  const read = table.value;
  return read ? `It has ${counted(read.genes_read, "gene")} and ${counted(read.samples_read, "sample")}.` : "";
}

function remarkOn({ file, role, reason }: FileInUse): Text {
  if (role === "matrix" || role === "part") return sizeOfTheTable();
  if (role === "result")
    return `${sizeOfTheTable()} Its values and its order are fixed, and its figure can be changed.`;
  if (role === undefined) return "It is recognised once there is a table of values that can be read.";
  if (file.role === "unused") return "To use it, say what it is.";
  if (role === "sample-sheet" && editedSheet.value) return "Your edited copy of it is used.";
  if (role === "genes" && choices.value.geneChoice !== "list")
    return "It is not used while the genes are chosen in another way.";
  return asAParagraph(
    reason.map((part) => (typeof part === "string" ? part.replace(`data/${file.name}: `, "") : part)),
  );
}

function nameOf(some: UserFile[]): string {
  if (some.length === 1) return some[0].name;
  const folder = some[0].name.split("/")[0];
  if (some.every((file) => file.name.startsWith(`${folder}/`))) return `${folder} (${some.length} files)`;
  return `${some[0].name} and ${counted(some.length - 1, "more file")}`;
}

function rolesToOffer(some: UserFile[], present: Role | undefined): Choice[] {
  function suits(role: string): boolean {
    if (role === present || role === "unused") return true;
    if (holdAResult(some)) return role === "result";
    return some.length > 1 ? role === "part" : role !== "result" && role !== "input";
  }
  return Object.entries(ROLES).filter(([role]) => suits(role));
}

function FileEntry({ entry }: { entry: FileInUse[] }): JSX.Element {
  const some = entry.map(({ file }) => file);
  const [name, { role }] = [nameOf(some), entry[0]];
  const give = (given: Role) => changeFiles((before) => giveRole(some, given, sheetsAmong(before)));
  return (
    <li class={role === "unused" ? "unused" : ""} aria-label={name}>
      <strong>{name}</strong>
      <select
        aria-label={`What ${name} is`}
        value={role ?? ""}
        onChange={(event) => give(event.currentTarget.value as Role)}
      >
        {role === undefined && <option value="">Not known yet</option>}
        {rolesToOffer(some, role).map(([one, label]) => (
          <option key={one} value={one}>
            {label}
          </option>
        ))}
      </select>
      <button aria-label={`Remove ${name}`} onClick={() => changeFiles(() => removeFiles(some))}>
        Remove
      </button>
      <p class="help">
        <Words text={remarkOn(entry[0])} />{" "}
        {role === "matrix" && displacedTable.value && (
          <button class="link" onClick={() => give("beside")}>
            Draw it beside {topOf(displacedTable.value)} instead
          </button>
        )}
      </p>
      {role && SIDE_ROLES.includes(role) && <SheetOfASideFile file={some[0]} />}
    </li>
  );
}
