// The detail view: the cells, with panels stacked on their four sides.

import { Area, kindAlong } from "./area.js";
import { barPanel } from "./bar.js";
import { besidePanels } from "./beside.js";
import { termPanel, titlePanel } from "./blocks.js";
import { drawCells } from "./cells.js";
import { labelPanel } from "./labels.js";
import { landmarkPanel } from "./landmarks.js";
import { shortened, widest, write } from "./text.js";
import { treePanel } from "./tree.js";

/** @import { Box, Panel, Side } from "./area.js" */
/** @import { Pen } from "./text.js" */
/** @import { Kind, View } from "./view.js" */

const MARGIN = 8;
const BETWEEN_PANELS = 2;
const LONGEST_TITLE = 80;

export class Frame {
  /** @param {View} view */
  constructor(view) {
    const hasTerms = view.content.modules.some(({ terms }) => terms?.length);
    this.view = view;
    /** @type {Record<Side, Panel[]>} From the cells outwards. */
    this.panels = {
      left: annotations(view, "genes"),
      top: annotations(view, "samples"),
      right: [
        ...besidePanels(view),
        labelPanel(view, "genes"),
        ...(view.content.landmarks.length > 0 ? [landmarkPanel(view)] : []),
        ...(hasTerms ? [termPanel(view)] : []),
      ],
      bottom: [labelPanel(view, "samples")],
    };
    /** @type {Box} */
    this.cells = { left: 0, top: 0, width: 0, height: 0 };
    /** @type {{ panel: Panel, area: Area }[]} */
    this.placed = [];
    /** The size of the whole view, with all panels and margins. */
    this.size = { width: 0, height: 0 };
  }

  /** @param {number} width @param {number} height */
  layOut(width, height) {
    const { genes, samples } = this.view.axes;
    const [left, top] = [this.marginOf("left"), this.marginOf("top")];
    const right = this.marginOf("right", this.panels.top);
    samples.fitInto(width - left - right);
    // Only now is it known whether the samples' labels fit.
    const bottom = this.marginOf("bottom", [...this.panels.left, ...this.panels.right]);
    genes.fitInto(height - top - bottom);

    this.cells = { left, top, width: samples.length, height: genes.length };
    this.size = { width: left + samples.length + right, height: top + genes.length + bottom };
    this.placed = [];
    for (const side of /** @type {Side[]} */ (Object.keys(this.panels))) {
      let distance = BETWEEN_PANELS;
      for (const panel of this.panels[side]) {
        const area = new Area(this.cells, side, this.view.axes[kindAlong(side)], distance, panel.thickness());
        this.placed.push({ panel, area });
        distance += area.thickness + BETWEEN_PANELS;
      }
    }
  }

  /** @param {Side} side @param {Panel[]} titled Those whose titles reach into this margin. */
  marginOf(side, titled = []) {
    const ofPanels = this.panels[side].reduce((sum, panel) => sum + BETWEEN_PANELS + panel.thickness(), 0);
    const ofTitles = Math.min(widest(titled.map(({ title }) => title ?? "")), LONGEST_TITLE);
    return MARGIN + Math.max(ofPanels, ofTitles);
  }

  /** @param {Pen} pen */
  draw(pen) {
    clipped(pen, this.cells, () => drawCells(pen, this.view, this.cells));
    for (const { panel, area } of this.placed) {
      clipped(pen, area.box(), () => panel.draw(pen, area));
      if (!panel.title) continue;

      const { x, y } = area.pointAt(area.axis.length + 5, area.thickness / 2);
      const isTurned = area.kind === "genes";
      write(pen, shortened(panel.title, LONGEST_TITLE), x, y, { isTurned, align: isTurned ? "right" : "left" });
    }
  }
}

/**
 * The annotation bars in the order of the figure, where the first bar lies outermost.
 * @param {View} view
 * @param {Kind} kind
 */
function annotations(view, kind) {
  const { bars, tree, blocks } = view.content[kind];
  const modules = kind === "genes" ? view.content.modules : [];
  const panels = bars.map((bar) => barPanel(view, kind, bar)).reverse();
  if (modules.length > 0) panels.push(titlePanel(view, kind, modules, "modules"));
  if (tree) panels.push(treePanel(view, kind, tree));
  if (blocks.length > 0) panels.push(titlePanel(view, kind, blocks, `titles of the ${kind}`));
  return panels;
}

/** @param {Pen} pen @param {Box} box @param {() => void} draw */
function clipped(pen, { left, top, width, height }, draw) {
  pen.save();
  pen.beginPath();
  pen.rect(left, top, width, height);
  pen.clip();
  draw();
  pen.restore();
}
