// Which groups a selection holds more of than chance would give it. The background is the figure's genes that
// have a group.

/** @import { Classes, Term } from "./content.js" */

const FALSE_DISCOVERY_RATE = 0.05;

/**
 * The enriched groups, strongest first. The test is hypergeometric, with the Benjamini-Hochberg adjustment.
 * @param {number[]} genes
 * @param {Classes} groups
 * @returns {Term[]}
 */
export function enrichedGroups(genes, { names, ofItem }) {
  const [sizes, inside] = [new Uint32Array(names.length), new Uint32Array(names.length)];
  for (const own of ofItem) for (const group of own) sizes[group]++;
  for (const gene of genes) for (const group of ofItem[gene]) inside[group]++;

  const background = ofItem.filter((own) => own.length > 0).length;
  const tail = hypergeometricTail(background, genes.filter((gene) => ofItem[gene].length > 0).length);
  const tested = [...names.keys()].filter((group) => sizes[group] > 0);
  const tests = tested.map((group) => ({ group, p: tail(sizes[group], inside[group]) })).sort((a, b) => a.p - b.p);

  const terms = [];
  let adjusted = 1;
  for (let rank = tests.length; rank > 0; rank--) {
    const { group, p } = tests[rank - 1];
    adjusted = Math.min(adjusted, (p * tests.length) / rank);
    if (adjusted >= FALSE_DISCOVERY_RATE) continue;
    terms.push({
      group: names[group],
      genes_in_module: inside[group],
      genes_in_group: sizes[group],
      adjusted_p_value: adjusted,
    });
  }
  return terms.reverse();
}

/**
 * The chance that so many `draws` hold at least `found` of a group's genes.
 * @param {number} universe
 * @param {number} draws
 */
function hypergeometricTail(universe, draws) {
  const logFactorial = new Float64Array(universe + 1);
  for (let number = 2; number <= universe; number++) {
    logFactorial[number] = logFactorial[number - 1] + Math.log(number);
  }
  /** @param {number} all @param {number} chosen */
  const logWays = (all, chosen) => logFactorial[all] - logFactorial[chosen] - logFactorial[all - chosen];

  return (/** @type {number} */ size, /** @type {number} */ found) => {
    if (found === 0) return 1;
    let chance = 0;
    for (let count = found; count <= Math.min(size, draws); count++) {
      chance += Math.exp(logWays(size, count) + logWays(universe - size, draws - count) - logWays(universe, draws));
    }
    return Math.min(chance, 1);
  };
}
