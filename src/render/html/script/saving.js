// The files that the page saves: values and a picture.

import { blankPen, byId } from "./dom.js";
import { startDownload, tsvLine } from "./files.js";
import { LEGEND_WIDTH, drawLegends, legendHeight } from "./legend.js";
import { range } from "./numbers.js";
import { shortened, write } from "./text.js";

/** @import { Frame } from "./frame.js" */
/** @import { View } from "./view.js" */

/** The saved picture has this many pixels across for each pixel of the screen. */
const PICTURE_RATIO = 3;
const FILE_NAMES = { none: "values", centre: "centred-values", z: "z-scores", range: "values-from-0-to-1" };

/** @param {View} view */
export function saveValues({ selected, content, values, scale }) {
  const [genes, samples] = /** @type {const} */ (["genes", "samples"]).map((kind) => {
    return selected[kind]?.items ?? range(0, content[kind].ids.length);
  });
  const { ids, labels } = content.genes;
  const hasLabels = labels.some((label, gene) => label !== ids[gene]);
  const digits = values.cells instanceof Float32Array ? 7 : 15;
  const cellOf = (/** @type {number} */ value) =>
    Number.isNaN(value) ? "" : String(Number(value.toPrecision(digits)));

  const header = ["gene", ...(hasLabels ? ["label"] : []), ...samples.map((at) => content.samples.ids[at])];
  const lines = [tsvLine(header.map(asPlainText))];
  for (const gene of genes) {
    const cells = samples.map((sample) => cellOf(values.at(gene, sample)));
    const names = hasLabels ? [ids[gene], labels[gene]] : [ids[gene]];
    lines.push(tsvLine([...names.map(asPlainText), ...cells]));
  }
  download(new Blob(lines, { type: "text/tab-separated-values" }), `${FILE_NAMES[scale.scale]}.tsv`);
}

/**
 * The saved table is opened in a spreadsheet, and an apostrophe keeps that from running a name as a formula.
 * @param {string} name
 */
function asPlainText(name) {
  return /^[=+\-@]/.test(name) ? `'${name}` : name;
}

/**
 * Saves the detail view as it stands, with its title and legends.
 * @param {View} view
 * @param {Frame} frame
 */
export function savePicture(view, frame) {
  const { title } = view.content;
  const head = title ? 28 : 0;
  const width = frame.size.width + LEGEND_WIDTH;
  const height = Math.max(frame.size.height, frame.cells.top + legendHeight(view));

  const body = document.createElement("canvas");
  const bodyPen = blankPen(body, width, height, PICTURE_RATIO);
  frame.draw(bodyPen);
  drawLegends(bodyPen, view, frame.size.width + 4, frame.cells.top);

  const picture = document.createElement("canvas");
  const pen = blankPen(picture, width, head + height, PICTURE_RATIO);
  const look = { size: 14, face: "bold" };
  if (title) write(pen, shortened(title, width - 16, look), 8, head / 2 + 2, look);
  pen.drawImage(body, 0, head, width, height);
  picture.toBlob((blob) => blob && download(blob, "heatmap.png"));
}

/** @param {Blob} blob @param {string} name */
export function download(blob, name) {
  startDownload(blob, name);
  byId("notice").textContent = `Saved ${name}`;
}
