// A result folder that the command wrote. It holds all that a redraw needs, but not the files that it was made from.

import { computed } from "@preact/signals";

import type { NamedContent } from "../engine/messages.ts";
import { firstChoices } from "../settings/choices.ts";
import { replaceTheWork } from "./changing.ts";
import { type UserFile, files, isAResult, isLoose, newId, topOf } from "./files.ts";

const REPORT = "report.json";

/** Whether the open result is of release 0.1, which stored no values. */
export const needsItsInputs = computed(() => {
  const isFrozen = (file: UserFile) => file.role === "result" && file.name === `${topOf(file)}/result.geneorder`;
  return isAResult.value && !files.value.some(isFrozen);
});

/** `folder` is the start of the names of the result's files. Returns the files that came beside it. */
export async function openResultOfTheCommand(given: NamedContent[], folder: string): Promise<NamedContent[]> {
  const top = folder.split("/").at(-2) ?? "result";
  const own = given.filter(({ name }) => name.startsWith(folder));
  const result = own.map(({ name, content }): UserFile => {
    return { id: newId(), name: `${top}/${name.slice(folder.length)}`, content, role: "result" };
  });

  // The results of release 0.1 can be redrawn only with their inputs, which the library looks for beside the folder.
  const namesOfInputs = await inputsOf(result);
  const others = given.filter((file) => !own.includes(file));
  const isAnInput = ({ name }: NamedContent) => namesOfInputs.includes(name);
  const inputs = others.filter(isAnInput).map((file): UserFile => ({ ...file, id: newId(), role: "input" }));
  replaceTheWork([...result, ...inputs], firstChoices({}));
  return others.filter((file) => !isAnInput(file));
}

/** If the open result cannot be redrawn without its inputs, these get that role among the new files. */
export async function withInputsOfTheResult(added: UserFile[]): Promise<UserFile[]> {
  if (!needsItsInputs.value) return added;
  const names = await inputsOf(files.value.filter((file) => file.role === "result"));
  return added.map((file) => (isLoose(file) && names.includes(file.name) ? { ...file, role: "input" } : file));
}

/** A study's folder may hold results too. Each becomes a folder of its own, so that its tables cannot pass for the data. */
export function withResultsSetAside(added: UserFile[]): UserFile[] {
  const names = new Set(added.map(({ name }) => name));
  const reports = [...names].filter((name) => name.endsWith(`/${REPORT}`));
  const folders = reports
    .map((name) => name.slice(0, -REPORT.length))
    .filter((folder) => names.has(`${folder}order.tsv`));
  return added.map((file) => {
    const folder = folders.find((one) => file.name.startsWith(one));
    if (!folder) return file;
    return {
      ...file,
      name: `${folder.slice(0, -1).replaceAll("/", "-")}/${file.name.slice(folder.length)}`,
      role: "unused",
    };
  });
}

export function holdAResult(some: NamedContent[]): boolean {
  return some.some((file) => file.name === `${topOf(file)}/${REPORT}`);
}

/** A damaged report has none here, and the library tells of its fault. */
async function inputsOf(result: UserFile[]): Promise<string[]> {
  const report = result.find((file) => file.name === `${topOf(file)}/${REPORT}`);
  try {
    const { inputs } = JSON.parse((await report?.content.text()) ?? "") as { inputs: { path: string }[] };
    return inputs.map(({ path }) => path.split(/[/\\]/).at(-1) ?? "");
  } catch {
    return [];
  }
}
