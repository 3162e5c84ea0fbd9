// The further panels on the same genes. Each of their columns is a strip with its own label.

import { ratioOf } from "./area.js";
import { ColourKey, css } from "./key.js";
import { extremes, mean, numberText } from "./numbers.js";
import { INK, LINE, write } from "./text.js";

/** @import { Panel } from "./area.js" */
/** @import { Beside, Content } from "./content.js" */
/** @import { View } from "./view.js" */

const WIDEST_COLUMN = 22;
const NARROWEST_COLUMN = 3;
const ALL_COLUMNS = 300;
const BETWEEN_PANELS = 6;
/** A label needs a column of this width. */
const LEAST_LABELLED = 8;

/** @param {Beside} panel */
export function keyOf({ ramp, columns }) {
  return new ColourKey(ramp, extremes(columns.flatMap(({ values }) => values.map((value) => value ?? NaN))));
}

/** @param {View} view @returns {Panel[]} */
export function besidePanels(view) {
  const all = view.content.beside.flatMap(({ columns }) => columns).length;
  const width = Math.max(Math.min(WIDEST_COLUMN, Math.floor(ALL_COLUMNS / all) - 2), NARROWEST_COLUMN);
  const gap = { name: "gap", thickness: () => BETWEEN_PANELS, draw() {}, pick: () => null };
  return view.content.beside.flatMap((panel) => {
    const key = keyOf(panel);
    return [gap, ...panel.columns.map((column) => strip(view, column, key, width))];
  });
}

/** @param {View} view @param {Beside["columns"][0]} column @param {ColourKey} key @param {number} width @returns {Panel} */
function strip(view, { label, name, values, stars }, key, width) {
  const numbers = values.map((value) => value ?? NaN);
  return {
    name: `beside ${name}`,
    title: width >= LEAST_LABELLED ? label : undefined,
    thickness: () => width,
    pick(along) {
      const gene = view.axes.genes.itemAt(along);
      return { kind: "genes", title: view.content.genes.labels[gene], items: [gene] };
    },
    draw(pen, area) {
      const ratio = ratioOf(pen);
      const showsStars = area.axis.pitch >= LINE / 2 && width === WIDEST_COLUMN;
      for (const { first, end, from, to } of area.axis.bands(ratio)) {
        const colour = key.colourOf(mean(numbers.slice(first, end)));
        area.fill(pen, css(colour), from / ratio, to / ratio);
        if (!showsStars || !stars[first]) continue;

        const { x, y } = area.pointAt((from + to) / 2 / ratio + 2, width / 2);
        const isDark = colour[0] + colour[1] + colour[2] < 350;
        write(pen, stars[first], x, y, { align: "center", colour: isDark ? "#fff" : INK });
      }
    },
  };
}

/**
 * What the panels say of a gene, for the note at the pointer.
 * @param {Content} content @param {number} gene
 */
export function linesBeside({ beside }, gene) {
  const MOST_LINES = 12;
  const lines = beside.flatMap(({ columns, isOfLists }) =>
    columns.flatMap(({ label, name, values, stars }) => {
      if (isOfLists) return values[gene] ? [`In ${label}`] : [];
      return [`${name}: ${numberText(values[gene] ?? NaN, 4)} ${stars[gene] ?? ""}`.trim()];
    }),
  );
  return lines.slice(0, MOST_LINES);
}
