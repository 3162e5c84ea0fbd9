// A view of the selected genes alone, in their order and in the colours that they had.

import { partitionPoint } from "./numbers.js";
import { View } from "./view.js";

/** @import { Block, Content } from "./content.js" */

/** @param {View} whole */
export function ofTheSelection({ selected, content, unscaled, scale, contrast }) {
  const genes = selected.genes?.items;
  if (!genes) return null;

  const width = content.samples.ids.length;
  const values = unscaled.slice(0, genes.length * width);
  for (const [row, gene] of genes.entries())
    values.set(unscaled.subarray(gene * width, (gene + 1) * width), row * width);

  const view = new View(contentOf(genes, content), values);
  view.contrast = contrast;
  view.setScale(content.scales.indexOf(scale));
  return view;
}

/**
 * The tree, the landmarks and the enriched groups are left out, since they were found among all genes and do not hold for a few.
 * @param {number[]} genes
 * @param {Content} content
 * @returns {Content}
 */
function contentOf(genes, content) {
  /** @template T @param {T[]} all */
  const kept = (all) => (all.length > 0 ? genes.map((gene) => all[gene]) : []);
  const placeOf = (/** @type {number} */ gene) => partitionPoint(genes.length, (at) => genes[at] < gene);
  /** @param {Block[]} blocks */
  const shrunk = (blocks) =>
    blocks
      .map(({ title, first, end, terms }) => ({ title, first: placeOf(first), end: placeOf(end), terms: terms && [] }))
      .filter(({ first, end }) => first < end);

  // A square matrix has the same classes on both axes, so the genes get copies.
  const classes = [...content.classes];
  const { ids, labels, shortLabels, blocks, breaks, bars } = content.genes;
  const ownBars = bars.map((bar) => {
    classes.push({ ...classes[bar.classes], ofItem: kept(classes[bar.classes].ofItem) });
    return { ...bar, classes: classes.length - 1 };
  });

  const isKept = new Set(genes);
  const others = [ids, labels, content.symbols].flatMap((names) => names.filter((_, gene) => !isKept.has(gene)));
  return {
    ...content,
    genes: {
      ids: kept(ids),
      labels: kept(labels),
      shortLabels: kept(shortLabels),
      blocks: shrunk(blocks),
      breaks: [...new Set(breaks.map(placeOf))].filter((place) => place > 0 && place < genes.length),
      bars: ownBars,
      tree: null,
    },
    symbols: kept(content.symbols),
    setAside: [...content.setAside, { reason: "not selected", names: others }],
    classes,
    groups: null,
    modules: shrunk(content.modules),
    landmarks: [],
    beside: content.beside.map((panel) => ({
      ...panel,
      columns: panel.columns.map((column) => ({ ...column, values: kept(column.values), stars: kept(column.stars) })),
    })),
    marks: content.marks.filter((gene) => isKept.has(gene)).map(placeOf),
  };
}
