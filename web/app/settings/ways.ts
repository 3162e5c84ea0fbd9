// Choices between two ways of doing a thing. The settings of the way that is left are kept until the user comes back to it.

import { batch } from "@preact/signals";

import {
  type GeneChoice,
  NO_COLUMN_ROLES,
  type OptionName,
  type Settings,
  choices,
  choose,
  defaultsOf,
  linesIn,
  onlyOf,
  optionsUnder,
  set,
  setLine,
  setting,
} from "./choices.ts";

/** The entry of `beside` that stands for all the fold changes of a test. */
export const FOLD_CHANGES = "log2fc";

/** These belong to one way of choosing the genes, and would be refused or misleading under another. */
const OF_A_WAY = optionsUnder("Testing for differences", "Choosing genes");
const OF_A_SIDE = [...Object.keys(NO_COLUMN_ROLES), "drop-samples", "samples"] as OptionName[];

/** `start` has the settings that a way gets when it is chosen for the first time. */
export function chooseGenes(way: GeneChoice, start: Settings = {}): void {
  const { geneChoice: before, otherWays, settings } = choices.value;
  const own = [...OF_A_WAY];
  if (setting("split-genes") === "direction") own.push("split-genes");
  if (setting("sort-genes") === "list") own.push("sort-genes");
  const left = onlyOf(own, settings);
  if (linesIn("beside").includes(FOLD_CHANGES)) left.beside = FOLD_CHANGES;
  const { beside, ...coming } = otherWays[way] ?? start;

  batch(() => {
    choose({ geneChoice: way, otherWays: { ...otherWays, [before]: left }, selection: null });
    set({ ...defaultsOf(own), ...coming });
    setLine("beside", FOLD_CHANGES, beside !== undefined);
  });
}

/** Once the table is turned, its samples are others, and the roles that were given to columns mean something else. */
export function turnTheTable(samplesIn: string): void {
  const { otherSide, editedSheet, settings } = choices.value;
  batch(() => {
    choose({ editedSheet: otherSide.editedSheet, otherSide: { settings: onlyOf(OF_A_SIDE, settings), editedSheet } });
    choose({ selection: null });
    set({ "samples-in": samplesIn, ...defaultsOf(OF_A_SIDE), ...otherSide.settings });
  });
}
