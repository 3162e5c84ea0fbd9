// Where the genes or the samples lie along one side of the cells, at any zoom.

import { clamp, partitionPoint } from "./numbers.js";

/** @import { Items, Stretch } from "./content.js" */

/**
 * Items that share the device pixels `from` up to `to`.
 * @typedef {Stretch & { from: number, to: number }} Band
 */

const GAP = 4;
/** The largest share of the axis that the gaps may take. */
const MOST_IN_GAPS = 0.12;
const ROUNDING = 1e-6;

export class Axis {
  /** @param {Items} items @param {number} widestPitch The most pixels that one item may take. */
  constructor(items, widestPitch) {
    this.size = items.ids.length;
    this.breaks = items.breaks;
    this.widestPitch = widestPitch;
    this.length = this.size;
    this.gap = 0;
    this.pitch = 1;
    /** The pixels that are scrolled out of view before the start. */
    this.offset = 0;
  }

  /**
   * Takes as much of the room as it needs, and keeps showing the same items.
   * @param {number} room
   */
  fitInto(room) {
    const length = Math.floor(clamp(room, 10, this.size * this.widestPitch + GAP * this.breaks.length));
    const gap = Math.min(GAP, Math.floor((MOST_IN_GAPS * length) / this.breaks.length));
    if (length === this.length && gap === this.gap) return;

    const shown = { first: this.placeAt(0), end: this.placeAt(this.length) };
    this.length = length;
    this.gap = gap;
    this.show(shown);
  }

  /** @param {number} place An item, or a fraction of the way through one. */
  startOf(place) {
    const gaps = partitionPoint(this.breaks.length, (at) => this.breaks[at] <= place);
    return place * this.pitch + gaps * this.gap - this.offset;
  }

  /** @param {number} item */
  middleOf(item) {
    return this.startOf(item) + this.pitch / 2;
  }

  /**
   * The pixels that a stretch of items covers, cut to those in view.
   * @param {Stretch} stretch
   */
  extentOf({ first, end }) {
    const from = clamp(this.startOf(first), 0, this.length);
    return { from, to: clamp(this.startOf(end - 1) + this.pitch, 0, this.length) };
  }

  /** @param {number} pixel */
  placeAt(pixel) {
    const gaps = partitionPoint(this.breaks.length, (at) => this.startOf(this.breaks[at]) <= pixel);
    return clamp((pixel + this.offset - gaps * this.gap) / this.pitch, 0, this.breaks[gaps] ?? this.size);
  }

  /** @param {number} pixel */
  itemAt(pixel) {
    return Math.min(Math.floor(this.placeAt(clamp(pixel, 0, this.length - ROUNDING))), this.size - 1);
  }

  /** @returns {Stretch} */
  visible() {
    return { first: Math.floor(this.placeAt(0) + ROUNDING), end: Math.ceil(this.placeAt(this.length) - ROUNDING) };
  }

  /** @param {Stretch} stretch */
  show({ first, end }) {
    const gaps = this.breaks.filter((item) => first + ROUNDING < item && item < end - ROUNDING).length;
    this.setPitch((this.length - gaps * this.gap) / (end - first));
    const taken = (end - first) * this.pitch + gaps * this.gap;
    this.pan(this.startOf(first) - (this.length - taken) / 2);
  }

  showAll() {
    this.show({ first: 0, end: this.size });
  }

  /** @param {number} place */
  centreOn(place) {
    this.pan(this.startOf(place) - this.length / 2);
  }

  /** @param {number} pixels */
  pan(pixels) {
    const whole = this.size * this.pitch + this.breaks.length * this.gap;
    this.offset = clamp(this.offset + pixels, 0, Math.max(whole - this.length, 0));
  }

  /** @param {number} factor @param {number} pixel What lies there stays there. */
  zoom(factor, pixel = this.length / 2) {
    const place = this.placeAt(pixel);
    this.setPitch(this.pitch * factor);
    this.pan(this.startOf(place) - pixel);
  }

  /** @param {number} pitch */
  setPitch(pitch) {
    const ofAll = (this.length - this.breaks.length * this.gap) / this.size;
    this.pitch = clamp(pitch, ofAll, Math.max(ofAll, this.widestPitch));
  }

  /**
   * The visible items, pooled so that no band is thinner than `least` device pixels, and none crosses a gap.
   * @param {number} ratio Device pixels to a pixel.
   */
  bands(ratio, least = 1) {
    const limit = Math.round(this.length * ratio);
    /** @type {Band[]} */
    const bands = [];
    for (let block = 0; block <= this.breaks.length; block++) {
      const first = this.breaks[block - 1] ?? 0;
      const items = (this.breaks[block] ?? this.size) - first;
      const start = Math.round(this.startOf(first) * ratio);
      const pixels = Math.max(Math.round(items * this.pitch * ratio), 1);
      const parts = clamp(Math.floor(pixels / least), 1, items);

      const edge = (/** @type {number} */ part) => start + Math.round((part * pixels) / parts);
      const item = (/** @type {number} */ part) => first + Math.round((part * items) / parts);
      for (let part = partitionPoint(parts, (at) => edge(at + 1) <= 0); part < parts && edge(part) < limit; part++) {
        const [from, to] = [Math.max(edge(part), 0), Math.min(edge(part + 1), limit)];
        bands.push({ first: item(part), end: item(part + 1), from, to });
      }
    }
    return bands;
  }
}
