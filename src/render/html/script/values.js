// The cells' values under one scaling.

import { extremes } from "./numbers.js";

/** @import { Scale, Stretch } from "./content.js" */
/** @typedef {Float32Array | Float64Array} Cells */

export class Values {
  /** @param {Cells} unscaled @param {number} samples @param {Scale["scale"]} scale */
  constructor(unscaled, samples, scale) {
    this.samples = samples;
    this.cells = scale === "none" ? unscaled : unscaled.slice();
    for (let start = 0; scale !== "none" && start < unscaled.length; start += samples) {
      const gene = this.cells.subarray(start, start + samples);
      if (scale === "range") stretch(gene);
      else rescale(gene, scale === "z");
    }
    this.extremes = extremes(this.cells);
    this.hasMissing = this.cells.includes(NaN);
    // Scratch memory with one entry for each sample.
    this.sums = new Float64Array(samples);
    this.gaps = new Uint32Array(samples);
  }

  /** @param {number} gene @param {number} sample */
  at(gene, sample) {
    return this.cells[gene * this.samples + sample];
  }

  /**
   * The genes' mean in each stretch of samples; NaN where all cells are missing.
   * @param {Stretch} genes
   * @param {Stretch[]} stretches Ascending, with none left out between them.
   */
  meansOf(genes, stretches) {
    const { cells, samples, sums, gaps } = this;
    const [first, end] = [stretches[0]?.first ?? 0, stretches.at(-1)?.end ?? 0];
    sums.fill(0, first, end);
    gaps.fill(0, first, end);
    // The loop goes gene by gene, because the cells lie that way in memory.
    for (let start = genes.first * samples; start < genes.end * samples; start += samples) {
      for (let sample = first; sample < end; sample++) {
        const value = cells[start + sample];
        if (Number.isNaN(value)) gaps[sample]++;
        else sums[sample] += value;
      }
    }

    return stretches.map((stretch) => {
      let sum = 0;
      let count = 0;
      for (let sample = stretch.first; sample < stretch.end; sample++) {
        sum += sums[sample];
        count += genes.end - genes.first - gaps[sample];
      }
      return sum / count;
    });
  }
}

/**
 * Centres a gene's values, and scales them if asked to. A constant gene becomes zeros.
 * @param {Cells} gene
 * @param {boolean} toUnitVariance
 */
function rescale(gene, toUnitVariance) {
  let sum = 0;
  let count = 0;
  for (let at = 0; at < gene.length; at++) {
    if (Number.isNaN(gene[at])) continue;
    sum += gene[at];
    count++;
  }

  const middle = sum / count;
  let squares = 0;
  for (let at = 0; at < gene.length; at++) {
    if (!Number.isNaN(gene[at])) squares += (gene[at] - middle) ** 2;
  }

  const { least, most } = extremes(gene);
  const deviation = toUnitVariance ? Math.sqrt(squares / (count - 1)) : 1;
  const factor = least === most ? 0 : 1 / deviation;
  for (let at = 0; at < gene.length; at++) {
    gene[at] = (gene[at] - middle) * factor;
  }
}

/**
 * Brings a gene's values between 0 and 1. A constant gene becomes zeros.
 * @param {Cells} gene
 */
function stretch(gene) {
  const { least, most } = extremes(gene);
  for (let at = 0; at < gene.length; at++) gene[at] = (gene[at] - least) / (most - least || Infinity);
}
