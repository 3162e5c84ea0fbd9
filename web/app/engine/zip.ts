// Packs and unpacks zip archives.

import { type UnzipFileInfo, type Zippable, unzipSync, zipSync } from "fflate";

import type { Bytes, NamedBytes } from "./messages.ts";

const MOST_UNPACKED_BYTES = 2e9;
const PACKED_ALREADY = /\.(png|pdf|tiff|gz|bz2|xz|zst|xlsx|ods|h5|h5ad|rds|rda|rdata|qza|geneorder)$/i;
/** `unzip` takes the names in a zip from any other system for old DOS text, and garbles their accents. */
const A_FILE_OF_UNIX = { os: 3, attrs: 0o100644 << 16 };

export function zip(files: NamedBytes[]): Bytes {
  const members: Zippable = {};
  for (const { name, bytes } of files) {
    members[name] = [bytes, { level: PACKED_ALREADY.test(name) ? 0 : 4, ...A_FILE_OF_UNIX }];
  }
  return zipSync(members) as Bytes;
}

export function unzip({ name, bytes }: NamedBytes): NamedBytes[] {
  let unpacked = 0;
  function isAFile(member: UnzipFileInfo): boolean {
    unpacked += member.originalSize;
    if (unpacked > MOST_UNPACKED_BYTES) throw new Error("it holds more than 2 GB");
    return !member.name.endsWith("/");
  }

  try {
    const members = Object.entries(unzipSync(bytes, { filter: isAFile }));
    return members.map(([member, content]) => ({ name: member, bytes: content as Bytes }));
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new Error(`${name} cannot be unpacked: ${cause}\nFetch it again, or unpack it first.`, { cause: error });
  }
}
