// Asks the library which of some files hold a matrix.

import { Interruption, Refusal, reader } from "../engine/engine.ts";
import type { Recognised } from "../engine/messages.ts";
import { sentencesIn } from "../parts/words.tsx";
import { DATA_FOLDER, type UserFile, heldAlone, matrix } from "./files.ts";

/** The files of the matrix among these, with their roles. Without one, it fails only if there is no other matrix. */
export async function matrixAmong(some: UserFile[]): Promise<UserFile[]> {
  const path = await pathOfTheMatrix(some).catch(matrix.value ? passingOverRefusals(null) : explainTheLack);
  if (path !== DATA_FOLDER) {
    return some.filter((file) => heldAlone(file).path === path).map((file) => ({ ...file, role: "matrix" }));
  }

  // A folder keeps its logs and other leftovers, since they show a sample whose run has failed.
  const roles = await rolesInTheFolder(some);
  const isBesideTheMatrix = (at: number) => roles[at] && !["matrix", "unused"].includes(roles[at].role);
  const depthOf = (file: UserFile) => file.name.split("/").length;
  const top = Math.min(...some.map(depthOf));
  const isAPart = (file: UserFile, at: number) => !isBesideTheMatrix(at) || depthOf(file) > top;
  return some.filter(isAPart).map((file) => ({ ...file, role: "part" }));
}

/** Those of the `added` files that hold further samples, if each sample of the matrix has a file among the `parts`. */
export async function furtherSamplesAmong(added: UserFile[], parts: UserFile[]): Promise<UserFile[]> {
  const all = [...added, ...parts];
  if ((await pathOfTheMatrix(all).catch(passingOverRefusals(null))) !== DATA_FOLDER) return [];
  const isRead = (await rolesInTheFolder(all)).map(({ role }) => role === "matrix");
  return isRead.slice(added.length).includes(true) ? added.filter((_, at) => isRead[at]) : [];
}

function pathOfTheMatrix(some: UserFile[]): Promise<string> {
  return reader.call("findMatrix", some.map(heldAlone), DATA_FOLDER);
}

function rolesInTheFolder(some: UserFile[]): Promise<Recognised[]> {
  const held = some.map(heldAlone);
  const paths = held.map((file) => file.path);
  return reader.call("roles", held, [["matrix", DATA_FOLDER]], false, paths).catch(passingOverRefusals([]));
}

export function passingOverRefusals<Fallback>(fallback: Fallback): (failure: Error) => Fallback {
  return (failure) => {
    if (failure instanceof Interruption) throw failure;
    return fallback;
  };
}

function explainTheLack(failure: Error): never {
  if (failure instanceof Interruption) throw failure;
  const lines = [
    "There is no table of values among these files yet.",
    "Add the table of genes by samples, or the other samples' files. A sample sheet, a list or a GMT is recognised then.",
    "This is why the largest file is not taken for the table: ",
  ].join("\n");
  const [cause] = sentencesIn(failure instanceof Refusal ? failure.told.parts : [failure.message]);
  throw new Refusal(lines + failure.message, { parts: [lines, ...cause], messages: [] });
}
