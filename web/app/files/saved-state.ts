// The file app.json, in which a zip holds the page's own choices.

import { type Choices, type Settings, firstChoices, isAnOption } from "../settings/choices.ts";
import { DATA_FOLDER, type UserFile } from "./files.ts";

export const RESULT_FOLDER = "geneorder-result";
export const STATE_FILE = "app.json";
/** Later pages only add keys to this format. */
export const FORMAT_VERSION = 1;

export interface SavedState {
  version: number;
  choices: Choices;
  /** Each `path` starts in the result's folder. */
  files: (Omit<UserFile, "content"> & { path: string })[];
  /** It is empty if there was no figure. */
  storedOrder: string;
  /** The paths of the edited sheet and of the typed list. The first zips lack this key, and have the usual names. */
  written?: Partial<Record<"sample-sheet" | "genes", string>>;
}

export function stateIn(text: string): SavedState {
  let state: SavedState;
  let isWhole: boolean;
  try {
    state = JSON.parse(text);
    isWhole = typeof state.choices.settings === "object";
    state.choices = { ...firstChoices({}), ...state.choices };
    isWhole &&= textsIn(state).every((one) => typeof one === "string");
    isWhole &&= allSettingsIn(state.choices).flatMap(Object.keys).every(isAnOption);
  } catch (error) {
    throw unreadable(error);
  }
  if (state.version !== FORMAT_VERSION || !isWhole) throw unreadable();
  return state;
}

function allSettingsIn({ settings, otherWays, otherSide }: Choices): Settings[] {
  return [settings, otherSide.settings, ...Object.values(otherWays)];
}

/** All that must be a text. It fails if a list is lacking. */
function textsIn({ storedOrder, files, choices }: SavedState): unknown[] {
  const { typedGenes, editedSheet, otherSide, levelStyles, renamed, selection } = choices;
  const sheets = [editedSheet, otherSide.editedSheet].filter((sheet) => sheet !== null);
  return [
    [storedOrder, typedGenes],
    allSettingsIn(choices).map(Object.values),
    files.map(({ id, name, path }) => [id, name, path]),
    sheets.map(({ samples, columns }) => [...samples, ...columns.flatMap(({ name, values }) => [name, ...values])]),
    levelStyles.map(({ annotation, order, names, colours }) => [
      annotation,
      ...order,
      ...names.flat(),
      ...colours.flat(),
    ]),
    renamed.map(({ old, name, averagedBy }) => [old, name, averagedBy]),
    selection ? [...selection.genes, ...selection.samples] : [],
  ].flat(2);
}

function unreadable(cause?: unknown): Error {
  const remedy = `Open it with the newest geneorder page, or add the files in its folder "${DATA_FOLDER}" anew.`;
  return new Error(`This result's ${STATE_FILE} is damaged, or comes from a later geneorder.\n${remedy}`, { cause });
}
