// What the reader has zoomed to, chosen and found.

import { Axis } from "./axis.js";

import { ColourKey } from "./key.js";
import { clamp } from "./numbers.js";
import { Values } from "./values.js";

/** @import { Content, Term } from "./content.js" */
/** @typedef {"genes" | "samples"} Kind */
/** @typedef {"position" | "colours" | "hits" | "selecting" | "selection"} Change */

/**
 * @typedef {object} Selection
 * @property {Kind} kind
 * @property {string} title Empty if the items have no name together.
 * @property {number[]} items Ascending.
 * @property {Term[]} [terms] Those of a module, as the figure gives them.
 * @property {string} [group] The group that the items are.
 * @property {string} [evidence] That of the landmark whose genes the items are.
 */

const TALLEST_ROW = 28;
const WIDEST_COLUMN = 64;
/** The pixels that a gene or a sample takes when the view zooms to a hit. */
export const READING_PITCH = 14;

export class View {
  /** @param {Content} content @param {Float32Array | Float64Array} unscaled The values, gene by gene. */
  constructor(content, unscaled) {
    const [genes, samples] = [content.genes.ids.length, content.samples.ids.length];
    this.content = content;
    this.axes = { genes: new Axis(content.genes, TALLEST_ROW), samples: new Axis(content.samples, WIDEST_COLUMN) };

    this.unscaled = unscaled;
    this.scale = content.scales[0];
    this.contrast = 0;
    this.values = new Values(this.unscaled, samples, this.scale.scale);
    this.key = new ColourKey(this.scale.ramp, this.values.extremes);

    /** @type {Record<Kind, Selection | null>} */
    this.selected = { genes: null, samples: null };
    this.isSelected = { genes: new Uint8Array(genes), samples: new Uint8Array(samples) };
    /** @type {number[]} Ascending. */
    this.hits = [];
    /** @type {number | undefined} The hit that was last gone to. */
    this.currentHit = undefined;

    /** @type {{ changes: Change[], listener: () => void }[]} */
    this.listeners = [];
  }

  /** @param {Change[]} changes @param {() => void} listener */
  on(changes, listener) {
    this.listeners.push({ changes, listener });
  }

  /** @param {Change} change */
  tell(change) {
    for (const { changes, listener } of this.listeners) {
      if (changes.includes(change)) listener();
    }
  }

  /** @param {Kind} kind @param {(axis: Axis) => void} movement */
  move(kind, movement) {
    movement(this.axes[kind]);
    this.tell("position");
  }

  /** @param {number} at A place among the content's scales. */
  setScale(at) {
    this.scale = this.content.scales[at];
    this.values = new Values(this.unscaled, this.values.samples, this.scale.scale);
    this.setContrast(this.contrast);
  }

  /** @param {number} contrast */
  setContrast(contrast) {
    this.contrast = contrast;
    this.key = new ColourKey(this.scale.ramp, this.values.extremes, contrast);
    this.tell("colours");
  }

  /** @param {Selection} selection @param {Change} change It is "selecting" while a drag goes on. */
  select(selection, change = "selection") {
    const isSelected = this.isSelected[selection.kind].fill(0);
    for (const item of selection.items) isSelected[item] = 1;
    this.selected[selection.kind] = selection.items.length > 0 ? selection : null;
    this.tell(change);
  }

  /**
   * Adds the items, or takes them out if all are selected already.
   * @param {Selection} selection
   */
  toggle({ kind, items }) {
    const isSelected = this.isSelected[kind];
    const state = items.every((item) => isSelected[item]) ? 0 : 1;
    for (const item of items) isSelected[item] = state;
    this.select({ kind, title: "", items: [...isSelected.keys()].filter((item) => isSelected[item]) });
  }

  clearSelection() {
    this.select({ kind: "genes", title: "", items: [] }, "selecting");
    this.select({ kind: "samples", title: "", items: [] });
  }

  zoomToSelection() {
    for (const selection of Object.values(this.selected)) {
      if (!selection) continue;
      const { kind, items } = selection;
      this.move(kind, (axis) => axis.show({ first: items[0], end: items[items.length - 1] + 1 }));
    }
  }

  /** @param {number[]} hits */
  setHits(hits) {
    this.hits = hits;
    this.currentHit = undefined;
    this.tell("hits");
  }

  /** @param {1 | -1} step */
  goToHit(step) {
    const { hits, currentHit } = this;
    if (hits.length === 0) return;
    const at = currentHit === undefined ? clamp(step, -1, 0) : hits.indexOf(currentHit) + step;
    const hit = hits[(at + hits.length) % hits.length];

    this.currentHit = hit;
    this.move("genes", (axis) => {
      axis.setPitch(Math.max(axis.pitch, READING_PITCH));
      axis.centreOn(hit + 0.5);
    });
    this.tell("hits");
  }
}
