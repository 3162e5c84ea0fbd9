// All that the user has chosen about the analysis and the figure. It lives in the page, so no crash can lose it.

import { signal } from "@preact/signals";

import type { Sheet } from "../engine/messages.ts";
import { OPTIONS } from "./options.generated.ts";

export type OptionName = keyof typeof OPTIONS;
/** Each option's text, as it is written after its flag. A switch is "true", or "false" to overrule `auto`. */
export type Settings = Partial<Record<OptionName, string>>;
export type GeneChoice = "variable" | "differ" | "markers" | "pathway" | "list";
/** What a test asks. The last three are named after their options. */
export type Question = "levels" | "contrast" | "interaction" | "period";

export interface EditedSheet extends Sheet {
  /** The id of the sheet's file that was edited, if there was one. Another file takes the place of the edits. */
  basis: string;
}

/** What the user has made of an annotation's levels. Levels that the data no longer have wait here unused. */
export interface LevelStyle {
  annotation: string;
  order: string[];
  /** Each level with its new name, and each with its colour. */
  names: [string, string][];
  colours: [string, string][];
  control: string | null;
}

/** A gene or a column with its new name. */
export interface Renamed {
  kind: "genes" | "samples";
  old: string;
  name: string;
  /** The column of a mean exists only while the samples are averaged in this way. */
  averagedBy: string;
}

/** A part of the figure, which is drawn in its place. An empty list stands for all genes, or all samples. */
export interface Selection {
  genes: string[];
  samples: string[];
  /** The name of the landmark that these genes make. */
  landmark: string | null;
}

/** These are the keys of `choices` in a zip's app.json, so none may go or change its meaning. */
export interface Choices {
  settings: Settings;
  geneChoice: GeneChoice;
  question: Question;
  typedGenes: string;
  editedSheet: EditedSheet | null;
  levelStyles: LevelStyle[];
  renamed: Renamed[];
  selection: Selection | null;
  /** The settings of the other ways of choosing genes, for when the user comes back to one. */
  otherWays: Partial<Record<GeneChoice, Settings>>;
  /** What was said of the columns and the samples while the table stood the other way round. */
  otherSide: { settings: Settings; editedSheet: EditedSheet | null };
}

type Heading = (typeof OPTIONS)[OptionName]["heading"];

export const ALL_OPTIONS = Object.keys(OPTIONS) as OptionName[];
/** The field of such an option has a line for each time that its flag is given. */
export const REPEATED_OPTIONS: OptionName[] = ["levels", "annotation-colours", "contrast", "where", "rename", "beside"];

/** The options that the command's help lists under these headings. */
export function optionsUnder(...headings: Heading[]): OptionName[] {
  return ALL_OPTIONS.filter((name) => headings.includes(OPTIONS[name].heading));
}

/** These say nothing about one table, and so are carried over to the next. */
const OF_ANY_TABLE = optionsUnder("Meeting a journal's style");

export const NO_COLUMN_ROLES: Settings = { "id-column": "", "sample-columns": "", "annotation-columns": "" };
export const NO_MODULES: Settings = { modules: "", "module-profiles": "", "module-terms": "" };

export const choices = signal<Choices>(firstChoices({}));

export function isAnOption(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}

export function isOfAMethod(name: OptionName): boolean {
  return "methods" in OPTIONS[name];
}

export function onlyOf(names: OptionName[], settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => names.includes(name as OptionName)));
}

export function firstChoices(earlier: Settings): Choices {
  return {
    settings: { auto: "true", ...onlyOf(OF_ANY_TABLE, earlier) },
    geneChoice: "variable",
    question: "levels",
    typedGenes: "",
    editedSheet: null,
    levelStyles: [],
    renamed: [],
    selection: null,
    otherWays: {},
    otherSide: { settings: {}, editedSheet: null },
  };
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

/** The settings that give each of these options its default back. */
export function defaultsOf(names: OptionName[]): Settings {
  return Object.fromEntries(names.map((name) => [name, ""]));
}

/** The entries of a list. One of the `known` entries stays whole, even if it has a comma. */
export function cutAtCommas(text: string, known: string[] = []): string[] {
  const [entries, withCommas] = [[] as string[], known.filter((one) => one.includes(","))];
  for (let rest = text; rest !== "";) {
    const fitting = withCommas.filter((one) => `${rest},`.startsWith(`${one},`)).sort((a, b) => b.length - a.length);
    const entry = fitting[0] ?? rest.split(",")[0];
    if (entry !== "") entries.push(entry);
    rest = rest.slice(entry.length + 1);
  }
  return entries;
}

export function listIn(name: OptionName, known: string[] = []): string[] {
  return cutAtCommas(setting(name), known);
}

/** Puts an entry into an option's list, or takes it out. */
export function setListed(name: OptionName, entry: string, isListed: boolean, known = [entry]): void {
  const others = listIn(name, known).filter((other) => other.trim() !== entry);
  set({ [name]: [...others, ...(isListed ? [entry] : [])].join(",") });
}

export function linesIn(name: OptionName): string[] {
  return setting(name)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

/** Puts a line into the field of an option, or takes it out. */
export function setLine(name: OptionName, line: string, isThere: boolean): void {
  set({ [name]: [...linesIn(name).filter((other) => other !== line), ...(isThere ? [line] : [])].join("\n") });
}

/** The lines and cells of a text. Only the library can cut them further, since it knows which names have commas or spaces. */
export function entriesIn(text: string): string[] {
  return text
    .split(/[\n\t]/)
    .map((entry) => entry.trim())
    .filter((entry) => entry !== "");
}
