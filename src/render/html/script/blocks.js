// What is said of whole blocks: the titles of a split, and the modules' numbers and enriched groups.

import { pValueText, range } from "./numbers.js";
import { FAINT_INK, LINE, TEXT_SIZE, shortened, widest, write } from "./text.js";

/** @import { Area, Panel } from "./area.js" */
/** @import { Block } from "./content.js" */
/** @import { Pen } from "./text.js" */
/** @import { Kind, Selection, View } from "./view.js" */

const BOLD = { face: "bold" };
const LONGEST_TITLE = 100;
const LONGEST_TERM = 120;
/** The pixels between a block's rule and its text. */
const INSET = 6;

/** @param {Kind} kind @param {Block} block @returns {Selection} */
export function selectionOf(kind, { title, first, end, terms }) {
  return { kind, title: terms ? `Module ${title}` : title, items: range(first, end), terms };
}

/** @param {View} view @param {Kind} kind @param {Block[]} blocks @returns {Panel["pick"]} */
function blockPicker(view, kind, blocks) {
  return (along) => {
    const item = view.axes[kind].itemAt(along);
    const block = blocks.find(({ end }) => item < end);
    return block ? selectionOf(kind, block) : null;
  };
}

/**
 * Rules a line along each block in view, and gives the middle and the length of those with room for text.
 * @param {Pen} pen @param {Area} area @param {Block[]} blocks
 */
function ruled(pen, area, blocks) {
  const inView = [];
  for (const block of blocks) {
    const { from, to } = area.axis.extentOf(block);
    if (to > from) area.fill(pen, "#999", from, to, 0, 1);
    if (to - from >= TEXT_SIZE - area.axis.gap / 2) inView.push({ block, middle: (from + to) / 2, length: to - from });
  }
  return inView;
}

/** @param {View} view @param {Kind} kind @param {Block[]} blocks @param {string} name @returns {Panel} */
export function titlePanel(view, kind, blocks, name) {
  const titles = blocks.map(({ title }) => title);
  const width = Math.min(widest(titles, BOLD), LONGEST_TITLE);
  return {
    name,
    thickness: () => INSET + (kind === "genes" ? width : LINE),
    pick: blockPicker(view, kind, blocks),
    draw(pen, area) {
      for (const { block, middle, length } of ruled(pen, area, blocks)) {
        const { x, y } = area.pointAt(middle, kind === "genes" ? INSET - 1 : INSET + 3);
        const text = shortened(block.title, kind === "genes" ? width : length, BOLD);
        write(pen, text, x, y, { ...BOLD, align: kind === "genes" ? "right" : "center" });
      }
    },
  };
}

/** @param {View} view @returns {Panel} */
export function termPanel(view) {
  const { modules, termsToAModule } = view.content;
  const namesOf = (/** @type {Block} */ { terms = [] }) => terms.filter((term) => term.is_spread);
  const shown = modules.flatMap((module) => namesOf(module).slice(0, termsToAModule));
  const nameWidth = Math.min(widest(["none", ...shown.map(({ group }) => group)]), LONGEST_TERM);
  const thickness = 2 * INSET + nameWidth + widest(shown.map((term) => pValueText(term.adjusted_p_value)));

  return {
    name: "terms",
    thickness: () => thickness,
    pick: blockPicker(view, "genes", modules),
    draw(pen, area) {
      for (const { block, middle, length } of ruled(pen, area, modules)) {
        const terms = namesOf(block).slice(0, Math.min(termsToAModule, Math.max(length / LINE, 1)));
        const { x, y } = area.pointAt(middle, INSET);
        if (terms.length === 0) write(pen, "none", x, y, { colour: FAINT_INK });

        for (const [line, term] of terms.entries()) {
          const height = y + (line - (terms.length - 1) / 2) * LINE;
          write(pen, shortened(term.group, nameWidth), x, height);
          write(pen, pValueText(term.adjusted_p_value), x + nameWidth + INSET, height, { colour: FAINT_INK });
        }
      }
    },
  };
}
