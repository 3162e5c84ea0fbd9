// Reading and writing the content of files. The browser app uses these too.

/** @param {string} text */
export function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) {
    bytes[at] = binary.charCodeAt(at);
  }
  return bytes;
}

/**
 * Only a cell that a reader would split or unquote is put in quotes.
 * @param {string[]} cells
 */
export function tsvLine(cells) {
  return `${cells.map((cell) => (/^"|[\t\n\r]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join("\t")}\n`;
}

/** @param {Blob} blob @param {string} name */
export function startDownload(blob, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
