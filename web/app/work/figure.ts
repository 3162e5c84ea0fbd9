// The figure, which follows every change of the files and the choices.

import { computed, effect, signal } from "@preact/signals";

import { Refusal, drawer } from "../engine/engine.ts";
import type { Drawing, Job, Message, Preview } from "../engine/messages.ts";
import { type UserFile, files } from "../files/files.ts";
import { type Choices, choices, isAnOption } from "../settings/choices.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { inspection, jobOfTheFigure, lastOfThisMatrix } from "./jobs.ts";
import { Superseded, Task } from "./task.ts";

/** A new worker must read the files again, so short work is left to finish. */
const MILLISECONDS_TO_FINISH = 500;

let storedOrder: string | undefined;
let isReopened = false;
/** The figure of a reopened result whose stored order did not fit. */
const searchedAnew = signal<Preview | null>(null);

/** The choices that gave the picture on the screen, and the files that they were made for. */
const ofTheLastFigure = signal<{ choices: Choices; files: UserFile[] } | null>(null);

/** The choices to go back to after a failure. With other files, they would not bring that figure back. */
export const lastWorkingChoices = computed(() => {
  const last = ofTheLastFigure.value;
  return last?.files === files.value ? last.choices : null;
});

export const figure = new Task(jobOfTheFigure, async (job) => {
  const askedWith = { choices: choices.value, files: files.value };
  const preview = await drawer.call("preview", { job, storedOrder });
  if (isReopened && preview.hasSearched) searchedAnew.value = preview;
  [storedOrder, isReopened] = [preview.report.stored_order, false];
  ofTheLastFigure.value = askedWith;
  return preview;
});

/** The latest picture of this matrix. It stays on the screen, faded, until the next one is drawn. */
export const lastPreview = computed(() => lastOfThisMatrix(figure));

const ORDERED_ANEW: Message = {
  level: "warning",
  code: "ordered-anew",
  parts: ["the saved order does not fit these files or this version, so the genes were ordered anew"],
  names: [],
};

/** The messages about the picture on the screen, or about the table while there is no picture of it. */
export const messages = computed<Message[]>(() => {
  const failure = figure.failure.value;
  if (failure instanceof Refusal && failure.told.messages.length > 0) return failure.told.messages;
  const preview = failure ? null : lastPreview.value;
  if (!preview) return inspection.result.value?.messages ?? [];
  return [...(preview === searchedAnew.value ? [ORDERED_ANEW] : []), ...preview.report.messages];
});

/** What a worker needs to give the figure that is on the screen. It is null while that figure is out of date. */
export const shownDrawing = computed<Required<Drawing> | null>(() => {
  const [job, preview] = [jobOfTheFigure.value, figure.result.value];
  return job && preview ? { job, storedOrder: preview.report.stored_order } : null;
});

/** Makes the next figure take this order, in place of the one that the worker has. */
export function startFrom(order: string): void {
  [storedOrder, isReopened] = [order, true];
  drawer.stop(new Superseded());
  figure.tryAgain();
}

function withoutTheLook(job: Job): string {
  return JSON.stringify([
    job.files,
    job.settings.filter(([name]) => !isAnOption(name) || OPTIONS[name].stage !== "look"),
  ]);
}

// A search that no longer matters is stopped. One that only waits for another look is not.
effect(() => {
  const wanted = jobOfTheFigure.value;
  const timer = setTimeout(() => {
    const running = figure.running;
    if (wanted && running && withoutTheLook(wanted) !== withoutTheLook(running)) drawer.stop(new Superseded());
  }, MILLISECONDS_TO_FINISH);
  return () => clearTimeout(timer);
});
