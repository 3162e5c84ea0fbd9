// A made-up experiment with a known answer: forty genes rise in the knockout, and forty fall.

import { mkdirSync, writeFileSync } from "node:fs";

import { path, write } from "../page/reader.js";

export const SAMPLES = ["WT_1", "WT_2", "WT_3", "KO_1", "KO_2", "KO_3"];
export const STUDY = ["counts.txt", "sheet.txt", "symbols.txt", "pathways.gmt"];
const GENES = 400;
export const CHANGED = 80;

let seed = 1;
/** The same numbers from 0 to 1 in each run. */
export function random() {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}

export const idOf = (gene) => `ENSMUSG${String(gene + 1).padStart(11, "0")}`;
export const symbolOf = (gene) => `${gene < CHANGED / 2 ? "Rise" : gene < CHANGED ? "Fall" : "Flat"}${gene}`;
export const firstGenes = (number) => [...Array(number).keys()];

export const COUNTS = firstGenes(GENES).map((gene) => {
  const [level, change] = [100 + 2000 * random(), gene < CHANGED / 2 ? 8 : gene < CHANGED ? 1 / 8 : 1];
  return SAMPLES.map((sample) => Math.round(level * (sample.startsWith("KO") ? change : 1) * (0.8 + 0.4 * random())));
});

const SHEET = [["sample", "genotype", "litter"], ...SAMPLES.map((one) => [one, one.slice(0, 2), `L${one.at(-1)}`])];

write("counts.txt", [
  ["gene", "Length", ...SAMPLES],
  ...COUNTS.map((row, gene) => [idOf(gene), 900 + 7 * gene, ...row]),
]);
write("sheet.txt", SHEET);
write("symbols.txt", [["id", "symbol"], ...firstGenes(GENES).map((gene) => [idOf(gene), symbolOf(gene)])]);
write("hits.txt", [["Rise1"], ["Rise2"], ["Fall41"], ["Flat99"]]);
write("pathways.gmt", [
  ["rising", "", ...firstGenes(40).map(idOf)],
  ["others", "", ...firstGenes(GENES).slice(40).map(idOf)],
]);
writeFileSync(path("photo.jpg"), Buffer.from([0xff, 0xd8, 0xff, 0, 0, 0, 1, 2, 3]));

mkdirSync(path("htseq"));
write("htseq/sheet.txt", SHEET);
for (const [at, sample] of SAMPLES.entries()) {
  write(
    `htseq/${sample}.txt`,
    COUNTS.map((row, gene) => [idOf(gene), row[at]]),
  );
}
