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

/** Numbers of which each sample has its own. A test follows a curve over them. */
export const timesWithoutReplicates = computed(() => {
  return varyingAnnotations.value.filter((one) => !conditions.value.includes(one) && areNumbers(one.levels));
});

export function areNumbers(levels: string[]): boolean {
  return levels.every((level) => Number.isFinite(Number(level)));
}

export function namesOf(annotations: { name: string }[]): string[] {
  return annotations.map(({ name }) => name);
}
