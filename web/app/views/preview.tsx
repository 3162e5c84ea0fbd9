// The figure as it will be saved, under its warnings. A picture that no longer fits the settings says so.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";

import { counted } from "#explorer/numbers.js";
import { Interruption } from "../engine/engine.ts";
import type { FigureReport } from "../engine/messages.ts";
import { needsItsInputs } from "../files/command-result.ts";
import { isAResult } from "../files/files.ts";
import { Warnings } from "../parts/messages.tsx";
import { Failure } from "../parts/words.tsx";
import { choices, choose } from "../settings/choices.ts";
import { goTo, step, view } from "../settings/places.ts";
import { lackOfTheFigure } from "../work/figure-job.ts";
import { drawAgain, figure, lastPreview, lastWorkingChoices, messages } from "../work/figure.ts";
import { inspection, recognition } from "../work/jobs.ts";
import { FigureToPointAt } from "./pointing.tsx";

function tryAgain(): void {
  for (const task of [recognition, inspection]) {
    if (task.failure.value) task.tryAgain();
  }
  if (figure.failure.value) drawAgain();
}

/** What stands between the settings and their figure, and else the figure's warnings. */
export function StateOfTheFigure(): JSX.Element {
  const stopped = [recognition, inspection]
    .map((task) => task.failure.value)
    .find((one) => one instanceof Interruption);
  const failure = figure.failure.value ?? stopped;
  const isOfReading = !(failure instanceof Interruption) && failure?.message === inspection.failure.value?.message;
  const working = lastWorkingChoices.value;

  return (
    <div class="state">
      {lackOfTheFigure.value && <p class="failure">{lackOfTheFigure.value}</p>}
      {failure && (
        <Failure
          failure={
            isOfReading && step.value === "check"
              ? new Error("There is no figure until the table can be read.")
              : failure
          }
        >
          {needsItsInputs.value && <p>This result stores no values, so drop the files that it was made from too.</p>}
          <div class="buttons">
            {failure instanceof Interruption && <button onClick={tryAgain}>Try again</button>}
            {isOfReading && !isAResult.value && step.value !== "check" && (
              <button onClick={() => goTo("check")}>Check the table</button>
            )}
            {working && <button onClick={() => (choices.value = working)}>Go back to the last figure</button>}
          </div>
        </Failure>
      )}
      {step.value !== "check" && <Warnings messages={messages.value} />}
      <Selection />
    </div>
  );
}

function Selection(): JSX.Element | null {
  const { selection } = choices.value;
  if (!selection || view.value !== "figure") return null;
  const what = selection.landmark ? `the genes of the landmark “${selection.landmark}”` : "your selection";
  return (
    <p class="selection">
      This figure shows {what}, with the values and the order of the whole result.{" "}
      <button onClick={() => choose({ selection: null })}>Back to the whole figure</button>
    </p>
  );
}

function factsOf(report: FigureReport): string {
  const facts = [`${counted(report.genes_ordered, "gene")} in ${counted(report.samples, "column")}`];
  facts.push(
    `path length F(n) ${report.path_length.toLocaleString("en-US", { minimumFractionDigits: 1, maximumFractionDigits: 1 })}`,
  );
  if (report.group_score !== null) {
    facts.push(`group score S(n) ${report.group_score}, against ${report.group_score_by_chance?.toFixed(0)} by chance`);
  }
  return facts.join(" · ");
}

export function Preview(): JSX.Element | null {
  const isLarge = useSignal(false);
  const shown = lastPreview.value;
  if (!shown) return null;

  const isCurrent = figure.result.value !== undefined;
  return (
    <>
      <div class={`picture ${isLarge.value ? "large" : ""} ${isCurrent ? "" : "out-of-date"}`}>
        <FigureToPointAt shown={shown} isCurrent={isCurrent} />
      </div>
      <div class="facts">
        <span>{isCurrent ? factsOf(shown.report) : "This picture is from earlier settings."}</span>
        <button aria-pressed={isLarge.value} onClick={() => (isLarge.value = !isLarge.value)}>
          Enlarge
        </button>
      </div>
    </>
  );
}
