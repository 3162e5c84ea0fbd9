// Finding a typed name or a pasted list: genes by id or symbol, and samples by name.

import { add, byId, typedById } from "./dom.js";
import { countText, counted } from "./numbers.js";
import { READING_PITCH } from "./view.js";

/** @import { Content } from "./content.js" */
/** @import { View } from "./view.js" */

const VERSION = /^(ens[a-z]*\d+|[nx][mrp]_\d+)\.\d+$/;

/**
 * The form in which names are compared, so that case and the version of an Ensembl or RefSeq id do not matter.
 * @param {string} name
 */
function plain(name) {
  return name.trim().toLowerCase().replace(VERSION, "$1");
}

class NameIndex {
  /** @param {Content} content */
  constructor({ genes, samples, symbols, setAside }) {
    /** @type {Map<string, number[]>} */
    this.genes = new Map();
    for (const names of new Set([genes.ids, genes.labels, symbols])) {
      for (const [gene, name] of names.entries()) {
        // A probe may list several symbols, and an id may be joined to its symbol.
        for (const part of new Set([name, ...name.split(/\/\/\/|[;|]/)].map(plain))) {
          if (!this.genes.get(part)?.push(gene)) this.genes.set(part, [gene]);
        }
      }
    }
    this.samples = samples.ids.map((id, at) => [id, samples.labels[at], samples.shortLabels[at]].map(plain));
    this.sampleNames = new Set(this.samples.flat());
    this.reasons = new Map(setAside.flatMap(({ reason, names }) => names.map((name) => [plain(name), reason])));
  }

  /** @param {string} name */
  knows(name) {
    return this.genes.has(plain(name)) || this.reasons.has(plain(name)) || this.sampleNames.has(plain(name));
  }

  /**
   * A name may hold commas or spaces itself, so a text is cut only while it is unknown.
   * @param {string} text
   */
  namesIn(text) {
    let names = [text];
    for (const separator of [/[\r\n\t]/, /[,;]/, /\s/]) {
      names = names.flatMap((name) => (this.knows(name) ? name : name.split(separator)));
      names = names.map((name) => name.trim().replace(/^["'](.*)["']$/, "$1"));
    }
    return [...new Set(names.filter((name) => name !== ""))];
  }

  /**
   * A single unknown name is searched for as part of a longer one, since the user may still be typing it.
   * @param {string} text
   */
  find(text) {
    const names = this.namesIn(text);
    const isPartial = names.length === 1 && !this.knows(names[0]);
    /** @type {Set<number>} */
    const hits = new Set();
    /** @type {Set<number>} */
    const samples = new Set();
    /** @type {Map<string, string[]>} By what is to be said of them. */
    const misses = new Map();

    for (const name of names) {
      const wanted = plain(name);
      const keys = isPartial ? [...this.genes.keys()].filter((key) => key.includes(wanted)) : [wanted];
      const genes = keys.flatMap((key) => this.genes.get(key) ?? []);
      for (const gene of genes) hits.add(gene);
      if (genes.length > 0) continue;

      const named = this.samplesNamed(wanted, isPartial);
      for (const sample of named) samples.add(sample);
      if (named.length > 0) continue;

      const reason = this.reasons.get(wanted);
      const heading = reason ? `Set aside as ${reason}` : "Not found";
      if (!misses.get(heading)?.push(name)) misses.set(heading, [name]);
    }
    const ascending = (/** @type {Set<number>} */ items) => [...items].sort((a, b) => a - b);
    return { hits: ascending(hits), samples: ascending(samples), misses, isPartial };
  }

  /** @param {string} wanted @param {boolean} isPartial */
  samplesNamed(wanted, isPartial) {
    if (!isPartial && !this.sampleNames.has(wanted)) return [];
    const matches = (/** @type {string} */ name) => (isPartial ? name.includes(wanted) : name === wanted);
    return [...this.samples.keys()].filter((sample) => this.samples[sample].some(matches));
  }
}

/** @param {View} view */
export function startSearch(view) {
  const field = typedById("search", HTMLTextAreaElement);
  /** @type {NameIndex | undefined} Made when it is first needed, so that the page opens sooner. */
  let index;
  let qualifier = "";
  let samplesFound = 0;

  field.addEventListener("input", () => {
    index ??= new NameIndex(view.content);
    const { hits, samples, misses, isPartial } = index.find(field.value);
    qualifier = isPartial ? " by a part of the name" : "";
    // Samples that the user has selected by hand stay selected while genes are searched for.
    if (samples.length > 0 || samplesFound > 0) view.select({ kind: "samples", title: "Found", items: samples });
    if (samples.length > 0) {
      view.move("samples", (axis) => {
        axis.setPitch(Math.max(axis.pitch, READING_PITCH));
        axis.centreOn(samples[0] + 0.5);
      });
    }
    samplesFound = samples.length;
    view.setHits(hits);

    byId("misses").replaceChildren();
    for (const [heading, names] of misses) {
      add(byId("misses"), "div", `${heading} (${countText(names.length)}): ${names.join(", ")}`);
    }
  });
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    view.goToHit(1);
  });

  view.on(["hits"], () => {
    const { hits, currentHit } = view;
    const place = currentHit === undefined ? "" : `; at hit ${countText(hits.indexOf(currentHit) + 1)}`;
    const found = [
      ...(hits.length > 0 ? [counted(hits.length, "gene")] : []),
      ...(samplesFound > 0 ? [counted(samplesFound, "sample")] : []),
    ];
    byId("found").textContent = found.length > 0 ? `${found.join(" and ")} found${qualifier}${place}` : "";
    byId("hit-buttons").hidden = hits.length === 0;
  });
}
