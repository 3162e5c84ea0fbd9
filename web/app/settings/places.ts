// The five steps, and where among them each option has its field.

import { signal } from "@preact/signals";

import { ALL_OPTIONS, type OptionName, isOfAMethod } from "./choices.ts";
import { OPTIONS } from "./options.generated.ts";

export const STEPS = {
  data: "Data",
  check: "Check",
  genes: "Genes and order",
  figure: "Figure",
  take: "Take away",
} as const;
export type Step = keyof typeof STEPS;

export const step = signal<Step>("data");
/** What fills the space beside the step. */
export const view = signal<"figure" | "explorer" | "comparison" | "health">("figure");

/** The options that a step shows in the open, with their labels. All others are folded away under their own names. */
const IN_THE_OPEN: Record<Step, Partial<Record<OptionName, string>>> = {
  data: {
    "sample-sheet": "Sample sheet",
    groups: "Gene groups",
    "gene-table": "Gene table",
    "side-sheets": "Sheet to read",
  },
  check: {
    "samples-in": "Samples are in",
    transpose: "Samples are in rows",
    values: "Kind of values",
    measure: "Measure to read",
    sheet: "Sheet of the workbook",
    layer: "Values to read",
    species: "Species",
  },
  genes: {
    genes: "List of genes",
    top: "Number of genes",
    "top-by": "Rank them by",
    test: "Test",
    interaction: "Depending on",
    contrast: "Levels to compare",
    period: "Period of the rhythm",
    "adjust-for": "Allow for",
    markers: "Markers of",
    padj: "Adjusted P below",
    "min-fold-change": "Least log2 fold change",
    "gene-set": "Pathway",
    "drop-genes": "Genes to leave out",
    "average-by": "Average the samples by",
    dots: "Draw a dot plot",
    method: "Method",
    "order-samples": "Put like samples side by side",
    "sample-tree": "Draw a tree of the samples",
  },
  figure: {
    "split-samples": "Split the samples by",
    landmarks: "Name stretches of the order by their genes' functions",
    "split-genes": "Split the genes by",
    annotate: "Bars above the samples",
    colours: "Colours",
    modules: "Modules",
    "module-profiles": "Plot each module's profile",
    "label-column": "Label the genes with",
    "sample-labels": "Label the samples with",
    mark: "Genes or samples to point out",
    "gene-labels": "Label every gene",
    levels: "Levels",
    preset: "Journal",
    title: "Title",
  },
  take: {},
};

/** Labels for the folded options whose names would say too little. */
const PLAINER_LABELS: Partial<Record<OptionName, string>> = {
  auto: "Choose what I leave open",
  long: "Columns of a long table",
  log: "Log step",
  missing: "Missing cells",
  samples: "Samples to use",
  "drop-samples": "Samples to leave out",
  "genes-in": "Of several lists, keep genes in",
  "keep-absent": "Draw the genes that one level lacks",
  where: "Keep the genes where, as in baseMean>=50",
  rename: "Rename, as in IR=Irradiated",
  beside: "Columns to draw beside, such as log2fc",
  rows: "What the rows are called",
  "merge-by": "Merge the rows by the column",
  "min-cpm": "Least CPM",
  dpi: "Resolution",
  limits: "Ends of the colour key",

  export: "Further files in the zip",
};

type Kind = Exclude<(typeof OPTIONS.values.choices)[number][0], "auto">;

export const KINDS_OF_VALUES: Record<Kind, string> = {
  counts: "Read counts",
  "cell-counts": "Single-cell counts",
  abundance: "TPM, FPKM or normalised counts",
  intensity: "Intensities",
  log: "Logged levels",
  ratio: "Fold changes",
  "log-ratio": "Log fold changes",
  ct: "qPCR Ct",
  proportion: "Proportions",
  score: "Scores, such as z",
  correlation: "Correlations",
  distance: "Distances",
};

type Method = (typeof OPTIONS.method.choices)[number][0];

/** The methods that most users want come first. */
export const METHODS: Record<Method, string> = {
  "frag-lk": "Our own search",
  olo: "Clustering with a tree, in its best order",
  hclust: "Plain clustering with a tree",
  input: "The order of the file",
  "frag-ga": "FRAG_GA",
  nnga: "NNGA",
  fcga: "FCGA",
  "swap-gatsp": "SWAP_GATSP",
  "ox-sim": "The standard genetic algorithm",
  oabx: "Orthogonal array crossover",
  "cost-crossover": "Cost comparison crossover",
  "double-chromosome": "Double chromosome",
  "single-chromosome": "Single chromosome",
  "nearest-neighbour": "Nearest neighbour",
};

const WORDS_FOR_CHOICES: Partial<Record<OptionName, Record<string, string>>> = {
  values: KINDS_OF_VALUES,
  method: METHODS,
};

/** It is undefined if the word is none of the option's choices. */
export function labelOfChoice(name: OptionName, word: string): string | undefined {
  if (!OPTIONS[name].choices.some(([choice]) => choice === word)) return undefined;
  return WORDS_FOR_CHOICES[name]?.[word] ?? word;
}

export function labelOf(name: OptionName): string {
  const inWords = name[0].toUpperCase() + name.slice(1).replaceAll("-", " ");
  return IN_THE_OPEN[stepOf(name)][name] ?? PLAINER_LABELS[name] ?? inWords;
}

function stepOf(name: OptionName): Step {
  const inTheOpen = (Object.keys(STEPS) as Step[]).find((one) => name in IN_THE_OPEN[one]);
  if (inTheOpen) return inTheOpen;
  if (OPTIONS[name].heading === "Further files") return "take";
  if (name === "rename" || name === "beside" || name === "rows") return "figure";
  if (name === "samples" || name === "drop-samples") return "check";
  return ({ reading: "check", analysis: "genes", look: "figure" } as const)[OPTIONS[name].stage];
}

export function foldedOptionsOf(one: Step): OptionName[] {
  return ALL_OPTIONS.filter((name) => stepOf(name) === one && !(name in IN_THE_OPEN[one]) && !isOfAMethod(name));
}

export function idOfField(name: OptionName): string {
  return `option-${name}`;
}

export function goTo(one: Step): void {
  step.value = one;
  if (view.value !== "comparison" || one !== "genes") view.value = "figure";
}

/** Opens the option's step and its fold, and puts the focus on its field. */
export function showField(name: OptionName): void {
  goTo(stepOf(name));
  requestAnimationFrame(() => {
    // The field of another question, or of another way of choosing genes, is not on the screen.
    const field = [idOfField(name), "question", "gene-choice"].map((id) => document.getElementById(id)).find(Boolean);
    field?.closest("details")?.setAttribute("open", "");
    field?.scrollIntoView({ block: "center" });
    (field?.querySelector<HTMLElement>("input:checked, input") ?? field)?.focus();
  });
}
