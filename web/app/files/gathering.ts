// Gets files out of a drop, a file dialog or a zip archive, each under its path.

import { bytesOf, reader } from "../engine/engine.ts";
import type { NamedContent } from "../engine/messages.ts";

/** A browser holds no more than 2 GB in one piece. */
const LARGEST_FILE = 1.8e9;
/** A tool's folder has these beside its tables, and they may run to gigabytes. */
const READS_AND_TRACKS = /\.(bam|bai|sam|cram|crai|fastq|fq|fa|fasta|gtf|gff3?|bw|bigwig|cloupe)(\.gz)?$/i;

export function chosenIn(input: HTMLInputElement): NamedContent[] {
  return [...(input.files ?? [])].map((file) => ({ name: file.webkitRelativePath || file.name, content: file }));
}

/** Chromium's own way to a dropped folder. The usual one fails there if the page was opened from a file. */
type DroppedItem = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

/** The items must be taken while the event lasts, so nothing is awaited before that. */
export async function droppedIn(transfer: DataTransfer): Promise<NamedContent[]> {
  const items = [...transfer.items].map((item: DroppedItem) => {
    const entry = item.webkitGetAsEntry();
    const folder = entry?.isDirectory ? entry : null;
    return { folder, handle: folder && item.getAsFileSystemHandle?.(), file: item.getAsFile() };
  });

  const found: NamedContent[] = [];
  try {
    for (const { folder, handle, file } of items) {
      if (folder && handle) await addFilesUnder((await handle) as FileSystemDirectoryHandle, folder.name, found);
      else if (folder) await addFilesOf(folder, found);
      else if (file) found.push({ name: file.name, content: file });
    }
  } catch (cause) {
    throw new Error("The browser would not open the dropped folder.\nUse the button “Choose a folder”.", { cause });
  }
  return found;
}

async function addFilesUnder(folder: FileSystemDirectoryHandle, path: string, found: NamedContent[]): Promise<void> {
  for await (const inner of folder.values()) {
    const name = `${path}/${inner.name}`;
    if (inner.kind === "directory") await addFilesUnder(inner as FileSystemDirectoryHandle, name, found);
    else found.push({ name, content: await (inner as FileSystemFileHandle).getFile() });
  }
}

async function addFilesOf(entry: FileSystemEntry, found: NamedContent[]): Promise<void> {
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    found.push({ name: entry.fullPath.slice(1), content });
    return;
  }

  // A folder gives its entries a hundred at a time.
  const folder = (entry as FileSystemDirectoryEntry).createReader();
  const nextEntries = () => new Promise<FileSystemEntry[]>((resolve, reject) => folder.readEntries(resolve, reject));
  for (let entries = await nextEntries(); entries.length > 0; entries = await nextEntries()) {
    for (const inner of entries) await addFilesOf(inner, found);
  }
}

function isWorthKeeping({ name }: NamedContent): boolean {
  const isHidden = name.split("/").some((part) => /^(\.|~\$|__MACOSX$)/.test(part));
  return !isHidden && !(name.includes("/") && READS_AND_TRACKS.test(name));
}

/** Unpacks the archives, and copies each file, since a browser refuses to read one that has been saved again since. */
export async function ownCopiesOf(given: NamedContent[]): Promise<NamedContent[]> {
  const copies: NamedContent[] = [];
  for (const { name, content } of given.filter(isWorthKeeping)) {
    if (content.size > LARGEST_FILE) {
      throw new Error(`${name} is too large for a browser.\nThe geneorder command reads it.`);
    }
    const isAnArchive = /^[^/]+\.zip$/i.test(name);
    if (isAnArchive) copies.push(...(await membersOf({ name, content })));
    else copies.push({ name, content: new Blob([await content.arrayBuffer()]) });
  }
  return copies;
}

async function membersOf(archive: NamedContent): Promise<NamedContent[]> {
  const members = await reader.call("unzip", null, await bytesOf(archive));
  const plainPath = (name: string) =>
    name
      .split(/[/\\]/)
      .filter((part) => !/^\.{0,2}$/.test(part))
      .join("/");
  return members
    .map(({ name, bytes }) => ({ name: plainPath(name), content: new Blob([bytes]) }))
    .filter(isWorthKeeping);
}
