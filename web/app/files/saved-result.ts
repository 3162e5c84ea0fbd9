// The zip of a whole result. It is a result folder of the command, with the inputs and the page's own choices added.

import { batch } from "@preact/signals";

import aboutTheExample from "../../../datasets/README.md";
import gpl from "../../../licenses/GPL-2.0.txt";
import { drawer, reader } from "../engine/engine.ts";
import type { Drawing, NamedContent } from "../engine/messages.ts";
import { type Choices, choices, isAnOption } from "../settings/choices.ts";
import { goTo } from "../settings/places.ts";
import { startFrom } from "../work/figure.ts";
import { usedFiles } from "../work/jobs.ts";
import { Superseded } from "../work/task.ts";
import { DATA_FOLDER, type UserFile, files, heldAlone } from "./files.ts";

export const RESULT_FOLDER = "geneorder-result";
const STATE_FILE = "app.json";
const FORMAT_VERSION = 1;

interface SavedState {
  version: number;
  choices: Choices;
  /** Each `path` starts in the result's folder. */
  files: (Omit<UserFile, "content"> & { path: string })[];
  storedOrder: string;
}

export async function zipOfTheResult(drawing: Required<Drawing>): Promise<Blob> {
  const inputs = new Map(drawing.job.files.map((file) => [file.path, file.content]));
  const pathOf = new Map(drawing.job.files.map((file) => [file.id, file.path]));
  const state: SavedState = {
    version: FORMAT_VERSION,
    choices: choices.value,
    files: [],
    storedOrder: drawing.storedOrder,
  };
  for (const file of usedFiles.value) {
    // A sheet that has been edited, or a list that is not in use, is no input of the job.
    const { content, ...described } = file;
    const path = pathOf.get(file.id) ?? heldAlone(file).path;
    inputs.set(path, content);
    state.files.push({ ...described, path });
  }
  if (state.files.some((file) => file.isOfTheExample)) {
    inputs.set(`${DATA_FOLDER}/README.md`, new Blob([aboutTheExample]));
    inputs.set(`${DATA_FOLDER}/GPL-2.0.txt`, new Blob([gpl]));
  }

  const members = await drawer.call("allFiles", drawing);
  members.push({ name: STATE_FILE, content: new Blob([JSON.stringify(state, null, 1)]) });
  for (const [name, content] of inputs) members.push({ name, content });
  return drawer.call(
    "zip",
    members.map(({ name, content }) => ({ name: `${RESULT_FOLDER}/${name}`, content })),
  );
}

/** Returns false if the files are not a result. */
export async function openIfAResult(given: NamedContent[]): Promise<boolean> {
  const contents = new Map(given.map(({ name, content }) => [name, content]));
  const top = given[0].name.includes("/") ? `${given[0].name.split("/")[0]}/` : "";
  const folder = ["", top, `${top}${RESULT_FOLDER}/`].find((one) => {
    return contents.has(`${one}report.json`) && contents.has(`${one}order.tsv`);
  });
  if (folder === undefined) return false;

  const stateFile = contents.get(folder + STATE_FILE);
  if (!stateFile) {
    const cause = "This result was made by the geneorder command, and does not hold the table that it was made from.";
    throw new Error(`${cause}\nAdd that table here instead, or redraw the result with the command.`);
  }
  const state = stateIn(await stateFile.text());
  const opened = state.files.map(({ path, ...file }) => {
    const content = contents.get(folder + path);
    if (!content) throw new Error(`This result lacks its input ${path}.\nOpen the zip as it was saved.`);
    return { ...file, content };
  });

  // The files keep their ids, so a worker that has seen this result before must not take them for unchanged.
  reader.stop(new Superseded());
  batch(() => {
    files.value = opened;
    choices.value = state.choices;
    startFrom(state.storedOrder);
    goTo("figure");
  });
  return true;
}

function stateIn(text: string): SavedState {
  let state: SavedState;
  let isWhole: boolean;
  try {
    state = JSON.parse(text);
    const texts = [state.storedOrder, state.choices.typedGenes, ...Object.values(state.choices.settings)];
    texts.push(...state.files.flatMap((file) => [file.id, file.name, file.path]));
    for (const column of state.choices.editedSheet?.columns ?? []) texts.push(column.name, ...column.values);
    isWhole = texts.every((one) => typeof one === "string") && Object.keys(state.choices.settings).every(isAnOption);
  } catch (error) {
    throw unreadable(error);
  }
  if (state.version !== FORMAT_VERSION || !isWhole) throw unreadable();
  return state;
}

function unreadable(cause?: unknown): Error {
  const remedy = `Open it with the newest geneorder page, or add the files in its folder "${DATA_FOLDER}" anew.`;
  return new Error(`This result's ${STATE_FILE} is damaged, or comes from a later geneorder.\n${remedy}`, { cause });
}
