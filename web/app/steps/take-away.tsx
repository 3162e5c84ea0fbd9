// Step 5: the figure's files, its texts, the whole result, and the commands that make it again.

import type { JSX } from "preact";

import { drawer } from "../engine/engine.ts";
import type { Drawing, Pairs } from "../engine/messages.ts";
import { NAME_OF_THE_ZIP, zipOfTheWork } from "../files/saving.ts";
import { FoldedOptions, Help } from "../parts/fields.tsx";
import { SaveButton, TextToCopy } from "../parts/saving.tsx";
import { commandOf } from "../settings/command.ts";
import { jobOfTheFigure } from "../work/figure-job.ts";
import { type ShownFigure, figure, shownFigure } from "../work/figure.ts";

const FORMATS = ["pdf", "svg", "png", "tiff"];
const TABLE_OF_THE_TEST: [string, string] = ["test.tsv", "Test of all genes"];

type Maker = (() => Promise<Blob>) | null;

function maker(name: string, drawing: Drawing | undefined): Maker {
  const files = shownFigure.value?.files;
  return files && drawing ? async () => new Blob([await drawer.call("file", files, drawing, name)]) : null;
}

/** The tables of the whole result, each with what it holds. */
function tablesOf({ report, drawing }: ShownFigure): [string, string][] {
  if (!drawing.order) return [];
  const tables: [string, string][] = [
    ["ordered.tsv", "Values in order"],
    ["order.tsv", "Order of the genes"],
  ];
  if (report.test) tables.push(TABLE_OF_THE_TEST);
  if (report.settings.figure.landmarks) tables.push(["landmarks.tsv", "Landmarks"]);
  if (report.settings.prepare?.markers) tables.push(["markers.tsv", "Markers"]);
  if (report.settings.output?.modules && report.group_score !== null)
    tables.push(["enrichment.tsv", "Enriched groups"]);
  return tables;
}

export function TakeAwayStep(): JSX.Element {
  const shown = shownFigure.value;
  const ofTheFigure = (name: string) => ({ name, make: maker(name, shown?.drawing) });
  return (
    <>
      <h3>The figure</h3>
      <div class="buttons">
        {FORMATS.map((format) => (
          <SaveButton key={format} {...ofTheFigure(`heatmap.${format}`)} isMain={format === "pdf"}>
            {format.toUpperCase()}
          </SaveButton>
        ))}
        <SaveButton {...ofTheFigure("heatmap.html")}>Page to explore</SaveButton>
        <SaveButton name="source-data.tsv" make={maker("drawn.tsv", shown?.drawing)}>
          Source data
        </SaveButton>
      </div>
      <Help text="The source data are the figure's numbers, cell for cell, as journals ask for them." />
      <h3>The whole result</h3>
      <div class="buttons">
        <SaveButton name={NAME_OF_THE_ZIP} make={zipOfTheWork} isMain>
          Zip of everything
        </SaveButton>
        {(shown ? tablesOf(shown) : []).map(([name, label]) => (
          <SaveButton key={name} name={name} make={maker(name, { order: shown?.drawing.order })}>
            {label}
          </SaveButton>
        ))}
        <TestWithoutAFigure />
      </div>
      <Help text="The zip holds the figure, the tables, your files and your settings. Drop it on this page to go on later." />
      {shown && <Texts shown={shown} />}
      <FoldedOptions of="take" title="More about the zip" />
    </>
  );
}

/** That no gene differs is a result too. */
function TestWithoutAFigure(): JSX.Element | null {
  const [job, [name, label]] = [jobOfTheFigure.value, TABLE_OF_THE_TEST];
  if (!figure.failure.value || !job?.settings.some(([option]) => option === "test")) return null;
  return (
    <SaveButton name={name} make={async () => new Blob([await drawer.call("tableOfTheTest", job.files, job.settings)])}>
      {label}
    </SaveButton>
  );
}

function Texts({ shown: { report, methods, drawing } }: { shown: ShownFigure }): JSX.Element {
  const ofTheView = drawing.view?.settings ?? [["matrix", "."]];
  return (
    <>
      <TextToCopy title="Caption" text={report.caption} />
      {methods && <TextToCopy title="Methods" text={methods} />}
      {drawing.order && (
        <Command title="The same analysis as a command" verb="order" settings={drawing.order.settings} out="again" />
      )}
      <Command title="Exactly this figure as a command" verb="heatmap" settings={ofTheView} out="figure.pdf" />
      <p class="help">
        Run a command in the unpacked zip, in any shell or in PowerShell.
        {drawing.order && " The first one searches anew, and so may find a slightly different order."}
      </p>
    </>
  );
}

function Command({
  title,
  verb,
  settings,
  out,
}: {
  title: string;
  verb: string;
  settings: Pairs;
  out: string;
}): JSX.Element {
  const [usual, ofPowerShell] = [commandOf(verb, settings, out, "posix"), commandOf(verb, settings, out, "powershell")];
  return (
    <>
      <TextToCopy title={title} text={usual} isCode />
      {ofPowerShell !== usual && <TextToCopy title={`${title}, for PowerShell`} text={ofPowerShell} isCode />}
    </>
  );
}
