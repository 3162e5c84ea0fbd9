// From values to colours.

import { clamp, numberText } from "./numbers.js";

/** @import { Ramp, Rgb } from "./content.js" */

/** @param {Rgb} colour */
export function css(colour) {
  return `rgb(${colour.join(", ")})`;
}

export class ColourKey {
  /**
   * @param {Ramp} ramp
   * @param {{ least: number, most: number }} extremes Of the values.
   * @param {number} contrast Each step of 1 halves the distance between the limits.
   */
  constructor(ramp, extremes, contrast = 0) {
    const [low, middle, high] = ramp.stops;
    this.low = middle - (middle - low) / 2 ** contrast;
    this.middle = middle;
    this.high = middle + (high - middle) / 2 ** contrast;
    this.extremes = extremes;
    this.map = ramp.map;
    /** The colours of the map, followed by the colour of a missing value. */
    this.colours = [...ramp.map, ramp.missing];
  }

  /**
   * The place of a value's colour in `colours`.
   * @param {number} value
   */
  stepOf(value) {
    if (Number.isNaN(value)) return this.map.length;
    const side = (value - this.middle) / (value < this.middle ? this.middle - this.low : this.high - this.middle);
    return Math.round(((clamp(side, -1, 1) + 1) * (this.map.length - 1)) / 2);
  }

  /** @param {number} value */
  colourOf(value) {
    return this.colours[this.stepOf(value)];
  }

  /** The labels of the key's low end, middle and high end. An end is marked if values lie beyond it. */
  labels() {
    const slack = 1e-6 * (this.high - this.low);
    return [
      (this.extremes.least < this.low - slack ? "≤ " : "") + numberText(this.low),
      numberText(this.middle),
      (this.extremes.most > this.high + slack ? "≥ " : "") + numberText(this.high),
    ];
  }
}
