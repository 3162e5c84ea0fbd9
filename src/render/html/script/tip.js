// The note that follows the pointer.

import { linesBeside } from "./beside.js";
import { byId } from "./dom.js";
import { counted, numberText } from "./numbers.js";

/** @import { Kind, Selection, View } from "./view.js" */

const LONGEST_LINE = 300;
const OFFSET = 14;

/** @param {string[]} lines Empty to hide it. @param {MouseEvent} event */
export function showTip(lines, { clientX, clientY }) {
  const tip = byId("tip");
  tip.hidden = lines.length === 0;
  tip.textContent = lines
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line))
    .join("\n");

  const fitsBelow = clientY + OFFSET + tip.offsetHeight <= innerHeight;
  tip.style.left = `${Math.max(Math.min(clientX + OFFSET, innerWidth - tip.offsetWidth), 0)}px`;
  tip.style.top = `${Math.max(fitsBelow ? clientY + OFFSET : clientY - OFFSET - tip.offsetHeight, 0)}px`;
}

/** @param {View} view @param {number} gene @param {number} sample */
export function describeCell(view, gene, sample) {
  const { scale, values, unscaled, content } = view;
  const lines = [nameOf(view, "genes", gene), nameOf(view, "samples", sample)];
  lines.push(`${scale.title}: ${numberText(values.at(gene, sample), 4)}`);
  if (scale.scale !== "none") lines.push(`Before scaling: ${numberText(unscaled[gene * values.samples + sample], 6)}`);

  const module = content.modules.find(({ end }) => gene < end);
  if (module) lines.push(`Module ${module.title}`);
  return [...new Set([...lines, ...classesOf(view, "genes", gene), ...classesOf(view, "samples", sample)])];
}

/** @param {View} view @param {Selection} selection */
export function describeSelection(view, { kind, title, items, terms = [] }) {
  if (items.length === 1) return [nameOf(view, kind, items[0]), ...classesOf(view, kind, items[0])];
  const groups = terms.slice(0, 5).map(({ group }) => `Enriched in ${group}`);
  return [`${title}: ${counted(items.length, kind.slice(0, -1))}`, ...groups];
}

/** @param {View} view @param {Kind} kind @param {number} item */
function nameOf({ content }, kind, item) {
  const [id, label] = [content[kind].ids[item], content[kind].labels[item]];
  return id === label ? id : `${label} (${id})`;
}

/** @param {View} view @param {Kind} kind @param {number} item */
function classesOf({ content }, kind, item) {
  const lines = [];
  for (const bar of content[kind].bars) {
    const { title, names, ofItem } = content.classes[bar.classes];
    if (ofItem[item].length > 0) lines.push(`${title}: ${ofItem[item].map((own) => names[own]).join("; ")}`);
  }
  return kind === "genes" ? [...lines, ...linesBeside(content, item)] : lines;
}
