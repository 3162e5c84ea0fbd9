// The colour key and the bars' legends: in the side panel, and on a saved picture.

import { keyOf } from "./beside.js";
import { gradientOf, itemsOfEntry } from "./classes.js";
import { add, byId } from "./dom.js";
import { css } from "./key.js";
import { LINE, shortened, write } from "./text.js";

/** @import { LegendEntry } from "./content.js" */
/** @import { ColourKey } from "./key.js" */
/** @import { Pen } from "./text.js" */
/** @import { Selection, View } from "./view.js" */
/** @typedef {{ title: string, key?: ColourKey, entries: (LegendEntry & { pick?: () => Selection })[] }} Legend */

export const LEGEND_WIDTH = 240;

/** @param {View} view @returns {Legend[]} */
function legendsOf({ content, scale, key, values }) {
  const missing = [{ name: "missing", colour: css(scale.ramp.missing) }];
  /** @type {Legend[]} */
  const legends = [{ title: scale.title, key, entries: values.hasMissing ? missing : [] }];

  for (const panel of content.beside.filter(({ isOfLists }) => !isOfLists)) {
    const hasMissing = panel.columns.some(({ values }) => values.includes(null));
    legends.push({ title: panel.unit, key: keyOf(panel), entries: hasMissing ? missing : [] });
  }

  const explained = new Set();
  for (const kind of /** @type {const} */ (["samples", "genes"])) {
    for (const bar of content[kind].bars) {
      // A square matrix has the same bars on both sides.
      if (explained.has(bar.classes) || bar.isAPlot) continue;
      explained.add(bar.classes);

      const classes = content.classes[bar.classes];
      const gradient = bar.ramp && gradientOf(bar.ramp, classes);
      const entries = bar.legend.map((entry) => ({ ...entry, pick: () => itemsOfEntry(content, kind, bar, entry) }));
      legends.push({
        title: classes.title,
        key: gradient?.key,
        entries: gradient?.numbers.includes(NaN) ? missing : entries,
      });
    }
  }
  return legends;
}

/** @param {View} view */
export function startLegend(view) {
  const parent = byId("legend");

  function show() {
    parent.replaceChildren();
    for (const { title, key, entries } of legendsOf(view)) {
      add(parent, "h2", title);
      if (key) {
        add(parent, "div", "", "ramp").style.background = `linear-gradient(to right, ${key.map.map(css)})`;
        const stops = add(parent, "div", "", "stops");
        for (const label of key.labels()) add(stops, "span", label);
      }
      for (const { name, colour, pick } of entries) {
        const entry = add(parent, pick ? "button" : "span", "", "entry");
        add(entry, "span", "", "swatch").style.background = colour;
        entry.append(name);
        if (pick) entry.addEventListener("click", () => view.select(pick()));
      }
    }
  }

  show();
  view.on(["colours"], show);
}

/**
 * The height that `drawLegends` takes.
 * @param {View} view
 */
export function legendHeight(view) {
  return LINE * legendsOf(view).reduce((lines, { key, entries }) => lines + 2 + (key ? 2 : 0) + entries.length, 0);
}

/** @param {Pen} pen @param {View} view @param {number} left @param {number} top */
export function drawLegends(pen, view, left, top) {
  const width = LEGEND_WIDTH - LINE;
  let y = top + LINE / 2;
  for (const { title, key, entries } of legendsOf(view)) {
    write(pen, shortened(title, width, { face: "bold" }), left, y, { face: "bold" });
    if (key) {
      drawRamp(pen, key, left, y + LINE, 0.6 * width);
      y += 2 * LINE;
    }
    for (const { name, colour } of entries) {
      y += LINE;
      pen.fillStyle = colour;
      pen.fillRect(left, y - 5, 10, 10);
      write(pen, shortened(name, width - LINE), left + LINE, y);
    }
    y += 2 * LINE;
  }
}

/** @param {Pen} pen @param {ColourKey} key @param {number} left @param {number} y @param {number} width */
function drawRamp(pen, key, left, y, width) {
  const gradient = pen.createLinearGradient(left, 0, left + width, 0);
  for (const [step, colour] of key.map.entries()) gradient.addColorStop(step / (key.map.length - 1), css(colour));
  pen.fillStyle = gradient;
  pen.fillRect(left, y - 5, width, 10);

  const [low, middle, high] = key.labels();
  write(pen, low, left, y + LINE);
  write(pen, middle, left + width / 2, y + LINE, { align: "center" });
  write(pen, high, left + width, y + LINE, { align: "right" });
}
