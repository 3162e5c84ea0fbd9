// The check of the samples: the suspects, and the page that shows the evidence.

import { computed } from "@preact/signals";

import { reader } from "../engine/engine.ts";
import type { Suspect } from "../engine/messages.ts";
import { isAResult } from "../files/files.ts";
import { type OptionName, listIn, setListed } from "../settings/choices.ts";
import { view } from "../settings/places.ts";
import { lastPreview } from "./figure.ts";
import { bearsOnTheCheck, jobWith, settingsWhere, sideFiles, table } from "./jobs.ts";
import { Task } from "./task.ts";

const OF_THE_SAMPLES: OptionName[] = ["samples", "drop-samples", "normalise", "library-sizes", "preset", "font"];

export const health = new Task(
  computed(() => {
    const bears = (name: OptionName) => bearsOnTheCheck(name) || OF_THE_SAMPLES.includes(name);
    return view.value === "health" ? jobWith(sideFiles(), settingsWhere(bears)) : null;
  }),
  (job) => reader.call("check", job.files, job.settings),
);

/** What `drop-samples` calls the sample at this place. Its number serves if its name would mean others too. */
export function handleOfSample(at: number): string {
  const names = table.value?.sample_names ?? [];
  const isPlain = !names[at].includes("*") && names.indexOf(names[at]) === names.lastIndexOf(names[at]);
  return isPlain ? names[at] : String(at + 1);
}

export const leftOutSamples = computed(() =>
  listIn("drop-samples", table.value?.sample_names).map((one) => one.trim()),
);

export function setLeftOut(handle: string, isLeftOut: boolean): void {
  setListed("drop-samples", handle, isLeftOut, [handle, ...(table.value?.sample_names ?? [])]);
}

/** The figure's own check comes first, since it has seen only the samples that are in use. It is null if there is no check. */
export const suspects = computed<Suspect[] | null>(() => {
  if (isAResult.value) return null;
  const check = (lastPreview.value?.report ?? table.value)?.sample_check;
  return check?.suspects.filter(({ sample }) => !leftOutSamples.value.includes(sample)) ?? null;
});
