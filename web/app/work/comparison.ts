// The comparison of methods, which runs only when it is asked for.

import { computed, signal } from "@preact/signals";

import { comparer } from "../engine/engine.ts";
import type { Job } from "../engine/messages.ts";
import { type OptionName, isAnOption, isOfAMethod } from "../settings/choices.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { view } from "../settings/places.ts";
import { jobOfTheFigure } from "./figure-job.ts";
import { Superseded, Task } from "./task.ts";

/** The methods are compared on one path through all genes, each with its own defaults. */
const NOT_COMPARED_UNDER: OptionName[] = ["split-genes", "method", "objective", "modules"];

export const comparedMethods = signal(["frag-lk", "frag-ga", "nnga", "fcga"]);
export const runsOfEach = signal("3");

function bearsOnTheComparison(name: string): boolean {
  if (!isAnOption(name)) return true;
  return OPTIONS[name].stage !== "look" && !isOfAMethod(name) && !NOT_COMPARED_UNDER.includes(name);
}

const wanted = computed<Job | null>(() => {
  const job = jobOfTheFigure.value;
  if (!job || comparedMethods.value.length === 0) return null;
  const own: Job["settings"] = [
    ["methods", comparedMethods.value.join(",")],
    ["runs", runsOfEach.value],
    ["annotate", "none"],
  ];
  return { ...job, settings: [...job.settings.filter(([name]) => bearsOnTheComparison(name)), ...own] };
});

export const askedComparison = signal<Job | null>(null);
export const comparison = new Task(askedComparison, (job) => comparer.call("compare", job.files, job.settings));
export const canCompare = computed(() => wanted.value !== null);
export const isComparisonOutOfDate = computed(
  () => JSON.stringify(wanted.value) !== JSON.stringify(askedComparison.value),
);

export function compare(): void {
  // A worker never gives memory back, and these methods take much of it.
  comparer.stop(new Superseded());
  askedComparison.value = wanted.value;
  comparison.tryAgain();
  view.value = "comparison";
}
