// The job that makes the figure, and the view that shows a part of it.

import { computed } from "@preact/signals";

import { Interruption } from "../engine/engine.ts";
import type { Job, Pairs, View } from "../engine/messages.ts";
import { files, heldAlone, isTakingFiles } from "../files/files.ts";
import { pathOfWritten, textOfGenes, textOfTypedGenes, written } from "../files/written.ts";
import { type Selection, choices, setting } from "../settings/choices.ts";
import { needTheTable, settingsInForce } from "./in-force.ts";
import { type NamedFiles, filesOfRole, inspection, jobWith, recognition, sideFiles } from "./jobs.ts";

/** So few genes are labelled, and need no landmarks. */
export const MOST_LABELLED = 80;

function geneLists(): NamedFiles {
  const { geneChoice, typedGenes } = choices.value;
  if (geneChoice !== "list") return [];
  // What is typed in the field takes the place of the files, as the field says.
  if (typedGenes.trim() !== "")
    return [["genes", written("typed-genes.txt", textOfTypedGenes(typedGenes), files.value)]];
  return filesOfRole("genes").map((list) => ["genes", heldAlone(list)]);
}

/** What the chosen way of choosing genes still needs. Until it has that, no figure would show what was asked for. */
export const lackOfTheFigure = computed<string | null>(() => {
  const way = choices.value.geneChoice;
  const waitsFor = (what: string) => `The figure waits for ${what}, in the step Genes and order.`;
  if (way === "list" && geneLists().length === 0 && !setting("gene-set")) {
    return isTakingFiles.value || recognition.isPending.value ? null : waitsFor("your list");
  }
  if (way === "pathway" && !setting("gene-set")) return waitsFor("a pathway");
  const { question } = choices.value;
  if (way === "differ" && (question === "interaction" || question === "period") && !setting(question)) {
    return waitsFor("the rest of your question");
  }
  const lacksACondition = (way === "differ" && !setting("test")) || (way === "markers" && !setting("markers"));
  return lacksACondition ? waitsFor("the conditions to compare") : null;
});

export const jobOfTheFigure = computed<Job | null>(() => {
  // Without the side files, the figure would be another than the one that was asked for.
  if (lackOfTheFigure.value || recognition.failure.value instanceof Interruption) return null;
  if (needTheTable() && (inspection.isPending.value || inspection.failure.value instanceof Interruption)) return null;
  const panels: NamedFiles = filesOfRole("beside").map((file) => ["beside", heldAlone(file)]);
  return jobWith([...sideFiles(), ...panels, ...geneLists()], settingsInForce());
});

/** A selection is a view of the finished result. Its genes keep their values, their order, their blocks and their modules. */
function viewOf({ genes, samples, landmark }: Selection, base: Pairs): View {
  const [own, lists]: Pairs[] = [[], []];
  if (genes.length > 0) {
    const path = pathOfWritten("selected-genes.txt", files.value);
    own.push(["genes", path]);
    lists.push([path, textOfGenes(genes)]);
  }
  if (samples.length > 0) {
    const path = pathOfWritten("selected-samples.txt", files.value);
    own.push(["samples", path]);
    lists.push([path, `${samples.join("\n")}\n`]);
  }
  if (landmark || (genes.length > 0 && genes.length <= MOST_LABELLED)) own.push(["landmarks", "false"]);
  if (landmark && !setting("title")) own.push(["title", landmark]);
  return { settings: [...base.filter(([name]) => !own.some(([other]) => other === name)), ...own], lists };
}

/** The view that is drawn of this job. A whole order of the page's own needs none. */
export function viewOfTheJob(job: Job, selection: Selection | null): View | undefined {
  if (selection) return viewOf(selection, job.isOfAResult ? job.settings : [["matrix", "."]]);
  return job.isOfAResult ? { settings: job.settings, lists: [] } : undefined;
}
