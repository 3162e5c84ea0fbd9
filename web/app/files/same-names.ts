// New files under names that are there already. They may be the same files mended, or those of another experiment.

import { reader } from "../engine/engine.ts";
import type { Pairs } from "../engine/messages.ts";
import { settingsOfReading } from "../work/jobs.ts";
import { passingOverRefusals } from "./finding.ts";
import {
  FOLDER_OF_LOOSE_FILES,
  type UserFile,
  files,
  freeName,
  isLoose,
  isOfTheMatrix,
  matrix,
  matrixIn,
  pathOf,
  topOf,
} from "./files.ts";

/** The new files, under other names wherever they must not take the place of earlier ones. */
export async function withoutClashes(added: UserFile[]): Promise<UserFile[]> {
  const ofTheMatrix = files.value.filter(isOfTheMatrix);
  const tops = new Set(added.map(topOf));
  const clashing = ofTheMatrix.filter((file) => tops.has(topOf(file)));
  // A few samples that were run again need not resemble their first runs.
  const mayReplace = 2 * clashing.length < ofTheMatrix.length || clashing.length === 0 || (await mendTheMatrix(added));

  if (!mayReplace && clashing.length > 1 && added.every(isLoose)) {
    // A number in its name would change a sample's name too.
    const folder = freeName(FOLDER_OF_LOOSE_FILES, files.value);
    return added.map((file) => ({ ...file, name: `${folder}/${file.name}` }));
  }

  const [newTops, taken] = [new Map<string, string>(), [...files.value] as { name: string }[]];
  for (const top of tops) {
    const isTheSameFile = mayReplace && files.value.some((file) => topOf(file) === top);
    newTops.set(top, isTheSameFile ? top : freeName(top, taken));
    taken.push({ name: newTops.get(top) ?? top });
  }
  return added.map((file) => ({ ...file, name: newTops.get(topOf(file)) + file.name.slice(topOf(file).length) }));
}

async function mendTheMatrix(added: UserFile[]): Promise<boolean> {
  const [earlier, mended] = [matrix.value, matrixIn(withTheFiles(added))];
  if (!earlier || !mended || earlier.isAResult) return false;

  const aside = (path: string) => pathOf(freeName("earlier", files.value)) + `/${path}`;
  const held = [...mended.files, ...earlier.files.map((file) => ({ ...file, path: aside(file.path) }))];
  const reading = (path: string): Pairs => [["matrix", path], ...settingsOfReading()];
  return reader
    .call("isAVersion", held, reading(mended.path), reading(aside(earlier.path)))
    .catch(passingOverRefusals(false));
}

/**
 * All the files, with the `added` ones among them. A file takes the place and the role of an earlier one of its name, and
 * a folder takes the place of all that the earlier one held.
 */
export function withTheFiles(added: UserFile[]): UserFile[] {
  const byName = new Map(files.value.map((file) => [file.name, file]));
  for (const file of added) {
    const earlier = byName.get(file.name);
    const inherits = !file.role && earlier && earlier.role !== "unused";
    byName.set(file.name, inherits ? { ...file, role: earlier.role, isStated: earlier.isStated } : file);
  }
  const [tops, ids] = [new Set(added.map(topOf)), new Set(added.map((file) => file.id))];
  return [...byName.values()].filter((file) => ids.has(file.id) || !tops.has(topOf(file)));
}
