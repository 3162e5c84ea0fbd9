// One history of all the user's work: the files, their roles, the sheet and the settings.
//
// It watches the state itself, so no field or button has to record its own step.

import { batch, computed, effect, signal } from "@preact/signals";

import { type EarlierTable, earlierTables } from "../files/changing.ts";
import { type UserFile, files, isTakingFiles } from "../files/files.ts";
import { ALL_OPTIONS, type Choices, choices } from "./choices.ts";
import { labelOf } from "./places.ts";

interface Work {
  files: UserFile[];
  earlierTables: EarlierTable[];
  choices: Choices;
}

/** The choices whose change says most about a step come first. */
const NAMES_OF_CHOICES: Partial<Record<keyof Choices, string>> = {
  geneChoice: "Which genes",
  question: "Question",
  selection: "Selection",
  editedSheet: "Conditions",
  levelStyles: "Levels",
  renamed: "New name",
  typedGenes: "List of genes",
};

/** Each state that the work has had, and the place of the present one among them. */
const history = signal({ states: [presentWork()], place: 0 });

/** What the last undo or redo did, since that may lie in a step which is not in sight. */
export const lastMove = signal("");

export const stepToUndo = computed(() => stepBefore(history.value.place));
export const stepToRedo = computed(() => stepBefore(history.value.place + 1));

function presentWork(): Work {
  return { files: files.value, earlierTables: earlierTables.value, choices: choices.value };
}

function differ(one: unknown, other: unknown): boolean {
  return one !== other && JSON.stringify(one) !== JSON.stringify(other);
}

/** The name of what differs between two states. It is null if nothing does. */
function changeBetween(one: Work, other: Work): string | null {
  if (differ(one.files, other.files)) return "Files";
  const keys = Object.keys(NAMES_OF_CHOICES) as (keyof Choices)[];
  const key = keys.find((name) => differ(one.choices[name], other.choices[name]));
  const options = ALL_OPTIONS.filter((name) => one.choices.settings[name] !== other.choices.settings[name]);
  return (key && NAMES_OF_CHOICES[key]) || options.map(labelOf).join(", ") || null;
}

function stepBefore(place: number): string | null {
  const { states } = history.value;
  return place > 0 && place < states.length && !isTakingFiles.value
    ? changeBetween(states[place - 1], states[place])
    : null;
}

function record(): void {
  const [{ states, place }, work] = [history.value, presentWork()];
  if (isTakingFiles.value || changeBetween(states[place], work) === null) return;
  history.value = { states: [...states.slice(0, place + 1), work], place: place + 1 };
  lastMove.value = "";
}

function move(by: -1 | 1): void {
  record();
  const step = by < 0 ? stepToUndo.value : stepToRedo.value;
  if (step === null) return;

  const { states, place } = history.value;
  const work = states[place + by];
  batch(() => {
    history.value = { states, place: place + by };
    [files.value, earlierTables.value, choices.value] = [work.files, work.earlierTables, work.choices];
    lastMove.value = `${by < 0 ? "Undone" : "Redone"}: ${step}`;
  });
}

export const undo = (): void => move(-1);
export const redo = (): void => move(1);

// All that one click changes is one step, and so is all that follows from one drop of files.
effect(() => {
  void [presentWork(), isTakingFiles.value];
  queueMicrotask(record);
});
