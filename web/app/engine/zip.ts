// Packs and unpacks zip archives.

import { type UnzipFileInfo, type Zippable, unzipSync, zipSync } from "fflate";

import type { NamedContent } from "./messages.ts";

const MOST_UNPACKED_BYTES = 2e9;
const PACKED_ALREADY = /\.(png|pdf|tiff|gz|bz2|xz|zst|xlsx|ods|h5|h5ad|rds|rda|rdata|qza)$/i;

export async function zip(files: NamedContent[]): Promise<Blob> {
  const members: Zippable = {};
  for (const { name, content } of files) {
    members[name] = [new Uint8Array(await content.arrayBuffer()), { level: PACKED_ALREADY.test(name) ? 0 : 4 }];
  }
  return new Blob([zipSync(members) as Uint8Array<ArrayBuffer>], { type: "application/zip" });
}

export async function unzip({ name, content }: NamedContent): Promise<NamedContent[]> {
  let unpacked = 0;
  function isAFile(member: UnzipFileInfo): boolean {
    unpacked += member.originalSize;
    if (unpacked > MOST_UNPACKED_BYTES) throw new Error("it holds more than 2 GB");
    return !member.name.endsWith("/");
  }

  try {
    const members = unzipSync(new Uint8Array(await content.arrayBuffer()), { filter: isAFile });
    return Object.entries(members).map(([member, bytes]) => {
      return { name: member, content: new Blob([bytes as Uint8Array<ArrayBuffer>]) };
    });
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new Error(`${name} cannot be unpacked: ${cause}\nFetch it again, or unpack it first.`, { cause: error });
  }
}
