// The zip of all the work. It is a result folder of the command, with the inputs and the page's own choices added.

import aboutTheExample from "../../../datasets/README.md";
import gpl from "../../../licenses/GPL-2.0.txt";
import { Engine, bytesOf, drawer } from "../engine/engine.ts";
import type { Job, NamedBytes } from "../engine/messages.ts";
import { choices } from "../settings/choices.ts";
import { type ShownFigure, shownFigure } from "../work/figure.ts";
import { jobOfTheFigure } from "../work/figure-job.ts";
import { filesWithRoles } from "../work/jobs.ts";
import { DATA_FOLDER, heldAlone, matrix } from "./files.ts";
import { passingOverRefusals } from "./finding.ts";
import { FORMAT_VERSION, RESULT_FOLDER, STATE_FILE, type SavedState } from "./saved-state.ts";

export const NAME_OF_THE_ZIP = `${RESULT_FOLDER}.zip`;

/** Without a figure on the screen, the zip holds the files, the settings and the results of any test. */
export async function zipOfTheWork(): Promise<Blob> {
  const [job, shown] = [jobOfTheFigure.value, shownFigure.value];
  const inputs = new Map(job?.files.map((file) => [file.path, file.content]));
  const state = stateWith(job, shown, inputs);
  inputs.set(STATE_FILE, new Blob([JSON.stringify(state, null, 1)]));
  for (const [path, text] of shown?.drawing.view?.lists ?? []) inputs.set(path, new Blob([text]));
  if (state.files.some((file) => file.isOfTheExample)) {
    inputs.set(`${DATA_FOLDER}/README.md`, new Blob([aboutTheExample]));
    inputs.set(`${DATA_FOLDER}/GPL-2.0.txt`, new Blob([gpl]));
  }

  // The other workers may be busy for minutes.
  const packer = new Engine();
  try {
    const members = shown ? await filesOf(shown) : await filesOfATest(job, packer);
    for (const [name, content] of inputs) members.push(await bytesOf({ name, content }));
    const inTheFolder = members.map(({ name, bytes }) => ({ name: `${RESULT_FOLDER}/${name}`, bytes }));
    return new Blob([await packer.call("zip", null, inTheFolder)], { type: "application/zip" });
  } finally {
    packer.stop();
  }
}

/** Adds to the `inputs` those of the user's files that the job does not read, such as a sheet that has been edited. */
function stateWith(job: Job | null, shown: ShownFigure | null, inputs: Map<string, Blob>): SavedState {
  const paths = new Map(matrix.value?.files.map((file) => [file.id, file.path]));
  const saved: SavedState["files"] = [];
  for (const { file, role } of filesWithRoles.value.filter((one) => one.role !== "unused")) {
    const { content, ...described } = file;
    const path = paths.get(file.id) ?? heldAlone(file).path;
    inputs.set(path, content);
    saved.push({ ...described, role, path });
  }

  const isWritten = ([option, path]: [string, string]) =>
    ["sample-sheet", "genes"].includes(option) && !saved.some((file) => file.path === path);
  return {
    version: FORMAT_VERSION,
    choices: choices.value,
    files: saved,
    storedOrder: shown?.drawing.order?.stored ?? "",
    written: Object.fromEntries(job?.settings.filter(isWritten) ?? []),
  };
}

/** The files of the whole result, and those of any view of it. */
async function filesOf({ files, drawing, report }: ShownFigure): Promise<NamedBytes[]> {
  const members = drawing.order ? await drawer.call("allFiles", files, { order: drawing.order }) : [];
  if (!drawing.view) return members;

  const stem = drawing.order ? "selection" : "heatmap";
  for (const name of [`${stem}.pdf`, `${stem}.png`, `${stem}-source-data.tsv`]) {
    members.push({ name, bytes: await drawer.call("file", files, drawing, name) });
  }
  return [...members, await bytesOf({ name: `${stem}-caption.txt`, content: new Blob([`${report.caption}\n`]) })];
}

async function filesOfATest(job: Job | null, engine: Engine): Promise<NamedBytes[]> {
  if (!job?.settings.some(([name]) => name === "test")) return [];
  const table = await engine.call("tableOfTheTest", job.files, job.settings).catch(passingOverRefusals(null));
  return table === null ? [] : [await bytesOf({ name: "test.tsv", content: new Blob([table]) })];
}
