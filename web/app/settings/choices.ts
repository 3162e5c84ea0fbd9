// All that the user has chosen about the analysis and the figure. It lives in the page, so no crash can lose it.

import { batch, signal } from "@preact/signals";

import { OPTIONS } from "./options.generated.ts";

export type OptionName = keyof typeof OPTIONS;
/** Each option's text, as it is written after its flag. A switch is "true", or "false" to overrule `auto`. */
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

type Heading = (typeof OPTIONS)[OptionName]["heading"];

/** The options that the command's help lists under these headings. */
function optionsUnder(...headings: Heading[]): OptionName[] {
  return (Object.keys(OPTIONS) as OptionName[]).filter((name) => headings.includes(OPTIONS[name].heading));
}

/** These say nothing about one table, and so are carried over to the next. */
const OF_ANY_TABLE = optionsUnder("Meeting a journal's style");
/** These belong to one way of choosing the genes, and would be refused or misleading under another. */
const OF_A_GENE_CHOICE = optionsUnder("Testing for differences", "Choosing genes");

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

/** The entries of an option that takes a list. One of the `known` entries stays whole, even if it has a comma. */
export function listIn(name: OptionName, known: string[] = []): string[] {
  const entries: string[] = [];
  for (let rest = setting(name); rest !== "";) {
    const fitting = known.filter((one) => `${rest},`.startsWith(`${one},`)).sort((a, b) => b.length - a.length);
    const entry = fitting[0] ?? rest.split(",")[0];
    if (entry !== "") entries.push(entry);
    rest = rest.slice(entry.length + 1);
  }
  return entries;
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

/** The lines and cells of a text. Only the library can cut them further, since it knows which names have commas or spaces. */
export function entriesIn(text: string): string[] {
  return text
    .split(/[\n\t]/)
    .map((entry) => entry.trim())
    .filter((entry) => entry !== "");
}
