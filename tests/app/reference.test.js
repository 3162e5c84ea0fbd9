// Real tables from the reference folder, which CONTRIBUTING.md describes. Without that folder, these are skipped.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";

import { inApp } from "./user.js";

const FOLDER = process.env.GENEORDER_REFERENCE_DATA ?? "";

function onRealFiles(name, files, use) {
  if (existsSync(FOLDER))
    inApp(
      name,
      files.map((file) => resolve(FOLDER, file)),
      use,
    );
  else test(name, { skip: "there is no reference folder" });
}

const MAMMARY = [
  "formats/GSE60450_Lactation-GenewiseCounts.txt",
  "formats/GSE60450_targets.txt",
  "studies/mammary-symbols.tsv",
];

onRealFiles("the tutorial's test finds the tutorial's genes", MAMMARY, async (user) => {
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.choose("Test", "Status");
  await user.tick("CellType");
  await user.type("Number of genes", "40");
  assert.match(await user.text(".step"), /6,197 of 15,969 genes differ/);
  assert.match(String(await user.save("SVG")), />Csn2</);
});

onRealFiles(
  "the cells of an h5ad file start on their markers, and become a dot plot",
  ["single-cell/pbmc700.h5ad"],
  async (user) => {
    assert.match(await user.caption(), /markers/);
    await user.goTo("Genes and order");
    await user.choose("Average the samples by", "bulk_labels");
    await user.tick("Draw a dot plot");
    assert.match(await user.text(".facts"), /50 genes in 10 columns/);
    assert.ok((await user.genes()).includes("MS4A1"));
  },
);

onRealFiles("Cell Ranger's folder is read as one table", ["single-cell/tenx-v3"], async (user) => {
  assert.deepEqual(await user.roles(), { "tenx-v3 (3 files)": "part" });
  assert.match(await user.text(".files"), /507 genes and 1,107 samples/);
});

onRealFiles("moving a level of the tutorial's test moves the columns, and changes no gene", MAMMARY, async (user) => {
  await user.goTo("Genes and order");
  await user.tick("Those that differ");
  await user.choose("Test", "Status");
  await user.type("Number of genes", "40");
  await user.choose("Rank them by", "fold-change");
  const [genes, columns] = [await user.genes(), await user.columns()];

  await user.goTo("Figure");
  await user.click("Move virgin down");
  assert.deepEqual((await user.genes()).sort(), genes.sort());
  assert.deepEqual((await user.columns()).slice(4, 8), columns.slice(0, 4));
});

onRealFiles("a workbook is read and drawn", ["formats/cbeijerinckii_gene_expression.xlsx"], async (user) => {
  assert.match(await user.text(".files"), /5,276 genes and 36 samples/);
  assert.match(await user.caption(), /2,000 genes/);
});
