// The names of the genes and the samples, and the strip that marks the selected ones. The cells stay as they are.

import { HIT, SELECTED, ratioOf } from "./area.js";
import { range } from "./numbers.js";
import { FAINT_INK, INK, LINE, TEXT_SIZE, widest, write } from "./text.js";

/** @import { Area, Panel } from "./area.js" */
/** @import { Axis } from "./axis.js" */
/** @import { Pen } from "./text.js" */
/** @import { Kind, View } from "./view.js" */

const LEAST_PITCH = 8;
const STRIP = 4;
const TEXT_DEPTH = STRIP + 3;
/** The length of the line from a gene to its name, which is drawn when only some genes are named. */
const POINTER = 10;

/** @param {View} view @param {Kind} kind @returns {Panel} */
export function labelPanel(view, kind) {
  const axis = view.axes[kind];
  const { labels, shortLabels } = view.content[kind];
  const face = kind === "genes" && view.content.italicGenes ? "italic" : "";
  const width = TEXT_DEPTH + widest(shortLabels, { face }) + 2;
  const allFit = () => axis.pitch >= LEAST_PITCH;

  /** The items that are named, and where. */
  function named() {
    if (!allFit()) return kind === "genes" ? spreadOut(pointedOut(view), axis) : [];
    const { first, end } = axis.visible();
    const all = range(first, end).map((item) => ({ item, along: axis.middleOf(item) }));
    return all.filter(({ along }) => along >= LEAST_PITCH / 2 - 0.01 && along <= axis.length - LEAST_PITCH / 2 + 0.01);
  }

  return {
    name: `labels of the ${kind}`,
    selectsByDragging: true,
    thickness: () => (kind === "genes" ? width + POINTER : allFit() ? width : STRIP),
    pick(along) {
      const label = allFit() ? undefined : named().find((one) => Math.abs(one.along - along) <= LINE / 2);
      const item = label?.item ?? axis.itemAt(along);
      return { kind, title: labels[item], items: [item] };
    },
    draw(pen, area) {
      markItems(pen, area, view.isSelected[kind], SELECTED);
      const hits = new Set(kind === "genes" ? view.hits : []);
      const size = allFit() ? Math.min(axis.pitch, TEXT_SIZE) : TEXT_SIZE;
      for (const { item, along } of named()) {
        if (!allFit()) drawPointer(pen, area, axis.middleOf(item), along);
        if (hits.has(item)) {
          const tint = item === view.currentHit ? `${HIT}80` : `${HIT}30`;
          area.fill(pen, tint, along - size / 2 - 1, along + size / 2, TEXT_DEPTH - 1 + (allFit() ? 0 : POINTER));
        }

        const { x, y } = area.pointAt(along, TEXT_DEPTH + (allFit() ? 0 : POINTER));
        const colour = view.isSelected[kind][item] ? SELECTED : INK;
        const isTurned = kind === "samples";
        write(pen, shortLabels[item], x, y, { size, face, colour, isTurned, align: isTurned ? "right" : "left" });
      }
    },
  };
}

/**
 * Draws a strip beside the items that are set in `isMarked`.
 * @param {Pen} pen @param {Area} area @param {Uint8Array} isMarked @param {string} colour
 */
export function markItems(pen, area, isMarked, colour, depth = STRIP) {
  const ratio = ratioOf(pen);
  for (const { first, end, from, to } of area.axis.bands(ratio, 2 * ratio)) {
    if (isMarked.subarray(first, end).includes(1)) area.fill(pen, colour, from / ratio, to / ratio, 0, depth);
  }
}

/**
 * The hits, the marked genes and those of a selected landmark that are in view, or as many of them as have room.
 * @param {View} view
 */
function pointedOut({ axes, hits, content, selected }) {
  const ofALandmark = selected.genes?.evidence ? selected.genes.items : [];
  const { first, end } = axes.genes.visible();
  const inView = [...new Set([...hits, ...content.marks, ...ofALandmark])].filter(
    (gene) => gene >= first && gene < end,
  );
  const every = Math.ceil(inView.length / Math.max(Math.floor(axes.genes.length / LINE), 1));
  return inView.sort((a, b) => a - b).filter((_, at) => at % every === 0);
}

/**
 * Places each label as near its item as the other labels allow.
 * @param {number[]} items
 * @param {Axis} axis
 */
function spreadOut(items, axis) {
  const labels = items.map((item) => ({ item, along: axis.middleOf(item) }));
  let least = LINE / 2;
  for (const label of labels) {
    label.along = Math.max(label.along, least);
    least = label.along + LINE;
  }

  let most = axis.length - LINE / 2;
  for (const label of [...labels].reverse()) {
    label.along = Math.min(label.along, most);
    most = label.along - LINE;
  }
  return labels;
}

/** @param {Pen} pen @param {Area} area @param {number} from @param {number} to */
function drawPointer(pen, area, from, to) {
  pen.beginPath();
  for (const { x, y } of [area.pointAt(from, 0), area.pointAt(from, STRIP), area.pointAt(to, STRIP + POINTER)]) {
    pen.lineTo(x, y);
  }
  pen.strokeStyle = FAINT_INK;
  pen.stroke();
}
