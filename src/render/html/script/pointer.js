// The mouse on the detail view: hovering, clicking, dragging and scrolling.

import { byId } from "./dom.js";
import { clamp, range } from "./numbers.js";
import { describeCell, describeSelection, showTip } from "./tip.js";

/** @import { Frame } from "./frame.js" */
/** @import { Kind, Selection, View } from "./view.js" */
/** @typedef {{ x: number, y: number }} Point */

/**
 * @typedef {object} Drag
 * @property {Point} last
 * @property {boolean} hasMoved
 * @property {{ kind: Kind, item: number } | null} anchor Where a stretch is selected from. Without one, the drag pans.
 */

/** A drag of fewer pixels than this counts as a click. */
const LEAST_DRAG = 4;

export class Pointer {
  /** @param {View} view @param {Frame} frame */
  constructor(view, frame) {
    this.view = view;
    this.frame = frame;
    this.stage = byId("stage");
    /** @type {Drag | null} */
    this.drag = null;
  }

  listen() {
    const { stage } = this;
    stage.addEventListener("pointerdown", (event) => event.button === 0 && this.press(event));
    stage.addEventListener("pointermove", (event) => (this.drag ? this.pull(this.drag, event) : this.hover(event)));
    stage.addEventListener("pointerup", (event) => this.release(event));
    stage.addEventListener("pointercancel", () => (this.drag = null));
    stage.addEventListener("pointerleave", (event) => showTip([], event));
    stage.addEventListener("wheel", (event) => this.scroll(event), { passive: false });
  }

  /** @param {MouseEvent} event @returns {Point} */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.stage.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** @param {Kind} kind @param {Point} point */
  along(kind, { x, y }) {
    return kind === "genes" ? y - this.frame.cells.top : x - this.frame.cells.left;
  }

  /** @param {Kind} kind @param {Point} point */
  itemAt(kind, point) {
    return this.view.axes[kind].itemAt(this.along(kind, point));
  }

  /** @param {Point} point */
  isOnTheCells({ x, y }) {
    const { left, top, width, height } = this.frame.cells;
    return x >= left && x < left + width && y >= top && y < top + height;
  }

  /** @param {Point} point */
  panelAt(point) {
    for (const { panel, area } of this.frame.placed) {
      const { along, depth } = area.placeOf(point);
      const isInside = along >= 0 && along < area.axis.length && depth >= 0 && depth <= area.thickness;
      if (isInside) return { panel, kind: area.kind, along, depth };
    }
    return null;
  }

  /** @param {Point} point @returns {Selection | null} */
  pick(point) {
    if (this.isOnTheCells(point)) {
      const gene = this.itemAt("genes", point);
      return { kind: "genes", title: this.view.content.genes.labels[gene], items: [gene] };
    }
    const found = this.panelAt(point);
    return found && found.panel.pick(found.along, found.depth);
  }

  /** @param {PointerEvent} event */
  hover(event) {
    const point = this.pointOf(event);
    if (this.isOnTheCells(point)) {
      showTip(describeCell(this.view, this.itemAt("genes", point), this.itemAt("samples", point)), event);
    } else {
      const picked = this.pick(point);
      showTip(picked ? describeSelection(this.view, picked) : [], event);
    }
  }

  /** @param {PointerEvent} event */
  press(event) {
    const point = this.pointOf(event);
    const found = this.panelAt(point);
    const kind = found?.kind ?? "genes";
    const selects = event.shiftKey || found?.panel.selectsByDragging;
    this.drag = { last: point, hasMoved: false, anchor: selects ? { kind, item: this.itemAt(kind, point) } : null };
    this.stage.setPointerCapture(event.pointerId);
    showTip([], event);
  }

  /** @param {Drag} drag @param {PointerEvent} event */
  pull(drag, event) {
    const point = this.pointOf(event);
    drag.hasMoved ||= Math.hypot(point.x - drag.last.x, point.y - drag.last.y) >= LEAST_DRAG;
    if (!drag.hasMoved) return;

    if (drag.anchor) {
      const { kind, item } = drag.anchor;
      const other = this.itemAt(kind, point);
      this.view.select(
        { kind, title: "", items: range(Math.min(item, other), Math.max(item, other) + 1) },
        "selecting",
      );
    } else {
      this.view.move("genes", (axis) => axis.pan(drag.last.y - point.y));
      this.view.move("samples", (axis) => axis.pan(drag.last.x - point.x));
    }
    drag.last = point;
  }

  /** @param {PointerEvent} event */
  release(event) {
    const { drag, view } = this;
    this.drag = null;
    if (drag?.hasMoved && drag.anchor) view.tell("selection");
    if (!drag || drag.hasMoved) return;

    const picked = this.pick(this.pointOf(event));
    if (!picked) return;
    const earlier = view.selected[picked.kind]?.items;
    if (event.ctrlKey || event.metaKey) {
      view.toggle(picked);
    } else if (event.shiftKey && earlier) {
      const ends = [earlier, picked.items].flatMap((items) => [items[0], items[items.length - 1]]);
      view.select({ kind: picked.kind, title: "", items: range(Math.min(...ends), Math.max(...ends) + 1) });
    } else {
      view.select(picked);
    }
  }

  /** @param {WheelEvent} event */
  scroll(event) {
    event.preventDefault();
    const point = this.pointOf(event);
    if (!event.shiftKey && Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      this.view.move("samples", (axis) => axis.pan(event.deltaX));
      return;
    }

    const kind = event.shiftKey ? "samples" : (this.panelAt(point)?.kind ?? "genes");
    // Some browsers turn the wheel sideways under Shift, and some count in lines.
    const turn = (event.deltaY || event.deltaX) * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.003 : 0.1);
    const factor = Math.exp(-clamp(turn, -0.7, 0.7));
    this.view.move(kind, (axis) => axis.zoom(factor, clamp(this.along(kind, point), 0, axis.length)));
    showTip([], event);
  }
}
