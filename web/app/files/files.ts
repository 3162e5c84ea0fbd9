// The user's files, and the paths under which the library finds them.

import { computed, signal } from "@preact/signals";

import type { HeldFile, Recognised } from "../engine/messages.ts";

/** The library finds every input in this folder. A result's zip has it too, beside the result's own files. */
export const DATA_FOLDER = "data";
export const FOLDER_OF_LOOSE_FILES = "sample-files";

/**
 * A `part` is one of the files that together make the matrix. The files of a folder that the command wrote are a `result`,
 * and each file that it was made from is an `input`.
 */
export type Role = Recognised["role"] | "part" | "result" | "input" | "beside" | "font";

export interface UserFile {
  id: string;
  /** The name, after those of the folders that the file came in. */
  name: string;
  content: Blob;
  /** The role that the user gave, or that the search for the matrix did. Without one, it follows from the matrix. */
  role?: Role;
  /** Whether the user gave the role, so that no guess may change it. */
  isStated?: boolean;
  isOfTheExample?: boolean;
}

export interface HeldMatrix {
  path: string;
  files: HeldFile[];
  isAResult: boolean;
}

export const files = signal<UserFile[]>([]);

/** While this is true, the files' roles are not settled, and nothing is read or drawn. */
export const isTakingFiles = signal(false);

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function isOfTheMatrix({ role }: UserFile): boolean {
  return role === "matrix" || role === "part" || role === "result";
}

/** The name of the file, or of the outermost folder that it came in. */
export function topOf({ name }: { name: string }): string {
  return name.split("/")[0];
}

export function isLoose({ name }: { name: string }): boolean {
  return !name.includes("/");
}

/** A comma would cut the path in two where an option takes a list of files. */
export function pathOf(name: string): string {
  return `${DATA_FOLDER}/${name.replaceAll(",", "_")}`;
}

export function heldAlone({ id, name, content }: UserFile): HeldFile {
  return { id, content, path: pathOf(name) };
}

/** The name, with a number in it if one of the `others` has its path. Windows and macOS ignore the case of a path. */
export function freeName(name: string, others: { name: string }[]): string {
  const taken = new Set(others.map((other) => pathOf(topOf(other)).toLowerCase()));
  let free = name;
  for (let number = 2; taken.has(pathOf(free).toLowerCase()); number++) {
    free = name.replace(/(\.[a-z]\w*)?(\.(gz|bz2|xz|zst))?$/i, `-${number}$&`);
  }
  return free;
}

/** The matrix among these files. Parts get a folder in which no other file lies. */
export function matrixIn(all: UserFile[]): HeldMatrix | null {
  const own = all.filter(isOfTheMatrix);
  if (own.length === 0) return null;
  if (own[0].role === "matrix") return { path: pathOf(own[0].name), files: [heldAlone(own[0])], isAResult: false };

  const top = topOf(own[0]);
  if (own[0].role === "result") {
    const inputs = all.filter((file) => file.role === "input");
    return { path: pathOf(top), files: [...own, ...inputs].map(heldAlone), isAResult: true };
  }

  const isInTop = (file: UserFile) => file.name.startsWith(`${top}/`);
  const shareAFolder = own.every(isInTop);
  const fillTheFolder = shareAFolder && all.filter(isInTop).length === own.length;
  const path = `${DATA_FOLDER}/${fillTheFolder ? top : freeName(FOLDER_OF_LOOSE_FILES, all)}`;
  const within = (name: string) => (shareAFolder ? name.slice(top.length + 1) : name);
  const held = own.map(({ id, name, content }) => ({ id, content, path: `${path}/${within(name)}` }));
  return { path, files: held, isAResult: false };
}

export const matrix = computed(() => matrixIn(files.value));

/** A result of the command is only redrawn. Its genes, its values and its test stay as they are. */
export const isAResult = computed(() => matrix.value?.isAResult ?? false);
