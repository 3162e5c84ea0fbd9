// The figure as it will be saved, under its warnings. A picture that no longer fits the settings says so.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";

import { counted } from "#explorer/numbers.js";
import { Interruption } from "../engine/engine.ts";
import type { FigureReport } from "../engine/messages.ts";
import { Failure, Warnings } from "../parts/words.tsx";
import { goTo, step } from "../settings/places.ts";
import { figure, lastPreview, lastWorkingChoices, messages } from "../work/figure.ts";
import { inspection, lackOfTheFigure, recognition } from "../work/jobs.ts";
import { choices } from "../settings/choices.ts";
import { Picture } from "./picture.tsx";

function tryAgain(): void {
  for (const task of [recognition, inspection, figure]) {
    if (task.failure.value) task.tryAgain();
  }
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
          <div class="buttons">
            {failure instanceof Interruption && <button onClick={tryAgain}>Try again</button>}
            {isOfReading && step.value !== "check" && <button onClick={() => goTo("check")}>Check the table</button>}
            {working && working !== choices.value && (
              <button onClick={() => (choices.value = working)}>Go back to the last figure</button>
            )}
          </div>
        </Failure>
      )}
      <Warnings messages={messages.value} />
    </div>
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
        <Picture content={shown.picture} description={shown.report.caption} />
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
