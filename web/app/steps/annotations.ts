// The samples' annotations that a field can offer.

import { computed } from "@preact/signals";

import { table } from "../work/jobs.ts";

/** The annotations that tell the samples apart at all. */
export const varyingAnnotations = computed(() => {
  return (table.value?.sample_annotations ?? []).filter(({ levels }) => levels.length > 1);
});

/** The annotations that put the samples into a few groups. */
export const conditions = computed(() => {
  const MOST_GROUPS = 100;
  const fewerThan = Math.min(table.value?.samples_read ?? 0, MOST_GROUPS);
  return varyingAnnotations.value.filter(({ levels }) => levels.length < fewerThan);
});

export function namesOf(annotations: { name: string }[]): string[] {
  return annotations.map(({ name }) => name);
}
