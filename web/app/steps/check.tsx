// Step 2: how the table was read, with the reasons, and a way to overrule each judgement.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";

import { counted } from "#explorer/numbers.js";
import type { Inspection } from "../engine/messages.ts";
import { isAResult, matrix } from "../files/files.ts";
import { type Choice, FoldedOptions, Help, Pills, SelectField, asChoices, helpOfChoice } from "../parts/fields.tsx";
import { Notes, Warnings } from "../parts/messages.tsx";
import { Failure, asASentence } from "../parts/words.tsx";
import { set, setting } from "../settings/choices.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { KINDS_OF_VALUES, idOfField, labelOf } from "../settings/places.ts";
import { turnTheTable } from "../settings/ways.ts";
import { messages } from "../work/figure.ts";
import { inspection, table } from "../work/jobs.ts";
import { Corner } from "./corner.tsx";
import { HealthOfTheSamples } from "./health.tsx";
import { SampleSheet } from "./sample-sheet.tsx";
import { PartsOfTheTable } from "./source.tsx";

const SIDES: Choice[] = [
  ["columns", "Columns"],
  ["rows", "Rows"],
];

export function CheckStep(): JSX.Element {
  const [read, failure] = [table.value, inspection.failure.value];
  return (
    <>
      {failure && <Failure failure={failure} />}
      {failure && !read && !isAResult.value && <FirstLines />}
      <Warnings messages={messages.value} />
      {!isAResult.value && <PartsOfTheTable read={read} />}
      {read && (
        <div class={inspection.result.value ? "" : "out-of-date"}>
          <Shape read={read} />
          {read.columns.length > 0 && !isAResult.value && <Corner read={read} />}
          <Notes messages={read.messages} />
          <SkippedRows read={read} />
        </div>
      )}
      <HealthOfTheSamples />
      {(read || failure) && !isAResult.value && (
        <>
          {(!read || canBeTurned(read)) && <Orientation read={read} />}
          <KindOfValues read={read} />
        </>
      )}
      {read && <Species read={read} />}
      {read && <SampleSheet read={read} />}
      <FoldedOptions of="check" title="More about reading" />
    </>
  );
}

function someOf(names: string[], all: number): string {
  const shown = names.slice(0, 3).join(", ");
  return all > 3 ? `${shown} and so on` : shown;
}

function Shape({ read }: { read: Inspection }): JSX.Element {
  const gaps = read.missing_cells > 0 ? `, with ${counted(read.missing_cells, "missing value")}` : "";
  return (
    <dl class="shape">
      <dt>{counted(read.genes_read, "gene")}</dt>
      <dd>
        {someOf(read.gene_ids, read.genes_read)}
        {gaps}
      </dd>
      <dt>{counted(read.samples_read, "sample")}</dt>
      <dd>{someOf(read.sample_names, read.samples_read)}</dd>
    </dl>
  );
}

function SkippedRows({ read: { skipped_rows: rows } }: { read: Inspection }): JSX.Element {
  const MOST_ROWS = 3;
  return (
    <>
      {rows.slice(0, MOST_ROWS).map(({ line, text, reason }) => (
        <Help key={line} text={asASentence(`line ${line} (${text}) is not read as a gene: ${reason}`)} />
      ))}
      {rows.length > MOST_ROWS && <Help text={`In all, ${rows.length} lines are no genes.`} />}
    </>
  );
}

function canBeTurned({ format, columns }: Inspection): boolean {
  return format !== "folder" && columns.length > 0 && columns.every((column) => column.role !== "values");
}

function Orientation({ read }: { read: Inspection | null }): JSX.Element {
  const reason = read?.samples_in_explanation ?? "that is how this format is laid out";
  return (
    <section class="judgement">
      <Pills
        id={idOfField("samples-in")}
        legend={labelOf("samples-in")}
        choices={SIDES}
        take={(side) => (side === read?.samples_in ? set({ "samples-in": side }) : turnTheTable(side))}
        value={setting("samples-in") || (read?.samples_in ?? "")}
      />
      <Reason isChosen={setting("samples-in") !== ""} text={read ? `Chosen because ${reason}.` : ""} />
    </section>
  );
}

function KindOfValues({ read }: { read: Inspection | null }): JSX.Element {
  const kind = setting("values") || (read?.values ?? "");
  const withoutTheFlag = (text: string) => text.replace(/ \(override with --[a-z]+\)/, "");
  return (
    <section class="judgement">
      <Pills
        id={idOfField("values")}
        legend={labelOf("values")}
        choices={Object.entries(KINDS_OF_VALUES)}
        value={kind}
        take={(values) => set({ values })}
      />
      <Reason
        isChosen={setting("values") !== ""}
        undo={() => set({ values: "" })}
        text={read ? asASentence(withoutTheFlag(read.values_explanation).replace(/^.*?, since/, "chosen because")) : ""}
      />
      {read && (
        <Help
          text={[...(helpOfChoice("values", kind) ?? []), ` The log step is ${read.log_explanation.split(";")[0]}.`]}
        />
      )}
    </section>
  );
}

function Species({ read }: { read: Inspection }): JSX.Element {
  const recognised = setting("species") === "" ? `Automatic (${read.species ?? "none recognised"})` : "Automatic";
  const others = OPTIONS.species.choices.map(([name]) => name).filter((name) => name !== "auto");
  const help = "The species gives the genes their symbols, and the figure its landmarks and pathways.";
  return <SelectField name="species" choices={[["", recognised], ...asChoices(others)]} help={help} />;
}

function Reason({ isChosen, text, undo }: { isChosen: boolean; text: string; undo?: () => void }): JSX.Element {
  if (!isChosen) return <Help text={text} />;
  return (
    <p class="help">
      You chose this.{" "}
      {undo && (
        <button class="link" onClick={undo}>
          Let geneorder judge
        </button>
      )}
    </p>
  );
}

/** The start of a text file that cannot be read, which often shows what is wrong with it. */
function FirstLines(): JSX.Element | null {
  const [file, lines] = [matrix.value?.files[0].content, useSignal("")];
  useEffect(() => {
    void file
      ?.slice(0, 4000)
      .text()
      .then((text) => {
        lines.value = text.includes("\0")
          ? ""
          : text
              .split(/\r\n?|\n/)
              .slice(0, 8)
              .join("\n");
      });
  }, [file, lines]);
  return lines.value ? (
    <pre class="first-lines" aria-label="The file's first lines">
      {lines.value}
    </pre>
  ) : null;
}
