// Keeps the detail view and the status line drawn. An empty element over each panel gives it its cursor and its name.

import { add, blankPen, byId, oncePerFrame, typedById } from "./dom.js";
import { countText } from "./numbers.js";

/** @import { Axis } from "./axis.js" */
/** @import { Frame } from "./frame.js" */
/** @import { View } from "./view.js" */

/** @param {View} view @param {Frame} frame */
export function startStage(view, frame) {
  const [stage, canvas] = [byId("stage"), typedById("map", HTMLCanvasElement)];
  /** @type {HTMLElement[]} */
  const covers = [];

  function draw() {
    if (!stage.isConnected) return;
    frame.layOut(stage.clientWidth, stage.clientHeight);
    frame.draw(blankPen(canvas));

    const panels = frame.placed.map(({ panel, area }) => ({ name: panel.name, box: area.box() }));
    for (const [at, { name, box }] of [{ name: "cells", box: frame.cells }, ...panels].entries()) {
      covers[at] ??= add(stage, "div");
      covers[at].dataset.panel = name;
      covers[at].style.cssText =
        `left: ${box.left}px; top: ${box.top}px; width: ${box.width}px; height: ${box.height}px`;
    }
    byId("status").textContent = `Genes ${inView(view.axes.genes)} · Samples ${inView(view.axes.samples)}`;
  }

  draw();
  view.on(["position", "colours", "hits", "selecting", "selection"], oncePerFrame(draw));
  new ResizeObserver(() => view.tell("position")).observe(stage);
}

/** @param {Axis} axis */
function inView(axis) {
  const { first, end } = axis.visible();
  const toAPixel = 1 / (axis.pitch * devicePixelRatio);
  const averaging = toAPixel > 1 ? ` (about ${toAPixel.toFixed(1)} averaged in each pixel)` : "";
  return `${countText(first + 1)} to ${countText(end)} of ${countText(axis.size)}${averaging}`;
}
