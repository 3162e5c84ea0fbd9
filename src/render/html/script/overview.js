// All genes in a narrow strip, with the visible stretch, the selection and the hits marked.

import { Area, HIT, SELECTED } from "./area.js";
import { Axis } from "./axis.js";
import { cellImage } from "./cells.js";
import { blankPen, oncePerFrame, typedById } from "./dom.js";
import { markItems } from "./labels.js";
import { INK } from "./text.js";

/** @import { Box } from "./area.js" */
/** @import { Pen } from "./text.js" */
/** @import { View } from "./view.js" */

const MARGIN = 8;
/** The pixels on each side of the strip that are kept free for the marks. */
const GUTTER = 14;
const MARK_LENGTH = 8;

/** @param {View} view */
export function startOverview(view) {
  const canvas = typedById("overview", HTMLCanvasElement);
  const genes = new Axis(view.content.genes, Infinity);
  const samples = new Axis(view.content.samples, Infinity);
  /** @type {{ image: ImageData, madeFor: unknown[] } | undefined} */
  let drawn;

  function draw() {
    if (!canvas.isConnected) return;
    genes.fitInto(canvas.clientHeight - 2 * MARGIN);
    samples.fitInto(canvas.clientWidth - 2 * GUTTER);
    const madeFor = [view.key, genes.length, samples.length, devicePixelRatio];
    if (!drawn?.madeFor.every((part, at) => part === madeFor[at])) {
      drawn = { image: cellImage(view, genes, samples, devicePixelRatio), madeFor };
    }

    const pen = blankPen(canvas);
    const box = { left: GUTTER, top: MARGIN, width: samples.length, height: genes.length };
    pen.putImageData(drawn.image, Math.round(box.left * devicePixelRatio), Math.round(box.top * devicePixelRatio));
    drawWindow(pen, box, genes.extentOf(view.axes.genes.visible()), samples.extentOf(view.axes.samples.visible()));

    const isHit = new Uint8Array(genes.size);
    for (const hit of view.hits) isHit[hit] = 1;
    markItems(pen, new Area(box, "left", genes, 3, MARK_LENGTH), view.isSelected.genes, SELECTED, MARK_LENGTH);
    markItems(pen, new Area(box, "right", genes, 3, MARK_LENGTH), isHit, HIT, MARK_LENGTH);
  }

  /** @param {PointerEvent} event */
  function goTo({ offsetX, offsetY }) {
    view.move("genes", (axis) => axis.centreOn(genes.placeAt(offsetY - MARGIN)));
    view.move("samples", (axis) => axis.centreOn(samples.placeAt(offsetX - GUTTER)));
  }

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    // With all genes in view there is nowhere to go, so the click zooms in.
    const { first, end } = view.axes.genes.visible();
    if (end - first === genes.size) view.axes.genes.zoom(8);
    goTo(event);
  });
  canvas.addEventListener("pointermove", (event) => canvas.hasPointerCapture(event.pointerId) && goTo(event));

  draw();
  view.on(["position", "colours", "hits", "selecting", "selection"], oncePerFrame(draw));
}

/**
 * A dark frame with a light edge shows on any colours.
 * @param {Pen} pen @param {Box} box
 * @param {{ from: number, to: number }} down @param {{ from: number, to: number }} across
 */
function drawWindow(pen, box, down, across) {
  const [left, top] = [Math.round(box.left + across.from) - 1, Math.round(box.top + down.from) - 1];
  const [width, height] = [Math.round(across.to - across.from) + 2, Math.max(Math.round(down.to - down.from), 2) + 2];
  for (const { colour, lineWidth } of [
    { colour: "#fff", lineWidth: 4 },
    { colour: INK, lineWidth: 2 },
  ]) {
    pen.strokeStyle = colour;
    pen.lineWidth = lineWidth;
    pen.strokeRect(left, top, width, height);
  }
}
