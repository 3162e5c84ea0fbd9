// The user's files, and the paths under which the library finds them.

import { computed, signal } from "@preact/signals";

import type { HeldFile, Recognised } from "../engine/messages.ts";

/** The library finds every input in this folder. A result's zip has it too, beside the result's own files. */
export const DATA_FOLDER = "data";
const FOLDER_OF_LOOSE_FILES = "sample-files";

/** A `part` is one of the files that together make the matrix. */
export type Role = Recognised["role"] | "part" | "beside" | "font";

export interface UserFile {
  id: string;
  /** The name, after those of the folders that the file came in. */
  name: string;
  content: Blob;
  /** The role that the user gave, or that the search for the matrix did. Without one, it follows from the matrix. */
  role?: Role;
  isOfTheExample?: boolean;
}

export const files = signal<UserFile[]>([]);

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function isOfTheMatrix(file: UserFile): boolean {
  return file.role === "matrix" || file.role === "part";
}

/** A comma would cut the path in two where an option takes a list of files. */
export function heldAlone({ id, name, content }: UserFile): HeldFile {
  return { id, content, path: `${DATA_FOLDER}/${name.replaceAll(",", "_")}` };
}

/** The matrix's path and its files. Parts get a folder in which no other file lies. */
export const matrix = computed<{ path: string; files: HeldFile[] } | null>(() => {
  const whole = files.value.find((file) => file.role === "matrix");
  if (whole) return { path: heldAlone(whole).path, files: [heldAlone(whole)] };

  const parts = files.value.filter((file) => file.role === "part");
  if (parts.length === 0) return null;
  const top = parts[0].name.split("/")[0];
  const isInTop = (file: UserFile) => file.name.startsWith(`${top}/`);
  const shareAFolder = parts.every(isInTop);
  const fillTheFolder = shareAFolder && files.value.filter(isInTop).length === parts.length;

  const path = `${DATA_FOLDER}/${fillTheFolder ? top : FOLDER_OF_LOOSE_FILES}`;
  const within = (name: string) => (shareAFolder ? name.slice(top.length + 1) : name);
  return { path, files: parts.map(({ id, name, content }) => ({ id, content, path: `${path}/${within(name)}` })) };
});
