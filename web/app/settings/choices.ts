// All that the user has chosen about the analysis and the figure. It lives in the page, so no crash can lose it.

import { batch, signal } from "@preact/signals";

import { OPTIONS } from "./options.generated.ts";

export type OptionName = keyof typeof OPTIONS;
/** Each option's text, as it is written after its flag. A switch that is on is "true". */
export type Settings = Partial<Record<OptionName, string>>;
export type GeneChoice = "variable" | "differ" | "markers" | "list";

export interface EditedSheet {
  /** The id of the sheet's file that was edited, if there was one. Another file takes the place of the edits. */
  basis: string;
  samples: string[];
  columns: { name: string; values: string[] }[];
}

export interface Choices {
  settings: Settings;
  geneChoice: GeneChoice;
  typedGenes: string;
  editedSheet: EditedSheet | null;
}

/** These say nothing about one table, and so are carried over to the next. */
const OF_ANY_TABLE: OptionName[] = ["preset", "width", "height", "dpi", "font-size", "font", "colours", "italic-genes"];
/** These belong to one way of choosing the genes, and would be refused or misleading under another. */
const OF_A_GENE_CHOICE: OptionName[] = [
  "top",
  "top-by",
  "test",
  "adjust-for",
  "markers",
  "padj",
  "min-fold-change",
  "gene-set",
  "genes-in",
  "p-column",
  "fold-column",
  "stars",
];

export const NO_COLUMN_ROLES: Settings = { "id-column": "", "sample-columns": "", "annotation-columns": "" };
export const NO_MODULES: Settings = { modules: "", "module-profiles": "", "module-terms": "" };

export const choices = signal<Choices>(firstChoices({}));

export function isAnOption(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}

export function firstChoices(earlier: Settings): Choices {
  const settings: Settings = { auto: "true" };
  for (const name of OF_ANY_TABLE) {
    if (earlier[name]) settings[name] = earlier[name];
  }
  return { settings, geneChoice: "variable", typedGenes: "", editedSheet: null };
}

export function choose(changes: Partial<Choices>): void {
  choices.value = { ...choices.value, ...changes };
}

export function setting(name: OptionName): string {
  return choices.value.settings[name] ?? "";
}

/** An empty text gives the option its default back. */
export function set(changes: Settings): void {
  const entries = Object.entries({ ...choices.value.settings, ...changes });
  choose({ settings: Object.fromEntries(entries.filter(([, text]) => text !== "")) });
}

export function listIn(name: OptionName): string[] {
  return setting(name)
    .split(",")
    .filter((entry) => entry !== "");
}

/** `changes` are the settings that the new choice starts with. */
export function chooseGenes(geneChoice: GeneChoice, changes: Settings = {}): void {
  const settings = { ...choices.value.settings };
  for (const name of OF_A_GENE_CHOICE) delete settings[name];
  if (settings["split-genes"] === "direction") delete settings["split-genes"];
  if (settings["sort-genes"] === "list") delete settings["sort-genes"];
  batch(() => {
    choose({ geneChoice, settings });
    set(changes);
  });
}

/** The names in a text that was typed or pasted. Spaces part them only if nothing else does. */
export function namesIn(text: string): string[] {
  const separator = /[\n\t,;]/.test(text) ? /[\n\t,;]/ : " ";
  return text
    .split(separator)
    .map((name) => name.trim())
    .filter((name) => name !== "");
}
