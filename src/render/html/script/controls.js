// The buttons and the keys.

import { selectionOf } from "./blocks.js";
import { copyCommand, copyIds, copySymbols } from "./copying.js";
import { add, byId, typedById } from "./dom.js";
import { range } from "./numbers.js";
import { savePicture, saveValues } from "./saving.js";

/** @import { Frame } from "./frame.js" */
/** @import { Kind, View } from "./view.js" */
/** @typedef {{ button?: string, keys: string[], act: () => unknown }} Action */

const SCALE_NAMES = { none: "unscaled", centre: "centred per gene", z: "z-score per gene", range: "0 to 1 per gene" };
/** The share of the view's length that an arrow key moves it by. */
const ARROW_STEP = 0.1;
const PAGE_STEP = 0.9;

/** @param {View} view @param {Frame} frame @param {() => void} switchViews Between all genes and the selected ones. */
export function startControls(view, frame, switchViews) {
  const stage = byId("stage");
  const actions = [...movements(view), ...selecting(view), ...colouring(view), ...others(view, frame)];
  actions.push({ button: "show-only", keys: ["o"], act: switchViews }, { button: "back", keys: [], act: switchViews });
  for (const { button, act } of actions) {
    if (button) byId(button).addEventListener("click", act);
  }

  addEventListener("keydown", (event) => {
    // Another view is shown, or has just handed over to this one.
    if (!stage.isConnected || event.defaultPrevented) return;
    // Some layouts type brackets with AltGr, which comes as Ctrl and Alt.
    const isTheBrowsers = event.metaKey || (event.ctrlKey && !event.altKey) || (event.altKey && event.key.length > 1);
    if (isTheBrowsers || typedById("help", HTMLDialogElement).open) return;
    if (isForTheField(event)) {
      if (event.key === "Escape") stage.focus();
      return;
    }

    const action = actions.find(({ keys }) => keys.includes(event.key));
    if (!action) return;
    event.preventDefault();
    action.act();
  });
}

/** @param {KeyboardEvent} event */
function isForTheField({ target, key }) {
  const takesArrows = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  return target instanceof HTMLTextAreaElement || (takesArrows && key.length > 1);
}

/** @param {View} view @returns {Action[]} */
function movements(view) {
  /** @param {Kind} kind @param {number} share */
  const pan = (kind, share) => () => view.move(kind, (axis) => axis.pan(share * axis.length));
  /** @param {Kind} kind @param {number} factor */
  const zoom = (kind, factor) => () => view.move(kind, (axis) => axis.zoom(factor));
  const showAll = () => {
    view.move("genes", (axis) => axis.showAll());
    view.move("samples", (axis) => axis.showAll());
  };

  return [
    { keys: ["ArrowUp"], act: pan("genes", -ARROW_STEP) },
    { keys: ["ArrowDown"], act: pan("genes", ARROW_STEP) },
    { keys: ["ArrowLeft"], act: pan("samples", -ARROW_STEP) },
    { keys: ["ArrowRight"], act: pan("samples", ARROW_STEP) },
    { keys: ["PageUp"], act: pan("genes", -PAGE_STEP) },
    { keys: ["PageDown"], act: pan("genes", PAGE_STEP) },
    { keys: ["Home"], act: pan("genes", -Infinity) },
    { keys: ["End"], act: pan("genes", Infinity) },
    { button: "genes-in", keys: ["+", "="], act: zoom("genes", 2) },
    { button: "genes-out", keys: ["-"], act: zoom("genes", 0.5) },
    { button: "samples-in", keys: ["]"], act: zoom("samples", 2) },
    { button: "samples-out", keys: ["["], act: zoom("samples", 0.5) },
    { button: "show-all", keys: ["0"], act: showAll },
    { button: "zoom-to", keys: ["z"], act: () => view.zoomToSelection() },
    { button: "next-hit", keys: ["n"], act: () => view.goToHit(1) },
    { button: "previous-hit", keys: ["N"], act: () => view.goToHit(-1) },
  ];
}

/** @param {View} view @returns {Action[]} */
function selecting(view) {
  const selectVisible = () => {
    const { first, end } = view.axes.genes.visible();
    view.select({ kind: "genes", title: "", items: range(first, end) });
  };
  return [
    { keys: ["a"], act: selectVisible },
    { keys: ["m"], act: () => selectModule(view, 1) },
    { keys: ["M"], act: () => selectModule(view, -1) },
    { button: "select-hits", keys: [], act: () => view.select({ kind: "genes", title: "Hits", items: view.hits }) },
    { button: "clear", keys: ["Escape"], act: () => view.clearSelection() },
  ];
}

/**
 * Selects the next or the previous module. Without modules, it steps through the blocks of a split.
 * @param {View} view
 * @param {1 | -1} step
 */
function selectModule(view, step) {
  const { modules, genes } = view.content;
  const blocks = modules.length > 0 ? modules : genes.blocks;
  const selected = view.selected.genes?.items[0];
  const at = selected === undefined ? Math.min(step, 0) : blocks.findIndex(({ end }) => selected < end) + step;
  const block = blocks[(at + blocks.length) % blocks.length];
  if (!block) return;

  view.select(selectionOf("genes", block));
  view.move("genes", (axis) => axis.centreOn((block.first + block.end) / 2));
}

/** @param {View} view @returns {Action[]} */
function colouring(view) {
  const [scale, contrast] = [typedById("scale", HTMLSelectElement), typedById("contrast", HTMLInputElement)];
  const { scales } = view.content;
  for (const one of scales) add(scale, "option", scales.length > 1 ? SCALE_NAMES[one.scale] : "as in the figure");
  scale.selectedIndex = view.content.scales.indexOf(view.scale);
  contrast.valueAsNumber = view.contrast;
  scale.addEventListener("change", () => view.setScale(scale.selectedIndex));
  contrast.addEventListener("input", () => view.setContrast(contrast.valueAsNumber));

  const nextScale = () => {
    scale.selectedIndex = (scale.selectedIndex + 1) % scale.length;
    view.setScale(scale.selectedIndex);
  };
  /** @param {number} steps */
  const changeContrast = (steps) => () => {
    contrast.stepUp(steps);
    view.setContrast(contrast.valueAsNumber);
  };
  return [
    { keys: ["s"], act: nextScale },
    { keys: [","], act: changeContrast(-1) },
    { keys: ["."], act: changeContrast(1) },
  ];
}

/** @param {View} view @param {Frame} frame @returns {Action[]} */
function others(view, frame) {
  return [
    { button: "copy", keys: ["c"], act: () => copyIds(view) },
    { button: "copy-symbols", keys: [], act: () => copySymbols(view) },
    { button: "copy-command", keys: [], act: () => copyCommand(view) },
    { button: "save-tsv", keys: ["t"], act: () => saveValues(view) },
    { button: "save-png", keys: ["p"], act: () => savePicture(view, frame) },
    { button: "open-help", keys: ["?"], act: () => typedById("help", HTMLDialogElement).showModal() },
    { keys: ["/"], act: () => typedById("search", HTMLTextAreaElement).select() },
  ];
}
