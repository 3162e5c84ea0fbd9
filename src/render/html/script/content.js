// What the program wrote into the page. All positions count from 0, in the order of the figure.

import { byId } from "./dom.js";
import { fromBase64 } from "./files.js";

/** @typedef {[number, number, number]} Rgb */
/** @typedef {{ first: number, end: number }} Stretch */
/** @typedef {{ group: string, genes_in_module: number, genes_in_group: number, adjusted_p_value: number, is_spread?: boolean }} Term */
/** @typedef {Stretch & { title: string, terms?: Term[] }} Block */
/** @typedef {{ title: string, names: string[], ofItem: number[][] }} Classes */
/** @typedef {{ stops: number[], map: Rgb[], missing: Rgb }} Ramp */
/** @typedef {{ scale: "none" | "centre" | "z" | "range", title: string, ramp: Ramp }} Scale */
/** @typedef {{ name: string, colour: string }} LegendEntry */
/** @typedef {{ place: number, samples: number[] }} Condition */
/** @typedef {{ name: string, colour: string | null, conditions: Condition[] }} Curve */
/** @typedef {{ title: string, low: number, high: number, curves: Curve[] }} Facet */

/**
 * @typedef {object} Landmark
 * @property {string} title
 * @property {string | null} change Such as "Up in treated", if it was found against all the genes of a test.
 * @property {number} first
 * @property {number} end
 * @property {number[]} genes The term's genes in the stretch.
 * @property {number[]} examples
 * @property {number} adjustedP
 */

/**
 * One merge of a tree. With n items, the nodes below n are positions, and node n is the first merge.
 * @typedef {{ children: number[], height: number }} Merge
 */

/**
 * @typedef {object} Bar
 * @property {number} classes A place in `Content.classes`.
 * @property {Ramp | null} ramp Of a bar of numbers.
 * @property {boolean} isAPlot Whether those are drawn as lengths.
 * @property {(string | null)[]} colours Of each class, or null if it has none of its own.
 * @property {string} ofOthers For an item whose classes have none.
 * @property {string | null} ofNone For an item in no class.
 * @property {LegendEntry[]} legend
 */

/**
 * A further panel on the same genes.
 * @typedef {object} Beside
 * @property {string} unit
 * @property {boolean} isOfLists
 * @property {Ramp} ramp
 * @property {{ label: string, name: string, values: (number | null)[], stars: string[] }[]} columns
 */

/**
 * The genes or the samples.
 * @typedef {object} Items
 * @property {string[]} ids
 * @property {string[]} labels
 * @property {string[]} shortLabels
 * @property {Block[]} blocks Of a split.
 * @property {number[]} breaks The items that have a gap before them.
 * @property {Bar[]} bars
 * @property {Merge[] | null} tree
 */

/**
 * @typedef {object} Content
 * @property {string | null} title
 * @property {Items} genes
 * @property {Items} samples
 * @property {string[]} symbols Of the genes, if the matrix has some besides the labels.
 * @property {{ reason: string, names: string[] }[]} setAside The genes that are not in the figure.
 * @property {Classes[]} classes
 * @property {number | null} groups The classes that a selection is tested against.
 * @property {Block[]} modules
 * @property {number} termsToAModule
 * @property {number[]} marks
 * @property {Landmark[]} landmarks The most telling come first.
 * @property {Beside[]} beside
 * @property {Scale[]} scales That of the figure comes first.
 * @property {{ isOverTime: boolean, axisTitle: string, facets: Facet[] }} design What a profile runs over.
 * @property {boolean} italicGenes
 * @property {boolean} cellValues
 * @property {boolean} cellBorders
 */

/** @returns {Content} */
export function readContent() {
  return JSON.parse(byId("content").textContent ?? "");
}

/**
 * The values after the log step, gene by gene.
 * @param {number} cells
 */
export function readValues(cells) {
  const bytes = fromBase64(byId("values").textContent ?? "");
  return bytes.length === 4 * cells ? new Float32Array(bytes.buffer) : new Float64Array(bytes.buffer);
}
