// The figure, which follows every change of the files and the choices.

import { computed, effect, signal } from "@preact/signals";

import { Cancellation, Refusal, drawer } from "../engine/engine.ts";
import type { Drawing, FigureReport, HeldFile, Job, Message, Preview, View } from "../engine/messages.ts";
import { type UserFile, files } from "../files/files.ts";
import {
  ALL_OPTIONS,
  type Choices,
  type OptionName,
  choices,
  isAnOption,
  onlyOf,
  setting,
} from "../settings/choices.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { jobOfTheFigure, viewOfTheJob } from "./figure-job.ts";
import { editedSheet, inspection, lastOfThisMatrix } from "./jobs.ts";
import { Superseded, Task } from "./task.ts";

/** A new worker must read the files again, so short work is left to finish. */
const MILLISECONDS_TO_FINISH = 500;
const MOST_ORDERS_KEPT = 200;

interface Request extends Job {
  view?: View;
}

/** The figure on the screen, with all that a worker needs to give it again. */
export interface ShownFigure {
  files: HeldFile[];
  drawing: Drawing;
  report: FigureReport;
  methods?: string;
}

/** The order of each recent analysis, with the latest last. An undo brings back the very order, and needs no search. */
const orders = new Map<string, string>();
/** The order of a zip that has just been opened. */
let savedOrder: string | undefined;
/** The analysis that the user has stopped. No change of the look starts it again. */
let cancelled: { analysis: string; failure: Error } | undefined;
/** The analysis of a reopened result whose stored order did not fit. */
const searchedAnew = signal<string | null>(null);

/** The choices that gave the picture on the screen, and the files that they were made for. */
const ofTheLastFigure = signal<{ choices: Choices; files: UserFile[]; analysis: string } | null>(null);

function isOfTheLook(name: string): boolean {
  return isAnOption(name) && OPTIONS[name].stage === "look";
}

/** A text that is the same for two jobs if only their looks differ. */
function analysisOf(job: Job): string {
  return JSON.stringify([job.files, job.settings.filter(([name]) => !isOfTheLook(name))]);
}

async function draw(request: Request): Promise<Preview> {
  const analysis = analysisOf(request);
  if (cancelled?.analysis === analysis) throw cancelled.failure;
  cancelled = undefined;

  const askedWith = { choices: choices.value, files: files.value, analysis };
  const [saved, own] = [savedOrder, savedOrder ?? orders.get(analysis)];
  const order = { settings: request.settings, stored: own ?? [...orders.values()].at(-1), isOwn: own !== undefined };
  const drawing = { order: request.isOfAResult ? undefined : order, view: request.view };
  const preview = await drawer.call("preview", request.files, drawing).catch((failure) => {
    if (failure instanceof Cancellation) cancelled = { analysis, failure };
    throw failure;
  });

  if (saved && preview.hasSearched) searchedAnew.value = analysis;
  if (saved === savedOrder) savedOrder = undefined;
  if (preview.order) keep(analysis, preview.order.stored);
  ofTheLastFigure.value = askedWith;
  return preview;
}

function keep(analysis: string, order: string): void {
  orders.delete(analysis);
  orders.set(analysis, order);
  if (orders.size > MOST_ORDERS_KEPT) orders.delete([...orders.keys()][0]);
}

const wanted = computed<Request | null>(() => {
  const job = jobOfTheFigure.value;
  return job && { ...job, view: viewOfTheJob(job, choices.value.selection) };
});

export const figure = new Task(wanted, draw);

export function drawAgain(): void {
  cancelled = undefined;
  figure.tryAgain();
}

/** Makes the next figure take this order, in place of the one that the worker has. An empty text stands for none. */
export function startFrom(order: string): void {
  savedOrder = order || undefined;
}

/**
 * The choices to go back to after a failure. If the analysis has changed since, a new title or new colours are not to blame,
 * and stay. With other files, no choices would bring the last figure back.
 */
export const lastWorkingChoices = computed<Choices | null>(() => {
  const [last, job] = [ofTheLastFigure.value, jobOfTheFigure.value];
  if (last?.files !== files.value || last.choices === choices.value) return null;
  if (!job || analysisOf(job) === last.analysis) return last.choices;

  const ofTheAnalysis = onlyOf(
    ALL_OPTIONS.filter((name) => !isOfTheLook(name)),
    last.choices.settings,
  );
  return {
    ...last.choices,
    settings: { ...ofTheAnalysis, ...onlyOf(ALL_OPTIONS.filter(isOfTheLook), choices.value.settings) },
  };
});

/** The latest picture of this matrix. It stays on the screen, faded, until the next one is drawn. */
export const lastPreview = computed(() => lastOfThisMatrix(figure));

/** What `auto` has set an option to in the latest picture, if it has. */
export function textChosenByAuto(name: OptionName): string | undefined {
  for (const part of lastPreview.value?.report.auto_parts ?? []) {
    if (typeof part !== "string" && part.setting === name) return part.value ?? "true";
  }
  return undefined;
}

/** An option's text in the latest picture, whether the user, `auto` or a stored result has set it. */
export function textInTheFigure(name: OptionName): string {
  const stated = Object.values(lastPreview.value?.report.settings ?? {})
    .map((section) => section?.[name])
    .find((value) => value !== undefined);
  return textChosenByAuto(name) ?? [stated ?? ""].flat().join(",");
}

const ORDERED_ANEW: Message = {
  level: "warning",
  code: "ordered-anew",
  parts: ["the saved order does not fit these files or this version, so the genes were ordered anew"],
  names: [],
};

function allMessages(): Message[] {
  const failure = figure.failure.value;
  if (failure instanceof Refusal && failure.told.messages.length > 0) return failure.told.messages;
  const preview = failure ? null : lastPreview.value;
  if (!preview) return inspection.result.value?.messages ?? [];
  const isAnew = searchedAnew.value === ofTheLastFigure.value?.analysis;
  return [...(isAnew ? [ORDERED_ANEW] : []), ...preview.report.messages];
}

/** The messages about the picture on the screen, or about the table while there is no picture of it. */
export const messages = computed(() => {
  // The edited sheet keeps the line of a column that is no sample for now, and a level keeps its colour while it has no bar.
  const expected = [
    editedSheet.value && "listed-samples-not-in-the-matrix",
    !setting("annotation-colours") && "colours-without-a-bar",
  ];
  return allMessages().filter(({ code }) => !expected.includes(code));
});

/** It is null while the figure on the screen is out of date. */
export const shownFigure = computed<ShownFigure | null>(() => {
  const [request, preview] = [wanted.value, figure.result.value];
  if (!request || !preview) return null;
  const order = preview.order && { settings: request.settings, stored: preview.order.stored, isOwn: true };
  return {
    files: request.files,
    drawing: { order, view: request.view },
    report: preview.report,
    methods: preview.order?.methods,
  };
});

// A search that no longer matters is stopped. One that only waits for another look is not.
effect(() => {
  const job = jobOfTheFigure.value;
  const timer = setTimeout(() => {
    const running = figure.running;
    if (job && running && analysisOf(job) !== analysisOf(running)) drawer.stop(new Superseded());
  }, MILLISECONDS_TO_FINISH);
  return () => clearTimeout(timer);
});
