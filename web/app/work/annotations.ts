// The samples' annotations that a field can offer.

import { computed } from "@preact/signals";

import type { SampleAnnotation } from "../engine/messages.ts";
import { cutAtCommas, setting } from "../settings/choices.ts";
import { table } from "./jobs.ts";

export const allAnnotations = computed(() => table.value?.sample_annotations ?? []);

export function annotationNamed(name: string): SampleAnnotation | undefined {
  return allAnnotations.value.find((one) => one.name === name);
}

/** The annotations that tell the samples apart at all. */
export const varyingAnnotations = computed(() => {
  return allAnnotations.value.filter(({ levels }) => levels.length > 1);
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

/** What the library calls the levels that the sample at this place has in these annotations. */
export function combinationOf(names: string[], at: number): string {
  return names.map((name) => annotationNamed(name)?.values?.[at]).join(" ");
}

/** The entries of a list of annotations, whose own names may have commas. */
export function annotationsIn(text: string): string[] {
  return cutAtCommas(text, namesOf(allAnnotations.value));
}

export const averagedBy = computed(() => annotationsIn(setting("average-by")));

/** The names of the annotations in which the samples of a mean differ. No column has those. */
export const averagedAway = computed(() => {
  const kept = averagedBy.value.flatMap(
    (name) => annotationNamed(name)?.kept_by_averaging ?? namesOf(allAnnotations.value),
  );
  return averagedBy.value.length === 0 ? [] : namesOf(allAnnotations.value).filter((name) => !kept.includes(name));
});

/** The names of those of the `annotations` that the figure's columns have. */
export function namesInTheFigure(annotations: SampleAnnotation[]): string[] {
  return namesOf(annotations).filter((name) => !averagedAway.value.includes(name));
}
