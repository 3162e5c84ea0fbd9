// What goes to the clipboard: the selection's ids, its symbols, or the command that draws it.

import { putOnTheClipboard } from "./clipboard.js";
import { byId } from "./dom.js";
import { counted } from "./numbers.js";
import { download } from "./saving.js";

/** @import { View } from "./view.js" */

/** A longer list of genes goes into a file, since some shells take no more than a few thousand letters. */
const LONGEST_TYPED_LIST = 2000;
const LIST_FILE = "selection.txt";

/** @param {View} view */
export function copyIds({ selected, content }) {
  const selection = selected.genes ?? selected.samples;
  if (!selection) return;
  const ids = selection.items.map((item) => content[selection.kind].ids[item]);
  return copy(ids.join("\n"), counted(ids.length, "id"));
}

/**
 * Each symbol comes once, as the tools that test a list want it.
 * @param {View} view
 */
export function copySymbols({ selected, content }) {
  if (!selected.genes) return;
  const all = content.symbols.length > 0 ? content.symbols : content.genes.labels;
  const named = selected.genes.items.map((gene) => all[gene]).filter((symbol) => symbol !== "");
  const [symbols, lacking] = [[...new Set(named)], selected.genes.items.length - named.length];
  const remark = lacking > 0 ? `, leaving out ${counted(lacking, "gene")} without one` : "";
  return copy(symbols.join("\n"), counted(symbols.length, "symbol") + remark);
}

/** @param {View} view */
export function copyCommand({ selected, content }) {
  if (!selected.genes) return;
  const ids = selected.genes.items.map((gene) => content.genes.ids[gene]);
  const canBeTyped = ids.join(",").length <= LONGEST_TYPED_LIST && ids.every((id) => /^\w[\w.-]*$/.test(id));
  if (!canBeTyped) download(new Blob([`${ids.join("\n")}\n`], { type: "text/plain" }), LIST_FILE);

  const command = `geneorder heatmap . --genes ${canBeTyped ? ids.join(",") : LIST_FILE} --out selection.pdf`;
  return copy(
    command,
    `the command; run it in the result's folder${canBeTyped ? "" : `, with the saved ${LIST_FILE}`}`,
  );
}

/** @param {string} text @param {string} what */
async function copy(text, what) {
  const isCopied = await putOnTheClipboard(text);
  byId("notice").textContent = isCopied ? `Copied ${what}` : "The browser refused to copy; the TSV has the ids too";
}
