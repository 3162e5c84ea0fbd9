// A dendrogram. Each block of a split has its own, and zooming in magnifies the low branches.

import { SELECTED } from "./area.js";
import { clamp, range } from "./numbers.js";
import { INK } from "./text.js";

/** @import { Panel } from "./area.js" */
/** @import { Axis } from "./axis.js" */
/** @import { Block, Merge, Stretch } from "./content.js" */
/** @import { Kind, View } from "./view.js" */

/**
 * A branch of the tree. `place` is the position of its stem along the items.
 * @typedef {Stretch & { place: number, height: number, children: Branch[] }} Branch
 */
/** @typedef {{ branch: Branch, from: number, to: number, near: number, far: number }} Line */

const THICKNESS = { genes: 80, samples: 44 };
/** A branch that is narrower than this many pixels is drawn as one line. */
const LEAST_WIDTH = 2;
const CLICK_REACH = 8;

/** @param {View} view @param {Kind} kind @param {Merge[]} merges @returns {Panel} */
export function treePanel(view, kind, merges) {
  const axis = view.axes[kind];
  const { branches, roots } = grow(merges, view.content[kind].blocks);
  const lines = () => linesOf(roots, axis, (THICKNESS[kind] - 1) / tallestInView(branches, axis), THICKNESS[kind]);

  return {
    name: `tree of the ${kind}`,
    thickness: () => THICKNESS[kind],
    draw(pen, area) {
      const items = view.selected[kind]?.items ?? [];
      const isOneStretch = items[items.length - 1] - items[0] + 1 === items.length;
      for (const { branch, from, to, near, far } of lines()) {
        const isSelected = isOneStretch && branch.first >= items[0] && branch.end <= items[0] + items.length;
        area.fill(pen, isSelected ? SELECTED : INK, Math.floor(from), Math.floor(to) + 1, near, far + 1);
      }
    },
    pick(along, depth) {
      let [nearest, least] = [/** @type {Branch | null} */ (null), CLICK_REACH];
      for (const { branch, from, to, near, far } of lines()) {
        const distance = Math.hypot(along - clamp(along, from, to), depth - clamp(depth, near, far));
        if (distance < least) [nearest, least] = [branch, distance];
      }
      return nearest && { kind, title: "Branch", items: range(nearest.first, nearest.end) };
    },
  };
}

/**
 * Builds a tree for each block. The merges across blocks are left out.
 * @param {Merge[]} merges
 * @param {Block[]} blocks
 */
function grow(merges, blocks) {
  /** @type {Branch[]} */
  const nodes = range(0, merges.length + 1).map((item) => {
    return { first: item, end: item + 1, place: item + 0.5, height: 0, children: [] };
  });
  for (const merge of merges) {
    const [a, b] = merge.children.map((child) => nodes[child]).sort((x, y) => x.first - y.first);
    nodes.push({ first: a.first, end: b.end, place: (a.place + b.place) / 2, height: merge.height, children: [a, b] });
  }

  const ends = new Map(blocks.map(({ first, end }) => [first, end]));
  const roots = blocks.length > 0 ? nodes.filter(({ first, end }) => ends.get(first) === end) : nodes.slice(-1);
  return { branches: nodes.slice(merges.length + 1), roots };
}

/**
 * The height of the tallest branch that would fit the view, wherever it lies, so that panning keeps the scale.
 * @param {Branch[]} branches
 * @param {Axis} axis
 */
function tallestInView(branches, axis) {
  let tallest = 0;
  for (const { first, end, height } of branches) {
    if ((end - first) * axis.pitch <= axis.length + 1) tallest = Math.max(tallest, height);
  }
  return tallest || 1;
}

/** @param {Branch[]} roots @param {Axis} axis @param {number} scale @param {number} thickness */
function linesOf(roots, axis, scale, thickness) {
  const depthOf = (/** @type {Branch} */ branch) =>
    Math.min(Math.round(branch.height * scale), thickness + CLICK_REACH);
  const alongOf = (/** @type {Branch} */ branch) => clamp(axis.startOf(branch.place), -LEAST_WIDTH, axis.length + 1);
  const isOpen = (/** @type {Branch} */ branch) => (branch.end - branch.first) * axis.pitch >= LEAST_WIDTH;
  const visible = axis.visible();

  /** @type {Line[]} */
  const lines = [];
  const pending = [...roots];
  for (let branch = pending.pop(); branch; branch = pending.pop()) {
    if (branch.children.length === 0 || branch.end <= visible.first || branch.first >= visible.end) continue;

    const far = depthOf(branch);
    const [from, to] = branch.children.map(alongOf);
    lines.push({ branch, from, to, near: far, far });
    for (const child of branch.children) {
      const along = alongOf(child);
      lines.push({ branch: child, from: along, to: along, near: isOpen(child) ? depthOf(child) : 0, far });
      if (isOpen(child)) pending.push(child);
    }
  }
  return lines;
}
