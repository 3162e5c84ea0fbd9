// Step 5: the figure's files, its texts, the whole result, and the commands that make it again.

import type { JSX } from "preact";

import { drawer } from "../engine/engine.ts";
import type { FigureReport } from "../engine/messages.ts";
import { RESULT_FOLDER, zipOfTheResult } from "../files/saved-result.ts";
import { FoldedOptions, Help } from "../parts/fields.tsx";
import { SaveButton, TextToCopy } from "../parts/saving.tsx";
import { commandOf } from "../settings/command.ts";
import { figure, shownDrawing } from "../work/figure.ts";

const FORMATS = ["pdf", "svg", "png", "tiff"];

function maker(name: string): (() => Promise<Blob>) | null {
  const drawing = shownDrawing.value;
  return drawing && (() => drawer.call("file", { ...drawing, name }));
}

/** The tables that this result has, each with what it holds. */
function tablesOf(report: FigureReport | undefined): [string, string][] {
  const tables: [string, string][] = [
    ["ordered.tsv", "Values in order"],
    ["drawn.tsv", "Values as drawn"],
    ["order.tsv", "Order of the genes"],
  ];
  if (report?.test) tables.push(["test.tsv", "Test of all genes"]);
  if (report?.settings.figure.landmarks) tables.push(["landmarks.tsv", "Landmarks"]);
  if (report?.settings.prepare.markers) tables.push(["markers.tsv", "Markers"]);
  if (report?.settings.output.modules && report.group_score !== null)
    tables.push(["enrichment.tsv", "Enriched groups"]);
  return tables;
}

export function TakeAwayStep(): JSX.Element {
  const [drawing, report] = [shownDrawing.value, figure.result.value?.report];
  return (
    <>
      <h3>The figure</h3>
      <div class="buttons">
        {FORMATS.map((format) => (
          <SaveButton
            key={format}
            name={`heatmap.${format}`}
            make={maker(`heatmap.${format}`)}
            isMain={format === "pdf"}
          >
            {format.toUpperCase()}
          </SaveButton>
        ))}
        <SaveButton name="heatmap.html" make={maker("heatmap.html")}>
          Page to explore
        </SaveButton>
      </div>
      <h3>The whole result</h3>
      <div class="buttons">
        <SaveButton name={`${RESULT_FOLDER}.zip`} make={drawing && (() => zipOfTheResult(drawing))} isMain>
          Zip of everything
        </SaveButton>
        {tablesOf(report).map(([name, label]) => (
          <SaveButton key={name} name={name} make={maker(name)}>
            {label}
          </SaveButton>
        ))}
      </div>
      <Help text="The zip holds the figure, the tables, your files and your settings. Drop it on this page to go on later." />
      {drawing && report && (
        <>
          <TextToCopy title="Caption" text={report.caption} />
          <TextToCopy title="Methods" text={report.methods} />
          <TextToCopy title="The same analysis as a command" text={commandOf(drawing.job, "again")} isCode />
          <p class="help">
            Run it in the unpacked zip. It searches anew, and so may find a slightly different order. To draw exactly
            this figure there, run <code>geneorder heatmap . --out figure.pdf</code>
          </p>
        </>
      )}
      <FoldedOptions of="take" title="More about the zip" />
    </>
  );
}
