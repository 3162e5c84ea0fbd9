// What can be done to one gene or one sample of the figure.

import { batch } from "@preact/signals";

import type { Item } from "../engine/outline.ts";
import { annotationNamed, averagedBy } from "../work/annotations.ts";
import { MOST_LABELLED } from "../work/figure-job.ts";
import { lastPreview } from "../work/figure.ts";
import { handleOfSample, setLeftOut } from "../work/health.ts";
import { table } from "../work/jobs.ts";
import { type Renamed, choices, choose, entriesIn, set, setListed, setting } from "./choices.ts";

export function forgetTheName({ kind, old }: Pick<Renamed, "kind" | "old">): void {
  choose({ renamed: choices.value.renamed.filter((one) => one.kind !== kind || one.old !== old) });
}

/** An empty name gives the item its own back. */
export function rename({ kind, name: old }: Item, name: string): void {
  batch(() => {
    forgetTheName({ kind, old });
    const renamed = { kind, old, name: name.trim(), averagedBy: kind === "samples" ? setting("average-by") : "" };
    if (renamed.name) choose({ renamed: [...choices.value.renamed, renamed] });
  });
}

export function isPointedOut({ name, label }: Item): boolean {
  return entriesIn(setting("mark")).some((entry) => entry === name || entry === label);
}

export function setPointedOut(item: Item, isOn: boolean): void {
  const others = entriesIn(setting("mark")).filter((entry) => entry !== item.name && entry !== item.label);
  // A gene that is pointed out would take the labels from the others.
  const areFew = (lastPreview.value?.report.genes_ordered ?? 0) <= MOST_LABELLED;
  const keepsTheLabels = isOn && item.kind === "genes" && areFew && others.length === 0 && !setting("no-gene-labels");
  set({ mark: [...others, ...(isOn ? [item.name] : [])].join("\n"), ...(keepsTheLabels && { "gene-labels": "true" }) });
}

/** What `drop-samples` calls a column of the figure. A bin, or a mean by several annotations, has no such name. */
function handleOfColumn(name: string): string | null {
  const [annotation, ...further] = averagedBy.value;
  if (annotation)
    return further.length === 0 && annotationNamed(annotation)?.levels.includes(name) ? `${annotation}=${name}` : null;
  if (setting("bin-samples")) return null;

  const names = table.value?.sample_names ?? [];
  if (!table.value?.has_few_samples) return name;
  return names.includes(name) && names.indexOf(name) === names.lastIndexOf(name)
    ? handleOfSample(names.indexOf(name))
    : null;
}

export function canBeLeftOut({ kind, name }: Item): boolean {
  return kind === "genes" || handleOfColumn(name) !== null;
}

/** The item leaves the other lists too, where its name would only bring a warning. */
export function leaveOut(item: Item): void {
  const { selection } = choices.value;
  batch(() => {
    if (isPointedOut(item)) setPointedOut(item, false);
    forgetTheName({ kind: item.kind, old: item.name });
    if (selection)
      choose({ selection: { ...selection, [item.kind]: selection[item.kind].filter((name) => name !== item.name) } });

    if (item.kind === "genes") setListed("drop-genes", item.name, true);
    else setLeftOut(handleOfColumn(item.name) ?? item.name, true);
  });
}
