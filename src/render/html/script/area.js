// The box of a panel. A place in it lies so far along the cells, and so deep from them outwards.

/** @import { Axis } from "./axis.js" */
/** @import { Pen } from "./text.js" */
/** @import { Kind, Selection } from "./view.js" */
/** @typedef {"left" | "right" | "top" | "bottom"} Side */
/** @typedef {{ left: number, top: number, width: number, height: number }} Box */

/**
 * @typedef {object} Panel
 * @property {string} name
 * @property {() => number} thickness
 * @property {(pen: Pen, area: Area) => void} draw
 * @property {(along: number, depth: number) => Selection | null} pick What a click there selects.
 * @property {string} [title] Stands in the corner after it.
 * @property {boolean} [selectsByDragging]
 */

export const SELECTED = "#1558d6";
export const HIT = "#e36a00";

/** @param {Side} side @returns {Kind} */
export function kindAlong(side) {
  return side === "left" || side === "right" ? "genes" : "samples";
}

export class Area {
  /**
   * @param {Box} cells @param {Side} side @param {Axis} axis
   * @param {number} distance From the cells.
   * @param {number} thickness
   */
  constructor(cells, side, axis, distance, thickness) {
    this.cells = cells;
    this.side = side;
    this.kind = kindAlong(side);
    this.axis = axis;
    this.thickness = thickness;
    this.outwards = side === "left" || side === "top" ? -1 : 1;
    const { left, top, width, height } = cells;
    this.innerEdge = { left, top, right: left + width, bottom: top + height }[side] + this.outwards * distance;
  }

  /** @param {number} along @param {number} depth */
  pointAt(along, depth) {
    const across = this.innerEdge + this.outwards * depth;
    return this.kind === "genes" ? { x: across, y: this.cells.top + along } : { x: this.cells.left + along, y: across };
  }

  /** @param {{ x: number, y: number }} point */
  placeOf({ x, y }) {
    const [along, across] = this.kind === "genes" ? [y - this.cells.top, x] : [x - this.cells.left, y];
    return { along, depth: (across - this.innerEdge) * this.outwards };
  }

  /** @returns {Box} */
  box(from = 0, to = this.axis.length, near = 0, far = this.thickness) {
    const [a, b] = [this.pointAt(from, near), this.pointAt(to, far)];
    return {
      left: Math.min(a.x, b.x),
      top: Math.min(a.y, b.y),
      width: Math.abs(b.x - a.x),
      height: Math.abs(b.y - a.y),
    };
  }

  /** @param {Pen} pen @param {string} colour @param {number} from @param {number} to */
  fill(pen, colour, from, to, near = 0, far = this.thickness) {
    const { left, top, width, height } = this.box(from, to, near, far);
    pen.fillStyle = colour;
    pen.fillRect(left, top, width, height);
  }
}

/**
 * The number of device pixels in one CSS pixel.
 * @param {Pen} pen
 */
export function ratioOf(pen) {
  return pen.getTransform().a;
}
