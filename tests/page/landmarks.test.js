// The landmarks of the example, in the explorer.

import assert from "node:assert/strict";
import { resolve } from "node:path";

import { geneorder, onPage, read, table } from "./reader.js";

geneorder(`order ${resolve("datasets/cell-cycle.csv")} --auto --no-heatmap --export html --out o`);

onPage("o/heatmap.html", "a click on a landmark shows its genes", async (reader) => {
  const words = await reader.words("landmarks");
  const name = words.find((word) => word.includes("eplication"));
  await reader.clickOn("landmarks", name);

  const listed = table(read("o/landmarks.tsv")).find(([term]) => term.toLowerCase() === name.toLowerCase());
  const genes = listed[8].split(";");
  assert.equal(await reader.text("#selection-title"), `${name}: ${genes.length} genes`);
  assert.ok((await reader.text("#members")).endsWith(genes.join(", ")));
  assert.ok((await reader.words("labels of the genes")).every((label) => genes.includes(label)));
  assert.equal((await reader.copiedIds()).length, genes.length);
});
